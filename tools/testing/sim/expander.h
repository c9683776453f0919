/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDSIM_EXPANDER_H
#define _LCDSIM_EXPANDER_H

#include "i2c.h"

/* A chip that turns I2C into the lines of a port. It starts without power. */
struct sim_expander {
	struct sim_i2c_target target;
	struct sim_port port;
	/* Its highs are only pull-ups, against which a part may drive. */
	bool weak;
	u64 grounded;		/* the lines whose buttons are pressed */
	/* Put the registers and the port as they are at power-on. */
	void (*reset)(struct sim_expander *expander);
};

/* These return NULL unless @chip is one of their names. */
struct sim_expander *sim_pcf8574_new(struct device *dev, const char *chip);
struct sim_expander *sim_mcp230xx_new(struct device *dev, const char *chip);

#endif

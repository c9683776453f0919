/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDSIM_I2C_H
#define _LCDSIM_I2C_H

#include <linux/of.h>

#include "sim.h"

/*
 * A PCF8574. Its port shows all eight lines as outputs, but a high is only a
 * pull-up, against which a part may drive.
 */
struct sim_expander {
	struct list_head node;
	struct of_phandle_args place;	/* the bus, and the address on it */
	struct sim_port port;
	bool powered;
	bool missed;			/* set when a transfer to it fails */
};

/* The expander that a part's node names, as backpack = <&bus address> */
struct sim_expander *sim_expander_get(struct device_node *part);

/* The caller holds sim_lock. Either change sets every line high. */
void sim_expander_power(struct sim_expander *expander, bool on);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the SPI, parallel and I2C drivers share */
#ifndef ST7565_PROBE_H
#define ST7565_PROBE_H

#include <linux/pm.h>

#include "bus.h"
#include "modules.h"
#include "sysfs.h"

extern const struct dev_pm_ops st7565_pm_ops;

/* Initialises the struct device_driver inside each bus's driver. */
#define ST7565_DRIVER(matches) {				\
		.name = "st7565fb",				\
		.of_match_table = matches,			\
		.dev_groups = st7565_groups,			\
		.pm = pm_sleep_ptr(&st7565_pm_ops),		\
	}

int st7565_probe(struct st7565_bus *bus, const struct st7565_config *config);
void st7565_shutdown(struct device *dev);

/* Defined in spi.c, gpio.c and i2c.c */
extern struct spi_driver st7565_spi_driver;
extern struct platform_driver st7565_gpio_driver;
extern struct i2c_driver st7565_i2c_driver;

#endif

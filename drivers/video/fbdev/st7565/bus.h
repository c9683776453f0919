/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_BUS_H
#define ST7565_BUS_H

#include "plan.h"

struct gpio_desc;
struct regulator;
struct spi_device;

/* Everything here is managed by devres, and gone once the device is unbound. */
struct st7565_bus {
	struct spi_device *spi;
	struct gpio_desc *dc;
	struct gpio_desc *reset;
	struct regulator *supply;
	/* The plan to send: an allocation of its own, since DMA may read it. */
	struct st7565_plan *plan;
};

int st7565_bus_init(struct st7565_bus *bus, struct spi_device *spi);
int st7565_bus_power_on(struct st7565_bus *bus);
void st7565_bus_power_off(struct st7565_bus *bus);
int st7565_bus_send(struct st7565_bus *bus);

#endif

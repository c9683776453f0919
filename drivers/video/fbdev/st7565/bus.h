/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the panel and its bus: SPI, parallel GPIOs or I2C */
#ifndef ST7565_BUS_H
#define ST7565_BUS_H

#include "plan.h"

struct device;
struct gpio_desc;
struct regulator;

/**
 * struct st7565_bus - the wires that lead to a panel
 * @dev: the panel's device
 * @write: send bytes of display data, or of commands if @data is false
 * @read_status: optional; return the controller's status byte, or an error
 * @release: optional; drive the lines low, so that none powers a module that is switched off
 * @rest_percent: how long to rest after an update, as a percentage of the time it took
 * @slow: a frame takes so long that system calls must leave it to a worker
 * @reset: the /RES line, or NULL
 * @supply: the module's supply, or NULL
 * @plan: the bytes to send; a separate allocation, because SPI may read it by DMA
 *
 * The probe function of each bus fills in the members up to @slow, and st7565_bus_init()
 * the rest. All of it is managed by devres, and is gone once the device is unbound.
 */
struct st7565_bus {
	struct device *dev;
	int (*write)(struct st7565_bus *bus, bool data, const u8 *bytes, size_t length);
	int (*read_status)(struct st7565_bus *bus);
	void (*release)(struct st7565_bus *bus);
	u32 rest_percent;
	bool slow;

	struct gpio_desc *reset;
	struct regulator *supply;
	struct st7565_plan *plan;
};

int st7565_bus_init(struct st7565_bus *bus);
int st7565_bus_power_on(struct st7565_bus *bus, const struct st7565_controller *controller);
void st7565_bus_power_off(struct st7565_bus *bus);
int st7565_bus_send(struct st7565_bus *bus);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_BUS_H
#define ST7565_BUS_H

#include "plan.h"

struct device;
struct gpio_desc;
struct regulator;

/* Everything here is managed by devres, and gone once the device is unbound. */
struct st7565_bus {
	/* Each kind of bus fills in these. */
	struct device *dev;
	int (*write)(struct st7565_bus *bus, bool data, const u8 *bytes, size_t length);
	/* Optional: drive every line low, so that none feeds a module without power. */
	void (*release)(struct st7565_bus *bus);
	/* After an update, the next waits for this share of the time that it took. */
	u32 rest_percent;
	/* Others share it, and a frame is long: only workers may send one. */
	bool slow;

	struct gpio_desc *reset;
	struct regulator *supply;
	/* The plan to send: an allocation of its own, since DMA may read it. */
	struct st7565_plan *plan;
};

int st7565_bus_init(struct st7565_bus *bus);
int st7565_bus_power_on(struct st7565_bus *bus);
void st7565_bus_power_off(struct st7565_bus *bus);
int st7565_bus_send(struct st7565_bus *bus);

#endif

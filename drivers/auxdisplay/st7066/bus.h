/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "config.h"
#include "plan.h"

/* The least wait after the first strobe of st7066_bus_synchronise() */
#define ST7066_FIRST_WAKE_UP_US	4100

struct gpio_desc;

struct st7066_bus {
	struct gpio_desc *lines[8];
	struct gpio_desc *enable[ST7066_MAX_CHIPS];
	struct gpio_desc *rs, *rw;
	unsigned int width, chips;

	u32 data_ns, instruction_ns, clear_ns;
	struct st7066_traits traits;

	/* The lines as we left them, and when each controller will listen */
	u8 bits;
	bool rs_high, reading;
	ktime_t ready[ST7066_MAX_CHIPS];
	ktime_t began;		/* the latest operation's first strobe */
	u32 latency_ns, lead_ns;
};

int st7066_bus_init(struct st7066_bus *bus, struct device *dev,
		    const struct st7066_config *config);
int st7066_bus_release(struct st7066_bus *bus);
int st7066_bus_synchronise(struct st7066_bus *bus, unsigned int chip, u8 function);
int st7066_bus_write(struct st7066_bus *bus, unsigned int chip, u16 op);
int st7066_bus_read(struct st7066_bus *bus, unsigned int chip, bool data);
void st7066_bus_wait(struct st7066_bus *bus, unsigned int chip);

#endif

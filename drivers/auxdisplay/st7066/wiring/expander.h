/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_EXPANDER_H
#define _ST7066_EXPANDER_H

#include <linux/container_of.h>

#include "i2c.h"

struct st7066_expander {
	struct st7066_i2c i2c;
	struct st7066_port port;
};

static inline struct st7066_expander *to_st7066_expander(struct st7066_bus *bus)
{
	return container_of(bus, struct st7066_expander, i2c.bus);
}

/* Add a level for the port to the burst, which the caller knows to have room. */
static inline void st7066_expander_put(struct st7066_expander *expander, u8 level)
{
	struct st7066_burst *burst = &expander->i2c.burst;

	burst->bytes[burst->length++] = level;
}

struct st7066_bus *devm_st7066_expander(struct i2c_client *client,
					const struct st7066_config *config,
					const struct st7066_wiring *wiring, bool headed);
void st7066_expander_limit(struct st7066_expander *expander, unsigned int most);

/* For a struct st7066_wiring */
int st7066_expander_release(struct st7066_bus *bus);
int st7066_expander_write(struct st7066_bus *bus, unsigned int chip, const u16 *ops,
			  unsigned int count);
int st7066_expander_flush(struct st7066_bus *bus);
int st7066_expander_set_light(struct st7066_bus *bus, bool lit);

#endif

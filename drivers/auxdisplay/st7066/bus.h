/* SPDX-License-Identifier: GPL-2.0-only */
/* What every kind of wiring offers. The caller serialises all use of a bus. */
#ifndef _ST7066_BUS_H
#define _ST7066_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "config.h"
#include "plan.h"

struct i2c_client;
struct st7066_bus;

/*
 * A wiring keeps the controller's waits by itself. After any error it holds
 * nothing back, and ->prepare() and ->release() start afresh. All but ->write()
 * are optional.
 */
struct st7066_wiring {
	/* Set up whatever lies between us and the controller, from any state. */
	int (*prepare)(struct st7066_bus *bus);
	/* Drive every line low, so that none feeds a module without power. */
	int (*release)(struct st7066_bus *bus);
	/* Some of @ops may be held back until ->flush() or ->read(). */
	int (*write)(struct st7066_bus *bus, unsigned int chip, const u16 *ops,
		     unsigned int count);
	int (*flush)(struct st7066_bus *bus);
	/* Return a byte of RAM, or else the busy flag and address counter. */
	int (*read)(struct st7066_bus *bus, unsigned int chip, bool data);
	int (*set_light)(struct st7066_bus *bus, bool lit);
};

struct st7066_bus {
	const struct st7066_wiring *wiring;
	struct st7066_timing timing;

	/* The wiring fills in the costs, and ->prepare() may change them. */
	struct st7066_traits traits;

	ktime_t ready;			/* when the controllers will listen */
};

/* The least time from the end of an operation to a read of the busy flag */
#define ST7066_BUSY_FLAG_NS	80000

void st7066_bus_init(struct st7066_bus *bus, const struct st7066_wiring *wiring,
		     const struct st7066_config *config);
void st7066_bus_wait(struct st7066_bus *bus, u32 lead_ns);

static inline void st7066_bus_busy(struct st7066_bus *bus, u64 ns)
{
	bus->ready = ktime_add_ns(ktime_get(), ns);
}

/* Each is in wiring/, in the file of its name, and may return an error pointer. */
struct st7066_bus *devm_st7066_gpio(struct device *dev, const struct st7066_config *config);
struct st7066_bus *devm_st7066_pcf8574(struct i2c_client *client,
				       const struct st7066_config *config);
struct st7066_bus *devm_st7066_mcp23008(struct i2c_client *client,
					const struct st7066_config *config);
struct st7066_bus *devm_st7066_native(struct i2c_client *client,
				      const struct st7066_config *config);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller that speaks I2C itself. It is never read: that can hang an
 * AiP31068 until it loses power.
 */

#include <linux/i2c.h>

#include "i2c.h"

/* In the control byte. With Co clear, it covers the rest of the transfer. */
#define CONTROL_RS	BIT(6)

static int native_write(struct st7066_bus *bus, unsigned int chip, const u16 *ops,
			unsigned int count)
{
	struct st7066_i2c *i2c = container_of(bus, struct st7066_i2c, bus);
	unsigned int done = 0;
	int ret = 0;

	while (done < count && !ret) {
		i2c->turns.head = ops[done] & ST7066_DATA ? CONTROL_RS : 0;
		done += st7066_encode_run(&i2c->burst, ops + done, count - done);
		ret = st7066_i2c_send(i2c);
	}

	return ret;
}

static const struct st7066_wiring native_wiring = {
	.write = native_write,
};

/* An operation that outlasts a byte is a transfer of its own. */
static u32 cost(const struct st7066_i2c *i2c, u32 busy_ns)
{
	u32 wire_us = i2c->wire_ns / NSEC_PER_USEC;

	if (busy_ns <= i2c->burst.byte_ns)
		return wire_us;

	return max_t(u32, wire_us + i2c->transfer_us, DIV_ROUND_UP(busy_ns, NSEC_PER_USEC));
}

struct st7066_bus *devm_st7066_native(struct i2c_client *client,
				      const struct st7066_config *config)
{
	struct st7066_i2c *i2c = devm_kzalloc(&client->dev, sizeof(*i2c), GFP_KERNEL);
	struct st7066_bus *bus;
	int ret;

	if (!i2c)
		return ERR_PTR(-ENOMEM);

	bus = &i2c->bus;
	st7066_bus_init(bus, &native_wiring, config);
	ret = st7066_i2c_init(i2c, client, true);
	if (ret)
		return ERR_PTR(ret);

	/* An instruction amid data makes three transfers of one. */
	bus->traits.data_cost = cost(i2c, bus->timing.data_ns);
	bus->traits.instruction_cost = cost(i2c, bus->timing.instruction_ns);
	if (bus->timing.data_ns <= i2c->burst.byte_ns)
		bus->traits.instruction_cost += 2 * i2c->transfer_us;
	bus->traits.clear_cost = cost(i2c, bus->timing.clear_ns);

	return bus;
}

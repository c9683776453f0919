// SPDX-License-Identifier: GPL-2.0-only
/* An MCP23008 backpack. With its register pointer held, it takes bursts for the port. */

#include <linux/i2c.h>

#include "expander.h"

#define MCP23008_IODIR	0x00
#define MCP23008_IOCON	0x05
#define MCP23008_SEQOP	BIT(5)
#define MCP23008_OLAT	0x0a

static int mcp23008_set(struct st7066_expander *expander, u8 reg, u8 value)
{
	expander->i2c.turns.head = reg;
	st7066_expander_put(expander, value);

	return st7066_i2c_send(&expander->i2c);
}

/* A loss of power makes every pin an input, and lets a burst run over all registers. */
static int mcp23008_prepare(struct st7066_bus *bus)
{
	struct st7066_expander *expander = to_st7066_expander(bus);
	struct st7066_port *port = &expander->port;
	int ret;

	ret = st7066_expander_flush(bus) ?:
	      mcp23008_set(expander, MCP23008_IOCON, MCP23008_SEQOP) ?:
	      mcp23008_set(expander, MCP23008_OLAT, port->level) ?:
	      mcp23008_set(expander, MCP23008_IODIR, ~(st7066_port_bus(port) | port->pins.light));
	expander->i2c.turns.head = MCP23008_OLAT;

	return ret;
}

static const struct st7066_wiring mcp23008_wiring = {
	.prepare = mcp23008_prepare,
	.release = st7066_expander_release,
	.write = st7066_expander_write,
	.flush = st7066_expander_flush,
	.set_light = st7066_expander_set_light,
};

struct st7066_bus *devm_st7066_mcp23008(struct i2c_client *client,
					const struct st7066_config *config)
{
	struct st7066_bus *bus = devm_st7066_expander(client, config, &mcp23008_wiring, true);

	if (!IS_ERR(bus))
		to_st7066_expander(bus)->i2c.turns.head = MCP23008_OLAT;

	return bus;
}

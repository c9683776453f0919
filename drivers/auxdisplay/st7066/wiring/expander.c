// SPDX-License-Identifier: GPL-2.0-only
/* What the backpacks share: a port of eight pins, which each byte of a write sets */

#include <linux/i2c.h>

#include "expander.h"

#define OP_BYTES	4	/* two strobes, of two edges each */

int st7066_expander_flush(struct st7066_bus *bus)
{
	return st7066_i2c_send(&to_st7066_expander(bus)->i2c);
}

int st7066_expander_write(struct st7066_bus *bus, unsigned int chip, const u16 *ops,
			  unsigned int count)
{
	struct st7066_expander *expander = to_st7066_expander(bus);
	unsigned int done = 0;
	int ret;

	do {
		done += st7066_encode_strobes(&expander->i2c.burst, &expander->port, chip,
					      ops + done, count - done);
		ret = done < count ? st7066_expander_flush(bus) : 0;
	} while (done < count && !ret);

	return ret;
}

/* Change pins between operations. That is no strobe, so the controller's wait stands. */
static int set_pins(struct st7066_bus *bus, u8 pins, u8 level)
{
	struct st7066_expander *expander = to_st7066_expander(bus);
	int ret = st7066_expander_flush(bus);

	expander->port.level = (expander->port.level & ~pins) | level;
	if (ret)
		return ret;

	st7066_expander_put(expander, expander->port.level);

	return st7066_expander_flush(bus);
}

int st7066_expander_release(struct st7066_bus *bus)
{
	return set_pins(bus, st7066_port_bus(&to_st7066_expander(bus)->port), 0);
}

/* Every byte sets the light anew, so after an error the next one mends it. */
int st7066_expander_set_light(struct st7066_bus *bus, bool lit)
{
	const struct st7066_port *port = &to_st7066_expander(bus)->port;
	u8 level = lit != port->pins.light_active_low ? port->pins.light : 0;

	return (port->level & port->pins.light) == level ? 0 :
	       set_pins(bus, port->pins.light, level);
}

/* Say how many bytes the chip takes in one transfer, on which the costs depend. */
void st7066_expander_limit(struct st7066_expander *expander, unsigned int most)
{
	struct st7066_i2c *i2c = &expander->i2c;
	struct st7066_bus *bus = &i2c->bus;
	u32 after_data, after_instruction;

	st7066_i2c_limit(i2c, most);
	after_data = st7066_padding(&i2c->burst, bus->timing.data_ns);
	after_instruction = st7066_padding(&i2c->burst, bus->timing.instruction_ns);

	/* An instruction amid data takes RS down and up again, in the padding if it can. */
	bus->traits.data_cost = (OP_BYTES + after_data) * i2c->wire_ns / NSEC_PER_USEC;
	bus->traits.instruction_cost = (OP_BYTES + (after_instruction ?: 1) + !after_data) *
				       i2c->wire_ns / NSEC_PER_USEC;
	bus->traits.clear_cost = (OP_BYTES * i2c->wire_ns + bus->timing.clear_ns) / NSEC_PER_USEC;
}

struct st7066_bus *devm_st7066_expander(struct i2c_client *client,
					const struct st7066_config *config,
					const struct st7066_wiring *wiring, bool headed)
{
	struct st7066_expander *expander;
	int ret;

	expander = devm_kzalloc(&client->dev, sizeof(*expander), GFP_KERNEL);
	if (!expander)
		return ERR_PTR(-ENOMEM);

	st7066_bus_init(&expander->i2c.bus, wiring, config);
	ret = st7066_i2c_init(&expander->i2c, client, headed);
	if (ret)
		return ERR_PTR(ret);

	st7066_port_init(&expander->port, &config->pins);
	st7066_expander_limit(expander, UINT_MAX);

	return &expander->i2c.bus;
}

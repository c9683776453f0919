// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 backpack. A high is only a pull-up, so such a pin is also an input. */

#include <linux/i2c.h>

#include "expander.h"

static int send_and_read(struct st7066_expander *expander)
{
	return st7066_i2c_send(&expander->i2c) ?:
	       i2c_smbus_read_byte(expander->i2c.turns.client);
}

/* It wakes with every pin high, which is a read. E falls first, and nothing rises. */
static int lower_enable(struct st7066_expander *expander)
{
	const struct st7066_pins *pins = &expander->port.pins;
	u8 enable = pins->enable[0] | pins->enable[1];
	u8 bus = st7066_port_bus(&expander->port);
	int level = send_and_read(expander);

	if (level < 0 || !(level & enable))
		return min(level, 0);

	st7066_expander_put(expander, (expander->port.level & ~bus) | (level & bus & ~enable));

	return st7066_i2c_send(&expander->i2c);
}

/*
 * NXP's sheet lets a write have any number of bytes, and TI's says that all but
 * the first are ignored. Ask the chip: lower the data pins, raise them in the
 * same write, and look. A chip that refuses the second byte takes one too.
 */
static int pcf8574_prepare(struct st7066_bus *bus)
{
	struct st7066_expander *expander = to_st7066_expander(bus);
	struct st7066_port *port = &expander->port;
	struct st7066_i2c *i2c = &expander->i2c;
	u8 data = port->nibbles[0xf];
	int ret;

	ret = lower_enable(expander);
	if (ret)
		return ret;

	port->level &= ~st7066_port_bus(port);
	st7066_i2c_limit(i2c, UINT_MAX);
	i2c->burst.whole = true;
	st7066_expander_put(expander, port->level);
	st7066_expander_put(expander, port->level | data);
	ret = send_and_read(expander);

	st7066_expander_limit(expander, ret >= 0 && (ret & data) == data ? UINT_MAX : 1);

	return ret < 0 ? st7066_expander_release(bus) : 0;
}

/* Raise E, and return the nibble that the controller then shows. */
static int sample(struct st7066_expander *expander, unsigned int chip)
{
	const struct st7066_port *port = &expander->port;
	unsigned int bit, nibble = 0;
	int level;

	st7066_expander_put(expander, port->level | port->pins.enable[chip]);
	level = send_and_read(expander);
	if (level < 0)
		return level;
	st7066_expander_put(expander, port->level);

	for (bit = 0; bit < ARRAY_SIZE(port->pins.data); bit++)
		if (level & port->pins.data[bit])
			nibble |= BIT(bit);

	return nibble;
}

static int pcf8574_read(struct st7066_bus *bus, unsigned int chip, bool data)
{
	struct st7066_expander *expander = to_st7066_expander(bus);
	struct st7066_port *port = &expander->port;
	u8 level = (port->level & ~port->pins.rs) | (data ? port->pins.rs : 0) |
		   port->pins.rw | port->nibbles[0xf];
	int high, low, ret;

	ret = st7066_expander_flush(bus);
	if (ret)
		return ret;

	if (!data)
		bus->ready = ktime_add_ns(bus->ready, ST7066_BUSY_FLAG_NS);
	if (level != port->level)
		st7066_expander_put(expander, level);
	port->level = level;

	high = sample(expander, chip);
	low = high < 0 ? high : sample(expander, chip);
	if (low < 0)
		return low;

	expander->i2c.burst.busy_ns = data ? bus->timing.data_ns : 0;

	return st7066_expander_flush(bus) ?: high << 4 | low;
}

static const struct st7066_wiring pcf8574_wiring = {
	.prepare = pcf8574_prepare,
	.release = st7066_expander_release,
	.write = st7066_expander_write,
	.flush = st7066_expander_flush,
	.read = pcf8574_read,
	.set_light = st7066_expander_set_light,
};

struct st7066_bus *devm_st7066_pcf8574(struct i2c_client *client,
				       const struct st7066_config *config)
{
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		return ERR_PTR(dev_err_probe(&client->dev, -EOPNOTSUPP,
					     "the adapter cannot read a byte\n"));

	return devm_st7066_expander(client, config, &pcf8574_wiring, false);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C interface of the ST7567S and of the OLEDs.
 *
 * Each transfer starts with a control byte. The controller's column address carries on from
 * one transfer to the next, so a run of data can be split anywhere.
 */

#include <linux/string.h>

#include "common/compat.h"
#include "common/i2c_turns.h"
#include "probe.h"

/* In the control byte: the rest of the transfer is display data, not commands. */
#define ST7565_CONTROL_A0	BIT(6)

/* Leave a fifth of the bus time to other devices. */
#define ST7565_REST_PERCENT	25

struct st7565_i2c {
	struct st7565_bus bus;
	struct i2c_turns turns;
	/* The control byte, followed by at most one page of data */
	u8 buffer[1 + ST7565_COLUMNS];
};

static int st7565_i2c_write(struct st7565_bus *bus, bool data, const u8 *bytes, size_t length)
{
	struct st7565_i2c *i2c = container_of(bus, struct st7565_i2c, bus);
	struct i2c_turns *turns = &i2c->turns;
	size_t max_count = min(turns->max_per_transfer, turns->max_per_turn);
	size_t done, count;
	int ret = 0;

	max_count = min(max_count, sizeof(i2c->buffer) - 1);
	turns->prefix = data ? ST7565_CONTROL_A0 : 0;
	for (done = 0; done < length && !ret; done += count) {
		count = min(length - done, max_count);
		memcpy(i2c->buffer + 1, bytes + done, count);
		ret = i2c_turns_write(turns, i2c->buffer + 1, count, count);
	}

	return ret;
}

/* The control byte for commands comes first. After that for data, an SH1106 gives its RAM. */
static int st7565_i2c_read_status(struct st7565_bus *bus)
{
	return i2c_smbus_read_byte_data(to_i2c_client(bus->dev), 0);
}

static int st7565_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7565_config config;
	struct st7565_i2c *i2c;
	int ret;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	ret = st7565_config_read(dev, &config);
	if (ret)
		return ret;

	ret = i2c_turns_init(&i2c->turns, client, true);
	if (ret)
		return ret;

	i2c->bus.dev = dev;
	i2c->bus.write = st7565_i2c_write;
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		i2c->bus.read_status = st7565_i2c_read_status;
	i2c->bus.rest_percent = ST7565_REST_PERCENT;
	i2c->bus.slow = true;

	return st7565_probe(&i2c->bus, &config);
}

static void st7565_i2c_shutdown(struct i2c_client *client)
{
	st7565_shutdown(&client->dev);
}

struct i2c_driver st7565_i2c_driver = {
	.driver = ST7565_DRIVER(st7565_i2c_of_match),
	.i2c_probe_member = st7565_i2c_probe,
	.shutdown = st7565_i2c_shutdown,
};

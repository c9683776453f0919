// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends bursts on an I2C bus that others use too.
 *
 * A burst is cut into transfers that the adapter can make, and the bus is let go
 * between them. Its lock then passes to whoever waits, since we are not a
 * real-time task. Cutting only makes a controller's waits longer.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "i2c.h"

#define BYTE_CLOCKS	9	/* with the acknowledgment */
#define FRAME_CLOCKS	2	/* start and stop */

/* A neighbour that has waited for this can still read a byte within 5 ms. */
#define TURN_NS		4650000

static int smbus_write(struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	union i2c_smbus_data data;
	int size;

	if (length == 1) {
		size = I2C_SMBUS_BYTE;
	} else if (length == 2) {
		size = I2C_SMBUS_BYTE_DATA;
		data.byte = bytes[1];
	} else if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		size = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = length - 1;
		memcpy(data.block + 1, bytes + 1, length - 1);
	} else {
		size = I2C_SMBUS_WORD_DATA;
		data.word = bytes[1] | bytes[2] << 8;
	}

	return __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_WRITE,
				bytes[0], size, &data);
}

/* The head takes the place of the byte before, which has been sent. */
static int transfer(struct st7066_i2c *i2c, u8 *bytes, unsigned int length)
{
	struct i2c_client *client = i2c->client;
	struct i2c_msg message = {
		.addr = client->addr,
		.flags = client->flags & I2C_M_TEN,
		.buf = bytes - i2c->headed,
		.len = length + i2c->headed,
	};
	int ret;

	bytes[-1] = i2c->head;
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return smbus_write(client, message.buf, message.len);

	ret = __i2c_transfer(client->adapter, &message, 1);

	return ret == 1 ? 0 : min(ret, 0) ?: -EIO;
}

/*
 * Send a part of the burst, with nobody in between. The core must not send again
 * what lost arbitration: the bytes before the loss have taken effect.
 */
static int take_turn(struct st7066_i2c *i2c, u8 *bytes, unsigned int length)
{
	struct i2c_adapter *adapter = i2c->client->adapter;
	int retries = 0, ret = 0;
	unsigned int done;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	swap(adapter->retries, retries);
	for (done = 0; done < length && !ret; done += i2c->piece)
		ret = transfer(i2c, bytes + done, min(length - done, i2c->piece));
	adapter->retries = retries;
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	return ret;
}

/* Send the burst once the controller is ready for it. That leaves it empty. */
int st7066_i2c_send(struct st7066_i2c *i2c)
{
	struct st7066_burst *burst = &i2c->burst;
	unsigned int turn = burst->whole ? burst->length : min(i2c->piece, i2c->turn_bytes);
	unsigned int done;
	int ret = 0;

	if (!burst->length)
		return 0;

	/* The first byte takes effect no sooner than its eighth clock. */
	st7066_bus_wait(&i2c->bus, ((2 + i2c->headed) * BYTE_CLOCKS - 1) * i2c->clock_ns);
	for (done = 0; done < burst->length && !ret; done += turn)
		ret = take_turn(i2c, burst->bytes + done, min(burst->length - done, turn));

	st7066_bus_busy(&i2c->bus, burst->busy_ns);
	st7066_burst_reset(burst);

	return ret;
}

/* Say how many bytes the chip takes in one transfer. The burst must be empty. */
void st7066_i2c_limit(struct st7066_i2c *i2c, unsigned int most)
{
	u32 overhead_ns = (FRAME_CLOCKS + (1 + i2c->headed) * BYTE_CLOCKS) * i2c->clock_ns;
	u32 byte_ns = BYTE_CLOCKS * i2c->clock_ns;

	i2c->piece = min(i2c->offered, most);
	i2c->burst.byte_ns = i2c->piece == 1 ? (2 + i2c->headed) * byte_ns : byte_ns;
	i2c->wire_ns = byte_ns + overhead_ns / min(i2c->piece, i2c->turn_bytes);
	i2c->transfer_us = overhead_ns / NSEC_PER_USEC;
}

/* The longest write that an adapter can make */
static unsigned int longest_write(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	u32 offers = i2c_get_functionality(adapter);

	if (offers & I2C_FUNC_I2C)
		return quirks && quirks->max_write_len ? quirks->max_write_len : U16_MAX;
	if (!(offers & I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	if (!(offers & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;
	if (offers & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;

	return offers & I2C_FUNC_SMBUS_WRITE_WORD_DATA ? 3 : 2;
}

/* The clock that firmware gives the adapter, or the one behind a multiplexer, or 0 */
static u32 stated_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);

	return hz ? clamp_t(u32, hz, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ) : 0;
}

/* Call this after st7066_bus_init(). */
int st7066_i2c_init(struct st7066_i2c *i2c, struct i2c_client *client, bool headed)
{
	unsigned int longest = longest_write(client->adapter);
	u32 hz = stated_hz(client->adapter);
	int clocks;

	if (longest <= headed)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write %u bytes in one transfer\n",
				     1 + headed);

	i2c->client = client;
	i2c->headed = headed;
	i2c->offered = longest - headed;
	i2c->burst.timing = &i2c->bus.timing;
	i2c->burst.bytes = i2c->buffer + 1;

	/* An unknown clock may be a fast one for the waits, and a slow one for others. */
	i2c->clock_ns = NSEC_PER_SEC / (hz ?: I2C_MAX_FAST_MODE_FREQ);
	clocks = TURN_NS / (NSEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ));
	i2c->turn_bytes = max((clocks - FRAME_CLOCKS) / BYTE_CLOCKS - 1 - headed, 1);
	st7066_i2c_limit(i2c, UINT_MAX);

	return 0;
}

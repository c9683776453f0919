// SPDX-License-Identifier: GPL-2.0-only
/* Sends bursts on I2C. Cutting one into turns only makes a controller's waits longer. */

#include "i2c.h"

/* Send the burst once the controller is ready for it. That leaves it empty. */
int st7066_i2c_send(struct st7066_i2c *i2c)
{
	struct st7066_burst *burst = &i2c->burst;
	struct i2c_turns *turns = &i2c->turns;
	unsigned int turn = burst->whole ? burst->length : min(i2c->piece, turns->longest);
	unsigned int done;
	int ret = 0;

	if (!burst->length)
		return 0;

	/* The first byte takes effect no sooner than its eighth clock. */
	st7066_bus_wait(&i2c->bus, ((2 + turns->headed) * I2C_BYTE_CLOCKS - 1) * turns->clock_ns);
	for (done = 0; done < burst->length && !ret; done += turn)
		ret = i2c_turns_take(turns, burst->bytes + done, min(burst->length - done, turn),
				     i2c->piece);

	st7066_bus_busy(&i2c->bus, burst->busy_ns);
	st7066_burst_reset(burst);

	return ret;
}

/* Say how many bytes the chip takes in one transfer. The burst must be empty. */
void st7066_i2c_limit(struct st7066_i2c *i2c, unsigned int most)
{
	const struct i2c_turns *turns = &i2c->turns;
	u32 byte_ns = I2C_BYTE_CLOCKS * turns->clock_ns;
	u32 overhead_ns = I2C_FRAME_CLOCKS * turns->clock_ns + (1 + turns->headed) * byte_ns;

	i2c->piece = min(turns->offered, most);
	i2c->burst.byte_ns = i2c->piece == 1 ? (2 + turns->headed) * byte_ns : byte_ns;
	i2c->wire_ns = byte_ns + overhead_ns / min(i2c->piece, turns->longest);
	i2c->transfer_us = overhead_ns / NSEC_PER_USEC;
}

/* Call this after st7066_bus_init(). */
int st7066_i2c_init(struct st7066_i2c *i2c, struct i2c_client *client, bool headed)
{
	int ret = i2c_turns_init(&i2c->turns, client, headed);

	if (ret)
		return ret;

	i2c->burst.timing = &i2c->bus.timing;
	i2c->burst.bytes = i2c->buffer + 1;
	st7066_i2c_limit(i2c, UINT_MAX);

	return 0;
}

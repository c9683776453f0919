// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns operations into bytes for I2C, where the wire itself keeps the time.
 *
 * Both encoders return how many operations they took, which for an empty burst
 * is at least one. The caller sends the burst, and lets ->busy_ns pass before
 * the first byte of the next takes effect.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "encode.h"

/* A longer wait is slept through, with the bus free. */
#define MAX_PADDING_NS	500000

#define STROBE_BYTES	2

void st7066_port_init(struct st7066_port *port, const struct st7066_pins *pins)
{
	unsigned int value, bit;

	*port = (struct st7066_port) { .pins = *pins };
	for (value = 0; value < ARRAY_SIZE(port->nibbles); value++)
		for (bit = 0; bit < ARRAY_SIZE(pins->data); bit++)
			if (value & BIT(bit))
				port->nibbles[value] |= pins->data[bit];

	/* The bus is low and the light off. Other pins stay inputs, which is high. */
	port->level = ~(st7066_port_bus(port) | (pins->light_active_low ? 0 : pins->light));
}

/* The pins that lead to the controller */
u8 st7066_port_bus(const struct st7066_port *port)
{
	const struct st7066_pins *pins = &port->pins;

	return port->nibbles[0xf] | pins->enable[0] | pins->enable[1] | pins->rs | pins->rw;
}

/* How many bytes must come between two that are to be @busy_ns apart */
unsigned int st7066_padding(const struct st7066_burst *burst, u32 busy_ns)
{
	return busy_ns <= burst->byte_ns ? 0 : (busy_ns - 1) / burst->byte_ns;
}

/* Joined operations have a burst to themselves, so that it stays short. */
static bool continues(const struct st7066_burst *burst, u16 op)
{
	if (burst->whole)
		return burst->joined;

	return !burst->length || (!(op & ST7066_JOINED) && burst->busy_ns <= MAX_PADDING_NS);
}

/* The controller latches when E falls, so the data can rise together with E. */
static u8 *strobe(u8 *bytes, struct st7066_port *port, u8 enable, u8 nibble)
{
	port->level = (port->level & ~port->nibbles[0xf]) | port->nibbles[nibble];
	bytes[0] = port->level | enable;
	bytes[1] = port->level;

	return bytes + STROBE_BYTES;
}

/* For an expander, each of whose bytes is a level for every pin */
unsigned int st7066_encode_strobes(struct st7066_burst *burst, struct st7066_port *port,
				   unsigned int chip, const u16 *ops, unsigned int count)
{
	u8 address_pins = port->pins.rs | port->pins.rw;
	u8 enable = port->pins.enable[chip];
	unsigned int i;

	for (i = 0; i < count && continues(burst, ops[i]); i++) {
		u16 op = ops[i];
		u8 level = (port->level & ~address_pins) | (op & ST7066_DATA ? port->pins.rs : 0);
		unsigned int idle = st7066_padding(burst, burst->busy_ns);
		u8 *bytes = burst->bytes + burst->length;

		/* RS and R/W may change with neither edge of E. */
		if (!idle && level != port->level)
			idle = 1;
		if (burst->length + idle + 2 * STROBE_BYTES > ST7066_BURST_SIZE)
			break;

		port->level = level;
		while (idle--)
			*bytes++ = level;
		bytes = strobe(bytes, port, enable, op >> 4 & 0xf);
		if (!(op & ST7066_STROBE))
			bytes = strobe(bytes, port, enable, op & 0xf);

		burst->length = bytes - burst->bytes;
		burst->busy_ns = st7066_busy_ns(burst->timing, op);
		burst->joined = op & ST7066_JOINED;
		burst->whole |= burst->joined;
	}

	return i;
}

/*
 * For a controller that speaks I2C: into an empty burst, all data or all
 * instructions. It has no byte to pad with, so any wait ends the run.
 */
unsigned int st7066_encode_run(struct st7066_burst *burst, const u16 *ops, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count && i < ST7066_BURST_SIZE; i++) {
		if (burst->busy_ns > burst->byte_ns || (ops[i] ^ ops[0]) & ST7066_DATA)
			break;
		burst->bytes[burst->length++] = ops[i];
		burst->busy_ns = st7066_busy_ns(burst->timing, ops[i]);
	}

	return i;
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_ENCODE_H
#define _ST7066_ENCODE_H

#include <linux/types.h>

#include "../config.h"

#define ST7066_BURST_SIZE	512

/* Bytes that may go out back to back. They may also be cut apart, unless @whole. */
struct st7066_burst {
	const struct st7066_timing *timing;
	u32 byte_ns;		/* the least time from one byte to the next */

	u32 busy_ns;		/* for how long the last byte leaves the controller */
	bool whole;
	bool joined;		/* the last operation was ST7066_JOINED */
	unsigned int length;
	u8 *bytes;		/* ST7066_BURST_SIZE of them */
};

/* An expander's port, and how a bus is laid on it */
struct st7066_port {
	struct st7066_pins pins;
	u8 nibbles[16];		/* the data pins for each value */
	u8 level;		/* after the bytes so far */
};

static inline void st7066_burst_reset(struct st7066_burst *burst)
{
	burst->busy_ns = 0;
	burst->whole = false;
	burst->joined = false;
	burst->length = 0;
}

void st7066_port_init(struct st7066_port *port, const struct st7066_pins *pins);
u8 st7066_port_bus(const struct st7066_port *port);
unsigned int st7066_padding(const struct st7066_burst *burst, u32 busy_ns);

unsigned int st7066_encode_strobes(struct st7066_burst *burst, struct st7066_port *port,
				   unsigned int chip, const u16 *ops, unsigned int count);
unsigned int st7066_encode_run(struct st7066_burst *burst, const u16 *ops, unsigned int count);

#endif

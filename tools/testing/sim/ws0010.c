// SPDX-License-Identifier: GPL-2.0-only
/*
 * The WS0010 of character OLEDs. Its lines have 64 cells, and it is dark until
 * its converter is turned on. Graphics are not drawn, but leave it dark.
 *
 * Function Set always sets the width of the bus. It sets the lines, the font
 * and the font table only
 *  - after five zero nibbles, from which the bus goes on with a lower nibble;
 *  - with the display off, as the first instruction or with a new width.
 */

#include <linux/bits.h>

#include "relatives.h"

#define SYNC_ZEROS	5
#define RETURN_HOME	0x02
#define MODE_AND_POWER	0x13
#define WIDTH		BIT(4)

static void reset(struct st7066u *c)
{
	c->graphics = false;
	c->converter = false;
	c->font_table = 0;
	c->zeros = 0;
	c->synchronised = false;
	c->width_is_new = true;
	c->lit_at = ST7066U_NEVER;
}

static void function_set(struct st7066u *c, u64 now, u8 byte)
{
	u8 held = c->two_lines << 3 | c->tall_font << 2 | c->font_table;
	bool new_width = !!(byte & WIDTH) != c->eight_bit;

	if (c->synchronised || ((new_width || c->width_is_new) && !c->display_on)) {
		st7066u_function_set(c, now, byte);
		c->font_table = byte & 3;
	} else {
		/* The first of five zeros cannot help completing a byte. */
		if ((byte & 0x0f) != held && (c->eight_bit || (byte & 0x0f)))
			st7066u_violate(c, ST7066U_FUNCTION_SET, byte);
		c->eight_bit = byte & WIDTH;
	}

	c->synchronised &= new_width;
	c->width_is_new = new_width;
}

static bool obey(struct st7066u *c, u64 now, bool rs, u8 byte)
{
	if (!rs && byte >> 5 == 1) {
		function_set(c, now, byte);
		return true;
	}

	/* The lower nibble after the zeros makes a Return Home. */
	if (rs || (byte && byte != RETURN_HOME))
		c->synchronised = false;
	c->width_is_new = false;

	if (rs || (byte & ~(BIT(3) | BIT(2))) != MODE_AND_POWER)
		return rs && c->graphics;

	c->graphics = byte & BIT(3);
	c->converter = byte & BIT(2);
	c->lit_at = c->converter && !c->graphics ? 0 : ST7066U_NEVER;

	return true;
}

static void strobed(struct st7066u *c, bool instruction, u8 data)
{
	if (!instruction || data >> 4)
		c->zeros = 0;
	else if (c->zeros < SYNC_ZEROS)
		c->zeros++;

	if (c->zeros == SYNC_ZEROS) {
		c->synchronised = true;
		st7066u_force_bus(c, c->eight_bit ? ST7066U_BUS_8BIT : 0, false);
	}
}

static const struct st7066u_chip ws0010 = {
	.cells = 128,
	.power_on_ns = 500000000,
	.clear_time = 6200000,
	.reset = reset,
	.obey = obey,
	.strobed = strobed,
};

void ws0010_init(struct st7066u *c)
{
	c->chip = &ws0010;
	c->oscillator_hz = 1;	/* the sheet gives its times as they are */
	c->clear_keeps_address = true;
}

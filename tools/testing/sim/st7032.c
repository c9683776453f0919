// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7032, which makes the glass's voltage itself. Its second instruction
 * table takes the place of the shifts and of Set CGRAM Address. The icons have
 * no RAM here, so data that is sent to them is lost.
 */

#include <linux/bits.h>

#include "relatives.h"

#define FOLLOWER_NS	200000000

static void reset(struct st7066u *c)
{
	c->second_table = false;
	c->booster = false;
	c->follower = false;
	c->quarter_bias = false;
	c->icons = false;
	c->in_icons = false;
	c->contrast = 32;
	c->ratio = 2;
	c->frequency = 4;
	c->lit_at = ST7066U_NEVER;
}

static void set_follower(struct st7066u *c, u64 now, bool on)
{
	if (on != c->follower)
		c->lit_at = on ? now + FOLLOWER_NS : ST7066U_NEVER;
	c->follower = on;
}

static bool obey_second_table(struct st7066u *c, u64 now, u8 byte)
{
	switch (byte >> 4) {
	case 1:		/* Bias and Oscillator */
		c->quarter_bias = byte & BIT(3);
		c->frequency = byte & 7;
		return true;
	case 4:		/* Set Icon Address */
		c->in_icons = true;
		return true;
	case 5:		/* Power, Icon and Contrast */
		c->icons = byte & BIT(3);
		c->booster = byte & BIT(2);
		c->contrast = (byte & 3) << 4 | (c->contrast & 0x0f);
		return true;
	case 6:		/* Follower Control */
		set_follower(c, now, byte & BIT(3));
		c->ratio = byte & 7;
		return true;
	case 7:		/* Contrast Set */
		c->contrast = (c->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		return false;
	}
}

static bool obey(struct st7066u *c, u64 now, bool rs, u8 byte)
{
	if (rs)
		return c->in_icons;
	if (c->second_table && obey_second_table(c, now, byte))
		return true;

	if (byte >= BIT(6) || (byte && byte < BIT(2))) {
		c->in_icons = false;
	} else if (byte >= BIT(5)) {
		/* Double height needs the commons of both lines. */
		if ((byte & BIT(3)) && (byte & BIT(2)))
			st7066u_violate(c, ST7066U_FUNCTION_SET, byte);
		c->second_table = byte & BIT(0);
	} else if (byte >> 2 == 3 && c->follower && now < c->lit_at) {
		st7066u_violate(c, ST7066U_FOLLOWER_WAIT, c->lit_at - now);
	}

	return false;
}

static const struct st7066u_chip st7032 = {
	.cells = 80,
	.power_on_ns = 40000000,
	.wake_ups = 1,
	.instruction_time = 26300ULL * 380000,
	.data_time = 26300ULL * 380000,
	.home_time = 1080000ULL * 380000,
	.clear_time = 1080000ULL * 380000,
	.reset = reset,
	.obey = obey,
};

void st7032_init(struct st7066u *c)
{
	c->chip = &st7032;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The supported controllers: the execution times and the start-up sequence of each */

#include "controller.h"

/* Function Sets that are one strobe long, so that they work in either width of the bus */
#define REQUEST_4_BITS		(ST7066_UPPER_NIBBLE_ONLY | ST7066_FUNCTION_SET)
#define REQUEST_8_BITS		(REQUEST_4_BITS | ST7066_EIGHT_BITS)

/* The bit of Function Set that selects the ST7032's instruction table 1, and those instructions */
#define ST7032_TABLE_1		BIT(0)
#define ST7032_OSCILLATOR	0x14	/* at its setting after reset */
#define ST7032_QUARTER_BIAS	BIT(3)
#define ST7032_POWER_CONTROL	0x50	/* with the upper bits of the contrast */
#define ST7032_BOOSTER_ON	BIT(2)
#define ST7032_FOLLOWER_ON	0x68
#define ST7032_CONTRAST_SET	0x70

#define WS0010_ZERO_NIBBLES	5
#define WS0010_TEXT_POWER_ON	0x17	/* Mode/Power */

/*
 * The data sheet's "Initializing by Instruction": ask for the 8-bit interface three times,
 * and then for the 4-bit one if that is how the module is wired.
 *
 * This works from any state. If a 4-bit bus was out of step, the first strobe may complete
 * a Return Home, so it gets that instruction's wait. On a 4-bit bus the second strobe also
 * selects 1-line mode, which blanks half of the rows until the final Function Set.
 */
static unsigned int st7066u_start(u16 *ops, const struct st7066_settings *settings,
				  const struct st7066_image *image)
{
	u8 function = image->function;

	if (settings->data_lines == 8) {
		ops[0] = REQUEST_8_BITS | function | ST7066_FIRST_WAKE_UP;
		ops[1] = REQUEST_8_BITS | function | ST7066_SECOND_WAKE_UP;
		ops[2] = REQUEST_8_BITS | function;
		ops[3] = ST7066_FUNCTION_SET | ST7066_EIGHT_BITS | function;
		return 4;
	}

	ops[0] = REQUEST_8_BITS | ST7066_FIRST_WAKE_UP;
	ops[1] = REQUEST_8_BITS | ST7066_SECOND_WAKE_UP | ST7066_NO_GAP_AFTER;
	ops[2] = REQUEST_8_BITS | ST7066_NO_GAP_AFTER;
	ops[3] = REQUEST_4_BITS | ST7066_NO_GAP_AFTER;
	ops[4] = ST7066_FUNCTION_SET | function;

	return 5;
}

static unsigned int aip31068_start(u16 *ops, const struct st7066_settings *settings,
				   const struct st7066_image *image)
{
	ops[0] = ST7066_FUNCTION_SET | ST7066_EIGHT_BITS | image->function;

	return 1;
}

/* This ends in instruction table 0, because table 1 has no Set CGRAM Address and no shift. */
static unsigned int st7032_start(u16 *ops, const struct st7066_settings *settings,
				 const struct st7066_image *image)
{
	u8 function = ST7066_FUNCTION_SET | ST7066_EIGHT_BITS | image->function;

	ops[0] = function;
	ops[1] = function | ST7032_TABLE_1;
	ops[2] = ST7032_OSCILLATOR | (settings->bias == 4 ? ST7032_QUARTER_BIAS : 0);
	ops[3] = ST7032_CONTRAST_SET | (settings->contrast & 0xf);
	ops[4] = ST7032_POWER_CONTROL | (settings->booster ? ST7032_BOOSTER_ON : 0) |
		 (settings->contrast >> 4);
	ops[5] = ST7032_FOLLOWER_ON | settings->follower_ratio;
	ops[6] = function;

	return 7;
}

/*
 * Winstar's data sheet resynchronises the bus with exactly five zero nibbles. The nibble
 * after them completes a Return Home, so Display Control first hides the cursor. On a
 * display that is on, its last nibble is not zero, so it does not add to the five.
 */
static unsigned int ws0010_start(u16 *ops, const struct st7066_settings *settings,
				 const struct st7066_image *image)
{
	unsigned int i, count = 0;

	ops[count++] = ST7066_DISPLAY_CONTROL | (image->control & ST7066_DISPLAY_ON);
	for (i = 0; i < WS0010_ZERO_NIBBLES; i++)
		ops[count++] = ST7066_UPPER_NIBBLE_ONLY;
	ops[count++] = REQUEST_4_BITS;
	ops[count++] = ST7066_FUNCTION_SET | image->function | settings->font_table;
	ops[count++] = WS0010_TEXT_POWER_ON;

	return count;
}

/* The data sheets give 1.53 ms for Clear Display, but 10% more has been reported. */
const struct st7066_controller st7066_st7066u = {
	.start = st7066u_start,
	.timing = { .data_ns = 43000, .instruction_ns = 39000, .clear_ns = 1700000 },
	.nominal_hz = 270000,
	.slowest_hz = 190000,
	.power_on_ms = 45,
	.has_tall_font = true,
};

const struct st7066_controller st7066_aip31068 = {
	.start = aip31068_start,
	.timing = { .data_ns = 43000, .instruction_ns = 39000, .clear_ns = 1700000 },
	.nominal_hz = 270000,
	.slowest_hz = 190000,
	.power_on_ms = 45,
	.speaks_i2c = true,
	.has_tall_font = true,
};

/* The bit that selects the 5x10 font on other controllers selects double height here. */
const struct st7066_controller st7066_st7032 = {
	.start = st7032_start,
	.timing = { .data_ns = 26400, .instruction_ns = 26400, .clear_ns = 1200000 },
	.nominal_hz = 380000,
	.slowest_hz = 270000,
	.power_on_ms = 45,
	.settle_ms = 201,
	.contrast_max = 63,
	.speaks_i2c = true,
};

/* Its data sheet gives a time only for Clear Display. The other times are the ST7066U's. */
const struct st7066_controller st7066_ws0010 = {
	.start = ws0010_start,
	.timing = { .data_ns = 43000, .instruction_ns = 39000, .clear_ns = 6300000 },
	.nominal_hz = 250000,
	.slowest_hz = 250000,
	.power_on_ms = 505,
	.oled = true,
	.has_tall_font = true,
	.long_lines = true,
	.fixed_function = true,
};

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_CONTROLLER_H
#define _ST7066_CONTROLLER_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "image.h"

/* The waits after the first two Function Sets of "Initializing by Instruction" */
#define ST7066_FIRST_WAKE_UP_NS		4100000U
#define ST7066_SECOND_WAKE_UP_NS	100000U

/* The most operations in a start-up sequence */
#define ST7066_START_SIZE		9

/**
 * struct st7066_timing - a controller's execution times
 * @data_ns: for writing or reading a byte of RAM
 * @instruction_ns: for most instructions
 * @clear_ns: for Clear Display and Return Home
 */
struct st7066_timing {
	u32 data_ns;
	u32 instruction_ns;
	u32 clear_ns;
};

/**
 * struct st7066_settings - values for the start-up sequence; each controller uses some
 * @data_lines: the width of the bus, 4 or 8
 * @contrast: the ST7032's contrast, or on other modules the duty cycle of the contrast PWM
 * @booster: ST7032: 1 to double the supply voltage
 * @follower_ratio: ST7032: the gain of the voltage follower, from 0 to 7
 * @bias: ST7032: 4 or 5, for an LCD bias of 1/4 or 1/5
 * @font_table: WS0010: which of its four fonts to use
 */
struct st7066_settings {
	u32 data_lines;
	u32 contrast;
	u32 booster;
	u32 follower_ratio;
	u32 bias;
	u32 font_table;
};

/**
 * struct st7066_controller - what is special about one kind of controller
 * @start: fill @ops with a start-up sequence and return its length. The sequence works
 *	from any state, and ends with the Function Set that @image needs.
 * @timing: the execution times at @nominal_hz
 * @nominal_hz: the oscillator frequency for which the data sheet gives those times
 * @slowest_hz: the lowest frequency that the data sheet allows
 * @power_on_ms: the wait from power-on to the start-up sequence
 * @settle_ms: the wait from the start-up sequence until the display may be switched on
 * @contrast_max: its highest contrast setting, or 0 if the VO pin sets the contrast
 * @speaks_i2c: it has an I2C interface in place of the parallel bus
 * @oled: it drives an OLED, which has no backlight; its light is the dots themselves
 * @has_tall_font: it has the 5x10 font
 * @long_lines: its address counter and display shift use lines of 64 cells, not 40
 * @fixed_function: it accepts Function Set only within the start-up sequence
 */
struct st7066_controller {
	unsigned int (*start)(u16 *ops, const struct st7066_settings *settings,
			      const struct st7066_image *image);

	struct st7066_timing timing;
	u32 nominal_hz;
	u32 slowest_hz;
	u16 power_on_ms;
	u16 settle_ms;
	u8 contrast_max;
	bool speaks_i2c;
	bool oled;
	bool has_tall_font;
	bool long_lines;
	bool fixed_function;
};

extern const struct st7066_controller st7066_st7066u, st7066_aip31068, st7066_st7032,
				      st7066_ws0010;

/**
 * st7066_busy_ns() - find how long a controller is busy after an operation
 * @timing: its execution times
 * @op: the operation
 *
 * Return: the time in nanoseconds.
 */
static inline u32 st7066_busy_ns(const struct st7066_timing *timing, u16 op)
{
	if (op & ST7066_DATA)
		return timing->data_ns;
	if (op & ST7066_FIRST_WAKE_UP)
		return max(timing->clear_ns, ST7066_FIRST_WAKE_UP_NS);
	if (op & ST7066_SECOND_WAKE_UP)
		return max(timing->instruction_ns, ST7066_SECOND_WAKE_UP_NS);

	return st7066_is_clear_or_home(op) ? timing->clear_ns : timing->instruction_ns;
}

#endif

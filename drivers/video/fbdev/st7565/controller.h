/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between controllers. They all have the same layout of RAM, and the same
 * commands for addresses, the start line and inversion; plan.c uses only those.
 */
#ifndef ST7565_CONTROLLER_H
#define ST7565_CONTROLLER_H

#include <linux/types.h>

struct st7565_config;
struct st7565_plan;

/* Commands that every controller has. An argument goes in the low bits, or in the next byte. */
#define ST7565_COLUMN_LOWER		0x00
#define ST7565_COLUMN_UPPER		0x10
#define ST7565_START_LINE		0x40
#define ST7565_ELECTRONIC_VOLUME	0x81
#define ST7565_ADC_SELECT		0xa0
#define ST7565_ALL_POINTS_OFF		0xa4
#define ST7565_ALL_POINTS_ON		0xa5
#define ST7565_DISPLAY_REVERSE		0xa6
#define ST7565_DISPLAY_OFF		0xae
#define ST7565_DISPLAY_ON		0xaf
#define ST7565_PAGE_ADDRESS		0xb0
#define ST7565_COMMON_OUTPUT_MODE	0xc0
#define ST7565_NOP			0xe3

/**
 * struct st7565_regulator - how an LCD's controller makes its drive voltage V0
 * @ratio: the factor for each value of regulator_ratio, in hundredths
 * @reference: the reference voltage, in hundredths of a volt
 * @limit: the highest V0 that the data sheet allows, in hundredths of a volt
 *
 * V0 = ratio * reference * (99 + contrast) / 162
 */
struct st7565_regulator {
	u16 ratio[8];
	u16 reference;
	u16 limit;
};

/**
 * struct st7565_controller - the description of one kind of controller
 * @name: the chip's name, for messages
 * @oled: its dots give light, so switching the light off switches them off
 * @columns: the width of its RAM
 * @pages: the pages of its RAM, with any page for icons
 * @min_height: the fewest lines that it can scan
 * @max_contrast: the highest value of its contrast register
 * @max_spi_hz: its fastest SPI clock at 3.3 V
 * @supply_us: how long /RES stays low while the supply settles
 * @settle_ms: at power-on, the time from the first settings until the display may be on
 * @status_off: the bit of its I2C status byte that is set while the display is off, or 0
 * @regulator: on an LCD, how it makes V0
 * @max_booster_ratio: on an LCD, the highest booster_ratio
 * @add_start_up: optional; add what a start-up needs first, and a running display must not get
 * @add_settings: add the other settings; they work from any state, and do not show if the
 *	controller has them already
 * @add_sleep: add the commands that switch the display off, from any state
 * @add_wake: add the commands that switch it on
 */
struct st7565_controller {
	const char *name;
	bool oled;
	u32 columns;
	u32 pages;
	u32 min_height;
	u32 max_contrast;
	u32 max_spi_hz;
	u32 supply_us;
	u32 settle_ms;
	u8 status_off;
	const struct st7565_regulator *regulator;
	u32 max_booster_ratio;

	void (*add_start_up)(struct st7565_plan *plan);
	void (*add_settings)(struct st7565_plan *plan, const struct st7565_config *config);
	void (*add_sleep)(struct st7565_plan *plan);
	void (*add_wake)(struct st7565_plan *plan);
};

/* Defined in lcd.c */
extern const struct st7565_controller st7565_controller;
extern const struct st7565_controller st7567_controller;
extern const struct st7565_controller uc1701_controller;

/* Defined in oled.c */
extern const struct st7565_controller ssd1306_controller;
extern const struct st7565_controller sh1106_controller;

#endif

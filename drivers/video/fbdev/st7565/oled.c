// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers of OLEDs: the Solomon SSD1306 and the Sino Wealth SH1106.
 *
 * Neither has a command to reset it, and most modules have no /RES pin. So the settings
 * include every register, in whatever state another program or noise has left it.
 *
 * A periodic repair sends the settings and the commands to wake. These must never include
 * Display Off, nor anything that a data sheet forbids while the display is on.
 */

#include <linux/limits.h>

#include "plan.h"

/* Both chips have these, with one parameter each. */
#define OLED_MULTIPLEX_RATIO		0xa8
#define OLED_DISPLAY_OFFSET		0xd3
#define OLED_DISPLAY_CLOCK		0xd5
#define OLED_PRECHARGE_PERIOD		0xd9
#define OLED_COM_PINS			0xda
#define OLED_VCOMH_LEVEL		0xdb

#define OLED_COM_SEQUENTIAL		0x02
#define OLED_COM_ALTERNATIVE		0x12

#define OLED_STATUS_DISPLAY_OFF		BIT(6)

/* A module may have an SSD1315, which wants this much supply before its reset ends. */
#define OLED_SUPPLY_US			20000

#define SSD1306_COLUMNS			128

#define SSD1306_ADDRESSING_MODE		0x20
#define SSD1306_COLUMN_ADDRESS		0x21
#define SSD1306_PAGE_ADDRESS		0x22
#define SSD1306_DEACTIVATE_SCROLL	0x2e
#define SSD1306_CHARGE_PUMP		0x8d
#define SSD1306_VERTICAL_SCROLL_AREA	0xa3

#define SSD1306_HORIZONTAL_MODE		0x00
#define SSD1306_PAGE_MODE		0x02
#define SSD1306_PUMP_OFF		0x10
#define SSD1306_PUMP_ON			0x14
/* As after reset: the middle frequency, not divided; and VCOMH at 0.77 of the pump's output */
#define SSD1306_CLOCK			0x80
#define SSD1306_VCOMH			0x20
/* For a module that runs on the pump: 1 clock to discharge a dot, and 15 to charge it */
#define SSD1306_PRECHARGE		0xf1
/* The SSD1306's longest command has six parameters, and the SSD1315's has seven. */
#define SSD1306_MOST_PARAMETERS		7

#define SH1106_PUMP_8_VOLTS		0x32
#define SH1106_DC_DC_CONTROL		0xad
#define SH1106_END			0xee

/* All as after reset */
#define SH1106_DC_DC_ON			0x8b
#define SH1106_CLOCK			0x50
#define SH1106_VCOMH			0x35
#define SH1106_PRECHARGE		0x22

/* Mirroring must be set before RAM is written: the SSD1306 applies it to incoming data. */
static void oled_add_shared_settings(struct st7565_plan *plan, const struct st7565_config *config)
{
	st7565_add_setting(plan, OLED_MULTIPLEX_RATIO, config->height - 1);
	st7565_add_command(plan, ST7565_ADC_SELECT | config->segment_reverse);
	st7565_add_command(plan, ST7565_COMMON_OUTPUT_MODE | (config->common_reverse << 3));
	st7565_add_setting(plan, ST7565_ELECTRONIC_VOLUME, config->contrast);
}

/* Complete any command that noise, or a failed transfer, has left waiting for parameters. */
static void ssd1306_add_nops(struct st7565_plan *plan)
{
	int i;

	for (i = 0; i < SSD1306_MOST_PARAMETERS; i++)
		st7565_add_command(plan, ST7565_NOP);
}

static void ssd1306_add_range(struct st7565_plan *plan, u8 command, u8 end)
{
	st7565_add_command(plan, command);
	st7565_add_command(plan, 0);
	st7565_add_command(plan, end);
}

static void ssd1306_add_settings(struct st7565_plan *plan, const struct st7565_config *config)
{
	/* Low, wide glass has the lines of all its rows on one side of the chip. */
	bool sequential = config->height <= 32 && config->width > 64;

	ssd1306_add_nops(plan);
	/* RAM must not be written while the chip scrolls by itself. */
	st7565_add_command(plan, SSD1306_DEACTIVATE_SCROLL);
	ssd1306_add_range(plan, SSD1306_VERTICAL_SCROLL_AREA, ST7565_LINES);

	/* The last column also ends a page in page mode, but only another mode can set it. */
	st7565_add_setting(plan, SSD1306_ADDRESSING_MODE, SSD1306_HORIZONTAL_MODE);
	ssd1306_add_range(plan, SSD1306_COLUMN_ADDRESS, SSD1306_COLUMNS - 1);
	ssd1306_add_range(plan, SSD1306_PAGE_ADDRESS, ST7565_PAGES - 1);
	st7565_add_setting(plan, SSD1306_ADDRESSING_MODE, SSD1306_PAGE_MODE);

	st7565_add_setting(plan, OLED_DISPLAY_CLOCK, SSD1306_CLOCK);
	st7565_add_setting(plan, OLED_PRECHARGE_PERIOD, SSD1306_PRECHARGE);
	st7565_add_setting(plan, OLED_VCOMH_LEVEL, SSD1306_VCOMH);
	st7565_add_setting(plan, OLED_COM_PINS,
			   sequential ? OLED_COM_SEQUENTIAL : OLED_COM_ALTERNATIVE);
	st7565_add_setting(plan, OLED_DISPLAY_OFFSET, 0);
	oled_add_shared_settings(plan, config);
}

static void ssd1306_add_sleep(struct st7565_plan *plan)
{
	ssd1306_add_nops(plan);
	st7565_add_command(plan, ST7565_DISPLAY_OFF);
	st7565_add_setting(plan, SSD1306_CHARGE_PUMP, SSD1306_PUMP_OFF);
}

/* The application note wants Display On directly after the pump is enabled. */
static void ssd1306_add_wake(struct st7565_plan *plan)
{
	st7565_add_command(plan, ST7565_ALL_POINTS_OFF);
	st7565_add_setting(plan, SSD1306_CHARGE_PUMP, SSD1306_PUMP_ON);
	st7565_add_command(plan, ST7565_DISPLAY_ON);
}

const struct st7565_controller ssd1306_controller = {
	.name = "SSD1306",
	.oled = true,
	.columns = SSD1306_COLUMNS,
	.pages = ST7565_PAGES,
	.min_height = 16,
	.max_contrast = U8_MAX,
	.max_spi_hz = 10000000,
	.supply_us = OLED_SUPPLY_US,
	.status_off = OLED_STATUS_DISPLAY_OFF,
	.add_start_up = ssd1306_add_sleep,
	.add_settings = ssd1306_add_settings,
	.add_sleep = ssd1306_add_sleep,
	.add_wake = ssd1306_add_wake,
};

static void sh1106_add_settings(struct st7565_plan *plan, const struct st7565_config *config)
{
	/* Glass with fewer than 64 rows is bonded to the middle of the common outputs. */
	u32 margin = (ST7565_LINES - config->height) / 2;
	u32 offset = config->common_reverse ? margin : (ST7565_LINES - margin) % ST7565_LINES;

	/* After noise, a command may wait for its parameter, or Read-Modify-Write may be on. */
	st7565_add_command(plan, ST7565_NOP);
	st7565_add_command(plan, SH1106_END);

	st7565_add_command(plan, SH1106_PUMP_8_VOLTS);
	st7565_add_setting(plan, OLED_DISPLAY_CLOCK, SH1106_CLOCK);
	st7565_add_setting(plan, OLED_PRECHARGE_PERIOD, SH1106_PRECHARGE);
	st7565_add_setting(plan, OLED_VCOMH_LEVEL, SH1106_VCOMH);
	st7565_add_setting(plan, OLED_COM_PINS, OLED_COM_ALTERNATIVE);
	st7565_add_setting(plan, OLED_DISPLAY_OFFSET, offset);
	oled_add_shared_settings(plan, config);
}

/* This also stops the pump. */
static void sh1106_add_sleep(struct st7565_plan *plan)
{
	st7565_add_command(plan, ST7565_NOP);
	st7565_add_command(plan, ST7565_DISPLAY_OFF);
}

/* The data sheet allows DC-DC Control only while the display is off. */
static void sh1106_add_start_up(struct st7565_plan *plan)
{
	sh1106_add_sleep(plan);
	st7565_add_setting(plan, SH1106_DC_DC_CONTROL, SH1106_DC_DC_ON);
}

static void sh1106_add_wake(struct st7565_plan *plan)
{
	st7565_add_command(plan, ST7565_ALL_POINTS_OFF);
	st7565_add_command(plan, ST7565_DISPLAY_ON);
}

const struct st7565_controller sh1106_controller = {
	.name = "SH1106",
	.oled = true,
	.columns = ST7565_COLUMNS,
	.pages = ST7565_PAGES,
	.min_height = 16,
	.max_contrast = U8_MAX,
	.max_spi_hz = 4000000,
	.supply_us = OLED_SUPPLY_US,
	.settle_ms = 100,
	.status_off = OLED_STATUS_DISPLAY_OFF,
	.add_start_up = sh1106_add_start_up,
	.add_settings = sh1106_add_settings,
	.add_sleep = sh1106_add_sleep,
	.add_wake = sh1106_add_wake,
};

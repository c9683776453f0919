// SPDX-License-Identifier: GPL-2.0-only
/* The controllers of LCDs: the ST7565 and its relatives, the ST7567 and UC1701 */

#include "plan.h"

#define ST7565_RESISTOR_RATIO		0x20
#define ST7565_POWER_CONTROL		0x28
#define ST7565_LCD_BIAS			0xa2
#define ST7565_END			0xee
#define ST7565_BOOSTER_RATIO		0xf8

/* Only on the UC1701. The value is that after reset: -0.11% a degree, and no wrapping. */
#define UC1701_ADVANCED_CONTROL		0xfa
#define UC1701_ADVANCED_DEFAULT		0x90

/* This is also used for the ST7567, whose limit is unconfirmed. */
static const struct st7565_regulator st7565_regulator = {
	.ratio = { 300, 350, 400, 450, 500, 550, 600, 650 },
	.reference = 210,
	.limit = 1200,
};

static const struct st7565_regulator uc1701_regulator = {
	.ratio = { 377, 440, 502, 564, 627, 689, 752, 814 },
	.reference = 168,
	.limit = 1150,
};

/* The argument of Booster Ratio Set. For 2x, 3x and 4x, the capacitors decide the ratio. */
static u8 st7565_booster_code(u32 ratio)
{
	switch (ratio) {
	case 6:
		return 3;
	case 5:
		return 1;
	default:
		return 0;
	}
}

/* This does not use the Reset command, which would mirror the picture for a moment. */
static void st7565_add_shared_settings(struct st7565_plan *plan,
				       const struct st7565_config *config)
{
	/* After noise, a command may be waiting for its argument. The second NOP ends test mode. */
	st7565_add_command(plan, ST7565_NOP);
	st7565_add_command(plan, ST7565_NOP);
	/* End any Read/Modify/Write mode that noise has started. */
	st7565_add_command(plan, ST7565_END);

	st7565_add_command(plan, ST7565_LCD_BIAS | (config->bias == 7));
	st7565_add_command(plan, ST7565_ADC_SELECT | config->segment_reverse);
	st7565_add_command(plan, ST7565_COMMON_OUTPUT_MODE | (config->common_reverse << 3));
	st7565_add_command(plan, ST7565_RESISTOR_RATIO | config->regulator_ratio);
	st7565_add_setting(plan, ST7565_ELECTRONIC_VOLUME, config->contrast);
}

static void st7565_add_settings(struct st7565_plan *plan, const struct st7565_config *config)
{
	st7565_add_shared_settings(plan, config);
	st7565_add_setting(plan, ST7565_BOOSTER_RATIO, st7565_booster_code(config->booster_ratio));
	st7565_add_command(plan, ST7565_POWER_CONTROL | config->power_control);
}

static void uc1701_add_settings(struct st7565_plan *plan, const struct st7565_config *config)
{
	st7565_add_shared_settings(plan, config);
	st7565_add_setting(plan, UC1701_ADVANCED_CONTROL, UC1701_ADVANCED_DEFAULT);
	/* Some of these boards have an ST7567, which is now in test mode. End that. */
	st7565_add_command(plan, ST7565_NOP);
	st7565_add_command(plan, ST7565_POWER_CONTROL | config->power_control);
}

/* The data sheet's Power Saver mode */
static void st7565_add_sleep(struct st7565_plan *plan)
{
	st7565_add_command(plan, ST7565_NOP);
	st7565_add_command(plan, ST7565_DISPLAY_OFF);
	st7565_add_command(plan, ST7565_ALL_POINTS_ON);
}

static void st7565_add_wake(struct st7565_plan *plan)
{
	st7565_add_command(plan, ST7565_ALL_POINTS_OFF);
	st7565_add_command(plan, ST7565_DISPLAY_ON);
}

/* tSCYC, the shortest clock period, is 50 ns. The wait for the supply also covers tRW. */
#define ST7565_FAMILY				\
	.columns = ST7565_COLUMNS,		\
	.pages = ST7565_ICON_PAGE + 1,		\
	.min_height = 8,			\
	.max_contrast = 63,			\
	.max_spi_hz = 20000000,			\
	.supply_us = 1000,			\
	.add_sleep = st7565_add_sleep,		\
	.add_wake = st7565_add_wake

const struct st7565_controller st7565_controller = {
	.name = "ST7565",
	ST7565_FAMILY,
	.regulator = &st7565_regulator,
	.max_booster_ratio = 6,
	.add_settings = st7565_add_settings,
};

const struct st7565_controller st7567_controller = {
	.name = "ST7567",
	ST7565_FAMILY,
	.regulator = &st7565_regulator,
	.max_booster_ratio = 5,
	.add_settings = st7565_add_settings,
};

/* It has no booster ratio, so the property has no effect. */
const struct st7565_controller uc1701_controller = {
	.name = "UC1701",
	ST7565_FAMILY,
	.regulator = &uc1701_regulator,
	.max_booster_ratio = 6,
	.add_settings = uc1701_add_settings,
};

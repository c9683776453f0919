// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings of the known modules, and their names in the device tree.
 * "make tables" writes this file from tools/monolcd/cli/setup/hardware/panel_table.py.
 */

#include <linux/module.h>

#include "config.h"
#include "modules.h"

static const struct st7565_config ge_o12864a1 = {
	.controller = &st7565_controller,
	.regulator_ratio = 5,
	.contrast = 34,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config dogm128 = {
	.controller = &st7565_controller,
	.regulator_ratio = 7,
	.contrast = 24,
	.bias = 9,
	.width = 128,
	.height = 64,
	.segment_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config dogl128 = {
	.controller = &st7565_controller,
	.regulator_ratio = 7,
	.contrast = 22,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.column_offset = 4,
	.power_control = ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config dogm132 = {
	.controller = &st7565_controller,
	.regulator_ratio = 3,
	.contrast = 31,
	.bias = 9,
	.width = 132,
	.height = 32,
	.segment_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config nhd_c12832 = {
	.controller = &st7565_controller,
	.regulator_ratio = 3,
	.contrast = 10,
	.bias = 9,
	.width = 128,
	.height = 32,
	.segment_reverse = 1,
	.column_offset = 4,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config nhd_c12864 = {
	.controller = &st7565_controller,
	.regulator_ratio = 5,
	.contrast = 42,
	.bias = 9,
	.width = 128,
	.height = 64,
	.segment_reverse = 1,
	.column_offset = 4,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config erc12864 = {
	.controller = &st7565_controller,
	.regulator_ratio = 7,
	.contrast = 5,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config gmg12864_06d = {
	.controller = &st7565_controller,
	.regulator_ratio = 7,
	.contrast = 18,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config lm6059 = {
	.controller = &st7565_controller,
	.regulator_ratio = 6,
	.contrast = 24,
	.bias = 7,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.column_offset = 1,
	.start_line = 32,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
	.staged_power = true,
};

static const struct st7565_config st7567 = {
	.controller = &st7567_controller,
	.regulator_ratio = 3,
	.contrast = 58,
	.bias = 7,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config uc1701 = {
	.controller = &uc1701_controller,
	.regulator_ratio = 3,
	.contrast = 40,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config dogs102 = {
	.controller = &uc1701_controller,
	.regulator_ratio = 7,
	.contrast = 14,
	.bias = 9,
	.width = 102,
	.height = 64,
	.segment_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config mini12864 = {
	.controller = &uc1701_controller,
	.regulator_ratio = 3,
	.contrast = 40,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config gfx_hat = {
	.controller = &st7567_controller,
	.regulator_ratio = 3,
	.contrast = 58,
	.bias = 7,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
	.dark_dots = 1,
};

static const struct st7565_config st7565p = {
	.controller = &st7565_controller,
	.regulator_ratio = 5,
	.contrast = 34,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config st7565r = {
	.controller = &st7565_controller,
	.regulator_ratio = 5,
	.contrast = 34,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
};

static const struct st7565_config st7567s = {
	.controller = &st7567_controller,
	.regulator_ratio = 3,
	.contrast = 50,
	.bias = 9,
	.width = 128,
	.height = 64,
	.common_reverse = 1,
	.power_control = ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER,
	.staged_power = true,
};

static const struct st7565_config oled_ssd1306 = {
	.controller = &ssd1306_controller,
	.contrast = 127,
	.width = 128,
	.height = 64,
	.segment_reverse = 1,
	.common_reverse = 1,
};

static const struct st7565_config oled_sh1106 = {
	.controller = &sh1106_controller,
	.contrast = 128,
	.width = 128,
	.height = 64,
	.segment_reverse = 1,
	.common_reverse = 1,
	.column_offset = 2,
};

const struct of_device_id st7565_i2c_of_match[] = {
	{ .compatible = "monolcd,oled-sh1106", .data = &oled_sh1106 },
	{ .compatible = "monolcd,oled-ssd1306", .data = &oled_ssd1306 },
	{ .compatible = "sitronix,st7567s", .data = &st7567s },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_i2c_of_match);

const struct of_device_id st7565_of_match[] = {
	{ .compatible = "adafruit,lm6059", .data = &lm6059 },
	{ .compatible = "displayvisions,dogl128", .data = &dogl128 },
	{ .compatible = "displayvisions,dogm128", .data = &dogm128 },
	{ .compatible = "displayvisions,dogm132", .data = &dogm132 },
	{ .compatible = "displayvisions,dogs102", .data = &dogs102 },
	{ .compatible = "eastrising,erc12864", .data = &erc12864 },
	{ .compatible = "gleichmann,ge-o12864a1", .data = &ge_o12864a1 },
	{ .compatible = "gmg,gmg12864-06d", .data = &gmg12864_06d },
	{ .compatible = "makerbase,mini12864", .data = &mini12864 },
	{ .compatible = "monolcd,oled-sh1106", .data = &oled_sh1106 },
	{ .compatible = "monolcd,oled-ssd1306", .data = &oled_ssd1306 },
	{ .compatible = "newhaven,nhd-c12832", .data = &nhd_c12832 },
	{ .compatible = "newhaven,nhd-c12864", .data = &nhd_c12864 },
	{ .compatible = "pimoroni,gfx-hat", .data = &gfx_hat },
	{ .compatible = "sitronix,st7565p", .data = &st7565p },
	{ .compatible = "sitronix,st7565r", .data = &st7565r },
	{ .compatible = "sitronix,st7567", .data = &st7567 },
	{ .compatible = "ultrachip,uc1701", .data = &uc1701 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);

/* The SPI core loads modules by these names, not by the compatibles. */
const struct spi_device_id st7565_spi_ids[] = {
	{ .name = "dogl128" },
	{ .name = "dogm128" },
	{ .name = "dogm132" },
	{ .name = "dogs102" },
	{ .name = "erc12864" },
	{ .name = "ge-o12864a1" },
	{ .name = "gfx-hat" },
	{ .name = "gmg12864-06d" },
	{ .name = "lm6059" },
	{ .name = "mini12864" },
	{ .name = "nhd-c12832" },
	{ .name = "nhd-c12864" },
	{ .name = "oled-sh1106" },
	{ .name = "oled-ssd1306" },
	{ .name = "st7565p" },
	{ .name = "st7565r" },
	{ .name = "st7567" },
	{ .name = "uc1701" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565_spi_ids);

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_CONFIG_H
#define ST7565_CONFIG_H

#include <linux/bits.h>
#include <linux/stddef.h>
#include <linux/types.h>

#include "controller.h"

/* The size of the largest controller's RAM, without the icon line */
#define ST7565_COLUMNS		132
#define ST7565_LINES		64

/* The bits of Power Control Set, which switch on the circuits that make the drive voltage */
#define ST7565_POWER_BOOSTER	BIT(2)
#define ST7565_POWER_REGULATOR	BIT(1)
#define ST7565_POWER_FOLLOWER	BIT(0)

/**
 * struct st7565_config - how a module is built and driven
 * @width: the panel's width in dots
 * @height: its height in dots
 * @column_offset: the column of RAM that is shown at the left edge
 * @start_line: the display start line that shows line 0 of RAM at the top edge
 * @segment_reverse: 1 to mirror left and right (ADC Select)
 * @common_reverse: 1 to mirror top and bottom (Common Output Mode Select)
 * @bias: 7 or 9, for an LCD bias of 1/7 or 1/9
 * @regulator_ratio: the coarse setting of the drive voltage V0, from 0 to 7
 * @booster_ratio: the factor by which the booster multiplies the supply
 * @power_control: the ST7565_POWER_* bits of the circuits that run
 * @contrast: the fine setting of V0 (Electronic Volume), or an OLED's brightness
 * @inverted: 1 if black pixels give dots, rather than white ones
 * @dark_dots: 1 if a dot looks darker than the background; only user space acts on this
 * @rotation: how far the picture is turned clockwise, in degrees
 * @bits_per_pixel: the frame buffer's current depth
 * @refresh_ms: the repair period, or 0 for no repair
 * @shutdown: an enum lcdtext_shutdown
 * @no_console: keep the kernel's console off the panel
 * @text_device: also make the panel a /dev/lcdN
 * @controller: its description
 * @staged_power: the module's maker wants the three power circuits started one by one
 * @threshold: the least luma that counts as white, unless @dither is set
 * @dither: 1 for ordered dithering
 * @palette: at depth 8, the luma of each pixel value; NULL if the value is the luma
 *
 * The members up to @text_device come from the device-tree properties of the same names.
 * Those from @bias to @power_control mean nothing to an OLED.
 */
struct st7565_config {
	u32 width;
	u32 height;
	u32 column_offset;
	u32 start_line;
	u32 segment_reverse;
	u32 common_reverse;
	u32 bias;
	u32 regulator_ratio;
	u32 booster_ratio;
	u32 power_control;
	u32 contrast;
	u32 inverted;
	u32 dark_dots;
	u32 rotation;
	u32 bits_per_pixel;
	u32 refresh_ms;
	u32 shutdown;
	bool no_console;
	bool text_device;

	const struct st7565_controller *controller;
	bool staged_power;
	u32 threshold;
	u32 dither;
	const u8 *palette;
};

#define ST7565_FIELD(field) offsetof(struct st7565_config, field)

struct device;

u32 st7565_max_contrast(const struct st7565_config *config);
void st7565_check_v0(struct device *dev, const struct st7565_config *config);
int st7565_config_read(struct device *dev, struct st7565_config *config);

#endif

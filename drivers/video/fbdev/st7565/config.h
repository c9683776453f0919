/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_CONFIG_H
#define ST7565_CONFIG_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

/* The display RAM, without the icon line. */
#define ST7565_COLUMNS		132
#define ST7565_LINES		64

#define ST7565_CONTRAST_MAX	63

enum st7565_chip {
	ST7565_CHIP_ST7565,
	ST7565_CHIP_ST7567,
	ST7565_CHIP_UC1701,
};

/* How a module is built and driven. */
struct st7565_config {
	/* Each of these is the property of that name. */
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
	u32 rotation;
	u32 bits_per_pixel;
	u32 refresh_ms;
	u32 shutdown;
	bool no_console;
	bool text_device;

	enum st7565_chip chip;
	/* The maker wants the three power circuits started one by one. */
	bool staged_power;
	/* The least luma that drives a dot on, unless dither is set. */
	u32 threshold;
	u32 dither;
	/* At depth 8, the luma of each value; or NULL if they are greys. */
	const u8 *palette;
};

#define ST7565_FIELD(field) offsetof(struct st7565_config, field)

struct device;

extern const struct of_device_id st7565_of_match[];
extern const struct of_device_id st7565_i2c_of_match[];

bool st7565_valid_refresh_ms(u32 value);
void st7565_check_v0(struct device *dev, const struct st7565_config *config);
int st7565_config_read(struct device *dev, struct st7565_config *config);

#endif

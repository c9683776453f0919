/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "controller.h"
#include "geometry.h"

#define ST7066_PWM_CONTRAST_MAX	255

struct device;

enum st7066_expander_kind {
	ST7066_PCF8574,
	ST7066_MCP23008,
};

/* A mask of an expander's pins each, and 0 where there is no wire */
struct st7066_pins {
	u8 data[4];		/* D4 to D7 */
	u8 enable[ST7066_MAX_CHIPS];
	u8 rs, rw, light;
	bool light_active_low;
};

struct st7066_config {
	const struct st7066_controller *controller;
	struct st7066_geometry geometry;
	enum lcdtext_rom rom;	/* the module's usual one */
	u32 oscillator_hz;
	bool readable;
	bool has_font_table;
	bool stock;		/* hit,hd44780, which may be any clone */

	/* Of an I2C device whose controller does not speak I2C */
	enum st7066_expander_kind expander;
	struct st7066_pins pins;

	/* These change through sysfs; of the settings, only the contrast. */
	u32 refresh_ms;
	u32 shutdown;		/* an enum lcdtext_shutdown */
	struct st7066_settings settings;
};

extern const struct of_device_id st7066_of_match[];

static inline u32 st7066_contrast_max(const struct st7066_config *config)
{
	return config->controller->contrast_max ?: ST7066_PWM_CONTRAST_MAX;
}

u32 st7066_font_table(const struct st7066_config *config, enum lcdtext_rom rom);
bool st7066_valid_refresh_ms(u32 value);
int st7066_config_read(struct device *dev, struct st7066_config *config, bool on_i2c);

#endif

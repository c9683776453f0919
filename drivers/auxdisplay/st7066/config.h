/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_CONFIG_H
#define _ST7066_CONFIG_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "geometry.h"
#include "rom.h"

#define ST7066_ROMS		3
#define ST7066_CONTRAST_MAX	255

struct device;

struct st7066_config {
	struct st7066_geometry geometry;
	u32 data_lines;
	u32 oscillator_hz;
	bool readable;
	bool stock;		/* hit,hd44780, which may be any clone */
	const char *boot_message;	/* or NULL; valid during probe */

	/* These change through sysfs. */
	u32 rom;		/* an enum st7066_rom */
	u32 raw;		/* the mode of newly opened files */
	u32 contrast;
	u32 refresh_ms;
};

extern const struct of_device_id st7066_of_match[];
extern const char * const st7066_rom_names[ST7066_ROMS];

bool st7066_valid_refresh_ms(u32 value);
int st7066_config_read(struct device *dev, struct st7066_config *config);

#endif

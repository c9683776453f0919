// SPDX-License-Identifier: GPL-2.0-only
/* The known modules, and the properties that override their settings */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "config.h"
#include "pins.h"

#define DEFAULT_REFRESH_MS	5000
#define DEFAULT_PWM_CONTRAST	50	/* 0.65 V on VO from a 3.3 V pin */
#define WS0010_RUSSIAN_TABLE	2

struct st7066_module {
	const struct st7066_controller *controller;
	enum lcdtext_rom rom;
	u8 slots;
	u8 columns, rows;	/* 0 where the node must give them */
	bool stock;
};

static const struct st7066_module generic = { &st7066_st7066u, LCDTEXT_ROM_A00, 8 };
static const struct st7066_module stock = { &st7066_st7066u, LCDTEXT_ROM_A00, 8, .stock = true };
static const struct st7066_module a00_20x4 = { &st7066_st7066u, LCDTEXT_ROM_A00, 8, 20, 4 };
static const struct st7066_module et_20x4 = { &st7066_st7066u, LCDTEXT_ROM_0B, 8, 20, 4 };
static const struct st7066_module et_12x2 = { &st7066_st7066u, LCDTEXT_ROM_0B, 8, 12, 2 };
static const struct st7066_module aip31068 = { &st7066_aip31068, LCDTEXT_ROM_A00, 8 };
static const struct st7066_module ws0010 = { &st7066_ws0010, LCDTEXT_ROM_A00, 8 };
/* Its glass may leave it eight glyphs or six, and six are right on both. */
static const struct st7066_module st7032 = { &st7066_st7032, LCDTEXT_ROM_0D, 6 };

const struct of_device_id st7066_of_match[] = {
	{ .compatible = "aplus,ah2004a", .data = &a00_20x4 },
	{ .compatible = "hit,hd44780", .data = &stock },
	{ .compatible = "icore,aip31068", .data = &aip31068 },
	{ .compatible = "powertip,pc2004lrs", .data = &a00_20x4 },
	{ .compatible = "sitronix,st7032", .data = &st7032 },
	{ .compatible = "sitronix,st7066u", .data = &generic },
	{ .compatible = "vishay,lcd-012n002a", .data = &et_12x2 },
	{ .compatible = "vishay,lcd-020n004b", .data = &et_20x4 },
	{ .compatible = "winstar,ws0010", .data = &ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066_of_match);

bool st7066_valid_refresh_ms(u32 value)
{
	return !value || (value >= 100 && value <= 3600000);
}

/* Unless the node names one, a WS0010's font table follows the ROM. */
u32 st7066_font_table(const struct st7066_config *config, enum lcdtext_rom rom)
{
	if (config->has_font_table)
		return config->settings.font_table;

	return rom == LCDTEXT_ROM_0T ? WS0010_RUSSIAN_TABLE : 0;
}

static int read_wiring(struct device *dev, struct st7066_config *config, bool on_i2c)
{
	config->readable = device_property_present(dev, "sitronix,bus-readable");

	if (!config->controller->speaks_i2c)
		return on_i2c ? st7066_read_expander(dev, config) : st7066_read_gpios(dev, config);

	if (!on_i2c)
		return dev_err_probe(dev, -EINVAL, "this controller must be on an I2C bus\n");
	if (config->readable || device_property_present(dev, "sitronix,expander"))
		return dev_err_probe(dev, -EINVAL,
				     "this controller takes neither sitronix,expander nor sitronix,bus-readable\n");

	config->settings.data_lines = 8;
	config->geometry.chips = 1;

	return 0;
}

static int read_geometry(struct device *dev, const struct st7066_module *module,
			 struct st7066_geometry *geometry)
{
	u32 columns = module->columns, rows = module->rows, slots = module->slots, stride;
	u32 max_columns = ST7066_LINE_SIZE;
	bool folded;
	int ret;

	ret = lcdtext_read_number(dev, "display-height-chars", 1, ST7066_MAX_ROWS, &rows);
	if (ret)
		return ret;
	if (geometry->chips > 1 && rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is %u, must be 3 or 4 with two E lines\n",
				     rows);

	if (rows == 1)
		max_columns = ST7066_MAX_COLUMNS;
	ret = lcdtext_read_number(dev, "display-width-chars", 1, max_columns, &columns);
	if (ret)
		return ret;

	/* With one controller, rows 3 and 4 continue the lines of rows 1 and 2. */
	folded = rows > 2 && geometry->chips == 1;
	if (folded && columns > ST7066_LINE_SIZE / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u, must be 1 to 20 with %u rows and one E line\n",
				     columns, rows);

	stride = folded ? columns : max_t(u32, columns, ST7066_LINE_SIZE);
	ret = lcdtext_read_number(dev, "internal-buffer-width", columns,
				  folded ? ST7066_LINE_SIZE - columns : ST7066_MAX_COLUMNS,
				  &stride) ?:
	      lcdtext_read_number(dev, "sitronix,glyph-slots", 0, ST7066_SLOTS, &slots);
	if (ret)
		return ret;

	geometry->split = device_property_present(dev, "sitronix,split-line");
	if (geometry->split && (rows != 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-line needs 1 row and an even width, not %ux%u\n",
				     columns, rows);

	geometry->columns = columns;
	geometry->rows = rows;
	geometry->missing_slots = ST7066_SLOTS - slots;
	geometry->stride = geometry->split ? columns : stride;

	return 0;
}

/* The defaults suit an ST7032 at 3.3 V. */
static int read_settings(struct device *dev, struct st7066_config *config)
{
	struct st7066_settings *settings = &config->settings;
	u32 own_contrast = config->controller->contrast_max;

	if (own_contrast && device_property_present(dev, "pwms"))
		return dev_err_probe(dev, -EINVAL,
				     "pwms must be absent: this controller sets its own contrast\n");

	settings->contrast = own_contrast ? (own_contrast + 1) / 2 : DEFAULT_PWM_CONTRAST;
	settings->booster = 1;
	settings->follower_ratio = 4;
	settings->bias = 5;
	config->has_font_table = device_property_present(dev, "winstar,font-table");

	return lcdtext_read_number(dev, "sitronix,contrast", 0, st7066_contrast_max(config),
				   &settings->contrast) ?:
	       lcdtext_read_number(dev, "sitronix,booster", 0, 1, &settings->booster) ?:
	       lcdtext_read_number(dev, "sitronix,follower-ratio", 0, 7,
				   &settings->follower_ratio) ?:
	       lcdtext_read_number(dev, "sitronix,bias", 4, 5, &settings->bias) ?:
	       lcdtext_read_number(dev, "winstar,font-table", 0, 3, &settings->font_table);
}

int st7066_config_read(struct device *dev, struct st7066_config *config, bool on_i2c)
{
	const struct st7066_module *module = device_get_match_data(dev);
	int ret;

	if (!module)
		return dev_err_probe(dev, -ENODEV, "no known compatible\n");

	*config = (struct st7066_config) {
		.controller = module->controller,
		.oscillator_hz = module->controller->slowest_hz,
		.stock = module->stock,
		.rom = module->rom,
		/* Some OLED clones garble when they are initialised again. */
		.refresh_ms = module->stock ? 0 : DEFAULT_REFRESH_MS,
	};

	ret = read_wiring(dev, config, on_i2c) ?:
	      read_geometry(dev, module, &config->geometry) ?:
	      lcdtext_read_number(dev, "clock-frequency", 10000, 1000000, &config->oscillator_hz) ?:
	      read_settings(dev, config) ?:
	      lcdtext_read_shutdown(dev, &config->shutdown) ?:
	      lcdtext_read_number(dev, "sitronix,refresh-ms", 0, U32_MAX, &config->refresh_ms);
	if (ret)
		return ret;

	if (!st7066_valid_refresh_ms(config->refresh_ms))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,refresh-ms is %u, must be 0, or 100 to 3600000\n",
				     config->refresh_ms);

	return 0;
}

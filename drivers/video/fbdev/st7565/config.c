// SPDX-License-Identifier: GPL-2.0-only
/* The device-tree properties that override a module's settings, and their limits */

#include <linux/device.h>
#include <linux/property.h>

#include "auxdisplay/lcdtext/lcdtext.h"
#include "common/settings.h"
#include "config.h"

/* A property that is a number, with its field and its range */
struct st7565_property {
	const char *name;
	size_t offset;
	u32 min, max;
};

static int st7565_read_numbers(struct device *dev, struct st7565_config *config,
			       const struct st7565_property *properties, size_t count)
{
	const struct st7565_property *property;
	int ret;

	for (property = properties; property < properties + count; property++) {
		ret = lcdtext_read_number(dev, property->name, property->min, property->max,
					  (void *)config + property->offset);
		if (ret)
			return ret;
	}

	return 0;
}

static int st7565_read_picture_properties(struct device *dev, struct st7565_config *config)
{
	const struct st7565_controller *chip = config->controller;
	const struct st7565_property properties[] = {
		{ "sitronix,width", ST7565_FIELD(width), 8, chip->columns },
		{ "sitronix,height", ST7565_FIELD(height), chip->min_height, ST7565_LINES },
		{ "sitronix,column-offset", ST7565_FIELD(column_offset), 0, chip->columns - 8 },
		{ "sitronix,start-line", ST7565_FIELD(start_line), 0, ST7565_LINES - 1 },
		{ "sitronix,segment-reverse", ST7565_FIELD(segment_reverse), 0, 1 },
		{ "sitronix,common-reverse", ST7565_FIELD(common_reverse), 0, 1 },
		{ "sitronix,contrast", ST7565_FIELD(contrast), 0, chip->max_contrast },
		{ "sitronix,inverted", ST7565_FIELD(inverted), 0, 1 },
		/* st7565_check_values() checks these, because their values are not a range. */
		{ "rotation", ST7565_FIELD(rotation), 0, U32_MAX },
		{ "sitronix,bits-per-pixel", ST7565_FIELD(bits_per_pixel), 0, U32_MAX },
	};

	return st7565_read_numbers(dev, config, properties, ARRAY_SIZE(properties));
}

static int st7565_read_lcd_properties(struct device *dev, struct st7565_config *config)
{
	const struct st7565_controller *chip = config->controller;
	static const struct st7565_property properties[] = {
		{ "sitronix,regulator-ratio", ST7565_FIELD(regulator_ratio), 0, 7 },
		{ "sitronix,booster-ratio", ST7565_FIELD(booster_ratio), 2, 6 },
		{ "sitronix,power-control", ST7565_FIELD(power_control), 0, 7 },
		{ "sitronix,dark-dots", ST7565_FIELD(dark_dots), 0, 1 },
		{ "sitronix,bias", ST7565_FIELD(bias), 0, U32_MAX },
	};
	int ret;

	/* With a 3.3 V supply, a higher ratio would exceed the absolute maximum of VOUT. */
	config->booster_ratio = 4;

	ret = st7565_read_numbers(dev, config, properties, ARRAY_SIZE(properties));
	if (ret)
		return ret;

	if (config->bias != 7 && config->bias != 9)
		return dev_err_probe(dev, -EINVAL, "sitronix,bias is %u, must be 7 or 9\n",
				     config->bias);
	if (config->booster_ratio > chip->max_booster_ratio)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,booster-ratio is %u, must be 2 to %u on an %s\n",
				     config->booster_ratio, chip->max_booster_ratio, chip->name);

	return 0;
}

/* Make the checks that a simple range cannot express. */
static int st7565_check_values(struct device *dev, const struct st7565_config *config)
{
	u32 depth = config->bits_per_pixel;
	u32 columns = config->controller->columns;

	if (config->rotation % 90 || config->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, must be 0, 90, 180 or 270\n",
				     config->rotation);
	if (depth != 1 && depth != 8 && depth != 16 && depth != 32)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bits-per-pixel is %u, must be 1, 8, 16 or 32\n",
				     depth);

	if (config->column_offset + config->width > columns)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,column-offset is %u, must be 0 to %u when sitronix,width is %u\n",
				     config->column_offset, columns - config->width, config->width);

	return 0;
}

/* Return V0 at this contrast, in hundredths of a volt. */
static u32 st7565_v0(const struct st7565_config *config, u32 contrast)
{
	const struct st7565_regulator *regulator = config->controller->regulator;

	return DIV_ROUND_CLOSEST(regulator->ratio[config->regulator_ratio] *
				 regulator->reference * (99 + contrast),
				 162 * 100);
}

/* Return the highest contrast that keeps V0 within the controller's limit. */
u32 st7565_max_contrast(const struct st7565_config *config)
{
	u32 contrast = config->controller->max_contrast;

	/* An OLED has no V0. Without the regulator, the contrast has no effect on it. */
	if (!(config->power_control & ST7565_POWER_REGULATOR))
		return contrast;

	while (contrast && st7565_v0(config, contrast) > config->controller->regulator->limit)
		contrast--;

	return contrast;
}

/* Warn if V0 is above the limit. It is no error: a module's own resistors may lower V0. */
void st7565_check_v0(struct device *dev, const struct st7565_config *config)
{
	u32 limit, v0;

	if (config->contrast <= st7565_max_contrast(config))
		return;

	limit = config->controller->regulator->limit;
	v0 = st7565_v0(config, config->contrast);
	dev_warn_ratelimited(dev,
			     "V0 is %u.%02u V, above the controller's limit of %u.%02u V: lower the contrast or sitronix,regulator-ratio\n",
			     v0 / 100, v0 % 100, limit / 100, limit % 100);
}

/* Fill @config with the module's defaults and the node's properties. Errors are logged. */
int st7565_config_read(struct device *dev, struct st7565_config *config)
{
	const struct st7565_config *module = device_get_match_data(dev);
	struct fwnode_handle *timing;
	int ret;

	if (!module)
		return dev_err_probe(dev, -ENODEV, "no known compatible\n");

	/* Leave fbtft's nodes to it. Its "UltraChip,uc1701" matches ours, since case is ignored. */
	if (module->controller == &uc1701_controller && device_property_present(dev, "buswidth"))
		return -ENODEV;

	/* Leave st7571-spi's nodes to it. It also has "sitronix,st7567", and needs this child. */
	timing = device_get_named_child_node(dev, "panel-timing");
	if (timing) {
		fwnode_handle_put(timing);
		return -ENODEV;
	}

	*config = *module;
	config->bits_per_pixel = 16;
	config->refresh_ms = MONOLCD_DEFAULT_REFRESH_MS;
	config->threshold = 128;
	config->text_device = device_property_present(dev, "sitronix,text-device");
	config->no_console = config->text_device ||
			     device_property_present(dev, "sitronix,no-console");

	ret = st7565_read_picture_properties(dev, config);
	if (ret)
		return ret;

	if (!config->controller->oled) {
		ret = st7565_read_lcd_properties(dev, config);
		if (ret)
			return ret;
	}

	ret = monolcd_read_refresh_ms(dev, &config->refresh_ms);
	if (ret)
		return ret;

	ret = lcdtext_read_shutdown(dev, &config->shutdown);
	if (ret)
		return ret;

	ret = st7565_check_values(dev, config);
	if (ret)
		return ret;

	st7565_check_v0(dev, config);

	return 0;
}

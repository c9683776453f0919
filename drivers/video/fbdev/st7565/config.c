// SPDX-License-Identifier: GPL-2.0-only
/* The settings of the known modules, and the device-tree properties that override them */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "auxdisplay/lcdtext/lcdtext.h"
#include "common/settings.h"
#include "config.h"

#define ST7565_POWER_NO_BOOSTER	(ST7565_POWER_REGULATOR | ST7565_POWER_FOLLOWER)
#define ST7565_POWER_INTERNAL	(ST7565_POWER_BOOSTER | ST7565_POWER_NO_BOOSTER)

/**
 * struct st7565_regulator - how a controller makes its drive voltage V0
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

static const struct st7565_config ge_o12864a1 = {
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 9, .regulator_ratio = 5, .contrast = 34,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config dogm128 = {
	.width = 128, .height = 64, .segment_reverse = 1,
	.bias = 9, .regulator_ratio = 7, .contrast = 24,
	.power_control = ST7565_POWER_INTERNAL,
};

/* The published settings are for an external 12 V on VOUT. */
static const struct st7565_config dogl128 = {
	.width = 128, .height = 64, .common_reverse = 1, .column_offset = 4,
	.bias = 9, .regulator_ratio = 7, .contrast = 22,
	.power_control = ST7565_POWER_NO_BOOSTER,
};

static const struct st7565_config dogm132 = {
	.width = 132, .height = 32, .segment_reverse = 1,
	.bias = 9, .regulator_ratio = 3, .contrast = 31,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config nhd_c12832 = {
	.width = 128, .height = 32, .segment_reverse = 1, .column_offset = 4,
	.bias = 9, .regulator_ratio = 3, .contrast = 10,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config nhd_c12864 = {
	.width = 128, .height = 64, .segment_reverse = 1, .column_offset = 4,
	.bias = 9, .regulator_ratio = 5, .contrast = 42,
	.power_control = ST7565_POWER_INTERNAL,
};

/* Two sets of settings are published. Users report a dark background with the other. */
static const struct st7565_config erc12864 = {
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 9, .regulator_ratio = 7, .contrast = 5,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config gmg12864_06d = {
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 9, .regulator_ratio = 7, .contrast = 18,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config lm6059 = {
	.width = 128, .height = 64, .common_reverse = 1, .column_offset = 1,
	.start_line = 32,
	.bias = 7, .regulator_ratio = 6, .contrast = 24,
	.power_control = ST7565_POWER_INTERNAL, .staged_power = true,
};

static const struct st7565_config gfx_hat = {
	.chip = ST7565_CHIP_ST7567,
	.width = 128, .height = 64, .common_reverse = 1, .dark_dots = 1,
	.bias = 7, .regulator_ratio = 3, .contrast = 58,
	.power_control = ST7565_POWER_INTERNAL,
};

/* Any other ST7567 gets the GFX HAT's settings, but its dots may be light. */
static const struct st7565_config st7567 = {
	.chip = ST7565_CHIP_ST7567,
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 7, .regulator_ratio = 3, .contrast = 58,
	.power_control = ST7565_POWER_INTERNAL,
};

/* Three contrast values are published. This is the middle one. */
static const struct st7565_config dogs102 = {
	.chip = ST7565_CHIP_UC1701,
	.width = 102, .height = 64, .segment_reverse = 1,
	.bias = 9, .regulator_ratio = 7, .contrast = 14,
	.power_control = ST7565_POWER_INTERNAL,
};

static const struct st7565_config mini12864 = {
	.chip = ST7565_CHIP_UC1701,
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 9, .regulator_ratio = 3, .contrast = 40,
	.power_control = ST7565_POWER_INTERNAL,
};

/* The four-pin I2C module. Two published settings give about 8.8 V; this has the lower ratio. */
static const struct st7565_config st7567s = {
	.chip = ST7565_CHIP_ST7567,
	.width = 128, .height = 64, .common_reverse = 1,
	.bias = 9, .regulator_ratio = 3, .contrast = 50,
	.power_control = ST7565_POWER_INTERNAL, .staged_power = true,
};

const struct of_device_id st7565_i2c_of_match[] = {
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
	{ .compatible = "newhaven,nhd-c12832", .data = &nhd_c12832 },
	{ .compatible = "newhaven,nhd-c12864", .data = &nhd_c12864 },
	{ .compatible = "pimoroni,gfx-hat", .data = &gfx_hat },
	{ .compatible = "sitronix,st7565p", .data = &ge_o12864a1 },
	{ .compatible = "sitronix,st7565r", .data = &ge_o12864a1 },
	{ .compatible = "sitronix,st7567", .data = &st7567 },
	{ .compatible = "ultrachip,uc1701", .data = &mini12864 },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);

/* The properties that are numbers, with the field and the range of each */
static const struct st7565_property {
	const char *name;
	size_t offset;
	u32 min, max;
} st7565_properties[] = {
	{ "sitronix,width", ST7565_FIELD(width), 8, ST7565_COLUMNS },
	{ "sitronix,height", ST7565_FIELD(height), 8, ST7565_LINES },
	{ "sitronix,column-offset", ST7565_FIELD(column_offset), 0, ST7565_COLUMNS - 8 },
	{ "sitronix,start-line", ST7565_FIELD(start_line), 0, ST7565_LINES - 1 },
	{ "sitronix,segment-reverse", ST7565_FIELD(segment_reverse), 0, 1 },
	{ "sitronix,common-reverse", ST7565_FIELD(common_reverse), 0, 1 },
	{ "sitronix,regulator-ratio", ST7565_FIELD(regulator_ratio), 0, 7 },
	{ "sitronix,booster-ratio", ST7565_FIELD(booster_ratio), 2, 6 },
	{ "sitronix,power-control", ST7565_FIELD(power_control), 0, 7 },
	{ "sitronix,contrast", ST7565_FIELD(contrast), 0, ST7565_CONTRAST_MAX },
	{ "sitronix,inverted", ST7565_FIELD(inverted), 0, 1 },
	{ "sitronix,dark-dots", ST7565_FIELD(dark_dots), 0, 1 },
	/* st7565_check_values() checks these, because their values are not a range. */
	{ "sitronix,bias", ST7565_FIELD(bias), 0, U32_MAX },
	{ "rotation", ST7565_FIELD(rotation), 0, U32_MAX },
	{ "sitronix,bits-per-pixel", ST7565_FIELD(bits_per_pixel), 0, U32_MAX },
};

/* Make the checks that a simple range cannot express. */
static int st7565_check_values(struct device *dev, const struct st7565_config *config)
{
	u32 depth = config->bits_per_pixel;

	if (config->bias != 7 && config->bias != 9)
		return dev_err_probe(dev, -EINVAL, "sitronix,bias is %u, must be 7 or 9\n",
				     config->bias);
	if (config->rotation % 90 || config->rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, must be 0, 90, 180 or 270\n",
				     config->rotation);
	if (depth != 1 && depth != 8 && depth != 16 && depth != 32)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bits-per-pixel is %u, must be 1, 8, 16 or 32\n",
				     depth);

	if (config->column_offset + config->width > ST7565_COLUMNS)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,column-offset is %u, must be 0 to %u when sitronix,width is %u\n",
				     config->column_offset,
				     ST7565_COLUMNS - config->width,
				     config->width);

	if (config->chip == ST7565_CHIP_ST7567 && config->booster_ratio > 5)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,booster-ratio is %u, must be 2 to 5 on an ST7567\n",
				     config->booster_ratio);

	return 0;
}

static const struct st7565_regulator *st7565_regulator_of(const struct st7565_config *config)
{
	return config->chip == ST7565_CHIP_UC1701 ? &uc1701_regulator : &st7565_regulator;
}

/* Return V0 at this contrast, in hundredths of a volt. */
static u32 st7565_v0(const struct st7565_config *config, u32 contrast)
{
	const struct st7565_regulator *regulator = st7565_regulator_of(config);

	return DIV_ROUND_CLOSEST(regulator->ratio[config->regulator_ratio] *
				 regulator->reference * (99 + contrast),
				 162 * 100);
}

/* Return the highest contrast that keeps V0 within the controller's limit. */
u32 st7565_max_contrast(const struct st7565_config *config)
{
	u32 contrast = ST7565_CONTRAST_MAX;

	/* Without the regulator, V0 comes from outside and the contrast has no effect. */
	if (!(config->power_control & ST7565_POWER_REGULATOR))
		return contrast;

	while (contrast && st7565_v0(config, contrast) > st7565_regulator_of(config)->limit)
		contrast--;

	return contrast;
}

/* Warn if V0 is above the limit. It is no error: a module's own resistors may lower V0. */
void st7565_check_v0(struct device *dev, const struct st7565_config *config)
{
	u32 limit = st7565_regulator_of(config)->limit;
	u32 v0 = st7565_v0(config, config->contrast);

	if (config->contrast > st7565_max_contrast(config))
		dev_warn_ratelimited(dev,
				     "V0 is %u.%02u V, above the controller's limit of %u.%02u V: lower the contrast or sitronix,regulator-ratio\n",
				     v0 / 100, v0 % 100, limit / 100, limit % 100);
}

/* Fill @config with the module's defaults and the node's properties. Errors are logged. */
int st7565_config_read(struct device *dev, struct st7565_config *config)
{
	const struct st7565_config *module = device_get_match_data(dev);
	struct fwnode_handle *timing;
	int i, ret;

	if (!module)
		return dev_err_probe(dev, -ENODEV, "no known compatible\n");

	/* Leave fbtft's nodes to it. Its "UltraChip,uc1701" matches ours, since case is ignored. */
	if (module->chip == ST7565_CHIP_UC1701 && device_property_present(dev, "buswidth"))
		return -ENODEV;

	/* Leave st7571-spi's nodes to it. It also has "sitronix,st7567", and needs this child. */
	timing = device_get_named_child_node(dev, "panel-timing");
	if (timing) {
		fwnode_handle_put(timing);
		return -ENODEV;
	}

	*config = *module;
	/* With a 3.3 V supply, a higher ratio would exceed the absolute maximum of VOUT. */
	config->booster_ratio = 4;
	config->bits_per_pixel = 16;
	config->refresh_ms = MONOLCD_DEFAULT_REFRESH_MS;
	config->threshold = 128;
	config->text_device = device_property_present(dev, "sitronix,text-device");
	config->no_console = config->text_device ||
			     device_property_present(dev, "sitronix,no-console");

	for (i = 0; i < ARRAY_SIZE(st7565_properties); i++) {
		const struct st7565_property *property = &st7565_properties[i];

		ret = lcdtext_read_number(dev, property->name, property->min, property->max,
					  (void *)config + property->offset);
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

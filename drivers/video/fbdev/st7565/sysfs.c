// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's sysfs attributes. The driver core removes them, and waits for any that is in
 * use, before it releases the device's resources.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "auxdisplay/lcdtext/lcdtext.h"
#include "common/settings.h"
#include "panel.h"
#include "sysfs.h"

/**
 * struct st7565_number - an attribute that is a number in struct st7565_config
 * @attr: the attribute
 * @offset: where the number is in the structure
 * @max: its highest value
 * @valid: an optional further check of a new value
 */
struct st7565_number {
	struct device_attribute attr;
	size_t offset;
	u32 max;
	bool (*valid)(const struct st7565_config *config, u32 value);
};

static u32 *st7565_field(struct device *dev, const struct st7565_number *number)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return (void *)&panel->config + number->offset;
}

static ssize_t st7565_number_show(struct device *dev,
				  struct device_attribute *attr, char *buf)
{
	u32 *field = st7565_field(dev, container_of(attr, struct st7565_number, attr));

	return sysfs_emit(buf, "%u\n", READ_ONCE(*field));
}

static ssize_t st7565_number_store(struct device *dev,
				   struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct st7565_number *number = container_of(attr, struct st7565_number, attr);
	struct st7565_panel *panel = dev_get_drvdata(dev);
	u32 value;
	int ret;

	if (kstrtou32(buf, 10, &value) || value > number->max)
		return -EINVAL;
	if (number->valid && !number->valid(&panel->config, value))
		return -EINVAL;

	ret = st7565_panel_set_config(panel, st7565_field(dev, number), value);
	if (ret)
		return ret;

	return count;
}

#define ST7565_NUMBER(name, field, highest, check)					\
	struct st7565_number st7565_attr_##name = {					\
		.attr = __ATTR(name, 0644, st7565_number_show, st7565_number_store),	\
		.offset = ST7565_FIELD(field),						\
		.max = (highest),							\
		.valid = (check),							\
	}

static bool st7565_valid_contrast(const struct st7565_config *config, u32 value)
{
	return value <= config->controller->max_contrast;
}

static bool st7565_valid_refresh_ms(const struct st7565_config *config, u32 value)
{
	return monolcd_valid_refresh_ms(value);
}

static ST7565_NUMBER(contrast, contrast, U8_MAX, st7565_valid_contrast);
static ST7565_NUMBER(invert, inverted, 1, NULL);
static ST7565_NUMBER(threshold, threshold, U8_MAX, NULL);
static ST7565_NUMBER(refresh_ms, refresh_ms, U32_MAX, st7565_valid_refresh_ms);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", st7565_max_contrast(&panel->config));
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t dark_dots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", panel->config.dark_dots);
}
static DEVICE_ATTR_RO(dark_dots);

static ssize_t technology_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->config.controller->oled ? "oled" : "lcd");
}
static DEVICE_ATTR_RO(technology);

static const char * const st7565_dither_names[] = { "none", "ordered" };

static ssize_t dither_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n",
			  st7565_dither_names[READ_ONCE(panel->config.dither)]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	int value = sysfs_match_string(st7565_dither_names, buf);
	int ret;

	if (value < 0)
		return value;

	ret = st7565_panel_set_config(panel, &panel->config.dither, value);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t light_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", !READ_ONCE(panel->light_off));
}

static ssize_t light_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	bool on;
	int ret;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	ret = st7565_panel_set_light(dev_get_drvdata(dev), on);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(light);

static struct monolcd_shutdown_attribute st7565_attr_shutdown =
	MONOLCD_SHUTDOWN_ATTR(offsetof(struct st7565_panel, config.shutdown));

static struct attribute *st7565_attrs[] = {
	&st7565_attr_shutdown.dev_attr.attr,
	&st7565_attr_contrast.attr.attr,
	&st7565_attr_invert.attr.attr,
	&st7565_attr_threshold.attr.attr,
	&st7565_attr_refresh_ms.attr.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_dark_dots.attr,
	&dev_attr_technology.attr,
	&dev_attr_dither.attr,
	&dev_attr_light.attr,
	NULL
};

/* A text device owns the light, and lcdtext_group has an attribute of that name. */
static umode_t st7565_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7565_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_light.attr && panel->config.text_device ? 0 : attr->mode;
}

static const struct attribute_group st7565_group = {
	.is_visible = st7565_attr_is_visible,
	.attrs = st7565_attrs,
};

const struct attribute_group *st7565_groups[] = {
	&st7565_group,
	&lcdtext_group,
	NULL
};

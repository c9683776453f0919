// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device's attributes. A store returns once the glass shows the change. If
 * the bus fails, the store says so, and the value is used when the bus is back.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "display.h"
#include "sysfs.h"

static struct st7066_config *config_of(struct device *dev)
{
	struct st7066_display *display = dev_get_drvdata(dev);

	return &display->config;
}

/* Set a field of the configuration. */
static int set(struct device *dev, u32 *field, u32 value)
{
	struct st7066_display *display = dev_get_drvdata(dev);

	WRITE_ONCE(*field, value);

	return lcdtext_redraw(display->text);
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(config_of(dev)->settings.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > st7066_contrast_max(config_of(dev)))
		return -EINVAL;

	return set(dev, &config_of(dev)->settings.contrast, value) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(config_of(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	u32 value;

	if (kstrtou32(buf, 10, &value) || !st7066_valid_refresh_ms(value))
		return -EINVAL;

	return set(dev, &config_of(dev)->refresh_ms, value) ?: count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcdtext_shutdown_names[READ_ONCE(config_of(dev)->shutdown)]);
}

static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int value = sysfs_match_string(lcdtext_shutdown_names, buf);

	if (value < 0)
		return value;

	WRITE_ONCE(config_of(dev)->shutdown, value);

	return count;
}
static DEVICE_ATTR_RW(shutdown);

static struct attribute *st7066_attrs[] = {
	&dev_attr_shutdown.attr,
	&dev_attr_contrast.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t st7066_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066_display *display = dev_get_drvdata(kobj_to_dev(kobj));
	bool has_contrast = display->power.contrast || display->config.controller->contrast_max;

	return attr != &dev_attr_contrast.attr || has_contrast ? attr->mode : 0;
}

static const struct attribute_group st7066_group = {
	.attrs = st7066_attrs,
	.is_visible = st7066_is_visible,
};

const struct attribute_group *st7066_groups[] = { &lcdtext_group, &st7066_group, NULL };

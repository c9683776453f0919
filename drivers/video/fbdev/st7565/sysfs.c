// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device's attributes. The driver core removes them, and waits for those in
 * use, before it releases anything of ours.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "auxdisplay/lcdtext/lcdtext.h"
#include "panel.h"
#include "sysfs.h"

/* An attribute that is a number in the panel's config. */
struct st7565_number {
	struct device_attribute attr;
	size_t offset;
	u32 max;
	bool (*valid)(u32 value);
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
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > number->max ||
	    (number->valid && !number->valid(value)))
		return -EINVAL;

	return st7565_panel_set(dev_get_drvdata(dev), st7565_field(dev, number),
				value) ?: count;
}

#define ST7565_NUMBER(name, field, ...)					\
	struct st7565_number st7565_attr_##name = {			\
		__ATTR(name, 0644, st7565_number_show, st7565_number_store), \
		ST7565_FIELD(field), __VA_ARGS__			\
	}

static ST7565_NUMBER(contrast, contrast, ST7565_CONTRAST_MAX);
static ST7565_NUMBER(invert, inverted, 1);
static ST7565_NUMBER(threshold, threshold, U8_MAX);
static ST7565_NUMBER(refresh_ms, refresh_ms, U32_MAX, st7565_valid_refresh_ms);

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

	if (value < 0)
		return value;

	return st7565_panel_set(panel, &panel->config.dither, value) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", lcdtext_shutdown_names[READ_ONCE(panel->config.shutdown)]);
}

static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	int value = sysfs_match_string(lcdtext_shutdown_names, buf);

	if (value < 0)
		return value;

	WRITE_ONCE(panel->config.shutdown, value);

	return count;
}
static DEVICE_ATTR_RW(shutdown);

static struct attribute *st7565_attrs[] = {
	&dev_attr_shutdown.attr,
	&st7565_attr_contrast.attr.attr,
	&st7565_attr_invert.attr.attr,
	&st7565_attr_threshold.attr.attr,
	&st7565_attr_refresh_ms.attr.attr,
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group st7565_group = {
	.attrs = st7565_attrs,
};

const struct attribute_group *st7565_groups[] = {
	&st7565_group,
	&lcdtext_group,
	NULL
};

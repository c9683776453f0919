// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device's attributes. A store returns once the glass shows the change. If
 * the bus fails, the store says so, and the value is sent when the bus is back.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "panel.h"
#include "sysfs.h"

static const char * const st7565_dither_names[] = { "none", "ordered" };

static int st7565_set(struct st7565_panel *panel, u32 *field, u32 value)
{
	int ret;

	mutex_lock(&panel->lock);
	WRITE_ONCE(*field, value);
	ret = st7565_panel_reconfigure(panel);
	mutex_unlock(&panel->lock);

	return ret;
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->config.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > ST7565_CONTRAST_MAX)
		return -EINVAL;

	return st7565_set(panel, &panel->config.contrast, value) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->config.inverted));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > 1)
		return -EINVAL;

	return st7565_set(panel, &panel->config.inverted, value) ?: count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->config.threshold));
}

static ssize_t threshold_store(struct device *dev,
			       struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > U8_MAX)
		return -EINVAL;

	return st7565_set(panel, &panel->config.threshold, value) ?: count;
}
static DEVICE_ATTR_RW(threshold);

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

	return st7565_set(panel, &panel->config.dither, value) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t refresh_ms_show(struct device *dev,
			       struct device_attribute *attr, char *buf)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->config.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev,
				struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || !st7565_valid_refresh_ms(value))
		return -EINVAL;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->config.refresh_ms, value);
	st7565_panel_schedule_repair(panel);
	mutex_unlock(&panel->lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *st7565_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_invert.attr,
	&dev_attr_threshold.attr,
	&dev_attr_dither.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static const struct attribute_group st7565_group = {
	.attrs = st7565_attrs,
};

const struct attribute_group *st7565_groups[] = {
	&st7565_group,
	NULL
};

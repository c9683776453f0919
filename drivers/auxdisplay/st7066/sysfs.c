// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device's attributes. A store returns once the glass shows the change. If
 * the bus fails, the store says so, and the value is used when the bus is back.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "display.h"
#include "sysfs.h"

static const char * const mode_names[] = { "text", "raw" };

static struct st7066_config *config_of(struct device *dev)
{
	struct st7066_display *display = dev_get_drvdata(dev);

	return &display->config;
}

/* Set a field of the configuration. */
static int set(struct device *dev, u32 *field, u32 value)
{
	struct st7066_display *display = dev_get_drvdata(dev);
	unsigned long change;

	mutex_lock(&display->lock);
	WRITE_ONCE(*field, value);
	change = st7066_display_commit(display);
	mutex_unlock(&display->lock);

	return st7066_display_wait(display, change);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", config_of(dev)->geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", config_of(dev)->geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", st7066_rom_names[READ_ONCE(config_of(dev)->rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	int rom = sysfs_match_string(st7066_rom_names, buf);

	if (rom < 0)
		return -EINVAL;

	return set(dev, &config_of(dev)->rom, rom) ?: count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mode_names[READ_ONCE(config_of(dev)->raw)]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int raw = sysfs_match_string(mode_names, buf);

	if (raw < 0)
		return -EINVAL;

	return set(dev, &config_of(dev)->raw, raw) ?: count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(config_of(dev)->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 value;

	if (kstrtou32(buf, 10, &value) || value > ST7066_CONTRAST_MAX)
		return -EINVAL;

	return set(dev, &config_of(dev)->contrast, value) ?: count;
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

static struct attribute *st7066_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_rom.attr,
	&dev_attr_mode.attr,
	&dev_attr_contrast.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t st7066_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	return attr != &dev_attr_contrast.attr || display->power.contrast ? attr->mode : 0;
}

static const struct attribute_group st7066_group = {
	.attrs = st7066_attrs,
	.is_visible = st7066_is_visible,
};

const struct attribute_group *st7066_groups[] = { &st7066_group, NULL };

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs attributes of a text device. They are described in
 * Documentation/ABI/testing/sysfs-class-misc-lcd; "rom" is in sysfs-driver-st7066.
 *
 * Drivers list them in their dev_groups. So at unbinding, the driver core removes
 * them and waits for their users before it releases the text device.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>

#include "config.h"
#include "display.h"

static const char * const mode_names[] = {
	[LCDTEXT_UTF8] = "text",
	[LCDTEXT_RAW] = "raw",
	[LCDTEXT_LATIN1] = "latin1",
};

/* Wait until the display shows a new setting. Return what the store function should. */
static ssize_t lcdtext_finish_store(struct lcdtext *text, size_t count)
{
	int ret = lcdtext_redraw(text);

	if (ret)
		return ret;

	return count;
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdtext_of(dev)->stack.shared.screen.geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdtext_of(dev)->stack.shared.screen.geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t light_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdtext *text = lcdtext_of(dev);
	bool on;

	mutex_lock(&text->lock);
	on = lcdtext_stack_light(&text->stack);
	mutex_unlock(&text->lock);

	return sysfs_emit(buf, "%d\n", on);
}
static DEVICE_ATTR_RO(light);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mode_names[READ_ONCE(lcdtext_of(dev)->mode)]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct lcdtext *text = lcdtext_of(dev);
	int mode = sysfs_match_string(mode_names, buf);

	if (mode < 0)
		return -EINVAL;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->mode, mode);
	mutex_unlock(&text->lock);

	return lcdtext_finish_store(text, count);
}
static DEVICE_ATTR_RW(mode);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 rom = READ_ONCE(lcdtext_of(dev)->stack.shared.rom);

	return sysfs_emit(buf, "%s\n", lcdtext_rom_names[rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct lcdtext *text = lcdtext_of(dev);
	int rom = sysfs_match_string(lcdtext_rom_names, buf);

	if (rom < 0)
		return -EINVAL;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->stack.shared.rom, rom);
	mutex_unlock(&text->lock);

	return lcdtext_finish_store(text, count);
}
static DEVICE_ATTR_RW(rom);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdtext *text = lcdtext_of(dev);
	enum lcdtext_overflow overflow;

	mutex_lock(&text->lock);
	overflow = lcdtext_stack_overflow(&text->stack);
	mutex_unlock(&text->lock);

	return sysfs_emit(buf, "%s\n", lcdtext_overflow_names[overflow]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct lcdtext *text = lcdtext_of(dev);
	int overflow = sysfs_match_string(lcdtext_overflow_names, buf);
	int ret;

	if (overflow < 0)
		return -EINVAL;

	mutex_lock(&text->lock);
	ret = lcdtext_stack_set_overflow(&text->stack, overflow);
	mutex_unlock(&text->lock);
	if (ret)
		return ret;

	return lcdtext_finish_store(text, count);
}
static DEVICE_ATTR_RW(overflow);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdtext *text = lcdtext_of(dev);
	u32 step_ms;

	mutex_lock(&text->lock);
	step_ms = text->stack.shared.step_ms;
	mutex_unlock(&text->lock);

	return sysfs_emit(buf, "%u\n", step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lcdtext *text = lcdtext_of(dev);
	u32 value;

	if (kstrtou32(buf, 10, &value) || value < LCDTEXT_MIN_STEP_MS ||
	    value > LCDTEXT_MAX_STEP_MS)
		return -EINVAL;

	mutex_lock(&text->lock);
	lcdtext_composer_set_step(&text->stack.shared, value, ktime_get());
	mutex_unlock(&text->lock);

	return lcdtext_finish_store(text, count);
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *lcdtext_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_light.attr,
	&dev_attr_mode.attr,
	&dev_attr_rom.attr,
	&dev_attr_overflow.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static umode_t lcdtext_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct lcdtext *text = lcdtext_of(kobj_to_dev(kobj));

	if (!text)
		return 0;
	if (attr == &dev_attr_rom.attr && text->stack.shared.screen.geometry.graphic)
		return 0;

	return attr->mode;
}

const struct attribute_group lcdtext_group = {
	.attrs = lcdtext_attrs,
	.is_visible = lcdtext_is_visible,
};
EXPORT_SYMBOL_NS_GPL(lcdtext_group, LCDTEXT_NAMESPACE);

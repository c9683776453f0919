// SPDX-License-Identifier: GPL-2.0-only
/* Reading a node's properties, for the core and its drivers */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include "lcdtext.h"

/**
 * lcdtext_read_number() - read a property of one cell, and check its range
 * @dev: the device
 * @name: the property
 * @min: its least value
 * @max: its greatest
 * @value: holds the default; one out of range makes the property required
 *
 * Return: 0, or an error that has been logged.
 */
int lcdtext_read_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	bool present = device_property_present(dev, name);

	if (present && (device_property_count_u32(dev, name) != 1 ||
			device_property_read_u32(dev, name, value)))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, %u to %u\n",
				     name, min, max);
	if (*value >= min && *value <= max)
		return 0;
	if (!present)
		return dev_err_probe(dev, -EINVAL, "%s is missing, must be %u to %u\n",
				     name, min, max);

	return dev_err_probe(dev, -EINVAL, "%s is %u, must be %u to %u\n",
			     name, *value, min, max);
}
EXPORT_SYMBOL_GPL(lcdtext_read_number);

const char * const lcdtext_shutdown_names[] = {
	[LCDTEXT_SHUTDOWN_MESSAGE] = "message",
	[LCDTEXT_SHUTDOWN_KEEP] = "keep",
};
EXPORT_SYMBOL_GPL(lcdtext_shutdown_names);

/**
 * lcdtext_read_shutdown() - read what is to become of a display as the system stops
 * @dev: the device
 * @shutdown: gets an enum lcdtext_shutdown, if the node has one
 *
 * Return: 0, or an error that has been logged.
 */
int lcdtext_read_shutdown(struct device *dev, u32 *shutdown)
{
	const char *name;
	int ret;

	if (!device_property_present(dev, "sitronix,shutdown"))
		return 0;

	ret = device_property_read_string(dev, "sitronix,shutdown", &name) ?:
	      match_string(lcdtext_shutdown_names, ARRAY_SIZE(lcdtext_shutdown_names), name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,shutdown must be \"message\" or \"keep\"\n");
	*shutdown = ret;

	return 0;
}
EXPORT_SYMBOL_GPL(lcdtext_read_shutdown);

// SPDX-License-Identifier: GPL-2.0-only
/* Reading a node's properties, for the core and its drivers */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include "lcdtext.h"
#include "property.h"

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

/* If the node has @name, @value gets its index in @choices, or the log gets @spelled. */
int lcdtext_read_choice(struct device *dev, const char *name, const char * const *choices,
			size_t count, const char *spelled, u32 *value)
{
	const char *choice;
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = device_property_read_string(dev, name, &choice) ?:
	      match_string(choices, count, choice);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, spelled);
	*value = ret;

	return 0;
}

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
	return lcdtext_read_choice(dev, "sitronix,shutdown", lcdtext_shutdown_names,
				   ARRAY_SIZE(lcdtext_shutdown_names),
				   "\"message\" or \"keep\"", shutdown);
}
EXPORT_SYMBOL_GPL(lcdtext_read_shutdown);

// SPDX-License-Identifier: GPL-2.0-only
/* Helpers that read and check device properties, for the text core and both drivers */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include "lcdtext.h"

/**
 * lcdtext_read_number() - read a u32 property, and check its range
 * @dev: the device
 * @name: the property
 * @min: the smallest valid value
 * @max: the largest valid value
 * @value: holds the default, and receives the result. A default that is out of
 *	range makes the property required.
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
EXPORT_SYMBOL_NS_GPL(lcdtext_read_number, LCDTEXT_NAMESPACE);

/**
 * lcdtext_read_choice() - read a string property that must be one of a list
 * @dev: the device
 * @name: the property
 * @choices: the valid strings
 * @count: the number of @choices
 * @expected: the valid strings as a phrase, for the error message
 * @index: holds the default, and receives the index into @choices. A default of
 *	@count or more makes the property required.
 *
 * Return: 0, or an error that has been logged.
 */
int lcdtext_read_choice(struct device *dev, const char *name, const char * const *choices,
			size_t count, const char *expected, u32 *index)
{
	const char *choice;
	int ret;

	if (!device_property_present(dev, name) && *index < count)
		return 0;

	ret = device_property_read_string(dev, name, &choice);
	if (!ret)
		ret = match_string(choices, count, choice);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, expected);
	*index = ret;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(lcdtext_read_choice, LCDTEXT_NAMESPACE);

const char * const lcdtext_shutdown_names[] = {
	[LCDTEXT_SHUTDOWN_MESSAGE] = "message",
	[LCDTEXT_SHUTDOWN_KEEP] = "keep",
};
EXPORT_SYMBOL_NS_GPL(lcdtext_shutdown_names, LCDTEXT_NAMESPACE);

/**
 * lcdtext_read_shutdown() - read what the display should do when the system stops
 * @dev: the device
 * @shutdown: holds the default, and receives an enum lcdtext_shutdown
 *
 * Return: 0, or an error that has been logged.
 */
int lcdtext_read_shutdown(struct device *dev, u32 *shutdown)
{
	return lcdtext_read_choice(dev, "sitronix,shutdown", lcdtext_shutdown_names,
				   ARRAY_SIZE(lcdtext_shutdown_names),
				   "\"message\" or \"keep\"", shutdown);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_read_shutdown, LCDTEXT_NAMESPACE);

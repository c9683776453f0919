// SPDX-License-Identifier: GPL-2.0-only
/*
 * The N of /dev/lcdN, which must not depend on who probes first.
 *
 * An alias lcdN fixes it. So does a property, for overlays: they cannot know the
 * path of a bus, and aliases that come at run time are not read.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>
#include <linux/property.h>

#include "lcdtext.h"
#include "number.h"

#define PROPERTY	"sitronix,device-number"
#define MAX_NUMBER	255

static DEFINE_IDA(lcdtext_numbers);

/* Find which numbers are kept for displays, which may not have probed yet. */
static void find_promises(bool *zero, u32 *highest)
{
	struct device_node *node = of_find_node_by_path("lcd0");
	u32 number;

	*zero = of_device_is_available(node);
	of_node_put(node);
	*highest = max(of_alias_get_highest_id("lcd"), 0);

	for_each_node_with_property(node, PROPERTY) {
		if (!of_device_is_available(node) ||
		    of_property_read_u32(node, PROPERTY, &number) || number > MAX_NUMBER)
			continue;
		*zero |= !number;
		*highest = max(*highest, number);
	}
}

static int take_free_number(void)
{
	int number = -ENOSPC;
	u32 highest;
	bool zero;

	find_promises(&zero, &highest);
	if (!zero)
		number = ida_alloc_max(&lcdtext_numbers, 0, GFP_KERNEL);
	if (number == -ENOSPC)
		number = ida_alloc_min(&lcdtext_numbers, highest + 1, GFP_KERNEL);

	return number;
}

static int take_number(struct device *dev)
{
	int ret = of_alias_get_id(dev->of_node, "lcd");
	u32 wanted = ret;

	if (ret < 0 && !device_property_present(dev, PROPERTY))
		return take_free_number();

	if (ret < 0 && lcdtext_read_number(dev, PROPERTY, 0, MAX_NUMBER, &wanted))
		return -EINVAL;

	ret = ida_alloc_range(&lcdtext_numbers, wanted, wanted, GFP_KERNEL);
	if (ret == -ENOSPC)
		return dev_err_probe(dev, -EBUSY, "another display has the number %u\n", wanted);

	return ret;
}

static void free_number(void *number)
{
	ida_free(&lcdtext_numbers, (long)number);
}

/* Return the device's number, or an error. */
int devm_lcdtext_take_number(struct device *dev)
{
	long number = take_number(dev);

	if (number < 0)
		return number;

	return devm_add_action_or_reset(dev, free_number, (void *)number) ?: number;
}

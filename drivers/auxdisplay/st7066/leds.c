// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches a coloured backlight, whose LEDs belong to one of the kernel's LED drivers.
 *
 * The LEDs are suspended while the light is off. The LED core then keeps each brightness,
 * and accepts new ones, so the light comes back in its colour.
 *
 * The usual "leds" property would make the display wait for the LEDs' driver, which a kernel
 * may lack. So sitronix,led-controller names their device, which is looked up for each use.
 */

#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "leds.h"

static int st7066_leds_switch_child(struct device *child, void *data)
{
	struct led_classdev *led = dev_get_drvdata(child);
	const bool *lit = data;
	bool was_lit;

	if (!child->class || strcmp(child->class->name, "leds"))
		return 0;

	mutex_lock(&led->led_access);
	was_lit = !(led->flags & LED_SUSPENDED);
	if (was_lit && !*lit)
		led_classdev_suspend(led);
	else if (!was_lit && *lit)
		led_classdev_resume(led);
	flush_work(&led->set_brightness_work);
	mutex_unlock(&led->led_access);

	return 0;
}

/* Switch all LEDs of @controller, which may be NULL. Nothing is sent if they are right. */
void st7066_leds_switch(struct fwnode_handle *controller, bool lit)
{
	struct device *dev;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !controller)
		return;

	dev = bus_find_device_by_fwnode(&i2c_bus_type, controller) ?:
	      bus_find_device_by_fwnode(&platform_bus_type, controller);
	if (!dev)
		return;

	/* The lock keeps its driver from adding or removing LEDs. */
	device_lock(dev);
	device_for_each_child(dev, &lit, st7066_leds_switch_child);
	device_unlock(dev);
	put_device(dev);
}

/* LEDs that stayed suspended could never be lit again without our driver. */
static void st7066_leds_release(void *controller)
{
	st7066_leds_switch(controller, true);
	fwnode_handle_put(controller);
}

/* Return the node of the display's LED controller, NULL if it has none, or an error pointer. */
struct fwnode_handle *devm_st7066_leds_get(struct device *dev)
{
	struct fwnode_handle *controller;
	int ret;

	controller = fwnode_find_reference(dev_fwnode(dev), "sitronix,led-controller", 0);
	if (IS_ERR(controller))
		return PTR_ERR(controller) == -ENOENT ? NULL : controller;

	ret = devm_add_action_or_reset(dev, st7066_leds_release, controller);
	if (ret)
		return ERR_PTR(ret);

	return controller;
}

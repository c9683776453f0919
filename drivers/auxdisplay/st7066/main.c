// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for character LCD modules with a Sitronix ST7066U, a Hitachi HD44780 or a related
 * controller, on GPIOs or I2C.
 *
 * This file has the probe, suspend and shutdown. Text takes this path:
 *
 *   lcdtext.ko    turns what programs write to /dev/lcdN into a frame of characters
 *   display.c     takes each new frame, in the display's own thread
 *   glyphs.c      gives the characters that the ROM lacks a glyph in CGRAM
 *   image.c       lays the frame out as the controller's RAM should hold it
 *   plan.c        finds the cheapest operations that produce that image
 *   link.c        sends them, through one of the files in wiring/
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>

#include "common/compat.h"
#include "dimmer.h"
#include "display.h"
#include "sysfs.h"

/* Escape sequences for lcdtext */
#define RESET_SCREEN	"\033c"
#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"

/* The messages are the same as the stock hd44780 driver's, because users know them. */
static int st7066_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	struct st7066_display *display = container_of(block, struct st7066_display, reboot);

	if (READ_ONCE(display->config.shutdown) == LCDTEXT_SHUTDOWN_KEEP)
		st7066_display_stop(display, "");
	else if (event == SYS_HALT)
		st7066_display_stop(display, RESET_SCREEN "System Halted." LIGHT_ON);
	else if (event == SYS_POWER_OFF)
		st7066_display_stop(display, RESET_SCREEN "Power off." LIGHT_ON);
	else
		st7066_display_stop(display, RESET_SCREEN "Reloading\nSystem..." LIGHT_ON);

	return NOTIFY_DONE;
}

static void st7066_unbind(void *data)
{
	struct st7066_display *display = data;

	st7066_display_stop(display, RESET_SCREEN LIGHT_OFF);
	st7066_display_power_off(display, true);
}

/* Log that nothing answers. For a backpack, suggest the other address that is common. */
static void st7066_report_absence(struct i2c_client *client, const struct st7066_config *config,
				  int error)
{
	unsigned int usual = 0x27, second = 0x3f;

	if (config->controller->speaks_i2c) {
		dev_warn(&client->dev, "nothing answers at %#x (%pe)\n", client->addr,
			 ERR_PTR(error));
		return;
	}

	if (config->expander == ST7066_MCP23008) {
		usual = 0x20;
		second = 0x27;
	}
	dev_warn(&client->dev, "nothing answers at %#x (%pe); the other usual address is %#x\n",
		 client->addr, ERR_PTR(error), client->addr == usual ? second : usual);
}

static struct st7066_bus *st7066_get_bus(struct device *dev, struct i2c_client *client,
					 const struct st7066_config *config)
{
	if (!client)
		return devm_st7066_gpio(dev, config);
	if (config->controller->speaks_i2c)
		return devm_st7066_native(client, config);
	if (config->expander == ST7066_MCP23008)
		return devm_st7066_mcp23008(client, config);

	return devm_st7066_pcf8574(client, config);
}

/* @client is NULL for a display on GPIOs. */
static int st7066_probe(struct device *dev, struct i2c_client *client)
{
	struct st7066_display *display;
	struct st7066_config config;
	struct st7066_bus *bus;
	int ret;

	ret = st7066_config_read(dev, &config, client);
	if (ret)
		return ret;

	bus = st7066_get_bus(dev, client, &config);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	display = devm_st7066_display_create(dev, bus, &config);
	if (IS_ERR(display))
		return PTR_ERR(display);
	dev_set_drvdata(dev, display);

	ret = devm_add_action_or_reset(dev, st7066_unbind, display);
	if (ret)
		return ret;

	/* An I2C module may be plugged in later, so go on without it, unless it is readable. */
	ret = st7066_display_resume(display);
	if (ret && client)
		st7066_report_absence(client, &config, ret);
	if (ret && (!client || config.readable))
		return dev_err_probe(dev, ret, "the display does not answer\n");

	display->reboot.notifier_call = st7066_reboot;
	ret = devm_register_reboot_notifier(dev, &display->reboot);
	if (ret)
		return ret;

	return devm_lcdtext_register(display->text);
}

static int st7066_platform_probe(struct platform_device *pdev)
{
	return st7066_probe(&pdev->dev, NULL);
}

static int st7066_i2c_probe(struct i2c_client *client)
{
	return st7066_probe(&client->dev, client);
}

static int st7066_suspend(struct device *dev)
{
	st7066_display_suspend(dev_get_drvdata(dev));

	return 0;
}

/* A missing module must not fail the system's resume. The display's thread tries again. */
static int st7066_resume(struct device *dev)
{
	st7066_display_resume(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(st7066_pm_ops, st7066_suspend, st7066_resume);

static struct platform_driver st7066_platform_driver = {
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_of_match,
		.dev_groups = st7066_groups,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.probe = st7066_platform_probe,
};

static struct i2c_driver st7066_i2c_driver = {
	.driver = {
		.name = "st7066",
		.of_match_table = st7066_of_match,
		.dev_groups = st7066_groups,
		.pm = pm_sleep_ptr(&st7066_pm_ops),
	},
	.i2c_probe_member = st7066_i2c_probe,
};

static struct platform_driver * const st7066_platform_drivers[] = {
	&st7066_dimmer_driver,
	&st7066_platform_driver,
};

static int __init st7066_init(void)
{
	int ret = platform_register_drivers(st7066_platform_drivers,
					    ARRAY_SIZE(st7066_platform_drivers));

	if (ret)
		return ret;

	ret = i2c_add_driver(&st7066_i2c_driver);
	if (ret)
		platform_unregister_drivers(st7066_platform_drivers,
					    ARRAY_SIZE(st7066_platform_drivers));

	return ret;
}
module_init(st7066_init);

static void __exit st7066_exit(void)
{
	i2c_del_driver(&st7066_i2c_driver);
	platform_unregister_drivers(st7066_platform_drivers, ARRAY_SIZE(st7066_platform_drivers));
}
module_exit(st7066_exit);

MODULE_DESCRIPTION("Sitronix ST7066U and Hitachi HD44780 character LCD driver");
MODULE_LICENSE("GPL");

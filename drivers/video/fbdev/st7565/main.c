// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frame buffer driver for monochrome panels with a Sitronix ST7565 or a related controller,
 * and for OLEDs with an SSD1306 or SH1106.
 *
 * This file registers a driver for each bus. A picture takes this path:
 *
 *   fbdev.c, console.c    programs and the console change the frame buffer
 *   text.c, cells.c       so does text that is written to /dev/lcdN
 *   stores.c              finds the changes that are made through mmap()
 *   pacer.c               decides when to send the changes
 *   panel.c               runs each update, using the files below
 *   render.c              converts pixels to dots
 *   plan.c                finds the bytes that change the controller's RAM to those dots
 *   lcd.c, oled.c         describe the controllers, and add the commands that differ
 *   bus.c                 sends them through spi.c, gpio.c or i2c.c
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "panel.h"
#include "probe.h"

struct workqueue_struct *st7565_workqueue;

static void st7565_destroy_workqueue(void)
{
	/* Freeing a frame buffer stops its timers, which must not fire while the queue drains. */
	flush_workqueue(st7565_workqueue);
	destroy_workqueue(st7565_workqueue);
}

static int __init st7565_init(void)
{
	int ret;

	st7565_workqueue = alloc_workqueue("st7565fb", WQ_UNBOUND, 0);
	if (!st7565_workqueue)
		return -ENOMEM;

	ret = spi_register_driver(&st7565_spi_driver);
	if (ret)
		goto err_workqueue;

	ret = platform_driver_register(&st7565_gpio_driver);
	if (ret)
		goto err_spi;

	ret = i2c_add_driver(&st7565_i2c_driver);
	if (ret)
		goto err_platform;

	return 0;

err_platform:
	platform_driver_unregister(&st7565_gpio_driver);
err_spi:
	spi_unregister_driver(&st7565_spi_driver);
err_workqueue:
	st7565_destroy_workqueue();

	return ret;
}
module_init(st7565_init);

static void __exit st7565_exit(void)
{
	i2c_del_driver(&st7565_i2c_driver);
	platform_driver_unregister(&st7565_gpio_driver);
	spi_unregister_driver(&st7565_spi_driver);
	st7565_destroy_workqueue();
}
module_exit(st7565_exit);

MODULE_DESCRIPTION("Frame buffer for ST7565 LCDs and for SSD1306 and SH1106 OLEDs");
MODULE_LICENSE("GPL");

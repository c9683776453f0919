// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frame buffer driver for Sitronix ST7565 monochrome panels on SPI.
 *
 *	fbdev.c, console.c -> pacer.c -> panel.c: render.c -> plan.c -> bus.c
 *	lcdtext.ko -> text.c: cells.c -^
 */

#include <linux/module.h>
#include <linux/spi/spi.h>

#include "fbdev.h"
#include "probe.h"

static int __init st7565_init(void)
{
	return spi_register_driver(&st7565_spi_driver);
}
module_init(st7565_init);

static void __exit st7565_exit(void)
{
	spi_unregister_driver(&st7565_spi_driver);
	st7565_fb_wait_destroyed();
}
module_exit(st7565_exit);

MODULE_DESCRIPTION("Sitronix ST7565 monochrome LCD frame buffer");
MODULE_LICENSE("GPL");

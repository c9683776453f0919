/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_CONSOLE_H
#define ST7565_CONSOLE_H

#include <linux/fb.h>

#include "pacer.h"

/* The number of the console's colours */
#define ST7565_COLORS	16

/* Indices into the pseudo palette. At depth 1 they are also the pixel values. */
#define ST7565_BLACK	0
#define ST7565_WHITE	1

/**
 * struct st7565_console - the kernel's console on a panel; guarded by the console lock
 * @pacer: the frame buffer's pacer, which also leads to its fb_info and its panel
 * @lumas: the brightness of each of the console's colours
 * @opens: how often fbcon has opened the frame buffer
 * @drew: it has drawn since the first of those times
 */
struct st7565_console {
	struct st7565_pacer *pacer;
	u8 lumas[ST7565_COLORS];
	unsigned int opens;
	bool drew;
};

/* The brightness of entry @i of a colour map, whose channels have 16 bits */
static inline u8 st7565_cmap_luma(const struct fb_cmap *cmap, u32 i)
{
	return st7565_luma(cmap->red[i] >> 8, cmap->green[i] >> 8, cmap->blue[i] >> 8);
}

void st7565_console_init(struct st7565_console *console, struct st7565_pacer *pacer);
int st7565_console_open(struct st7565_console *console);
void st7565_console_release(struct st7565_console *console);
void st7565_console_fillrect(struct st7565_console *console, const struct fb_fillrect *rect);
void st7565_console_copyarea(struct st7565_console *console, const struct fb_copyarea *area);
void st7565_console_imageblit(struct st7565_console *console, const struct fb_image *image);

#endif

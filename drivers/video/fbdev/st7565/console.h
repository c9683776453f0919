/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_CONSOLE_H
#define ST7565_CONSOLE_H

#include <linux/fb.h>

int st7565_console_open(struct fb_info *info);
void st7565_console_init(struct fb_info *info);
void st7565_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void st7565_console_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void st7565_console_imageblit(struct fb_info *info, const struct fb_image *image);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_FBDEV_H
#define ST7565_FBDEV_H

#include <linux/kref.h>

#include "common/backlight.h"
#include "console.h"
#include "pacer.h"

/**
 * struct st7565_fb - the driver's part of a frame buffer, in fb_info's par
 * @panel: the panel
 * @pacer: decides when changes are sent
 * @console: the kernel's console
 * @blank_filter: keeps our blanking from switching other displays' backlights
 * @pseudo_palette: the pixel values for ST7565_BLACK and ST7565_WHITE at the current depth
 * @ref: counts the bound device and each open file; a mapping keeps its file open
 * @free_work: frees this and the fb_info after the last of those
 * @unbound: the device is gone, or is being removed
 * @users: the number of open files; guarded by fb_info's lock
 * @yres_virtual_at_open: the mode's yres_virtual when the first of those files was opened
 * @panned: the picture has been panned since then
 *
 * This is a separate allocation, because framebuffer_alloc() aligns par only to a long, and
 * @panel.damage needs eight bytes on 32-bit processors too.
 */
struct st7565_fb {
	struct st7565_panel panel;
	struct st7565_pacer pacer;
	struct st7565_console console;
	struct fb_blank_filter blank_filter;
	u32 pseudo_palette[ST7565_COLORS];
	struct kref ref;
	struct work_struct free_work;
	bool unbound;

	unsigned int users;
	u32 yres_virtual_at_open;
	bool panned;
};

struct st7565_panel *devm_st7565_fb_create(struct device *dev,
					   const struct st7565_config *config);
int st7565_fb_register(struct st7565_panel *panel);

#endif

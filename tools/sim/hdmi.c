// SPDX-License-Identifier: GPL-2.0-only
/* A frame buffer that shows nowhere. It takes fb0, as HDMI does on a Pi. */

#include <linux/fb.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define WIDTH	320
#define HEIGHT	200

static const struct fb_ops ops = {
	__FB_DEFAULT_SYSMEM_OPS_RDWR,
	__FB_DEFAULT_SYSMEM_OPS_DRAW,
};

static int probe(struct platform_device *pdev)
{
	struct fb_info *info = framebuffer_alloc(0, &pdev->dev);
	static u32 palette[16];

	if (!info)
		return -ENOMEM;

	info->fix = (struct fb_fix_screeninfo) {
		.id = "hdmi",
		.smem_len = WIDTH * HEIGHT * 2,
		.visual = FB_VISUAL_TRUECOLOR,
		.line_length = WIDTH * 2,
	};
	info->var = (struct fb_var_screeninfo) {
		.xres = WIDTH,
		.yres = HEIGHT,
		.xres_virtual = WIDTH,
		.yres_virtual = HEIGHT,
		.bits_per_pixel = 16,
		.red = { 11, 5 },
		.green = { 5, 6 },
		.blue = { 0, 5 },
	};
	info->fbops = &ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = palette;
	info->screen_buffer = vzalloc(info->fix.smem_len);

	return info->screen_buffer ? register_framebuffer(info) : -ENOMEM;
}

SIM_DRIVER(hdmi, probe);

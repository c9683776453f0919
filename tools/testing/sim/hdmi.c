// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame buffer that shows nowhere, in the place of a Pi's HDMI. Like DRM's, it
 * exists only with a monitor, and its blanking reaches the backlight core.
 *
 * A node with the property "unplugged" starts without. Writing 1 or 0 to the
 * file "hdmi" registers or removes it, as when vc4 takes over from the firmware.
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/fb.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define WIDTH	320
#define HEIGHT	200

struct screen {
	u32 palette[16];
	bool blanked;
};

static DEFINE_MUTEX(plug_lock);
static struct fb_info *plugged;

static int blank(int level, struct fb_info *info)
{
	struct screen *screen = info->par;
	bool blanked = level != FB_BLANK_UNBLANK;

	/* From 6.16 this takes an option that the Pi's kernel has, unlike Debian's. */
#if !defined(FB_EVENT_BLANK) && !IS_ENABLED(CONFIG_FB_BACKLIGHT)
	backlight_notify_blank_all(info->device, !blanked, !screen->blanked);
#endif
	screen->blanked = blanked;

	return 0;
}

static int setcolreg(u32 index, u32 red, u32 green, u32 blue, u32 alpha, struct fb_info *info)
{
	struct screen *screen = info->par;

	if (index >= ARRAY_SIZE(screen->palette))
		return -EINVAL;

	screen->palette[index] = (red & 0xf800) | green >> 10 << 5 | blue >> 11;

	return 0;
}

static void destroy(struct fb_info *info)
{
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static const struct fb_ops ops = {
	.fb_read = fb_sys_read,
	.fb_write = fb_sys_write,
	.fb_fillrect = sys_fillrect,
	.fb_copyarea = sys_copyarea,
	.fb_imageblit = sys_imageblit,
	.fb_setcolreg = setcolreg,
	.fb_blank = blank,
	.fb_destroy = destroy,
};

static int plug(struct device *dev)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct screen), dev);
	struct screen *screen;

	if (!info)
		return -ENOMEM;

	screen = info->par;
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
	info->pseudo_palette = screen->palette;
	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer) {
		framebuffer_release(info);
		return -ENOMEM;
	}

	plugged = info;

	return register_framebuffer(info);
}

static int set_plugged(void *dev, u64 wanted)
{
	guard(mutex)(&plug_lock);

	if (wanted)
		return plugged ? 0 : plug(dev);

	if (plugged)
		unregister_framebuffer(plugged);
	plugged = NULL;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(plugged_fops, NULL, set_plugged, "%llu\n");

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	debugfs_create_file_unsafe("hdmi", 0200, sim_debugfs, dev, &plugged_fops);

	return set_plugged(dev, !device_property_present(dev, "unplugged"));
}

SIM_DRIVER(hdmi, probe);

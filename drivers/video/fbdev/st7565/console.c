// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's console: whether it may have the panel, and drawing for it.
 *
 * All drawing is clipped. When not even one character of its font fits, fbcon
 * keeps the console's old size, and draws all of that.
 */

#include <linux/vt_kern.h>

#include "console.h"
#include "fbdev.h"

/* The VT layer clears this mask just for the time of con_init(). */
static bool st7565_console_is_being_bound(void)
{
	int i;

	if (!IS_ENABLED(CONFIG_VT))
		return false;

	for (i = 0; i < MAX_NR_CONSOLES; i++)
		if (vc_cons[i].d && !vc_cons[i].d->vc_complement_mask)
			return true;

	return false;
}

/*
 * fbcon takes no for an answer, except when it is bound again after having been
 * unbound: it then carries on regardless, and oopses. There we let it in, and
 * drop what it draws. The caller holds the console lock.
 */
int st7565_console_open(struct fb_info *info)
{
	struct st7565_fb *fb = info->par;

	if (fb->panel.config.no_console && !st7565_console_is_being_bound())
		return -ENODEV;

	fb->consoles++;

	return 0;
}

/* Cut a rectangle down to what may be drawn; returns whether any is left. */
static bool st7565_console_clip(struct fb_info *info, u32 x, u32 y, u32 *width,
				u32 *height)
{
	struct st7565_fb *fb = info->par;

	if (fb->panel.config.no_console ||
	    x >= info->var.xres_virtual || y >= info->var.yres_virtual)
		return false;

	*width = min(*width, info->var.xres_virtual - x);
	*height = min(*height, info->var.yres_virtual - y);

	return *width && *height;
}

/* fbcon sets no palette if its size stays as it was. */
void st7565_console_init(struct fb_info *info)
{
	const struct fb_cmap *cmap = fb_default_cmap(ST7565_COLORS);
	struct st7565_fb *fb = info->par;
	u32 i;

	for (i = 0; i < ST7565_COLORS; i++)
		fb->luma[i] = st7565_luma(cmap->red[i] >> 8, cmap->green[i] >> 8,
					  cmap->blue[i] >> 8);
}

static u8 st7565_console_luma(struct fb_info *info, u32 color)
{
	struct st7565_fb *fb = info->par;

	if (info->fix.visual == FB_VISUAL_MONO10)
		return color ? U8_MAX : 0;

	return fb->luma[color % ST7565_COLORS];
}

/* With a palette, the drawing helpers take a colour for the pixel's value. */
static u32 st7565_console_color(struct fb_info *info, bool white)
{
	if (!white)
		return ST7565_BLACK;

	return info->fix.visual == FB_VISUAL_PSEUDOCOLOR ? U8_MAX : ST7565_WHITE;
}

static u32 st7565_console_shade(struct fb_info *info, u32 color)
{
	return st7565_console_color(info, st7565_console_luma(info, color) > U8_MAX / 2);
}

void st7565_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct st7565_fb *fb = info->par;
	struct fb_fillrect mono = *rect;

	if (!st7565_console_clip(info, mono.dx, mono.dy, &mono.width, &mono.height))
		return;

	mono.color = st7565_console_shade(info, rect->color);
	sys_fillrect(info, &mono);
	st7565_pacer_drawn(&fb->pacer, mono.dy, mono.height);
}

void st7565_console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct st7565_fb *fb = info->par;
	struct fb_copyarea part = *area;

	if (!st7565_console_clip(info, max(part.sx, part.dx), max(part.sy, part.dy),
				 &part.width, &part.height))
		return;

	sys_copyarea(info, &part);
	st7565_pacer_drawn(&fb->pacer, part.dy, part.height);
}

/* Of a text's two colours the brighter becomes white, so any pair is legible. */
void st7565_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u8 fg = st7565_console_luma(info, image->fg_color);
	u8 bg = st7565_console_luma(info, image->bg_color);
	struct st7565_fb *fb = info->par;
	struct fb_image mono = *image;
	u32 y, lines = image->height;

	if (!st7565_console_clip(info, mono.dx, mono.dy, &mono.width, &lines))
		return;

	if (fg == bg) {
		mono.fg_color = st7565_console_shade(info, image->bg_color);
		mono.bg_color = mono.fg_color;
	} else {
		mono.fg_color = st7565_console_color(info, fg > bg);
		mono.bg_color = st7565_console_color(info, fg < bg);
	}

	/* An image's pitch follows from its width: a cut one goes line by line. */
	mono.height = mono.width == image->width ? lines : 1;
	for (y = 0; y < lines; y += mono.height) {
		sys_imageblit(info, &mono);
		mono.dy++;
		mono.data += image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	}

	st7565_pacer_drawn(&fb->pacer, image->dy, lines);
}

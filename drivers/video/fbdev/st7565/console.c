// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides whether the kernel's console (fbcon) may use the panel, and draws for it.
 *
 * The console is drawn in pure black and white, whatever its colours are.
 *
 * All drawing is clipped to the buffer. If not even one character of the font fits on the
 * panel, fbcon keeps the console's previous size and draws outside the frame.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "console.h"

/*
 * Whether fbcon is calling us from its con_init(). No interface tells this, but the VT
 * layer sets a console's vc_complement_mask to 0 for exactly that time.
 */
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
 * fbcon asks to use the panel.
 *
 * With no_console the request is refused, with one exception. When fbcon is bound again
 * after an unbind, it ignores a refusal and then oopses. In that case the request is
 * accepted, and st7565_console_clip() discards all drawing.
 */
int st7565_console_open(struct st7565_console *console)
{
	WARN_CONSOLE_UNLOCKED();

	if (console->pacer->panel->config.no_console && !st7565_console_is_being_bound())
		return -ENODEV;

	if (!console->opens) {
		console->drew = false;
		WRITE_ONCE(console->pacer->program_drew, false);
	}
	console->opens++;

	return 0;
}

/* When the console leaves, erase its text, unless that would erase a program's picture too. */
void st7565_console_release(struct st7565_console *console)
{
	struct st7565_pacer *pacer = console->pacer;
	struct fb_info *info = pacer->info;

	WARN_CONSOLE_UNLOCKED();

	console->opens--;
	if (console->opens || !console->drew || READ_ONCE(pacer->program_drew))
		return;

	memset(info->screen_buffer, 0, info->screen_size);
	st7565_pacer_after_drawing(pacer, 0, info->var.yres_virtual);
}

static void st7565_console_drew(struct st7565_console *console, u32 line, u32 lines)
{
	console->drew = true;
	st7565_pacer_after_drawing(console->pacer, line, lines);
}

/* Reduce a rectangle to the part that may be drawn. Return false if nothing is left. */
static bool st7565_console_clip(struct st7565_console *console, u32 x, u32 y, u32 *width,
				u32 *height)
{
	const struct fb_var_screeninfo *var = &console->pacer->info->var;

	if (console->pacer->panel->config.no_console ||
	    x >= var->xres_virtual || y >= var->yres_virtual)
		return false;

	*width = min(*width, var->xres_virtual - x);
	*height = min(*height, var->yres_virtual - y);

	return *width && *height;
}

/* Start with the default colours: fbcon sets none if the console's size does not change. */
void st7565_console_init(struct st7565_console *console, struct st7565_pacer *pacer)
{
	const struct fb_cmap *cmap = fb_default_cmap(ST7565_COLORS);
	u32 i;

	console->pacer = pacer;
	for (i = 0; i < ST7565_COLORS; i++)
		console->lumas[i] = st7565_cmap_luma(cmap, i);
}

/* The brightness of one of the console's colours */
static u8 st7565_console_luma(struct st7565_console *console, u32 color)
{
	if (console->pacer->info->fix.visual == FB_VISUAL_MONO10)
		return color ? U8_MAX : 0;

	return console->lumas[color % ST7565_COLORS];
}

/*
 * The colour argument that makes the sys_*() helpers draw black or white. At depth 8 it is
 * the pixel value itself, and at depths 16 and 32 an index into the pseudo palette.
 */
static u32 st7565_console_color(struct st7565_console *console, bool white)
{
	if (!white)
		return ST7565_BLACK;

	return console->pacer->info->fix.visual == FB_VISUAL_PSEUDOCOLOR ? U8_MAX : ST7565_WHITE;
}

/* Black or white, whichever is nearer to one of the console's colours */
static u32 st7565_console_nearest_color(struct st7565_console *console, u32 color)
{
	return st7565_console_color(console, st7565_console_luma(console, color) > U8_MAX / 2);
}

void st7565_console_fillrect(struct st7565_console *console, const struct fb_fillrect *rect)
{
	struct fb_fillrect mono = *rect;

	if (!st7565_console_clip(console, mono.dx, mono.dy, &mono.width, &mono.height))
		return;

	mono.color = st7565_console_nearest_color(console, rect->color);
	sys_fillrect(console->pacer->info, &mono);
	st7565_console_drew(console, mono.dy, mono.height);
}

void st7565_console_copyarea(struct st7565_console *console, const struct fb_copyarea *area)
{
	struct fb_copyarea part = *area;

	if (!st7565_console_clip(console, max(part.sx, part.dx), max(part.sy, part.dy),
				 &part.width, &part.height))
		return;

	sys_copyarea(console->pacer->info, &part);
	st7565_console_drew(console, part.dy, part.height);
}

/* Draw text. The brighter of its two colours becomes white, so that any pair can be read. */
void st7565_console_imageblit(struct st7565_console *console, const struct fb_image *image)
{
	u8 fg = st7565_console_luma(console, image->fg_color);
	u8 bg = st7565_console_luma(console, image->bg_color);
	struct fb_image mono = *image;
	u32 pitch = image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	u32 y, lines = image->height;

	if (!st7565_console_clip(console, mono.dx, mono.dy, &mono.width, &lines))
		return;

	if (fg == bg) {
		mono.fg_color = st7565_console_nearest_color(console, image->bg_color);
		mono.bg_color = mono.fg_color;
	} else {
		mono.fg_color = st7565_console_color(console, fg > bg);
		mono.bg_color = st7565_console_color(console, fg < bg);
	}

	if (mono.width == image->width) {
		mono.height = lines;
		sys_imageblit(console->pacer->info, &mono);
	} else {
		/* sys_imageblit() derives the pitch from the width, so draw line by line. */
		mono.height = 1;
		for (y = 0; y < lines; y++) {
			mono.dy = image->dy + y;
			mono.data = image->data + y * pitch;
			sys_imageblit(console->pacer->info, &mono);
		}
	}

	st7565_console_drew(console, image->dy, lines);
}

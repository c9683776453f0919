// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN: modes, pages, and the frame buffer's lifetime.
 */

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include "console.h"
#include "fbdev.h"

/* fbcon's scratch space: its largest character, an eighth of the default. */
#define ST7565_PIXMAP_SIZE	(64 * 128 / 8)

static atomic_t st7565_fb_count;

struct st7565_format {
	u32 bits_per_pixel;
	struct fb_bitfield red, green, blue;
	u32 white;
};

static const struct st7565_format st7565_formats[] = {
	{  1, {  0, 1 }, { 0, 1 }, { 0, 1 }, 0x1 },
	{  8, {  0, 8 }, { 0, 8 }, { 0, 8 }, 0xff },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 }, 0xffff },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, 0xffffff },
};

/* The first format that is deep enough, or else the deepest. */
static const struct st7565_format *st7565_fb_format(u32 bits_per_pixel)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(st7565_formats) - 1; i++)
		if (st7565_formats[i].bits_per_pixel >= bits_per_pixel)
			break;

	return &st7565_formats[i];
}

static void st7565_fb_fill_var(struct fb_var_screeninfo *var,
			       const struct st7565_config *config,
			       const struct st7565_format *format)
{
	*var = (struct fb_var_screeninfo){
		.xres = st7565_xres(config),
		.yres = st7565_yres(config),
		.xres_virtual = st7565_xres(config),
		.yres_virtual = st7565_yres(config),
		.bits_per_pixel = format->bits_per_pixel,
		.grayscale = format->bits_per_pixel == 8,
		.red = format->red,
		.green = format->green,
		.blue = format->blue,
		.activate = var->activate,
	};
}

/* Make the rest of fb_info agree with its var. */
static void st7565_fb_fill_fix(struct fb_info *info)
{
	u32 depth = info->var.bits_per_pixel;
	struct st7565_fb *fb = info->par;

	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 :
			   depth == 8 ? FB_VISUAL_PSEUDOCOLOR : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = st7565_line_length(&fb->panel.config, depth);
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	memset32(fb->pseudo_palette + ST7565_WHITE,
		 st7565_fb_format(depth)->white, ST7565_COLORS - ST7565_WHITE);
}

/* What FBIOGETCMAP gives, for programs to put back */
static void st7565_fb_reset_cmap(struct fb_info *info)
{
	struct fb_cmap *cmap = &info->cmap;
	u32 i;

	for (i = 0; i < cmap->len; i++) {
		cmap->red[i] = i << 8 | i;
		cmap->green[i] = cmap->red[i];
		cmap->blue[i] = cmap->red[i];
	}
}

/*
 * unregister_framebuffer() moves the consoles away, and then drops the console
 * lock while FBIOPUT_CON2FBMAP can still find us. Keep them from coming back.
 */
static int st7565_fb_open(struct fb_info *info, int user)
{
	struct st7565_fb *fb = info->par;

	if (READ_ONCE(fb->unbound))
		return -ENODEV;

	if (!user)
		return st7565_console_open(info);

	if (!fb->users++) {
		fb->lines_before = info->var.yres_virtual;
		WRITE_ONCE(fb->panned, false);
	}

	return 0;
}

/*
 * A program that is killed leaves its page and its palette, which would hide the
 * next one's picture. A mode that nobody panned in was set to stay, as by fbset.
 *
 * The console lock cannot be had here, and is not needed to make a mode shorter.
 */
static int st7565_fb_release(struct fb_info *info, int user)
{
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;
	bool panned = READ_ONCE(fb->panned);

	if (!user)
		fb->consoles--;
	if (!user || --fb->users || (!panned && !panel->config.palette))
		return 0;

	st7565_panel_flatten(panel, panned ? fb->lines_before : 0);
	info->var.yoffset = panel->yoffset;
	info->var.yres_virtual = panel->yres_virtual;
	info->screen_size = info->fix.line_length * panel->yres_virtual;
	st7565_fb_reset_cmap(info);
	st7565_pacer_next_frame(&fb->pacer);

	return 0;
}

/* At depth 8, a program's colours are a palette. The console's are only its own. */
static int st7565_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct st7565_fb *fb = info->par;
	bool consoles = fb->consoles && !cmap->start && cmap->len <= ST7565_COLORS;
	u8 lumas[U8_MAX + 1];
	u32 i, count;

	/* Each change of mode passes the stored map again. */
	if (cmap == &info->cmap || cmap->start >= ARRAY_SIZE(lumas))
		return 0;

	count = min_t(u32, cmap->len, ARRAY_SIZE(lumas) - cmap->start);
	for (i = 0; i < count; i++)
		lumas[i] = st7565_luma(cmap->red[i] >> 8, cmap->green[i] >> 8, cmap->blue[i] >> 8);

	if (consoles) {
		memcpy(fb->luma, lumas, count);
	} else if (info->var.bits_per_pixel == 8) {
		st7565_panel_set_shades(&fb->panel, cmap->start, lumas, count);
		st7565_pacer_next_frame(&fb->pacer);
	}

	return 0;
}

/* Grant the nearest mode: the glass's size, and up to two pages if they fit. */
static int st7565_fb_check_var(struct fb_var_screeninfo *var,
			       struct fb_info *info)
{
	const struct st7565_format *format =
		st7565_fb_format(var->bits_per_pixel);
	struct st7565_fb *fb = info->par;
	const struct st7565_config *config = &fb->panel.config;
	u32 lines = var->yres_virtual > var->yres ? var->yres_virtual : 0;
	u32 room, yoffset = var->yoffset;

	/* unregister_framebuffer() frees the mode list without a lock. */
	if (READ_ONCE(fb->unbound))
		return -ENODEV;

	st7565_fb_fill_var(var, config, format);

	room = info->fix.smem_len / st7565_line_length(config, var->bits_per_pixel);
	var->yres_virtual = max(min3(lines, room, 2 * var->yres), var->yres);
	var->yoffset = min(yoffset, var->yres_virtual - var->yres);

	return 0;
}

static int st7565_fb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;

	/* The console lock is enough to read these: only we change them. */
	if (panel->config.bits_per_pixel == var->bits_per_pixel &&
	    panel->yres_virtual == var->yres_virtual)
		return 0;

	if (var->yoffset)
		WRITE_ONCE(fb->panned, true);
	st7565_fb_fill_fix(info);
	st7565_panel_set_mode(panel, var->bits_per_pixel, var->yres_virtual, var->yoffset);
	st7565_pacer_drawn(&fb->pacer, 0, var->yres_virtual);

	return 0;
}

static int st7565_fb_pan_display(struct fb_var_screeninfo *var,
				 struct fb_info *info)
{
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;

	/* With the same offset, programs say that a frame is done. */
	if (var->yoffset == panel->yoffset) {
		st7565_pacer_hurry(&fb->pacer);
		return 0;
	}

	if (oops_in_progress)
		return -EBUSY;

	WRITE_ONCE(fb->panned, true);
	st7565_panel_pan(panel, var->yoffset);
	st7565_pacer_next_frame(&fb->pacer);
	return 0;
}

static int st7565_fb_blank(int blank, struct fb_info *info)
{
	struct st7565_fb *fb = info->par;

	/* An oops unblanks the console from wherever it happened. */
	if (oops_in_progress)
		return -EBUSY;

	return st7565_panel_blank(&fb->panel, blank != FB_BLANK_UNBLANK);
}

static ssize_t st7565_fb_write(struct fb_info *info, const char __user *buf,
			       size_t count, loff_t *ppos)
{
	struct st7565_fb *fb = info->par;
	loff_t start = *ppos;
	ssize_t written;
	int ret;

	/* fb_sys_write() cuts the position to a long before it checks it. */
	if (start > info->fix.smem_len)
		return -EFBIG;

	/* Even when this fails, it may have changed the frame. */
	written = fb_sys_write(info, buf, count, ppos);
	ret = st7565_pacer_written(&fb->pacer, start,
				   min_t(size_t, count, info->fix.smem_len));
	if (ret)
		*ppos = start;

	return ret ?: written;
}

/* The argument of FBIO_WAITFORVSYNC chooses among outputs, and there is one. */
static int st7565_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd,
				    unsigned long arg)
{
	struct st7565_fb *fb = info->par;

	return cmd == FBIO_WAITFORVSYNC ? st7565_pacer_wait_vsync(&fb->pacer) : -ENOTTY;
}

/* Others wait for fb_info's lock with the console's in hand, so no frame may hold it. */
static int st7565_fb_ioctl(struct fb_info *info, unsigned int cmd,
			   unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = st7565_fb_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);

	return ret;
}

static void st7565_fb_free(struct fb_info *info)
{
	fb_dealloc_cmap(&info->cmap);
	kfree(info->pixmap.addr);
	vfree(info->screen_buffer);
	kfree(info->par);
	framebuffer_release(info);
}

static void st7565_fb_destroy(struct fb_info *info)
{
	struct st7565_fb *fb = info->par;

	fb_blank_filter_remove(&fb->blank_filter);
	st7565_pacer_cleanup(&fb->pacer);
	fb_deferred_io_forget_pages(info->screen_buffer, info->fix.smem_len);
	mutex_destroy(&fb->panel.lock);
	mutex_destroy(&fb->panel.bus_lock);
	st7565_fb_free(info);

	if (atomic_dec_and_test(&st7565_fb_count))
		wake_up_var(&st7565_fb_count);
}

static const struct fb_ops st7565_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = st7565_fb_open,
	.fb_release = st7565_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = st7565_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = st7565_fb_check_var,
	.fb_set_par = st7565_fb_set_par,
	.fb_pan_display = st7565_fb_pan_display,
	.fb_blank = st7565_fb_blank,
	.fb_ioctl = st7565_fb_ioctl,
	.fb_compat_ioctl = st7565_fb_unlocked_ioctl,
	.fb_setcmap = st7565_fb_setcmap,
	.fb_fillrect = st7565_console_fillrect,
	.fb_copyarea = st7565_console_copyarea,
	.fb_imageblit = st7565_console_imageblit,
	.fb_destroy = st7565_fb_destroy,
};

static void st7565_fb_put(void *data)
{
	struct fb_info *info = data;
	struct st7565_fb *fb = info->par;

	WRITE_ONCE(fb->unbound, true);

	/* register_framebuffer() can fail after it has taken the reference. */
	if (refcount_read(&info->count))
		unregister_framebuffer(info);
	else
		st7565_fb_destroy(info);
}

/* A frame buffer, not yet registered, whose panel has no bus yet. */
struct st7565_panel *devm_st7565_fb_create(struct device *dev,
					   const struct st7565_config *config)
{
	struct st7565_fb *fb;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, dev);
	if (!info)
		return ERR_PTR(-ENOMEM);

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	info->par = fb;
	info->fix.smem_len = st7565_buffer_size(config);
	info->screen_buffer = vzalloc(info->fix.smem_len);
	info->pixmap = (struct fb_pixmap){
		.addr = kmalloc(ST7565_PIXMAP_SIZE, GFP_KERNEL),
		.size = ST7565_PIXMAP_SIZE,
		.buf_align = 1,
		.scan_align = 1,
		.access_align = 32,
		.flags = FB_PIXMAP_SYSTEM,
	};
	if (!fb || !info->screen_buffer || !info->pixmap.addr) {
		ret = -ENOMEM;
		goto err_free;
	}

	st7565_panel_init(&fb->panel, config, info->screen_buffer);

	strscpy(info->fix.id, "st7565fb", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->fbops = &st7565_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fb->pseudo_palette;
	info->skip_vt_switch = true;
	st7565_fb_fill_var(&info->var, config,
			   st7565_fb_format(config->bits_per_pixel));
	st7565_fb_fill_fix(info);

	ret = fb_alloc_cmap(&info->cmap, U8_MAX + 1, 0);
	if (ret)
		goto err_free;

	st7565_fb_reset_cmap(info);
	st7565_console_init(info);

	ret = st7565_pacer_init(&fb->pacer, info, &fb->panel);
	if (ret)
		goto err_free;

	fb_blank_filter_add(&fb->blank_filter, info);
	atomic_inc(&st7565_fb_count);
	ret = devm_add_action_or_reset(dev, st7565_fb_put, info);

	return ret ? ERR_PTR(ret) : &fb->panel;

err_free:
	st7565_fb_free(info);
	return ERR_PTR(ret);
}

int st7565_fb_register(struct st7565_panel *panel)
{
	struct st7565_fb *fb = container_of(panel, struct st7565_fb, panel);
	struct fb_info *info = fb->pacer.info;
	int ret = register_framebuffer(info);

	/* If we turned the console away, that is reported, but we are registered. */
	if (ret == -ENODEV && panel->config.no_console && refcount_read(&info->count))
		return 0;

	return ret;
}

/*
 * close() lets go of the module before it lets go of the frame buffer, so the
 * module's exit has to wait for any close() that is between the two.
 */
void st7565_fb_wait_destroyed(void)
{
	wait_var_event(&st7565_fb_count, !atomic_read(&st7565_fb_count));
}

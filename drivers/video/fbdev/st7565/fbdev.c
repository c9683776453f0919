// SPDX-License-Identifier: GPL-2.0-only
/* The frame buffer device /dev/fbN: its modes, its file operations and its lifetime */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "fbdev.h"
#include "text.h"

/* fbcon's scratch buffer. Its largest character, 64x128, needs an eighth of the default. */
#define ST7565_PIXMAP_SIZE	(64 * 128 / 8)

/* A pixel format. Each colour has its offset and length, and @white is a pixel value. */
struct st7565_format {
	u32 bits_per_pixel;
	u32 visual;
	struct fb_bitfield red, green, blue;
	u32 white;
};

static const struct st7565_format st7565_formats[] = {
	{  1, FB_VISUAL_MONO10,      {  0, 1 }, { 0, 1 }, { 0, 1 }, 0x1 },
	{  8, FB_VISUAL_PSEUDOCOLOR, {  0, 8 }, { 0, 8 }, { 0, 8 }, 0xff },
	{ 16, FB_VISUAL_TRUECOLOR,   { 11, 5 }, { 5, 6 }, { 0, 5 }, 0xffff },
	{ 32, FB_VISUAL_TRUECOLOR,   { 16, 8 }, { 8, 8 }, { 0, 8 }, 0xffffff },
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

/* Describe a mode of one page, with the panel's size and this format. */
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

/* Update the parts of fb_info that follow from info->var. */
static void st7565_fb_fill_fix(struct fb_info *info)
{
	const struct st7565_format *format = st7565_fb_format(info->var.bits_per_pixel);
	struct st7565_fb *fb = info->par;

	info->fix.visual = format->visual;
	info->fix.line_length = st7565_line_length(&fb->panel.config, format->bits_per_pixel);
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	memset32(fb->pseudo_palette + ST7565_WHITE, format->white, ST7565_COLORS - ST7565_WHITE);
}

/* Set the map that FBIOGETCMAP returns to plain greys. Programs restore it when they end. */
static void st7565_fb_reset_cmap(struct fb_info *info)
{
	struct fb_cmap *cmap = &info->cmap;
	u32 i;

	for (i = 0; i < cmap->len; i++) {
		cmap->red[i] = (i << 8) | i;
		cmap->green[i] = cmap->red[i];
		cmap->blue[i] = cmap->red[i];
	}
}

static void st7565_fb_schedule_free(struct kref *ref)
{
	queue_work(st7565_workqueue, &container_of(ref, struct st7565_fb, ref)->free_work);
}

/* @user is 1 for open() by a program, and 0 for fbcon. */
static int st7565_fb_open(struct fb_info *info, int user)
{
	struct st7565_fb *fb = info->par;

	/*
	 * unregister_framebuffer() moves the consoles away, and then drops the console lock
	 * while FBIOPUT_CON2FBMAP can still find us. Do not let them come back.
	 */
	if (READ_ONCE(fb->unbound))
		return -ENODEV;

	if (!user)
		return st7565_console_open(&fb->console);

	if (!kref_get_unless_zero(&fb->ref))
		return -ENODEV;

	fb->users++;
	if (fb->users == 1) {
		fb->yres_virtual_at_open = info->var.yres_virtual;
		WRITE_ONCE(fb->panned, false);
	}

	return 0;
}

/*
 * After the last close(). A program that is killed leaves the second page showing, or its
 * palette set, and either would hide the next program's picture. If nobody panned, the mode
 * stays as it is, because a tool such as fbset has set it on purpose.
 */
static void st7565_fb_reset_view(struct fb_info *info)
{
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;

	WARN_CONSOLE_UNLOCKED();
	lockdep_assert_held(&info->lock);

	if (READ_ONCE(fb->panned))
		st7565_panel_show_first_page(panel, fb->yres_virtual_at_open);
	st7565_panel_drop_palette(panel);

	info->var.yoffset = panel->yoffset;
	info->var.yres_virtual = panel->yres_virtual;
	info->screen_size = info->fix.line_length * panel->yres_virtual;
	st7565_fb_reset_cmap(info);
	st7565_pacer_schedule_update(&fb->pacer);
}

static int st7565_fb_release(struct fb_info *info, int user)
{
	struct st7565_fb *fb = info->par;

	if (!user) {
		st7565_console_release(&fb->console);
		return 0;
	}

	if (fb->users == 1 && (READ_ONCE(fb->panned) || fb->panel.config.palette)) {
		/*
		 * The "pan" attribute changes the offset under the console lock alone, so that
		 * is needed too. It must be taken before fb_info's lock, which the core holds.
		 * Another program may open the device while that lock is dropped.
		 */
		unlock_fb_info(info);
		console_lock();
		lock_fb_info(info);
		if (fb->users == 1)
			st7565_fb_reset_view(info);
		console_unlock();
	}
	fb->users--;
	kref_put(&fb->ref, st7565_fb_schedule_free);

	return 0;
}

/*
 * A program's colour map is the palette at depth 8. The console's map must not change how
 * programs' pixels look, so it is kept apart. The core does not say who is calling, so the
 * console's map is recognised by its size.
 */
static int st7565_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct st7565_fb *fb = info->par;
	bool from_console = fb->console.opens && cmap->start == 0 && cmap->len <= ST7565_COLORS;
	u8 lumas[U8_MAX + 1];
	u32 i, count;

	/* The core passes the stored map again at each change of mode. That is nothing new. */
	if (cmap == &info->cmap || cmap->start >= ARRAY_SIZE(lumas))
		return 0;

	count = min_t(u32, cmap->len, ARRAY_SIZE(lumas) - cmap->start);
	for (i = 0; i < count; i++)
		lumas[i] = st7565_cmap_luma(cmap, i);

	if (from_console) {
		memcpy(fb->console.lumas, lumas, count);
	} else if (info->var.bits_per_pixel == 8) {
		st7565_panel_set_palette(&fb->panel, cmap->start, lumas, count);
		st7565_pacer_schedule_update(&fb->pacer);
	}

	return 0;
}

/* Change @var to the nearest mode: the panel's size, with up to two pages if they fit. */
static int st7565_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo wanted = *var;
	struct st7565_fb *fb = info->par;
	const struct st7565_config *config = &fb->panel.config;
	u32 buffer_lines, max_lines;

	/* A new mode would be added to the list that unregister_framebuffer() is freeing. */
	if (READ_ONCE(fb->unbound))
		return -ENODEV;

	st7565_fb_fill_var(var, config, st7565_fb_format(wanted.bits_per_pixel));

	buffer_lines = info->fix.smem_len / st7565_line_length(config, var->bits_per_pixel);
	max_lines = min(buffer_lines, 2 * var->yres);
	if (wanted.yres_virtual > wanted.yres)
		var->yres_virtual = clamp(wanted.yres_virtual, var->yres, max_lines);
	var->yoffset = min(wanted.yoffset, var->yres_virtual - var->yres);

	return 0;
}

static int st7565_fb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;

	/* The panel's mode changes only under this lock, so it can be read here. */
	WARN_CONSOLE_UNLOCKED();

	if (panel->config.bits_per_pixel == var->bits_per_pixel &&
	    panel->yres_virtual == var->yres_virtual)
		return 0;

	if (var->yoffset)
		WRITE_ONCE(fb->panned, true);
	st7565_fb_fill_fix(info);
	st7565_panel_set_mode(panel, var->bits_per_pixel, var->yres_virtual, var->yoffset);
	st7565_pacer_after_drawing(&fb->pacer, 0, var->yres_virtual);

	return 0;
}

static int st7565_fb_pan_display(struct fb_var_screeninfo *var,
				 struct fb_info *info)
{
	struct st7565_fb *fb = info->par;
	struct st7565_panel *panel = &fb->panel;

	/* Programs pan to the current offset to say that a frame is complete. */
	if (var->yoffset == panel->yoffset) {
		st7565_pacer_flush_at_next_frame(&fb->pacer);
		return 0;
	}

	/* An oops can get here from a context that must not sleep. */
	if (oops_in_progress)
		return -EBUSY;

	WRITE_ONCE(fb->panned, true);
	st7565_panel_pan(panel, var->yoffset);
	st7565_text_report_drawing(panel, var->yoffset, info->var.yres);
	st7565_pacer_schedule_update(&fb->pacer);

	return 0;
}

static int st7565_fb_blank(int blank, struct fb_info *info)
{
	struct st7565_fb *fb = info->par;

	/* An oops unblanks the console, possibly from a context that must not sleep. */
	if (oops_in_progress)
		return -EBUSY;

	return st7565_panel_blank(&fb->panel, blank != FB_BLANK_UNBLANK);
}

static ssize_t st7565_fb_write(struct fb_info *info, const char __user *buf,
			       size_t count, loff_t *ppos)
{
	struct st7565_fb *fb = info->par;
	u32 bytes = min_t(size_t, count, info->fix.smem_len);
	loff_t start = *ppos;
	ssize_t written;
	int ret;

	/* fb_sys_write() truncates the position to a long before it checks it. */
	if (start > info->fix.smem_len)
		return -EFBIG;

	st7565_pacer_before_write(&fb->pacer, start, bytes);

	/* Even a write that fails may have changed some pixels, so always mark the damage. */
	written = fb_sys_write(info, buf, count, ppos);
	ret = st7565_pacer_after_write(&fb->pacer, start, bytes);
	if (ret) {
		*ppos = start;
		return ret;
	}

	return written;
}

static int st7565_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct st7565_fb *fb = info->par;

	return st7565_stores_mmap(&fb->pacer.stores, vma);
}

/* The argument of FBIO_WAITFORVSYNC selects an output. There is only one, so it is ignored. */
static int st7565_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd,
				    unsigned long arg)
{
	struct st7565_fb *fb = info->par;

	return cmd == FBIO_WAITFORVSYNC ? st7565_pacer_wait_vsync(&fb->pacer) : -ENOTTY;
}

/*
 * Other tasks wait for fb_info's lock while they hold the console lock, so drop it while
 * waiting for a frame.
 */
static int st7565_fb_ioctl(struct fb_info *info, unsigned int cmd,
			   unsigned long arg)
{
	int ret;

	lockdep_assert_held(&info->lock);

	unlock_fb_info(info);
	ret = st7565_fb_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);

	return ret;
}

static void st7565_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct st7565_fb *fb = info->par;

	st7565_console_fillrect(&fb->console, rect);
}

static void st7565_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct st7565_fb *fb = info->par;

	st7565_console_copyarea(&fb->console, area);
}

static void st7565_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct st7565_fb *fb = info->par;

	st7565_console_imageblit(&fb->console, image);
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
	mutex_destroy(&fb->panel.lock);
	mutex_destroy(&fb->panel.bus_lock);
	st7565_fb_free(info);
}

/*
 * The core's fb_destroy() cannot do this. close() calls it after dropping its reference to the
 * module, which could then be unloaded in the middle of that call. So the driver keeps the last
 * reference to the fb_info, and frees it in this work. Unloading waits for the work.
 */
static void st7565_fb_free_work(struct work_struct *work)
{
	struct st7565_fb *fb = container_of(work, struct st7565_fb, free_work);
	struct fb_info *info = fb->pacer.info;

	/* The last close(), or an open() that fails, is about to drop its reference. */
	while (!refcount_dec_if_one(&info->count))
		fsleep(USEC_PER_MSEC);

	st7565_fb_destroy(info);
}

static const struct fb_ops st7565_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = st7565_fb_open,
	.fb_release = st7565_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = st7565_fb_write,
	.fb_mmap = st7565_fb_mmap,
	.fb_check_var = st7565_fb_check_var,
	.fb_set_par = st7565_fb_set_par,
	.fb_pan_display = st7565_fb_pan_display,
	.fb_blank = st7565_fb_blank,
	.fb_ioctl = st7565_fb_ioctl,
	.fb_compat_ioctl = st7565_fb_unlocked_ioctl,
	.fb_setcmap = st7565_fb_setcmap,
	.fb_fillrect = st7565_fb_fillrect,
	.fb_copyarea = st7565_fb_copyarea,
	.fb_imageblit = st7565_fb_imageblit,
};

static void st7565_fb_unregister(void *data)
{
	struct fb_info *info = data;
	struct st7565_fb *fb = info->par;

	WRITE_ONCE(fb->unbound, true);

	/* The count shows whether register_framebuffer() got as far as registering it. */
	if (!refcount_read(&info->count)) {
		st7565_fb_destroy(info);
		return;
	}

	/* This reference is for st7565_fb_free_work(). */
	refcount_inc(&info->count);
	unregister_framebuffer(info);
	kref_put(&fb->ref, st7565_fb_schedule_free);
}

/* Create a frame buffer and return its panel. Users see it after st7565_fb_register(). */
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
	st7565_console_init(&fb->console, &fb->pacer);

	ret = st7565_pacer_init(&fb->pacer, info, &fb->panel);
	if (ret)
		goto err_free;

	fb_blank_filter_add(&fb->blank_filter, info);
	kref_init(&fb->ref);
	INIT_WORK(&fb->free_work, st7565_fb_free_work);
	ret = devm_add_action_or_reset(dev, st7565_fb_unregister, info);
	if (ret)
		return ERR_PTR(ret);

	return &fb->panel;

err_free:
	st7565_fb_free(info);
	return ERR_PTR(ret);
}

int st7565_fb_register(struct st7565_panel *panel)
{
	struct st7565_fb *fb = container_of(panel, struct st7565_fb, panel);
	struct fb_info *info = fb->pacer.info;
	int ret = register_framebuffer(info);

	/* If we refused the console, that error is returned although we are registered. */
	if (ret == -ENODEV && panel->config.no_console && refcount_read(&info->count))
		return 0;

	return ret;
}

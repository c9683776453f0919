// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when changes to the frame buffer are sent: as soon as possible, but at most once
 * in each scan of the panel.
 *
 * write() sends its own changes if it can. An update that has to wait uses two work items:
 *
 * - info->deferred_work sends the update. It belongs to the kernel's deferred I/O, and we
 *   give it our own function because fsync() and the last close() wait for it. Its timer
 *   counts jiffies, which are too coarse for a 13 ms frame. So we set that timer a second
 *   ahead, only to keep the work pending.
 * - frame_work sleeps precisely until the next frame is due, and then flushes deferred_work.
 */

#include <linux/delay.h>
#include <linux/math64.h>

#include "pacer.h"
#include "text.h"

/*
 * When an idle program stores through mmap(), it gets 4 ms to finish its frame. At HZ=100
 * it gets no time, because a timer of one jiffy is rounded up and could last 20 ms.
 */
#define ST7565_STORE_JIFFIES	(HZ / 250)

/*
 * fbcon scrolls by redrawing piece by piece, and plan.c can recognise a scroll only
 * when it is complete. So wait for a pause in the drawing, but only a few times.
 */
#define ST7565_CONSOLE_PAUSE_US	2000
#define ST7565_CONSOLE_WAITS	5

/* Send a pending update, if there is one, when the next frame is due. */
void st7565_pacer_flush_at_next_frame(struct st7565_pacer *pacer)
{
	queue_work(st7565_workqueue, &pacer->frame_work);
}

/* Have the damage sent when the next frame is due. */
void st7565_pacer_schedule_update(struct st7565_pacer *pacer)
{
	queue_delayed_work(st7565_workqueue, &pacer->info->deferred_work, HZ);
	st7565_pacer_flush_at_next_frame(pacer);
}

/* Lines of the buffer */
struct st7565_lines {
	u32 first;
	u32 count;
};

/* The lines that hold a range of the buffer's bytes */
static struct st7565_lines st7565_pacer_lines(struct st7565_pacer *pacer, u32 offset, u32 bytes)
{
	u32 line_length = READ_ONCE(pacer->info->fix.line_length);
	u32 first = offset / line_length;
	u32 end = bytes ? DIV_ROUND_UP(offset + bytes, line_length) : first;

	return (struct st7565_lines){ .first = first, .count = end - first };
}

static void st7565_pacer_frame_work(struct work_struct *work)
{
	struct st7565_pacer *pacer = container_of(work, struct st7565_pacer, frame_work);
	int waits_left = ST7565_CONSOLE_WAITS;

	st7565_panel_wait_frame(pacer->panel);
	while (atomic_xchg(&pacer->console_drew, 0) && waits_left--)
		usleep_range(ST7565_CONSOLE_PAUSE_US, ST7565_CONSOLE_PAUSE_US + 100);

	flush_delayed_work(&pacer->info->deferred_work);
}

/* A program is storing through mmap(). If an update is pending already, this does nothing. */
static void st7565_pacer_on_store(struct st7565_stores *stores)
{
	struct st7565_pacer *pacer = container_of(stores, struct st7565_pacer, stores);

	WRITE_ONCE(pacer->program_drew, true);
	queue_delayed_work(st7565_workqueue, &pacer->info->deferred_work, ST7565_STORE_JIFFIES);
}

/* Mark the pages that programs have stored to as damaged. Return whether there were any. */
static bool st7565_pacer_take_stores(struct st7565_pacer *pacer)
{
	unsigned long page, pages = st7565_stores_take(&pacer->stores);

	for_each_set_bit(page, &pages, BITS_PER_LONG) {
		struct st7565_lines lines = st7565_pacer_lines(pacer, page * PAGE_SIZE, PAGE_SIZE);

		st7565_panel_damage(pacer->panel, lines.first, lines.count);
		st7565_text_report_stores(pacer->panel, lines.first, lines.count);
	}

	return pages;
}

/* The function of info->deferred_work */
static void st7565_pacer_update_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct st7565_pacer *pacer = container_of(info->fbdefio, struct st7565_pacer, defio);
	bool stored = st7565_pacer_take_stores(pacer);

	/*
	 * fsync() and the timer can start this work before the next frame is due, so wait.
	 * If another update takes that frame, it sends our damage too, so one try is enough.
	 */
	if (st7565_panel_has_damage(pacer->panel)) {
		st7565_panel_wait_frame(pacer->panel);
		stored |= st7565_pacer_take_stores(pacer);
		st7565_panel_try_update(pacer->panel);
	}

	/* More stores are likely. Keep the work pending, so they cannot arm the jiffy timer. */
	if (stored)
		st7565_pacer_schedule_update(pacer);
}

/* Report a write() before it changes pixels, so that a program that watches cannot erase them. */
void st7565_pacer_before_write(struct st7565_pacer *pacer, u32 offset, u32 bytes)
{
	struct st7565_lines lines = st7565_pacer_lines(pacer, offset, bytes);

	WRITE_ONCE(pacer->program_drew, true);
	st7565_text_report_drawing(pacer->panel, lines.first, lines.count);
}

/* Send or schedule what write() has changed. Return the bus's error, if one is known. */
int st7565_pacer_after_write(struct st7565_pacer *pacer, u32 offset, u32 bytes)
{
	struct st7565_lines lines = st7565_pacer_lines(pacer, offset, bytes);
	int ret;

	st7565_panel_damage(pacer->panel, lines.first, lines.count);

	/* On a slow bus, write() must not wait for the transfer. */
	if (!pacer->panel->slow_bus) {
		ret = st7565_panel_try_update(pacer->panel);
		if (ret != ST7565_TOO_EARLY)
			return ret;
	}

	st7565_pacer_schedule_update(pacer);

	return READ_ONCE(pacer->panel->error);
}

/* Schedule an update for lines that the console has drawn in. */
void st7565_pacer_after_drawing(struct st7565_pacer *pacer, u32 line, u32 lines)
{
	atomic_set(&pacer->console_drew, 1);
	st7565_panel_damage(pacer->panel, line, lines);
	st7565_pacer_schedule_update(pacer);
}

/*
 * FBIO_WAITFORVSYNC. The controller's real scan cannot be observed. Wait until pending
 * changes are sent, and then for the next tick of a clock at the frame rate, because
 * programs use this call to pace themselves even when nothing changes.
 */
int st7565_pacer_wait_vsync(struct st7565_pacer *pacer)
{
	u32 since_tick_us, to_tick_us;

	flush_delayed_work(&pacer->info->deferred_work);

	div_u64_rem(ktime_to_us(ktime_get()), ST7565_FRAME_US, &since_tick_us);
	to_tick_us = ST7565_FRAME_US - since_tick_us;
	usleep_range(to_tick_us, to_tick_us + 100);

	return READ_ONCE(pacer->panel->error);
}

int st7565_pacer_init(struct st7565_pacer *pacer, struct fb_info *info,
		      struct st7565_panel *panel)
{
	int ret;

	pacer->info = info;
	pacer->panel = panel;
	INIT_WORK(&pacer->frame_work, st7565_pacer_frame_work);
	st7565_stores_init(&pacer->stores, info, st7565_pacer_on_store);

	info->fbdefio = &pacer->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	INIT_DELAYED_WORK(&info->deferred_work, st7565_pacer_update_work);

	return 0;
}

/* Call this only when nothing can draw, write or store any more. */
void st7565_pacer_cleanup(struct st7565_pacer *pacer)
{
	/*
	 * If this finds stores, it queues both works once more. That run finds none, so it
	 * queues nothing, and the next two calls wait for it.
	 */
	flush_delayed_work(&pacer->info->deferred_work);
	cancel_work_sync(&pacer->frame_work);
	fb_deferred_io_cleanup(pacer->info);
	mutex_destroy(&pacer->stores.lock);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * When damage is sent: as soon as can be, and at most once a frame.
 *
 * Whatever has to wait is sent by deferred I/O's work, because fsync() and the
 * last close() flush that. Its timer counts jiffies, too coarse for a 13 ms
 * frame, so it is set far ahead, and the clock flushes the work on time.
 */

#include <linux/delay.h>
#include <linux/math64.h>

#include "pacer.h"

/*
 * How long a program gets to finish a mapped frame after its first store. At
 * HZ=100 it is no time at all, as one jiffy can last 20 ms.
 */
#define ST7565_STORE_JIFFIES	(HZ / 250)

/* fbcon scrolls by redrawing bit by bit; the planner needs to see the whole. */
#define ST7565_SETTLE_US	2000
#define ST7565_SETTLE_ROUNDS	5

void st7565_pacer_hurry(struct st7565_pacer *pacer)
{
	schedule_work(&pacer->clock);
}

/* Have the damage sent as soon as the frame rate allows. */
void st7565_pacer_next_frame(struct st7565_pacer *pacer)
{
	schedule_delayed_work(&pacer->info->deferred_work, HZ);
	st7565_pacer_hurry(pacer);
}

static void st7565_pacer_damage(struct st7565_pacer *pacer, u32 offset, u32 bytes)
{
	u32 line_length = READ_ONCE(pacer->info->fix.line_length);
	u32 line = offset / line_length;

	st7565_panel_damage(pacer->panel, line,
			    DIV_ROUND_UP(offset + bytes, line_length) - line);
}

static void st7565_pacer_clock(struct work_struct *work)
{
	struct st7565_pacer *pacer =
		container_of(work, struct st7565_pacer, clock);
	int rounds = ST7565_SETTLE_ROUNDS;

	st7565_panel_wait_frame(pacer->panel);
	while (atomic_xchg(&pacer->drawing, 0) && rounds--)
		usleep_range(ST7565_SETTLE_US, ST7565_SETTLE_US + 100);

	flush_delayed_work(&pacer->info->deferred_work);
}

static void st7565_pacer_deferred_io(struct fb_info *info,
				     struct list_head *pages)
{
	struct st7565_pacer *pacer =
		container_of(info->fbdefio, struct st7565_pacer, defio);
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		st7565_pacer_damage(pacer, page->offset, PAGE_SIZE);

	/* Should it still be too early, someone else has sent this damage. */
	if (st7565_panel_show(pacer->panel) == ST7565_TOO_EARLY) {
		st7565_panel_wait_frame(pacer->panel);
		st7565_panel_show(pacer->panel);
	}

	/* More stores are likely: keep them from starting the jiffy timer. */
	if (!list_empty(pages))
		st7565_pacer_next_frame(pacer);
}

/* After write(). Returns the bus's error, if that is known by now. */
int st7565_pacer_written(struct st7565_pacer *pacer, u32 offset, u32 bytes)
{
	int ret;

	st7565_pacer_damage(pacer, offset, bytes);
	ret = pacer->panel->slow ? ST7565_TOO_EARLY : st7565_panel_show(pacer->panel);
	if (ret != ST7565_TOO_EARLY)
		return ret;

	st7565_pacer_next_frame(pacer);
	return READ_ONCE(pacer->panel->error);
}

/* After each step of the console's drawing. */
void st7565_pacer_drawn(struct st7565_pacer *pacer, u32 line, u32 lines)
{
	atomic_set(&pacer->drawing, 1);
	st7565_panel_damage(pacer->panel, line, lines);
	st7565_pacer_next_frame(pacer);
}

/*
 * Wait for the glass, and then for a tick at the frame rate, since programs pace
 * themselves by this even when nothing changes. The real scan cannot be seen.
 */
int st7565_pacer_wait_vsync(struct st7565_pacer *pacer)
{
	u32 us;

	flush_delayed_work(&pacer->info->deferred_work);

	div_u64_rem(ktime_to_us(ktime_get()), ST7565_FRAME_US, &us);
	usleep_range(ST7565_FRAME_US - us, ST7565_FRAME_US - us + 100);

	return READ_ONCE(pacer->panel->error);
}

int st7565_pacer_init(struct st7565_pacer *pacer, struct fb_info *info,
		      struct st7565_panel *panel)
{
	int ret;

	pacer->info = info;
	pacer->panel = panel;
	INIT_WORK(&pacer->clock, st7565_pacer_clock);

	pacer->defio.deferred_io = st7565_pacer_deferred_io;
	info->fbdefio = &pacer->defio;
	ret = fb_deferred_io_init(info);
	/* Only now: fb_deferred_io_init() turns a delay of 0 into a second. */
	pacer->defio.delay = ST7565_STORE_JIFFIES;

	return ret;
}

/* Nothing may draw, write or store any more. */
void st7565_pacer_cleanup(struct st7565_pacer *pacer)
{
	/* With the last stores collected, neither work queues the other. */
	flush_delayed_work(&pacer->info->deferred_work);
	cancel_work_sync(&pacer->clock);
	fb_deferred_io_cleanup(pacer->info);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel as a /dev/lcdN: keeping the frame buffer equal to lcdtext's screen.
 *
 * Only cells whose dots change are drawn, so whatever a program has drawn
 * elsewhere stays. With two pages they go into both.
 */

#include <linux/delay.h>
#include <linux/device.h>

#include "cells.h"
#include "text.h"

/* Each phase of a blinking cursor: about an HD44780's. */
#define ST7565_BLINK_JIFFIES	(2 * HZ / 5)

/*
 * After an update the work rests so many times as long as that took, but at
 * most a frame, or what its bus asks for. A character then follows the last
 * almost at once, and yet no writer can keep the work busy.
 */
#define ST7565_REST		8

/*
 * This lives while the device is bound. The panel's lock guards @drawn, and the
 * watcher's work owns the rest.
 */
struct st7565_text {
	struct st7565_panel *panel;
	struct lcdtext *core;
	u32 columns, rows;
	struct st7565_watcher watcher;

	struct lcdtext_frame frame;
	/* What has been drawn, and after how many wipes. */
	u64 drawn[LCDTEXT_MAX_CELLS];
	u32 wipes;
	/* The rows that have been wiped, but still have their text on the glass */
	u32 stale;
	/* The numbers of the latest frame, and of the boot message's. */
	unsigned long change, greeting;
	u32 restarts;
	bool blanked;
	ktime_t rested;
};

static void st7565_text_draw_cell(struct st7565_panel *panel, u32 column, u32 row,
				  u64 dots)
{
	u32 page, yres = st7565_yres(&panel->config);

	for (page = 0; page + yres <= panel->yres_virtual; page += yres) {
		u32 y = page + row * ST7565_CELL_HEIGHT;

		st7565_cell_draw(panel->buffer, &panel->config,
				 column * ST7565_CELL_WIDTH, y, dots);
		st7565_panel_damage(panel, y, ST7565_CELL_HEIGHT);
	}
}

/* Blank cells are left out, since a program may have drawn there. */
static void st7565_text_redraw(struct st7565_watcher *watcher)
{
	struct st7565_text *text = container_of(watcher, struct st7565_text, watcher);
	u32 i;

	for (i = 0; i < text->columns * text->rows; i++)
		if (text->drawn[i])
			st7565_text_draw_cell(text->panel, i % text->columns,
					      i / text->columns, text->drawn[i]);
}

static void st7565_text_draw(struct st7565_text *text, bool block)
{
	struct st7565_panel *panel = text->panel;
	const struct st7565_config *config = &panel->config;
	u32 column, row;

	if (text->wipes != text->frame.wipes) {
		memset(panel->buffer, 0, panel->yres_virtual *
		       st7565_line_length(config, config->bits_per_pixel));
		memset(text->drawn, 0, sizeof(text->drawn));
		/* One more, for the lines below the last row */
		text->stale = GENMASK(text->rows, 0);
	}
	text->wipes = text->frame.wipes;

	for (row = 0; row <= text->rows; row++)
		if (text->stale & ~text->frame.held & BIT(row))
			st7565_panel_damage(panel, panel->yoffset + row * ST7565_CELL_HEIGHT,
					    ST7565_CELL_HEIGHT);
	text->stale &= text->frame.held;

	for (row = 0; row < text->rows; row++) {
		u64 *drawn = text->drawn + row * text->columns;

		if (text->frame.held & BIT(row))
			continue;

		for (column = 0; column < text->columns; column++, drawn++) {
			u64 dots = st7565_cell_dots(&text->frame, text->columns,
						    column, row, block);

			if (dots != *drawn)
				st7565_text_draw_cell(panel, column, row, dots);
			*drawn = dots;
		}
	}
}

static void st7565_text_work(struct work_struct *work)
{
	struct st7565_text *text = container_of(work, struct st7565_text, watcher.work.work);
	const struct lcdtext_frame *frame = &text->frame;
	struct st7565_panel *panel = text->panel;
	s64 us = ktime_us_delta(text->rested, ktime_get());
	unsigned long change, now;
	ktime_t began;
	bool lit;
	int ret;

	if (us > 0)
		usleep_range(us, us + 50);

	change = lcdtext_take(text->core, &text->frame);

	st7565_panel_lock(panel);
	began = ktime_get();
	now = jiffies;
	st7565_text_draw(text, now / ST7565_BLINK_JIFFIES % 2);
	/* Programs draw over the boot message, and cannot know that it counts. */
	if (text->change == text->greeting && change != text->change)
		st7565_text_redraw(&text->watcher);
	text->change = change;
	ret = st7565_panel_show_locked(panel, frame->light, text->restarts != frame->restarts);
	text->restarts = frame->restarts;
	lit = st7565_panel_lit(panel);
	st7565_panel_unlock(panel);

	us = ktime_us_delta(ktime_get(), began);
	us = max_t(s64, min_t(s64, ST7565_REST * us, ST7565_FRAME_US),
		   st7565_panel_rest_us(panel, us));
	text->rested = ktime_add_us(ktime_get(), us);
	lcdtext_shown(text->core, change, ret);

	if (text->blanked == lit) {
		text->blanked = !lit;
		lcdtext_set_blanked(text->core, text->blanked);
	}

	/* This does not put off a change that has come in meanwhile. */
	if (lit && !ret && frame->on && frame->blink)
		queue_delayed_work(system_power_efficient_wq, &text->watcher.work,
				   ST7565_BLINK_JIFFIES - now % ST7565_BLINK_JIFFIES);
}

static void st7565_text_changed(void *context)
{
	struct st7565_text *text = context;

	/* The boot message comes before we know the core. */
	if (text->core)
		mod_delayed_work(system_power_efficient_wq, &text->watcher.work, 0);
}

static void st7565_text_stop(void *context)
{
	struct st7565_text *text = context;

	lcdtext_stop(text->core, "");
	st7565_panel_watch(text->panel, NULL);
	cancel_delayed_work_sync(&text->watcher.work);
}

int devm_st7565_text_register(struct device *dev, struct st7565_panel *panel)
{
	struct st7565_text *text = devm_kzalloc(dev, sizeof(*text), GFP_KERNEL);
	struct lcdtext_config config = {
		.geometry = {
			.columns = st7565_xres(&panel->config) / ST7565_CELL_WIDTH,
			.rows = st7565_yres(&panel->config) / ST7565_CELL_HEIGHT,
			.graphic = true,
		},
		.rom = LCDTEXT_ROM_A00,
		.changed = st7565_text_changed,
		.context = text,
	};
	struct lcdtext *core;
	int ret;

	if (!text)
		return -ENOMEM;

	text->panel = panel;
	text->columns = config.geometry.columns;
	text->rows = config.geometry.rows;
	text->watcher.redraw = st7565_text_redraw;
	INIT_DELAYED_WORK(&text->watcher.work, st7565_text_work);

	core = devm_lcdtext_create(dev, &config);
	if (IS_ERR(core))
		return PTR_ERR(core);
	text->greeting = lcdtext_take(core, &text->frame);
	text->core = core;

	ret = devm_add_action_or_reset(dev, st7565_text_stop, text);
	if (ret)
		return ret;

	st7565_panel_watch(panel, &text->watcher);
	flush_delayed_work(&text->watcher.work);

	return devm_lcdtext_register(core);
}

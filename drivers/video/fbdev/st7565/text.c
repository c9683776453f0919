// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the panel a /dev/lcdN, by drawing lcdtext's screen into the frame buffer.
 *
 * Only cells that change are drawn, so a program's graphics elsewhere stay. If the mode has
 * two pages, text is drawn into both.
 *
 * A form feed clears the whole buffer at once, so that a program can draw right after it.
 * But lcdtext may hold some rows, which means that their old text should stay visible until
 * the new text arrives. Those rows are recorded in panel->held_bands, and are not rendered
 * again until lcdtext releases them.
 */

#include <linux/device.h>

#include "cells.h"
#include "text.h"

/* The bit for a row of text is also the bit for a band. */
static_assert(ST7565_CELL_HEIGHT == ST7565_BAND);

/* The time of each phase of a blinking cursor, about the same as on an HD44780 */
#define ST7565_BLINK_JIFFIES	(2 * HZ / 5)

/* The text device's own rest, as a percentage of an update's length; see st7565_text_rest(). */
#define ST7565_TEXT_REST_PERCENT	800

/**
 * struct st7565_text - the panel's text device
 * @panel: the panel
 * @core: lcdtext's display
 * @columns: the width in cells
 * @rows: the height in cells
 * @listener: its work item does all drawing, except after a change of mode
 * @frame: the latest frame from lcdtext
 * @drawn: the dots that each cell has in the buffer
 * @wipes: @frame.wipes when the buffer was last cleared
 * @change: lcdtext's number for the frame that was drawn last
 * @boot_message_change: lcdtext's number for the frame with the boot message
 * @restarts: @frame.restarts at the latest update
 * @blanked: what lcdtext was last told about blanking
 * @rest: the text device's own rest
 *
 * This exists while the device is bound. The panel's lock guards @drawn. Only the work
 * item uses the other members that change.
 */
struct st7565_text {
	struct st7565_panel *panel;
	struct lcdtext *core;
	u32 columns;
	u32 rows;
	struct st7565_listener listener;

	struct lcdtext_frame frame;
	u64 drawn[LCDTEXT_MAX_CELLS];
	u32 wipes;
	unsigned long change;
	unsigned long boot_message_change;
	u32 restarts;
	bool blanked;
	struct monolcd_rest rest;
};

/* Draw a cell into each page of the buffer. */
static void st7565_text_draw_cell(struct st7565_panel *panel, u32 column, u32 row, u64 dots)
{
	u32 depth = panel->config.bits_per_pixel;
	u32 line_length = st7565_line_length(&panel->config, depth);
	u32 page_top, yres = st7565_yres(&panel->config);

	lockdep_assert_held(&panel->lock);

	for (page_top = 0; page_top + yres <= panel->yres_virtual; page_top += yres) {
		u32 y = page_top + row * ST7565_CELL_HEIGHT;

		st7565_cell_draw(panel->buffer, depth, line_length,
				 column * ST7565_CELL_WIDTH, y, dots);
		st7565_panel_damage(panel, y, ST7565_CELL_HEIGHT);
	}
}

/* Draw all cells again, except blank ones: a program may have drawn there. */
static void st7565_text_redraw(struct st7565_listener *listener)
{
	struct st7565_text *text = container_of(listener, struct st7565_text, listener);
	u32 i;

	for (i = 0; i < text->columns * text->rows; i++)
		if (text->drawn[i])
			st7565_text_draw_cell(text->panel, i % text->columns,
					      i / text->columns, text->drawn[i]);
}

/* Clear the buffer after a form feed, and mark the cleared rows that are not held. */
static void st7565_text_apply_clear(struct st7565_text *text)
{
	struct st7565_panel *panel = text->panel;
	u32 line_length = st7565_line_length(&panel->config, panel->config.bits_per_pixel);
	u32 row, released_rows;

	lockdep_assert_held(&panel->lock);

	if (text->wipes != text->frame.wipes) {
		text->wipes = text->frame.wipes;
		memset(panel->buffer, 0, panel->yres_virtual * line_length);
		memset(text->drawn, 0, sizeof(text->drawn));
		/* The extra bit stands for any lines below the last row. */
		panel->held_bands = GENMASK(text->rows, 0);
	}

	released_rows = panel->held_bands & ~text->frame.held;
	for (row = 0; row <= text->rows; row++)
		if (released_rows & BIT(row))
			st7565_panel_damage(panel, panel->yoffset + row * ST7565_CELL_HEIGHT,
					    ST7565_CELL_HEIGHT);
	panel->held_bands &= ~released_rows;
}

/* Draw the cells that have changed. @block_phase is the phase of a blinking cursor. */
static void st7565_text_draw_changes(struct st7565_text *text, bool block_phase)
{
	u32 column, row;

	for (row = 0; row < text->rows; row++) {
		u64 *drawn = text->drawn + row * text->columns;

		if (text->frame.held & BIT(row))
			continue;

		for (column = 0; column < text->columns; column++) {
			u64 dots = st7565_cell_dots(&text->frame, text->columns,
						    column, row, block_phase);

			if (dots != drawn[column])
				st7565_text_draw_cell(text->panel, column, row, dots);
			drawn[column] = dots;
		}
	}
}

/*
 * Text does not wait for the next frame, so that a typed character appears at once. It waits
 * only for two rests, which run at the same time:
 *
 * - Its own rest keeps a fast writer from using much processor time. It lasts a frame at most.
 * - The panel's rest leaves time on the bus for others. It follows frames and text alike.
 *
 * A frame may get in after this wait, and start a new rest. Text does not wait for that one,
 * because frames could then keep it out for ever. That rest is added to the next instead.
 */
static void st7565_text_rest(struct st7565_text *text)
{
	monolcd_sleep_until(text->rest.until);
	st7565_panel_wait_rest(text->panel);
}

static void st7565_text_work(struct work_struct *work)
{
	struct st7565_text *text = container_of(work, struct st7565_text, listener.work.work);
	const struct lcdtext_frame *frame = &text->frame;
	struct st7565_panel *panel = text->panel;
	unsigned long change, now;
	ktime_t start, length;
	bool blanked;
	int ret;

	st7565_text_rest(text);
	change = lcdtext_take(text->core, &text->frame);

	st7565_panel_lock(panel);
	start = ktime_get();
	now = jiffies;
	st7565_text_apply_clear(text);
	st7565_text_draw_changes(text, (now / ST7565_BLINK_JIFFIES) % 2);

	/*
	 * A program may have drawn over the boot message. The first real text is therefore
	 * drawn in full, including any cell that is the same as in the boot message.
	 */
	if (text->change == text->boot_message_change && change != text->change)
		st7565_text_redraw(&text->listener);
	text->change = change;

	ret = st7565_panel_update_text(panel, frame->light, text->restarts != frame->restarts);
	text->restarts = frame->restarts;
	blanked = !st7565_panel_is_on(panel);
	length = ktime_get() - start;
	monolcd_rest_start(&panel->rest, length);
	monolcd_rest_start(&text->rest, length);
	st7565_panel_unlock(panel);

	lcdtext_shown(text->core, change, ret);

	if (blanked != text->blanked) {
		text->blanked = blanked;
		lcdtext_set_blanked(text->core, blanked);
	}

	/* Run again for the cursor's next phase, unless a change has queued the work already. */
	if (!blanked && !ret && frame->on && frame->blink)
		queue_delayed_work(st7565_workqueue, &text->listener.work,
				   ST7565_BLINK_JIFFIES - now % ST7565_BLINK_JIFFIES);
}

static void st7565_text_changed(void *context)
{
	struct st7565_text *text = context;

	/* The call for the boot message comes before devm_lcdtext_create() has returned. */
	if (text->core)
		mod_delayed_work(st7565_workqueue, &text->listener.work, 0);
}

/* At shutdown: refuse further writes, and show what has been written but not yet sent. */
void st7565_text_finish(struct st7565_panel *panel)
{
	struct st7565_text *text;

	if (!panel->listener)
		return;

	text = container_of(panel->listener, struct st7565_text, listener);
	lcdtext_stop(text->core, "");
	st7565_text_changed(text);
	flush_delayed_work(&text->listener.work);
}

static void st7565_text_stop(void *context)
{
	struct st7565_text *text = context;

	lcdtext_stop(text->core, "");
	st7565_panel_set_listener(text->panel, NULL);
	cancel_delayed_work_sync(&text->listener.work);
}

/* Show the boot message and create /dev/lcdN. The panel must be switched on. */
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
	text->rest.percent = ST7565_TEXT_REST_PERCENT;
	text->rest.max_us = ST7565_FRAME_US;
	text->listener.redraw = st7565_text_redraw;
	INIT_DELAYED_WORK(&text->listener.work, st7565_text_work);

	core = devm_lcdtext_create(dev, &config);
	if (IS_ERR(core))
		return PTR_ERR(core);
	text->boot_message_change = lcdtext_take(core, &text->frame);
	text->core = core;

	ret = devm_add_action_or_reset(dev, st7565_text_stop, text);
	if (ret)
		return ret;

	st7565_panel_set_listener(panel, &text->listener);
	flush_delayed_work(&text->listener.work);

	return devm_lcdtext_register(core);
}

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
 *
 * All of this goes on while a screen is in front, which only hides the buffer.
 */

#include <linux/device.h>
#include <linux/slab.h>

#include "cells.h"
#include "front.h"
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
 * @frame: the latest frame of lcdtext's shared screen
 * @front: the screen in front, or NULL
 * @drawn: the dots that each cell has in the buffer
 * @wipes: @frame.wipes when the buffer was last cleared
 * @shows_boot_message: no cell has changed since the boot message was drawn
 * @restarts: the visible frame's count of restarts at the latest update
 * @blanked: what lcdtext was last told about blanking
 * @rest: the text device's own rest
 *
 * This exists while the device is bound. The panel's lock guards @drawn, @shows_boot_message
 * and @front's pixels. Only the work item uses the other members that change.
 */
struct st7565_text {
	struct st7565_panel *panel;
	struct lcdtext *core;
	u32 columns;
	u32 rows;
	struct st7565_listener listener;

	struct lcdtext_frame frame;
	struct st7565_front *front;
	u64 drawn[LCDTEXT_MAX_CELLS];
	u32 wipes;
	bool shows_boot_message;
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

/* Whether a cell's visible pixels are still what was drawn for its text */
static bool st7565_text_cell_is_intact(const struct st7565_text *text, u32 column, u32 row)
{
	const struct st7565_panel *panel = text->panel;
	u32 depth = panel->config.bits_per_pixel;
	u64 dots = st7565_cell_read(panel->buffer, depth, st7565_line_length(&panel->config, depth),
				    column * ST7565_CELL_WIDTH,
				    panel->yoffset + row * ST7565_CELL_HEIGHT);

	return dots == text->drawn[row * text->columns + column];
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
	bool changed = false;
	u32 column, row;

	for (row = 0; row < text->rows; row++) {
		u64 *drawn = text->drawn + row * text->columns;

		if (text->frame.held & BIT(row))
			continue;

		for (column = 0; column < text->columns; column++) {
			u64 dots = st7565_cell_dots(&text->frame, text->columns,
						    column, row, block_phase);

			if (dots == drawn[column])
				continue;

			/* Any write erases the boot message, but not a picture over it. */
			if (dots || !text->shows_boot_message ||
			    st7565_text_cell_is_intact(text, column, row))
				st7565_text_draw_cell(text->panel, column, row, dots);
			drawn[column] = dots;
			changed = true;
		}
	}

	/*
	 * A program may have drawn over the boot message. The first real text is therefore
	 * drawn in full, including any cell that is the same as in the boot message.
	 */
	if (changed && text->shows_boot_message) {
		text->shows_boot_message = false;
		st7565_text_redraw(&text->listener);
	}
}

/*
 * lcdtext has put the frame of a screen in front into text->frame. Move it to text->front,
 * and get the shared screen's. Without memory, the shared screen stays visible.
 */
static int st7565_text_take_front(struct st7565_text *text)
{
	if (!text->front)
		text->front = st7565_front_alloc(&text->panel->config);
	if (text->front)
		text->front->frame = text->frame;
	lcdtext_take_shared(text->core, &text->frame);

	return text->front ? 0 : -ENOMEM;
}

/* Have the panel show the frame buffer again. */
static void st7565_text_drop_front(struct st7565_text *text)
{
	if (!text->front)
		return;

	st7565_panel_set_front(text->panel, NULL);
	kfree(text->front);
	text->front = NULL;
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
	const struct lcdtext_frame *visible = &text->frame;
	struct st7565_panel *panel = text->panel;
	bool in_front, block_phase, blanked;
	unsigned long change, now;
	ktime_t start, length;
	int front_error, ret;

	st7565_text_rest(text);
	change = lcdtext_take(text->core, &text->frame);
	in_front = text->frame.front;
	front_error = in_front ? st7565_text_take_front(text) : 0;

	st7565_panel_lock(panel);
	start = ktime_get();
	now = jiffies;
	block_phase = (now / ST7565_BLINK_JIFFIES) % 2;
	st7565_text_apply_clear(text);
	st7565_text_draw_changes(text, block_phase);

	if (in_front && !front_error) {
		visible = &text->front->frame;
		st7565_front_draw(text->front, &panel->config, block_phase);
		st7565_panel_set_front(panel, text->front->pixels);
	} else {
		st7565_text_drop_front(text);
	}

	ret = st7565_panel_update_text(panel, visible->light, text->restarts != visible->restarts);
	text->restarts = visible->restarts;
	blanked = !st7565_panel_is_on(panel);
	length = ktime_get() - start;
	monolcd_rest_start(&panel->rest, length);
	monolcd_rest_start(&text->rest, length);
	st7565_panel_unlock(panel);

	lcdtext_shown(text->core, change, ret ?: front_error);

	if (blanked != text->blanked) {
		text->blanked = blanked;
		lcdtext_set_blanked(text->core, blanked);
	}

	/* Run again for the cursor's next phase, unless a change has queued the work already. */
	if (!blanked && !ret && visible->on && visible->blink)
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

/* The panel's text device, or NULL. The panel's lock or the device's keeps it from going. */
static struct st7565_text *st7565_text_of(struct st7565_panel *panel)
{
	return panel->listener ? container_of(panel->listener, struct st7565_text, listener) : NULL;
}

/* A bit for each row of text that is shown from any of these lines of the buffer */
static unsigned long st7565_text_rows(const struct st7565_text *text, u32 line, u32 lines)
{
	u32 top = text->panel->yoffset;
	u32 first = max(line, top);
	u32 end = min(line + lines, top + text->rows * ST7565_CELL_HEIGHT);

	lockdep_assert_held(&text->panel->lock);

	if (first >= end)
		return 0;

	return GENMASK((end - 1 - top) / ST7565_CELL_HEIGHT, (first - top) / ST7565_CELL_HEIGHT);
}

/* Tell lcdtext that a program draws in these lines of the buffer. */
void st7565_text_report_drawing(struct st7565_panel *panel, u32 line, u32 lines)
{
	struct st7565_text *text;

	mutex_lock(&panel->lock);
	text = st7565_text_of(panel);
	if (text)
		lcdtext_mark_drawn(text->core, st7565_text_rows(text, line, lines));
	mutex_unlock(&panel->lock);
}

static bool st7565_text_row_is_intact(const struct st7565_text *text, u32 row)
{
	u32 column;

	for (column = 0; column < text->columns; column++)
		if (!st7565_text_cell_is_intact(text, column, row))
			return false;

	return true;
}

/*
 * Tell lcdtext that a program has stored to a page with these lines. A page has several rows,
 * or even all of them, so only those count in which the pixels differ from the text.
 */
void st7565_text_report_stores(struct st7565_panel *panel, u32 line, u32 lines)
{
	struct st7565_text *text;
	unsigned long row, rows;

	mutex_lock(&panel->lock);
	text = st7565_text_of(panel);
	rows = text ? st7565_text_rows(text, line, lines) : 0;
	for_each_set_bit(row, &rows, BITS_PER_LONG)
		if (!st7565_text_row_is_intact(text, row))
			lcdtext_mark_drawn(text->core, BIT(row));
	mutex_unlock(&panel->lock);
}

/* At shutdown: refuse further writes, and show what has been written but not yet sent. */
void st7565_text_finish(struct st7565_panel *panel)
{
	struct st7565_text *text = st7565_text_of(panel);

	if (!text)
		return;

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

	mutex_lock(&text->panel->lock);
	st7565_text_drop_front(text);
	mutex_unlock(&text->panel->lock);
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
	text->core = core;

	ret = devm_add_action_or_reset(dev, st7565_text_stop, text);
	if (ret)
		return ret;

	st7565_panel_set_listener(panel, &text->listener);
	flush_delayed_work(&text->listener.work);

	mutex_lock(&panel->lock);
	text->shows_boot_message = true;
	mutex_unlock(&panel->lock);

	return devm_lcdtext_register(core);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Checks of the text core: each screen is valid, and each frame shows its screen. */

#include <assert.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "auxdisplay/lcdtext/rows.h"
#include "frames.h"

#define SHIFT_PERIOD	80
#define LONGEST_HOLD_MS	500
#define LONGEST_BATCH_MS	250

static void check_cell(u32 cell)
{
	bool is_surrogate = cell >= 0xd800 && cell <= 0xdfff;

	if (cell & LCDTEXT_CODE)
		assert(cell - LCDTEXT_CODE <= 0xff);
	else
		assert(cell >= ' ' && cell <= 0x10ffff && !is_surrogate);
}

void check_screen(const struct lcdtext_screen *screen)
{
	unsigned int x, y, rows = lcdtext_total_rows(screen);

	assert(screen->y < rows);
	assert(screen->shift < SHIFT_PERIOD);
	assert(screen->held_rows >> screen->geometry.rows == 0);
	assert(screen->redraw_in_progress || !screen->held_rows);

	for (y = 0; y < rows; y++)
		for (x = lcdtext_row_length(screen, y); x > 0; x--)
			check_cell(lcdtext_row_cell(screen, x - 1, y));

	/* Nothing was written past the last row. */
	for (x = rows * screen->geometry.columns; x < LCDTEXT_MAX_CELLS; x++)
		assert(!screen->cells[x]);
}

/* A held row is blank in the screen, and unchanged in the frame. */
static void check_held_row(const struct frame_history *history,
			   const struct lcdtext_composer *composer, unsigned int y)
{
	unsigned int i, columns = composer->screen.geometry.columns;

	for (i = y * columns; i < (y + 1) * columns; i++) {
		assert(composer->screen.cells[i] == ' ');
		assert(composer->frame.cells[i] == history->previous.cells[i] ||
		       history->previous_was_due);
	}
}

static void check_hold_time(struct frame_history *history, const struct lcdtext_screen *screen,
			    unsigned int y, ktime_t now)
{
	ktime_t *since = &history->held_since[y];

	assert(!*since || now <= ktime_add_ms(*since, LONGEST_HOLD_MS));
	if (!lcdtext_row_is_held(screen, y))
		*since = 0;
	else if (!*since)
		*since = now;
}

/* Whether cell @x has scrolled out on the left, or has not yet come in on the right */
static bool is_out_of_view(const struct lcdtext_scrolling_row *row, unsigned int x)
{
	unsigned int still_to_come = row->excess - row->offset;

	if (x < row->first || x >= row->end)
		return false;

	return x < row->first + row->offset || x >= row->end - still_to_come;
}

/*
 * The frame has those cells of a row that are in view, in order. Return the column
 * that shows cell @cursor_x, or -1.
 */
static int check_row(const struct lcdtext_composer *composer, unsigned int y,
		     unsigned int cursor_x)
{
	const struct lcdtext_scrolling_row *row = &composer->marquee.rows[y];
	const struct lcdtext_screen *screen = &composer->screen;
	unsigned int x, column = 0, columns = screen->geometry.columns;
	unsigned int length = lcdtext_row_length(screen, y);
	const u32 *shown = composer->frame.cells + y * columns;
	int cursor_column = -1;

	assert(length <= LCDTEXT_LONG_ROW && row->offset + columns <= length);
	for (x = 0; x < length; x++) {
		if (is_out_of_view(row, x))
			continue;
		assert(column < columns && shown[column] == lcdtext_row_cell(screen, x, y));
		if (x == cursor_x)
			cursor_column = column;
		column++;
	}
	assert(column == columns);

	/* A left-aligned field never scrolls, but a right-aligned one may cover it. */
	if (screen->tails && screen->tails[y].left_end && length - row->end < columns)
		assert(shown[0] == lcdtext_row_cell(screen, 0, y));

	return cursor_column;
}

/* The cursor is on its cell, which is in @column, or -1 if that is out of view. */
static void check_cursor(const struct lcdtext_composer *composer, int column)
{
	const struct lcdtext_screen *screen = &composer->screen;
	const struct lcdtext_frame *frame = &composer->frame;

	if (column < 0 || (!screen->underline && !screen->blink)) {
		if (frame->underline || frame->blink)
			assert(frame->x >= screen->geometry.columns);
		return;
	}

	assert(frame->x == column && frame->y == screen->y);
	assert(frame->underline == screen->underline && frame->blink == screen->blink);
}

static void check_modes(const struct lcdtext_screen *screen, const struct lcdtext_frame *frame)
{
	assert(frame->on == screen->on && frame->shift == screen->shift);
	assert(frame->two_lines == screen->two_lines && frame->tall_font == screen->tall_font);
	assert(!memcmp(frame->glyphs, screen->glyphs, sizeof(frame->glyphs)));
}

/* During a batch the frame stays as it is, but not for long. */
static void check_batch(const struct frame_history *history,
			const struct lcdtext_composer *composer)
{
	ktime_t next_timer = lcdtext_composer_next_timer(composer);

	assert(history->previous_was_due ||
	       !memcmp(&history->previous, &composer->frame, sizeof(composer->frame)));
	assert(next_timer &&
	       next_timer <= ktime_add_ms(composer->batch.first_write, LONGEST_BATCH_MS));
}

/* Call this before each lcdtext_composer_update(). */
void note_frame(struct frame_history *history, const struct lcdtext_composer *composer)
{
	history->previous = composer->frame;
	history->previous_was_due = composer->batch.previous_is_due;
}

/* Call this after each lcdtext_composer_update(). */
void check_frame(struct frame_history *history, const struct lcdtext_composer *composer,
		 ktime_t now)
{
	const struct lcdtext_screen *screen = &composer->screen;
	unsigned int y, cursor_x = screen->row_filled ? screen->x - 1 : screen->x;
	ktime_t next_timer = lcdtext_composer_next_timer(composer);
	/* The bytes of an unfinished character are in the frame, but not in the screen. */
	bool differs = composer->last_parser && lcdtext_parser_has_pending(composer->last_parser);

	assert(!next_timer || next_timer > now);
	assert(next_timer || !screen->held_rows);

	for (y = 0; y < screen->geometry.rows; y++)
		check_hold_time(history, screen, y, now);

	if (lcdtext_batch_is_open(&composer->batch)) {
		check_batch(history, composer);
		return;
	}

	for (y = 0; y < screen->geometry.rows; y++) {
		if (lcdtext_row_is_held(screen, y)) {
			check_held_row(history, composer, y);
		} else if (!differs) {
			int cursor_column = check_row(composer, y, cursor_x);

			if (y == screen->y && !screen->held_rows)
				check_cursor(composer, cursor_column);
		}
	}
	if (!differs)
		check_modes(screen, &composer->frame);
}

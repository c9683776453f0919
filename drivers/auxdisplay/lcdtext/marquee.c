// SPDX-License-Identifier: GPL-2.0-only
/*
 * The marquee, which scrolls rows that are longer than the display is wide.
 *
 * Such a row pauses at its start, moves left by one cell at each step, pauses at
 * its end, and jumps back. One timer, in composer.c, makes the steps for all rows.
 * Scrolling never changes the screen; it only chooses which cells go in the frame.
 *
 * A row's left-aligned and right-aligned fields (see align.c) stand still. Only
 * the part between them scrolls. With 16 columns and an offset of 4:
 *
 *			  first             end
 *			  v                 v
 *	the row		> Wish You Were Here 3:07	(25 cells, so excess is 9)
 *	the frame	>  You Were 3:07
 *
 * If the fields leave no column between them, nothing scrolls. The left field is then
 * cut off at the right field, or at the display's edge. That is how a menu keeps its
 * long entries still, except for the selected one.
 *
 * A row restarts when the words in its scrolling part change. It keeps scrolling
 * if only digits or spaces change, such as a running time, and if the same text
 * is written again. A held row (see hold.c) keeps its state until it is released.
 */

#include <linux/kernel.h>

#include "hold.h"
#include "marquee.h"
#include "rows.h"

/* The FNV-1a hash */
#define FNV_BASIS	2166136261U
#define FNV_PRIME	16777619

/* Work out @row's excess, and which of its cells scroll. */
static void lcdtext_find_scrolling_part(const struct lcdtext_screen *screen, unsigned int y,
					struct lcdtext_scrolling_row *row)
{
	unsigned int length = lcdtext_row_length(screen, y);
	unsigned int columns = screen->geometry.columns;
	unsigned int left_width = 0, right_width = 0;

	if (length > columns) {
		const struct lcdtext_tail *tail = &screen->tails[y];

		left_width = tail->left_end;
		if (tail->right_end)
			right_width = length - tail->right_start;
	}

	/* A right field that is wider than the display scrolls like other text. */
	if (right_width > columns)
		right_width = 0;

	row->excess = length - columns;
	row->first = min(left_width, columns - right_width);
	row->end = length - right_width;
	row->scrolls = row->excess && left_width + right_width < columns;
}

/*
 * Hash the scrolling part, without its digits and spaces. A collision is harmless:
 * the new text then starts at the old offset.
 */
static u32 lcdtext_hash_scrolling_part(const struct lcdtext_screen *screen, unsigned int y,
				       const struct lcdtext_scrolling_row *row)
{
	u32 hash = FNV_BASIS;
	unsigned int x;

	for (x = row->first; x < row->end; x++) {
		u32 ch = lcdtext_cell_value(lcdtext_row_cell(screen, x, y));

		if (ch != ' ' && (ch < '0' || ch > '9'))
			hash = (hash ^ ch) * FNV_PRIME;
	}

	return hash;
}

/* Measure every row again, and restart those whose text has changed. */
enum lcdtext_scroll_state lcdtext_marquee_update(struct lcdtext_marquee *marquee,
						 const struct lcdtext_screen *screen)
{
	enum lcdtext_scroll_state state = LCDTEXT_SCROLL_IDLE;
	unsigned int y;

	for (y = 0; y < screen->geometry.rows; y++) {
		struct lcdtext_scrolling_row *row = &marquee->rows[y];
		u32 old_hash = row->hash;

		if (!lcdtext_row_is_held(screen, y)) {
			lcdtext_find_scrolling_part(screen, y, row);
			row->hash = row->scrolls ? lcdtext_hash_scrolling_part(screen, y, row) : 0;
			row->offset = min(row->offset, row->excess);
		}

		if (row->hash != old_hash) {
			row->offset = 0;
			row->paused_steps = 0;
			if (row->scrolls && state == LCDTEXT_SCROLL_IDLE)
				state = LCDTEXT_SCROLL_STARTED;
		} else if (row->scrolls) {
			state = LCDTEXT_SCROLL_RUNNING;
		}
	}

	return state;
}

static void lcdtext_step_row(struct lcdtext_scrolling_row *row, unsigned int pause_steps)
{
	bool at_start = row->offset == 0;
	bool at_end = row->offset == row->excess;

	if (at_start || at_end) {
		row->paused_steps++;
		if (row->paused_steps < pause_steps)
			return;
	}

	row->offset = at_end ? 0 : row->offset + 1;
	row->paused_steps = 0;
}

/* Advance every scrolling row by one step. At each end, a row waits for @pause_steps. */
void lcdtext_marquee_step(struct lcdtext_marquee *marquee, unsigned int pause_steps)
{
	unsigned int y;

	for (y = 0; y < LCDTEXT_MAX_ROWS; y++)
		if (marquee->rows[y].scrolls)
			lcdtext_step_row(&marquee->rows[y], pause_steps);
}

/* Which cell of the whole row is visible in @column */
static unsigned int lcdtext_cell_in_column(const struct lcdtext_scrolling_row *row,
					   unsigned int column)
{
	if (column < row->first)
		return column;			/* in the left field */
	if (column + row->excess < row->end)
		return column + row->offset;	/* in the scrolling part */

	return column + row->excess;		/* in the right field */
}

/* The cursor moves with its cell, and is hidden while that cell is out of view. */
static void lcdtext_scroll_cursor(const struct lcdtext_scrolling_row *row, unsigned int columns,
				  struct lcdtext_frame *frame)
{
	unsigned int column;

	for (column = 0; column < columns; column++) {
		if (lcdtext_cell_in_column(row, column) == frame->x) {
			frame->x = column;
			return;
		}
	}

	frame->x = 0;
	frame->underline = false;
	frame->blink = false;
}

/* Put the visible part of each long row in @frame. Call lcdtext_marquee_update() first. */
void lcdtext_marquee_apply(const struct lcdtext_marquee *marquee,
			   const struct lcdtext_screen *screen, struct lcdtext_frame *frame)
{
	unsigned int x, y, columns = screen->geometry.columns;

	for (y = 0; y < screen->geometry.rows; y++) {
		const struct lcdtext_scrolling_row *row = &marquee->rows[y];
		u32 *cells = frame->cells + y * columns;

		if (!row->excess || lcdtext_row_is_held(screen, y))
			continue;

		for (x = 0; x < columns; x++)
			cells[x] = lcdtext_row_cell(screen, lcdtext_cell_in_column(row, x), y);
		if (y == frame->y)
			lcdtext_scroll_cursor(row, columns, frame);
	}
}

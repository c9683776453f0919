// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moves rows that are too long through the glass: a rest at the start, a cell a
 * step, a rest at the end, and a jump back. display.c says when a step is due.
 */

#include <linux/kernel.h>

#include "marquee.h"

#define FNV_BASIS	2166136261U
#define FNV_PRIME	16777619

/* The cells that travel. Fields that would leave them no room travel too. */
static void find_span(const struct lcdtext_screen *screen, unsigned int y,
		      struct lcdtext_journey *row)
{
	unsigned int length = lcdtext_screen_row_length(screen, y);

	row->excess = length - screen->geometry.columns;
	row->first = row->excess ? screen->tails[y].left : 0;
	row->end = row->excess && screen->tails[y].end ? screen->tails[y].right : length;
	if (row->first + row->excess >= row->end) {
		row->first = 0;
		row->end = length;
	}
}

/*
 * Numbers and the blanks around them do not count, so that a row goes on while
 * they change. Two texts with one hash only make the second start in the middle.
 */
static u32 hash_span(const struct lcdtext_screen *screen, unsigned int y,
		     const struct lcdtext_journey *row)
{
	u32 hash = FNV_BASIS;
	unsigned int x;

	for (x = row->first; x < row->end; x++) {
		u32 ch = lcdtext_screen_cell(screen, x, y) & ~(LCDTEXT_CODE | LCDTEXT_REVERSE);

		if (ch != ' ' && (ch < '0' || ch > '9'))
			hash = (hash ^ ch) * FNV_PRIME;
	}

	return hash;
}

/* Send each row whose text has changed back to its start. One that is held waits. */
enum lcdtext_motion lcdtext_marquee_follow(struct lcdtext_marquee *marquee,
					   const struct lcdtext_screen *screen)
{
	enum lcdtext_motion motion = LCDTEXT_STILL;
	unsigned int y;

	for (y = 0; y < screen->geometry.rows; y++) {
		struct lcdtext_journey *row = &marquee->rows[y];
		u32 hash = row->hash;

		if (!(screen->held & BIT(y))) {
			find_span(screen, y, row);
			row->hash = row->excess ? hash_span(screen, y, row) : 0;
			row->offset = min(row->offset, row->excess);
		}

		if (row->hash != hash) {
			row->offset = 0;
			row->waited = 0;
			if (row->excess && motion == LCDTEXT_STILL)
				motion = LCDTEXT_SETS_OUT;
		} else if (row->excess) {
			motion = LCDTEXT_GOES_ON;
		}
	}

	return motion;
}

/* A row stays at either end for @rest steps. */
void lcdtext_marquee_step(struct lcdtext_marquee *marquee, unsigned int rest)
{
	struct lcdtext_journey *row;

	for (row = marquee->rows; row < marquee->rows + LCDTEXT_MAX_ROWS; row++) {
		bool at_end = row->offset == row->excess;

		if (!row->excess || ((at_end || !row->offset) && ++row->waited < rest))
			continue;
		row->offset = at_end ? 0 : row->offset + 1;
		row->waited = 0;
	}
}

/* Which cell of a row shows in column @x */
static unsigned int cell_in_column(const struct lcdtext_journey *row, unsigned int x)
{
	if (x < row->first)
		return x;

	return x + (x < row->end - row->excess ? row->offset : row->excess);
}

/* Move the rows in the frame of a screen that has just been followed. */
void lcdtext_marquee_frame(const struct lcdtext_marquee *marquee,
			   const struct lcdtext_screen *screen, struct lcdtext_frame *frame)
{
	unsigned int x, y, columns = screen->geometry.columns;

	for (y = 0; y < screen->geometry.rows; y++) {
		const struct lcdtext_journey *row = &marquee->rows[y];
		unsigned int cursor = columns;

		if (!row->excess || screen->held & BIT(y))
			continue;

		for (x = 0; x < columns; x++) {
			unsigned int cell = cell_in_column(row, x);

			frame->cells[y * columns + x] = lcdtext_screen_cell(screen, cell, y);
			if (cell == frame->x)
				cursor = x;
		}

		/* The cursor goes along with its cell. */
		if (y != frame->y)
			continue;
		frame->x = cursor % columns;
		frame->underline &= cursor < columns;
		frame->blink &= cursor < columns;
	}
}

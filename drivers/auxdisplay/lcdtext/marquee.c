// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moves rows that are too long through the glass: a rest at the start, a cell a
 * step, a rest at the end, and a jump back. display.c says when a step is due.
 */

#include <linux/kernel.h>

#include "marquee.h"

#define FNV_PRIME	16777619

/* Two texts with one hash would only make the second start in the middle. */
static u32 hash_row(const struct lcdtext_screen *screen, unsigned int y, unsigned int length)
{
	u32 hash = 0;

	while (length--)
		hash = (hash ^ lcdtext_screen_cell(screen, length, y)) * FNV_PRIME;

	return hash;
}

/* Send each row whose text has changed back to its start. */
enum lcdtext_motion lcdtext_marquee_follow(struct lcdtext_marquee *marquee,
					   const struct lcdtext_screen *screen)
{
	enum lcdtext_motion motion = LCDTEXT_STILL;
	unsigned int y;

	for (y = 0; y < screen->geometry.rows; y++) {
		struct lcdtext_journey *row = &marquee->rows[y];
		unsigned int length = lcdtext_screen_row_length(screen, y);
		u8 excess = length - screen->geometry.columns;
		u32 hash = excess ? hash_row(screen, y, length) : 0;

		if (row->hash != hash || row->excess != excess) {
			*row = (struct lcdtext_journey) { .hash = hash, .excess = excess };
			if (excess && motion == LCDTEXT_STILL)
				motion = LCDTEXT_SETS_OUT;
		} else if (excess) {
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

/* Move the rows in the frame of a screen that has just been followed. */
void lcdtext_marquee_frame(const struct lcdtext_marquee *marquee,
			   const struct lcdtext_screen *screen, struct lcdtext_frame *frame)
{
	unsigned int x, y, columns = screen->geometry.columns;

	for (y = 0; y < screen->geometry.rows; y++) {
		const struct lcdtext_journey *row = &marquee->rows[y];
		u32 *cells = frame->cells + y * columns;

		for (x = 0; row->offset && x < columns; x++)
			cells[x] = lcdtext_screen_cell(screen, row->offset + x, y);

		/* The cursor goes along with its cell. */
		if (!row->excess || y != frame->y)
			continue;
		frame->x -= row->offset;
		if (frame->x >= columns) {
			frame->underline = false;
			frame->blink = false;
			frame->x = 0;
		}
	}
}

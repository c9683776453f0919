/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_ROWS_H
#define _LCDTEXT_ROWS_H

#include "screen.h"

/* The number of rows, visible and hidden */
static inline unsigned int lcdtext_total_rows(const struct lcdtext_screen *screen)
{
	return screen->geometry.rows + screen->geometry.hidden_rows;
}

/* A bit for each visible row */
static inline u32 lcdtext_visible_rows(const struct lcdtext_screen *screen)
{
	return BIT(screen->geometry.rows) - 1;
}

/* A cell's code point or ROM code, without the flags */
static inline u32 lcdtext_cell_value(u32 cell)
{
	return cell & ~(LCDTEXT_CODE | LCDTEXT_REVERSE);
}

unsigned int lcdtext_row_capacity(const struct lcdtext_screen *screen);
unsigned int lcdtext_row_length(const struct lcdtext_screen *screen, unsigned int y);
u32 lcdtext_row_cell(const struct lcdtext_screen *screen, unsigned int x, unsigned int y);
u32 *lcdtext_row_cell_ptr(struct lcdtext_screen *screen, unsigned int x, unsigned int y);
void lcdtext_row_copy(const struct lcdtext_screen *screen, unsigned int y,
		      unsigned int from, unsigned int to, u32 *cells);
void lcdtext_row_erase(struct lcdtext_screen *screen, unsigned int y,
		       unsigned int from, unsigned int to);
void lcdtext_rows_erase(struct lcdtext_screen *screen, unsigned int from, unsigned int to);
void lcdtext_rows_scroll_up(struct lcdtext_screen *screen);

/*
 * Call this before changing a row. If it has the text of a file that watches it, all of that
 * is erased. That file will not update the row again, so any rest would be a wrong value.
 */
static inline void lcdtext_row_draw(struct lcdtext_screen *screen, unsigned int y)
{
	screen->drawn_rows |= BIT(y);
	if (screen->watched_rows & BIT(y)) {
		screen->watched_rows &= ~BIT(y);
		lcdtext_row_erase(screen, y, 0, LCDTEXT_LONG_ROW);
	}
}

#endif

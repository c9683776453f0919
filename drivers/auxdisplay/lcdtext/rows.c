// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a screen stores its cells.
 *
 * The visible part of each row is in screen->cells. If long rows may scroll, each
 * row also has a tail for the rest:
 *
 *	x = 0                 columns           columns + length
 *	    |  screen->cells  |  tails[y].cells  |  counted as spaces ...
 *
 * The functions here take an x in the whole row, and hide that division.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "rows.h"

static u32 *lcdtext_row_start(struct lcdtext_screen *screen, unsigned int y)
{
	return screen->cells + y * screen->geometry.columns;
}

/* How many cells can be printed in a row. While wrapping is on, the tails are not used. */
unsigned int lcdtext_row_capacity(const struct lcdtext_screen *screen)
{
	return screen->tails && !screen->wrap ? LCDTEXT_LONG_ROW : screen->geometry.columns;
}

/*
 * The length of a row, which is never less than the number of columns. Spaces at
 * the end do not count, unless they are part of a right-aligned field.
 */
unsigned int lcdtext_row_length(const struct lcdtext_screen *screen, unsigned int y)
{
	unsigned int length, columns = screen->geometry.columns;
	const struct lcdtext_tail *tail;

	if (!screen->tails)
		return columns;

	tail = &screen->tails[y];
	length = tail->length;
	while (length && columns + length > tail->right_end &&
	       lcdtext_cell_value(tail->cells[length - 1]) == ' ')
		length--;

	return columns + length;
}

/* Read a cell. @x must be less than lcdtext_row_length(). */
u32 lcdtext_row_cell(const struct lcdtext_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int columns = screen->geometry.columns;

	if (x < columns)
		return screen->cells[y * columns + x];

	return screen->tails[y].cells[x - columns];
}

/* Copy the cells of row @y from @from up to, but not including, @to. */
void lcdtext_row_copy(const struct lcdtext_screen *screen, unsigned int y,
		      unsigned int from, unsigned int to, u32 *cells)
{
	unsigned int x, length = lcdtext_row_length(screen, y);

	for (x = from; x < to; x++)
		*cells++ = x < length ? lcdtext_row_cell(screen, x, y) : ' ';
}

/*
 * Get a cell for writing, and extend the tail with spaces up to it if necessary.
 * @x must be less than lcdtext_row_capacity(). Call lcdtext_row_draw() first.
 */
u32 *lcdtext_row_cell_ptr(struct lcdtext_screen *screen, unsigned int x, unsigned int y)
{
	struct lcdtext_tail *tail;

	if (x < screen->geometry.columns)
		return lcdtext_row_start(screen, y) + x;

	tail = &screen->tails[y];
	x -= screen->geometry.columns;
	while (tail->length <= x)
		tail->cells[tail->length++] = ' ';

	return tail->cells + x;
}

/* Erase the cells of row @y from @from up to, but not including, @to. */
void lcdtext_row_erase(struct lcdtext_screen *screen, unsigned int y,
		       unsigned int from, unsigned int to)
{
	unsigned int columns = screen->geometry.columns;
	struct lcdtext_tail *tail;

	lcdtext_row_draw(screen, y);
	if (from < columns)
		memset32(lcdtext_row_start(screen, y) + from, ' ', min(to, columns) - from);
	if (!screen->tails || to <= columns)
		return;

	/* A field that loses its end is no longer a field. */
	tail = &screen->tails[y];
	if (from < tail->left_end)
		tail->left_end = 0;
	if (from < tail->right_end && to >= tail->right_end)
		tail->right_end = 0;

	/* From here on, both count from the start of the tail. */
	from = max(from, columns) - columns;
	to -= columns;
	if (to >= tail->length)
		tail->length = min(tail->length, from);
	else
		memset32(tail->cells + from, ' ', to - from);
}

/* Erase whole rows, from @from up to, but not including, @to. */
void lcdtext_rows_erase(struct lcdtext_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int y;

	for (y = from; y < to; y++) {
		lcdtext_row_erase(screen, y, 0, LCDTEXT_LONG_ROW);
		screen->written_rows &= ~BIT(y);
	}
}

/* Copy only the cells in use: a whole tail is a kilobyte, and a log scrolls on every line. */
static void lcdtext_tail_copy(struct lcdtext_tail *to, const struct lcdtext_tail *from)
{
	memcpy(to, from, offsetof(struct lcdtext_tail, cells) + from->length * sizeof(u32));
}

/* Move the visible rows up by one. The first is lost, and the last becomes blank. */
void lcdtext_rows_scroll_up(struct lcdtext_screen *screen)
{
	unsigned int y, last = screen->geometry.rows - 1;

	for (y = 0; y <= last; y++)
		lcdtext_row_draw(screen, y);

	memmove(lcdtext_row_start(screen, 0), lcdtext_row_start(screen, 1),
		last * screen->geometry.columns * sizeof(u32));
	if (screen->tails)
		for (y = 0; y < last; y++)
			lcdtext_tail_copy(&screen->tails[y], &screen->tails[y + 1]);
	screen->written_rows >>= 1;
	lcdtext_rows_erase(screen, last, last + 1);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Printing and erasing text on the screen */

#include <linux/kernel.h>

#include "align.h"
#include "cursor.h"
#include "edit.h"
#include "hold.h"
#include "rows.h"
#include "unicode.h"

#define ZERO_WIDTH_JOINER	0x200d

/* Fill the cell at the cursor, and advance the cursor. */
static void lcdtext_put_cell(struct lcdtext_screen *screen, u32 cell)
{
	cell |= screen->rendition;
	if (screen->x >= lcdtext_row_capacity(screen)) {
		if (!screen->wrap) {
			lcdtext_align_clip_cell(screen, cell);
			screen->last_action = LCDTEXT_PRINTED;
			return;
		}
		lcdtext_align_wrap_field(screen);
	}

	lcdtext_scroll_up_if_pending(screen);
	lcdtext_row_draw(screen, screen->y);
	lcdtext_align_drop_overrun_fields(screen);
	*lcdtext_row_cell_ptr(screen, screen->x, screen->y) = cell;
	screen->x++;
	screen->written_rows |= BIT(screen->y);
	lcdtext_hold_release_row(screen, screen->y);
	screen->last_action = LCDTEXT_PRINTED;
	screen->row_filled = screen->x == screen->geometry.columns;
}

/* Print a code of the character ROM, or one of the user's glyphs. */
void lcdtext_put_code(struct lcdtext_screen *screen, u8 code)
{
	lcdtext_put_cell(screen, LCDTEXT_CODE | code);
}

static u32 *lcdtext_latest_cell(struct lcdtext_screen *screen)
{
	struct lcdtext_split_field *field = &screen->split_field;

	if (field->clipped)
		return &field->cells[field->length - 1];

	return lcdtext_row_cell_ptr(screen, screen->x - 1, screen->y);
}

/* Apply a zero-width character, such as an accent, to the character just printed. */
static void lcdtext_combine_with_previous(struct lcdtext_screen *screen, u32 mark)
{
	u32 *cell, base, composed;

	lcdtext_row_draw(screen, screen->y);
	cell = lcdtext_latest_cell(screen);
	base = *cell & ~LCDTEXT_REVERSE;
	composed = lcdtext_compose(base, mark);
	if (composed)
		*cell = composed | (*cell & LCDTEXT_REVERSE);
	if (mark == ZERO_WIDTH_JOINER && lcdtext_is_pictograph(base))
		screen->last_action = LCDTEXT_JOINED;
}

/* Print a Unicode character. It may take no cell, one cell or several. */
void lcdtext_put_char(struct lcdtext_screen *screen, u32 ch)
{
	u32 cells[LCDTEXT_MAX_EXPANSION];
	unsigned int i, count;

	if (ch <= LCDTEXT_LAST_ASCII) {
		lcdtext_put_cell(screen, ch);
	} else if (lcdtext_is_zero_width(ch)) {
		if (screen->last_action == LCDTEXT_PRINTED)
			lcdtext_combine_with_previous(screen, ch);
	} else if (screen->last_action == LCDTEXT_JOINED && lcdtext_is_pictograph(ch)) {
		/* Of several joined emoji, only the first is shown. */
		screen->last_action = LCDTEXT_PRINTED;
	} else {
		count = lcdtext_expand(ch, cells);
		for (i = 0; i < count; i++)
			lcdtext_put_cell(screen, cells[i]);
	}
}

/* Move one cell to the left, and erase that cell. */
void lcdtext_backspace(struct lcdtext_screen *screen)
{
	lcdtext_cursor_step(screen, false);
	lcdtext_row_erase(screen, screen->y, screen->x, screen->x + 1);
	screen->last_action = LCDTEXT_MOVED;
}

/*
 * Erase the rest of the row, and go to the next one. After a carriage return that
 * would erase the whole row; with @accept_crlf, the return is undone first.
 */
void lcdtext_newline(struct lcdtext_screen *screen, bool accept_crlf)
{
	if (accept_crlf && screen->last_action == LCDTEXT_RETURNED)
		screen->x = screen->x_before_return;
	lcdtext_erase_in_row(screen, LCDTEXT_ERASE_FROM_CURSOR);
	lcdtext_cursor_next_row(screen);
}

/* ESC [ n K */
void lcdtext_erase_in_row(struct lcdtext_screen *screen, enum lcdtext_erase part)
{
	unsigned int from = part == LCDTEXT_ERASE_FROM_CURSOR ? screen->x : 0;
	unsigned int to = part == LCDTEXT_ERASE_TO_CURSOR ? screen->x + 1 : LCDTEXT_LONG_ROW;

	lcdtext_scroll_up_if_pending(screen);
	lcdtext_row_erase(screen, screen->y, from, to);
	lcdtext_hold_release_row(screen, screen->y);
	screen->last_action = LCDTEXT_MOVED;
	screen->row_filled = false;
}

/* ESC [ n J. As in charlcd, erasing everything also moves the cursor home. */
void lcdtext_erase_in_screen(struct lcdtext_screen *screen, enum lcdtext_erase part)
{
	if (part == LCDTEXT_ERASE_ALL) {
		lcdtext_clear_screen(screen, 0);
		return;
	}

	lcdtext_erase_in_row(screen, part);
	if (part == LCDTEXT_ERASE_FROM_CURSOR)
		lcdtext_rows_erase(screen, screen->y + 1, lcdtext_total_rows(screen));
	else
		lcdtext_rows_erase(screen, 0, screen->y);
}

/* Erase all text except in @spared_rows, move the cursor home and undo any shift. */
void lcdtext_erase_text(struct lcdtext_screen *screen, u32 spared_rows)
{
	unsigned int y;

	for (y = 0; y < lcdtext_total_rows(screen); y++)
		if (!(spared_rows & BIT(y)))
			lcdtext_rows_erase(screen, y, y + 1);
	screen->written_rows = 0;
	lcdtext_cursor_place(screen, 0, 0);
	screen->shift = 0;
}

/*
 * A form feed. Unlike lcdtext_erase_text(), this holds the rows (see hold.c), and
 * on a graphic display it also erases what programs have drawn.
 */
void lcdtext_clear_screen(struct lcdtext_screen *screen, u32 spared_rows)
{
	lcdtext_hold_begin(screen, lcdtext_visible_rows(screen) & ~spared_rows);
	screen->clears++;
	lcdtext_erase_text(screen, spared_rows);
}

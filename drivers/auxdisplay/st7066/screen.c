// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen of characters, and the edits that the parser makes to it.
 *
 * With wrapping on, a newline on the last row does not scroll until something
 * needs the new row. Otherwise a log would never use the last of so few rows.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

#define SHIFT_PERIOD	80
#define GLYPH_DOTS	0x1f

static void blank(struct st7066_screen *screen, unsigned int y,
		  unsigned int from, unsigned int to)
{
	to = min_t(unsigned int, to, screen->geometry.columns);
	if (from < to)
		memset32(screen->cells[y] + from, ' ', to - from);
}

static void blank_rows(struct st7066_screen *screen, unsigned int from,
		       unsigned int to)
{
	while (from < to)
		memset32(screen->cells[from++], ' ', screen->geometry.columns);
}

static void place(struct st7066_screen *screen, u16 x, u16 y)
{
	screen->x = x;
	screen->y = y;
	screen->latest = ST7066_MOVED;
	screen->row_filled = false;
	screen->scroll_due = false;
}

static void scroll_if_due(struct st7066_screen *screen)
{
	unsigned int last = screen->geometry.rows - 1;

	if (!screen->scroll_due)
		return;

	memmove(screen->cells[0], screen->cells[1], last * sizeof(screen->cells[0]));
	blank_rows(screen, last, last + 1);
	screen->scroll_due = false;
}

static void next_row(struct st7066_screen *screen)
{
	unsigned int rows = screen->geometry.rows;

	if (screen->wrap && screen->y + 1 >= rows) {
		place(screen, 0, rows - 1);
		screen->scroll_due = true;
	} else {
		place(screen, 0, (screen->y + 1) % rows);
	}
}

static void put(struct st7066_screen *screen, u32 cell)
{
	if (screen->x >= screen->geometry.columns) {
		screen->latest = ST7066_MOVED;
		if (!screen->wrap)
			return;
		next_row(screen);
	}

	scroll_if_due(screen);
	screen->cells[screen->y][screen->x++] = cell;
	screen->latest = ST7066_PRINTED;
	screen->row_filled = screen->x == screen->geometry.columns;
}

void st7066_screen_put_code(struct st7066_screen *screen, u8 code)
{
	put(screen, ST7066_CODE | code);
}

void st7066_screen_put_char(struct st7066_screen *screen, u32 ch)
{
	unsigned int i, count;
	u32 cells[2];

	if (ch < 0x80) {
		put(screen, ch);
	} else if (!st7066_is_zero_width(ch)) {
		count = st7066_expand(ch, cells);
		for (i = 0; i < count; i++)
			put(screen, cells[i]);
	} else if (screen->latest == ST7066_PRINTED) {
		u32 *letter = &screen->cells[screen->y][screen->x - 1];

		*letter = st7066_compose(*letter, ch) ?: *letter;
	}
}

void st7066_screen_backspace(struct st7066_screen *screen)
{
	scroll_if_due(screen);
	st7066_screen_step(screen, false);
	blank(screen, screen->y, screen->x, screen->x + 1);
	screen->latest = ST7066_MOVED;
}

void st7066_screen_return(struct st7066_screen *screen)
{
	if (screen->latest != ST7066_RETURNED)
		screen->returned_from = screen->x;
	screen->x = 0;
	screen->row_filled = false;
	screen->latest = ST7066_RETURNED;
}

/* With @join_return, CR LF spares the text that LF alone would. */
void st7066_screen_newline(struct st7066_screen *screen, bool join_return)
{
	if (join_return && screen->latest == ST7066_RETURNED)
		screen->x = screen->returned_from;
	st7066_screen_erase_row(screen, ST7066_ERASE_AFTER);
	next_row(screen);
}

void st7066_screen_clear(struct st7066_screen *screen)
{
	blank_rows(screen, 0, ST7066_MAX_ROWS);
	place(screen, 0, 0);
	screen->shift = 0;
}

void st7066_screen_erase_row(struct st7066_screen *screen, enum st7066_erase part)
{
	scroll_if_due(screen);
	blank(screen, screen->y, part == ST7066_ERASE_AFTER ? screen->x : 0,
	      part == ST7066_ERASE_BEFORE ? screen->x + 1 : ST7066_MAX_COLUMNS);
	place(screen, screen->x, screen->y);
}

/* As in charlcd, erasing it all also takes the cursor home. */
void st7066_screen_erase_rows(struct st7066_screen *screen, enum st7066_erase part)
{
	st7066_screen_erase_row(screen, part);
	if (part == ST7066_ERASE_AFTER)
		blank_rows(screen, screen->y + 1, ST7066_MAX_ROWS);
	else if (part == ST7066_ERASE_BEFORE)
		blank_rows(screen, 0, screen->y);
	else
		st7066_screen_clear(screen);
}

void st7066_screen_goto(struct st7066_screen *screen, u16 x, u16 y)
{
	place(screen, x, y % st7066_addressable_rows(&screen->geometry));
}

void st7066_screen_step(struct st7066_screen *screen, bool right)
{
	scroll_if_due(screen);
	if (right && screen->x < screen->geometry.columns)
		place(screen, screen->x + 1, screen->y);
	else if (!right && screen->x)
		place(screen, screen->x - 1, screen->y);
}

void st7066_screen_move_to(struct st7066_screen *screen, int x, int y)
{
	place(screen, clamp(x, 0, screen->geometry.columns - 1),
	      clamp(y, 0, screen->geometry.rows - 1));
}

void st7066_screen_move_by(struct st7066_screen *screen, int dx, int dy)
{
	int x = min_t(int, screen->x, screen->geometry.columns - 1);

	scroll_if_due(screen);
	st7066_screen_move_to(screen, x + dx, screen->y + dy);
}

void st7066_screen_set_column(struct st7066_screen *screen, int x)
{
	scroll_if_due(screen);
	st7066_screen_move_to(screen, x, screen->y);
}

void st7066_screen_save(struct st7066_screen *screen)
{
	scroll_if_due(screen);
	screen->saved_x = screen->x;
	screen->saved_y = screen->y;
}

void st7066_screen_restore(struct st7066_screen *screen)
{
	place(screen, screen->saved_x, screen->saved_y);
}

void st7066_screen_shift(struct st7066_screen *screen, bool right)
{
	screen->shift = (screen->shift + (right ? SHIFT_PERIOD - 1 : 1)) % SHIFT_PERIOD;
}

/* Rows past @count stay as they were. */
void st7066_screen_define(struct st7066_screen *screen, unsigned int slot,
			  const u8 *rows, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		screen->glyphs[slot][i] = rows[i] & GLYPH_DOTS;
	screen->defined |= BIT(slot);
	screen->row_filled = false;
}

static void start_afresh(struct st7066_screen *screen, bool cursor)
{
	st7066_screen_clear(screen);
	screen->on = true;
	screen->underline = cursor;
	screen->blink = cursor;
	screen->two_lines = screen->geometry.rows > 1 || screen->geometry.split;
	screen->tall_font = false;
	screen->wrap = false;
}

/* A terminal's full reset, which leaves the light alone */
void st7066_screen_reset(struct st7066_screen *screen)
{
	start_afresh(screen, false);
	st7066_screen_save(screen);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->defined = 0;
}

/* charlcd's reinitialisation, which leaves the user's glyphs alone */
void st7066_screen_restart(struct st7066_screen *screen)
{
	start_afresh(screen, true);
	screen->light = false;
	screen->restart = true;
}

void st7066_screen_init(struct st7066_screen *screen,
			const struct st7066_geometry *geometry)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	st7066_screen_reset(screen);
}

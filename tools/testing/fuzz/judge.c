// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>
#include <linux/string.h>

#include "judge.h"

#define FULL_BLOCK	0x2588

static void judge_cell(u32 cell)
{
	if (cell & LCDTEXT_CODE)
		assert(cell - LCDTEXT_CODE <= 0xff);
	else
		assert(cell >= ' ' && cell <= 0x10ffff && (cell < 0xd800 || cell > 0xdfff));
}

void judge_screen(const struct lcdtext_screen *screen)
{
	unsigned int x, y, rows = screen->geometry.rows + screen->geometry.hidden_rows;

	assert(screen->y < rows);
	assert(screen->held >> screen->geometry.rows == 0 && (screen->in_pieces || !screen->held));
	assert(screen->shift < VIEW_CELLS);

	for (y = 0; y < rows; y++)
		for (x = lcdtext_screen_row_length(screen, y); x--;)
			judge_cell(lcdtext_screen_cell(screen, x, y));
	for (x = rows * screen->geometry.columns; x < LCDTEXT_MAX_CELLS; x++)
		assert(!screen->cells[x]);
}

/* From the data sheet's address of a cell, or -1 if this mode lacks that */
static int place_of(const struct st7066_geometry *geometry, const struct lcdtext_screen *screen,
		    unsigned int x, unsigned int y)
{
	unsigned int length = screen->two_lines ? VIEW_CELLS / 2 : VIEW_CELLS;
	unsigned int half = geometry->columns / 2, line = y % 2;

	if (geometry->split && x >= half) {
		line = 1;
		x -= half;
	}
	if (y >= 2 && geometry->chips == 1)
		x += geometry->stride;
	if (!screen->two_lines && line) {
		line = 0;
		x += ST7066U_SECOND_LINE;
	}

	return x < length ? (int)(line * length + (x + VIEW_CELLS - screen->shift) % length) : -1;
}

void view_init(struct view *view, const struct st7066_geometry *geometry,
	       const struct lcdtext_screen *screen, unsigned int chip, enum lcdtext_rom rom)
{
	unsigned int x, y;
	int place;

	view->screen = *screen;
	view->rom = rom;
	view->slots = ST7066_SLOTS - geometry->missing_slots;
	view->cursor = -1;
	for (x = 0; x < VIEW_CELLS; x++)
		view->cells[x] = ' ';

	for (y = 0; y < st7066_addressable_rows(geometry); y++) {
		if (geometry->chips > 1 && y / 2 != chip)
			continue;
		for (x = 0; x < geometry->columns; x++) {
			place = place_of(geometry, screen, x, y);
			if (place >= 0)
				view->cells[place] = screen->cells[y * geometry->columns + x];
			if (y == screen->y && x == screen->x)
				view->cursor = place;
		}
	}
}

bool view_same_layout(const struct view *a, const struct view *b)
{
	return a->screen.on && b->screen.on && a->screen.shift == b->screen.shift &&
	       a->screen.two_lines == b->screen.two_lines &&
	       a->screen.tall_font == b->screen.tall_font;
}

static void scan(const struct st7066u *model, u8 *codes)
{
	unsigned int line, length = model->two_lines ? VIEW_CELLS / 2 : VIEW_CELLS;

	for (line = 0; line < VIEW_CELLS / length; line++)
		st7066u_scan(model, line, 0, length, codes + line * length);
}

static unsigned int slot_of(const struct st7066u *model, u8 code)
{
	return code & (model->tall_font ? 6 : 7);
}

static bool has_dots(const struct st7066u *model, u8 code, const u8 *rows)
{
	const u8 *cgram = model->cgram + slot_of(model, code) * ST7066_SLOT_SIZE;

	return !memcmp(cgram, rows, model->tall_font ? 11 : 8);
}

static bool is_users_glyph(u32 cell)
{
	return cell & LCDTEXT_CODE && (u8)cell < ST7066_SLOT_CODES;
}

/* Only a whole CGRAM is sure to answer to codes 8 to 15 too. */
static bool is_slot(const struct st7066u *model, u8 code, const struct view *view)
{
	if (view->slots == ST7066_SLOTS && view->rom != LCDTEXT_ROM_0D)
		return code < ST7066_SLOT_CODES;

	return code + model->tall_font < view->slots;
}

static bool shows_properly(const struct st7066u *model, u8 code, const struct view *view, u32 cell)
{
	u8 rows[2 * LCDTEXT_FONT_HEIGHT] = {};
	int in_rom;

	if (is_users_glyph(cell))
		return is_slot(model, code, view) &&
		       has_dots(model, code, (const u8 *)view->screen.glyphs +
				slot_of(model, cell) * LCDTEXT_FONT_HEIGHT);
	if (cell & LCDTEXT_CODE)
		return code == (u8)cell;

	in_rom = lcdtext_rom_code(view->rom, cell);
	if (in_rom >= 0)
		return code == in_rom;

	return is_slot(model, code, view) && lcdtext_font_glyph(cell, rows) &&
	       has_dots(model, code, rows);
}

/* Whether @code shows, or stands in for, a bar that grows in the same direction as @cell */
static bool shows_other_bar(const struct st7066u *model, u8 code, const struct view *view,
			    u32 cell)
{
	u32 bar, first = cell < FULL_BLOCK ? FULL_BLOCK - 7 : FULL_BLOCK + 1;

	for (bar = first; cell - first < 7 && bar < first + 7; bar++)
		if (code < ST7066_SLOT_CODES ? shows_properly(model, code, view, bar) :
					       code == lcdtext_rom_fallback(view->rom, bar))
			return true;

	return false;
}

static bool stands_in(const struct st7066u *model, u8 code, const struct view *view, u32 cell)
{
	if (shows_other_bar(model, code, view, cell))
		return true;
	if (is_users_glyph(cell))
		return code == '?' && view->slots < ST7066_SLOTS;

	return !(cell & LCDTEXT_CODE) && code == lcdtext_rom_fallback(view->rom, cell);
}

bool judge_result(const struct st7066u *model, const struct view *view, u8 *slots)
{
	const struct lcdtext_screen *screen = &view->screen;
	u8 codes[VIEW_CELLS], rows[LCDTEXT_FONT_HEIGHT];
	unsigned int i, line, cell;
	bool wanting = false;

	assert(!model->broken && model->increment && !model->shift_on_write);
	assert(model->display_on == screen->on && model->two_lines == screen->two_lines);
	assert(model->tall_font == (screen->tall_font && !screen->two_lines));
	if (!screen->on)
		return false;

	if (!screen->underline && !screen->blink) {
		assert(!st7066u_cursor(model, &line, &cell));
	} else if (view->cursor >= 0) {
		assert(st7066u_cursor(model, &line, &cell) && !model->in_cgram);
		assert((int)(line * VIEW_CELLS / 2 + cell) == view->cursor);
		assert(model->underline == screen->underline && model->blink == screen->blink);
	}

	scan(model, codes);
	for (i = 0; i < VIEW_CELLS; i++) {
		if (codes[i] < ST7066_SLOT_CODES)
			*slots |= BIT(slot_of(model, codes[i]));
		if (shows_properly(model, codes[i], view, view->cells[i]))
			continue;
		assert(stands_in(model, codes[i], view, view->cells[i]));
		wanting |= is_users_glyph(view->cells[i]) ||
			   lcdtext_font_glyph(view->cells[i], rows);
	}

	return wanting;
}

/* The user's own glyphs are redefined in full view, row by row. */
static bool may_show(const struct st7066u *model, u8 code, const struct view *view, u32 cell)
{
	if (is_users_glyph(cell) && code < ST7066_SLOT_CODES)
		return true;

	return shows_properly(model, code, view, cell) || stands_in(model, code, view, cell);
}

/* A cell shows its old character or its new one, or a blank if they differ. */
void judge_transit(const struct st7066u *model, const struct view *from, const struct view *to)
{
	u8 codes[VIEW_CELLS];
	unsigned int i;

	scan(model, codes);
	for (i = 0; i < VIEW_CELLS; i++) {
		u32 before = from->cells[i], after = to->cells[i];

		assert((codes[i] == ' ' && (before != after || after == ' ' ||
					    is_users_glyph(after))) ||
		       may_show(model, codes[i], to, after) ||
		       may_show(model, codes[i], from, before));
	}
}

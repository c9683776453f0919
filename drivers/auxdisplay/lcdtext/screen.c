// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen of characters, and the edits that the parser makes to it.
 *
 * With wrapping on, a newline on the last row does not scroll until something
 * needs the new row. Otherwise a log would never use the last of so few rows.
 *
 * A shell sends a screen a line at a time. So clearing it holds each row, until
 * that is written again or the last piece has come.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

#define SHIFT_PERIOD	80
#define GLYPH_DOTS	0x1f
#define JOINER		0x200d
#define CELL_FLAGS	(LCDTEXT_CODE | LCDTEXT_REVERSE)

static unsigned int all_rows(const struct lcdtext_screen *screen)
{
	return screen->geometry.rows + screen->geometry.hidden_rows;
}

static u32 *row(struct lcdtext_screen *screen, unsigned int y)
{
	return screen->cells + y * screen->geometry.columns;
}

/* How many cells a row holds. Wrapping leaves none for its tail. */
static unsigned int width(const struct lcdtext_screen *screen)
{
	return screen->tails && !screen->wrap ? LCDTEXT_LONG_ROW : screen->geometry.columns;
}

/* A cell of the cursor's row */
static u32 *cell_at(struct lcdtext_screen *screen, unsigned int x)
{
	struct lcdtext_tail *tail;

	if (x < screen->geometry.columns)
		return row(screen, screen->y) + x;

	tail = &screen->tails[screen->y];
	x -= screen->geometry.columns;
	while (tail->length <= x)
		tail->cells[tail->length++] = ' ';

	return tail->cells + x;
}

/* @x is less than the row's length. */
u32 lcdtext_screen_cell(const struct lcdtext_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int columns = screen->geometry.columns;

	return x < columns ? screen->cells[y * columns + x] : screen->tails[y].cells[x - columns];
}

/* At least the glass's width. Blanks at the end make no row longer, unless in a field. */
unsigned int lcdtext_screen_row_length(const struct lcdtext_screen *screen, unsigned int y)
{
	unsigned int length = screen->tails ? screen->tails[y].length : 0;
	unsigned int columns = screen->geometry.columns;

	while (length && columns + length > screen->tails[y].end &&
	       (screen->tails[y].cells[length - 1] & ~CELL_FLAGS) == ' ')
		length--;

	return columns + length;
}

static void blank(struct lcdtext_screen *screen, unsigned int y,
		  unsigned int from, unsigned int to)
{
	unsigned int columns = screen->geometry.columns;
	struct lcdtext_tail *tail;

	if (from < columns)
		memset32(row(screen, y) + from, ' ', min(to, columns) - from);
	if (!screen->tails || to <= columns)
		return;

	tail = &screen->tails[y];
	if (from < tail->left)
		tail->left = 0;
	if (from < tail->end && to >= tail->end)
		tail->end = 0;
	from = max(from, columns) - columns;
	to -= columns;
	if (to >= tail->length)
		tail->length = min(tail->length, from);
	else
		memset32(tail->cells + from, ' ', to - from);
}

static void blank_rows(struct lcdtext_screen *screen, unsigned int from,
		       unsigned int to)
{
	for (; from < to; from++) {
		blank(screen, from, 0, LCDTEXT_LONG_ROW);
		screen->fresh &= ~BIT(from);
	}
}

static void place(struct lcdtext_screen *screen, u16 x, u16 y)
{
	screen->x = x;
	screen->y = y;
	screen->field = x;
	screen->gap_size = 0;
	screen->latest = LCDTEXT_MOVED;
	screen->row_filled = false;
	screen->scroll_due = false;
}

static void scroll_if_due(struct lcdtext_screen *screen)
{
	unsigned int y, last = screen->geometry.rows - 1;

	if (!screen->scroll_due)
		return;

	memmove(row(screen, 0), row(screen, 1), last * screen->geometry.columns * sizeof(u32));
	for (y = 0; screen->tails && y < last; y++)
		memcpy(screen->tails + y, screen->tails + y + 1,
		       offsetof(struct lcdtext_tail, cells) +
		       screen->tails[y + 1].length * sizeof(u32));
	screen->fresh >>= 1;
	screen->held = 0;
	blank_rows(screen, last, last + 1);
	screen->scroll_due = false;
}

static void next_row(struct lcdtext_screen *screen)
{
	unsigned int rows = screen->geometry.rows;

	if (screen->wrap && screen->y + 1 >= rows) {
		place(screen, 0, rows - 1);
		screen->scroll_due = true;
	} else {
		place(screen, 0, (screen->y + 1) % rows);
	}
}

/* Whether a line that starts at the cursor takes the place of this write's text */
bool lcdtext_screen_line_displaces(const struct lcdtext_screen *screen)
{
	return screen->fresh & BIT(screen->scroll_due ? 0 : screen->y);
}

/* Whether a character would be dropped */
bool lcdtext_screen_is_past_the_end(const struct lcdtext_screen *screen)
{
	return screen->x >= width(screen) && !screen->wrap;
}

/* The last piece of a write has come. */
void lcdtext_screen_end_write(struct lcdtext_screen *screen)
{
	screen->in_pieces = false;
	screen->held = 0;
	screen->fresh = 0;
}

/* Text that runs over the edge of a field makes it an ordinary part of the row. */
static void dissolve_fields(struct lcdtext_screen *screen)
{
	struct lcdtext_tail *tail = &screen->tails[screen->y];

	if (screen->x == tail->left)
		tail->left = 0;
	if (screen->x == tail->right)
		tail->end = 0;
}

static void put(struct lcdtext_screen *screen, u32 cell)
{
	if (screen->x >= width(screen)) {
		screen->latest = LCDTEXT_MOVED;
		if (!screen->wrap)
			return;
		next_row(screen);
	}

	scroll_if_due(screen);
	if (screen->tails && screen->field < screen->x)
		dissolve_fields(screen);
	*cell_at(screen, screen->x++) = cell | screen->rendition;
	screen->fresh |= BIT(screen->y);
	screen->held &= ~BIT(screen->y);
	screen->latest = LCDTEXT_PRINTED;
	screen->row_filled = screen->x == screen->geometry.columns;
}

void lcdtext_screen_put_code(struct lcdtext_screen *screen, u8 code)
{
	put(screen, LCDTEXT_CODE | code);
}

/* Let a character without width change the one before it. */
static void combine(struct lcdtext_screen *screen, u32 mark)
{
	u32 *cell = cell_at(screen, screen->x - 1);
	u32 base = *cell & ~LCDTEXT_REVERSE;
	u32 marked = lcdtext_compose(base, mark);

	if (marked)
		*cell = marked | (*cell & LCDTEXT_REVERSE);
	if (mark == JOINER && lcdtext_is_pictograph(base))
		screen->latest = LCDTEXT_JOINED;
}

void lcdtext_screen_put_char(struct lcdtext_screen *screen, u32 ch)
{
	unsigned int i, count;
	u32 cells[LCDTEXT_MAX_EXPANSION];

	if (ch < 0x80) {
		put(screen, ch);
	} else if (lcdtext_is_zero_width(ch)) {
		if (screen->latest == LCDTEXT_PRINTED)
			combine(screen, ch);
	} else if (screen->latest == LCDTEXT_JOINED && lcdtext_is_pictograph(ch)) {
		screen->latest = LCDTEXT_PRINTED;
	} else {
		count = lcdtext_expand(ch, cells);
		for (i = 0; i < count; i++)
			put(screen, cells[i]);
	}
}

void lcdtext_screen_backspace(struct lcdtext_screen *screen)
{
	scroll_if_due(screen);
	lcdtext_screen_step(screen, false);
	blank(screen, screen->y, screen->x, screen->x + 1);
	screen->latest = LCDTEXT_MOVED;
}

void lcdtext_screen_return(struct lcdtext_screen *screen)
{
	if (screen->latest != LCDTEXT_RETURNED)
		screen->returned_from = screen->x;
	screen->x = 0;
	screen->field = 0;
	screen->gap_size = 0;
	screen->row_filled = false;
	screen->latest = LCDTEXT_RETURNED;
}

/* With @join_return, CR LF spares the text that LF alone would. */
void lcdtext_screen_newline(struct lcdtext_screen *screen, bool join_return)
{
	if (join_return && screen->latest == LCDTEXT_RETURNED)
		screen->x = screen->returned_from;
	lcdtext_screen_erase_row(screen, LCDTEXT_ERASE_AFTER);
	next_row(screen);
}

/* Move the text from @from up to the cursor, and the cursor with it. */
static void move_text(struct lcdtext_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int i, length = screen->x - from;

	for (i = 0; i < length; i++) {
		unsigned int at = to > from ? length - 1 - i : i;

		*cell_at(screen, to + at) = *cell_at(screen, from + at);
		*cell_at(screen, from + at) = ' ';
	}
	screen->x = to + length;
}

/* A field that is past the edge stays at the edge. Centred text makes way for it first. */
static void pin_right(struct lcdtext_screen *screen, unsigned int length)
{
	struct lcdtext_tail *tail = &screen->tails[screen->y];
	unsigned int excess = screen->x - screen->geometry.columns;
	unsigned int end = screen->gap + screen->gap_size;

	if (screen->gap_size)
		move_text(screen, end, end - min_t(unsigned int, screen->gap_size, excess));
	screen->gap_size = 0;
	tail->right = screen->x - length;
	tail->end = screen->x > screen->geometry.columns ? screen->x : 0;
}

/* Align what has been printed since the cursor last moved, or since the last time. */
void lcdtext_screen_align(struct lcdtext_screen *screen, unsigned int alignment)
{
	int columns = screen->geometry.columns, length = screen->x - screen->field;
	int to = alignment == LCDTEXT_CENTRE ? (columns - length) / 2 : columns - length;

	if (alignment != LCDTEXT_LEFT && alignment != LCDTEXT_CENTRE && alignment != LCDTEXT_RIGHT)
		return;
	if (length <= 0 || screen->x > width(screen))
		return;

	if (alignment == LCDTEXT_LEFT) {
		if (screen->tails)
			screen->tails[screen->y].left = screen->x;
	} else if (to > screen->field) {
		screen->gap = screen->field;
		screen->gap_size = alignment == LCDTEXT_CENTRE ? to - screen->field : 0;
		move_text(screen, screen->field, to);
	} else if (alignment == LCDTEXT_RIGHT && screen->x > columns) {
		pin_right(screen, length);
	}
	screen->field = screen->x;
	screen->row_filled = screen->x == columns;
}

void lcdtext_screen_blank(struct lcdtext_screen *screen)
{
	blank_rows(screen, 0, all_rows(screen));
	place(screen, 0, 0);
	screen->shift = 0;
}

/* On a graphic display, this also takes away what programs have drawn. */
void lcdtext_screen_clear(struct lcdtext_screen *screen)
{
	/* Rows that the screen before this one has left blank are to be so. */
	if (!screen->in_pieces || screen->fresh)
		screen->held ^= BIT(screen->geometry.rows) - 1;
	screen->in_pieces = true;
	screen->clears++;
	lcdtext_screen_blank(screen);
}

void lcdtext_screen_erase_row(struct lcdtext_screen *screen, enum lcdtext_erase part)
{
	scroll_if_due(screen);
	blank(screen, screen->y, part == LCDTEXT_ERASE_AFTER ? screen->x : 0,
	      part == LCDTEXT_ERASE_BEFORE ? screen->x + 1 : LCDTEXT_LONG_ROW);
	screen->held &= ~BIT(screen->y);
	screen->latest = LCDTEXT_MOVED;
	screen->row_filled = false;
}

/* As in charlcd, erasing it all also takes the cursor home. */
void lcdtext_screen_erase_rows(struct lcdtext_screen *screen, enum lcdtext_erase part)
{
	if (part == LCDTEXT_ERASE_ALL) {
		lcdtext_screen_clear(screen);
		return;
	}

	lcdtext_screen_erase_row(screen, part);
	if (part == LCDTEXT_ERASE_AFTER)
		blank_rows(screen, screen->y + 1, all_rows(screen));
	else
		blank_rows(screen, 0, screen->y);
}

void lcdtext_screen_goto(struct lcdtext_screen *screen, u16 x, u16 y)
{
	place(screen, x, y % all_rows(screen));
}

void lcdtext_screen_step(struct lcdtext_screen *screen, bool right)
{
	scroll_if_due(screen);
	if (right && screen->x < width(screen))
		place(screen, screen->x + 1, screen->y);
	else if (!right && screen->x)
		place(screen, screen->x - 1, screen->y);
}

void lcdtext_screen_move_to(struct lcdtext_screen *screen, int x, int y)
{
	place(screen, clamp(x, 0, screen->geometry.columns - 1),
	      clamp(y, 0, screen->geometry.rows - 1));
}

void lcdtext_screen_move_by(struct lcdtext_screen *screen, int dx, int dy)
{
	int x = min_t(int, screen->x, screen->geometry.columns - 1);

	scroll_if_due(screen);
	lcdtext_screen_move_to(screen, x + dx, screen->y + dy);
}

void lcdtext_screen_set_column(struct lcdtext_screen *screen, int x)
{
	scroll_if_due(screen);
	lcdtext_screen_move_to(screen, x, screen->y);
}

void lcdtext_screen_save(struct lcdtext_screen *screen)
{
	scroll_if_due(screen);
	screen->saved_x = screen->x;
	screen->saved_y = screen->y;
}

void lcdtext_screen_restore(struct lcdtext_screen *screen)
{
	place(screen, screen->saved_x, screen->saved_y);
}

void lcdtext_screen_shift(struct lcdtext_screen *screen, bool right)
{
	screen->shift = (screen->shift + (right ? SHIFT_PERIOD - 1 : 1)) % SHIFT_PERIOD;
}

/* Rows past @count stay as they were. */
void lcdtext_screen_define(struct lcdtext_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		screen->glyphs[slot][i] = rows[i] & GLYPH_DOTS;
	screen->defined |= BIT(slot);
	screen->row_filled = false;
}

static void start_afresh(struct lcdtext_screen *screen, bool cursor)
{
	lcdtext_screen_clear(screen);
	lcdtext_screen_end_write(screen);
	screen->on = true;
	screen->underline = cursor;
	screen->blink = cursor;
	screen->two_lines = !screen->geometry.one_line;
	screen->tall_font = false;
	screen->wrap = screen->overflow == LCDTEXT_WRAP;
	screen->rendition = 0;
}

/* A terminal's full reset, which leaves the light alone */
void lcdtext_screen_reset(struct lcdtext_screen *screen)
{
	start_afresh(screen, false);
	lcdtext_screen_save(screen);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->defined = 0;
}

/* charlcd's reinitialisation, which leaves the user's glyphs alone */
void lcdtext_screen_restart(struct lcdtext_screen *screen)
{
	start_afresh(screen, true);
	screen->light = false;
	screen->restarts++;
}

/* Fill all of @frame but the ROM, which is not the writers' to change. */
void lcdtext_screen_frame(const struct lcdtext_screen *screen, struct lcdtext_frame *frame)
{
	bool cursor = screen->underline || screen->blink;

	memcpy(frame->cells, screen->cells, sizeof(frame->cells));
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));
	frame->defined = screen->defined;
	frame->shift = screen->shift;
	frame->on = screen->on;
	frame->light = screen->light;
	frame->two_lines = screen->two_lines;
	frame->tall_font = screen->tall_font;
	frame->underline = screen->underline;
	frame->blink = screen->blink;
	frame->x = cursor ? screen->x - screen->row_filled : 0;
	frame->y = cursor ? screen->y : 0;
	frame->restarts = screen->restarts;
	frame->wipes = screen->geometry.graphic ? screen->clears : 0;
	frame->held = screen->geometry.graphic ? screen->held : 0;
}

/* Give the rows that are held, and meanwhile the cursor, what they have in @shown. */
void lcdtext_screen_hold(const struct lcdtext_screen *screen, struct lcdtext_frame *frame,
			 const struct lcdtext_frame *shown)
{
	unsigned int y, columns = screen->geometry.columns;

	for (y = 0; y < screen->geometry.rows; y++)
		if (screen->held & BIT(y))
			memcpy(frame->cells + y * columns, shown->cells + y * columns,
			       columns * sizeof(u32));

	if (screen->held && (shown->underline || shown->blink)) {
		frame->x = shown->x;
		frame->y = shown->y;
	}
}

/* @tails are zeroed, and only for LCDTEXT_SCROLL. Return those that are now spare. */
struct lcdtext_tail *lcdtext_screen_set_overflow(struct lcdtext_screen *screen,
						 enum lcdtext_overflow overflow,
						 struct lcdtext_tail *tails)
{
	if (overflow != screen->overflow)
		swap(screen->tails, tails);
	screen->overflow = overflow;
	screen->wrap = overflow == LCDTEXT_WRAP;
	screen->latest = LCDTEXT_MOVED;
	screen->field = screen->x;
	screen->gap_size = 0;

	return tails;
}

void lcdtext_screen_init(struct lcdtext_screen *screen,
			 const struct lcdtext_geometry *geometry)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	lcdtext_screen_reset(screen);
}

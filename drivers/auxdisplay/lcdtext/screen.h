/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_SCREEN_H
#define _LCDTEXT_SCREEN_H

#include <linux/types.h>

#include "lcdtext.h"

#define LCDTEXT_MAX_COLUMNS	80
#define LCDTEXT_MAX_ROWS	16
#define LCDTEXT_LONG_ROW	256	/* the most cells that a scrolling row holds */

/**
 * enum lcdtext_overflow - what happens to text past the last column
 * @LCDTEXT_CLIP: it is dropped
 * @LCDTEXT_WRAP: it continues on the next row
 * @LCDTEXT_SCROLL: it is kept in the row's tail, and the row scrolls sideways
 */
enum lcdtext_overflow {
	LCDTEXT_CLIP,
	LCDTEXT_WRAP,
	LCDTEXT_SCROLL,
};

/**
 * struct lcdtext_tail - the part of a row that lies past the last column
 * @left_end: the row's left-aligned field ends before this cell; 0 if it has none
 * @right_start: the first cell of the row's right-aligned field
 * @right_end: that field ends before this cell; 0 if the row has none
 * @length: how many of @cells are in use; the others count as spaces
 * @cells: the cells, starting with the first one that is not visible
 *
 * The positions of the fields count from the start of the whole row. align.c
 * explains what a field is.
 */
struct lcdtext_tail {
	u16 left_end, right_start, right_end;
	u32 length;
	u32 cells[LCDTEXT_LONG_ROW - 1];
};

/**
 * enum lcdtext_action - the latest thing that was done at the cursor
 * @LCDTEXT_MOVED: the cursor moved, or text was erased
 * @LCDTEXT_PRINTED: a character was printed in the cell left of the cursor, or clipped
 * @LCDTEXT_JOINED: that character was an emoji, and a zero-width joiner followed
 * @LCDTEXT_RETURNED: a carriage return
 */
enum lcdtext_action {
	LCDTEXT_MOVED,
	LCDTEXT_PRINTED,
	LCDTEXT_JOINED,
	LCDTEXT_RETURNED,
};

/**
 * struct lcdtext_split_field - a copy of a field that has run past the end of its row
 * @clipped: the rest of the field was dropped, and @cells has all of the field.
 *	Otherwise the rest went to the next row, and @cells has the part before that.
 * @length: how many of @cells are in use; 0 if the field is not split
 * @cells: one more than any row has, to tell that a field is too long
 */
struct lcdtext_split_field {
	bool clipped;
	u8 length;
	u32 cells[LCDTEXT_MAX_COLUMNS + 1];
};

/**
 * struct lcdtext_screen - the text and the modes that programs have written
 * @geometry: the display's size
 * @cells: row after row, without the tails
 * @tails: with LCDTEXT_SCROLL, an array with one for each row; otherwise NULL
 * @overflow: the value of the sysfs attribute
 * @wrap: wrapping is on, because of @overflow or of ESC [ ? 7 h
 * @written_rows: bit N is set if the current write or redraw has printed in row N
 * @drawn_rows: bit N is set if row N was printed or erased in. stack.c collects these.
 * @watched_rows: the rows that have the text of another file, which watches them; see stack.c
 * @redraw_in_progress: the screen was cleared, and more pieces may follow; see hold.c
 * @held_rows: bit N is set if row N is cleared, but still shows its old text
 * @x: the cursor's column, which may be past the last one
 * @y: the cursor's row
 * @saved_x: @x as ESC 7 saved it
 * @saved_y: @y as ESC 7 saved it
 * @x_before_return: @x before the latest carriage return
 * @last_action: the latest thing that was done at the cursor
 * @row_filled: printing has just filled the last column, so the cursor is drawn
 *	on that column and not after it
 * @scroll_up_pending: the cursor is on a new last row, for which the screen has
 *	not scrolled up yet; see cursor.c
 * @field_start: the first cell of the text that the next alignment will move
 * @padding_start: the first of the spaces that centring put before this row's text
 * @padding: the number of those spaces
 * @split_field: lets a right-aligned field be shown whole after all; see align.c
 * @rendition: LCDTEXT_REVERSE or 0, which is added to each cell that is printed
 * @glyphs: as in &struct lcdtext_frame
 * @defined: as in &struct lcdtext_frame
 * @shift: as in &struct lcdtext_frame
 * @on: the display is on
 * @light: the backlight is on
 * @underline: the underline cursor is on
 * @blink: the blinking cursor is on
 * @two_lines: two-line mode, not one-line mode
 * @tall_font: the 5x10 font is selected
 * @flash_requested: ESC [ L * has arrived, and composer.c has not acted on it yet
 * @light_is_timed: the backlight goes off at a deadline that composer.c keeps
 * @light_request_ms: the time from ESC [ ? z, until composer.c has set that deadline
 * @restarts: counts ESC [ L I
 * @clears: counts how often the screen was cleared
 */
struct lcdtext_screen {
	struct lcdtext_geometry geometry;
	u32 cells[LCDTEXT_MAX_CELLS];
	struct lcdtext_tail *tails;
	enum lcdtext_overflow overflow;
	bool wrap;

	u32 written_rows;
	u32 drawn_rows, watched_rows;
	bool redraw_in_progress;
	u32 held_rows;

	u16 x, y;
	u16 saved_x, saved_y;
	u16 x_before_return;
	enum lcdtext_action last_action;
	bool row_filled;
	bool scroll_up_pending;

	u16 field_start;
	u16 padding_start, padding;
	struct lcdtext_split_field split_field;

	u32 rendition;
	u8 glyphs[LCDTEXT_GLYPHS][LCDTEXT_FONT_HEIGHT];
	u8 defined;
	u8 shift;
	bool on, light;
	bool underline, blink;
	bool two_lines, tall_font;
	bool flash_requested;
	bool light_is_timed;
	u32 light_request_ms;
	u32 restarts, clears;
};

void lcdtext_screen_init(struct lcdtext_screen *screen,
			 const struct lcdtext_geometry *geometry);
void lcdtext_screen_reset(struct lcdtext_screen *screen);
void lcdtext_screen_restart(struct lcdtext_screen *screen);
void lcdtext_screen_end_write(struct lcdtext_screen *screen);
void lcdtext_screen_set_light(struct lcdtext_screen *screen, bool on, u32 timeout_ms);
void lcdtext_screen_shift(struct lcdtext_screen *screen, bool right);
void lcdtext_screen_define_glyph(struct lcdtext_screen *screen, unsigned int number,
				 const u8 *rows, unsigned int count);
struct lcdtext_tail *lcdtext_screen_set_overflow(struct lcdtext_screen *screen,
						 enum lcdtext_overflow overflow,
						 struct lcdtext_tail *tails);
void lcdtext_screen_frame(const struct lcdtext_screen *screen, struct lcdtext_frame *frame);

#endif

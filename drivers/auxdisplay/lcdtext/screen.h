/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_SCREEN_H
#define _LCDTEXT_SCREEN_H

#include <linux/types.h>

#include "lcdtext.h"

#define LCDTEXT_MAX_ROWS	16
#define LCDTEXT_LONG_ROW	256

/* What becomes of text past the last column */
enum lcdtext_overflow {
	LCDTEXT_CLIP,
	LCDTEXT_WRAP,
	LCDTEXT_SCROLL,
};

/* A row's cells right of the glass. Those past @length are blank. */
struct lcdtext_tail {
	/* The row's fields: what is before @left, and from @right to @end if that is not 0 */
	u16 left, right, end;
	u32 length;
	u32 cells[LCDTEXT_LONG_ROW - 1];
};

/* In the order of ECMA-48's parameter to ED and EL */
enum lcdtext_erase {
	LCDTEXT_ERASE_AFTER,
	LCDTEXT_ERASE_BEFORE,
	LCDTEXT_ERASE_ALL,
};

/* ECMA-48's parameter to QUAD */
enum lcdtext_alignment {
	LCDTEXT_LEFT = 0,
	LCDTEXT_CENTRE = 2,
	LCDTEXT_RIGHT = 4,
};

/* What the writers have made of a display */
struct lcdtext_screen {
	struct lcdtext_geometry geometry;
	u32 cells[LCDTEXT_MAX_CELLS];
	enum lcdtext_overflow overflow;
	struct lcdtext_tail *tails;	/* with LCDTEXT_SCROLL, one for each row */
	u32 fresh;		/* a bit for each row that this write has printed in */

	/* A screen may come in pieces, which count as one write. */
	bool in_pieces;
	u32 held;		/* the rows that are cleared, but are not to look so yet */

	/* The cursor may be right of the last column, where text is clipped. */
	u16 x, y;
	u16 saved_x, saved_y;
	u16 returned_from;	/* x before a carriage return */
	u16 field;		/* where the text that is next aligned begins */
	u16 gap, gap_size;	/* the blanks that centring has put before this row's */
	enum {
		LCDTEXT_MOVED,
		LCDTEXT_PRINTED,	/* into the cell left of the cursor */
		LCDTEXT_JOINED,		/* likewise an emoji, and then a joiner came */
		LCDTEXT_RETURNED,
	} latest;
	bool row_filled;	/* the cursor shows on the last column */
	bool scroll_due;	/* once the row below the last is needed */

	u8 glyphs[LCDTEXT_GLYPHS][LCDTEXT_FONT_HEIGHT];
	u8 defined;		/* a bit for each of the user's glyphs */
	u8 shift;		/* to the left, modulo 80 */

	u32 rendition;		/* LCDTEXT_REVERSE or 0, for the cells to come */
	bool on, underline, blink;
	bool two_lines, tall_font;
	bool wrap;
	bool light;

	bool flash;		/* a request, which the display takes and clears */
	u32 restarts, clears;
};

void lcdtext_screen_init(struct lcdtext_screen *screen,
			 const struct lcdtext_geometry *geometry);
struct lcdtext_tail *lcdtext_screen_set_overflow(struct lcdtext_screen *screen,
						 enum lcdtext_overflow overflow,
						 struct lcdtext_tail *tails);
void lcdtext_screen_frame(const struct lcdtext_screen *screen, struct lcdtext_frame *frame);
void lcdtext_screen_hold(const struct lcdtext_screen *screen, struct lcdtext_frame *frame,
			 const struct lcdtext_frame *shown);
void lcdtext_screen_restart(struct lcdtext_screen *screen);
void lcdtext_screen_reset(struct lcdtext_screen *screen);

unsigned int lcdtext_screen_row_length(const struct lcdtext_screen *screen, unsigned int y);
u32 lcdtext_screen_cell(const struct lcdtext_screen *screen, unsigned int x, unsigned int y);
bool lcdtext_screen_line_displaces(const struct lcdtext_screen *screen);
bool lcdtext_screen_is_past_the_end(const struct lcdtext_screen *screen);
void lcdtext_screen_end_write(struct lcdtext_screen *screen);

void lcdtext_screen_put_code(struct lcdtext_screen *screen, u8 code);
void lcdtext_screen_put_char(struct lcdtext_screen *screen, u32 ch);
void lcdtext_screen_backspace(struct lcdtext_screen *screen);
void lcdtext_screen_return(struct lcdtext_screen *screen);
void lcdtext_screen_newline(struct lcdtext_screen *screen, bool join_return);

void lcdtext_screen_align(struct lcdtext_screen *screen, unsigned int alignment);

void lcdtext_screen_blank(struct lcdtext_screen *screen);
void lcdtext_screen_clear(struct lcdtext_screen *screen);
void lcdtext_screen_erase_row(struct lcdtext_screen *screen, enum lcdtext_erase part);
void lcdtext_screen_erase_rows(struct lcdtext_screen *screen, enum lcdtext_erase part);

/* charlcd's movements may leave the glass; a terminal's stop at its edges. */
void lcdtext_screen_goto(struct lcdtext_screen *screen, u16 x, u16 y);
void lcdtext_screen_step(struct lcdtext_screen *screen, bool right);
void lcdtext_screen_move_to(struct lcdtext_screen *screen, int x, int y);
void lcdtext_screen_move_by(struct lcdtext_screen *screen, int dx, int dy);
void lcdtext_screen_set_column(struct lcdtext_screen *screen, int x);
void lcdtext_screen_save(struct lcdtext_screen *screen);
void lcdtext_screen_restore(struct lcdtext_screen *screen);

void lcdtext_screen_shift(struct lcdtext_screen *screen, bool right);
void lcdtext_screen_define(struct lcdtext_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count);

#endif

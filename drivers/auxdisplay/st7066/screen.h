/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_SCREEN_H
#define _ST7066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "geometry.h"

/* A cell holds a Unicode character, or this flag and a ROM code. */
#define ST7066_CODE	BIT(24)

/* In the order of ECMA-48's parameter to ED and EL */
enum st7066_erase {
	ST7066_ERASE_AFTER,
	ST7066_ERASE_BEFORE,
	ST7066_ERASE_ALL,
};

/* What the glass should show */
struct st7066_screen {
	struct st7066_geometry geometry;
	u32 cells[ST7066_MAX_ROWS][ST7066_MAX_COLUMNS];

	/* The cursor may be right of the last column, where text is clipped. */
	u16 x, y;
	u16 saved_x, saved_y;
	u16 returned_from;	/* x before a carriage return */
	enum {
		ST7066_MOVED,
		ST7066_PRINTED,		/* into the cell left of the cursor */
		ST7066_RETURNED,
	} latest;
	bool row_filled;	/* the cursor shows on the last column */
	bool scroll_due;	/* once the row below the last is needed */

	u8 glyphs[ST7066_SLOTS][ST7066_SLOT_SIZE];
	u8 defined;		/* a bit for each of the user's glyphs */
	u8 shift;		/* to the left, modulo 80 */

	bool on, underline, blink;
	bool two_lines, tall_font;
	bool wrap;
	bool light;

	/* Requests, which whoever shows the screen takes and clears */
	bool flash, restart;
};

void st7066_screen_init(struct st7066_screen *screen,
			const struct st7066_geometry *geometry);
void st7066_screen_restart(struct st7066_screen *screen);
void st7066_screen_reset(struct st7066_screen *screen);

void st7066_screen_put_code(struct st7066_screen *screen, u8 code);
void st7066_screen_put_char(struct st7066_screen *screen, u32 ch);
void st7066_screen_backspace(struct st7066_screen *screen);
void st7066_screen_return(struct st7066_screen *screen);
void st7066_screen_newline(struct st7066_screen *screen, bool join_return);

void st7066_screen_clear(struct st7066_screen *screen);
void st7066_screen_erase_row(struct st7066_screen *screen, enum st7066_erase part);
void st7066_screen_erase_rows(struct st7066_screen *screen, enum st7066_erase part);

/* charlcd's movements may leave the glass; a terminal's stop at its edges. */
void st7066_screen_goto(struct st7066_screen *screen, u16 x, u16 y);
void st7066_screen_step(struct st7066_screen *screen, bool right);
void st7066_screen_move_to(struct st7066_screen *screen, int x, int y);
void st7066_screen_move_by(struct st7066_screen *screen, int dx, int dy);
void st7066_screen_set_column(struct st7066_screen *screen, int x);
void st7066_screen_save(struct st7066_screen *screen);
void st7066_screen_restore(struct st7066_screen *screen);

void st7066_screen_shift(struct st7066_screen *screen, bool right);
void st7066_screen_define(struct st7066_screen *screen, unsigned int slot,
			  const u8 *rows, unsigned int count);

#endif

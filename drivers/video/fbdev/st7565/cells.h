/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_CELLS_H
#define ST7565_CELLS_H

#include "auxdisplay/lcdtext/lcdtext.h"

/* A cell is a glyph, and one more column that separates it from the next. */
#define ST7565_CELL_WIDTH	(LCDTEXT_FONT_WIDTH + 1)
#define ST7565_CELL_HEIGHT	LCDTEXT_FONT_HEIGHT

u64 st7565_cell_dots(const struct lcdtext_frame *frame, u32 columns, u32 column,
		     u32 row, bool blink_phase);
void st7565_cell_draw(void *buffer, u32 depth, u32 line_length, u32 x, u32 y, u64 dots);
u64 st7565_cell_read(const void *buffer, u32 depth, u32 line_length, u32 x, u32 y);

#endif

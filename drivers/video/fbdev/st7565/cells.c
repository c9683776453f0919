// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns one cell of text into pixels. Shifts, cursors and one-line mode look as they
 * do on a character module.
 *
 * A cell's 6x8 dots are kept in a u64, so that two cells are quick to compare. Each
 * line is one byte, and the top line is the lowest byte. Within a byte:
 *
 *	bit	7 6	5 4 3 2 1	0
 *		unused	the glyph	the gap before the next cell
 */

#include <linux/bits.h>
#include <linux/limits.h>

#include "cells.h"

/* A character module shifts its text around in a line of RAM with this many cells. */
#define ST7565_TWO_LINE_RAM_CELLS	40
#define ST7565_ONE_LINE_RAM_CELLS	80

#define ST7565_WHOLE_CELL	0x3f3f3f3f3f3f3f3fULL
#define ST7565_BLOCK_CURSOR	0x3e3e3e3e3e3e3e3eULL	/* all but the gap */
#define ST7565_UNDERLINE	0x3e00000000000000ULL	/* the bottom line of that */
#define ST7565_GAP_COLUMN	0x0101010101010101ULL

/* Convert a glyph's eight lines of five dots to a cell with an empty gap. */
static u64 st7565_lines_to_dots(const u8 *lines)
{
	u64 dots = 0;
	int y;

	for (y = ST7565_CELL_HEIGHT - 1; y >= 0; y--)
		dots = dots << 8 | lines[y] << 1;

	return dots;
}

/* The light, medium and dark shades: ░ ▒ ▓ */
static bool st7565_is_shade(u32 ch)
{
	return ch >= 0x2591 && ch <= 0x2593;
}

static bool st7565_is_line_or_block(u32 ch)
{
	/* The diagonal lines: ╱ ╲ ╳ */
	if (ch >= 0x2571 && ch <= 0x2573)
		return false;

	/* Unicode's Box Drawing and Block Elements, and two parts of large digits: 〓 ⎺ */
	return (ch >= 0x2500 && ch <= 0x259f) || ch == 0x3013 || ch == 0x23ba;
}

/* Draw a Unicode character. One that the font lacks is replaced as on a character module. */
static u64 st7565_character_dots(enum lcdtext_rom rom, u32 ch)
{
	u8 lines[ST7565_CELL_HEIGHT] = { };
	u64 dots;

	if (!lcdtext_font_glyph(ch, lines))
		lcdtext_font_glyph(lcdtext_rom_char(rom, lcdtext_rom_fallback(rom, ch)), lines);
	dots = st7565_lines_to_dots(lines);

	/*
	 * Lines and blocks join the next cell: their last column is repeated in the gap.
	 * A shade's pattern has a period of two, so the column before the last is repeated.
	 */
	if (st7565_is_shade(ch))
		dots |= (dots >> 2) & ST7565_GAP_COLUMN;
	else if (st7565_is_line_or_block(ch))
		dots |= (dots >> 1) & ST7565_GAP_COLUMN;

	return dots;
}

/* The dots of a cell's content, without the cursor or reverse video */
static u64 st7565_glyph_dots(const struct lcdtext_frame *frame, u32 cell)
{
	u8 code = cell & U8_MAX;

	if (!(cell & LCDTEXT_CODE))
		return st7565_character_dots(frame->rom, cell);
	if (code >= 2 * LCDTEXT_GLYPHS)
		return st7565_character_dots(frame->rom, lcdtext_rom_char(frame->rom, code));

	return st7565_lines_to_dots(frame->glyphs[code % LCDTEXT_GLYPHS]);
}

/**
 * st7565_cell_dots() - work out how one position of the panel's text looks
 * @frame: the text
 * @columns: the number of cells in each of its rows
 * @column: the position on the panel, in cells
 * @row: likewise
 * @blink_phase: true in the phase in which a blinking cursor covers its cell
 *
 * Return: the dots, in the format described at the top of this file.
 */
u64 st7565_cell_dots(const struct lcdtext_frame *frame, u32 columns, u32 column,
		     u32 row, bool blink_phase)
{
	u32 ram_cells = frame->two_lines ? ST7565_TWO_LINE_RAM_CELLS : ST7565_ONE_LINE_RAM_CELLS;
	u32 x = (column + frame->shift) % ram_cells;
	u32 cell = x < columns ? frame->cells[row * columns + x] : ' ';
	u64 dots = 0;

	if (!frame->on || (row > 0 && !frame->two_lines))
		return 0;

	if (cell != ' ')
		dots = st7565_glyph_dots(frame, cell & ~LCDTEXT_REVERSE);

	if (x == frame->x && row == frame->y) {
		if (frame->underline)
			dots |= ST7565_UNDERLINE;
		if (frame->blink && blink_phase)
			dots |= ST7565_BLOCK_CURSOR;
	}

	if (cell & LCDTEXT_REVERSE)
		dots ^= ST7565_WHOLE_CELL;

	return dots;
}

/* Set pixel @x of a line of the frame buffer, which has @depth bits per pixel. */
static void st7565_put_pixel(void *line, u32 x, u32 depth, bool white)
{
	u8 *bytes = line;

	switch (depth) {
	case 1:
		if (white)
			bytes[x / 8] |= BIT(x % 8);
		else
			bytes[x / 8] &= ~BIT(x % 8);
		break;
	case 8:
		bytes[x] = white ? 0xff : 0;
		break;
	case 16:
		((u16 *)line)[x] = white ? 0xffff : 0;
		break;
	default:
		((u32 *)line)[x] = white ? 0xffffff : 0;
	}
}

/**
 * st7565_cell_draw() - draw one cell into the frame buffer
 * @buffer: the frame buffer
 * @depth: its bits for each pixel
 * @line_length: its bytes for each line
 * @x: the cell's left edge, in pixels
 * @y: its top edge, in pixels
 * @dots: from st7565_cell_dots()
 */
void st7565_cell_draw(void *buffer, u32 depth, u32 line_length, u32 x, u32 y, u64 dots)
{
	u32 dx, dy;

	for (dy = 0; dy < ST7565_CELL_HEIGHT; dy++) {
		void *line = buffer + (y + dy) * line_length;

		for (dx = 0; dx < ST7565_CELL_WIDTH; dx++)
			st7565_put_pixel(line, x + dx, depth,
					 dots & BIT(ST7565_CELL_WIDTH - 1 - dx));
		dots >>= 8;
	}
}

/* Whether pixel @x of a line of the frame buffer is anything but black */
static bool st7565_get_pixel(const void *line, u32 x, u32 depth)
{
	const u8 *bytes = line;

	switch (depth) {
	case 1:
		return bytes[x / 8] & BIT(x % 8);
	case 8:
		return bytes[x];
	case 16:
		return ((const u16 *)line)[x];
	default:
		return ((const u32 *)line)[x] & 0xffffff;
	}
}

/* The opposite of st7565_cell_draw(): return the dots that the frame buffer has in a cell. */
u64 st7565_cell_read(const void *buffer, u32 depth, u32 line_length, u32 x, u32 y)
{
	u64 dots = 0;
	u32 dx, dy;

	for (dy = 0; dy < ST7565_CELL_HEIGHT; dy++)
		for (dx = 0; dx < ST7565_CELL_WIDTH; dx++)
			if (st7565_get_pixel(buffer + (y + dy) * line_length, x + dx, depth))
				dots |= (u64)BIT(ST7565_CELL_WIDTH - 1 - dx) << (8 * dy);

	return dots;
}

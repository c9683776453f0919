// SPDX-License-Identifier: GPL-2.0-only
/* What a person would see in each cell of a simulated display */

#include <linux/string.h>

#include "display.h"
#include "video/fbdev/st7565/cells.h"

#define REPLACEMENT_CHARACTER	0xfffd
#define ALL_DOTS		0x1f

/**
 * struct monolcd_cell - one cell; core.py has the same structure
 * @lines: from the top, six dots each. The left dot is bit 5, and the gap is bit 0.
 * @character: the Unicode character that these show, or U+FFFD for a user's glyph
 */
struct monolcd_cell {
	u8 lines[LCDTEXT_FONT_HEIGHT];
	u32 character;
};

/* The index into DDRAM of a cell of a character module, or -1 if the cell is not driven */
static int monolcd_ddram_index(const struct st7066_geometry *module,
			       const struct st7066_image *image, int column, int row)
{
	bool is_second_line = row % 2;

	if (!(image->control & ST7066_DISPLAY_ON))
		return -1;
	if (is_second_line && !(image->function & ST7066_TWO_LINES))
		return -1;
	if (row >= 2 && module->chips == 1)
		column += module->stride;

	return is_second_line * ST7066_LINE_SIZE + column % st7066_line_size(image->function);
}

static void monolcd_module_cell(const struct monolcd_display *display, int column, int row,
				bool blink_phase, struct monolcd_cell *cell)
{
	const struct st7066_geometry *module = &display->module;
	const struct st7066_image *image = &display->images[module->chips > 1 ? row / 2 : 0];
	int y, index = monolcd_ddram_index(module, image, column, row);
	u8 glyph[LCDTEXT_FONT_HEIGHT] = { };
	u8 code = index < 0 ? ' ' : image->ddram[index];
	u8 cursor = index == image->cursor ? image->control : 0;

	if (code < ST7066_SLOT_CODES) {
		int slot = __builtin_ctz(st7066_slots_of(code, image->glyphs.tall));
		u32 owner = image->glyphs.owner[slot];

		memcpy(glyph, image->glyphs.rows[slot], sizeof(glyph));
		cell->character = owner && !(owner & LCDTEXT_CODE) ? owner : REPLACEMENT_CHARACTER;
	} else {
		cell->character = lcdtext_rom_char(display->frame.rom, code);
		lcdtext_font_glyph(cell->character, glyph);
	}

	if (cursor & ST7066_CURSOR_ON)
		glyph[LCDTEXT_FONT_HEIGHT - 1] = ALL_DOTS;
	if (cursor & ST7066_BLINK_ON && blink_phase)
		memset(glyph, ALL_DOTS, sizeof(glyph));
	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
		cell->lines[y] = glyph[y] << 1;
}

/* The character that a panel shows for a cell of a frame */
static u32 monolcd_panel_character(enum lcdtext_rom rom, u32 cell)
{
	u8 glyph[LCDTEXT_FONT_HEIGHT];
	u8 code = cell;

	if (cell & LCDTEXT_CODE)
		return code < 2 * LCDTEXT_GLYPHS ? REPLACEMENT_CHARACTER :
						   lcdtext_rom_char(rom, code);
	if (lcdtext_font_glyph(cell, glyph))
		return cell;

	return lcdtext_rom_char(rom, lcdtext_rom_fallback(rom, cell));
}

static void monolcd_panel_cell(const struct lcdtext_frame *frame, int columns, int column,
			       int row, bool blink_phase, struct monolcd_cell *cell)
{
	u64 dots = st7565_cell_dots(frame, columns, column, row, blink_phase);
	int ram_cells = frame->two_lines ? ST7066_LINE_SIZE : ST7066_DDRAM_SIZE;
	int y, x = (column + frame->shift) % ram_cells;
	const u32 *cells = frame->cells + row * columns;

	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
		cell->lines[y] = dots >> 8 * y;
	cell->character = ' ';
	if (dots && x < columns)
		cell->character = monolcd_panel_character(frame->rom,
							  cells[x] & ~LCDTEXT_REVERSE);
}

/**
 * monolcd_get_cells() - describe all cells of a display
 * @display: the display
 * @shared: on a panel, take the shared screen even if another is in front
 * @blink_phase: true in the phase in which a blinking cursor covers its cell
 * @cells: receives them, row after row
 */
void monolcd_get_cells(const struct monolcd_display *display, bool shared, bool blink_phase,
		       struct monolcd_cell *cells)
{
	const struct lcdtext_geometry *size = &display->stack.shared.screen.geometry;
	const struct lcdtext_frame *frame = shared ? &display->stack.shared.frame : &display->frame;
	int column, row;

	for (row = 0; row < size->rows; row++) {
		for (column = 0; column < size->columns; column++, cells++) {
			if (size->graphic)
				monolcd_panel_cell(frame, size->columns, column, row, blink_phase,
						   cells);
			else
				monolcd_module_cell(display, column, row, blink_phase, cells);
		}
	}
}

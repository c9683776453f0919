// SPDX-License-Identifier: GPL-2.0-only
/* Lays the screen out in the controllers' memory. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "image.h"

static unsigned int chip_of(const struct st7066_geometry *geometry, unsigned int y)
{
	return geometry->chips > 1 ? y / 2 : 0;
}

/* Return where in DDRAM a cell goes, or -1 if this mode has no such place. */
static int index_of(const struct st7066_screen *screen, const struct st7066_image *image,
		    unsigned int x, unsigned int y)
{
	const struct st7066_geometry *geometry = &screen->geometry;
	unsigned int size = st7066_line_size(image->function);
	unsigned int line = y % 2, turn;

	if (geometry->split) {
		line = x / (geometry->columns / 2);
		x %= geometry->columns / 2;
	} else if (y >= 2 && geometry->chips == 1) {
		x += geometry->stride;
	}

	if (!screen->two_lines) {
		x += line * ST7066_SECOND_LINE;
		line = 0;
	}
	if (x >= size)
		return -1;

	/* The part of the screen's shift that the controller does not do */
	turn = screen->shift % size - image->shift;

	return line * size + (x >= turn ? x - turn : x + size - turn);
}

static void place_cursor(struct st7066_image images[], const struct st7066_screen *screen)
{
	struct st7066_image *image = &images[chip_of(&screen->geometry, screen->y)];
	unsigned int x = min(screen->x - screen->row_filled, screen->geometry.stride - 1);
	int index = index_of(screen, image, x, screen->y);

	if (index < 0)
		return;

	image->cursor = index;
	if (screen->underline)
		image->control |= ST7066_CURSOR_ON;
	if (screen->blink)
		image->control |= ST7066_BLINK_ON;
}

/**
 * st7066_render() - bring the images up to date with a screen
 * @images: one for each controller, zeroed before the first call
 * @screen: what to show
 * @rom: the module's font
 * @may_shift: use the controller's display shift, rather than move the text.
 *	Nothing can read that shift or set it without a jump through zero, so
 *	a display that uses it cannot be repaired unseen.
 */
void st7066_render(struct st7066_image images[], const struct st7066_screen *screen,
		   enum st7066_rom rom, bool may_shift)
{
	const struct st7066_geometry *geometry = &screen->geometry;
	struct st7066_image *image = &images[0];
	unsigned int x, y;

	st7066_glyphs_assign(&image->glyphs, screen, rom);
	memset(image->ddram, ' ', sizeof(image->ddram));
	image->function = (screen->two_lines ? ST7066_TWO_LINES : 0) |
			  (screen->tall_font ? ST7066_FONT_5X10 : 0);
	image->control = screen->on ? ST7066_DISPLAY_ON : 0;
	image->shift = may_shift ? screen->shift % st7066_line_size(image->function) : 0;
	if (geometry->chips > 1)
		images[1] = images[0];

	for (y = 0; y < st7066_addressable_rows(geometry); y++) {
		image = &images[chip_of(geometry, y)];
		for (x = 0; x < geometry->columns; x++) {
			int index = index_of(screen, image, x, y);

			if (index >= 0)
				image->ddram[index] = st7066_glyphs_code(&image->glyphs, rom,
									 screen->cells[y][x]);
		}
	}

	place_cursor(images, screen);
}

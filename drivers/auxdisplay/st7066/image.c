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
static int index_of(const struct st7066_geometry *geometry, const struct lcdtext_frame *frame,
		    const struct st7066_image *image, unsigned int x, unsigned int y)
{
	unsigned int size = st7066_line_size(image->function);
	unsigned int line = y % 2, turn;

	if (geometry->split) {
		line = x / (geometry->columns / 2);
		x %= geometry->columns / 2;
	} else if (y >= 2 && geometry->chips == 1) {
		x += geometry->stride;
	}

	if (!frame->two_lines) {
		x += line * ST7066_SECOND_LINE;
		line = 0;
	}
	if (x >= size)
		return -1;

	/* The part of the screen's shift that the controller does not do */
	turn = frame->shift % size - image->shift;

	return line * size + (x >= turn ? x - turn : x + size - turn);
}

/* Copy the codes of cells that are neighbours on the glass and in one line of DDRAM. */
static void place_run(struct st7066_image *image, const struct st7066_geometry *geometry,
		      const struct lcdtext_frame *frame, unsigned int x, unsigned int y,
		      const u8 *codes, unsigned int count)
{
	unsigned int size = st7066_line_size(image->function), straight;
	int first = index_of(geometry, frame, image, x, y);

	if (first < 0)
		return;

	/* This mode may have no place for the last ones. */
	while (index_of(geometry, frame, image, x + count - 1, y) < 0)
		count--;

	/* A shift takes the line round. */
	straight = min(count, size - first % size);
	memcpy(image->ddram + first, codes, straight);
	memcpy(image->ddram + first - first % size, codes + straight, count - straight);
}

static void place_cursor(struct st7066_image images[], const struct st7066_geometry *geometry,
			 const struct lcdtext_frame *frame)
{
	struct st7066_image *image = &images[chip_of(geometry, frame->y)];
	unsigned int x = min_t(unsigned int, frame->x, geometry->stride - 1);
	int index = index_of(geometry, frame, image, x, frame->y);

	if (index < 0)
		return;

	image->cursor = index;
	if (frame->underline)
		image->control |= ST7066_CURSOR_ON;
	if (frame->blink)
		image->control |= ST7066_BLINK_ON;
}

/**
 * st7066_render() - bring the images up to date with a frame
 * @images: one for each controller, zeroed before the first call
 * @geometry: how the glass is wired to them
 * @frame: what to show
 * @may_shift: use the controller's display shift, rather than move the text.
 *	Nothing can read that shift or set it without a jump through zero, so
 *	a display that uses it cannot be repaired unseen.
 */
void st7066_render(struct st7066_image images[], const struct st7066_geometry *geometry,
		   const struct lcdtext_frame *frame, bool may_shift)
{
	unsigned int x, y, run = geometry->columns >> geometry->split;
	struct st7066_image *image = &images[0];
	u8 codes[LCDTEXT_MAX_CELLS];

	st7066_glyphs_assign(&image->glyphs, geometry, frame, codes);
	memset(image->ddram, ' ', sizeof(image->ddram));
	image->function = (frame->two_lines ? ST7066_TWO_LINES : 0) |
			  (frame->tall_font ? ST7066_FONT_5X10 : 0);
	image->control = frame->on ? ST7066_DISPLAY_ON : 0;
	image->shift = may_shift ? frame->shift % st7066_line_size(image->function) : 0;
	if (geometry->chips > 1)
		images[1] = images[0];

	for (y = 0; y < st7066_addressable_rows(geometry); y++)
		for (x = 0; x < geometry->columns; x += run)
			place_run(&images[chip_of(geometry, y)], geometry, frame, x, y,
				  codes + y * geometry->columns + x, run);

	place_cursor(images, geometry, frame);
}

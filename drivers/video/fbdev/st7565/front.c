// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a screen in front (ESC [ ? 1049 h) into memory of its own. The panel shows that in
 * place of the frame buffer, in which programs go on drawing unseen.
 */

#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "cells.h"
#include "front.h"
#include "render.h"

static size_t st7565_front_size(const struct st7565_config *config)
{
	return st7565_line_length(config, 1) * st7565_yres(config);
}

/* Free the result with kfree(). */
struct st7565_front *st7565_front_alloc(const struct st7565_config *config)
{
	struct st7565_front *front;

	return kmalloc(struct_size(front, pixels, st7565_front_size(config)), GFP_KERNEL);
}

/* Draw all of @front->frame. @block_phase is the phase of a blinking cursor. */
void st7565_front_draw(struct st7565_front *front, const struct st7565_config *config,
		       bool block_phase)
{
	u32 columns = st7565_xres(config) / ST7565_CELL_WIDTH;
	u32 rows = st7565_yres(config) / ST7565_CELL_HEIGHT;
	u32 line_length = st7565_line_length(config, 1);
	u32 column, row;

	memset(front->pixels, 0, st7565_front_size(config));

	for (row = 0; row < rows; row++) {
		for (column = 0; column < columns; column++) {
			u64 dots = st7565_cell_dots(&front->frame, columns, column, row,
						    block_phase);

			if (dots)
				st7565_cell_draw(front->pixels, 1, line_length,
						 column * ST7565_CELL_WIDTH,
						 row * ST7565_CELL_HEIGHT, dots);
		}
	}
}

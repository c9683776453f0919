// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixels to dots: turn a frame onto the glass and reduce it to one bit.
 *
 * All four rotations happen here. The controller's own mirroring could do 180
 * degrees, but the column offset and start line that it would then need depend
 * on how each glass is bonded.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "render.h"

/* ITU-R BT.601 weights, in 256ths. */
#define ST7565_RED	77
#define ST7565_GREEN	150
#define ST7565_BLUE	29

/* A weight for a channel of fewer than 8 bits, so that white is still 255. */
#define ST7565_WIDEN(weight, max) DIV_ROUND_UP((weight) * 255, max)

#define ST7565_TILE	8

/* The order in which the dots of a tile come on as it brightens (Bayer's). */
static const u8 st7565_dither_order[ST7565_TILE][ST7565_TILE] = {
	{  0, 48, 12, 60,  3, 51, 15, 63 },
	{ 32, 16, 44, 28, 35, 19, 47, 31 },
	{  8, 56,  4, 52, 11, 59,  7, 55 },
	{ 40, 24, 36, 20, 43, 27, 39, 23 },
	{  2, 50, 14, 62,  1, 49, 13, 61 },
	{ 34, 18, 46, 30, 33, 17, 45, 29 },
	{ 10, 58,  6, 54,  9, 57,  5, 53 },
	{ 42, 26, 38, 22, 41, 25, 37, 21 },
};

/* Where the dots are in the frame, as pixel indices. */
struct st7565_walk {
	long top_left;
	long right;
	long down;
};

u32 st7565_xres(const struct st7565_config *config)
{
	return config->rotation % 180 ? config->height : config->width;
}

u32 st7565_yres(const struct st7565_config *config)
{
	return config->rotation % 180 ? config->width : config->height;
}

/* sys_imageblit() misplaces text unless lines are whole 32-bit words. */
u32 st7565_line_length(const struct st7565_config *config, u32 bits_per_pixel)
{
	return round_up(st7565_xres(config) * bits_per_pixel, 32) / 8;
}

u8 st7565_luma(u8 red, u8 green, u8 blue)
{
	return (red * ST7565_RED + green * ST7565_GREEN +
		blue * ST7565_BLUE) >> 8;
}

static struct st7565_walk st7565_walk(const struct st7565_config *config)
{
	u32 depth = config->bits_per_pixel;
	long line = st7565_line_length(config, depth) * 8 / depth;
	long last_line = (st7565_yres(config) - 1) * line;
	long last_pixel = st7565_xres(config) - 1;

	switch (config->rotation) {
	case 90:
		return (struct st7565_walk){ last_line, -line, 1 };
	case 180:
		return (struct st7565_walk){ last_line + last_pixel, -1, -line };
	case 270:
		return (struct st7565_walk){ last_pixel, line, -1 };
	default:
		return (struct st7565_walk){ 0, 1, line };
	}
}

/* In 256ths. Nothing is masked: each weight takes back the channels above. */
static __always_inline int st7565_luma_rgb565(int pixel)
{
	const int red = ST7565_WIDEN(ST7565_RED, 31);
	const int green = ST7565_WIDEN(ST7565_GREEN, 63);
	const int blue = ST7565_WIDEN(ST7565_BLUE, 31);

	return pixel * blue + (pixel >> 5) * (green - 32 * blue) +
	       (pixel >> 11) * (red - 64 * green);
}

static __always_inline bool st7565_dot(const void *frame, unsigned long index,
				       u32 depth, u8 threshold)
{
	u32 pixel;

	switch (depth) {
	case 1:
		return ((const u8 *)frame)[index / 8] & BIT(index % 8);
	case 8:
		return ((const u8 *)frame)[index] >= threshold;
	case 16:
		pixel = ((const u16 *)frame)[index];
		return st7565_luma_rgb565(pixel) >> 8 >= threshold;
	default:
		pixel = ((const u32 *)frame)[index];
		return st7565_luma(pixel >> 16, pixel >> 8, pixel) >= threshold;
	}
}

/* Inlined once for each depth, which takes the switch out of the loop. */
static __always_inline u64 st7565_column(const void *frame, long top, long down,
					 u32 height, u32 depth,
					 const u8 *thresholds)
{
	u64 dots = 0;
	u32 y = height;

	while (y--)
		dots = dots << 1 | st7565_dot(frame, top + y * down, depth,
					      thresholds[y % ST7565_TILE]);

	return dots;
}

void st7565_render(struct st7565_picture *picture, const void *frame,
		   const struct st7565_config *config)
{
	struct st7565_walk walk = st7565_walk(config);
	u8 tile[ST7565_TILE][ST7565_TILE];
	u32 x, y, height = config->height;

	/* Dither thresholds run from 2 to 254: black and white stay solid. */
	for (x = 0; x < ST7565_TILE; x++)
		for (y = 0; y < ST7565_TILE; y++)
			tile[x][y] = config->dither ?
				     st7565_dither_order[y][x] * 4 + 2 :
				     config->threshold;

	for (x = 0; x < config->width; x++) {
		const u8 *thresholds = tile[x % ST7565_TILE];
		long top = walk.top_left + (long)x * walk.right;
		u64 dots;

		switch (config->bits_per_pixel) {
		case 1:
			dots = st7565_column(frame, top, walk.down, height, 1,
					     thresholds);
			break;
		case 8:
			dots = st7565_column(frame, top, walk.down, height, 8,
					     thresholds);
			break;
		case 16:
			dots = st7565_column(frame, top, walk.down, height, 16,
					     thresholds);
			break;
		default:
			dots = st7565_column(frame, top, walk.down, height, 32,
					     thresholds);
		}
		picture->column[x] = dots;
	}
}

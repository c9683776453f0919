// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixels to dots: turn a frame onto the glass and reduce it to one bit.
 *
 * All four rotations happen here. The controller's own mirroring could do 180
 * degrees, but the column offset and start line that it would then need depend
 * on how each glass is bonded.
 *
 * The unit of work is a tile of 8x8 pixels, whose dots fill a u64: a byte to a
 * line, with the leftmost in bit 0.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/string.h>

#include "render.h"

/* ITU-R BT.601 weights, in 256ths. */
#define ST7565_RED	77
#define ST7565_GREEN	150
#define ST7565_BLUE	29

/* A weight for a channel of fewer than 8 bits, so that white is still 255. */
#define ST7565_WIDEN(weight, max) DIV_ROUND_UP((weight) * 255, max)

#define ST7565_TILE	ST7565_BAND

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

struct st7565_renderer {
	u32 width, height;
	u32 xres, line_length;
	/* The frame's lines are the glass's columns. */
	bool sideways;
	/* The glass's x, or its y, falls as the frame's coordinate rises. */
	bool flip_x, flip_y;
	/* Black and white need no luma. */
	bool shortcut;
	const u8 *palette;
	u8 thresholds[ST7565_TILE][ST7565_TILE];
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

/* Room for the deepest format, so that mappings survive a change. */
u32 st7565_buffer_size(const struct st7565_config *config)
{
	return PAGE_ALIGN(st7565_line_length(config, 32) * st7565_yres(config));
}

u8 st7565_luma(u8 red, u8 green, u8 blue)
{
	return (red * ST7565_RED + green * ST7565_GREEN +
		blue * ST7565_BLUE) >> 8;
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

static __always_inline u8 st7565_pixel_luma(const void *pixels, u32 i, u32 depth,
					    const u8 *palette)
{
	u32 pixel;

	switch (depth) {
	case 8:
		pixel = ((const u8 *)pixels)[i];
		return palette ? palette[pixel] : pixel;
	case 16:
		return st7565_luma_rgb565(((const u16 *)pixels)[i]) >> 8;
	default:
		pixel = ((const u32 *)pixels)[i];
		return st7565_luma(pixel >> 16, pixel >> 8, pixel);
	}
}

/* The dots of eight pixels, a word at a time; or -1 if one of them is grey. */
static __always_inline int st7565_black_and_white(const void *pixels, u32 depth)
{
	const u64 white = GENMASK_ULL(depth == 32 ? 23 : depth - 1, 0);
	/* Each pixel's low bit, and the factor that gathers those at the top. */
	const u64 low = depth == 8 ? 0x0101010101010101ULL :
			depth == 16 ? 0x0001000100010001ULL : 0x0000000100000001ULL;
	const u64 gather = depth == 8 ? 0x0102040810204080ULL :
			   depth == 16 ? 0x1000200040008000ULL : 0x4000000080000000ULL;
	const u32 per_word = 64 / depth;
	u32 i, dots = 0;
	u64 word;

	for (i = 0; i < ST7565_TILE; i += per_word, pixels += sizeof(word)) {
		memcpy(&word, pixels, sizeof(word));
		if ((word & low) * white != (word & low * white))
			return -1;
		dots |= (word & low) * gather >> (64 - per_word) << i;
	}

	return dots;
}

static __always_inline u8 st7565_dots(const struct st7565_renderer *renderer,
				      const void *pixels, u32 count, u32 line,
				      u32 depth)
{
	int dots;

	if (depth == 1)
		return *(const u8 *)pixels;

	if (renderer->shortcut && count == ST7565_TILE) {
		dots = st7565_black_and_white(pixels, depth);
		if (dots >= 0)
			return dots;
	}

	for (dots = 0; count--;)
		dots = dots << 1 | (st7565_pixel_luma(pixels, count, depth, renderer->palette) >=
				    renderer->thresholds[line][count]);

	return dots;
}

/* Inlined once for each depth, which takes the switches out of the loops. */
static __always_inline u64 st7565_tile(const struct st7565_renderer *renderer,
				       const void *pixels, u32 count, u32 lines,
				       u32 depth)
{
	u64 tile = 0;

	while (lines--)
		tile = tile << 8 |
		       st7565_dots(renderer, pixels + lines * renderer->line_length,
				   count, lines, depth);

	return tile;
}

static u64 st7565_swap_bits(u64 bits, u64 mask, u32 distance)
{
	u64 differ = (bits ^ bits >> distance) & mask;

	return bits ^ differ ^ differ << distance;
}

/* Mirror on the diagonal: within blocks of 2x2, of 4x4, and the whole. */
static u64 st7565_transpose(u64 tile)
{
	tile = st7565_swap_bits(tile, 0x00aa00aa00aa00aaULL, 7);
	tile = st7565_swap_bits(tile, 0x0000cccc0000ccccULL, 14);

	return st7565_swap_bits(tile, 0x00000000f0f0f0f0ULL, 28);
}

/* Put a tile whose bytes are columns at x, y of the glass before any flip. */
static void st7565_place(const struct st7565_renderer *renderer,
			 struct st7565_picture *picture, u64 tile, u32 x, u32 y)
{
	u32 end = min(x + ST7565_TILE, renderer->width);
	u32 shift = renderer->flip_y ? 64 - renderer->height + y : y;
	u64 mask = renderer->flip_y ? 0xffULL << 56 >> shift :
		   0xffULL << shift & GENMASK_ULL(renderer->height - 1, 0);

	for (; x < end; x++, tile >>= 8) {
		u64 *column = &picture->column[renderer->flip_x ?
					       renderer->width - 1 - x : x];
		u64 dots = renderer->flip_y ? (u64)bitrev8(tile & 0xff) << 56 >> shift :
					      tile << shift;

		*column ^= (*column ^ dots) & mask;
	}
}

/* The dither pattern is fixed to the glass; here it is turned onto the frame. */
static u8 st7565_dither_threshold(const struct st7565_renderer *renderer,
				  u32 x, u32 y)
{
	if (renderer->sideways)
		swap(x, y);
	if (renderer->flip_x)
		x = (renderer->width - 1 - x) % ST7565_TILE;
	if (renderer->flip_y)
		y = (renderer->height - 1 - y) % ST7565_TILE;

	/* From 2 to 254: black and white stay solid. */
	return st7565_dither_order[y][x] * 4 + 2;
}

static void st7565_render_band(const struct st7565_renderer *renderer,
			       struct st7565_picture *picture, const void *pixels,
			       u32 y, u32 lines, u32 depth)
{
	u32 x;

	for (x = 0; x < renderer->xres; x += ST7565_TILE, pixels += depth) {
		u32 count = min_t(u32, renderer->xres - x, ST7565_TILE);
		u64 tile;

		switch (depth) {
		case 1:
			tile = st7565_tile(renderer, pixels, count, lines, 1);
			break;
		case 8:
			tile = st7565_tile(renderer, pixels, count, lines, 8);
			break;
		case 16:
			tile = st7565_tile(renderer, pixels, count, lines, 16);
			break;
		default:
			tile = st7565_tile(renderer, pixels, count, lines, 32);
		}

		if (renderer->sideways)
			st7565_place(renderer, picture, tile, y, x);
		else
			st7565_place(renderer, picture, st7565_transpose(tile), x, y);
	}
}

/* Render those bands whose bit is set, and leave the rest of the picture. */
void st7565_render(struct st7565_picture *picture, const void *frame,
		   const struct st7565_config *config, u32 bands)
{
	struct st7565_renderer renderer = {
		.width = config->width,
		.height = config->height,
		.xres = st7565_xres(config),
		.line_length = st7565_line_length(config, config->bits_per_pixel),
		.sideways = config->rotation % 180,
		.flip_x = config->rotation == 90 || config->rotation == 180,
		.flip_y = config->rotation >= 180,
		.shortcut = !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) && !config->palette &&
			    (config->dither || config->threshold),
		.palette = config->palette,
	};
	u32 x, y, yres = st7565_yres(config);

	for (y = 0; y < ST7565_TILE; y++)
		for (x = 0; x < ST7565_TILE; x++)
			renderer.thresholds[y][x] = config->dither ?
				st7565_dither_threshold(&renderer, x, y) :
				config->threshold;

	for (y = 0; y < yres; y += ST7565_BAND, bands >>= 1)
		if (bands & 1)
			st7565_render_band(&renderer, picture,
					   frame + y * renderer.line_length, y,
					   min_t(u32, yres - y, ST7565_BAND),
					   config->bits_per_pixel);
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/version.h>
#include <linux/vmalloc.h>

#if KERNEL_VERSION(6, 4, 0) <= LINUX_VERSION_CODE
#include <linux/hex.h>
#endif

#include "glass.h"

#define FILM_FRAMES	4096U
#define BLANK		0x20
#define DOTS		0x1f

int glass_init(struct glass *glass)
{
	if (!glass->columns || !glass->rows || glass->columns * glass->rows > GLASS_FIELD_CELLS)
		return -EINVAL;

	glass->film = vmalloc_array(FILM_FRAMES, sizeof(*glass->film));

	return glass->film ? 0 : -ENOMEM;
}

/* A 5x10 glyph takes the room of two, and has 11 rows with the cursor's. */
static void copy_glyph(struct glass_field *field, const struct st7066u *c, u8 code)
{
	unsigned int first = (code & (c->tall_font ? 6 : 7)) * 8;
	unsigned int i, end = first + (c->tall_font ? 11 : 8);

	for (i = first; i < end; i++)
		field->glyphs[i] = c->cgram[i] & DOTS;
}

static void scan_field(const struct glass *glass, const struct st7066u *c, u64 now,
		       struct glass_field *field)
{
	unsigned int row, i, line = 0, cell = 0;
	bool cursor = st7066u_cursor(c, &line, &cell);

	memset(field, 0, sizeof(*field));
	field->two_lines = c->two_lines;
	field->tall_font = c->tall_font;
	field->font_table = c->font_table;
	if (now < c->lit_at) {
		memset(field->codes, BLANK, glass->rows * glass->columns);
		return;
	}
	field->on = c->display_on;

	for (row = 0; row < glass->rows; row++) {
		unsigned int first = row / 2 * glass->stride;

		st7066u_scan(c, row % 2, first, glass->columns,
			     field->codes + row * glass->columns);
		if (cursor && line == row % 2 && cell - first < glass->columns) {
			field->cursor_column = cell - first;
			field->cursor_row = row;
			field->underline = c->underline;
			field->blink = c->blink;
		}
	}

	for (i = 0; i < glass->rows * glass->columns; i++)
		if (field->codes[i] < c->glyph_codes)
			copy_glyph(field, c, field->codes[i]);
}

static void take_frame(struct glass *glass)
{
	if (glass->filmed < FILM_FRAMES)
		glass->film[glass->filmed] = glass->shown;
	glass->filmed++;
}

void glass_update(struct glass *glass, const struct st7066u *controllers,
		  unsigned int backlight, u64 now)
{
	struct glass_frame *shown = &glass->shown;
	bool changed = shown->backlight != backlight;
	struct glass_field field;
	unsigned int i;

	shown->backlight = backlight;
	for (i = 0; i < glass->fields; i++) {
		scan_field(glass, &controllers[i], now, &field);
		changed |= memcmp(&shown->fields[i], &field, sizeof(field)) != 0;
		shown->fields[i] = field;
	}

	if (changed) {
		shown->time = now;
		if (glass->filmed)
			take_frame(glass);
	}
}

void glass_start_film(struct glass *glass)
{
	glass->filmed = 0;
	take_frame(glass);
}

void glass_print_bytes(struct seq_file *out, const char *name, const u8 *bytes, size_t count)
{
	char text[2 * ST7066U_DDRAM_SIZE];

	seq_printf(out, "\"%s\":\"", name);
	seq_write(out, text, bin2hex(text, bytes, count) - text);
	seq_puts(out, "\",");
}

void glass_print_frame(struct seq_file *out, const struct glass *glass,
		       const struct glass_frame *frame)
{
	unsigned int i;

	seq_printf(out, "{\"time\":%llu,\"backlight\":%u,\"fields\":[",
		   frame->time, frame->backlight);
	for (i = 0; i < glass->fields; i++) {
		const struct glass_field *field = &frame->fields[i];

		seq_puts(out, i ? ",{" : "{");
		glass_print_bytes(out, "codes", field->codes, glass->rows * glass->columns);
		glass_print_bytes(out, "glyphs", field->glyphs, sizeof(field->glyphs));
		seq_printf(out, "\"cursor\":[%u,%u,%d,%d],\"on\":%d,\"lines\":%d,\"font\":%d,",
			   field->cursor_column, field->cursor_row, field->underline, field->blink,
			   field->on, field->two_lines ? 2 : 1, field->tall_font ? 10 : 8);
		seq_printf(out, "\"font_table\":%u}", field->font_table);
	}
	seq_puts(out, "]}");
}

void glass_print_film(struct seq_file *out, const struct glass *glass)
{
	unsigned int i;

	seq_putc(out, '[');
	for (i = 0; i < min(glass->filmed, FILM_FRAMES) && !seq_has_overflowed(out); i++) {
		if (i)
			seq_putc(out, ',');
		glass_print_frame(out, glass, &glass->film[i]);
	}
	seq_puts(out, glass->filmed > FILM_FRAMES ? ",null]" : "]");
}

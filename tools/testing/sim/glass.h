/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character module's glass shows, now and in the past */
#ifndef _LCDSIM_GLASS_H
#define _LCDSIM_GLASS_H

#include <linux/seq_file.h>

#include "st7066u.h"

#define GLASS_CONTROLLERS	2
#define GLASS_FIELD_CELLS	80

/* The rows that one controller drives */
struct glass_field {
	u8 codes[GLASS_FIELD_CELLS];
	u8 glyphs[ST7066U_CGRAM_SIZE];	/* blank unless a cell shows them */
	u8 cursor_column, cursor_row;
	bool underline, blink;		/* false unless a cell has the cursor */
	bool on, two_lines, tall_font;
	u8 font_table;
};

struct glass_frame {
	u64 time;			/* since when it has looked like this */
	unsigned int backlight;
	struct glass_field fields[GLASS_CONTROLLERS];
};

struct glass {
	/* Of each field. The third row starts @stride cells into the first line. */
	u32 columns, rows, stride;
	unsigned int fields;

	struct glass_frame shown;
	struct glass_frame *film;
	unsigned int filmed;		/* 0 until a film is started */
};

int glass_init(struct glass *glass);
void glass_update(struct glass *glass, const struct st7066u *controllers,
		  unsigned int backlight, u64 now);
void glass_start_film(struct glass *glass);

/* These print JSON. A film that ran out of room ends in null. */
void glass_print_bytes(struct seq_file *out, const char *name, const u8 *bytes, size_t count);
void glass_print_frame(struct seq_file *out, const struct glass *glass,
		       const struct glass_frame *frame);
void glass_print_film(struct seq_file *out, const struct glass *glass);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_PARSER_H
#define _ST7066_PARSER_H

#include <linux/types.h>

#include "screen.h"

#define ST7066_MAX_NUMBERS	4

enum st7066_syntax {
	ST7066_IN_TEXT,
	ST7066_IN_ESCAPE,	/* after ESC */
	ST7066_IN_STRING,	/* after ESC ] and its like */
	ST7066_IN_CSI,		/* after ESC [ */
	ST7066_IN_CHARLCD,	/* after ESC [ L */
	ST7066_IN_GOTO,		/* after ESC [ L x or ESC [ L y */
	ST7066_IN_GLYPH,	/* after ESC [ L G */
};

/* All zeros is a parser in text mode, between sequences. */
struct st7066_parser {
	bool raw;

	/* The start of a UTF-8 character */
	u8 utf8[4];
	u8 utf8_length;

	struct st7066_sequence {
		enum st7066_syntax syntax;
		bool broken;	/* it will be consumed, but not obeyed */
		u8 marker;	/* an intermediate or private byte, or an axis */
		u8 count;	/* of separators or digits */
		u8 given;	/* a bit for each of @numbers that has a digit */
		u16 numbers[ST7066_MAX_NUMBERS];
		u8 rows[ST7066_SLOT_SIZE];
	} sequence;
};

void st7066_parse(struct st7066_parser *parser, struct st7066_screen *screen,
		  const u8 *bytes, size_t count);
void st7066_parser_flush(struct st7066_parser *parser, struct st7066_screen *screen);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_SEQUENCE_H
#define _LCDTEXT_SEQUENCE_H

#include <linux/types.h>

#include "decoder.h"
#include "escapes.h"

enum lcdtext_sequence_state {
	LCDTEXT_IN_TEXT,	/* not in a sequence */
	LCDTEXT_IN_ESCAPE,	/* after ESC */
	LCDTEXT_IN_STRING,	/* in a control string, such as ESC ] and a window title */
	LCDTEXT_IN_CSI,		/* after ESC [, the "control sequence introducer" */
	LCDTEXT_IN_CHARLCD,	/* after ESC [ L */
	LCDTEXT_IN_GOTO,	/* after ESC [ L x or ESC [ L y */
	LCDTEXT_IN_GLYPH,	/* after ESC [ L G */
};

/**
 * struct lcdtext_sequence - an escape sequence, as far as it has been parsed
 * @state: which kind of sequence it is
 * @invalid: it is malformed or unsupported, so it will be skipped
 * @marker: one remembered byte, or 0. IN_ESCAPE: the intermediate byte. IN_CSI:
 *	'?' or ' '. IN_GOTO: the current axis, 'x' or 'y'. IN_GLYPH: the glyph's number.
 * @count: IN_CSI: the semicolons so far. IN_GLYPH: the digits in @glyph_rows so far.
 * @given: bit N is set if @params[N] has had a digit
 * @params: the decimal numbers. IN_GOTO: x and y.
 * @glyph_rows: IN_GLYPH: the rows of dots
 *
 * All but @state are zeroed whenever @state changes.
 */
struct lcdtext_sequence {
	enum lcdtext_sequence_state state;
	bool invalid;
	u8 marker;
	u8 count;
	u16 given;
	u16 params[LCDTEXT_MAX_PARAMS];
	u8 glyph_rows[LCDTEXT_FONT_HEIGHT];
};

bool lcdtext_sequence_parse(struct lcdtext_sequence *sequence, struct lcdtext_decoder *decoder,
			    struct lcdtext_file_modes *modes, struct lcdtext_screen *screen,
			    u32 symbol);

#endif

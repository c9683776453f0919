// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine that parses escape sequences. escapes.c carries them out.
 *
 * Each state has a function that handles one byte, and returns whether it consumed
 * that byte. A byte that is not consumed ends the sequence, and is then treated as
 * text. The bytes are not stored, so a sequence may have any length.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "common/compat.h"
#include "controls.h"
#include "cursor.h"
#include "sequence.h"

/* In ECMA-48, 0x20 to 0x2f are intermediate bytes, 0x30 to 0x3f parameters, the rest final. */
#define LAST_INTERMEDIATE	0x2f
#define LAST_PARAMETER		0x3f

/* The bytes that start a control string after ESC: OSC, DCS, SOS, PM and APC */
#define STRING_INTRODUCERS	"]PX^_"

/* Indexes into params[], for LCDTEXT_IN_GOTO */
#define AXIS_X			0
#define AXIS_Y			1

#define DIGITS_PER_GLYPH_ROW	2

static void lcdtext_set_state(struct lcdtext_sequence *sequence, enum lcdtext_sequence_state state)
{
	*sequence = (struct lcdtext_sequence) { .state = state };
}

/* Append a decimal digit to a parameter, which stops growing at U16_MAX. */
static void lcdtext_add_digit(struct lcdtext_sequence *sequence, unsigned int index, u8 digit)
{
	unsigned int number = sequence->params[index] * 10 + digit - '0';

	sequence->params[index] = min_t(unsigned int, number, U16_MAX);
	sequence->given |= BIT(index);
}

/* After ESC: any intermediate bytes, then a final byte */
static bool lcdtext_parse_escape(struct lcdtext_sequence *sequence,
				 struct lcdtext_decoder *decoder,
				 struct lcdtext_screen *screen, u8 byte)
{
	enum lcdtext_sequence_state next = LCDTEXT_IN_TEXT;

	if (byte <= LAST_INTERMEDIATE) {
		/* No sequence that we support has two of these. */
		if (sequence->marker)
			sequence->invalid = true;
		sequence->marker = byte;
		return true;
	}

	if (!sequence->marker) {
		if (byte == '[')
			next = LCDTEXT_IN_CSI;
		else if (strchr(STRING_INTRODUCERS, byte))
			next = LCDTEXT_IN_STRING;
		else
			lcdtext_run_escape(screen, byte);
	} else if (sequence->marker == '%' && !sequence->invalid) {
		if (byte == '@')
			decoder->encoding = LCDTEXT_RAW;
		else if (byte == 'G')
			decoder->encoding = LCDTEXT_UTF8;
	}
	lcdtext_set_state(sequence, next);

	return true;
}

/* After ESC [: perhaps '?', numbers with ';' between them, perhaps ' ', then a final byte */
static bool lcdtext_parse_csi(struct lcdtext_sequence *sequence, struct lcdtext_file_modes *modes,
			      struct lcdtext_screen *screen, u8 byte)
{
	bool is_first_byte = !sequence->marker && !sequence->count && !sequence->given &&
			     !sequence->invalid;

	if (byte == 'L' && is_first_byte) {
		lcdtext_set_state(sequence, LCDTEXT_IN_CHARLCD);
	} else if (byte > LAST_PARAMETER) {
		if (!sequence->invalid && sequence->marker == '?')
			lcdtext_run_private_csi(screen, modes, sequence->params, byte);
		else if (!sequence->invalid)
			lcdtext_run_csi(screen, sequence->marker, sequence->params,
					min(sequence->count + 1, LCDTEXT_MAX_PARAMS), byte);
		lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);
	} else if (sequence->marker == ' ') {
		/* Only the final byte may follow the space. */
		sequence->invalid = true;
	} else if (isdigit(byte)) {
		if (sequence->count < LCDTEXT_MAX_PARAMS)
			lcdtext_add_digit(sequence, sequence->count, byte);
	} else if (byte == ';') {
		if (sequence->count < LCDTEXT_MAX_PARAMS)
			sequence->count++;
	} else if ((byte == '?' && is_first_byte) || (byte == ' ' && !sequence->marker)) {
		sequence->marker = byte;
	} else {
		sequence->invalid = true;
	}

	return true;
}

static unsigned int lcdtext_axis(u8 letter)
{
	return letter == 'y' ? AXIS_Y : AXIS_X;
}

/* After ESC [ L: any number of x<digits> and y<digits>, then a semicolon */
static bool lcdtext_parse_goto(struct lcdtext_sequence *sequence, struct lcdtext_screen *screen,
			       u8 byte)
{
	unsigned int axis = lcdtext_axis(sequence->marker);
	u16 x, y;

	if (isdigit(byte)) {
		lcdtext_add_digit(sequence, axis, byte);
		return true;
	}
	if (byte != 'x' && byte != 'y' && byte != ';')
		return false;

	/* The previous letter must have had a number. */
	if (sequence->marker && !(sequence->given & BIT(axis)))
		sequence->invalid = true;

	if (byte != ';') {
		axis = lcdtext_axis(byte);
		sequence->marker = byte;
		sequence->params[axis] = 0;
		sequence->given &= ~BIT(axis);
		return true;
	}

	x = sequence->given & BIT(AXIS_X) ? sequence->params[AXIS_X] : screen->x;
	y = sequence->given & BIT(AXIS_Y) ? sequence->params[AXIS_Y] : screen->y;
	if (!sequence->invalid)
		lcdtext_cursor_goto(screen, x, y);
	lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);

	return true;
}

/* After ESC [ L G: the glyph's number, two hexadecimal digits for each row, then a semicolon */
static bool lcdtext_parse_glyph(struct lcdtext_sequence *sequence, struct lcdtext_screen *screen,
				u8 byte)
{
	unsigned int whole_rows = sequence->count / DIGITS_PER_GLYPH_ROW;
	int digit = hex_to_bin(byte);

	if (byte == ';') {
		if (sequence->marker >= '0' && sequence->marker < '0' + LCDTEXT_GLYPHS)
			lcdtext_screen_define_glyph(screen, sequence->marker - '0',
						    sequence->glyph_rows, whole_rows);
		lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);
		return true;
	}
	if (digit < 0)
		return false;

	if (!sequence->marker) {
		sequence->marker = byte;
	} else if (whole_rows < LCDTEXT_FONT_HEIGHT) {
		u8 *row = &sequence->glyph_rows[whole_rows];

		*row = *row << 4 | digit;
		sequence->count++;
	}

	return true;
}

/* After ESC [ L: the letter of a charlcd command */
static bool lcdtext_parse_charlcd(struct lcdtext_sequence *sequence, struct lcdtext_screen *screen,
				  u8 byte)
{
	switch (byte) {
	case 'G':
		lcdtext_set_state(sequence, LCDTEXT_IN_GLYPH);
		return true;
	case 'x':
	case 'y':
		lcdtext_set_state(sequence, LCDTEXT_IN_GOTO);
		return lcdtext_parse_goto(sequence, screen, byte);
	default:
		lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);
		return lcdtext_run_charlcd(screen, byte);
	}
}

/*
 * Pass the next symbol to a sequence that has begun. Return true if it was consumed.
 * Otherwise the sequence is abandoned, and the caller treats the symbol as text.
 */
bool lcdtext_sequence_parse(struct lcdtext_sequence *sequence, struct lcdtext_decoder *decoder,
			    struct lcdtext_file_modes *modes, struct lcdtext_screen *screen,
			    u32 symbol)
{
	bool in_string = sequence->state == LCDTEXT_IN_STRING;
	bool consumed;

	/* CAN and SUB cancel any sequence, and BEL ends a control string. */
	if (symbol == LCDTEXT_CAN || symbol == LCDTEXT_SUB ||
	    (symbol == LCDTEXT_BEL && in_string)) {
		lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);
		return true;
	}

	if (in_string)
		consumed = symbol >= ' ';
	else if (symbol < ' ' || symbol >= LCDTEXT_DEL)
		consumed = false;
	else if (sequence->state == LCDTEXT_IN_ESCAPE)
		consumed = lcdtext_parse_escape(sequence, decoder, screen, symbol);
	else if (sequence->state == LCDTEXT_IN_CSI)
		consumed = lcdtext_parse_csi(sequence, modes, screen, symbol);
	else if (sequence->state == LCDTEXT_IN_CHARLCD)
		consumed = lcdtext_parse_charlcd(sequence, screen, symbol);
	else if (sequence->state == LCDTEXT_IN_GOTO)
		consumed = lcdtext_parse_goto(sequence, screen, symbol);
	else
		consumed = lcdtext_parse_glyph(sequence, screen, symbol);

	if (!consumed)
		lcdtext_set_state(sequence, LCDTEXT_IN_TEXT);

	return consumed;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes one file's bytes to the screen:
 *
 *	decoder.c -> sequence.c, or else ending.c -> controls and characters
 *
 * How the bytes are cut into calls makes no difference. Where a write ends does,
 * but only to ending.c and to a screen that is coming in pieces.
 */

#include <linux/kernel.h>

#include "parser.h"
#include "unicode.h"

#define BEL			0x07
#define SO			0x0e
#define SI			0x0f
#define ESC			0x1b
#define DEL			0x7f
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

/* The last three symbols, as UTF-16 has NULs among Latin letters */
#define EVERY_OTHER		5

static bool is_raw(const struct lcdtext_parser *parser)
{
	return parser->decoder.encoding == LCDTEXT_RAW;
}

static bool obey_control(struct lcdtext_parser *parser, struct lcdtext_screen *screen, u32 symbol)
{
	switch (symbol) {
	case '\b':
		lcdtext_screen_backspace(screen);
		return true;
	case '\t':
		lcdtext_screen_put_char(screen, ' ');
		return true;
	case '\n':
		lcdtext_screen_newline(screen, !is_raw(parser));
		return true;
	case '\f':
		lcdtext_screen_clear(screen);
		return true;
	case '\r':
		lcdtext_screen_return(screen);
		return true;
	case ESC:
		parser->sequence.syntax = LCDTEXT_IN_ESCAPE;
		return true;
	case BEL:	/* Scripts ring it, and know of no glyphs. */
		return !is_raw(parser) && !(screen->defined & BIT(BEL));
	case SO:	/* Terminals shift character sets with these. */
	case SI:
		return !is_raw(parser);
	default:
		return false;
	}
}

/* Whether a character is dropped, or has gone round onto this write's first row */
static bool overflows(const struct lcdtext_screen *screen, bool line_start)
{
	return lcdtext_screen_is_past_the_end(screen) ||
	       (line_start && !screen->wrap && !screen->y && lcdtext_screen_line_displaces(screen));
}

static void print(struct lcdtext_parser *parser, struct lcdtext_screen *screen, u32 symbol,
		  bool line_start)
{
	parser->printed = true;
	if (is_raw(parser)) {
		lcdtext_screen_put_code(screen, symbol);
		return;
	}

	if (symbol != ' ' && overflows(screen, line_start) && !lcdtext_is_zero_width(symbol))
		parser->notices |= BIT(LCDTEXT_NOTICE_OVERFLOW);

	if (symbol < ' ' || symbol == DEL || symbol & LCDTEXT_CODE) {
		if (symbol & LCDTEXT_CODE && parser->decoder.encoding == LCDTEXT_UTF8)
			parser->notices |= BIT(LCDTEXT_NOTICE_NOT_UTF8);
		if ((parser->nuls & 7) == EVERY_OTHER && !(screen->defined & BIT(0)))
			parser->notices |= BIT(LCDTEXT_NOTICE_NUL);
		lcdtext_screen_put_code(screen, symbol);
	} else {
		if (screen->latest == LCDTEXT_RETURNED && screen->returned_from &&
		    screen->fresh & BIT(screen->y))
			parser->notices |= BIT(LCDTEXT_NOTICE_CR);
		lcdtext_screen_put_char(screen, symbol);
	}
}

static void take_symbol(struct lcdtext_parser *parser, struct lcdtext_screen *screen, u32 symbol)
{
	bool line_start = parser->ending.line_start;
	u32 clears = screen->clears;

	if (symbol == NEXT_LINE || symbol == LINE_SEPARATOR || symbol == PARAGRAPH_SEPARATOR)
		symbol = '\n';
	parser->nuls = parser->nuls << 1 | (symbol ? 0 : 1);

	if (parser->sequence.syntax != LCDTEXT_IN_TEXT &&
	    lcdtext_sequence_take(&parser->sequence, &parser->decoder, screen, symbol)) {
		/* Terminals are cleared by a few sequences that end in H and J. */
		if (parser->sequence.syntax == LCDTEXT_IN_TEXT && symbol != 'H' && symbol != 'J')
			parser->at_break = false;
	} else {
		parser->at_break = symbol == '\n' || (symbol == ESC && parser->at_break);
		if (!is_raw(parser) && lcdtext_ending_hold(&parser->ending, screen, symbol))
			return;
		if (!obey_control(parser, screen, symbol))
			print(parser, screen, symbol, line_start);
	}
	parser->at_break |= screen->clears != clears;
}

static void take_byte(struct lcdtext_parser *parser, struct lcdtext_screen *screen, u8 byte)
{
	u32 symbols[LCDTEXT_MAX_SYMBOLS];
	unsigned int i, count = lcdtext_decode(&parser->decoder, byte, symbols);

	for (i = 0; i < count; i++)
		take_symbol(parser, screen, symbols[i]);
}

/* A mark is a character without width, so it may go along. */
static void begin(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	unsigned int i;

	for (i = 0; i < parser->head_length; i++)
		take_byte(parser, screen, parser->head[i]);
	/* A script may clear the screen before it copies a file. */
	parser->begun = parser->head[0] != '\f';
	parser->head_length = 0;
}

static void take_head(struct lcdtext_parser *parser, struct lcdtext_screen *screen, u8 byte)
{
	parser->head[parser->head_length++] = byte;
	if (lcdtext_read_mark(&parser->decoder, parser->head, parser->head_length) ||
	    parser->head_length == sizeof(parser->head))
		begin(parser, screen);
}

void lcdtext_parse(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
		   const u8 *bytes, size_t count)
{
	while (count--) {
		if (parser->begun)
			take_byte(parser, screen, *bytes++);
		else
			take_head(parser, screen, *bytes++);
	}
}

/* A write is about to begin. */
void lcdtext_parser_begin_write(struct lcdtext_parser *parser, const struct lcdtext_screen *screen)
{
	/* Within a character or a screen, this is more of the same. */
	if (!parser->decoder.length && !screen->in_pieces)
		lcdtext_ending_drop_blanks(&parser->ending);
	parser->nuls = 0;
}

/* A write of @size bytes has ended. */
void lcdtext_parser_end_write(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
			      size_t size)
{
	parser->lone_byte = size == 1;
	if (screen->in_pieces && parser->at_break && !is_raw(parser) &&
	    !lcdtext_parser_is_unfinished(parser))
		return;

	lcdtext_screen_end_write(screen);
	lcdtext_parser_begin_write(parser, screen);
}

/*
 * Show the bytes that wait for others, as if none could come. A SUB shows if it
 * had a write to itself, as each of LCDd's characters has.
 */
void lcdtext_parser_flush(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	u32 symbols[LCDTEXT_MAX_SYMBOLS];
	unsigned int i, count;

	begin(parser, screen);
	count = lcdtext_decoder_flush(&parser->decoder, symbols);
	for (i = 0; i < count; i++)
		take_symbol(parser, screen, symbols[i]);
	if (parser->ending.sub && parser->lone_byte)
		lcdtext_ending_release(&parser->ending, screen);
}

void lcdtext_parser_close(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	parser->lone_byte = false;
	lcdtext_parser_flush(parser, screen);
	if (parser->printed)
		lcdtext_screen_end_write(screen);
}

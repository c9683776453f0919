// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns the bytes that are written to one open file into edits of the screen.
 *
 * decoder.c turns the bytes into symbols. Each symbol then goes to the first of
 * these that accepts it:
 *
 * 1. sequence.c, if an escape sequence has begun;
 * 2. trailing.c, if it may be a blank line at the end of the file;
 * 3. lcdtext_run_control(), if it is a control character that we act on;
 * 4. lcdtext_print_symbol().
 *
 * For each write(), call lcdtext_parser_begin_write(), then lcdtext_parse() any
 * number of times, then lcdtext_parser_end_write(). How the bytes are divided
 * among the calls to lcdtext_parse() makes no difference.
 */

#include <linux/kernel.h>

#include "controls.h"
#include "cursor.h"
#include "edit.h"
#include "parser.h"
#include "unicode.h"

/* Unicode's other line ends */
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

/* In recent_nuls: NUL, another symbol, NUL. Latin text in UTF-16 looks like that. */
#define LAST_THREE_SYMBOLS	(BIT(2) | BIT(1) | BIT(0))
#define ALTERNATING_NULS	(BIT(2) | BIT(0))

static bool lcdtext_parser_is_raw(const struct lcdtext_parser *parser)
{
	return parser->decoder.encoding == LCDTEXT_RAW;
}

/* Act on a control character. Return false if @symbol is to be printed instead. */
static bool lcdtext_run_control(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
				u32 symbol)
{
	bool text_mode = !lcdtext_parser_is_raw(parser);

	switch (symbol) {
	case '\b':
		lcdtext_backspace(screen);
		return true;
	case '\t':
		lcdtext_put_char(screen, ' ');
		return true;
	case '\n':
		lcdtext_newline(screen, text_mode);
		return true;
	case '\f':
		lcdtext_clear_screen(screen, 0);
		return true;
	case '\r':
		lcdtext_cursor_return(screen);
		return true;
	case LCDTEXT_ESC:
		parser->sequence.state = LCDTEXT_IN_ESCAPE;
		return true;
	case LCDTEXT_BEL:
		/* Code 7 is also the user's glyph 7. Ignore it unless that is defined. */
		return text_mode && !(screen->defined & BIT(LCDTEXT_BEL));
	case LCDTEXT_SO:
	case LCDTEXT_SI:
		/* Terminal programs send these to switch character sets. Ignore them. */
		return text_mode;
	default:
		return false;
	}
}

/* Whether @symbol is printed as a code of the ROM, and not as a Unicode character */
static bool lcdtext_is_rom_code(u32 symbol)
{
	return symbol < ' ' || symbol == LCDTEXT_DEL || symbol & LCDTEXT_CODE;
}

/* Note whether printing @symbol loses text, because the row or the screen is full. */
static void lcdtext_check_overflow(struct lcdtext_parser *parser,
				   const struct lcdtext_screen *screen, u32 symbol,
				   bool starts_line)
{
	bool back_on_first_row = starts_line && screen->y == 0 && !screen->wrap &&
				 lcdtext_cursor_overwrites_own_text(screen);
	enum lcdtext_notice notice;

	if (back_on_first_row)
		notice = LCDTEXT_NOTICE_TOO_MANY_ROWS;
	else if (!lcdtext_cursor_drops_text(screen))
		return;
	else if (screen->overflow == LCDTEXT_SCROLL)
		notice = LCDTEXT_NOTICE_LONG_ROW_FULL;
	else
		notice = LCDTEXT_NOTICE_CLIPPED;

	if (symbol != ' ' && !lcdtext_is_zero_width(symbol))
		parser->notices |= BIT(notice);
}

/* Note whether @symbol suggests that the file has another encoding, or CR as its line end. */
static void lcdtext_check_file_format(struct lcdtext_parser *parser,
				      const struct lcdtext_screen *screen, u32 symbol)
{
	if (lcdtext_is_rom_code(symbol)) {
		if (symbol & LCDTEXT_CODE && parser->decoder.encoding == LCDTEXT_UTF8)
			parser->notices |= BIT(LCDTEXT_NOTICE_NOT_UTF8);
		/* NUL is also the user's glyph 0, so it is no mistake if that is defined. */
		if ((parser->recent_nuls & LAST_THREE_SYMBOLS) == ALTERNATING_NULS &&
		    !(screen->defined & BIT(0)))
			parser->notices |= BIT(LCDTEXT_NOTICE_NUL);
	} else if (screen->last_action == LCDTEXT_RETURNED && screen->x_before_return > 0 &&
		   screen->written_rows & BIT(screen->y)) {
		parser->notices |= BIT(LCDTEXT_NOTICE_CR);
	}
}

static void lcdtext_print_symbol(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
				 u32 symbol, bool starts_line)
{
	parser->has_printed = true;
	if (lcdtext_parser_is_raw(parser)) {
		lcdtext_put_code(screen, symbol);
		return;
	}

	lcdtext_check_overflow(parser, screen, symbol, starts_line);
	lcdtext_check_file_format(parser, screen, symbol);
	if (lcdtext_is_rom_code(symbol))
		lcdtext_put_code(screen, symbol);
	else
		lcdtext_put_char(screen, symbol);
}

/* If an escape sequence has begun and it consumes @symbol, return true. */
static bool lcdtext_continue_sequence(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
				      u32 symbol)
{
	if (parser->sequence.state == LCDTEXT_IN_TEXT ||
	    !lcdtext_sequence_parse(&parser->sequence, &parser->decoder, &parser->modes, screen,
				    symbol))
		return false;

	/*
	 * clear(1) sends several sequences, such as ESC [ H, ESC [ 2 J, ESC [ 3 J.
	 * So a piece may still end after one whose final byte is H or J.
	 */
	if (parser->sequence.state == LCDTEXT_IN_TEXT && symbol != 'H' && symbol != 'J')
		parser->at_piece_boundary = false;

	return true;
}

/* Handle a symbol that is not inside an escape sequence. */
static void lcdtext_parse_text(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
			       u32 symbol)
{
	bool starts_line = parser->trailing.at_line_start;

	/* For ESC, this is decided at the end of its sequence. */
	if (symbol != LCDTEXT_ESC)
		parser->at_piece_boundary = symbol == '\n';

	if (!lcdtext_parser_is_raw(parser) &&
	    lcdtext_trailing_defer(&parser->trailing, screen, symbol))
		return;
	if (!lcdtext_run_control(parser, screen, symbol))
		lcdtext_print_symbol(parser, screen, symbol, starts_line);
}

static void lcdtext_parse_symbol(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
				 u32 symbol)
{
	u32 clears_before = screen->clears;

	if (symbol == NEXT_LINE || symbol == LINE_SEPARATOR || symbol == PARAGRAPH_SEPARATOR)
		symbol = '\n';

	parser->recent_nuls <<= 1;
	if (symbol == '\0')
		parser->recent_nuls |= BIT(0);

	if (!lcdtext_continue_sequence(parser, screen, symbol))
		lcdtext_parse_text(parser, screen, symbol);

	if (screen->clears != clears_before)
		parser->at_piece_boundary = true;
}

static void lcdtext_parse_byte(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
			       u8 byte)
{
	u32 symbols[LCDTEXT_MAX_SYMBOLS];
	unsigned int i, count;

	count = lcdtext_decode(&parser->decoder, byte, symbols);
	for (i = 0; i < count; i++)
		lcdtext_parse_symbol(parser, screen, symbols[i]);
}

/**
 * lcdtext_parse() - edit a screen as the bytes of a file ask
 * @parser: the file's parser
 * @screen: the screen
 * @bytes: any bytes at all; they may end inside a character or an escape sequence
 * @count: the number of @bytes
 *
 * Parsing stops when the file asks for a screen in front, or gives that up. The caller
 * must then pass the remaining bytes again, with the other screen.
 *
 * Return: the number of bytes that were parsed.
 */
size_t lcdtext_parse(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
		     const u8 *bytes, size_t count)
{
	bool was_in_front = parser->modes.in_front;
	size_t i;

	for (i = 0; i < count && parser->modes.in_front == was_in_front; i++)
		lcdtext_parse_byte(parser, screen, bytes[i]);

	return i;
}

/* Forget what applied only to the previous write. */
void lcdtext_parser_begin_write(struct lcdtext_parser *parser, const struct lcdtext_screen *screen)
{
	/* A write that continues a character or a screen counts as part of the previous one. */
	if (!parser->decoder.length && !screen->redraw_in_progress)
		lcdtext_trailing_drop_blanks(&parser->trailing);
	parser->recent_nuls = 0;
}

/* A write has been parsed. Decide whether the screen is complete. */
void lcdtext_parser_end_write(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	bool ends_piece = parser->at_piece_boundary && !lcdtext_parser_is_raw(parser) &&
			  !lcdtext_parser_has_pending(parser);

	/* More pieces may follow; see hold.c. */
	if (screen->redraw_in_progress && (ends_piece || parser->modes.more_follows))
		return;

	lcdtext_screen_end_write(screen);
	lcdtext_parser_begin_write(parser, screen);
}

/* Whether the parser is keeping bytes that lcdtext_parser_flush() would handle */
bool lcdtext_parser_has_pending(const struct lcdtext_parser *parser)
{
	return parser->decoder.length;
}

/* Print the bytes that are waiting for more input, as if none will come. */
void lcdtext_parser_flush(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	u32 symbols[LCDTEXT_MAX_SYMBOLS];
	unsigned int i, count;

	count = lcdtext_decoder_flush(&parser->decoder, symbols);
	for (i = 0; i < count; i++)
		lcdtext_parse_symbol(parser, screen, symbols[i]);
}

/* The file has been closed. */
void lcdtext_parser_close(struct lcdtext_parser *parser, struct lcdtext_screen *screen)
{
	lcdtext_parser_flush(parser, screen);

	/* After printf '\f' > /dev/lcd, the text may still come from the next command. */
	if (parser->has_printed)
		lcdtext_screen_end_write(screen);
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_PARSER_H
#define _LCDTEXT_PARSER_H

#include <linux/types.h>

#include "decoder.h"
#include "screen.h"
#include "sequence.h"
#include "trailing.h"

/* Input that is probably a mistake. chardev.c logs a hint for each kind, once. */
enum lcdtext_notice {
	LCDTEXT_NOTICE_NOT_UTF8,
	LCDTEXT_NOTICE_NUL,
	LCDTEXT_NOTICE_CR,
	LCDTEXT_NOTICE_CLIPPED,
	LCDTEXT_NOTICE_LONG_ROW_FULL,
	LCDTEXT_NOTICE_TOO_MANY_ROWS,
	LCDTEXT_NOTICES
};

/**
 * struct lcdtext_parser - the state of parsing one open file
 * @decoder: the encoding, and any unfinished character
 * @sequence: any unfinished escape sequence
 * @modes: the modes that escape sequences have set for this file
 * @trailing: blank lines that may be the end of the file
 * @at_piece_boundary: the latest input ended a line or cleared the screen. If the
 *	write ends here, more of the same screen may follow; see hold.c.
 * @has_printed: this file has printed a character
 * @recent_nuls: bit N is set if the symbol N places back in this write was NUL
 * @notices: a bit for each enum lcdtext_notice that this file has caused
 *
 * All zeros is a parser for UTF-8, at the start of a file.
 */
struct lcdtext_parser {
	struct lcdtext_decoder decoder;
	struct lcdtext_sequence sequence;
	struct lcdtext_file_modes modes;
	struct lcdtext_trailing trailing;
	bool at_piece_boundary;
	bool has_printed;
	u8 recent_nuls;
	u8 notices;
};

void lcdtext_parser_begin_write(struct lcdtext_parser *parser, const struct lcdtext_screen *screen);
size_t lcdtext_parse(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
		     const u8 *bytes, size_t count);
void lcdtext_parser_end_write(struct lcdtext_parser *parser, struct lcdtext_screen *screen);
bool lcdtext_parser_has_pending(const struct lcdtext_parser *parser);
void lcdtext_parser_flush(struct lcdtext_parser *parser, struct lcdtext_screen *screen);
void lcdtext_parser_close(struct lcdtext_parser *parser, struct lcdtext_screen *screen);

#endif

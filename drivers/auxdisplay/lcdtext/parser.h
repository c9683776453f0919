/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_PARSER_H
#define _LCDTEXT_PARSER_H

#include <linux/types.h>

#include "decoder.h"
#include "ending.h"
#include "screen.h"
#include "sequence.h"

/* Input that has a meaning here, but perhaps not the one that was meant */
enum lcdtext_notice {
	LCDTEXT_NOTICE_NOT_UTF8,
	LCDTEXT_NOTICE_NUL,
	LCDTEXT_NOTICE_CR,
	LCDTEXT_NOTICE_OVERFLOW,
	LCDTEXT_NOTICES
};

/* All zeros is a parser in text mode, at the start of a file. */
struct lcdtext_parser {
	u8 head[32];		/* the first bytes, while they may be a byte-order mark */
	u8 head_length;
	bool begun;		/* past that */

	struct lcdtext_decoder decoder;
	struct lcdtext_sequence sequence;
	struct lcdtext_ending ending;
	bool lone_byte;		/* the latest write was of one */
	bool at_break;		/* the latest symbol ended a line, or cleared the screen */
	bool printed;
	u8 nuls;		/* a bit for each of this write's last symbols that was NUL */
	u8 notices;		/* a bit for each that has arisen */
};

void lcdtext_parser_begin_write(struct lcdtext_parser *parser, const struct lcdtext_screen *screen);
void lcdtext_parse(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
		   const u8 *bytes, size_t count);
void lcdtext_parser_end_write(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
			      size_t size);
void lcdtext_parser_flush(struct lcdtext_parser *parser, struct lcdtext_screen *screen);
void lcdtext_parser_close(struct lcdtext_parser *parser, struct lcdtext_screen *screen);

/* Whether lcdtext_parser_flush() has anything to show */
static inline bool lcdtext_parser_is_unfinished(const struct lcdtext_parser *parser)
{
	return parser->head_length || parser->decoder.length ||
	       (parser->ending.sub && parser->lone_byte);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_DECODER_H
#define _LCDTEXT_DECODER_H

#include <linux/types.h>

/* The values of the sysfs attribute "mode" */
enum lcdtext_encoding {
	LCDTEXT_UTF8,
	LCDTEXT_RAW,		/* each byte is a ROM code or a control character */
	LCDTEXT_LATIN1,		/* with the additions of Windows-1252 */
};

/* The most symbols that one byte can complete: four bytes of invalid UTF-8 */
#define LCDTEXT_MAX_SYMBOLS	4

/**
 * struct lcdtext_decoder - the state of decoding one open file
 * @encoding: the file's encoding
 * @bytes: the start of a character that is not complete yet
 * @length: how many of @bytes are in use
 * @past_start: in Latin-1, it is too late for UTF-8's byte-order mark
 */
struct lcdtext_decoder {
	enum lcdtext_encoding encoding;
	u8 bytes[4];
	u8 length;
	bool past_start;
};

unsigned int lcdtext_decode(struct lcdtext_decoder *decoder, u8 byte,
			    u32 symbols[LCDTEXT_MAX_SYMBOLS]);
unsigned int lcdtext_decoder_flush(struct lcdtext_decoder *decoder,
				   u32 symbols[LCDTEXT_MAX_SYMBOLS]);

#endif

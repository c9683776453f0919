// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes a file's bytes into symbols.
 *
 * A symbol is a Unicode code point, which may be a control character. A byte that
 * is not valid in the file's encoding becomes the symbol LCDTEXT_CODE | byte, and
 * is shown as that code of the character ROM. UTF-8's byte-order mark need not be
 * removed, since it is a character of zero width.
 */

#include <linux/kernel.h>
#include <linux/nls.h>

#include "decoder.h"
#include "lcdtext.h"
#include "unicode.h"

/* The codes in which Windows-1252 differs from Unicode. A space marks an unused one. */
#define CP1252_FIRST	0x80
#define CP1252_LAST	0x9f
static const u16 * const cp1252_chars =
	L"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

static u32 lcdtext_latin1_symbol(u8 byte)
{
	u32 ch;

	if (byte < CP1252_FIRST || byte > CP1252_LAST)
		return byte;

	ch = cp1252_chars[byte - CP1252_FIRST];

	return ch == ' ' ? LCDTEXT_CODE | byte : ch;
}

/*
 * Give up on an unfinished character, whose bytes become ROM codes. In Latin-1, give up
 * on a byte-order mark, whose bytes become text. Return the number of @symbols.
 */
unsigned int lcdtext_decoder_flush(struct lcdtext_decoder *decoder,
				   u32 symbols[LCDTEXT_MAX_SYMBOLS])
{
	unsigned int i, count = decoder->length;

	for (i = 0; i < count; i++) {
		if (decoder->encoding == LCDTEXT_LATIN1)
			symbols[i] = lcdtext_latin1_symbol(decoder->bytes[i]);
		else
			symbols[i] = LCDTEXT_CODE | decoder->bytes[i];
	}
	decoder->length = 0;

	return count;
}

static u32 lcdtext_ascii_or_rom_code(u8 byte)
{
	return byte <= LCDTEXT_LAST_ASCII ? byte : LCDTEXT_CODE | byte;
}

/* The length of the multi-byte UTF-8 character that starts with @byte, or 0 if none does */
static unsigned int lcdtext_utf8_length(u8 byte)
{
	switch (byte) {
	case 0xc2 ... 0xdf:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 0;
	}
}

static unsigned int lcdtext_decode_utf8(struct lcdtext_decoder *decoder, u8 byte, u32 *symbols)
{
	bool is_continuation = (byte & 0xc0) == 0x80;
	unsigned int count;

	if (decoder->length && is_continuation) {
		decoder->bytes[decoder->length++] = byte;
		if (decoder->length < lcdtext_utf8_length(decoder->bytes[0]))
			return 0;
		if (utf8_to_utf32(decoder->bytes, decoder->length, symbols) < 0)
			return lcdtext_decoder_flush(decoder, symbols);
		decoder->length = 0;
		return 1;
	}

	/* This byte starts something new, so any earlier character was cut short. */
	count = lcdtext_decoder_flush(decoder, symbols);
	if (lcdtext_utf8_length(byte))
		decoder->bytes[decoder->length++] = byte;
	else
		symbols[count++] = lcdtext_ascii_or_rom_code(byte);

	return count;
}

/* A file that starts with UTF-8's byte-order mark is decoded as UTF-8 instead. */
static unsigned int lcdtext_decode_latin1(struct lcdtext_decoder *decoder, u8 byte, u32 *symbols)
{
	static const u8 utf8_mark[] = { 0xef, 0xbb, 0xbf };
	unsigned int count;

	if (decoder->past_start) {
		symbols[0] = lcdtext_latin1_symbol(byte);
		return 1;
	}

	if (byte == utf8_mark[decoder->length]) {
		decoder->bytes[decoder->length++] = byte;
		if (decoder->length == sizeof(utf8_mark)) {
			decoder->encoding = LCDTEXT_UTF8;
			decoder->length = 0;
		}
		return 0;
	}

	count = lcdtext_decoder_flush(decoder, symbols);
	/* A mark may still follow a form feed, as in: (printf '\f'; cat FILE) > /dev/lcd */
	if (count || byte != '\f')
		decoder->past_start = true;
	symbols[count++] = lcdtext_latin1_symbol(byte);

	return count;
}

/* Decode one more byte. Return the number of @symbols that it completes. */
unsigned int lcdtext_decode(struct lcdtext_decoder *decoder, u8 byte,
			    u32 symbols[LCDTEXT_MAX_SYMBOLS])
{
	if (decoder->encoding == LCDTEXT_UTF8)
		return lcdtext_decode_utf8(decoder, byte, symbols);
	if (decoder->encoding == LCDTEXT_LATIN1)
		return lcdtext_decode_latin1(decoder, byte, symbols);

	symbols[0] = lcdtext_ascii_or_rom_code(byte);

	return 1;
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_UNICODE_H
#define _LCDTEXT_UNICODE_H

#include <linux/types.h>

#define LCDTEXT_LAST_ASCII	0x7f
#define LCDTEXT_REPLACEMENT	0xfffd	/* Unicode's sign for an unknown character */
#define LCDTEXT_BRAILLE		0x2800	/* plus a bit for each of eight dots */
#define LCDTEXT_MAX_EXPANSION	4	/* the most cells for one character: Ⅷ is VIII */

/**
 * struct lcdtext_map - pairs of characters, as two wide strings of equal length
 * @from: the characters to look up
 * @to: the result for each, at the same index
 *
 * unicode.c explains how such strings hold emoji.
 */
struct lcdtext_map {
	const u16 *from;
	const u16 *to;
};

/* unicode.c */
int lcdtext_find(const u16 *chars, u32 ch);
u32 lcdtext_translate(const struct lcdtext_map *map, u32 ch);

/* width.c */
bool lcdtext_is_zero_width(u32 ch);
bool lcdtext_is_pictograph(u32 ch);

/* accents.c */
u32 lcdtext_compose(u32 base, u32 mark);
u32 lcdtext_decompose(u32 ch, u32 *mark);

/* expand.c */
unsigned int lcdtext_expand(u32 ch, u32 cells[LCDTEXT_MAX_EXPANSION]);

static inline bool lcdtext_is_braille(u32 ch)
{
	return ch >= LCDTEXT_BRAILLE && ch <= LCDTEXT_BRAILLE + 0xff;
}

#endif

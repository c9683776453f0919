/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_UNICODE_H
#define _LCDTEXT_UNICODE_H

#include <linux/types.h>

#define LCDTEXT_REPLACEMENT	0xfffd
#define LCDTEXT_BRAILLE		0x2800	/* plus a bit for each of eight dots */
#define LCDTEXT_MAX_EXPANSION	4	/* cells, for the numeral VIII */

/*
 * Tables of characters are wide strings, which the kernel builds as UTF-16.
 * There, the private codes \xf300 to \xf8ff mean the emoji U+1F300 to U+1F8FF.
 * In a map, each character of @from goes with the one under it in @to.
 */
struct lcdtext_map {
	const u16 *from;
	const u16 *to;
};

int lcdtext_find(const u16 *chars, u32 ch);
u32 lcdtext_translate(const struct lcdtext_map *map, u32 ch);

bool lcdtext_is_zero_width(u32 ch);
bool lcdtext_is_pictograph(u32 ch);
u32 lcdtext_compose(u32 base, u32 mark);
u32 lcdtext_decompose(u32 ch, u32 *mark);
u32 lcdtext_look_alike(u32 ch);
unsigned int lcdtext_expand(u32 ch, u32 cells[LCDTEXT_MAX_EXPANSION]);

#endif

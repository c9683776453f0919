/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_UNICODE_H
#define _ST7066_UNICODE_H

#include <linux/types.h>

/*
 * Tables of characters are wide strings, which the kernel builds as UTF-16.
 * In a map, each character of @from goes with the one under it in @to.
 */
struct st7066_map {
	const u16 *from;
	const u16 *to;
};

int st7066_find(const u16 *chars, u32 ch);
u32 st7066_translate(const struct st7066_map *map, u32 ch);

bool st7066_is_zero_width(u32 ch);
u32 st7066_compose(u32 base, u32 mark);
u32 st7066_decompose(u32 ch, u32 *mark);
u32 st7066_look_alike(u32 ch);
unsigned int st7066_expand(u32 ch, u32 cells[2]);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_UNICODE_H
#define _ST7066_UNICODE_H

#include <linux/types.h>

bool st7066_is_zero_width(u32 ch);
u32 st7066_compose(u32 base, u32 mark);
unsigned int st7066_expand(u32 ch, u32 cells[2]);

#endif

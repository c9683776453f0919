/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_FONT_H
#define _ST7066_FONT_H

#include <linux/types.h>

#define ST7066_FONT_WIDTH	5
#define ST7066_FONT_HEIGHT	8

bool st7066_font_glyph(u32 ch, u8 rows[ST7066_FONT_HEIGHT]);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_ROM_H
#define _ST7066_ROM_H

#include <linux/types.h>

enum st7066_rom {
	ST7066_ROM_A00,		/* English and Japanese */
	ST7066_ROM_A02,		/* European, with Cyrillic capitals */
	ST7066_ROM_0B,		/* European, with Greek */
};

int st7066_rom_code(enum st7066_rom rom, u32 ch);
u8 st7066_rom_fallback(enum st7066_rom rom, u32 ch);
u32 st7066_rom_char(enum st7066_rom rom, u8 code);

#endif

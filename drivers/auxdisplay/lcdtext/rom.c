// SPDX-License-Identifier: GPL-2.0-only
/* The characters in each controller's ROM, and conversion between Unicode and ROM codes */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "lcdtext.h"
#include "look_alikes.h"
#include "unicode.h"

#define FIRST_CODE	0x10	/* the codes below this show user-defined glyphs */

/*
 * The character of each code, from FIRST_CODE on. Except at 0x20, a space means that
 * the chart gives none: the code is blank, or its character is in extras[], or no
 * single Unicode character matches it, or the makers' data sheets disagree about it.
 */
static const u16 * const charts[] = {
	[LCDTEXT_ROM_A00] =
		L"                "	/* 0x10 */
		L" !\"#$%&'()*+,-./"	/* 0x20 */
		L"0123456789:;<=>?"	/* 0x30 */
		L"@ABCDEFGHIJKLMNO"	/* 0x40 */
		L"PQRSTUVWXYZ[¥]^_"	/* 0x50 */
		L"`abcdefghijklmno"	/* 0x60 */
		L"pqrstuvwxyz{|}→←"	/* 0x70 */
		L"                "	/* 0x80 */
		L"                "	/* 0x90 */
		L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"	/* 0xa0 */
		L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"	/* 0xb0 */
		L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"	/* 0xc0 */
		L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"	/* 0xd0 */
		L"αäβεμσρ √  ˣ¢Ⱡñö"	/* 0xe0 */
		L"  θ∞ΩüΣπ  千万円÷ █",	/* 0xf0 */
	[LCDTEXT_ROM_A02] =
		L"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"	/* 0x10 */
		L" !\"#$%&'()*+,-./"	/* 0x20 */
		L"0123456789:;<=>?"	/* 0x30 */
		L"@ABCDEFGHIJKLMNO"	/* 0x40 */
		L"PQRSTUVWXYZ[\\]^_"	/* 0x50 */
		L"`abcdefghijklmno"	/* 0x60 */
		L"pqrstuvwxyz{|}~⌂"	/* 0x70 */
		L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"	/* 0x80 */
		L"α♪ΓπΣσ♬τ ΘΩδ∞♥ε∩"	/* 0x90 */
		L"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"	/* 0xa0 */
		L"°±²³₧μ¶·ω¹º»¼½¾¿"	/* 0xb0 */
		L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"	/* 0xc0 */
		L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"	/* 0xd0 */
		L"àáâãäåæçèéêëìíîï"	/* 0xe0 */
		L"ðñòóôõö÷øùúûüýþÿ",	/* 0xf0 */
	[LCDTEXT_ROM_0B] =
		L"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"	/* 0x10 */
		L" !\"#$%&'()*+,-./"	/* 0x20 */
		L"0123456789:;<=>?"	/* 0x30 */
		L"@ABCDEFGHIJKLMNO"	/* 0x40 */
		L"PQRSTUVWXYZ[\\]^_"	/* 0x50 */
		L"`abcdefghijklmno"	/* 0x60 */
		L"pqrstuvwxyz{|}~⌂"	/* 0x70 */
		L"ÇüéâäàåçêëèïîìÄÅ"	/* 0x80 */
		L"ÉæÆôöòûùÿÖÜñÑªº¿"	/* 0x90 */
		L"áíóú¢£¥₧ƒ¡ÃãÕõØø"	/* 0xa0 */
		L"˙¨°ˋ´½¼×÷≤≥«»≠√¯"	/* 0xb0 */
		L"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"	/* 0xc0 */
		L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"	/* 0xd0 */
		L"βγδεζηθικλμνξπρσ"	/* 0xe0 */
		L"τυχψω▼▶◀ ↤ ⇥☐━  ",	/* 0xf0 */
	[LCDTEXT_ROM_0T] =
		L"                "	/* 0x10 */
		L" !\"#$%&'()*+,-./"	/* 0x20 */
		L"0123456789:;<=>?"	/* 0x30 */
		L"@ABCDEFGHIJKLMNO"	/* 0x40 */
		L"PQRSTUVWXYZ[ ]^_"	/* 0x50 */
		L"`abcdefghijklmno"	/* 0x60 */
		L"pqrstuvwxyz     "	/* 0x70 */
		L"                "	/* 0x80 */
		L"                "	/* 0x90 */
		L"БГЁЖЗИЙЛПУФЧШЪЫЭ"	/* 0xa0 */
		L"ЮЯбвгёжзийклмнпт"	/* 0xb0 */
		L"чшъыьэюя«»  №¿ƒ£"	/* 0xc0 */
		L"         ↑↓     "	/* 0xd0 */
		L"ДЦЩдфцщ   éçĳ   "	/* 0xe0 */
		L"¼⅓½¾         §¶█",	/* 0xf0 */
	[LCDTEXT_ROM_0D] =
		L"™†§¶ΓΔΘΛΞΠΣ ΦΨΩα"	/* 0x10 */
		L" !\"#$%&'()*+,-./"	/* 0x20 */
		L"0123456789:;<=>?"	/* 0x30 */
		L"@ABCDEFGHIJKLMNO"	/* 0x40 */
		L"PQRSTUVWXYZ[¥]^_"	/* 0x50 */
		L"`abcdefghijklmno"	/* 0x60 */
		L"pqrstuvwxyz{|}→←"	/* 0x70 */
		L"ÇüéâäàåçêëèïîìÄÅ"	/* 0x80 */
		L"ÉæÆôöòûùÿÖÜñÑªº¿"	/* 0x90 */
		L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"	/* 0xa0 */
		L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"	/* 0xb0 */
		L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"	/* 0xc0 */
		L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"	/* 0xd0 */
		L"áíóú¢£  ƒ¡ÃãÕõØø"	/* 0xe0 */
		L"˙¨°ˋ´½¼×÷  «»≠√¯",	/* 0xf0 */
};

/* Characters that need more than 16 bits, and second characters that a code can show */
static const struct extra {
	u8 rom;
	u8 code;
	u32 ch;
} extras[] = {
	{ LCDTEXT_ROM_A00, 0xa5, 0x00b7 },	/* middle dot */
	{ LCDTEXT_ROM_A02, 0x98, 0x1f514 },	/* bell */
	{ LCDTEXT_ROM_A02, 0xa0, 0x2016 },	/* double vertical line */
	{ LCDTEXT_ROM_A02, 0xd8, 0x03a6 },	/* Φ: this ROM draws Ø like that */
	{ LCDTEXT_ROM_0B, 0xf8, 0x1d411 },	/* bold R */
	{ LCDTEXT_ROM_0B, 0xfa, 0x1d405 },	/* bold F */
	{ LCDTEXT_ROM_0B, 0xfe, 0x1f142 },	/* squared S */
	{ LCDTEXT_ROM_0B, 0xff, 0x1f13f },	/* squared P */
	{ LCDTEXT_ROM_0T, 0xa1, 0x0393 },	/* Greek Γ */
	{ LCDTEXT_ROM_0T, 0xaa, 0x03a6 },	/* Greek Φ */
	{ LCDTEXT_ROM_0T, 0x62, 0x042c },	/* Cyrillic Ь, as b */
	{ LCDTEXT_ROM_0D, 0xa5, 0x00b7 },	/* middle dot */
};

/* Return the code that shows exactly @ch, or -ENOENT. */
static int lcdtext_find_rom_code(enum lcdtext_rom rom, u32 ch)
{
	const struct extra *extra;
	int i;

	/* If a ROM has an ASCII character at all, it has it at its ASCII code. */
	if (ch >= ' ' && ch <= '~')
		return charts[rom][ch - FIRST_CODE] == ch ? (int)ch : -ENOENT;

	i = lcdtext_find(charts[rom], ch);
	if (i >= 0)
		return FIRST_CODE + i;

	for (extra = extras; extra < extras + ARRAY_SIZE(extras); extra++)
		if (extra->rom == rom && extra->ch == ch)
			return extra->code;

	return -ENOENT;
}

/**
 * lcdtext_rom_code() - find the ROM code that shows a character without any loss
 * @rom: the character ROM
 * @ch: a Unicode code point
 *
 * Return: the code of @ch, or of a character that looks the same; or -ENOENT.
 */
int lcdtext_rom_code(enum lcdtext_rom rom, u32 ch)
{
	int code = lcdtext_find_rom_code(rom, ch);

	if (code >= 0)
		return code;

	return lcdtext_find_rom_code(rom, lcdtext_look_alike(ch));
}
EXPORT_SYMBOL_NS_GPL(lcdtext_rom_code, LCDTEXT_NAMESPACE);

/**
 * lcdtext_rom_char() - find the character that a ROM code shows
 * @rom: the character ROM
 * @code: the code
 *
 * Return: a Unicode code point; U+FFFD for a user-defined glyph or an unknown character.
 */
u32 lcdtext_rom_char(enum lcdtext_rom rom, u8 code)
{
	const struct extra *extra;

	if (code < FIRST_CODE)
		return LCDTEXT_REPLACEMENT;

	if (code == ' ' || charts[rom][code - FIRST_CODE] != ' ')
		return charts[rom][code - FIRST_CODE];

	for (extra = extras; extra < extras + ARRAY_SIZE(extras); extra++)
		if (extra->rom == rom && extra->code == code)
			return extra->ch;

	return LCDTEXT_REPLACEMENT;
}
EXPORT_SYMBOL_NS_GPL(lcdtext_rom_char, LCDTEXT_NAMESPACE);

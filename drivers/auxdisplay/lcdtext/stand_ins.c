// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stand-ins: the ROM character that is shown for one that the ROM lacks, when no
 * glyph slot is free for it.
 *
 * A Greek or Cyrillic letter may lose its accent or its case. But its stand-in must
 * never look like another letter of the same alphabet. For example, "p" cannot
 * replace the Cyrillic п, which sounds like it, because it would be read as р.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "lcdtext.h"
#include "look_alikes.h"
#include "unicode.h"

/* Kazakh letters, and the plainer letters that they are derived from */
static const struct lcdtext_map kazakh = {
	L"ӘәҒғҚқҢңӨөҰұүҺ",
	L"EeГгКкНнОоУууh",
};

/*
 * Stand-ins that are easy to read: LCDTEXT_LOSS_SLIGHT. In this table and the next,
 * a character may have several. The first one that the ROM has is used.
 */
static const struct lcdtext_map close_stand_ins[] = {
	/* The other case, in the same alphabet */
	{ L"бвгджзийклмнптфцчшщъыьэюяУθφπΘΠς",
	  L"БВГДЖЗИЙКЛМНПТФЦЧШЩЪЫЬЭЮЯуΘΦΠθπσ" },
	/* Nearly the same shape */
	{ L"ЗзУпьЬπβγεηικρτυχω",
	  L"33yπbbпByenikptuxw" },
	/* Latin letters with a stroke, or without a dot */
	{ L"ÐØðøđĦħıȷĸĿŀŁłŉŦŧƒ",
	  L"DOdodHhijkLlLlnTtf" },
	/* Superscripts and subscripts */
	{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿˣ",
	  L"0123456789+-=()inx" },
	{ L"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₙ",
	  L"0123456789+-=()aeoxn" },
};

/* Stand-ins that a reader has to guess: LCDTEXT_LOSS_SHAPE */
static const struct lcdtext_map rough_stand_ins[] = {
	/* Shapes that only some ROMs have */
	{ L"ß£º▅▆▇▌▊▐▓▙▛▜▟■▶◀▲▼♫ДЛдлЄєЭэΞ",
	  L"βⱠ°████████████→←↑↓♪ΔΛΔΛεεﾖﾖ≡" },
	/* Cyrillic and Greek, by shape or by sound */
	{ L"БГҐДЂЄЖИЙЛЉЊПЋФЦЧЏШЩЪЫЭЮЯ",
	  L"6rGDD(*NJLLNnhFZ4DWQ'l)UR" },
	{ L"бгґдђєжийлљњпфцчџшщъыэюя",
	  L"6rgdd(*ujLLNnfz4dwq'l)UR" },
	{ L"ΓΔΘΛΞΣΦΨΩαδζθλμξσςφψ",
	  L"GD8L3SF4Wadz8Lm3ssf4" },
	/* Other Latin letters */
	{ L"ÆÞæþßĲĳŊŋŒœſⱠ",
	  L"APapsYyNnOosL" },
	/* Signs */
	{ L"\\~¡¢£¤¥¦§¨©ª«¬®¯±´¶¸º»¼½¾×÷",
	  L"/-!cL*Y|S\"Ca<-R-+'P,o>///x/" },
	{ L"€₽₴№™†•…℃√∞≈≠≡≤≥",
	  L"EPSNT+*.Cv8=#=<>" },
	/* Arrows and shapes */
	{ L"←↑→↓↔↕↖↗↘↙↵▲▶▼◀■□●○◆♥♪✓⌂",
	  L"<^>v-|^^vv<^>v<#O*o**dv^" },
	/* Blocks and lines */
	{ L"▁▂▃▄▅▆▇█▏▍▌▊▐▕▀▔░▒▓",
	  L"____####||###|\"\".:#" },
	{ L"▖▗▘▙▚▛▜▝▞▟─│┌┐└┘├┤┬┴┼",
	  L"..'#%##'%#-|+++++++++" },
	{ L"〓⎺⚙",
	  L"=\"*" },
	/* More units, punctuation and currencies */
	{ L"˜℉‰‡‼⁉‥‖※⅓⅔₹₺₩₪₫₿₱₸₦",
	  L"\"F%+!!.\"*//RLWSdBPTN" },
	/* Weather, with 🌦 🌧 🌨 🌫 🌡 💧 💨 */
	{ L"☀☁⛅⛈❄⚡☂☾◐◑\xf326\xf327\xf328\xf32b\xf321\xf4a7\xf4a8",
	  L"Ooo!*!/(OO//*=T,=" },
	/* Players, with 🔀 🔁 🔊 🔇 */
	{ L"⏸⏯⏭⏮⏩⏪⏫⏬⏏♫\xf500\xf501\xf50a\xf507",
	  L"\">><><^v^dX@<x" },
	/* Status, with 🔔 🔋 🔌 🔒 📶 */
	{ L"★☆⚠✗⌛⏰✉☺☹⏻\xf514\xf50b\xf50c\xf512\xf4f6",
	  L"**!xX@M)(O!B=#Y" },
	/* For a ROM that lacks even these */
	{ L"{|}¦↕▏▍▕│·°",
	  L"(!)!!!!!!.o" },
};

/* Return the code of the first stand-in for @ch in @maps that @rom has, or -ENOENT. */
static int lcdtext_find_stand_in(const struct lcdtext_map *maps, size_t count,
				 enum lcdtext_rom rom, u32 ch)
{
	u32 alike = lcdtext_look_alike(ch);
	size_t i;
	int code;

	for (i = 0; i < count; i++) {
		u32 stand_in = lcdtext_translate(&maps[i], ch);

		if (!stand_in)
			stand_in = lcdtext_translate(&maps[i], alike);
		if (!stand_in)
			continue;

		code = lcdtext_rom_code(rom, stand_in);
		if (code >= 0)
			return code;
	}

	return -ENOENT;
}

/* Programs draw plots in braille, so choose by how high the dots reach. */
static u8 lcdtext_braille_stand_in(u8 dots)
{
	const u8 top_row = BIT(0) | BIT(3), bottom_row = BIT(6) | BIT(7);

	if (!dots)
		return ' ';
	if (!(dots & ~bottom_row))
		return '_';
	if (!(dots & top_row))
		return '.';

	return dots & bottom_row ? ':' : '\'';
}

/* Return @ch with one accent or stroke removed, or 0 if it has none. */
static u32 lcdtext_plainer_letter(u32 ch)
{
	u32 alike = lcdtext_look_alike_or_self(ch);
	u32 plainer, mark;

	plainer = lcdtext_decompose(ch, &mark);
	if (!plainer)
		plainer = lcdtext_decompose(alike, &mark);
	if (!plainer)
		plainer = lcdtext_translate(&kazakh, alike);

	return plainer;
}

/**
 * lcdtext_rom_stand_in() - find the most readable ROM code for any character
 * @rom: the character ROM
 * @ch: a Unicode code point. Its accents are removed one by one if necessary.
 * @loss: receives how much is lost by showing that code instead of @ch
 *
 * Return: the code, which in the worst case is that of a question mark.
 */
u8 lcdtext_rom_stand_in(enum lcdtext_rom rom, u32 ch, enum lcdtext_loss *loss)
{
	int code;

	if (lcdtext_is_braille(ch)) {
		*loss = LCDTEXT_LOSS_SHAPE;
		return lcdtext_braille_stand_in(ch - LCDTEXT_BRAILLE);
	}

	for (; ch; ch = lcdtext_plainer_letter(ch)) {
		code = lcdtext_rom_code(rom, ch);
		if (code < 0)
			code = lcdtext_find_stand_in(close_stand_ins, ARRAY_SIZE(close_stand_ins),
						     rom, ch);
		if (code >= 0) {
			*loss = LCDTEXT_LOSS_SLIGHT;
			return code;
		}

		code = lcdtext_find_stand_in(rough_stand_ins, ARRAY_SIZE(rough_stand_ins), rom, ch);
		if (code >= 0) {
			*loss = LCDTEXT_LOSS_SHAPE;
			return code;
		}
	}

	*loss = LCDTEXT_LOSS_ALL;

	return '?';
}
EXPORT_SYMBOL_NS_GPL(lcdtext_rom_stand_in, LCDTEXT_NAMESPACE);

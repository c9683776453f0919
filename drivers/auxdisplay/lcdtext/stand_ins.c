// SPDX-License-Identifier: GPL-2.0-only
/*
 * The best that a ROM can do for a character that it lacks.
 *
 * A Greek or Cyrillic letter may lose its accent or its case, but never stands as
 * what a reader would take for another of its alphabet: p is no п, but р.
 */

#include <linux/export.h>
#include <linux/kernel.h>

#include "lcdtext.h"
#include "unicode.h"

/* Letters of Kazakh, and those that they are made from */
static const struct lcdtext_map kazakh = {
	L"ӘәҒғҚқҢңӨөҰұүҺ",
	L"EeГгКкНнОоУууh",
};

/* In both tables, the first that the ROM has is used. */
static const struct lcdtext_map near[] = {
	/* The other case, in the same alphabet */
	{ L"бвгджзийклмнптфцчшщъыьэюяУθφπΘΠς",
	  L"БВГДЖЗИЙКЛМНПТФЦЧШЩЪЫЬЭЮЯуΘΦΠθπσ" },
	/* Nearly the same shape */
	{ L"ЗзУпьЬπβγεηικρτυχω",
	  L"33yπbbпByenikptuxw" },
	/* Latin letters with a stroke, or without a dot */
	{ L"ÐØðøđĦħıȷĸĿŀŁłŉŦŧƒ",
	  L"DOdodHhijkLlLlnTtf" },
	/* Raised and lowered */
	{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿˣ",
	  L"0123456789+-=()inx" },
	{ L"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₙ",
	  L"0123456789+-=()aeoxn" },
};

static const struct lcdtext_map rough[] = {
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

static int find_in(const struct lcdtext_map *map, size_t maps, enum lcdtext_rom rom, u32 ch)
{
	u32 alike = lcdtext_look_alike(ch);
	int code = -1;

	for (; maps-- && code < 0; map++) {
		u32 other = lcdtext_translate(map, ch) ?: lcdtext_translate(map, alike);

		if (other)
			code = lcdtext_rom_code(rom, other);
	}

	return code;
}

/* By how high its dots reach, as in a plot */
static u8 braille_stand_in(u8 dots)
{
	const u8 top = BIT(0) | BIT(3), bottom = BIT(6) | BIT(7);

	if (!(dots & ~bottom))
		return dots ? '_' : ' ';
	if (!(dots & top))
		return '.';

	return dots & bottom ? ':' : '\'';
}

/* @ch with one accent or stroke less, or 0 */
static u32 plainer(u32 ch)
{
	u32 mark, alike = lcdtext_look_alike(ch) ?: ch;

	return lcdtext_decompose(ch, &mark) ?: lcdtext_decompose(alike, &mark) ?:
	       lcdtext_translate(&kazakh, alike);
}

/**
 * lcdtext_rom_stand_in() - find the most readable code for a character
 * @rom: the module's font
 * @ch: the character, which loses its accents if need be
 * @loss: where to say how well that reads
 *
 * Return: the code, at worst that of a question mark.
 */
u8 lcdtext_rom_stand_in(enum lcdtext_rom rom, u32 ch, enum lcdtext_loss *loss)
{
	int code;

	*loss = LCDTEXT_LOSS_SHAPE;
	if (ch - LCDTEXT_BRAILLE <= U8_MAX)
		return braille_stand_in(ch);

	for (; ch; ch = plainer(ch)) {
		*loss = LCDTEXT_LOSS_SLIGHT;
		code = lcdtext_rom_code(rom, ch);
		if (code < 0)
			code = find_in(near, ARRAY_SIZE(near), rom, ch);
		if (code >= 0)
			return code;

		*loss = LCDTEXT_LOSS_SHAPE;
		code = find_in(rough, ARRAY_SIZE(rough), rom, ch);
		if (code >= 0)
			return code;
	}

	*loss = LCDTEXT_LOSS_ALL;

	return '?';
}
EXPORT_SYMBOL_GPL(lcdtext_rom_stand_in);

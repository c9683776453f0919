// SPDX-License-Identifier: GPL-2.0-only
/*
 * Glyphs for characters that the ROM lacks: a drawing from font_art.h, or the
 * drawing of an accent laid over that of a letter.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font_art.h"
#include "lcdtext.h"
#include "unicode.h"

#define ACCENT_ROWS	2
#define BASELINE	6
#define SUBSCRIPT_DROP	3

/* The dot makes way for an accent above. The third i is Cyrillic. */
static const struct lcdtext_map dotless = {
	L"ijі",
	L"ıȷı",
};

static const struct lcdtext_map raised = {
	L"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₓₙ",
	L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ˣⁿ",
};

/* Vietnamese may have two accents above a letter, which share its width. */
static const struct half_accent {
	u16 mark;
	u8 rows[ACCENT_ROWS];
} half_accents[] = {
	{ 0x0302, { _O___,	/* circumflex */
		    O_O__ } },
	{ 0x0306, { O_O__,	/* breve */
		    OOO__ } },
	{ 0x0300, { ___O_,	/* grave */
		    ____O } },
	{ 0x0301, { ____O,	/* acute */
		    ___O_ } },
	{ 0x0303, { ___OO,	/* tilde */
		    _____ } },
	{ 0x0309, { ___OO,	/* hook */
		    ____O } },
};

static bool copy_drawing(u32 ch, u8 *rows)
{
	const struct lcdtext_strip *strip;
	unsigned int y;

	for (strip = lcdtext_strips; strip < lcdtext_strips + ARRAY_SIZE(lcdtext_strips); strip++) {
		int i = lcdtext_find(strip->chars, ch);

		if (i < 0)
			continue;
		for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
			rows[y] = strip->rows[y][i];
		return true;
	}

	return false;
}

/*
 * Fit a tall letter under an accent by dropping a row, one that repeats if there
 * is one. That leaves six, which reach below the baseline: in five, a capital O,
 * S or Z would be its small letter.
 */
static void shorten(u8 *rows)
{
	unsigned int y, spare = BASELINE - 1;

	for (y = 1; y <= BASELINE; y++)
		if (rows[y] == rows[y - 1])
			spare = y;

	memmove(rows + spare, rows + spare + 1, BASELINE - spare);
	memmove(rows + ACCENT_ROWS, rows, BASELINE);
	memset(rows, 0, ACCENT_ROWS);
}

static const u8 *half_accent(u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(half_accents); i++)
		if (half_accents[i].mark == mark)
			return half_accents[i].rows;

	return NULL;
}

/* Put @mark beside the accent that @base has in @rows, if the two can share. */
static bool add_second_accent(u32 base, u32 mark, u8 *rows)
{
	const u8 *left, *right = half_accent(mark);
	unsigned int y;

	left = lcdtext_decompose(base, &mark) ? half_accent(mark) : NULL;
	for (y = 0; left && right && y < ACCENT_ROWS; y++)
		rows[y] = left[y] | right[y];

	return left && right;
}

static bool lower_drawing(u32 ch, u8 *rows)
{
	ch = lcdtext_translate(&raised, ch);
	if (!ch || !copy_drawing(ch, rows))
		return false;

	memmove(rows + SUBSCRIPT_DROP, rows, LCDTEXT_FONT_HEIGHT - SUBSCRIPT_DROP);
	memset(rows, 0, SUBSCRIPT_DROP);

	return true;
}

static bool compose_drawing(u32 ch, u8 *rows)
{
	u8 accent[LCDTEXT_FONT_HEIGHT];
	unsigned int y;
	u32 base, mark;
	bool above;

	base = lcdtext_decompose(ch, &mark);
	if (!base || !lcdtext_font_glyph(mark, accent))
		return false;

	above = accent[0];
	if (above)
		base = lcdtext_translate(&dotless, base) ?: base;
	if (!lcdtext_font_glyph(base, rows))
		return false;
	if (add_second_accent(base, mark, rows))
		return true;
	if (above && rows[0])
		shorten(rows);

	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
		rows[y] |= accent[y];

	return true;
}

/* Each dot is two by two. Dots 7 and 8 were added below the others. */
static bool compute_braille(u32 ch, u8 *rows)
{
	static const u8 left[] = { BIT(0), BIT(1), BIT(2), BIT(6) };
	static const u8 right[] = { BIT(3), BIT(4), BIT(5), BIT(7) };
	unsigned int y;

	if (ch - LCDTEXT_BRAILLE > U8_MAX)
		return false;

	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
		rows[y] = (ch & left[y / 2] ? OO___ : 0) | (ch & right[y / 2] ? ___OO : 0);

	return true;
}

/* Fill @rows, top first and with the left dot in bit 4, if there is a glyph. */
bool lcdtext_font_glyph(u32 ch, u8 rows[LCDTEXT_FONT_HEIGHT])
{
	if (copy_drawing(ch, rows) || compute_braille(ch, rows))
		return true;

	ch = lcdtext_look_alike(ch) ?: ch;

	return copy_drawing(ch, rows) || compose_drawing(ch, rows) || lower_drawing(ch, rows);
}
EXPORT_SYMBOL_GPL(lcdtext_font_glyph);

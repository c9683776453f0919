// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 5x8 font. A character module uses it for the characters that its ROM lacks,
 * and a graphic panel for all its text.
 *
 * A glyph is eight bytes: one for each row from the top, with the left dot in bit 4.
 * Most are drawn in font_art.h. Accented letters, subscripts and braille are computed.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font_art.h"
#include "lcdtext.h"
#include "look_alikes.h"
#include "unicode.h"

#define ACCENT_ROWS	2	/* the height of an accent above a letter */
#define BASELINE	6	/* the row that letters stand on */
#define SUBSCRIPT_DROP	3	/* how many rows a subscript is below a superscript */

/* These lose their dot under an accent. The third one is the Cyrillic і. */
static const struct lcdtext_map dotless = {
	L"ijі",
	L"ıȷı",
};

static const struct lcdtext_map subscript_to_superscript = {
	L"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₓₙ",
	L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ˣⁿ",
};

/* A Vietnamese letter may have two accents above it. These narrow forms fit side by side. */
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

/* Each lcdtext_draw_*() function fills @rows and returns true, if it can draw @ch. */
static bool lcdtext_draw_from_art(u32 ch, u8 *rows)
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
 * Make room above a tall letter for an accent. Remove one of its seven rows, if
 * possible one that repeats its neighbour, and move the other six to the bottom.
 * They reach one row below the baseline. Five rows would fit better, but then a
 * capital O, S or Z would look the same as its small letter.
 */
static void lcdtext_make_room_for_accent(u8 *rows)
{
	unsigned int y, removed = BASELINE - 1;

	for (y = 1; y <= BASELINE; y++)
		if (rows[y] == rows[y - 1])
			removed = y;

	memmove(rows + removed, rows + removed + 1, BASELINE - removed);
	memmove(rows + ACCENT_ROWS, rows, LCDTEXT_FONT_HEIGHT - ACCENT_ROWS);
	memset(rows, 0, ACCENT_ROWS);
}

/* Return the narrow form of an accent, or NULL if it has none. */
static const u8 *lcdtext_half_accent(u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(half_accents); i++)
		if (half_accents[i].mark == mark)
			return half_accents[i].rows;

	return NULL;
}

/*
 * @rows has the glyph of @base. If that has an accent already, and both it and
 * @mark have a narrow form, draw the two side by side and return true.
 */
static bool lcdtext_add_second_accent(u32 base, u32 mark, u8 *rows)
{
	const u8 *left, *right;
	u32 first_mark;
	unsigned int y;

	if (!lcdtext_decompose(base, &first_mark))
		return false;

	left = lcdtext_half_accent(first_mark);
	right = lcdtext_half_accent(mark);
	if (!left || !right)
		return false;

	for (y = 0; y < ACCENT_ROWS; y++)
		rows[y] = left[y] | right[y];

	return true;
}

/* Draw the letter and its accent separately, and lay one over the other. */
static bool lcdtext_draw_accented(u32 ch, u8 *rows)
{
	u8 accent[LCDTEXT_FONT_HEIGHT];
	u32 base, mark, without_dot;
	bool accent_is_above;
	unsigned int y;

	base = lcdtext_decompose(ch, &mark);
	if (!base || !lcdtext_font_glyph(mark, accent))
		return false;

	accent_is_above = accent[0] != 0;
	without_dot = lcdtext_translate(&dotless, base);
	if (accent_is_above && without_dot)
		base = without_dot;

	if (!lcdtext_font_glyph(base, rows))
		return false;
	if (lcdtext_add_second_accent(base, mark, rows))
		return true;
	if (accent_is_above && rows[0] != 0)
		lcdtext_make_room_for_accent(rows);

	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++)
		rows[y] |= accent[y];

	return true;
}

static bool lcdtext_draw_subscript(u32 ch, u8 *rows)
{
	u32 superscript = lcdtext_translate(&subscript_to_superscript, ch);

	if (!superscript || !lcdtext_draw_from_art(superscript, rows))
		return false;

	memmove(rows + SUBSCRIPT_DROP, rows, LCDTEXT_FONT_HEIGHT - SUBSCRIPT_DROP);
	memset(rows, 0, SUBSCRIPT_DROP);

	return true;
}

/* A braille character has two columns of four dots. Each becomes a square of two by two. */
static bool lcdtext_draw_braille(u32 ch, u8 *rows)
{
	/* The bit of the code point for each dot, from the top */
	static const u8 left_column[] = { BIT(0), BIT(1), BIT(2), BIT(6) };
	static const u8 right_column[] = { BIT(3), BIT(4), BIT(5), BIT(7) };
	unsigned int y;

	if (!lcdtext_is_braille(ch))
		return false;

	for (y = 0; y < LCDTEXT_FONT_HEIGHT; y++) {
		rows[y] = _____;
		if (ch & left_column[y / 2])
			rows[y] |= OO___;
		if (ch & right_column[y / 2])
			rows[y] |= ___OO;
	}

	return true;
}

/**
 * lcdtext_font_glyph() - draw a character in five dots by eight
 * @ch: a Unicode code point
 * @rows: receives a byte for each row from the top, with the left dot in bit 4
 *
 * Return: true if the font has @ch, or a character that looks like it.
 */
bool lcdtext_font_glyph(u32 ch, u8 rows[LCDTEXT_FONT_HEIGHT])
{
	if (lcdtext_draw_from_art(ch, rows) || lcdtext_draw_braille(ch, rows))
		return true;

	ch = lcdtext_look_alike_or_self(ch);

	return lcdtext_draw_from_art(ch, rows) || lcdtext_draw_accented(ch, rows) ||
	       lcdtext_draw_subscript(ch, rows);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_font_glyph, LCDTEXT_NAMESPACE);

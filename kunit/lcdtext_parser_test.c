// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/nls.h>
#include <linux/prandom.h>

#include "auxdisplay/lcdtext/parser.h"

static const struct lcdtext_geometry small = { .columns = 4, .rows = 2 };

/* Rows end in a bar. A ROM code is two digits in angle brackets. */
static const struct parser_case {
	const char *name, *stream, *cells;
} parser_cases[] = {
	{ "clipping",		"abcdef\ngh",			"abcd|gh  |" },
	{ "newline wraps",	"a\nb\nc",			"c   |b   |" },
	{ "CR LF",		"ab\r\ncd\r\r\n",		"ab  |cd  |" },
	{ "CR LF blanks",	"abcd\rx\r\n",			"x   |    |" },
	{ "raw CR LF",		"\033%@a\r\n",			"    |    |" },
	{ "raw bytes",		"\033%@é\033%Gé",		"<c3><a9>é |    |" },
	{ "stray lead byte",	"\337C",			"<df>C  |    |" },
	{ "stray tail byte",	"\260",				"<b0>   |    |" },
	{ "cut character",	"\342\202\n",			"<e2><82>  |    |" },
	{ "overlong",		"\340\200\257",			"<e0><80><af> |    |" },
	{ "surrogate",		"\355\240\200",			"<ed><a0><80> |    |" },
	{ "beyond Unicode",	"\364\220\200\200",		"<f4><90><80><80>|    |" },
	{ "four bytes",		"🔔",				"🔔   |    |" },
	{ "byte-order mark",	"\ufeffa",			"a   |    |" },
	{ "accent",		"e\u0301",			"é   |    |" },
	{ "accent in colour",	"e\033[1m\u0301",		"é   |    |" },
	{ "accent alone",	"e\033[C\u0301",		"e   |    |" },
	{ "accent clipped",	"abcee\u0301",			"abce|    |" },
	{ "voiced katakana",	"ガ",				"ｶﾞ  |    |" },
	{ "character sets",	"\033(B\017a",			"a   |    |" },
	{ "unknown CSI",	"\033[>4;2ma\033[2 qb",		"ab  |    |" },
	{ "insert line",	"\033[2Lab",			"ab  |    |" },
	{ "unknown charlcd",	"\033[LZ",			"Z   |    |" },
	{ "cancelled",		"\033[2\030J",			"J   |    |" },
	{ "control ends CSI",	"a\033[2\nJ",			"a   |J   |" },
	{ "text ends CSI",	"\033[2é",			"é   |    |" },
	{ "string and ST",	"\033]8;;é\033\\a",		"a   |    |" },
	{ "huge number",	"\033[4294967297Ca",		"   a|    |" },
	{ "row past the last",	"\033[Ly3;a",			"    |a   |" },
	{ "wrap waits",		"\033[?7habcd\ne",		"abcd|e   |" },
	{ "scroll waits",	"\033[?7ha\nb\n",		"a   |b   |" },
	{ "scroll comes",	"\033[?7ha\nb\n\nc",		"    |c   |" },
	{ "blank ending",	"a\nb\n \r\n\n",		"a   |b   |" },
	{ "blank line within",	"a\nb\n\n c",			"    | c  |" },
	{ "SUB",		"a\032b\032",			"a<1a>b<1a>|    |" },
	{ "bar and glyph",	"\377\376 \001",		"<ff><fe> <01>|    |" },
	{ "bar",		"\377\376\376\376",		"<ff><fe><fe><fe>|    |" },
	{ "joined emoji",	"👩\u200d🚀a\u200db",		"👩ab |    |" },
	{ "up after scroll",	"\033[?7ha\nb\n\033[Ac",	"c   |    |" },
	{ "home spares scroll",	"\033[?7ha\nb\n\033[Hc",	"c   |b   |" },
	{ "flush right",	"a\033[ Hb\033[4 H",		"a  b|    |" },
	{ "centred",		"ab\033[2 H",			" ab |    |" },
	{ "no such alignment",	"a\033[3 Hb",			"ab  |    |" },
};

KUNIT_ARRAY_PARAM_DESC(parser, parser_cases, name);

static void parser_fills_cells(struct kunit *test)
{
	struct lcdtext_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	const struct parser_case *c = test->param_value;
	struct lcdtext_parser parser = { };
	char text[64] = "", *end = text;
	unsigned int x, y;

	lcdtext_screen_init(screen, &small);
	lcdtext_parse(&parser, screen, c->stream, strlen(c->stream));

	for (y = 0; y < small.rows; y++) {
		for (x = 0; x < small.columns; x++) {
			u32 cell = screen->cells[y * small.columns + x];

			end += cell & LCDTEXT_CODE ? sprintf(end, "<%02x>", (u8)cell) :
						     utf32_to_utf8(cell, end, 4);
		}
		*end++ = '|';
	}
	KUNIT_EXPECT_STREQ(test, text, c->cells);
}

static const char * const fragments[] = {
	"\033", "\033[", "\033[L", "\033[Lx", "\033[LG", "\033[?7h", "\033[?7l", "\033%@",
	"\033%G", "\033]", "1", "23", "f0", ";", "y", "H", "J", "K", "A", "k", "L", "\n", "\r",
	"\b", "\a", "text", "é", "€", "🔔", "\u0301", "ガ", "\342", "\202",
};

static void parser_ignores_where_a_stream_is_cut(struct kunit *test)
{
	struct lcdtext_screen *whole = kunit_kzalloc(test, sizeof(*whole), GFP_KERNEL);
	struct lcdtext_screen *cut = kunit_kzalloc(test, sizeof(*cut), GFP_KERNEL);
	struct lcdtext_parser whole_parser = { }, cut_parser = { };
	unsigned int round, at, size;
	struct rnd_state dice;
	char stream[96];

	prandom_seed_state(&dice, 7066);
	lcdtext_screen_init(whole, &small);
	lcdtext_screen_init(cut, &small);

	for (round = 0; round < 2000; round++) {
		size_t length = 0;

		while (length < sizeof(stream) - 8)
			length += strscpy(stream + length,
					  fragments[prandom_u32_state(&dice) %
						    ARRAY_SIZE(fragments)], 8);

		lcdtext_parse(&whole_parser, whole, stream, length);
		for (at = 0; at < length; at += size) {
			size = min_t(size_t, prandom_u32_state(&dice) % 5, length - at);
			lcdtext_parse(&cut_parser, cut, stream + at, size);
		}
		KUNIT_ASSERT_EQ_MSG(test, memcmp(whole, cut, sizeof(*cut)), 0, "%*pE",
				    (int)length, stream);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(parser_fills_cells, parser_gen_params),
	KUNIT_CASE(parser_ignores_where_a_stream_is_cut),
	{ }
};

static struct kunit_suite lcdtext_parser_suite = {
	.name = "lcdtext-parser",
	.test_cases = cases,
};

kunit_test_suite(lcdtext_parser_suite);

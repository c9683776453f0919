// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "auxdisplay/lcdtext/composer.h"

#define LEFT	"\033[0 H"
#define CENTRE	"\033[2 H"
#define RIGHT	"\033[4 H"

static struct lcdtext_composer composer;
static struct lcdtext_tail tails[2];
static struct lcdtext_parser parser;

static void print(const char *text)
{
	lcdtext_parse(&parser, &composer.screen, text, strlen(text));
}

/* Cell @i of a value. No other text has capitals. */
static char value_char(unsigned int i)
{
	return 'A' + i % 26;
}

static void draw_row(const struct lcdtext_geometry *geometry, enum lcdtext_overflow overflow,
		     const char *alignment, unsigned int label, unsigned int value)
{
	unsigned int i;

	memset(&composer, 0, sizeof(composer));
	memset(tails, 0, sizeof(tails));
	memset(&parser, 0, sizeof(parser));
	lcdtext_composer_init(&composer, geometry, LCDTEXT_ROM_A00);
	lcdtext_screen_set_overflow(&composer.screen, overflow,
				    overflow == LCDTEXT_SCROLL ? tails : NULL);

	for (i = 0; i < label; i++)
		print("x");
	print(alignment);
	for (i = 0; i < value; i++)
		print((char []){ value_char(i), 0 });
	print(RIGHT);
	lcdtext_composer_update(&composer, 1);
}

/* Whether the cursor's row ends in the value, and no other cell has a part of it */
static bool shows_value_once(unsigned int value)
{
	const struct lcdtext_geometry *geometry = &composer.screen.geometry;
	unsigned int i, end = (composer.screen.y + 1) * geometry->columns;

	for (i = 0; i < geometry->rows * geometry->columns; i++) {
		u32 cell = composer.frame.cells[i];

		if (i >= end - value && i < end) {
			if (cell != value_char(i - (end - value)))
				return false;
		} else if (cell != 'x' && cell != ' ') {
			return false;
		}
	}

	return true;
}

static void check_every_value(struct kunit *test, const struct lcdtext_geometry *geometry,
			      enum lcdtext_overflow overflow, unsigned int label)
{
	unsigned int value, columns = geometry->columns;
	bool is_cut = overflow != LCDTEXT_WRAP;

	for (value = 1; value <= columns; value++) {
		draw_row(geometry, overflow, value % 2 ? LEFT : CENTRE, label, value);
		KUNIT_ASSERT_TRUE_MSG(test, shows_value_once(value),
				      "%u columns, overflow %d, label %u, value %u",
				      columns, overflow, label, value);
		if (is_cut && label + value > columns && value < columns)
			KUNIT_ASSERT_EQ(test, composer.frame.cells[columns - value - 1], ' ');
	}
}

static void a_value_that_fits_the_row_shows_whole(struct kunit *test)
{
	static const u8 widths[] = { 1, 2, 3, 4, 5, 8, 12, 16, 20, 21, 24, 40, 80 };
	enum lcdtext_overflow overflow;
	unsigned int i, label;

	for (i = 0; i < ARRAY_SIZE(widths); i++) {
		struct lcdtext_geometry geometry = { .columns = widths[i], .rows = 1 + i % 2 };

		for (overflow = LCDTEXT_CLIP; overflow <= LCDTEXT_SCROLL; overflow++) {
			for (label = 0; label <= geometry.columns + 1; label++)
				check_every_value(test, &geometry, overflow, label);
			check_every_value(test, &geometry, overflow, LCDTEXT_LONG_ROW - 2);
			check_every_value(test, &geometry, overflow, LCDTEXT_LONG_ROW + 2);
		}
		cond_resched();
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_value_that_fits_the_row_shows_whole),
	{ }
};

static struct kunit_suite lcdtext_align_suite = {
	.name = "lcdtext-align",
	.test_cases = cases,
};

kunit_test_suite(lcdtext_align_suite);

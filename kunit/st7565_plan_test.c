// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dots to bytes: literal plans, and random ones judged on the model's glass.
 */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/prandom.h>

#include "ssd1306.h"
#include "st7565p.h"
#include "video/fbdev/st7565/plan.h"

struct plan_fixture {
	struct st7565_config config;
	struct st7565_picture picture;
	struct st7565_shadow shadow;
	struct st7565_plan plan;
	struct st7565p chip;
	struct st7565p_glass glass;
	struct ssd1306 oled;
	struct rnd_state random;
};

static int plan_init(struct kunit *test)
{
	struct plan_fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->config = (struct st7565_config){
		.controller = &st7565_controller,
		.width = 128, .height = 64, .common_reverse = 1, .bias = 9,
		.regulator_ratio = 5, .contrast = 34, .booster_ratio = 4,
		.power_control = 7,
	};
	prandom_seed_state(&f->random, 7565);
	test->priv = f;

	return 0;
}

static u32 below(struct plan_fixture *f, u32 limit)
{
	return prandom_u32_state(&f->random) % limit;
}

static u64 random_column(struct plan_fixture *f)
{
	u64 dots;

	prandom_bytes_state(&f->random, &dots, sizeof(dots));
	return dots & GENMASK_ULL(f->config.height - 1, 0);
}

static void random_picture(struct plan_fixture *f)
{
	u32 x;

	for (x = 0; x < f->config.width; x++)
		f->picture.column[x] = random_column(f);
}

/* Move the picture up, or down if negative, with noise in the gap. */
static void scroll_picture(struct plan_fixture *f, int lines)
{
	u64 all = GENMASK_ULL(f->config.height - 1, 0);
	u64 kept = lines > 0 ? all >> lines : all << -lines & all;
	u32 x;

	for (x = 0; x < f->config.width; x++)
		f->picture.column[x] =
			(ror64(f->picture.column[x], lines & 63) & kept) |
			(random_column(f) & ~kept);
}

static u32 plan_picture(struct plan_fixture *f)
{
	st7565_plan_picture(&f->plan, &f->shadow, &f->config, &f->picture);
	return f->plan.length;
}

/* The plan as hexadecimal, with each transfer of data in brackets. */
static const char *spell(struct kunit *test, const struct st7565_plan *plan)
{
	char *text = kunit_kzalloc(test, 4 * plan->length + 1, GFP_KERNEL);
	const u8 *bytes = plan->bytes;
	char *end = text;
	u32 i;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (i = 0; i < plan->count; i++) {
		const struct st7565_transfer *transfer = &plan->transfers[i];

		end += sprintf(end, transfer->data ? "[%*ph]" : "%*ph",
			       transfer->length, bytes);
		bytes += transfer->length;
	}

	return text;
}

static const struct dots_case {
	const char *name;
	u32 column_offset;
	struct {
		u32 x;
		u64 dots;
	} columns[2];
	const char *plan;
} dots_cases[] = {
	{ "nothing", 0, { }, "" },
	{ "the top left dot", 0, { { 0, 0x1 } }, "b0 10 00[01]" },
	{ "the bottom right dot", 0, { { 127, BIT_ULL(63) } }, "b7 17 0f[80]" },
	{ "the last dot at offset 4", 4, { { 127, 0x1 } }, "b0 18 03[01]" },
	{ "two pages", 0, { { 5, 0x180 } }, "b0 10 05[80]b1 10 05[01]" },
	{ "a short gap is sent over", 0, { { 1, 0x1 }, { 4, 0x2 } },
	  "b0 10 01[01 00 00 02]" },
	{ "a long gap is skipped", 0, { { 1, 0x1 }, { 100, 0x2 } },
	  "b0 10 01[01]16 04[02]" },
};

KUNIT_ARRAY_PARAM_DESC(dots, dots_cases, name);

static void only_differences_are_sent(struct kunit *test)
{
	const struct dots_case *c = test->param_value;
	struct plan_fixture *f = test->priv;
	int i;

	f->config.column_offset = c->column_offset;
	for (i = 0; i < ARRAY_SIZE(c->columns); i++)
		f->picture.column[c->columns[i].x] |= c->columns[i].dots;

	plan_picture(f);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan), c->plan);
	KUNIT_EXPECT_EQ(test, plan_picture(f), 0);
}

static void settings_are_the_data_sheets(struct kunit *test)
{
	struct plan_fixture *f = test->priv;

	st7565_plan_settings(&f->plan, &f->shadow, &f->config);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan),
			   "e3 e3 ee a2 a0 c8 25 81 22 f8 00 2f a6 40");

	f->config = (struct st7565_config){
		.controller = &st7565_controller,
		.segment_reverse = 1, .bias = 7, .regulator_ratio = 3,
		.contrast = 63, .booster_ratio = 6, .power_control = 3,
		.inverted = 1, .start_line = 32,
	};
	f->shadow.top = 40;
	st7565_plan_settings(&f->plan, &f->shadow, &f->config);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan),
			   "e3 e3 ee a3 a1 c0 23 81 3f f8 03 2b a7 48");
}

static const struct oled_case {
	const char *name;
	const struct st7565_controller *controller;
	u32 height;
	const char *start_up, *settings, *wake;
} oled_cases[] = {
	{ "SSD1306, 128x64", &ssd1306_controller, 64, "e3 e3 e3 e3 e3 e3 e3 ae 8d 10",
	  "e3 e3 e3 e3 e3 e3 e3 2e a3 00 40 20 00 21 00 7f 22 00 07 20 02 d5 80 d9 f1 db 20 da 12 d3 00 a8 3f a1 c8 81 c8 a6 40",
	  "a4 8d 14 af" },
	{ "SSD1306, 128x32", &ssd1306_controller, 32, "e3 e3 e3 e3 e3 e3 e3 ae 8d 10",
	  "e3 e3 e3 e3 e3 e3 e3 2e a3 00 40 20 00 21 00 7f 22 00 07 20 02 d5 80 d9 f1 db 20 da 02 d3 00 a8 1f a1 c8 81 c8 a6 40",
	  "a4 8d 14 af" },
	{ "SH1106, 128x64", &sh1106_controller, 64, "e3 ae ad 8b",
	  "e3 ee 32 d5 50 d9 22 db 35 da 12 d3 00 a8 3f a1 c8 81 c8 a6 40", "a4 af" },
	{ "SH1106, 128x32", &sh1106_controller, 32, "e3 ae ad 8b",
	  "e3 ee 32 d5 50 d9 22 db 35 da 12 d3 10 a8 1f a1 c8 81 c8 a6 40", "a4 af" },
};

KUNIT_ARRAY_PARAM_DESC(oled, oled_cases, name);

/* Only the start-up has Display Off (ae) and the SH1106's DC-DC Control (ad). */
static void an_oleds_commands_are_the_data_sheets(struct kunit *test)
{
	const struct oled_case *c = test->param_value;
	struct plan_fixture *f = test->priv;

	f->config = (struct st7565_config){
		.controller = c->controller, .width = 128, .height = c->height,
		.segment_reverse = 1, .common_reverse = 1, .contrast = 200,
	};

	st7565_plan_start_up(&f->plan, &f->config);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan), c->start_up);
	st7565_plan_refresh(&f->plan, &f->shadow, &f->config, 0);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan), c->settings);
	st7565_plan_refresh(&f->plan, &f->shadow, &f->config, 1 + ST7565_ICON_PAGE);
	KUNIT_EXPECT_EQ(test, f->plan.length, 0);
	st7565_plan_refresh(&f->plan, &f->shadow, &f->config, ST7565_WAKE_STEP);
	KUNIT_EXPECT_STREQ(test, spell(test, &f->plan), c->wake);
}

static const struct scroll_case {
	const char *name;
	u32 height;
	int lines;
	u8 start_line;
	u32 bytes;
} scroll_cases[] = {
	{ "up by a row of text", 64, 8, 0x48, 132 },
	{ "down by a row of text", 64, -8, 0x78, 132 },
	{ "up by two rows", 64, 16, 0x50, 263 },
	{ "up by five dots", 64, 5, 0x45, 132 },
	{ "up by a row on 32 lines", 32, 8, 0x48, 132 },
};

KUNIT_ARRAY_PARAM_DESC(scroll, scroll_cases, name);

static void scrolling_moves_the_start_line(struct kunit *test)
{
	const struct scroll_case *c = test->param_value;
	struct plan_fixture *f = test->priv;

	f->config.height = c->height;
	random_picture(f);
	plan_picture(f);
	KUNIT_ASSERT_EQ(test, f->shadow.top, 0);

	scroll_picture(f, c->lines);
	KUNIT_EXPECT_LE(test, plan_picture(f), c->bytes);
	KUNIT_EXPECT_EQ(test, f->plan.bytes[0], c->start_line);
}

static void a_new_picture_realigns_the_pages(struct kunit *test)
{
	struct plan_fixture *f = test->priv;

	random_picture(f);
	plan_picture(f);
	scroll_picture(f, 3);
	plan_picture(f);
	KUNIT_ASSERT_EQ(test, f->shadow.top, 3);

	f->picture.column[70] ^= BIT_ULL(20);
	KUNIT_EXPECT_EQ(test, plan_picture(f), 4);

	random_picture(f);
	KUNIT_EXPECT_LE(test, plan_picture(f), 1049);
	KUNIT_EXPECT_EQ(test, f->shadow.top % 8, 0);
}

static void the_worst_pictures_fit(struct kunit *test)
{
	struct plan_fixture *f = test->priv;
	u32 x, step;

	f->config.width = ST7565_COLUMNS;
	for (step = 1; step < 2 * ST7565_RUN_COST; step++) {
		for (x = 0; x < ST7565_COLUMNS; x += step)
			f->picture.column[x] = ~f->picture.column[x];

		KUNIT_EXPECT_LE(test, plan_picture(f), sizeof(f->plan.bytes));
		KUNIT_EXPECT_LE(test, f->plan.count,
				ARRAY_SIZE(f->plan.transfers));
	}
}

/* The tests below run on each of these. */
static const struct chip_case {
	const char *name;
	const struct st7565_controller *controller;
	u32 millivolts;
} chip_cases[] = {
	{ "ST7565", &st7565_controller, 9482 },
	{ "SSD1306", &ssd1306_controller, 7500 },
	{ "SH1106", &sh1106_controller, 8000 },
};

KUNIT_ARRAY_PARAM_DESC(chip, chip_cases, name);

static struct plan_fixture *fixture_with_chip(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct plan_fixture *f = test->priv;

	f->config.controller = c->controller;

	return f;
}

static bool is_oled(const struct plan_fixture *f)
{
	return f->config.controller->oled;
}

static void send(struct plan_fixture *f)
{
	const u8 *byte = f->plan.bytes;
	u32 i, n;

	for (i = 0; i < f->plan.count; i++) {
		bool data = f->plan.transfers[i].data;

		for (n = 0; n < f->plan.transfers[i].length; n++, byte++) {
			if (is_oled(f))
				ssd1306_write(&f->oled, data, *byte, 0);
			else
				st7565p_write(&f->chip, data, *byte, 0);
		}
	}
}

static void refresh(struct plan_fixture *f)
{
	u32 step;

	for (step = 0; step < ST7565_REFRESH_STEPS; step++) {
		st7565_plan_refresh(&f->plan, &f->shadow, &f->config, step);
		send(f);
	}
}

static void start_up(struct plan_fixture *f)
{
	st7565_plan_start_up(&f->plan, &f->config);
	send(f);
	refresh(f);
}

/* An LCD of any size and bonding, and the settings that suit it. */
static void random_lcd(struct plan_fixture *f)
{
	struct st7565_config *config = &f->config;
	struct st7565p_glass *glass = &f->glass;
	u32 first_line;

	glass->width = below(f, 2) ? 128 : 8 + below(f, 125);
	glass->height = below(f, 2) ? 64 : 8 + below(f, 57);
	glass->segments_fall = below(f, 2);
	glass->commons_fall = below(f, 2);
	first_line = glass->height == 64 ? below(f, 64) : 0;

	config->width = glass->width;
	config->height = glass->height;
	config->segment_reverse = glass->segments_fall;
	config->common_reverse = glass->commons_fall;
	config->column_offset = below(f, 133 - glass->width);
	config->start_line = (64 - first_line) % 64;

	glass->left_segment = glass->segments_fall ?
			      131 - config->column_offset :
			      config->column_offset;
	glass->top_common = glass->commons_fall ?
			    glass->height - 1 - first_line : first_line;

	st7565p_init(&f->chip, below(f, U32_MAX));
}

/* An OLED of either height, whose glass may be mirrored, and the settings that suit it. */
static void random_oled(struct plan_fixture *f)
{
	struct st7565_config *config = &f->config;
	bool sh1106 = config->controller == &sh1106_controller;
	struct ssd1306_glass glass = { .width = 128 };
	u32 first_common;

	glass.height = below(f, 2) ? 64 : 32;
	glass.segments_fall = below(f, 2);
	glass.commons_fall = below(f, 2);
	glass.sequential = !sh1106 && glass.height == 32;
	first_common = sh1106 ? 32 - glass.height / 2 : 0;

	config->height = glass.height;
	config->segment_reverse = glass.segments_fall;
	config->common_reverse = glass.commons_fall;
	config->column_offset = sh1106 ? 2 : 0;

	glass.left_segment = config->column_offset + (glass.segments_fall ? 127 : 0);
	glass.top_common = first_common + (glass.commons_fall ? glass.height - 1 : 0);

	ssd1306_init(&f->oled, sh1106 ? SSD1306_SH1106 : SSD1306_ITSELF, &glass,
		     below(f, U32_MAX));
}

static void random_module(struct plan_fixture *f)
{
	if (is_oled(f))
		random_oled(f);
	else
		random_lcd(f);

	f->config.inverted = below(f, 2);
	memset(&f->picture, 0, sizeof(f->picture));
	memset(&f->shadow, 0, sizeof(f->shadow));
	start_up(f);
}

static void random_change(struct plan_fixture *f)
{
	u32 dots = below(f, 40), height = f->config.height;

	switch (below(f, 4)) {
	case 0:
		random_picture(f);
		break;
	case 1:
		scroll_picture(f, 1 + below(f, height - 1));
		break;
	case 2:
		scroll_picture(f, -1 - below(f, height - 1));
		break;
	}

	while (dots--)
		f->picture.column[below(f, f->config.width)] ^=
			BIT_ULL(below(f, height));
}

static bool dot(const struct plan_fixture *f, u32 x, u32 y)
{
	return is_oled(f) ? ssd1306_dot(&f->oled, x, y) : st7565p_dot(&f->chip, &f->glass, x, y);
}

static void assert_glass(struct kunit *test, int round)
{
	const struct chip_case *c = test->param_value;
	struct plan_fixture *f = test->priv;
	const char *violation = is_oled(f) ? f->oled.first_violation : f->chip.first_violation;
	u32 millivolts = is_oled(f) ? ssd1306_millivolts(&f->oled) : st7565p_millivolts(&f->chip);
	u32 x, y, wrong = 0;

	for (x = 0; x < f->config.width; x++)
		for (y = 0; y < f->config.height; y++)
			wrong += dot(f, x, y) !=
				 ((f->picture.column[x] >> y & 1) ^
				  f->config.inverted);

	KUNIT_ASSERT_EQ_MSG(test, wrong, 0, "in round %d", round);
	KUNIT_ASSERT_EQ(test, millivolts, c->millivolts);
	KUNIT_ASSERT_NULL_MSG(test, violation, "%s", violation);
}

static void any_plan_gives_its_picture(struct kunit *test)
{
	struct plan_fixture *f = fixture_with_chip(test);
	int round;

	for (round = 0; round < 400; round++) {
		if (round % 8 == 0)
			random_module(f);

		random_change(f);
		KUNIT_ASSERT_LE(test, plan_picture(f),
				1 + 8 * (3 + f->config.width));
		send(f);
		assert_glass(test, round);
	}
}

static void a_refresh_mends_any_stray_command(struct kunit *test)
{
	struct plan_fixture *f = fixture_with_chip(test);
	int command;

	for (command = 0; command <= 0xff; command++) {
		if (command % 32 == 0)
			random_module(f);

		if (is_oled(f))
			ssd1306_stray(&f->oled, false, command);
		else
			st7565p_stray(&f->chip, false, command);
		if (below(f, 2)) {
			random_change(f);
			plan_picture(f);
			send(f);
		}
		/* The next byte may stop an SH1106's pump, which only a start-up may set. */
		if (command == 0xad && is_oled(f))
			start_up(f);
		else
			refresh(f);
		assert_glass(test, command);
	}
}

static void a_start_up_mends_any_state(struct kunit *test)
{
	struct plan_fixture *f = fixture_with_chip(test);
	int round;

	for (round = 0; round < 50; round++) {
		random_module(f);
		random_change(f);
		plan_picture(f);

		if (is_oled(f))
			ssd1306_brown_out(&f->oled);
		else
			st7565p_brown_out(&f->chip);
		start_up(f);
		assert_glass(test, round);
	}
}

static void a_refresh_changes_nothing_that_is_right(struct kunit *test)
{
	struct plan_fixture *f = fixture_with_chip(test);
	u64 changes;
	int round;

	for (round = 0; round < 50; round++) {
		if (round % 5 == 0)
			random_module(f);

		random_change(f);
		plan_picture(f);
		send(f);

		changes = f->chip.changes + f->oled.changes;
		refresh(f);
		KUNIT_ASSERT_EQ(test, f->chip.changes + f->oled.changes, changes);
	}
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(only_differences_are_sent, dots_gen_params),
	KUNIT_CASE(settings_are_the_data_sheets),
	KUNIT_CASE_PARAM(scrolling_moves_the_start_line, scroll_gen_params),
	KUNIT_CASE(a_new_picture_realigns_the_pages),
	KUNIT_CASE(the_worst_pictures_fit),
	KUNIT_CASE_PARAM(an_oleds_commands_are_the_data_sheets, oled_gen_params),
	KUNIT_CASE_PARAM_ATTR(any_plan_gives_its_picture, chip_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(a_refresh_mends_any_stray_command, chip_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM(a_start_up_mends_any_state, chip_gen_params),
	KUNIT_CASE_PARAM(a_refresh_changes_nothing_that_is_right, chip_gen_params),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "st7565_plan",
	.init = plan_init,
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);

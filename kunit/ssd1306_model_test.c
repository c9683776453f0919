// SPDX-License-Identifier: GPL-2.0-only
/* The check on the model of the OLEDs: it objects to what their data sheets forbid. */

#include <kunit/test.h>

#include "ssd1306.h"

/* A single dot, so that one byte of data defines all that is shown */
static const struct ssd1306_glass glass = { .width = 1, .height = 1 };

/* So many bytes of data, then the commands, then so many more; /RES rose at_us before. */
static const struct rule_case {
	const char *rule;
	enum ssd1306_kind kind;
	u32 at_us;
	u32 data_before;
	const char *commands;
	u32 data_after;
} rule_cases[] = {
	{ "none", SSD1306_ITSELF, 3, 1, "\x8d\x14\xaf\x8d\x14\x20\x02", 200 },
	{ "none", SSD1306_SH1106, 100000, 1, "\xad\x8b\xaf\x32", 131 },
	{ "byte sent before the reset is over", SSD1306_ITSELF, 2, 0, "\xe3" },
	{ "undefined command", SSD1306_ITSELF, 3, 0, "\xb8" },
	{ "undefined command", SSD1306_ITSELF, 3, 0, "\xee" },
	{ "undefined command", SSD1306_SH1106, 3, 0, "\x8d" },
	{ "data inside a command", SSD1306_ITSELF, 3, 0, "\x26\x01\x01\x01\x01\x01", 1 },
	{ "data while scrolling", SSD1306_ITSELF, 3, 0, "\x2f", 1 },
	{ "data past the last column", SSD1306_SH1106, 3, 0, "", 133 },
	{ "no such addressing mode", SSD1306_ITSELF, 3, 0, "\x20\xe3" },
	{ "no such VCOMH level", SSD1306_ITSELF, 3, 0, "\xdb\x40" },
	{ "multiplex ratio below 16", SSD1306_ITSELF, 3, 0, "\xa8\x0e" },
	{ "address command of another addressing mode", SSD1306_ITSELF, 3, 0, "\x20\x01\xb0" },
	{ "display on with undefined RAM", SSD1306_ITSELF, 3, 0, "\xaf" },
	{ "display on with undefined RAM", SSD1306_ITSELF, 3, 1, "\x2f\x2e\xaf" },
	{ "display on within 100 ms of /RES", SSD1306_SH1106, 99999, 1, "\xaf" },
	{ "DC-DC control while the display is on", SSD1306_SH1106, 100000, 1, "\xaf\xad\x8b" },
};

KUNIT_ARRAY_PARAM_DESC(rule, rule_cases, rule);

static void each_rule_is_enforced(struct kunit *test)
{
	struct ssd1306 *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);
	const struct rule_case *c = test->param_value;
	const u64 reset_end = 10000, now = reset_end + c->at_us * 1000ULL;
	u32 i;

	KUNIT_ASSERT_NOT_NULL(test, chip);
	ssd1306_init(chip, c->kind, &glass, 1);
	ssd1306_reset(chip, true, 0);
	ssd1306_reset(chip, false, reset_end);

	for (i = 0; i < c->data_before; i++)
		ssd1306_write(chip, true, 0, now);
	for (i = 0; c->commands[i]; i++)
		ssd1306_write(chip, false, c->commands[i], now);
	for (i = 0; i < c->data_after; i++)
		ssd1306_write(chip, true, 0, now);

	KUNIT_EXPECT_STREQ(test, chip->first_violation ?: "none", c->rule);
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE_PARAM(each_rule_is_enforced, rule_gen_params),
	{ }
};

static struct kunit_suite model_suite = {
	.name = "ssd1306_model",
	.test_cases = model_cases,
};

kunit_test_suite(model_suite);

// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "auxdisplay/lcdtext/client.h"

#define FRONT		"\033[?1049h"
#define SHARED		"\033[?1049l"
#define MORE		"\033[?2026h"

#define FILES		(LCDTEXT_MAX_FRONTS + 1)

static const struct lcdtext_geometry small = { .columns = 4, .rows = 2 };

static struct lcdtext_stack stack;
static struct lcdtext_client files[FILES];
static struct lcdtext_frame frame;
static unsigned int changes;
static ktime_t now;

static void update(void)
{
	changes += lcdtext_stack_update(&stack, now);
	lcdtext_stack_frame(&stack, &frame);
}

static int put(unsigned int file, const char *text)
{
	int ret;

	ret = lcdtext_client_begin_write(&files[file]);
	if (ret)
		return ret;

	ret = lcdtext_client_write(&files[file], text, strlen(text));
	lcdtext_client_end_write(&files[file], now);
	update();

	return ret;
}

static void reopen(unsigned int file)
{
	if (lcdtext_client_close(&files[file]))
		update();
	lcdtext_client_open(&files[file], &stack, LCDTEXT_UTF8);
}

static void wait_ms(unsigned int ms)
{
	ktime_t end = ktime_add_ms(now, ms);

	while ((now = lcdtext_stack_next_timer(&stack)) && now <= end)
		update();
	now = end;
}

/* Both rows of the visible frame */
static const char *shown(void)
{
	static char text[9];
	unsigned int i;

	for (i = 0; i < 8; i++)
		text[i] = frame.cells[i];

	return text;
}

/* What a file reads, with a bar for each newline */
static const char *get(unsigned int file)
{
	static char text[64];

	text[lcdtext_client_read(&files[file], text)] = '\0';
	strreplace(text, '\n', '|');

	return text;
}

static int set_up(struct kunit *test)
{
	unsigned int i;

	memset(&stack, 0, sizeof(stack));
	lcdtext_stack_init(&stack, &small, LCDTEXT_ROM_A00);
	for (i = 0; i < FILES; i++)
		lcdtext_client_open(&files[i], &stack, LCDTEXT_UTF8);
	now = 1;
	put(0, "ab\ncd");
	changes = 0;

	return 0;
}

static void tear_down(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < FILES; i++)
		lcdtext_client_close(&files[i]);
	lcdtext_stack_destroy(&stack);
}

/* Redraw a byte at a time, a millisecond apart. */
static void dribble(const char *text)
{
	for (; *text; text++) {
		put(0, (char []){ *text, 0 });
		wait_ms(1);
	}
}

static void a_batch_shows_after_a_pause(struct kunit *test)
{
	put(0, MORE "\fx");
	KUNIT_EXPECT_STREQ(test, get(1), "x   |    |");
	wait_ms(9);
	KUNIT_EXPECT_STREQ(test, shown(), "ab  cd  ");
	wait_ms(1);
	KUNIT_EXPECT_STREQ(test, shown(), "x   cd  ");
	wait_ms(20);
	KUNIT_EXPECT_STREQ(test, shown(), "x       ");
	KUNIT_EXPECT_EQ(test, lcdtext_stack_next_timer(&stack), 0);
}

static void the_same_text_again_changes_no_frame(struct kunit *test)
{
	unsigned int i;

	put(0, MORE);
	for (i = 0; i < 200; i++) {
		dribble("\fab\ncd");
		wait_ms(i % 50 ? 0 : i / 5);
	}
	wait_ms(100);
	KUNIT_EXPECT_EQ(test, changes, 0);
}

static void redraws_without_a_pause_show_whole(struct kunit *test)
{
	char text[] = "\f11\n11";
	unsigned int i;

	put(0, MORE);
	for (i = 0; i < 26; i++) {
		text[1] = 'A' + i;
		text[5] = 'A' + i;
		dribble(text);
		if (changes)
			KUNIT_ASSERT_EQ(test, frame.cells[0], frame.cells[5]);
	}
	/* That was 156 ms, with a frame every 30 ms. */
	KUNIT_EXPECT_EQ(test, changes, 5);
}

static void writes_without_a_pause_are_seen(struct kunit *test)
{
	unsigned int i;

	put(0, MORE "\f");
	for (i = 0; i < 125; i++)
		dribble("\rx");
	KUNIT_EXPECT_STREQ(test, shown(), "x       ");
	for (i = 0; i < 15; i++)
		dribble("\ry");
	KUNIT_EXPECT_STREQ(test, shown(), "y       ");
}

static void the_light_times_out(struct kunit *test)
{
	put(0, "\033[?2;500z");
	reopen(0);
	wait_ms(2000);
	put(1, "\033[?1z");
	wait_ms(999);
	KUNIT_EXPECT_TRUE(test, frame.light);
	wait_ms(1);
	KUNIT_EXPECT_FALSE(test, frame.light || lcdtext_stack_light(&stack));

	put(0, "\033[?1z");
	put(0, "\033[L+");
	KUNIT_EXPECT_EQ(test, lcdtext_stack_next_timer(&stack), 0);
	put(0, "\033[?z");
	KUNIT_EXPECT_FALSE(test, frame.light);
}

static void only_drawing_is_reported(struct kunit *test)
{
	static const struct {
		const char *text;
		u32 rows;
	} writes[] = {
		{ "\033[Hab",			0x1 },
		{ "\033[2H\033[K",		0x2 },
		{ "\033[Hab\n",			0x1 },
		{ "\f",				0x3 },
		{ "\033[2H\033[?7h\nx",		0x3 },
		{ "\033[H\033[L+\033[LG01f;",	0 },
		{ FRONT "\fx" SHARED,		0 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(writes); i++) {
		lcdtext_client_watch(&files[1], 0);
		put(0, writes[i].text);
		KUNIT_EXPECT_EQ(test, lcdtext_client_watch(&files[1], 0), writes[i].rows);
		KUNIT_EXPECT_EQ(test, lcdtext_client_watch(&files[0], 0), 0);
	}
}

static void a_selective_clear_spares_watched_rows(struct kunit *test)
{
	lcdtext_client_watch(&files[1], BIT(1));
	put(1, "\033[2Hcd");
	put(0, "\033[?2Jx");
	KUNIT_EXPECT_STREQ(test, shown(), "x   cd  ");
	KUNIT_EXPECT_FALSE(test, lcdtext_client_is_stale(&files[1]));
	reopen(1);
	put(0, "\033[?2Jx");
	KUNIT_EXPECT_STREQ(test, shown(), "x       ");
}

static void drawing_over_a_watchers_row_leaves_none_of_it(struct kunit *test)
{
	lcdtext_client_watch(&files[1], BIT(0) | BIT(1));
	put(1, "\033[H1234\n5678");
	put(0, "\033[?2Jx");
	put(0, "y");
	KUNIT_EXPECT_STREQ(test, shown(), "xy  5678");

	/* The first row is still watched, but its text is no longer the watcher's. */
	put(0, "\033[?2J");
	wait_ms(100);
	KUNIT_EXPECT_STREQ(test, shown(), "    5678");
}

static void a_watcher_does_not_show_half_of_a_redraw(struct kunit *test)
{
	lcdtext_client_watch(&files[1], BIT(1));
	put(1, "\033[2Hcd");
	put(0, MORE "\033[?2Ja");
	put(1, "\0337\033[2Hce\0338");
	lcdtext_client_sync(&files[1]);
	update();
	KUNIT_EXPECT_STREQ(test, shown(), "ab  cd  ");
	put(0, "b");
	wait_ms(10);
	KUNIT_EXPECT_STREQ(test, shown(), "ab  ce  ");
}

static void a_front_screen_has_its_own_state(struct kunit *test)
{
	put(0, "\033[L-\033[LC\033[LG01f;");
	put(1, FRONT "hi");
	KUNIT_EXPECT_STREQ(test, shown(), "hi      ");
	KUNIT_EXPECT_TRUE(test, frame.front && frame.light);
	KUNIT_EXPECT_FALSE(test, frame.underline || frame.defined || lcdtext_stack_light(&stack));

	changes = 0;
	put(0, "e");
	KUNIT_EXPECT_EQ(test, changes, 0);
	KUNIT_EXPECT_STREQ(test, get(0), "ab  |cde |");
	KUNIT_EXPECT_STREQ(test, get(1), "hi  |    |");

	reopen(1);
	KUNIT_EXPECT_STREQ(test, shown(), "ab  cde ");
	KUNIT_EXPECT_TRUE(test, frame.underline && frame.defined);
	KUNIT_EXPECT_FALSE(test, frame.front || frame.light);
}

static void the_newest_screen_is_in_front(struct kunit *test)
{
	put(0, FRONT "0");
	put(1, FRONT "1");
	put(2, FRONT "2");
	put(1, FRONT "!");
	KUNIT_EXPECT_STREQ(test, shown(), "2       ");
	put(0, SHARED FRONT "new");
	KUNIT_EXPECT_STREQ(test, shown(), "new     ");
	reopen(2);
	put(0, SHARED);
	KUNIT_EXPECT_STREQ(test, shown(), "1!      ");
}

static void one_screen_too_many_touches_no_other(struct kunit *test)
{
	unsigned int i;

	for (i = 1; i < FILES; i++)
		KUNIT_ASSERT_EQ(test, put(i, FRONT "x"), 0);
	KUNIT_EXPECT_EQ(test, put(0, FRONT "\fno"), -EUSERS);
	KUNIT_EXPECT_EQ(test, put(0, "\fno"), -EUSERS);
	KUNIT_EXPECT_STREQ(test, get(0), "ab  |cd  |");
	reopen(1);
	KUNIT_EXPECT_EQ(test, put(0, "yes"), 0);
	KUNIT_EXPECT_STREQ(test, shown(), "yes     ");
}

static void only_the_visible_shared_screen_restarts_the_controller(struct kunit *test)
{
	put(0, "\033[LI");
	put(1, FRONT "\033[LI\033[LI");
	put(0, "\033[LI");
	KUNIT_EXPECT_EQ(test, frame.restarts, 1);
	reopen(1);
	KUNIT_EXPECT_EQ(test, frame.restarts, 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_batch_shows_after_a_pause),
	KUNIT_CASE(the_same_text_again_changes_no_frame),
	KUNIT_CASE(redraws_without_a_pause_show_whole),
	KUNIT_CASE(writes_without_a_pause_are_seen),
	KUNIT_CASE(the_light_times_out),
	KUNIT_CASE(only_drawing_is_reported),
	KUNIT_CASE(a_selective_clear_spares_watched_rows),
	KUNIT_CASE(drawing_over_a_watchers_row_leaves_none_of_it),
	KUNIT_CASE(a_watcher_does_not_show_half_of_a_redraw),
	KUNIT_CASE(a_front_screen_has_its_own_state),
	KUNIT_CASE(the_newest_screen_is_in_front),
	KUNIT_CASE(one_screen_too_many_touches_no_other),
	KUNIT_CASE(only_the_visible_shared_screen_restarts_the_controller),
	{ }
};

static struct kunit_suite lcdtext_client_suite = {
	.name = "lcdtext-client",
	.init = set_up,
	.exit = tear_down,
	.test_cases = cases,
};

kunit_test_suite(lcdtext_client_suite);

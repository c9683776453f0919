// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fuzz target. It passes bytes through the text core and st7066's planner, and
 * sends the result to the model of the ST7066U. frames.c and judge.c do the checking.
 * This file takes the place of chardev.c and display.c, which need a kernel.
 *
 * An input starts with a struct header. Writes follow. Each ends at END_OF_WRITE, and
 * the byte after that says what happens before the next one.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "auxdisplay/lcdtext/composer.h"
#include "auxdisplay/st7066/plan.h"
#include "frames.h"
#include "judge.h"

/* Chooses the display. The seeds in run.py depend on this layout. */
struct header {
	u8 shape;	/* bits 0-1: rows - 1; bit 2: SHAPE_VARIANT; bits 3-7: the ROM */
	u8 width;	/* columns - 1 */
	u8 gap;		/* unused cells of RAM after each row */
	u8 options;	/* OPTION_* */
	u8 text;	/* bits 0-3: missing slots; bits 4-5: the overflow; TEXT_* */
};

#define SHAPE_VARIANT		BIT(2)	/* two controllers, or one row in two halves */

#define OPTION_RAW		BIT(2)	/* the first program's mode */
#define OPTION_MAY_SHIFT	BIT(3)
#define OPTION_SLOW_BUS		BIT(4)
#define OPTION_EIGHT_BITS	BIT(5)
#define OPTION_JOINED_LINES	BIT(6)
#define OPTION_CLONE		BIT(7)	/* Clear does not reset the address counter */

#define TEXT_LATIN1		BIT(6)	/* the second program's mode */
#define TEXT_MISSING_SLOTS	BIT(7)

#define END_OF_WRITE		0xfd

/* The byte after END_OF_WRITE */
#define EVENT_OTHER_WRITER	BIT(0)	/* the other program writes next */
#define EVENT_OVERTAKEN		BIT(1)	/* the driver misses this frame */
#define EVENT_CLOSE		BIT(2)	/* the file is closed and opened again */
#define EVENT_DAMAGE		BIT(3)	/* the controller gets the next byte as an instruction */
#define EVENT_WAIT_SHIFT	4	/* the other bits are an index into wait_ms[] */

/* These lie on both sides of the timeouts of held rows, scrolling and the backlight's flash. */
static const unsigned int wait_ms[] = {
	0, 1, 10, 20, 49, 50, 100, 250, 499, 500, 1000, 1500, 2000, 3000, 3999, 6000,
};

#define STEP_MS			500

struct chip {
	struct st7066_shadow shadow;
	struct st7066u model;
	struct view view;
	bool shows_view;	/* false at the start, and after damage */
};

struct display {
	/* Two programs have the device open. */
	struct lcdtext_parser parsers[2];
	enum lcdtext_encoding modes[2];

	struct lcdtext_composer composer;
	struct lcdtext_tail tails[ST7066_MAX_ROWS];
	struct frame_history history;
	ktime_t now;

	struct st7066_geometry geometry;
	struct st7066_traits traits;
	bool may_shift;
	struct chip chips[ST7066_MAX_CHIPS];
	struct st7066_image images[ST7066_MAX_CHIPS];
};

/* Map the header to one of the geometries that the device tree may give. */
static struct st7066_geometry choose_geometry(const struct header *header)
{
	struct st7066_geometry geometry = { .rows = 1 + header->shape % 4, .chips = 1 };
	bool variant = header->shape & SHAPE_VARIANT;
	/* With one controller, rows 3 and 4 continue the lines of rows 1 and 2. */
	bool shared_lines = geometry.rows > 2 && !variant;
	unsigned int max_columns, max_stride;

	if (geometry.rows == 1)
		max_columns = ST7066_MAX_COLUMNS;
	else
		max_columns = shared_lines ? ST7066_LINE_SIZE / 2 : ST7066_LINE_SIZE;
	geometry.columns = 1 + header->width % max_columns;

	max_stride = shared_lines ? ST7066_LINE_SIZE - geometry.columns : ST7066_MAX_COLUMNS;
	geometry.stride = geometry.columns + header->gap % (max_stride - geometry.columns + 1);

	if (variant && geometry.rows > 2)
		geometry.chips = 2;
	if (variant && geometry.rows == 1 && geometry.columns % 2 == 0) {
		geometry.split = true;
		geometry.stride = geometry.columns;
	}
	if (header->text & TEXT_MISSING_SLOTS)
		geometry.missing_slots = header->text % (ST7066_SLOTS + 1);

	return geometry;
}

/* Make the planner forget what the controller holds, as a repair does. */
static void forget_chip(struct chip *chip)
{
	st7066_forget_registers(&chip->shadow);
	st7066_forget_ram(&chip->shadow, 0, ST7066_RAM_SIZE);
	chip->shows_view = false;
}

static void compose(struct display *display)
{
	lcdtext_composer_update(&display->composer, display->now);
	check_frame(&display->history, &display->composer, display->now);
}

static void set_up_text(struct display *display, const struct header *header)
{
	struct lcdtext_geometry geometry = st7066_text_geometry(&display->geometry);
	enum lcdtext_overflow overflow = (header->text >> 4 & 3) % (LCDTEXT_SCROLL + 1);
	struct lcdtext_composer *composer = &display->composer;
	unsigned int i;

	display->modes[0] = header->options & OPTION_RAW ? LCDTEXT_RAW : LCDTEXT_UTF8;
	display->modes[1] = header->text & TEXT_LATIN1 ? LCDTEXT_LATIN1 : LCDTEXT_UTF8;
	for (i = 0; i < ARRAY_SIZE(display->modes); i++)
		display->parsers[i].decoder.encoding = display->modes[i];

	lcdtext_screen_init(&composer->screen, &geometry);
	lcdtext_screen_set_overflow(&composer->screen, overflow,
				    overflow == LCDTEXT_SCROLL ? display->tails : NULL);
	composer->rom = (header->shape >> 3) % LCDTEXT_ROMS;
	composer->step_ms = STEP_MS;
	compose(display);
}

static void set_up_chips(struct display *display, u8 options)
{
	unsigned int i;

	display->may_shift = options & OPTION_MAY_SHIFT;
	display->traits = (struct st7066_traits) {
		.data_cost = options & OPTION_SLOW_BUS ? 800 : 62,
		.instruction_cost = options & OPTION_SLOW_BUS ? 1200 : 56,
		.clear_cost = 2400,
		.eight_bits = options & OPTION_EIGHT_BITS,
		.joined_lines = options & OPTION_JOINED_LINES,
	};

	for (i = 0; i < display->geometry.chips; i++) {
		struct chip *chip = &display->chips[i];

		st7066u_init(&chip->model, 190000, i);
		st7066u_power(&chip->model, 0, true);
		st7066u_force_bus(&chip->model, ST7066U_BUS_8BIT, false);
		chip->model.clear_keeps_address = options & OPTION_CLONE;
		chip->shadow.junk = true;
		forget_chip(chip);
	}
}

static void send_op(struct st7066u *model, u16 op)
{
	st7066u_write(model, model->busy_until, op & ST7066_DATA, op);
}

/* Plan an update, send it, and check what is visible after each operation. */
static void update_chip(struct display *display, unsigned int number, const struct view *view)
{
	struct chip *chip = &display->chips[number];
	bool comparable = chip->shows_view && view_same_layout(&chip->view, view);
	struct st7066_plan plan;
	unsigned int i;

	st7066_plan(&plan, &chip->shadow, &display->images[number], &display->traits);
	for (i = 0; i < plan.length; i++) {
		u16 op = plan.ops[i];
		bool only_sets_address = !(op & ST7066_DATA) && op & ST7066_SET_DDRAM_ADDRESS;

		send_op(&chip->model, op);
		if (comparable && !only_sets_address)
			judge_transit(&chip->model, &chip->view, view);
	}
	assert(chip->model.eight_bit == display->traits.eight_bits);
	chip->view = *view;
	chip->shows_view = true;
}

/* Bring the controllers up to the current frame, as the driver's thread does. */
static void show_frame(struct display *display)
{
	const struct lcdtext_frame *frame = &display->composer.frame;
	const struct st7066_geometry *geometry = &display->geometry;
	bool lacks_slot = false;
	struct st7066_plan plan;
	struct view view;
	u8 used_slots = 0;
	unsigned int i;

	st7066_render(display->images, geometry, frame, display->may_shift);
	for (i = 0; i < geometry->chips; i++) {
		view_init(&view, geometry, frame, i);
		update_chip(display, i, &view);
		lacks_slot |= judge_result(&display->chips[i].model, &view, &used_slots);
	}

	/* No character lacks its glyph while a slot is free. This needs all cells in view. */
	if (lacks_slot && frame->two_lines && geometry->columns <= ST7066_LINE_SIZE)
		assert(used_slots == 0xff >> geometry->missing_slots);

	/* The same frame again sends nothing. */
	st7066_render(display->images, geometry, frame, display->may_shift);
	for (i = 0; i < geometry->chips; i++) {
		st7066_plan(&plan, &display->chips[i].shadow, &display->images[i],
			    &display->traits);
		assert(!plan.length);
	}
}

/* Parse @bytes, and check that a copy which gets them one at a time ends up the same. */
static void parse_both_ways(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
			    const u8 *bytes, size_t count)
{
	struct lcdtext_tail other_tails[ST7066_MAX_ROWS];
	struct lcdtext_parser other_parser = *parser;
	struct lcdtext_screen other_screen;
	size_t i;

	memcpy(&other_screen, screen, sizeof(other_screen));
	if (screen->tails)
		other_screen.tails = memcpy(other_tails, screen->tails, sizeof(other_tails));

	for (i = 0; i < count; i++)
		lcdtext_parse(&other_parser, &other_screen, bytes + i, 1);
	lcdtext_parse(parser, screen, bytes, count);

	assert(!screen->tails || !memcmp(other_tails, screen->tails, sizeof(other_tails)));
	other_screen.tails = screen->tails;
	assert(!memcmp(&other_screen, screen, sizeof(other_screen)));
	assert(other_parser.notices == parser->notices);
}

static void write_file(struct display *display, struct lcdtext_parser *parser,
		       const u8 *bytes, size_t count)
{
	struct lcdtext_composer *composer = &display->composer;

	lcdtext_parser_begin_write(parser, &composer->screen);
	parse_both_ways(parser, &composer->screen, bytes, count);
	lcdtext_parser_end_write(parser, &composer->screen);
	check_screen(&composer->screen);

	composer->last_parser = parser;
	lcdtext_hold_note_write(&composer->hold_timer, display->now);
	compose(display);
}

static void reopen_file(struct display *display, struct lcdtext_parser *parser)
{
	lcdtext_parser_close(parser, &display->composer.screen);
	display->composer.last_parser = NULL;
	compose(display);

	*parser = (struct lcdtext_parser) {
		.decoder.encoding = display->modes[parser - display->parsers],
	};
}

/* Advance the clock, and run each of the composer's timers when it is due. */
static void let_time_pass(struct display *display, unsigned int ms)
{
	ktime_t end = ktime_add_ms(display->now, ms);

	for (;;) {
		ktime_t next = lcdtext_composer_next_timer(&display->composer);

		if (!next || next > end)
			break;
		display->now = next;
		compose(display);
	}
	display->now = end;
}

/* After any input, a newline brings the parser back to text. */
static void check_recovery(struct display *display, struct lcdtext_parser *parser)
{
	const struct lcdtext_screen *screen = &display->composer.screen;
	static const u8 text[] = "\n\f!";

	write_file(display, parser, text, sizeof(text) - 1);
	assert((u8)screen->cells[0] == '!' && !screen->held_rows);
	show_frame(display);
}

/* libFuzzer's entry point, under a name that checkpatch accepts */
int fuzz(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz(const u8 *data, size_t size)
{
	const struct header *header = (const struct header *)data;
	const u8 *end = data + size;
	struct display display;
	unsigned int writer = 0;

	if (size < sizeof(*header))
		return 0;
	data += sizeof(*header);

	memset(&display, 0, sizeof(display));
	display.now = 1;	/* 0 means "never" */
	display.geometry = choose_geometry(header);
	set_up_text(&display, header);
	set_up_chips(&display, header->options);

	while (data < end) {
		struct lcdtext_parser *parser = &display.parsers[writer];
		const u8 *start = data;
		u8 events;

		while (data < end && *data != END_OF_WRITE)
			data++;
		write_file(&display, parser, start, data - start);

		if (data < end)
			data++;
		events = data < end ? *data++ : 0;

		if (events & EVENT_CLOSE)
			reopen_file(&display, parser);
		if (events & EVENT_DAMAGE && data < end) {
			send_op(&display.chips[0].model, *data++);
			forget_chip(&display.chips[0]);
		}
		let_time_pass(&display, wait_ms[events >> EVENT_WAIT_SHIFT]);
		if (!(events & EVENT_OVERTAKEN))
			show_frame(&display);
		if (events & EVENT_OTHER_WRITER)
			writer = 1 - writer;
	}
	check_recovery(&display, &display.parsers[writer]);

	return 0;
}

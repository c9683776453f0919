// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes bytes through every pure stage of st7066 and on to the ST7066U model.
 *
 * An input is HEADER bytes that choose the module, then writes. A write ends at
 * END_OF_WRITE, and the byte after that is a set of events.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "auxdisplay/lcdtext/marquee.h"
#include "auxdisplay/lcdtext/parser.h"
#include "auxdisplay/st7066/plan.h"
#include "judge.h"

#define HEADER		5
#define END_OF_WRITE	0xfd

#define OTHER_WRITER	BIT(0)
#define OVERTAKEN	BIT(1)	/* the next write comes before this one is shown */
#define CLOSE		BIT(2)
#define DAMAGE		BIT(3)	/* by a stray instruction, which follows */
#define STEPS_SHIFT	4	/* the rest count steps of the marquee */

struct display {
	struct lcdtext_parser parsers[2];
	enum lcdtext_encoding modes[2];
	struct lcdtext_screen screen;
	struct lcdtext_tail tails[ST7066_MAX_ROWS];
	struct lcdtext_marquee marquee;
	struct lcdtext_frame shown;
	struct st7066_geometry geometry;
	enum lcdtext_rom rom;
	bool may_shift;
	struct st7066_traits traits;

	struct chip {
		struct st7066_shadow shadow;
		struct st7066u model;
		struct view view;
		bool sound;	/* the model shows @view */
	} chips[ST7066_MAX_CHIPS];
	struct st7066_image images[ST7066_MAX_CHIPS];
};

/* Any geometry that the device tree may give */
static struct st7066_geometry choose_geometry(u8 shape, u8 width, u8 gap)
{
	struct st7066_geometry geometry = { .rows = 1 + shape % 4, .chips = 1 };
	unsigned int most = geometry.rows == 1 ? ST7066_MAX_COLUMNS : ST7066_LINE_SIZE;
	bool variant = shape & BIT(2), folded = geometry.rows > 2 && !variant;

	geometry.columns = 1 + width % (folded ? most / 2 : most);
	most = folded ? ST7066_LINE_SIZE - geometry.columns : ST7066_MAX_COLUMNS;
	geometry.stride = geometry.columns + gap % (most - geometry.columns + 1);
	if (variant && geometry.rows > 2)
		geometry.chips = 2;
	if (variant && geometry.rows == 1 && !(geometry.columns % 2)) {
		geometry.split = true;
		geometry.stride = geometry.columns;
	}

	return geometry;
}

static void forget(struct chip *chip)
{
	st7066_forget_registers(&chip->shadow);
	st7066_forget_ram(&chip->shadow, 0, ST7066_RAM_SIZE);
	chip->sound = false;
}

static void set_up(struct display *display, const u8 *header)
{
	struct st7066_geometry geometry = choose_geometry(header[0], header[1], header[2]);
	struct lcdtext_geometry text = st7066_text_geometry(&geometry);
	enum lcdtext_overflow overflow = (header[4] >> 4 & 3) % 3;
	u8 options = header[3];
	unsigned int i;

	if (header[4] & BIT(7))
		geometry.missing_slots = header[4] % (ST7066_SLOTS + 1);

	memset(display, 0, sizeof(*display));
	lcdtext_screen_init(&display->screen, &text);
	lcdtext_screen_frame(&display->screen, &display->shown);
	display->geometry = geometry;
	display->rom = (header[0] >> 3) % LCDTEXT_ROMS;
	display->modes[0] = options & BIT(2) ? LCDTEXT_RAW : LCDTEXT_UTF8;
	display->modes[1] = header[4] & BIT(6) ? LCDTEXT_LATIN1 : LCDTEXT_UTF8;
	for (i = 0; i < ARRAY_SIZE(display->modes); i++)
		display->parsers[i].decoder.encoding = display->modes[i];
	lcdtext_screen_set_overflow(&display->screen, overflow,
				    overflow == LCDTEXT_SCROLL ? display->tails : NULL);
	display->may_shift = options & BIT(3);
	display->traits = (struct st7066_traits) {
		.data_cost = options & BIT(4) ? 800 : 62,
		.instruction_cost = options & BIT(4) ? 1200 : 56,
		.clear_cost = 2400,
		.eight_bits = options & BIT(5),
		.joined_lines = options & BIT(6),
	};

	for (i = 0; i < geometry.chips; i++) {
		struct chip *chip = &display->chips[i];

		st7066u_init(&chip->model, 190000, i);
		st7066u_power(&chip->model, 0, true);
		st7066u_force_bus(&chip->model, ST7066U_BUS_8BIT, false);
		chip->model.clear_keeps_address = options & BIT(7);
		chip->shadow.junk = true;
		forget(chip);
	}
}

static void send(struct st7066u *model, u16 op)
{
	st7066u_write(model, model->busy_until, op & ST7066_DATA, op);
}

static void update_chip(struct display *display, unsigned int number, const struct view *view)
{
	struct chip *chip = &display->chips[number];
	bool watch = chip->sound && view_same_layout(&chip->view, view);
	struct st7066_plan plan;
	unsigned int i;

	st7066_plan(&plan, &chip->shadow, &display->images[number], &display->traits);
	for (i = 0; i < plan.length; i++) {
		send(&chip->model, plan.ops[i]);
		if (watch && !(plan.ops[i] & ST7066_SET_DDRAM_ADDRESS && plan.ops[i] < ST7066_DATA))
			judge_transit(&chip->model, &chip->view, view);
	}
	assert(chip->model.eight_bit == display->traits.eight_bits);
	chip->view = *view;
	chip->sound = true;
}

/* What is on the glass once the rows of @screen have travelled */
static void travel(struct display *display, struct lcdtext_screen *screen,
		   struct lcdtext_frame *frame)
{
	unsigned int x, y, columns = screen->geometry.columns;
	const struct lcdtext_screen *whole = &display->screen;

	lcdtext_marquee_follow(&display->marquee, whole);
	lcdtext_marquee_frame(&display->marquee, whole, frame);

	for (y = 0; y < screen->geometry.rows; y++) {
		const struct lcdtext_journey *row = &display->marquee.rows[y];
		unsigned int length = lcdtext_screen_row_length(whole, y), count = 0;
		unsigned int cursor = screen->x - screen->row_filled, column = columns;

		if (whole->held & BIT(y) || length == columns)
			continue;

		/* All but the cells that have left the window, or are yet to enter it */
		assert(row->offset + columns <= length && length <= LCDTEXT_LONG_ROW);
		for (x = 0; x < length; x++) {
			if (x >= row->first && x < row->end &&
			    (x < row->first + row->offset ||
			     x >= row->end - (length - columns - row->offset)))
				continue;
			if (x == cursor)
				column = count;
			screen->cells[y * columns + count++] = lcdtext_screen_cell(whole, x, y);
		}
		assert(count == columns);
		if (y != screen->y)
			continue;

		screen->x = column + screen->row_filled;
		screen->underline &= column < columns;
		screen->blink &= column < columns;
	}
}

/* Rows that are held keep what they showed. So does the cursor, which is not judged. */
static void hold(struct display *display, struct lcdtext_screen *screen,
		 struct lcdtext_frame *frame)
{
	unsigned int i, columns = screen->geometry.columns;
	u32 held = display->screen.held;

	lcdtext_screen_hold(&display->screen, frame, &display->shown);
	for (i = 0; i < columns * screen->geometry.rows; i++) {
		if (!(held & BIT(i / columns)))
			continue;
		assert(display->screen.cells[i] == ' ');
		screen->cells[i] = display->shown.cells[i];
	}
	if (held) {
		screen->x = frame->x;
		screen->y = frame->y;
		screen->row_filled = false;
	}
	display->shown = *frame;
}

/* As display.c does it: with the bytes that @parser still holds */
static void show(struct display *display, struct lcdtext_parser parser)
{
	struct lcdtext_screen flushed = display->screen, *screen = &flushed;
	struct lcdtext_frame frame = { .rom = display->rom };
	bool wanting = false;
	struct st7066_plan plan;
	struct view view;
	u8 slots = 0;
	unsigned int i;

	screen->tails = NULL;
	lcdtext_parser_flush(&parser, screen);
	lcdtext_screen_frame(screen, &frame);
	travel(display, screen, &frame);
	hold(display, screen, &frame);
	st7066_render(display->images, &display->geometry, &frame, display->may_shift);
	for (i = 0; i < display->geometry.chips; i++) {
		view_init(&view, &display->geometry, screen, i, display->rom);
		update_chip(display, i, &view);
		wanting |= judge_result(&display->chips[i].model, &view, &slots);
	}

	/* No character lacks its glyph while a slot is free, if all are in view. */
	if (wanting && screen->two_lines && screen->geometry.columns <= ST7066_LINE_SIZE)
		assert(slots == 0xff >> display->geometry.missing_slots);

	/* An unchanged screen sends nothing. */
	st7066_render(display->images, &display->geometry, &frame, display->may_shift);
	for (i = 0; i < display->geometry.chips; i++) {
		st7066_plan(&plan, &display->chips[i].shadow, &display->images[i],
			    &display->traits);
		assert(!plan.length);
	}
}

/* How a write is cut into calls makes no difference. */
static void write_to(struct lcdtext_parser *parser, struct lcdtext_screen *screen,
		     const u8 *bytes, size_t count)
{
	struct lcdtext_tail tails[ST7066_MAX_ROWS];
	struct lcdtext_parser other_parser;
	struct lcdtext_screen other;
	size_t i;

	lcdtext_parser_begin_write(parser, screen);
	other_parser = *parser;
	memcpy(&other, screen, sizeof(other));
	if (screen->tails)
		other.tails = memcpy(tails, screen->tails, sizeof(tails));
	for (i = 0; i < count; i++)
		lcdtext_parse(&other_parser, &other, bytes + i, 1);
	lcdtext_parse(parser, screen, bytes, count);

	assert(!screen->tails || !memcmp(tails, screen->tails, sizeof(tails)));
	other.tails = screen->tails;
	assert(!memcmp(&other, screen, sizeof(other)));
	assert(other_parser.notices == parser->notices);

	lcdtext_parser_end_write(parser, screen, count);
	judge_screen(screen);
}

static void reopen(struct display *display, struct lcdtext_parser *parser)
{
	lcdtext_parser_close(parser, &display->screen);
	*parser = (struct lcdtext_parser) {
		.decoder.encoding = display->modes[parser - display->parsers],
	};
}

/* Whatever came before, a line's end gets the parser back, unless a mark is in play. */
static void recover(struct display *display, struct lcdtext_parser *parser)
{
	static const u8 text[] = "\n\f!";

	if (parser->head_length || parser->decoder.encoding > LCDTEXT_LATIN1)
		reopen(display, parser);
	write_to(parser, &display->screen, text, sizeof(text) - 1);
	assert((u8)display->screen.cells[0] == '!' && !display->screen.held);
	show(display, *parser);
}

/* libFuzzer calls it by that name. */
int fuzz(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz(const u8 *data, size_t size)
{
	const u8 *end = data + size;
	struct display display;
	struct lcdtext_parser *parser = display.parsers;

	if (size < HEADER)
		return 0;
	set_up(&display, data);

	for (data += HEADER; data < end;) {
		const u8 *stop = memchr(data, END_OF_WRITE, end - data) ?: end;
		u8 events = end - stop > 1 ? stop[1] : 0;
		unsigned int steps;

		write_to(parser, &display.screen, data, stop - data);
		data = stop + min(end - stop, 2);

		if (events & CLOSE)
			reopen(&display, parser);
		if (events & DAMAGE && data < end) {
			send(&display.chips[0].model, *data++);
			forget(&display.chips[0]);
		}
		/* A step takes longer than a screen may pause. */
		if (events >> STEPS_SHIFT)
			lcdtext_screen_end_write(&display.screen);
		for (steps = events >> STEPS_SHIFT; steps; steps--)
			lcdtext_marquee_step(&display.marquee, 2);
		if (!(events & OVERTAKEN))
			show(&display, *parser);
		if (events & OTHER_WRITER)
			parser = &display.parsers[parser == display.parsers];
	}
	recover(&display, parser);

	return 0;
}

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

#include "auxdisplay/lcdtext/client.h"
#include "auxdisplay/lcdtext/rows.h"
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

#define TEXT_WATCHES		BIT(3)	/* the second program watches the last row */
#define TEXT_LATIN1		BIT(6)	/* the second program's mode */
#define TEXT_MISSING_SLOTS	BIT(7)

#define END_OF_WRITE		0xfd

/* The byte after END_OF_WRITE */
#define EVENT_OTHER_WRITER	BIT(0)	/* the other program writes next */
#define EVENT_OVERTAKEN		BIT(1)	/* the driver misses this frame */
#define EVENT_CLOSE		BIT(2)	/* the file is closed and opened again */
#define EVENT_DAMAGE		BIT(3)	/* the controller gets the next byte as an instruction */
#define EVENT_WAIT_SHIFT	4	/* the other bits are an index into wait_ms[] */

/* These lie on both sides of the timeouts of batches, held rows, scrolling and the flash. */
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

struct program {
	struct lcdtext_client client;
	enum lcdtext_encoding mode;
	struct frame_history front_history;
};

struct display {
	/* Two programs have the device open. */
	struct program programs[2];

	struct lcdtext_stack stack;
	struct frame_history shared_history;
	struct lcdtext_frame frame;	/* of the visible screen */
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

static bool is_in_front(const struct display *display, const struct program *program)
{
	return program->client.composer != &display->stack.shared;
}

static void compose(struct display *display)
{
	struct lcdtext_stack *stack = &display->stack;
	struct program *programs = display->programs;
	struct lcdtext_frame before = display->frame;
	unsigned int i, fronts = 0;
	bool changed;

	note_frame(&display->shared_history, &stack->shared);
	for (i = 0; i < ARRAY_SIZE(display->programs); i++)
		note_frame(&programs[i].front_history, programs[i].client.composer);

	changed = lcdtext_stack_update(stack, display->now);
	lcdtext_stack_frame(stack, &display->frame);
	assert(changed || !memcmp(&before, &display->frame, sizeof(before)));

	check_frame(&display->shared_history, &stack->shared, display->now);
	for (i = 0; i < ARRAY_SIZE(display->programs); i++) {
		if (!is_in_front(display, &programs[i]))
			continue;
		check_frame(&programs[i].front_history, programs[i].client.composer, display->now);
		fronts++;
	}
	assert(stack->front_count == fronts && display->frame.front == (fronts > 0));
}

static void set_up_text(struct display *display, const struct header *header)
{
	struct lcdtext_geometry geometry = st7066_text_geometry(&display->geometry);
	enum lcdtext_overflow overflow = (header->text >> 4 & 3) % (LCDTEXT_SCROLL + 1);
	struct lcdtext_stack *stack = &display->stack;
	struct program *programs = display->programs;
	unsigned int i;

	lcdtext_stack_init(stack, &geometry, (header->shape >> 3) % LCDTEXT_ROMS);
	assert(lcdtext_stack_set_overflow(stack, overflow) == 0);
	stack->shared.step_ms = STEP_MS;
	lcdtext_stack_frame(stack, &display->frame);

	programs[0].mode = header->options & OPTION_RAW ? LCDTEXT_RAW : LCDTEXT_UTF8;
	programs[1].mode = header->text & TEXT_LATIN1 ? LCDTEXT_LATIN1 : LCDTEXT_UTF8;
	for (i = 0; i < ARRAY_SIZE(display->programs); i++)
		lcdtext_client_open(&programs[i].client, stack, programs[i].mode);
	if (header->text & TEXT_WATCHES)
		lcdtext_client_watch(&programs[1].client, BIT(geometry.rows - 1));
}

/* LeakSanitizer then finds any screen that was not freed. */
static void tear_down_text(struct display *display)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(display->programs); i++)
		lcdtext_client_close(&display->programs[i].client);
	lcdtext_stack_destroy(&display->stack);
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
	const struct lcdtext_frame *frame = &display->frame;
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

/* A file's parser and its screen, on which a write can be tried */
struct copy {
	struct lcdtext_parser parser;
	struct lcdtext_screen screen;
	struct lcdtext_tail tails[ST7066_MAX_ROWS];
};

/* Parse up to @step bytes at a time, until the file changes its screen. Return whether it does. */
static bool parse_copy(struct copy *copy, const struct lcdtext_client *client,
		       const u8 *bytes, size_t count, size_t step)
{
	const struct lcdtext_screen *screen = &client->composer->screen;
	bool was_in_front = client->parser.modes.in_front;
	size_t done = 0;

	memset(copy->tails, 0, sizeof(copy->tails));
	memcpy(&copy->screen, screen, sizeof(*screen));
	copy->parser = client->parser;
	if (screen->tails)
		copy->screen.tails = memcpy(copy->tails, screen->tails,
					    lcdtext_total_rows(screen) * sizeof(*screen->tails));

	while (done < count && copy->parser.modes.in_front == was_in_front)
		done += lcdtext_parse(&copy->parser, &copy->screen, bytes + done, step);
	copy->screen.tails = NULL;

	return copy->parser.modes.in_front != was_in_front;
}

/* Check that @bytes do the same one at a time. Return whether they change the file's screen. */
static bool parse_both_ways(const struct lcdtext_client *client, const u8 *bytes, size_t count)
{
	struct copy whole, cut;
	bool switches = parse_copy(&whole, client, bytes, count, count);

	assert(parse_copy(&cut, client, bytes, count, 1) == switches);
	assert(!memcmp(cut.tails, whole.tails, sizeof(whole.tails)));
	assert(!memcmp(&cut.screen, &whole.screen, sizeof(whole.screen)));
	assert(cut.parser.notices == whole.parser.notices);

	return switches;
}

/* The other program is told of each row of the shared screen that a write has changed. */
static void check_drawn_rows(const struct lcdtext_screen *before,
			     const struct lcdtext_screen *after, u32 drawn)
{
	unsigned int i, columns = after->geometry.columns;

	for (i = 0; i < after->geometry.rows * columns; i++)
		assert(before->cells[i] == after->cells[i] || drawn & BIT(i / columns));
}

static void write_file(struct display *display, struct program *program,
		       const u8 *bytes, size_t count)
{
	struct lcdtext_client *other = &display->programs[program == display->programs].client;
	const struct lcdtext_screen *shared = &display->stack.shared.screen;
	struct lcdtext_client *client = &program->client;
	struct lcdtext_screen before = *shared;
	bool switches;
	u32 drawn;

	lcdtext_client_watch(client, client->watched_rows);
	lcdtext_client_watch(other, other->watched_rows);

	assert(lcdtext_client_begin_write(client) == 0);
	switches = parse_both_ways(client, bytes, count);
	assert(lcdtext_client_write(client, bytes, count) == 0);
	lcdtext_client_end_write(client, display->now);
	check_screen(&client->composer->screen);

	drawn = lcdtext_client_watch(other, other->watched_rows);
	check_drawn_rows(&before, shared, drawn);
	assert(lcdtext_client_watch(client, client->watched_rows) == 0);
	if (switches)
		memset(&program->front_history, 0, sizeof(program->front_history));
	else if (is_in_front(display, program))
		assert(!drawn);

	compose(display);
}

static void reopen_file(struct display *display, struct program *program)
{
	lcdtext_client_close(&program->client);
	lcdtext_client_open(&program->client, &display->stack, program->mode);
	compose(display);
}

/* Advance the clock, and run each timer when it is due. */
static void let_time_pass(struct display *display, unsigned int ms)
{
	ktime_t end = ktime_add_ms(display->now, ms);

	for (;;) {
		ktime_t next = lcdtext_stack_next_timer(&display->stack);

		if (!next || next > end)
			break;
		display->now = next;
		compose(display);
	}
	display->now = end;
}

/* After any input, a newline brings the parser back to text. */
static void check_recovery(struct display *display, struct program *program)
{
	const struct lcdtext_screen *screen = &program->client.composer->screen;
	static const u8 text[] = "\n\033[?2026l\f!";

	lcdtext_client_watch(&program->client, 0);
	write_file(display, program, text, sizeof(text) - 1);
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
		struct program *program = &display.programs[writer];
		const u8 *start = data;
		u8 events;

		while (data < end && *data != END_OF_WRITE)
			data++;
		write_file(&display, program, start, data - start);

		if (data < end)
			data++;
		events = data < end ? *data++ : 0;

		if (events & EVENT_CLOSE)
			reopen_file(&display, program);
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
	check_recovery(&display, &display.programs[writer]);
	tear_down_text(&display);

	return 0;
}

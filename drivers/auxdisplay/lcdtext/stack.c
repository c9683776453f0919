// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screens of one display: the shared one, and any that are in front of it.
 *
 * With ESC [ ? 1049 h, a terminal's alternate screen, an open file gets a screen of its
 * own. Each screen has its own composer, and goes on being edited and composed while
 * it is hidden. The driver gets the frame of the newest screen, so going to the front
 * and back is an update like any other, which sends only the cells that differ.
 *
 * A file can watch rows of the shared screen. Each row has a count of drawings, which the
 * file compares with its own copy. Until somebody else draws in such a row, its text counts
 * as the watcher's. ESC [ ? 2 J spares that text, and drawing over it erases all of it.
 *
 * This file and client.c allocate memory, but take no locks and do no I/O.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "rows.h"
#include "stack.h"

/* Give a zeroed @stack a blank shared screen, whose backlight is off. */
void lcdtext_stack_init(struct lcdtext_stack *stack, const struct lcdtext_geometry *geometry,
			enum lcdtext_rom rom)
{
	lcdtext_composer_init(&stack->shared, geometry, rom);
}

/* Free what @stack has allocated. All files must have been closed. */
void lcdtext_stack_destroy(struct lcdtext_stack *stack)
{
	kfree(stack->shared.screen.tails);
	kfree(stack->shared.preview);
}

/* Change the overflow mode. The rows have tails only while the mode is LCDTEXT_SCROLL. */
int lcdtext_stack_set_overflow(struct lcdtext_stack *stack, enum lcdtext_overflow overflow)
{
	struct lcdtext_screen *screen = &stack->shared.screen;
	struct lcdtext_tail *tails = NULL;

	if (overflow == LCDTEXT_SCROLL) {
		tails = kcalloc(lcdtext_total_rows(screen), sizeof(*tails), GFP_KERNEL);
		if (!tails)
			return -ENOMEM;
	}
	kfree(lcdtext_screen_set_overflow(screen, overflow, tails));

	return 0;
}

/* The mode that is in force: an escape sequence may have turned wrapping on or off. */
enum lcdtext_overflow lcdtext_stack_overflow(const struct lcdtext_stack *stack)
{
	const struct lcdtext_screen *screen = &stack->shared.screen;

	if (screen->wrap)
		return LCDTEXT_WRAP;

	return screen->overflow == LCDTEXT_WRAP ? LCDTEXT_CLIP : screen->overflow;
}

/* Edit the shared screen as if a program had opened the device, written @message and closed it. */
void lcdtext_stack_print(struct lcdtext_stack *stack, enum lcdtext_encoding encoding,
			 const char *message)
{
	struct lcdtext_parser parser = { .decoder.encoding = encoding };
	struct lcdtext_screen *screen = &stack->shared.screen;

	stack->shared.last_parser = NULL;
	lcdtext_parse(&parser, screen, message, strlen(message));
	lcdtext_parser_close(&parser, screen);
	lcdtext_screen_end_write(screen);
	lcdtext_stack_collect_drawn(stack);
}

/* Count a drawing in each of @rows, for the files that watch them. */
void lcdtext_stack_mark_drawn(struct lcdtext_stack *stack, u32 rows)
{
	unsigned int y;

	for (y = 0; y < stack->shared.screen.geometry.rows; y++)
		if (rows & BIT(y))
			stack->draws[y]++;
	stack->watchers_text &= ~rows;
}

/* Call this after editing the shared screen. Return the rows that the edits have drawn in. */
u32 lcdtext_stack_collect_drawn(struct lcdtext_stack *stack)
{
	struct lcdtext_screen *screen = &stack->shared.screen;
	u32 rows = screen->drawn_rows & lcdtext_visible_rows(screen);

	screen->drawn_rows = 0;
	screen->watched_rows = 0;
	lcdtext_stack_mark_drawn(stack, rows);

	return rows;
}

/* Put a blank, lit screen in front of all others. Return 0, -EUSERS or -ENOMEM. */
int lcdtext_stack_add_front(struct lcdtext_stack *stack, struct lcdtext_composer **front)
{
	struct lcdtext_composer *composer;

	if (stack->front_count == LCDTEXT_MAX_FRONTS)
		return -EUSERS;

	composer = kzalloc(sizeof(*composer), GFP_KERNEL);
	if (!composer)
		return -ENOMEM;

	lcdtext_composer_init(composer, &stack->shared.screen.geometry, stack->shared.rom);
	lcdtext_screen_set_light(&composer->screen, true, 0);
	/* The first write may open a batch, and the light must not be off until that ends. */
	composer->frame.light = true;

	stack->fronts[stack->front_count++] = composer;
	stack->switched = true;
	*front = composer;

	return 0;
}

/* Take @front off the stack, if it is still there, and free it. */
void lcdtext_stack_remove_front(struct lcdtext_stack *stack, struct lcdtext_composer *front)
{
	unsigned int i, kept = 0;

	if (stack->front_count && stack->fronts[stack->front_count - 1] == front)
		stack->switched = true;

	for (i = 0; i < stack->front_count; i++)
		if (stack->fronts[i] != front)
			stack->fronts[kept++] = stack->fronts[i];
	stack->front_count = kept;
	kfree(front->preview);
	kfree(front);
}

/**
 * lcdtext_stack_update() - run the timers that are due, and compose each screen's frame
 * @stack: the stack
 * @now: the current time
 *
 * Call this after each change, and at the time that lcdtext_stack_next_timer() then returns.
 *
 * Return: true if the driver has something new to show.
 */
bool lcdtext_stack_update(struct lcdtext_stack *stack, ktime_t now)
{
	struct lcdtext_composer *shared = &stack->shared;
	bool changed = stack->switched;
	unsigned int i;

	stack->switched = false;
	shared->hidden = stack->blanked || stack->front_count;

	/* A graphic display draws the shared screen into its frame buffer, even while hidden. */
	if (lcdtext_composer_update(shared, now) &&
	    (!stack->front_count || shared->screen.geometry.graphic))
		changed = true;
	if (!stack->front_count)
		stack->restarts = shared->frame.restarts;

	for (i = 0; i < stack->front_count; i++) {
		stack->fronts[i]->rom = shared->rom;
		if (lcdtext_composer_update(stack->fronts[i], now) && i == stack->front_count - 1)
			changed = true;
	}

	return changed;
}

/* When lcdtext_stack_update() must be called next, or 0 if no timer runs */
ktime_t lcdtext_stack_next_timer(const struct lcdtext_stack *stack)
{
	ktime_t next = lcdtext_composer_next_timer(&stack->shared);
	unsigned int i;

	for (i = 0; i < stack->front_count; i++)
		next = min_not_zero(next, lcdtext_composer_next_timer(stack->fronts[i]));

	return next;
}

/* Copy the frame of the visible screen. */
void lcdtext_stack_frame(const struct lcdtext_stack *stack, struct lcdtext_frame *frame)
{
	if (!stack->front_count) {
		*frame = stack->shared.frame;
		return;
	}

	/* A screen in front neither initialises the controller nor erases pictures. */
	*frame = stack->fronts[stack->front_count - 1]->frame;
	frame->front = true;
	frame->restarts = stack->restarts;
	frame->wipes = 0;
	frame->held = 0;
}

/* Compose the last frame of all, from the shared screen. Files still free their own screens. */
void lcdtext_stack_finish(struct lcdtext_stack *stack)
{
	stack->front_count = 0;
	lcdtext_composer_finish(&stack->shared);
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_STACK_H
#define _LCDTEXT_STACK_H

#include "composer.h"

#define LCDTEXT_MAX_FRONTS	8

/**
 * struct lcdtext_stack - all screens of one display
 * @shared: the screen that every file writes to at first
 * @fronts: the screens in front of it. The last one is visible. Each belongs to an open file.
 * @front_count: how many of @fronts are in use
 * @switched: another screen has become the visible one since the latest update
 * @blanked: the driver has turned the display off
 * @restarts: frame.restarts of @shared, when that was last visible
 * @writes: counts the writes to @shared, including those that changed nothing
 * @draws: for each row of @shared, counts how often a program has drawn in it
 * @watchers: for each row, how many files watch it
 * @watchers_text: bit N is set if row N was last drawn in by a file that watched it
 */
struct lcdtext_stack {
	struct lcdtext_composer shared;
	struct lcdtext_composer *fronts[LCDTEXT_MAX_FRONTS];
	unsigned int front_count;
	bool switched;
	bool blanked;
	u32 restarts;

	unsigned long writes;
	u32 draws[LCDTEXT_MAX_ROWS];
	u32 watchers[LCDTEXT_MAX_ROWS];
	u32 watchers_text;
};

void lcdtext_stack_init(struct lcdtext_stack *stack, const struct lcdtext_geometry *geometry,
			enum lcdtext_rom rom);
void lcdtext_stack_destroy(struct lcdtext_stack *stack);

/* The shared screen */
int lcdtext_stack_set_overflow(struct lcdtext_stack *stack, enum lcdtext_overflow overflow);
enum lcdtext_overflow lcdtext_stack_overflow(const struct lcdtext_stack *stack);
void lcdtext_stack_print(struct lcdtext_stack *stack, enum lcdtext_encoding encoding,
			 const char *message);
void lcdtext_stack_mark_drawn(struct lcdtext_stack *stack, u32 rows);
u32 lcdtext_stack_collect_drawn(struct lcdtext_stack *stack);

/* Screens in front */
int lcdtext_stack_add_front(struct lcdtext_stack *stack, struct lcdtext_composer **front);
void lcdtext_stack_remove_front(struct lcdtext_stack *stack, struct lcdtext_composer *front);

/* Frames */
bool lcdtext_stack_update(struct lcdtext_stack *stack, ktime_t now);
ktime_t lcdtext_stack_next_timer(const struct lcdtext_stack *stack);
void lcdtext_stack_frame(const struct lcdtext_stack *stack, struct lcdtext_frame *frame);
void lcdtext_stack_finish(struct lcdtext_stack *stack);

/* Whether the shared screen's backlight is on */
static inline bool lcdtext_stack_light(const struct lcdtext_stack *stack)
{
	return lcdtext_composer_light(&stack->shared);
}

#endif

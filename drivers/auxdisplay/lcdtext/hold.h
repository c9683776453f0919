/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_HOLD_H
#define _LCDTEXT_HOLD_H

#include <linux/ktime.h>

#include "screen.h"

#define LCDTEXT_HOLD_PAUSE_MS	50
#define LCDTEXT_HOLD_LIMIT_MS	500

/**
 * struct lcdtext_hold_timer - when to stop waiting for more pieces of a screen
 * @pause_deadline: when the pause after the latest write is long enough
 * @held_in_last_frame: the rows that were held in the latest frame
 * @limit_deadline: LCDTEXT_HOLD_LIMIT_MS after the oldest of those rows was first held
 */
struct lcdtext_hold_timer {
	ktime_t pause_deadline;
	u32 held_in_last_frame;
	ktime_t limit_deadline;
};

void lcdtext_hold_begin(struct lcdtext_screen *screen, u32 rows);
void lcdtext_hold_end(struct lcdtext_screen *screen);
void lcdtext_hold_apply(const struct lcdtext_screen *screen, struct lcdtext_frame *frame,
			const struct lcdtext_frame *previous);

void lcdtext_hold_note_write(struct lcdtext_hold_timer *timer, u32 pause_ms, ktime_t now);
void lcdtext_hold_note_frame(struct lcdtext_hold_timer *timer,
			     const struct lcdtext_screen *screen, ktime_t now);
ktime_t lcdtext_hold_deadline(const struct lcdtext_hold_timer *timer,
			      const struct lcdtext_screen *screen);

static inline bool lcdtext_row_is_held(const struct lcdtext_screen *screen, unsigned int y)
{
	return screen->held_rows & BIT(y);
}

static inline void lcdtext_hold_release_row(struct lcdtext_screen *screen, unsigned int y)
{
	screen->held_rows &= ~BIT(y);
}

static inline void lcdtext_hold_release_all(struct lcdtext_screen *screen)
{
	screen->held_rows = 0;
}

#endif

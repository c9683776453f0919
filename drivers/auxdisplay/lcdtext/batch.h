/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_BATCH_H
#define _LCDTEXT_BATCH_H

#include <linux/ktime.h>

#include "screen.h"

#define LCDTEXT_BATCH_PAUSE_MS		10
#define LCDTEXT_BATCH_HOLD_PAUSE_MS	30
#define LCDTEXT_BATCH_LIMIT_MS		30
#define LCDTEXT_BATCH_REDRAW_LIMIT_MS	250

/**
 * struct lcdtext_batch - writes that have changed the screen, but not yet the frame
 * @first_write: the time of the first of them, or 0 if there is no batch
 * @latest_write: the time of the latest
 * @clears: screen->clears after the latest
 * @had_new_text: after the latest, text had been printed since the screen was cleared
 * @previous_is_due: the screen from before the latest must be shown now
 */
struct lcdtext_batch {
	ktime_t first_write;
	ktime_t latest_write;
	u32 clears;
	bool had_new_text;
	bool previous_is_due;
};

void lcdtext_batch_add_write(struct lcdtext_batch *batch, const struct lcdtext_screen *screen,
			     ktime_t now);
ktime_t lcdtext_batch_deadline(const struct lcdtext_batch *batch,
			       const struct lcdtext_screen *screen);
void lcdtext_batch_time_out(struct lcdtext_batch *batch, struct lcdtext_screen *screen);

static inline bool lcdtext_batch_is_open(const struct lcdtext_batch *batch)
{
	return batch->first_write;
}

static inline void lcdtext_batch_end(struct lcdtext_batch *batch)
{
	*batch = (struct lcdtext_batch) { };
}

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Batches of writes that say that more follows, with ESC [ ? 2026 h.
 *
 * A program that was written for another library draws a screen with many small
 * writes, and never says when it is complete. While such a batch is open, the writes
 * edit the screen, but the frame stays as it is. The batch ends:
 *
 * - at a write without that mode, at fsync(), and when its file is closed. A file
 *   that watches rows ends no batch (see client.c);
 * - when nothing is written for LCDTEXT_BATCH_PAUSE_MS. Cleared rows are still held
 *   then (see hold.c), until the pause has lasted LCDTEXT_BATCH_HOLD_PAUSE_MS;
 * - LCDTEXT_BATCH_LIMIT_MS after it began, so that a program that never pauses is seen.
 *
 * In the middle of a redraw, that limit would show half a screen. But a program that
 * never pauses has finished one screen when it clears it for the next. So the limit
 * waits for that clear, and the screen from just before it is shown. If none comes,
 * the batch ends after LCDTEXT_BATCH_REDRAW_LIMIT_MS.
 */

#include <linux/kernel.h>

#include "batch.h"

/* A write that says that more follows has just been parsed. */
void lcdtext_batch_add_write(struct lcdtext_batch *batch, const struct lcdtext_screen *screen,
			     ktime_t now)
{
	bool starts_next_redraw = batch->had_new_text && screen->clears != batch->clears;

	batch->previous_is_due = starts_next_redraw &&
				 now >= ktime_add_ms(batch->first_write, LCDTEXT_BATCH_LIMIT_MS);
	if (batch->previous_is_due || !lcdtext_batch_is_open(batch))
		batch->first_write = now;
	batch->latest_write = now;
	batch->clears = screen->clears;
	batch->had_new_text = screen->written_rows;
}

static ktime_t lcdtext_batch_pause_deadline(const struct lcdtext_batch *batch)
{
	return ktime_add_ms(batch->latest_write, LCDTEXT_BATCH_PAUSE_MS);
}

/* When lcdtext_batch_time_out() must be called, or 0 if no batch is open */
ktime_t lcdtext_batch_deadline(const struct lcdtext_batch *batch,
			       const struct lcdtext_screen *screen)
{
	u32 limit_ms = screen->redraw_in_progress ? LCDTEXT_BATCH_REDRAW_LIMIT_MS :
						    LCDTEXT_BATCH_LIMIT_MS;

	if (!lcdtext_batch_is_open(batch))
		return 0;

	return min(lcdtext_batch_pause_deadline(batch), ktime_add_ms(batch->first_write, limit_ms));
}

/* End the batch at its deadline. A limit also ends the redraw, but a short pause does not. */
void lcdtext_batch_time_out(struct lcdtext_batch *batch, struct lcdtext_screen *screen)
{
	if (lcdtext_batch_deadline(batch, screen) < lcdtext_batch_pause_deadline(batch))
		lcdtext_screen_end_write(screen);
	lcdtext_batch_end(batch);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Held rows, which keep a redraw from flickering.
 *
 * Programs redraw by clearing the screen and printing it again. That often
 * arrives in several write() calls, which we call pieces. For example, bash
 * turns printf '\fone\ntwo' into "\fone\n" and "two". If each piece were shown at
 * once, the second row would be blank for a moment.
 *
 * There are two copies of the text. The screen is what programs have written, and
 * what read() returns. The frame is what the driver sends to the display. Clearing
 * "holds" each row: it becomes blank in the screen, but keeps its old text in the frame.
 *
 * One row is released when text is printed or erased in it. All rows are released
 * when the screen scrolls up, and when the screen is complete:
 *
 * - the last thing in a write is neither a newline nor a clear, and the write
 *   does not say that more follows (parser.c);
 * - a program calls fsync(), or closes a file that has printed text (client.c);
 * - nothing is written for LCDTEXT_HOLD_PAUSE_MS, or for less in a batch (batch.c);
 * - a row has been held for LCDTEXT_HOLD_LIMIT_MS. Without this limit, a program
 *   that keeps rewriting one line would keep the other rows' old text for ever.
 *
 * composer.c runs the timer for the last two. In raw mode, which imitates the kernel's
 * hd44780 driver, each write counts as a complete screen.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "hold.h"

/* These @rows of the screen are about to be cleared. */
void lcdtext_hold_begin(struct lcdtext_screen *screen, u32 rows)
{
	/* A second clear with nothing printed since the first is part of the same redraw. */
	if (screen->redraw_in_progress && !screen->written_rows)
		return;

	/*
	 * Rows that are still held were left blank by the previous redraw, which is now
	 * over. Release those, or they would keep text from two redraws ago. Hold the others.
	 */
	screen->held_rows = rows & ~screen->held_rows;
	screen->redraw_in_progress = true;
}

/* The screen is complete. */
void lcdtext_hold_end(struct lcdtext_screen *screen)
{
	screen->redraw_in_progress = false;
	lcdtext_hold_release_all(screen);
}

/* Copy the held rows from the @previous frame. A visible cursor also stays where it was. */
void lcdtext_hold_apply(const struct lcdtext_screen *screen, struct lcdtext_frame *frame,
			const struct lcdtext_frame *previous)
{
	unsigned int y, columns = screen->geometry.columns;

	for (y = 0; y < screen->geometry.rows; y++)
		if (lcdtext_row_is_held(screen, y))
			memcpy(frame->cells + y * columns, previous->cells + y * columns,
			       columns * sizeof(u32));

	frame->held = screen->geometry.graphic ? screen->held_rows : 0;
	if (screen->held_rows && (previous->underline || previous->blink)) {
		frame->x = previous->x;
		frame->y = previous->y;
	}
}

/* A write has just ended, so wait a little longer for the next piece. */
void lcdtext_hold_note_write(struct lcdtext_hold_timer *timer, u32 pause_ms, ktime_t now)
{
	timer->pause_deadline = ktime_add_ms(now, pause_ms);
}

/* A frame is about to be composed, so start the time limit for its held rows. */
void lcdtext_hold_note_frame(struct lcdtext_hold_timer *timer,
			     const struct lcdtext_screen *screen, ktime_t now)
{
	/* If a row was held in the previous frame too, its limit keeps running. */
	if (!(screen->held_rows & timer->held_in_last_frame))
		timer->limit_deadline = ktime_add_ms(now, LCDTEXT_HOLD_LIMIT_MS);
	timer->held_in_last_frame = screen->held_rows;
}

/* When the screen must be treated as complete, or 0 if it already is */
ktime_t lcdtext_hold_deadline(const struct lcdtext_hold_timer *timer,
			      const struct lcdtext_screen *screen)
{
	if (!screen->redraw_in_progress)
		return 0;
	if (!(screen->held_rows & timer->held_in_last_frame))
		return timer->pause_deadline;

	return min(timer->pause_deadline, timer->limit_deadline);
}

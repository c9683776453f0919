// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen as a whole: its initial state, its modes, and its copy in a frame.
 *
 * The other operations on a struct lcdtext_screen are in:
 *
 *	rows.c		storing the cells
 *	cursor.c	moving the cursor
 *	edit.c		printing and erasing
 *	align.c		left, centred and right-aligned text
 *	hold.c		keeping cleared rows visible while a new screen arrives
 *
 * None of them locks, allocates or does I/O.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "align.h"
#include "cursor.h"
#include "edit.h"
#include "hold.h"
#include "screen.h"

#define SHIFT_PERIOD	80	/* the cells in a controller's display RAM */
#define GLYPH_ROW_MASK	0x1f	/* five dots */

/* The part that the two kinds of reset have in common */
static void lcdtext_screen_set_defaults(struct lcdtext_screen *screen)
{
	lcdtext_clear_screen(screen, 0);
	lcdtext_screen_end_write(screen);
	screen->on = true;
	screen->two_lines = !screen->geometry.one_line;
	screen->tall_font = false;
	screen->wrap = screen->overflow == LCDTEXT_WRAP;
	screen->rendition = 0;
}

/* ESC c, a terminal's full reset. It leaves the backlight as it is. */
void lcdtext_screen_reset(struct lcdtext_screen *screen)
{
	lcdtext_screen_set_defaults(screen);
	screen->underline = false;
	screen->blink = false;
	lcdtext_cursor_save(screen);
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->defined = 0;
}

/* ESC [ L I, charlcd's reinitialisation. It keeps the user's glyphs. */
void lcdtext_screen_restart(struct lcdtext_screen *screen)
{
	lcdtext_screen_set_defaults(screen);
	screen->underline = true;
	screen->blink = true;
	lcdtext_screen_set_light(screen, false, 0);
	screen->restarts++;
}

/**
 * lcdtext_screen_init() - make an empty screen that clips long rows
 * @screen: the screen
 * @geometry: its size
 */
void lcdtext_screen_init(struct lcdtext_screen *screen,
			 const struct lcdtext_geometry *geometry)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	lcdtext_screen_reset(screen);
	screen->drawn_rows = 0;
}

/* End the current write. A screen that arrives in pieces counts as one write. */
void lcdtext_screen_end_write(struct lcdtext_screen *screen)
{
	lcdtext_hold_end(screen);
	screen->written_rows = 0;
}

/* Switch the backlight. It goes off after @timeout_ms, unless that is 0. */
void lcdtext_screen_set_light(struct lcdtext_screen *screen, bool on, u32 timeout_ms)
{
	screen->light = on;
	screen->light_is_timed = timeout_ms;
	screen->light_request_ms = timeout_ms;
}

/* Shift the whole display by one cell. */
void lcdtext_screen_shift(struct lcdtext_screen *screen, bool right)
{
	if (right)
		screen->shift = (screen->shift + SHIFT_PERIOD - 1) % SHIFT_PERIOD;
	else
		screen->shift = (screen->shift + 1) % SHIFT_PERIOD;
}

/* Set the first @count rows of a user-defined glyph. Its other rows do not change. */
void lcdtext_screen_define_glyph(struct lcdtext_screen *screen, unsigned int number,
				 const u8 *rows, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		screen->glyphs[number][i] = rows[i] & GLYPH_ROW_MASK;
	screen->defined |= BIT(number);
	screen->row_filled = false;
}

/*
 * Change the overflow mode. For LCDTEXT_SCROLL, @tails must be a zeroed array with
 * one entry for each row; for the other modes it must be NULL.
 *
 * Return the array that the screen does not use now, for the caller to free.
 */
struct lcdtext_tail *lcdtext_screen_set_overflow(struct lcdtext_screen *screen,
						 enum lcdtext_overflow overflow,
						 struct lcdtext_tail *tails)
{
	if (overflow != screen->overflow)
		swap(screen->tails, tails);
	screen->overflow = overflow;
	screen->wrap = overflow == LCDTEXT_WRAP;
	screen->last_action = LCDTEXT_MOVED;
	lcdtext_align_start_field(screen);

	return tails;
}

/**
 * lcdtext_screen_frame() - copy a screen into a frame
 * @screen: the screen
 * @frame: receives all but its @rom, which writes cannot change
 *
 * Long rows are cut at the last column, and held rows are blank. composer.c adds
 * the scrolling and the old text.
 */
void lcdtext_screen_frame(const struct lcdtext_screen *screen, struct lcdtext_frame *frame)
{
	memcpy(frame->cells, screen->cells, sizeof(frame->cells));
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));
	frame->defined = screen->defined;
	frame->shift = screen->shift;
	frame->on = screen->on;
	frame->light = screen->light;
	frame->two_lines = screen->two_lines;
	frame->tall_font = screen->tall_font;
	frame->underline = screen->underline;
	frame->blink = screen->blink;
	frame->restarts = screen->restarts;

	/* What cannot be seen is left at 0, so that a change to it causes no update. */
	if (screen->underline || screen->blink) {
		frame->x = screen->row_filled ? screen->x - 1 : screen->x;
		frame->y = screen->y;
	} else {
		frame->x = 0;
		frame->y = 0;
	}
	frame->wipes = screen->geometry.graphic ? screen->clears : 0;
	frame->held = 0;
}

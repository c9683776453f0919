// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the frame that a driver shows, from the screen and the current time.
 *
 * A frame is a copy of the screen, with four things added: the bytes of an
 * unfinished character, the scrolling of long rows (marquee.c), the old text of
 * held rows (hold.c), and the backlight's flash.
 *
 * These timers change the frame without a write:
 *
 *	next_step	moves the scrolling rows, every step_ms while one can be seen
 *	hold_timer	releases the held rows if the rest of a screen does not come
 *	batch		shows writes that said that more follows, if nothing does
 *	flash_deadline	ends the flash of the backlight that ESC [ L * starts
 *	light_deadline	turns the backlight off after the time that ESC [ ? z gave
 *
 * Here they are only deadlines, and the caller passes the time in. display.c runs
 * them from one hrtimer, and the fuzzer runs them from a simulated clock.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "composer.h"

#define DEFAULT_STEP_MS	400
#define FLASH_MS	4000
#define SCROLL_PAUSE_MS	1000	/* at each end of a scrolling row */

/* Give a zeroed @composer a blank screen, and a frame that shows it. */
void lcdtext_composer_init(struct lcdtext_composer *composer,
			   const struct lcdtext_geometry *geometry, enum lcdtext_rom rom)
{
	composer->rom = rom;
	composer->step_ms = DEFAULT_STEP_MS;
	lcdtext_screen_init(&composer->screen, geometry);
	lcdtext_composer_update(composer, 0);
}

/* A write to the screen has ended. */
void lcdtext_composer_note_write(struct lcdtext_composer *composer, bool more_follows, ktime_t now)
{
	if (more_follows) {
		lcdtext_batch_add_write(&composer->batch, &composer->screen, now);
		lcdtext_hold_note_write(&composer->hold_timer, LCDTEXT_BATCH_HOLD_PAUSE_MS, now);
	} else {
		lcdtext_batch_end(&composer->batch);
		lcdtext_hold_note_write(&composer->hold_timer, LCDTEXT_HOLD_PAUSE_MS, now);
	}
}

/* Whether the backlight is on while this screen is visible */
bool lcdtext_composer_light(const struct lcdtext_composer *composer)
{
	return composer->screen.light || composer->flash_deadline;
}

/*
 * Bytes that may be the start of a character are shown as ROM codes until the rest
 * arrives, since it may never do so. They go into a copy, so they can be taken back.
 * The copy has no tails, so they do not appear in a row that scrolls.
 */
static const struct lcdtext_screen *lcdtext_preview_screen(struct lcdtext_composer *composer)
{
	struct lcdtext_parser parser;

	if (!composer->preview || !composer->last_parser ||
	    !lcdtext_parser_has_pending(composer->last_parser))
		return &composer->screen;

	parser = *composer->last_parser;
	*composer->preview = composer->screen;
	composer->preview->tails = NULL;
	lcdtext_parser_flush(&parser, composer->preview);

	return composer->preview;
}

/* Compose the next frame in composer->draft, without the old text of held rows. */
static enum lcdtext_scroll_state lcdtext_compose_draft(struct lcdtext_composer *composer)
{
	const struct lcdtext_screen *screen = &composer->screen;
	struct lcdtext_frame *draft = &composer->draft;
	enum lcdtext_scroll_state state;

	state = lcdtext_marquee_update(&composer->marquee, screen);

	lcdtext_screen_frame(lcdtext_preview_screen(composer), draft);
	lcdtext_marquee_apply(&composer->marquee, screen, draft);
	draft->rom = composer->rom;
	draft->light = lcdtext_composer_light(composer);

	return state;
}

/* Make the draft the current frame. Return whether they differed. */
static bool lcdtext_publish_draft(struct lcdtext_composer *composer)
{
	if (!memcmp(&composer->frame, &composer->draft, sizeof(composer->frame)))
		return false;

	memcpy(&composer->frame, &composer->draft, sizeof(composer->frame));

	return true;
}

static bool lcdtext_is_due(ktime_t deadline, ktime_t now)
{
	return deadline && deadline <= now;
}

static void lcdtext_run_light_timers(struct lcdtext_composer *composer, ktime_t now)
{
	struct lcdtext_screen *screen = &composer->screen;

	if (screen->flash_requested)
		composer->flash_deadline = ktime_add_ms(now, FLASH_MS);
	else if (lcdtext_is_due(composer->flash_deadline, now))
		composer->flash_deadline = 0;
	screen->flash_requested = false;

	if (screen->light_request_ms)
		composer->light_deadline = ktime_add_ms(now, screen->light_request_ms);
	else if (!screen->light_is_timed)
		composer->light_deadline = 0;
	screen->light_request_ms = 0;

	if (lcdtext_is_due(composer->light_deadline, now)) {
		lcdtext_screen_set_light(screen, false, 0);
		composer->light_deadline = 0;
	}
}

static void lcdtext_run_due_timers(struct lcdtext_composer *composer, ktime_t now)
{
	struct lcdtext_screen *screen = &composer->screen;

	lcdtext_run_light_timers(composer, now);

	if (lcdtext_is_due(lcdtext_hold_deadline(&composer->hold_timer, screen), now))
		lcdtext_screen_end_write(screen);

	if (lcdtext_is_due(lcdtext_batch_deadline(&composer->batch, screen), now))
		lcdtext_batch_time_out(&composer->batch, screen);

	if (lcdtext_is_due(composer->next_step, now)) {
		lcdtext_marquee_step(&composer->marquee,
				     DIV_ROUND_CLOSEST(SCROLL_PAUSE_MS, composer->step_ms));
		composer->next_step = 0;
	}
}

/* The marquee runs only while somebody can see a row scroll. */
static void lcdtext_schedule_step(struct lcdtext_composer *composer,
				  enum lcdtext_scroll_state state, ktime_t now)
{
	if (state == LCDTEXT_SCROLL_IDLE || !composer->screen.on || composer->hidden)
		composer->next_step = 0;
	else if (state == LCDTEXT_SCROLL_STARTED || !composer->next_step)
		composer->next_step = ktime_add_ms(now, composer->step_ms);
}

/**
 * lcdtext_composer_update() - run the timers that are due, and compose a new frame
 * @composer: the composer
 * @now: the current time
 *
 * Call this after each change to @composer or its screen, and at the time that
 * lcdtext_composer_next_timer() then returns.
 *
 * Return: true if the frame has changed.
 */
bool lcdtext_composer_update(struct lcdtext_composer *composer, ktime_t now)
{
	enum lcdtext_scroll_state state;
	bool changed = false;

	/* The draft still has the screen from before the latest write. */
	if (composer->batch.previous_is_due) {
		composer->batch.previous_is_due = false;
		changed = lcdtext_publish_draft(composer);
	}

	lcdtext_run_due_timers(composer, now);
	lcdtext_hold_note_frame(&composer->hold_timer, &composer->screen, now);
	state = lcdtext_compose_draft(composer);
	lcdtext_schedule_step(composer, state, now);
	if (lcdtext_batch_is_open(&composer->batch))
		return changed;

	lcdtext_hold_apply(&composer->screen, &composer->draft, &composer->frame);

	return lcdtext_publish_draft(composer) || changed;
}

/**
 * lcdtext_composer_next_timer() - find the earliest deadline
 * @composer: the composer
 *
 * Return: when lcdtext_composer_update() must be called next, or 0 if no timer runs.
 */
ktime_t lcdtext_composer_next_timer(const struct lcdtext_composer *composer)
{
	const struct lcdtext_screen *screen = &composer->screen;
	ktime_t next = composer->next_step;

	next = min_not_zero(next, lcdtext_hold_deadline(&composer->hold_timer, screen));
	next = min_not_zero(next, lcdtext_batch_deadline(&composer->batch, screen));
	next = min_not_zero(next, composer->flash_deadline);

	return min_not_zero(next, composer->light_deadline);
}

/* Change the marquee's speed. A step that is pending may come sooner, but never later. */
void lcdtext_composer_set_step(struct lcdtext_composer *composer, u32 step_ms, ktime_t now)
{
	composer->step_ms = step_ms;
	composer->next_step = min(composer->next_step, ktime_add_ms(now, step_ms));
}

/* Compose the last frame of all. No timer will run again, so a timed light ends now. */
void lcdtext_composer_finish(struct lcdtext_composer *composer)
{
	composer->flash_deadline = 0;
	if (composer->screen.light_is_timed)
		lcdtext_screen_set_light(&composer->screen, false, 0);
	lcdtext_compose_draft(composer);
	lcdtext_publish_draft(composer);
}

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_COMPOSER_H
#define _LCDTEXT_COMPOSER_H

#include <linux/ktime.h>

#include "batch.h"
#include "hold.h"
#include "marquee.h"
#include "parser.h"
#include "screen.h"

/**
 * struct lcdtext_composer - a screen, and all that is needed to make frames of it
 * @screen: what programs have written
 * @last_parser: the parser of the file that wrote last, while that file is open
 * @rom: an enum lcdtext_rom
 * @step_ms: the time between two steps of the marquee
 * @hidden: the display is off, or another screen is in front, so the marquee need not run
 * @marquee: how far each long row has scrolled
 * @next_step: when the marquee's next step is due, or 0
 * @flash_deadline: when the backlight's flash ends, or 0
 * @light_deadline: when the backlight goes off, if screen.light_is_timed is set
 * @hold_timer: when the held rows are released
 * @batch: the writes that @frame does not have yet, because more follows
 * @frame: the result: what the display should show now
 * @draft: the next frame. Unlike @frame, it follows the screen during a batch too.
 * @preview: scratch copy of @screen, with the pending bytes of @last_parser applied.
 *	Few programs need it, so it is NULL until client.c allocates it.
 */
struct lcdtext_composer {
	struct lcdtext_screen screen;
	const struct lcdtext_parser *last_parser;
	u32 rom;
	u32 step_ms;
	bool hidden;

	struct lcdtext_marquee marquee;
	ktime_t next_step;
	ktime_t flash_deadline;
	ktime_t light_deadline;
	struct lcdtext_hold_timer hold_timer;
	struct lcdtext_batch batch;

	struct lcdtext_frame frame;
	struct lcdtext_frame draft;
	struct lcdtext_screen *preview;
};

void lcdtext_composer_init(struct lcdtext_composer *composer,
			   const struct lcdtext_geometry *geometry, enum lcdtext_rom rom);
void lcdtext_composer_note_write(struct lcdtext_composer *composer, bool more_follows, ktime_t now);
bool lcdtext_composer_light(const struct lcdtext_composer *composer);
bool lcdtext_composer_update(struct lcdtext_composer *composer, ktime_t now);
ktime_t lcdtext_composer_next_timer(const struct lcdtext_composer *composer);
void lcdtext_composer_set_step(struct lcdtext_composer *composer, u32 step_ms, ktime_t now);
void lcdtext_composer_finish(struct lcdtext_composer *composer);

#endif

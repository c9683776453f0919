/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _FUZZ_FRAMES_H
#define _FUZZ_FRAMES_H

#include "auxdisplay/lcdtext/composer.h"

/* What the checks remember from one frame to the next. It starts as all zeros. */
struct frame_history {
	struct lcdtext_frame previous;
	/* The composer was about to show the screen from before the latest write. */
	bool previous_was_due;
	/* For each row, the time of the first frame in which it was held; 0 if it is not */
	ktime_t held_since[LCDTEXT_MAX_ROWS];
};

void check_screen(const struct lcdtext_screen *screen);
void note_frame(struct frame_history *history, const struct lcdtext_composer *composer);
void check_frame(struct frame_history *history, const struct lcdtext_composer *composer,
		 ktime_t now);

#endif

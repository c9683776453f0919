/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_MARQUEE_H
#define _LCDTEXT_MARQUEE_H

#include <linux/types.h>

#include "screen.h"

/* How far each row has travelled. It starts as all zeros. */
struct lcdtext_marquee {
	struct lcdtext_journey {
		u16 first, end;	/* the cells between the fields */
		u32 hash;	/* of those */
		u8 excess;	/* how much longer than the glass the row is */
		u8 offset;
		u8 waited;	/* steps, at this offset */
	} rows[LCDTEXT_MAX_ROWS];
};

enum lcdtext_motion {
	LCDTEXT_STILL,		/* no row is too long */
	LCDTEXT_SETS_OUT,	/* all that are have new text */
	LCDTEXT_GOES_ON,
};

enum lcdtext_motion lcdtext_marquee_follow(struct lcdtext_marquee *marquee,
					   const struct lcdtext_screen *screen);
void lcdtext_marquee_step(struct lcdtext_marquee *marquee, unsigned int rest);
void lcdtext_marquee_frame(const struct lcdtext_marquee *marquee,
			   const struct lcdtext_screen *screen, struct lcdtext_frame *frame);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_TIMETABLE_H
#define _ST7066_TIMETABLE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "link.h"

struct st7066_timetable {
	u32 period_ms;
	ktime_t began, ended;	/* the latest whole repair */
	ktime_t took;		/* its length, less the pauses */

	/* The repair under way */
	ktime_t start, paused, next_step;
};

void st7066_timetable_restart(struct st7066_timetable *table, ktime_t now);
ktime_t st7066_timetable_due(const struct st7066_timetable *table,
			     const struct st7066_link *link);
void st7066_timetable_begin(struct st7066_timetable *table, ktime_t now);
void st7066_timetable_advance(struct st7066_timetable *table, const struct st7066_link *link,
			      ktime_t now);

#endif

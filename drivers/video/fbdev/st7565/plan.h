/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PLAN_H
#define ST7565_PLAN_H

#include <linux/math.h>

#include "render.h"

#define ST7565_PAGES		(ST7565_LINES / 8)
#define ST7565_ICON_PAGE	ST7565_PAGES

/*
 * What starting a run of data costs, in bytes on the wire: its address, and
 * two more transfers with A0 changing in between. Shorter gaps are sent over.
 */
#define ST7565_RUN_COST		16

#define ST7565_PLAN_BYTES	(1 + ST7565_PAGES * (3 + ST7565_COLUMNS))
#define ST7565_PLAN_RUNS \
	(ST7565_PAGES * DIV_ROUND_UP(ST7565_COLUMNS, ST7565_RUN_COST + 1))

/* What the controller holds once every plan so far has been sent. */
struct st7565_shadow {
	/* Bit n of ram[column] is line n. */
	u64 ram[ST7565_COLUMNS];
	/* The line of RAM that is at the top of the glass. */
	u32 top;
};

/* Bytes for the controller, cut into transfers of commands or of data. */
struct st7565_plan {
	u8 bytes[ST7565_PLAN_BYTES];
	u32 length;
	struct st7565_transfer {
		u16 length;
		bool data;
	} transfers[2 * ST7565_PLAN_RUNS];
	u32 count;
};

/* Each of these replaces what the plan held. */
void st7565_plan_picture(struct st7565_plan *plan, struct st7565_shadow *shadow,
			 const struct st7565_config *config,
			 const struct st7565_picture *picture);
void st7565_plan_settings(struct st7565_plan *plan,
			  const struct st7565_shadow *shadow,
			  const struct st7565_config *config);
void st7565_plan_sleep(struct st7565_plan *plan);

/* The settings, each page, the icon page, and waking the display. */
#define ST7565_REFRESH_STEPS	(1 + ST7565_PAGES + 1 + 1)

void st7565_plan_refresh(struct st7565_plan *plan,
			 const struct st7565_shadow *shadow,
			 const struct st7565_config *config, u32 step);

#endif

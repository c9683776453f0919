/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PLAN_H
#define ST7565_PLAN_H

#include <linux/math.h>

#include "render.h"

#define ST7565_PAGES		(ST7565_LINES / 8)
#define ST7565_ICON_PAGE	ST7565_PAGES

/*
 * A "run" is data for neighbouring columns of one page. Starting a run needs an address and
 * two more transfers, which together take about as long as this many bytes. If two runs
 * would be closer than this, it is cheaper to send the unchanged bytes between them too.
 */
#define ST7565_RUN_COST		16

/* The longest plan: a start line, and for each page three address bytes and all columns */
#define ST7565_PLAN_BYTES	(1 + ST7565_PAGES * (3 + ST7565_COLUMNS))
/* The most runs: single columns, with the shortest gap between them that is not sent */
#define ST7565_PLAN_RUNS \
	(ST7565_PAGES * DIV_ROUND_UP(ST7565_COLUMNS, ST7565_RUN_COST + 1))

/**
 * struct st7565_shadow - what the controller holds once all plans so far have been sent
 * @ram: bit n of ram[column] is line n of RAM
 * @top: the line of RAM that is shown at the top of the panel
 */
struct st7565_shadow {
	u64 ram[ST7565_COLUMNS];
	u32 top;
};

/**
 * struct st7565_transfer - a part of a plan that is all commands or all display data
 * @length: the number of bytes
 * @data: true for display data, which is sent with A0 high
 */
struct st7565_transfer {
	u16 length;
	bool data;
};

/**
 * struct st7565_plan - bytes to send to the controller
 * @bytes: the bytes of all transfers, one after another
 * @length: how many of @bytes are used
 * @transfers: how @bytes is divided; each run has one for its address and one for its data
 * @count: how many of @transfers are used
 */
struct st7565_plan {
	u8 bytes[ST7565_PLAN_BYTES];
	u32 length;
	struct st7565_transfer transfers[2 * ST7565_PLAN_RUNS];
	u32 count;
};

/* For the controllers' descriptions: add a command, or one that has a second byte. */
void st7565_add_command(struct st7565_plan *plan, u8 command);
void st7565_add_setting(struct st7565_plan *plan, u8 command, u8 value);

/* Each of these functions replaces the contents of the plan. */
void st7565_plan_picture(struct st7565_plan *plan, struct st7565_shadow *shadow,
			 const struct st7565_config *config,
			 const struct st7565_picture *picture);
void st7565_plan_settings(struct st7565_plan *plan,
			  const struct st7565_shadow *shadow,
			  const struct st7565_config *config);
void st7565_plan_start_up(struct st7565_plan *plan, const struct st7565_config *config);
void st7565_plan_sleep(struct st7565_plan *plan, const struct st7565_config *config);

/* The steps of sending everything: the settings, each page, any icon page, and Display On */
#define ST7565_REFRESH_STEPS	(1 + ST7565_PAGES + 1 + 1)
#define ST7565_WAKE_STEP	(ST7565_REFRESH_STEPS - 1)

void st7565_plan_refresh(struct st7565_plan *plan,
			 const struct st7565_shadow *shadow,
			 const struct st7565_config *config, u32 step);

#endif

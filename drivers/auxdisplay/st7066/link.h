/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_LINK_H
#define _ST7066_LINK_H

#include <linux/types.h>

#include "bus.h"
#include "plan.h"

/* The controllers, and what we know of them. The caller serialises all use. */
struct st7066_link {
	struct st7066_bus *bus;
	const struct st7066_controller *controller;
	unsigned int chips;
	bool readable;
	struct st7066_settings settings;
	bool stale;			/* @settings have changed since they were sent */
	bool up;			/* the controllers are in step with us */
	unsigned int repair_step;	/* 0 between repairs */

	struct st7066_image images[ST7066_MAX_CHIPS];
	struct st7066_shadow shadows[ST7066_MAX_CHIPS];
	struct st7066_plan plan;
};

void st7066_link_init(struct st7066_link *link, struct st7066_bus *bus,
		      const struct st7066_config *config);
void st7066_link_adjust(struct st7066_link *link, u32 contrast, u32 font_table);
int st7066_link_set_light(struct st7066_link *link, bool lit);
int st7066_link_release(struct st7066_link *link);
void st7066_link_restart(struct st7066_link *link);
int st7066_link_show(struct st7066_link *link);
int st7066_link_repair(struct st7066_link *link);
u32 st7066_link_gap_ms(const struct st7066_link *link, u32 total_ms);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_FRONT_H
#define ST7565_FRONT_H

#include "auxdisplay/lcdtext/lcdtext.h"
#include "config.h"

/**
 * struct st7565_front - a screen in front, which hides the frame buffer
 * @frame: its text
 * @pixels: that text as a frame of depth 1
 */
struct st7565_front {
	struct lcdtext_frame frame;
	u8 pixels[];
};

struct st7565_front *st7565_front_alloc(const struct st7565_config *config);
void st7565_front_draw(struct st7565_front *front, const struct st7565_config *config,
		       bool block_phase);

#endif

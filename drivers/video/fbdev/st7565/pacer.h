/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PACER_H
#define ST7565_PACER_H

#include <linux/fb.h>

#include "panel.h"
#include "stores.h"

/**
 * struct st7565_pacer - decides when changes to the frame buffer are sent
 * @info: the frame buffer
 * @panel: its panel
 * @stores: the pages that programs have stored to through mmap()
 * @defio: stays empty; fsync() waits for @info->deferred_work only if there is one
 * @frame_work: waits until the next frame is due, and then runs @info->deferred_work
 * @console_drew: set by each drawing call of the console, and cleared by @frame_work
 * @program_drew: set by each write() and each store that is noticed, and cleared by console.c
 */
struct st7565_pacer {
	struct fb_info *info;
	struct st7565_panel *panel;
	struct st7565_stores stores;
	struct fb_deferred_io defio;
	struct work_struct frame_work;
	atomic_t console_drew;
	bool program_drew;
};

int st7565_pacer_init(struct st7565_pacer *pacer, struct fb_info *info,
		      struct st7565_panel *panel);
void st7565_pacer_cleanup(struct st7565_pacer *pacer);
void st7565_pacer_before_write(struct st7565_pacer *pacer, u32 offset, u32 bytes);
int st7565_pacer_after_write(struct st7565_pacer *pacer, u32 offset, u32 bytes);
int st7565_pacer_wait_vsync(struct st7565_pacer *pacer);

/* These may be called from any context. */
void st7565_pacer_after_drawing(struct st7565_pacer *pacer, u32 line, u32 lines);
void st7565_pacer_schedule_update(struct st7565_pacer *pacer);
void st7565_pacer_flush_at_next_frame(struct st7565_pacer *pacer);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_DISPLAY_H
#define _ST7066_DISPLAY_H

#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "config.h"
#include "link.h"
#include "power.h"

/*
 * The hardware belongs to the work items, which @worker runs one at a time, and
 * once they are over to whoever paused the display.
 */
struct st7066_display {
	struct device *dev;
	struct lcdtext *text;
	struct notifier_block reboot;
	struct st7066_config config;

	struct mutex lock;		/* held to queue work; nests inside lcdtext's */
	bool running;

	struct kthread_worker *worker;
	struct kthread_work update_work;
	struct kthread_delayed_work repair_work;
	ktime_t rested;			/* when the next update may begin */
	u32 period_ms;			/* refresh_ms, as the latest update found it */

	bool probed;
	bool blank;			/* updates turn the display and its light off */
	struct lcdtext_frame frame;
	unsigned long change;		/* lcdtext's number for @frame */
	int error;			/* of the latest use of the bus */
	u32 retry_ms;			/* from one try to the next, while that stands */
	struct st7066_link link;
	struct st7066_power power;
};

struct st7066_display *devm_st7066_display_create(struct device *dev, struct st7066_bus *bus,
						  const struct st7066_config *config);
int st7066_display_resume(struct st7066_display *display);
void st7066_display_suspend(struct st7066_display *display);
void st7066_display_stop(struct st7066_display *display, const char *message);
void st7066_display_power_off(struct st7066_display *display, bool legible);

#endif

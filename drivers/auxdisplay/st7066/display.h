/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_DISPLAY_H
#define _ST7066_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/kthread.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/wait.h>

#include "config.h"
#include "link.h"
#include "parser.h"
#include "power.h"
#include "timetable.h"

enum st7066_state {
	ST7066_PAUSED,		/* the screen changes, but the glass does not */
	ST7066_RUNNING,
	ST7066_GONE,		/* unbound or shut down, for good */
};

/*
 * The device holds a reference while it is bound, and so does each open file.
 * Files use only the part under @lock, and @worker only while ST7066_RUNNING.
 *
 * @lock is never held while the bus is in use. The hardware belongs to the work
 * items, which @worker runs one at a time, and while the display is not running
 * to whoever paused it.
 */
struct st7066_display {
	struct kref ref;
	struct miscdevice misc;
	struct notifier_block reboot;
	wait_queue_head_t wait;		/* for any change under @lock */

	struct mutex lock;		/* from here to @error */
	enum st7066_state state;
	struct st7066_config config;
	struct st7066_screen screen;
	struct st7066_parser unfinished;	/* as the latest write left it */
	bool greeting;			/* the boot message is still there */
	unsigned int writers;
	bool exclusive;
	unsigned long written, shown;	/* count changes; compare by difference */
	int error;			/* of the latest use of the bus */

	struct device *dev;
	struct kthread_worker *worker;
	struct kthread_delayed_work update_work, flash_work;
	struct kthread_work repair_work;
	struct hrtimer repair_timer;	/* a delayed work's may be an eighth late */
	struct st7066_timetable timetable;
	struct st7066_screen snapshot;
	struct st7066_link link;
	struct st7066_power power;
	bool flashing;
};

struct st7066_display *devm_st7066_display_create(struct device *dev,
						  const struct st7066_config *config);
void st7066_display_put(struct st7066_display *display);

/* These two need the lock. */
unsigned long st7066_display_commit(struct st7066_display *display);
void st7066_display_copy(struct st7066_display *display, struct st7066_screen *screen);

int st7066_display_wait(struct st7066_display *display, unsigned long change);
void st7066_display_print(struct st7066_display *display, const char *text);

int st7066_display_resume(struct st7066_display *display);
void st7066_display_suspend(struct st7066_display *display);
void st7066_display_stop(struct st7066_display *display, const char *message);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_DISPLAY_H
#define _LCDTEXT_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "lcdtext.h"
#include "marquee.h"
#include "parser.h"

#define LCDTEXT_PIECES_MS	50
#define LCDTEXT_MIN_STEP_MS	50
#define LCDTEXT_MAX_STEP_MS	10000

/*
 * The device holds a reference while it is bound, and so does each open file.
 * Once @gone is set, nothing here calls the driver or uses the device.
 *
 * @lock is never held while a driver uses its bus.
 */
struct lcdtext {
	struct kref ref;
	struct device *dev;
	struct module *owner;		/* the driver, which an open file keeps loaded */
	struct miscdevice misc;
	char name[16];			/* of @misc, which the log may still need */
	void (*changed)(void *context);
	void *context;
	struct hrtimer timer;		/* a delayed work's may be an eighth late */
	struct work_struct timer_work;
	wait_queue_head_t wait;		/* for any change under @lock */

	struct mutex lock;		/* for all the rest */
	bool gone;
	enum lcdtext_encoding mode;	/* of newly opened files */
	u32 rom;			/* an enum lcdtext_rom */
	struct lcdtext_screen screen;
	struct lcdtext_parser *latest;	/* of the file that wrote last, while it is open */
	struct lcdtext_screen flushed;	/* room for the two together */
	struct lcdtext_frame frame;	/* as of the latest change */
	struct lcdtext_frame draft;	/* room for the next */
	struct lcdtext_sequence open_sequence;	/* that a raw file closed within */
	struct lcdtext_marquee marquee;
	u32 step_ms;
	ktime_t step_at, flash_ends;	/* or 0 */
	ktime_t pieces_end;		/* if no further one comes */
	bool blanked;			/* by the driver's doing */
	u8 notices;			/* those that have been logged */
	bool greeting;			/* the boot message is still there */
	unsigned int writers;
	bool exclusive;
	unsigned long writes;		/* counts those that changed nothing too */
	unsigned long changes, shown;	/* compare these by their difference */
	int error;			/* of the driver's latest try */
};

struct lcdtext *lcdtext_of(struct device *dev);
void lcdtext_put(struct lcdtext *text);

/* The caller holds the lock. */
unsigned long lcdtext_commit(struct lcdtext *text);

static inline bool lcdtext_is_shown(struct lcdtext *text, unsigned long change)
{
	return (long)(READ_ONCE(text->shown) - change) >= 0;
}

int lcdtext_wait(struct lcdtext *text, unsigned long change);

#endif

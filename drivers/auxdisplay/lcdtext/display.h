/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_DISPLAY_H
#define _LCDTEXT_DISPLAY_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "lcdtext.h"
#include "stack.h"

/**
 * struct lcdtext - one text device. Drivers see it only as a pointer.
 * @ref: held by the device while it is bound, and by each open file
 * @dev: the driver's device
 * @owner: the driver's module, which each open file keeps loaded
 * @misc: the device node
 * @name: "lcdN", for @misc. It lives here because a log message may need it after
 *	@misc has been deregistered.
 * @changed: from &struct lcdtext_config
 * @context: the argument of @changed
 * @timer: fires at the screens' next deadline. A delayed work would not do: it
 *	may be an eighth late, and the scrolling would be uneven.
 * @timer_work: handles @timer, in a context that can take @lock
 * @wait: woken after a write, after an update, and when @stopped is set
 * @marked_rows: from lcdtext_mark_drawn(), until chardev.c passes them on to @stack
 * @lock: guards all the members below. It is never held while a driver uses its bus.
 * @stopped: the driver is going away. From now on the core uses neither @changed
 *	nor @dev, and open files get ENODEV.
 * @stack: the screens, their timers and their frames
 * @mode: the encoding that a file starts with when it is opened
 * @unfinished_sequence: the escape sequence that a raw file was in when it was closed
 * @logged_notices: a bit for each enum lcdtext_notice that has been logged
 * @shows_boot_message: no file has been opened for writing yet
 * @writers: the number of files that are open for writing or with O_EXCL
 * @exclusive: the only writer has used O_EXCL
 * @latest_change: counts calls of @changed, and so numbers the current frame
 * @shown_change: the number of the latest frame that the driver has reported on
 * @error: the result of the driver's latest attempt to show a frame
 */
struct lcdtext {
	struct kref ref;
	struct device *dev;
	struct module *owner;
	struct miscdevice misc;
	char name[16];
	void (*changed)(void *context);
	void *context;
	struct hrtimer timer;
	struct work_struct timer_work;
	wait_queue_head_t wait;
	atomic_t marked_rows;

	struct mutex lock; /* guards the rest */
	bool stopped;
	struct lcdtext_stack stack;
	enum lcdtext_encoding mode;
	struct lcdtext_sequence unfinished_sequence;
	u8 logged_notices;
	bool shows_boot_message;
	unsigned int writers;
	bool exclusive;
	unsigned long latest_change;
	unsigned long shown_change;
	int error;
};

struct lcdtext *lcdtext_of(struct device *dev);
void lcdtext_put(struct lcdtext *text);
unsigned long lcdtext_commit(struct lcdtext *text);
int lcdtext_wait_shown(struct lcdtext *text, unsigned long change);

/* Whether the driver has reported on frame number @change. The numbers may wrap around. */
static inline bool lcdtext_is_shown(struct lcdtext *text, unsigned long change)
{
	return (long)(READ_ONCE(text->shown_change) - change) >= 0;
}

#endif

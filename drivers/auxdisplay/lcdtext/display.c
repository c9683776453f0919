// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text device's lifetime, and the handover of frames to its driver.
 *
 *	write() -> chardev.c -> client.c -> parser.c -> screen -> composer.c -> frame -> driver
 *
 * A write only edits the screen. If that changes the frame, the frame gets the next
 * number, called a change, and the driver is notified. The driver takes whichever
 * frame is the latest when it is ready, so the frames that it misses cost no time
 * on the bus. A writer waits until the driver reports its change or a later one.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/utsname.h>

#include "common/compat.h"
#include "config.h"
#include "display.h"

#define BACKLIGHT_ON	"\033[L+"
#define BACKLIGHT_FLASH	"\033[L*"

static void lcdtext_notify_driver(struct lcdtext *text)
{
	lockdep_assert_held(&text->lock);

	text->latest_change++;
	text->changed(text->context);
}

/* Compose a new frame, set the timer for the next one, and notify the driver if necessary. */
static void lcdtext_update(struct lcdtext *text)
{
	ktime_t next_timer;
	bool changed;

	lockdep_assert_held(&text->lock);

	if (text->stopped)
		return;

	changed = lcdtext_stack_update(&text->stack, ktime_get());

	next_timer = lcdtext_stack_next_timer(&text->stack);
	if (next_timer)
		hrtimer_start(&text->timer, next_timer, HRTIMER_MODE_ABS);
	else
		hrtimer_try_to_cancel(&text->timer);

	/* After a failure, even the same frame is offered again. */
	if (changed || text->error)
		lcdtext_notify_driver(text);
}

static enum hrtimer_restart lcdtext_timer_fired(struct hrtimer *timer)
{
	struct lcdtext *text = container_of(timer, struct lcdtext, timer);

	queue_work(system_freezable_wq, &text->timer_work);

	return HRTIMER_NORESTART;
}

static void lcdtext_timer_work(struct work_struct *work)
{
	struct lcdtext *text = container_of(work, struct lcdtext, timer_work);

	mutex_lock(&text->lock);
	lcdtext_commit(text);
	mutex_unlock(&text->lock);
}

/*
 * A screen may have changed: pass it on to the driver, and wake the programs that
 * poll. Return the change to wait for.
 */
unsigned long lcdtext_commit(struct lcdtext *text)
{
	lcdtext_update(text);
	wake_up_interruptible(&text->wait);

	return text->latest_change;
}

/*
 * Sleep until the driver has reported on @change. Return 0, the driver's error,
 * -ENODEV or -ERESTARTSYS.
 */
int lcdtext_wait_shown(struct lcdtext *text, unsigned long change)
{
	int ret;

	ret = wait_event_interruptible(text->wait,
				       lcdtext_is_shown(text, change) || READ_ONCE(text->stopped));
	if (ret)
		return ret;

	mutex_lock(&text->lock);
	ret = text->stopped ? -ENODEV : text->error;
	mutex_unlock(&text->lock);

	return ret;
}

/**
 * lcdtext_take() - copy the frame that the display should show now
 * @text: the text device
 * @frame: receives the copy
 *
 * Return: the frame's number, to pass to lcdtext_shown().
 */
unsigned long lcdtext_take(struct lcdtext *text, struct lcdtext_frame *frame)
{
	unsigned long change;

	mutex_lock(&text->lock);
	lcdtext_stack_frame(&text->stack, frame);
	change = text->latest_change;
	mutex_unlock(&text->lock);

	return change;
}
EXPORT_SYMBOL_NS_GPL(lcdtext_take, LCDTEXT_NAMESPACE);

/**
 * lcdtext_take_shared() - copy the frame of the shared screen, while another is in front
 * @text: the text device
 * @frame: receives the copy
 *
 * A graphic display keeps drawing this frame into its hidden frame buffer, so that text
 * and pictures stay in the order in which programs drew them. Call lcdtext_take() first.
 */
void lcdtext_take_shared(struct lcdtext *text, struct lcdtext_frame *frame)
{
	mutex_lock(&text->lock);
	*frame = text->stack.shared.frame;
	mutex_unlock(&text->lock);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_take_shared, LCDTEXT_NAMESPACE);

/**
 * lcdtext_shown() - report the result of an update, and wake the writers that wait for it
 * @text: the text device
 * @change: the number from lcdtext_take(). It may be reported again, with another @error.
 * @error: 0 if the display shows that frame, or a negative error code
 */
void lcdtext_shown(struct lcdtext *text, unsigned long change, int error)
{
	mutex_lock(&text->lock);
	text->shown_change = change;
	/* A program would answer EAGAIN by writing the text a second time. */
	text->error = error == -EAGAIN ? -EIO : error;
	mutex_unlock(&text->lock);

	wake_up_interruptible(&text->wait);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_shown, LCDTEXT_NAMESPACE);

/**
 * lcdtext_redraw() - ask the driver for an update even if the frame is the same, and wait
 * @text: the text device
 *
 * Use this after changing a setting that the driver applies during an update.
 *
 * Return: 0, the update's error, -ENODEV or -ERESTARTSYS.
 */
int lcdtext_redraw(struct lcdtext *text)
{
	unsigned long before, change;

	mutex_lock(&text->lock);
	before = text->latest_change;
	text->stack.writes++;
	lcdtext_commit(text);
	if (text->latest_change == before && !text->stopped)
		lcdtext_notify_driver(text);
	change = text->latest_change;
	mutex_unlock(&text->lock);

	return lcdtext_wait_shown(text, change);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_redraw, LCDTEXT_NAMESPACE);

/**
 * lcdtext_set_blanked() - tell the core that the driver has turned the display off or on
 * @text: the text device
 * @blanked: true if it is off. Long rows do not scroll in that time.
 *
 * This may call ->changed().
 */
void lcdtext_set_blanked(struct lcdtext *text, bool blanked)
{
	mutex_lock(&text->lock);
	text->stack.blanked = blanked;
	lcdtext_update(text);
	mutex_unlock(&text->lock);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_set_blanked, LCDTEXT_NAMESPACE);

/**
 * lcdtext_mark_drawn() - report that a program has drawn in a graphic display's frame buffer
 * @text: the text device
 * @rows: a bit for each row of text that the drawing has touched
 *
 * This is for the programs that watch those rows.
 *
 * Context: Any.
 */
void lcdtext_mark_drawn(struct lcdtext *text, u32 rows)
{
	u32 marked_before = atomic_fetch_or(rows, &text->marked_rows);

	if (rows & ~marked_before)
		wake_up_interruptible(&text->wait);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_mark_drawn, LCDTEXT_NAMESPACE);

/**
 * lcdtext_stop() - refuse further writes, and stop calling ->changed()
 * @text: the text device
 * @final_message: is written to the screen first, and may be empty. The driver can
 *	still get the resulting frame from lcdtext_take().
 *
 * A driver must call this before it releases anything that ->changed() uses.
 * Otherwise it happens when devres releases @text. A second call changes nothing.
 */
void lcdtext_stop(struct lcdtext *text, const char *final_message)
{
	mutex_lock(&text->lock);
	if (!text->stopped) {
		text->stopped = true;
		lcdtext_stack_print(&text->stack, text->mode, final_message);
		lcdtext_stack_finish(&text->stack);
	}
	mutex_unlock(&text->lock);

	wake_up_interruptible(&text->wait);
	hrtimer_cancel(&text->timer);
	cancel_work_sync(&text->timer_work);
}
EXPORT_SYMBOL_NS_GPL(lcdtext_stop, LCDTEXT_NAMESPACE);

static void lcdtext_free(struct kref *ref)
{
	struct lcdtext *text = container_of(ref, struct lcdtext, ref);

	mutex_destroy(&text->lock);
	lcdtext_stack_destroy(&text->stack);
	kfree(text);
}

void lcdtext_put(struct lcdtext *text)
{
	kref_put(&text->ref, lcdtext_free);
}

static void lcdtext_devres_release(struct device *dev, void *resource)
{
	struct lcdtext *text = *(struct lcdtext **)resource;

	lcdtext_stop(text, "");
	lcdtext_put(text);
}

/* Find the text device that belongs to a bound device. Return NULL if it has none. */
struct lcdtext *lcdtext_of(struct device *dev)
{
	struct lcdtext **resource = devres_find(dev, lcdtext_devres_release, NULL, NULL);

	return resource ? *resource : NULL;
}

/* Show @message, or the kernel's version if that is NULL. */
static void lcdtext_show_boot_message(struct lcdtext *text, const char *message, bool stock)
{
	struct lcdtext_stack *stack = &text->stack;

	lcdtext_stack_print(stack, text->mode, stock ? BACKLIGHT_FLASH : BACKLIGHT_ON);
	if (message) {
		lcdtext_stack_print(stack, text->mode, message);
	} else {
		lcdtext_stack_print(stack, text->mode, "Linux-");
		lcdtext_stack_print(stack, text->mode, init_utsname()->release);
	}
	text->shows_boot_message = true;

	mutex_lock(&text->lock);
	/* The driver needs a first frame, even if the message has left the screen as it was. */
	text->stack.switched = true;
	lcdtext_commit(text);
	mutex_unlock(&text->lock);
}

/**
 * devm_lcdtext_create() - create a text device that shows its boot message
 * @dev: the driver's device, whose properties may set the modes and that message
 * @config: the display's size, and how to notify the driver of a change
 *
 * ->changed() is called for the first time before this returns. Programs cannot
 * open the device until devm_lcdtext_register().
 *
 * Return: the text device, or an error pointer.
 */
struct lcdtext *devm_lcdtext_create(struct device *dev, const struct lcdtext_config *config)
{
	const struct lcdtext_geometry *geometry = &config->geometry;
	unsigned int rows = geometry->rows + geometry->hidden_rows;
	struct lcdtext *text, **resource;
	const char *boot_message = NULL;
	int ret;

	if (!geometry->columns || geometry->columns > LCDTEXT_MAX_COLUMNS ||
	    !geometry->rows || rows > LCDTEXT_MAX_ROWS ||
	    geometry->columns * rows > LCDTEXT_MAX_CELLS)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "cannot show %ux%u characters\n",
					     geometry->columns, geometry->rows));

	resource = devres_alloc(lcdtext_devres_release, sizeof(*resource), GFP_KERNEL);
	text = kzalloc(sizeof(*text), GFP_KERNEL);
	if (!resource || !text) {
		devres_free(resource);
		kfree(text);
		return ERR_PTR(-ENOMEM);
	}

	kref_init(&text->ref);
	mutex_init(&text->lock);
	init_waitqueue_head(&text->wait);
	hrtimer_setup(&text->timer, lcdtext_timer_fired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&text->timer_work, lcdtext_timer_work);
	text->dev = dev;
	text->owner = dev->driver->owner;
	text->changed = config->changed;
	text->context = config->context;
	text->mode = config->stock ? LCDTEXT_RAW : LCDTEXT_UTF8;
	lcdtext_stack_init(&text->stack, geometry, config->rom);

	*resource = text;
	devres_add(dev, resource);

	ret = lcdtext_read_properties(text, &boot_message);
	if (ret)
		return ERR_PTR(ret);
	lcdtext_show_boot_message(text, boot_message, config->stock);

	return text;
}
EXPORT_SYMBOL_NS_GPL(devm_lcdtext_create, LCDTEXT_NAMESPACE);

MODULE_DESCRIPTION("Text core for LCD modules");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when the glass catches up with the screen, and when it is repaired.
 *
 * Writers only edit the screen. An update shows it as it is when the update
 * starts, so the states in between never cost any time on the bus.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "compat.h"
#include "display.h"

#define FLASH_JIFFIES	(4 * HZ)
#define RETRY_JIFFIES	HZ

static bool wants_repair(struct st7066_display *display)
{
	return display->timetable.period_ms && display->screen.on && !display->error;
}

static enum hrtimer_restart repair_timer(struct hrtimer *timer)
{
	struct st7066_display *display = container_of(timer, struct st7066_display, repair_timer);

	kthread_queue_work(display->worker, &display->repair_work);

	return HRTIMER_NORESTART;
}

static void schedule_repair(struct st7066_display *display)
{
	ktime_t due = st7066_timetable_due(&display->timetable, &display->link);

	if (ktime_before(ktime_get(), due))
		hrtimer_start(&display->repair_timer, due, HRTIMER_MODE_ABS);
	else
		kthread_queue_work(display->worker, &display->repair_work);
}

/* Publish how the bus fared, and arrange what follows. */
static void finish(struct st7066_display *display, unsigned long change, int error)
{
	mutex_lock(&display->lock);

	/* The first update is the probe's, which reports for itself. */
	if (error && !display->error && display->shown)
		dev_err_ratelimited(display->dev, "cannot reach the display: %pe\n",
				    ERR_PTR(error));
	display->error = error;
	display->shown = change;

	if (display->state == ST7066_RUNNING && error)
		kthread_queue_delayed_work(display->worker, &display->update_work, RETRY_JIFFIES);
	else if (display->state == ST7066_RUNNING && wants_repair(display))
		schedule_repair(display);

	mutex_unlock(&display->lock);
	wake_up_interruptible(&display->wait);
}

/* The screen, with the bytes of an unfinished character shown as ROM codes */
void st7066_display_copy(struct st7066_display *display, struct st7066_screen *screen)
{
	struct st7066_parser parser = display->unfinished;

	lockdep_assert_held(&display->lock);

	*screen = display->screen;
	st7066_parser_flush(&parser, screen);
}

static void update(struct st7066_display *display, bool blank)
{
	struct st7066_screen *screen = &display->snapshot;
	struct st7066_config config;
	unsigned long change;
	int ret;

	mutex_lock(&display->lock);
	st7066_display_copy(display, screen);
	display->screen.flash = false;
	display->screen.restart = false;
	config = display->config;
	change = display->written;
	if (screen->flash && display->state == ST7066_RUNNING) {
		display->flashing = true;
		kthread_mod_delayed_work(display->worker, &display->flash_work, FLASH_JIFFIES);
	}
	mutex_unlock(&display->lock);

	if (blank)
		screen->on = false;
	if (screen->restart || !display->power.on) {
		st7066_link_restart(&display->link);
		st7066_timetable_restart(&display->timetable, ktime_get());
	}
	display->timetable.period_ms = config.refresh_ms;

	st7066_render(display->link.images, screen, config.rom, !config.refresh_ms);
	ret = st7066_power_on(&display->power, config.contrast) ?:
	      st7066_link_show(&display->link) ?:
	      st7066_set_light(&display->power, !blank && (screen->light || display->flashing));
	finish(display, change, ret);
}

static void update_work(struct kthread_work *work)
{
	update(container_of(work, struct st7066_display, update_work.work), false);
}

static void flash_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, flash_work.work);

	display->flashing = false;
	update(display, false);
}

/* One step at a time, so that an update waits for no more than that. */
static void repair_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, repair_work);
	struct st7066_timetable *timetable = &display->timetable;
	struct st7066_link *link = &display->link;
	ktime_t now = ktime_get();
	bool wanted;
	int ret;

	mutex_lock(&display->lock);
	wanted = wants_repair(display);
	mutex_unlock(&display->lock);

	if (!wanted) {
		link->repair_step = 0;
		return;
	}

	/* An update has put it off since it was queued, and has set the timer. */
	if (ktime_before(now, st7066_timetable_due(timetable, link)))
		return;

	if (!link->repair_step)
		st7066_timetable_begin(timetable, now);
	ret = st7066_link_repair(link);
	st7066_timetable_advance(timetable, link, ktime_get());

	finish(display, display->shown, ret);
}

/* Have the glass catch up. Return the number of this change, to wait for. */
unsigned long st7066_display_commit(struct st7066_display *display)
{
	lockdep_assert_held(&display->lock);

	if (display->state == ST7066_RUNNING)
		kthread_mod_delayed_work(display->worker, &display->update_work, 0);
	display->written++;
	wake_up_interruptible(&display->wait);

	return display->written;
}

static bool settled(struct st7066_display *display, unsigned long change)
{
	return (long)(READ_ONCE(display->shown) - change) >= 0 ||
	       READ_ONCE(display->state) == ST7066_GONE;
}

/* Sleep until the glass shows a change, or cannot. */
int st7066_display_wait(struct st7066_display *display, unsigned long change)
{
	int ret = wait_event_interruptible(display->wait, settled(display, change));

	if (ret)
		return ret;

	mutex_lock(&display->lock);
	ret = display->state == ST7066_GONE ? -ENODEV : display->error;
	mutex_unlock(&display->lock);

	return ret;
}

/* Edit the screen as a writer would, for the next update to show. */
void st7066_display_print(struct st7066_display *display, const char *text)
{
	mutex_lock(&display->lock);
	display->unfinished = (struct st7066_parser) { .raw = display->config.raw };
	st7066_parse(&display->unfinished, &display->screen, text, strlen(text));
	st7066_parser_flush(&display->unfinished, &display->screen);
	mutex_unlock(&display->lock);
}

/* Enter @state unless gone, and return the old one once no work is left. */
static enum st7066_state quiesce(struct st7066_display *display, enum st7066_state state)
{
	enum st7066_state old;

	mutex_lock(&display->lock);
	old = display->state;
	if (old != ST7066_GONE)
		display->state = state;
	mutex_unlock(&display->lock);
	wake_up_interruptible(&display->wait);

	kthread_cancel_delayed_work_sync(&display->update_work);
	hrtimer_cancel(&display->repair_timer);
	kthread_cancel_work_sync(&display->repair_work);
	kthread_cancel_delayed_work_sync(&display->flash_work);
	display->flashing = false;

	return old;
}

/* Power the module and show the screen. After an error it goes on trying. */
int st7066_display_resume(struct st7066_display *display)
{
	mutex_lock(&display->lock);
	if (display->state == ST7066_PAUSED)
		display->state = ST7066_RUNNING;
	st7066_display_commit(display);
	mutex_unlock(&display->lock);

	kthread_flush_worker(display->worker);

	return READ_ONCE(display->error);
}

void st7066_display_suspend(struct st7066_display *display)
{
	if (quiesce(display, ST7066_PAUSED) != ST7066_RUNNING)
		return;

	update(display, true);
	st7066_bus_release(&display->link.bus);
	st7066_power_off(&display->power);
}

/* Leave @message on the glass, and take no more writes. */
void st7066_display_stop(struct st7066_display *display, const char *message)
{
	if (quiesce(display, ST7066_GONE) != ST7066_RUNNING)
		return;

	st7066_display_print(display, message);
	update(display, false);
}

static void release(struct kref *ref)
{
	struct st7066_display *display = container_of(ref, struct st7066_display, ref);

	mutex_destroy(&display->lock);
	kfree(display);
}

void st7066_display_put(struct st7066_display *display)
{
	kref_put(&display->ref, release);
}

static void destroy(void *data)
{
	struct st7066_display *display = data;

	kthread_destroy_worker(display->worker);
	st7066_display_put(display);
}

/* The new display is paused, with a blank screen. */
struct st7066_display *devm_st7066_display_create(struct device *dev,
						  const struct st7066_config *config)
{
	struct st7066_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);

	display->worker = kthread_run_worker(0, "st7066");
	if (IS_ERR(display->worker)) {
		ret = dev_err_probe(dev, PTR_ERR(display->worker), "cannot start a thread\n");
		kfree(display);
		return ERR_PTR(ret);
	}

	/*
	 * It sleeps between strobes, also while a repair has half of the rows
	 * dark. Behind a busy process, any normal priority may wake a tick late.
	 */
	sched_set_fifo_low(display->worker->task);

	display->dev = dev;
	display->config = *config;
	st7066_screen_init(&display->screen, &config->geometry);
	kref_init(&display->ref);
	mutex_init(&display->lock);
	init_waitqueue_head(&display->wait);
	kthread_init_delayed_work(&display->update_work, update_work);
	kthread_init_delayed_work(&display->flash_work, flash_work);
	kthread_init_work(&display->repair_work, repair_work);
	hrtimer_setup(&display->repair_timer, repair_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	ret = devm_add_action_or_reset(dev, destroy, display) ?:
	      st7066_link_init(&display->link, dev, config) ?:
	      st7066_power_init(&display->power, dev);

	return ret ? ERR_PTR(ret) : display;
}

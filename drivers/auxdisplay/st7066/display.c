// SPDX-License-Identifier: GPL-2.0-only
/* Decides when the glass catches up with the screen, and when it is repaired. */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "compat.h"
#include "display.h"

#define FIRST_RETRY_MS	20U
#define LAST_RETRY_MS	2500U

/*
 * A bus that stays dead is tried ever more rarely, since an adapter may log each
 * try. A module that is plugged in is still brought up within the period.
 */
static void back_off(struct st7066_display *display)
{
	u32 longest = min_not_zero(display->timetable.period_ms / 2, LAST_RETRY_MS);

	display->retry_ms = min(display->error ? 2 * display->retry_ms : FIRST_RETRY_MS, longest);
	display->retry_at = jiffies + msecs_to_jiffies(display->retry_ms);
}

static bool wants_repair(struct st7066_display *display)
{
	return display->timetable.period_ms && display->frame.on && !display->error;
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
	unsigned long now = jiffies;

	/* The first update is the probe's, which reports for itself. */
	if (error && !display->error && display->change)
		dev_err_ratelimited(display->dev, "cannot reach the display: %pe\n",
				    ERR_PTR(error));
	if (error != display->error || change != display->change)
		lcdtext_shown(display->text, change, error);
	display->error = error;
	display->change = change;

	mutex_lock(&display->lock);
	if (display->running && error)
		kthread_queue_delayed_work(display->worker, &display->update_work,
					   time_before(now, display->retry_at) ?
					   display->retry_at - now : 0);
	else if (display->running && wants_repair(display))
		schedule_repair(display);
	mutex_unlock(&display->lock);
}

static void update(struct st7066_display *display)
{
	const struct st7066_config *config = &display->config;
	struct lcdtext_frame *frame = &display->frame;
	struct st7066_link *link = &display->link;
	u32 restarts = frame->restarts;
	unsigned long change = lcdtext_take(display->text, frame);
	u32 contrast = READ_ONCE(config->settings.contrast);
	u32 refresh_ms = READ_ONCE(config->refresh_ms);
	int ret;

	frame->on &= !display->blank;
	frame->light &= !display->blank;
	frame->tall_font &= config->controller->has_tall_font;
	if (frame->restarts != restarts || !display->power.on)
		st7066_link_restart(link);
	if (!link->up)
		st7066_timetable_restart(&display->timetable, ktime_get());
	display->timetable.period_ms = refresh_ms;

	if (display->error && display->running && time_before(jiffies, display->retry_at)) {
		finish(display, change, display->error);
		return;
	}

	st7066_render(link->images, &config->geometry, frame,
		      !refresh_ms && !config->controller->long_lines);
	st7066_link_adjust(link, contrast, st7066_font_table(config, frame->rom));
	ret = st7066_power_on(&display->power, contrast) ?:
	      st7066_link_show(link) ?:
	      st7066_link_set_light(link, frame->light) ?:
	      st7066_set_light(&display->power, frame->light);
	link->up &= !ret;
	if (ret)
		back_off(display);
	finish(display, change, ret);
}

static void update_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display,
						      update_work.work);

	st7066_ration_begin(&display->ration);
	update(display);
	st7066_ration_end(&display->ration);
}

/* One step at a time, so that an update waits for no more than that. */
static void repair_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, repair_work);
	struct st7066_timetable *timetable = &display->timetable;
	struct st7066_link *link = &display->link;
	ktime_t now = ktime_get();
	int ret;

	if (!wants_repair(display)) {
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
	if (ret)
		back_off(display);

	finish(display, display->change, ret);
}

static void changed(void *context)
{
	struct st7066_display *display = context;

	mutex_lock(&display->lock);
	if (display->running)
		kthread_mod_delayed_work(display->worker, &display->update_work, 0);
	mutex_unlock(&display->lock);
}

/* Return whether the display was running, once no work is left. */
static bool quiesce(struct st7066_display *display)
{
	bool was_running;

	mutex_lock(&display->lock);
	was_running = display->running;
	display->running = false;
	mutex_unlock(&display->lock);

	kthread_cancel_delayed_work_sync(&display->update_work);
	hrtimer_cancel(&display->repair_timer);
	kthread_cancel_work_sync(&display->repair_work);

	return was_running;
}

static void update_now(struct st7066_display *display)
{
	kthread_mod_delayed_work(display->worker, &display->update_work, 0);
	kthread_flush_worker(display->worker);
}

/* Power the module and show the screen. After an error it goes on trying. */
int st7066_display_resume(struct st7066_display *display)
{
	display->blank = false;
	display->retry_at = jiffies;
	mutex_lock(&display->lock);
	display->running = true;
	mutex_unlock(&display->lock);

	update_now(display);

	return READ_ONCE(display->error);
}

void st7066_display_suspend(struct st7066_display *display)
{
	if (!quiesce(display))
		return;

	display->blank = true;
	update_now(display);
	st7066_display_power_off(display, false);
}

/* Leave @message on the glass, and take no more writes. */
void st7066_display_stop(struct st7066_display *display, const char *message)
{
	lcdtext_stop(display->text, message);
	if (quiesce(display))
		update_now(display);
}

/* Let go of a display that is not running. With @legible, as far as it can stay so. */
void st7066_display_power_off(struct st7066_display *display, bool legible)
{
	if (!display->power.on)
		return;

	st7066_link_release(&display->link);
	st7066_power_off(&display->power, legible);
}

/* The new display is paused. */
struct st7066_display *devm_st7066_display_create(struct device *dev, struct st7066_bus *bus,
						  const struct st7066_config *config)
{
	struct st7066_display *display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	const struct lcdtext_config text_config = {
		.geometry = st7066_text_geometry(&config->geometry),
		.rom = config->rom,
		.stock = config->stock,
		.changed = changed,
		.context = display,
	};
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);

	display->worker = devm_st7066_thread(dev);
	if (IS_ERR(display->worker))
		return ERR_CAST(display->worker);

	display->dev = dev;
	display->config = *config;
	mutex_init(&display->lock);
	kthread_init_delayed_work(&display->update_work, update_work);
	kthread_init_work(&display->repair_work, repair_work);
	hrtimer_setup(&display->repair_timer, repair_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	st7066_link_init(&display->link, bus, config);

	ret = st7066_power_init(&display->power, dev);
	if (ret)
		return ERR_PTR(ret);

	display->text = devm_lcdtext_create(dev, &text_config);

	return IS_ERR(display->text) ? ERR_CAST(display->text) : display;
}

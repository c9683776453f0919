// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when the glass catches up with the screen, and when it is repaired.
 *
 * A fault just after one repair began lasts until the next has ended, so two
 * repairs and the rest between them must fit in the period. The cursor is away
 * for each step of a repair, and shows in the gaps.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "display.h"
#include "thread.h"

#define REST_MS(period)		((period) * 2 / 5)
#define ALL_GAPS_MS(period)	((period) / 8)

/* After an update, the thread rests for so many times the processor time that took. */
#define UPDATE_REST		2
#define MAX_REST_NS		(32 * NSEC_PER_MSEC)

/* A bus that stays dead is tried ever more rarely, since an adapter may log each try. */
#define FIRST_RETRY_MS		20U
#define LAST_RETRY_MS		2500U

/* Unless it is to @replace one that is pending, that one stands. */
static void schedule_repair(struct st7066_display *display, u32 ms, bool replace)
{
	unsigned long delay = msecs_to_jiffies(ms);

	mutex_lock(&display->lock);
	if (display->running && replace)
		kthread_mod_delayed_work(display->worker, &display->repair_work, delay);
	else if (display->running)
		kthread_queue_delayed_work(display->worker, &display->repair_work, delay);
	mutex_unlock(&display->lock);
}

/* Publish how a use of the bus went. */
static void report(struct st7066_display *display, int error)
{
	if (error) {
		/* The first update is the probe's, which reports for itself. */
		if (!display->error && display->probed)
			dev_err_ratelimited(display->dev, "cannot reach the display: %pe\n",
					    ERR_PTR(error));
		display->retry_ms = min(display->error ? 2 * display->retry_ms : FIRST_RETRY_MS,
					min_not_zero(display->period_ms / 2, LAST_RETRY_MS));
		schedule_repair(display, display->retry_ms, true);
	}

	display->probed = true;
	display->error = error;
	lcdtext_shown(display->text, display->change, error);
}

static void show(struct st7066_display *display)
{
	const struct st7066_config *config = &display->config;
	u32 contrast = READ_ONCE(config->settings.contrast);
	struct lcdtext_frame *frame = &display->frame;
	struct st7066_link *link = &display->link;
	int ret;

	if (!display->power.on)
		st7066_link_restart(link);
	st7066_render(link->images, &config->geometry, frame,
		      !display->period_ms && !config->controller->long_lines);
	st7066_link_adjust(link, contrast, st7066_font_table(config, frame->rom));
	ret = st7066_power_on(&display->power, contrast) ?:
	      st7066_link_show(link) ?:
	      st7066_link_set_light(link, frame->light) ?:
	      st7066_set_light(&display->power, frame->light);
	link->up &= !ret;
	report(display, ret);
}

static void update_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, update_work);
	struct lcdtext_frame *frame = &display->frame;
	u32 restarts = frame->restarts, period_ms = display->period_ms;
	s64 us = ktime_us_delta(display->rested, ktime_get());
	u64 runtime = current->se.sum_exec_runtime;
	bool was_up = display->power.on && display->link.up;

	if (us > 0)
		usleep_range_state(us, us + us / 8, TASK_IDLE);

	display->period_ms = READ_ONCE(display->config.refresh_ms);
	display->change = lcdtext_take(display->text, frame);
	frame->on &= !display->blank;
	frame->light &= !display->blank;
	frame->tall_font &= display->config.controller->has_tall_font;
	if (frame->restarts != restarts)
		st7066_link_restart(&display->link);

	/* A bus that has failed is tried only by the repair, and for a last message. */
	if (display->error && READ_ONCE(display->running))
		lcdtext_shown(display->text, display->change, display->error);
	else
		show(display);
	runtime = current->se.sum_exec_runtime - runtime;
	display->rested = ktime_add_ns(ktime_get(), min_t(u64, UPDATE_REST * runtime, MAX_REST_NS));

	/* If no repair is pending, one has lapsed. A shorter period starts with one too. */
	if (!display->error && display->period_ms && frame->on)
		schedule_repair(display, was_up ? 0 : REST_MS(display->period_ms),
				display->period_ms < period_ms && !display->link.repair_step);
}

/* One step at a time, so that an update waits for no more than that. */
static void repair_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display,
						      repair_work.work);
	struct st7066_link *link = &display->link;
	u32 period_ms = display->period_ms;
	int ret;

	if (display->error) {
		show(display);
	} else if (period_ms && display->frame.on) {
		ret = st7066_link_repair(link);
		if (ret)
			report(display, ret);
	} else {
		return;
	}

	if (!display->error)
		schedule_repair(display, !link->repair_step ? REST_MS(period_ms) :
				st7066_link_gap_ms(link, ALL_GAPS_MS(period_ms)), false);
}

static void changed(void *context)
{
	struct st7066_display *display = context;

	mutex_lock(&display->lock);
	if (display->running)
		kthread_queue_work(display->worker, &display->update_work);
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

	kthread_cancel_work_sync(&display->update_work);
	kthread_cancel_delayed_work_sync(&display->repair_work);

	return was_running;
}

static void update_now(struct st7066_display *display)
{
	kthread_queue_work(display->worker, &display->update_work);
	kthread_flush_work(&display->update_work);
}

/* Power the module and show the screen. After an error it goes on trying. */
int st7066_display_resume(struct st7066_display *display)
{
	display->blank = false;
	display->error = 0;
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
	kthread_init_work(&display->update_work, update_work);
	kthread_init_delayed_work(&display->repair_work, repair_work);
	st7066_link_init(&display->link, bus, config);

	ret = st7066_power_init(&display->power, dev);
	if (ret)
		return ERR_PTR(ret);

	display->text = devm_lcdtext_create(dev, &text_config);

	return IS_ERR(display->text) ? ERR_CAST(display->text) : display;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when a module is updated, when it is repaired, and when a failed bus is tried
 * again. All three run in the display's own thread. link.c does the work itself.
 *
 * The timing of repairs. A fault must be gone within one period (refresh_ms). In the worst
 * case it occurs just after a repair has started, and lasts until the next one has ended:
 *
 *	|<------------------ at most one period ------------------>|
 *	[ repair, with pauses ] interval [ repair, with pauses ]
 *
 * The interval is 2/5 of the period, and the pauses between the steps of a repair add up to
 * 1/8 of it. That leaves 7/40 of the period for the transfers of each repair. The pauses
 * are there so that the cursor, which is hidden during each step, stays visible.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "display.h"
#include "thread.h"

#define REPAIR_INTERVAL_MS(period)	((period) * 2 / 5)
#define REPAIR_PAUSES_MS(period)	((period) / 8)

/* After an update, the thread rests for twice the processor time that it used. */
#define REST_PERCENT		200
#define MAX_REST_US		(32 * USEC_PER_MSEC)

/* The interval between retries doubles, because an I2C adapter may log each failure. */
#define FIRST_RETRY_MS		20U
#define LAST_RETRY_MS		2500U

/* Run repair_work in @ms. If it is pending already, its time changes only with @replace. */
static void st7066_schedule_repair(struct st7066_display *display, u32 ms, bool replace)
{
	unsigned long delay = msecs_to_jiffies(ms);

	mutex_lock(&display->lock);
	if (display->running) {
		if (replace)
			kthread_mod_delayed_work(display->worker, &display->repair_work, delay);
		else
			kthread_queue_delayed_work(display->worker, &display->repair_work, delay);
	}
	mutex_unlock(&display->lock);
}

/* Call this after a failure, while display->error still has the result before it. */
static void st7066_schedule_retry(struct st7066_display *display)
{
	u32 longest_ms = min_not_zero(display->period_ms / 2, LAST_RETRY_MS);
	u32 ms = display->error ? 2 * display->retry_ms : FIRST_RETRY_MS;

	display->retry_ms = min(ms, longest_ms);
	st7066_schedule_repair(display, display->retry_ms, true);
}

/* Record the result of using the bus, and pass it to the programs that are waiting. */
static void st7066_report_result(struct st7066_display *display, int error)
{
	if (error) {
		/* Log only a new failure. The probe has its own message for the first update. */
		if (!display->error && display->probed)
			dev_err_ratelimited(display->dev, "cannot reach the display: %pe\n",
					    ERR_PTR(error));
		st7066_schedule_retry(display);
	}

	display->probed = true;
	display->error = error;
	lcdtext_shown(display->text, display->change, error);
}

/* Switch the module on if necessary, and send it display->frame. */
static int st7066_send_frame(struct st7066_display *display)
{
	const struct st7066_config *config = &display->config;
	u32 contrast = READ_ONCE(config->settings.contrast);
	bool may_shift = !display->period_ms && !config->controller->long_lines;
	struct lcdtext_frame *frame = &display->frame;
	struct st7066_link *link = &display->link;
	int ret;

	if (!display->power.on)
		st7066_link_restart(link);
	st7066_render(link->images, &config->geometry, frame, may_shift);
	st7066_link_change_settings(link, contrast, st7066_font_table(config, frame->rom));

	ret = st7066_power_on(&display->power, contrast);
	if (ret)
		return ret;

	ret = st7066_link_show(link);
	if (ret)
		return ret;

	ret = st7066_link_set_light(link, frame->light);
	if (ret)
		return ret;

	return st7066_power_set_light(&display->power, frame->light);
}

static void st7066_show_frame(struct st7066_display *display)
{
	int ret = st7066_send_frame(display);

	if (ret)
		display->link.up = false;
	st7066_report_result(display, ret);
}

/* Copy lcdtext's latest frame to display->frame, and adapt it to this module. */
static void st7066_take_frame(struct st7066_display *display)
{
	struct lcdtext_frame *frame = &display->frame;
	u32 old_restarts = frame->restarts;

	display->change = lcdtext_take(display->text, frame);
	if (display->suspended) {
		frame->on = false;
		frame->light = false;
	}
	if (display->config.controller->oled && !frame->light)
		frame->on = false;
	if (!display->config.controller->has_tall_font)
		frame->tall_font = false;
	if (frame->restarts != old_restarts)
		st7066_link_restart(&display->link);
}

/*
 * After an update, make sure that repairs run. @was_up says whether the controllers were
 * running before it, and @old_period_ms is the period from before it.
 */
static void st7066_start_repairs(struct st7066_display *display, bool was_up, u32 old_period_ms)
{
	bool period_is_shorter = display->period_ms < old_period_ms;
	bool between_repairs = !display->link.repair_step;
	u32 delay_ms = 0;

	/* Controllers that this update has started need no repair yet. */
	if (!was_up)
		delay_ms = REPAIR_INTERVAL_MS(display->period_ms);

	/*
	 * Usually a repair is pending, and keeps its time. None is pending if repairs or the
	 * display were off, so one starts now. One also starts now if the period has become
	 * shorter, because the pending one could be too late for it.
	 */
	st7066_schedule_repair(display, delay_ms, period_is_shorter && between_repairs);
}

static void st7066_update_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display, update_work);
	u64 runtime_before = current->se.sum_exec_runtime;
	bool was_up = display->power.on && display->link.up;
	u32 old_period_ms = display->period_ms;

	monolcd_sleep_until(display->rest.until);

	display->period_ms = READ_ONCE(display->config.refresh_ms);
	st7066_take_frame(display);

	/* After an error the bus is left to the retries, except for a shutdown or a suspend. */
	if (display->error && READ_ONCE(display->running))
		lcdtext_shown(display->text, display->change, display->error);
	else
		st7066_show_frame(display);

	monolcd_rest_start(&display->rest, current->se.sum_exec_runtime - runtime_before);

	/* After an error a retry is pending. A display that is off needs no repairs. */
	if (!display->error && display->period_ms && display->frame.on)
		st7066_start_repairs(display, was_up, old_period_ms);
}

/* Each run takes one step of a repair, so that an update never waits for more than one. */
static void st7066_repair_work(struct kthread_work *work)
{
	struct st7066_display *display = container_of(work, struct st7066_display,
						      repair_work.work);
	struct st7066_link *link = &display->link;
	u32 delay_ms, period_ms = display->period_ms;
	int ret;

	if (display->error) {
		st7066_show_frame(display);
	} else if (period_ms && display->frame.on) {
		ret = st7066_link_repair(link);
		if (ret)
			st7066_report_result(display, ret);
	} else {
		return;
	}

	/* After an error, st7066_report_result() has scheduled a retry. */
	if (display->error)
		return;

	if (link->repair_step)
		delay_ms = st7066_link_repair_pause_ms(link, REPAIR_PAUSES_MS(period_ms));
	else
		delay_ms = REPAIR_INTERVAL_MS(period_ms);
	st7066_schedule_repair(display, delay_ms, false);
}

/* lcdtext calls this when the screen has changed. */
static void st7066_screen_changed(void *context)
{
	struct st7066_display *display = context;

	mutex_lock(&display->lock);
	if (display->running)
		kthread_queue_work(display->worker, &display->update_work);
	mutex_unlock(&display->lock);
}

/* Stop queueing work, and wait until none is left. Return whether the display was running. */
static bool st7066_stop_work(struct st7066_display *display)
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

static void st7066_update_and_wait(struct st7066_display *display)
{
	kthread_queue_work(display->worker, &display->update_work);
	kthread_flush_work(&display->update_work);
}

/* Switch the module on and show the screen. If this fails, the thread keeps trying. */
int st7066_display_resume(struct st7066_display *display)
{
	display->suspended = false;
	display->error = 0;
	mutex_lock(&display->lock);
	display->running = true;
	mutex_unlock(&display->lock);

	st7066_update_and_wait(display);

	return READ_ONCE(display->error);
}

/* Blank the module and switch it off, until st7066_display_resume(). */
void st7066_display_suspend(struct st7066_display *display)
{
	if (!st7066_stop_work(display))
		return;

	display->suspended = true;
	st7066_update_and_wait(display);
	st7066_display_power_off(display, false);
}

/* Write @message as the last text, and accept no more writes. */
void st7066_display_stop(struct st7066_display *display, const char *message)
{
	lcdtext_stop(display->text, message);
	if (st7066_stop_work(display))
		st7066_update_and_wait(display);
}

/**
 * st7066_display_power_off() - drive the bus low, and switch the light and the supply off
 * @display: a display that is not running
 * @keep_contrast: leave the contrast PWM running if the supply stays on
 */
void st7066_display_power_off(struct st7066_display *display, bool keep_contrast)
{
	if (!display->power.on)
		return;

	st7066_link_release(&display->link);
	st7066_power_off(&display->power, keep_contrast);
}

/* Create a display. It does not use the bus before st7066_display_resume(). */
struct st7066_display *devm_st7066_display_create(struct device *dev, struct st7066_bus *bus,
						  const struct st7066_config *config)
{
	struct st7066_display *display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	const struct lcdtext_config text_config = {
		.geometry = st7066_text_geometry(&config->geometry),
		.rom = config->rom,
		.stock = config->stock,
		.changed = st7066_screen_changed,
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
	display->rest.percent = REST_PERCENT;
	display->rest.max_us = MAX_REST_US;
	mutex_init(&display->lock);
	kthread_init_work(&display->update_work, st7066_update_work);
	kthread_init_delayed_work(&display->repair_work, st7066_repair_work);
	st7066_link_init(&display->link, bus, config);

	ret = st7066_power_init(&display->power, dev);
	if (ret)
		return ERR_PTR(ret);

	display->text = devm_lcdtext_create(dev, &text_config);
	if (IS_ERR(display->text))
		return ERR_CAST(display->text);

	return display;
}

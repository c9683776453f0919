// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the panel showing the frame buffer: updates, repair, blanking and power.
 *
 * Updates: whoever changes the buffer marks the changed lines as damaged. An update renders
 * those lines (render.c), and compares the result with the shadow, which is our record of
 * what the controller holds (plan.c). It sends only the difference (bus.c).
 *
 * Repair: the controller can differ from the shadow after noise, after a dip in the supply,
 * or if the module was plugged in late. The driver cannot read the controller to find out.
 * So repair_work sends all settings and all RAM again, once in every refresh_ms. It takes
 * ST7565_REFRESH_STEPS steps, and updates can run between them.
 *
 * Start-up: st7565_panel_restore() sends the same in one go, but first switches an OLED off,
 * which can be seen. So it runs only at power-on, on request, after a bus error, and when
 * the status byte shows that an OLED has been reset.
 *
 * Bus errors: a failed transfer sets panel->error. From then on, updates return that error
 * without using the bus. repair_work tries to send everything, at growing intervals, and
 * clears the error when it succeeds.
 *
 * panel.h describes the two locks. A function that needs its caller to hold one asserts that,
 * or calls a function that does.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "panel.h"

/* The interval between retries doubles, because the bus driver may log each failure. */
#define ST7565_FIRST_RETRY_MS	20U
#define ST7565_LAST_RETRY_MS	5000U

/* An update that takes longer than this is followed by no longer a rest. */
#define ST7565_LONGEST_UPDATE_US	(200 * USEC_PER_MSEC)

/* The number of bits in panel->damage */
#define ST7565_DAMAGE_BANDS	64U

/* A staged start runs these circuits for ST7565_POWER_STAGE_MS each, before all three. */
#define ST7565_POWER_STAGE_MS	50
static const u8 st7565_power_stages[] = {
	ST7565_POWER_BOOSTER,
	ST7565_POWER_BOOSTER | ST7565_POWER_REGULATOR,
};

static void st7565_panel_notify_listener(struct st7565_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	if (panel->listener)
		mod_delayed_work(st7565_workqueue, &panel->listener->work, 0);
}

static void st7565_panel_set_error(struct st7565_panel *panel, int error)
{
	bool failed_before = panel->error, failed_now = error;

	st7565_panel_assert_locked(panel);

	if (failed_before != failed_now)
		st7565_panel_notify_listener(panel);
	WRITE_ONCE(panel->error, error);
}

static void st7565_panel_update_backlight(struct st7565_panel *panel)
{
	st7565_panel_assert_locked(panel);

	if (st7565_panel_is_on(panel) && !panel->light_off)
		backlight_enable(panel->backlight);
	else
		backlight_disable(panel->backlight);
}

/* Schedule the next repair or retry. One that is already due sooner is not postponed. */
static void st7565_panel_schedule_repair(struct st7565_panel *panel)
{
	u32 ms = panel->blanked ? 0 : panel->config.refresh_ms;
	unsigned long delay;

	st7565_panel_assert_locked(panel);

	if (panel->error)
		ms = min_not_zero(ms, panel->retry_ms);

	/* Start a quarter early: a timer may be an eighth late, and the repair takes time. */
	delay = msecs_to_jiffies(ms - ms / 4);
	if (!ms || !panel->powered) {
		cancel_delayed_work(&panel->repair_work);
	} else if (!delayed_work_pending(&panel->repair_work) ||
		   time_before(jiffies + delay, panel->repair_at)) {
		panel->repair_at = jiffies + delay;
		mod_delayed_work(st7565_workqueue, &panel->repair_work, delay);
	}
}

/* Send panel->bus->plan. This drops panel->lock for the time of the transfers. */
static int st7565_panel_send_plan(struct st7565_panel *panel)
{
	int ret;

	st7565_panel_assert_locked(panel);

	if (panel->error && !panel->retrying)
		return panel->error;

	mutex_unlock(&panel->lock);
	ret = st7565_bus_send(panel->bus);
	mutex_lock(&panel->lock);

	if (ret && !panel->error) {
		dev_err_ratelimited(panel->bus->dev, "cannot write to the panel: %pe\n",
				    ERR_PTR(ret));
		st7565_panel_set_error(panel, ret);
		panel->retry_ms = ST7565_FIRST_RETRY_MS;
		st7565_panel_schedule_repair(panel);
	}

	return ret;
}

/* An OLED's light is its dots. While they are off, its RAM is still kept up to date. */
static bool st7565_panel_dots_are_off(const struct st7565_panel *panel)
{
	return panel->config.controller->oled && panel->light_off;
}

static int st7565_panel_send_start_up(struct st7565_panel *panel)
{
	st7565_plan_start_up(panel->bus->plan, &panel->config);

	return st7565_panel_send_plan(panel);
}

static int st7565_panel_send_refresh_step(struct st7565_panel *panel, u32 step)
{
	if (step == ST7565_WAKE_STEP && st7565_panel_dots_are_off(panel))
		return 0;

	st7565_plan_refresh(panel->bus->plan, &panel->shadow, &panel->config, step);

	return st7565_panel_send_plan(panel);
}

static int st7565_panel_send_settings(struct st7565_panel *panel,
				      const struct st7565_config *config)
{
	st7565_plan_settings(panel->bus->plan, &panel->shadow, config);

	return st7565_panel_send_plan(panel);
}

static int st7565_panel_send_sleep(struct st7565_panel *panel)
{
	st7565_plan_sleep(panel->bus->plan, &panel->config);

	return st7565_panel_send_plan(panel);
}

/* Whether the status byte can be read, and says that the display is @on. Drops panel->lock. */
static bool st7565_panel_status_is(struct st7565_panel *panel, bool on)
{
	u8 off_bit = panel->config.controller->status_off;
	int status;

	if (!off_bit || !panel->bus->read_status)
		return false;

	mutex_unlock(&panel->lock);
	status = panel->bus->read_status(panel->bus);
	mutex_lock(&panel->lock);

	return status >= 0 && (status & off_bit) == (on ? 0 : off_bit);
}

/* Mark lines of the buffer as changed. This takes no lock, and works in any context. */
void st7565_panel_damage(struct st7565_panel *panel, u32 line, u32 lines)
{
	u32 first = line / ST7565_BAND;
	u32 last = min((line + lines - 1) / ST7565_BAND, ST7565_DAMAGE_BANDS - 1);

	/* The fetch form is a full barrier, so whoever clears these bits sees the new pixels. */
	if (lines && first < ST7565_DAMAGE_BANDS)
		atomic64_fetch_or(GENMASK_ULL(last, first), &panel->damage);
}

static void st7565_panel_damage_all(struct st7565_panel *panel)
{
	st7565_panel_damage(panel, 0, U32_MAX);
}

/* Convert damaged bands of the buffer to bands of the frame that is shown. */
static u32 st7565_panel_visible_bands(const struct st7565_panel *panel, u64 damage)
{
	u32 bands = DIV_ROUND_UP(st7565_yres(&panel->config), ST7565_BAND);

	lockdep_assert_held(&panel->lock);

	damage >>= panel->yoffset / ST7565_BAND;
	/* With such an offset, each band of the frame overlaps two bands of the buffer. */
	if (panel->yoffset % ST7565_BAND)
		damage |= damage >> 1;

	return damage & GENMASK(bands - 1, 0);
}

/* Render the whole of panel->front. */
static void st7565_panel_render_front(struct st7565_panel *panel)
{
	struct st7565_config config = panel->config;

	config.bits_per_pixel = 1;
	st7565_render(&panel->picture, panel->front, &config, U32_MAX);
}

/* Render the damaged lines, plan the difference, and update the shadow. */
static void st7565_panel_plan_update(struct st7565_panel *panel)
{
	const struct st7565_config *config = &panel->config;
	u32 line_length = st7565_line_length(config, config->bits_per_pixel);
	/* A full barrier: drawing that comes too late for this update sets its bits again. */
	u64 damage = atomic64_xchg(&panel->damage, 0);

	st7565_panel_assert_locked(panel);

	if (panel->front)
		st7565_panel_render_front(panel);
	else
		st7565_render(&panel->picture, panel->buffer + panel->yoffset * line_length,
			      config, st7565_panel_visible_bands(panel, damage));
	st7565_plan_picture(panel->bus->plan, &panel->shadow, config, &panel->picture);
}

/* Send everything, so that the controller is right whatever it held before. */
static int st7565_panel_restore(struct st7565_panel *panel)
{
	int ret = st7565_panel_send_start_up(panel);
	u32 step;

	if (panel->blanked) {
		if (!ret)
			ret = st7565_panel_send_settings(panel, &panel->config);
		if (!ret)
			ret = st7565_panel_send_sleep(panel);
	} else {
		/* This plan is not sent. It only brings the shadow up to date. */
		st7565_panel_damage_all(panel);
		st7565_panel_plan_update(panel);
		for (step = 0; step < ST7565_REFRESH_STEPS && !ret; step++)
			ret = st7565_panel_send_refresh_step(panel, step);

		/* A module whose status always says "off" would blink at every repair. */
		if (!ret && !st7565_panel_dots_are_off(panel))
			panel->status_works = st7565_panel_status_is(panel, true);
	}

	st7565_panel_set_error(panel, ret);
	st7565_panel_schedule_repair(panel);

	return ret;
}

/* Send what has changed in the damaged lines. */
static int st7565_panel_update(struct st7565_panel *panel)
{
	if (panel->error)
		return panel->error;

	st7565_panel_plan_update(panel);

	return st7565_panel_send_plan(panel);
}

/* Send what has changed in any line, except in the rows of text that are being held. */
static int st7565_panel_update_all(struct st7565_panel *panel)
{
	u32 y, yres = st7565_yres(&panel->config);

	for (y = 0; y < yres; y += ST7565_BAND)
		if (!(panel->held_bands & BIT(y / ST7565_BAND)))
			st7565_panel_damage(panel, panel->yoffset + y, ST7565_BAND);

	return st7565_panel_update(panel);
}

static void st7565_panel_retry(struct st7565_panel *panel)
{
	panel->retry_ms = min(2 * panel->retry_ms, ST7565_LAST_RETRY_MS);
	panel->retrying = true;
	st7565_panel_restore(panel);
	panel->retrying = false;
}

/* Take one step of a repair. Return whether to go on to the next. */
static bool st7565_panel_repair_step(struct st7565_panel *panel, u32 step)
{
	st7565_panel_assert_locked(panel);

	if (panel->powered && panel->error) {
		st7565_panel_retry(panel);
		return false;
	}

	if (!st7565_panel_is_on(panel))
		return false;

	if (step == 0) {
		bool wanted_on = !st7565_panel_dots_are_off(panel);

		if (panel->status_works && st7565_panel_status_is(panel, !wanted_on)) {
			st7565_panel_restore(panel);
			return false;
		}
		st7565_panel_schedule_repair(panel);
	}

	return st7565_panel_send_refresh_step(panel, step) == 0;
}

static void st7565_panel_repair_work(struct work_struct *work)
{
	struct st7565_panel *panel = container_of(work, struct st7565_panel, repair_work.work);
	bool go_on = true;
	u32 step;

	for (step = 0; step < ST7565_REFRESH_STEPS && go_on; step++) {
		st7565_panel_lock(panel);
		go_on = st7565_panel_repair_step(panel, step);
		st7565_panel_unlock(panel);
		cond_resched();
	}
}

/* Blank or unblank the panel, as panel->blank_wanted says. */
static int st7565_panel_apply_blank(struct st7565_panel *panel)
{
	bool changed;
	int ret = 0;

	st7565_panel_lock(panel);
	changed = panel->powered && panel->blanked != panel->blank_wanted;
	panel->blanked = panel->blank_wanted;
	if (!changed)
		goto unlock;

	st7565_panel_notify_listener(panel);
	if (panel->blanked) {
		st7565_panel_update_backlight(panel);
		ret = st7565_panel_send_sleep(panel);
		st7565_panel_schedule_repair(panel);
	} else {
		/* The controller got no updates and no repairs while it slept. */
		ret = st7565_panel_restore(panel);
		st7565_panel_update_backlight(panel);
	}
unlock:
	st7565_panel_unlock(panel);

	return ret;
}

static void st7565_panel_blank_work(struct work_struct *work)
{
	st7565_panel_apply_blank(container_of(work, struct st7565_panel, blank_work));
}

/* Blank or unblank. This runs under the console lock, which must not wait for a slow bus. */
int st7565_panel_blank(struct st7565_panel *panel, bool blank)
{
	bool deferred;

	mutex_lock(&panel->lock);
	panel->blank_wanted = blank;
	deferred = panel->powered && panel->slow_bus;
	if (deferred)
		queue_work(st7565_workqueue, &panel->blank_work);
	mutex_unlock(&panel->lock);

	if (deferred)
		return READ_ONCE(panel->error);

	return st7565_panel_apply_blank(panel);
}

void st7565_panel_init(struct st7565_panel *panel,
		       const struct st7565_config *config, void *buffer)
{
	panel->config = *config;
	panel->buffer = buffer;
	panel->yres_virtual = st7565_yres(config);
	mutex_init(&panel->bus_lock);
	mutex_init(&panel->lock);
	INIT_WORK(&panel->blank_work, st7565_panel_blank_work);
	INIT_DELAYED_WORK(&panel->repair_work, st7565_panel_repair_work);
}

/* Call this once, before st7565_panel_power_on(). */
void st7565_panel_set_bus(struct st7565_panel *panel, struct st7565_bus *bus)
{
	panel->bus = bus;
	panel->slow_bus = bus->slow;
	panel->rest.percent = bus->rest_percent;
	panel->rest.max_us = ST7565_LONGEST_UPDATE_US * bus->rest_percent / 100;
}

/* Set or remove the listener. A new listener's work is queued at once. */
void st7565_panel_set_listener(struct st7565_panel *panel, struct st7565_listener *listener)
{
	mutex_lock(&panel->lock);
	panel->listener = listener;
	panel->held_bands = 0;
	st7565_panel_notify_listener(panel);
	mutex_unlock(&panel->lock);
}

/* An ST7565 wants settings within 5 ms of the reset, so they go before any rendering. */
static void st7565_panel_start_power_circuits(struct st7565_panel *panel)
{
	struct st7565_config config = panel->config;
	int i;

	st7565_panel_send_start_up(panel);

	if (!config.staged_power) {
		st7565_panel_send_settings(panel, &config);
		if (config.controller->settle_ms)
			msleep(config.controller->settle_ms);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(st7565_power_stages); i++) {
		config.power_control = panel->config.power_control & st7565_power_stages[i];
		st7565_panel_send_settings(panel, &config);
		msleep(ST7565_POWER_STAGE_MS);
	}
}

/* Switch the panel on. Only an error from the supply is returned; bus errors are retried. */
int st7565_panel_power_on(struct st7565_panel *panel)
{
	int ret;

	st7565_panel_lock(panel);
	ret = st7565_bus_power_on(panel->bus, panel->config.controller);
	if (!ret) {
		panel->powered = true;
		st7565_panel_set_error(panel, 0);
		st7565_panel_start_power_circuits(panel);
		st7565_panel_restore(panel);
		st7565_panel_update_backlight(panel);
		st7565_panel_notify_listener(panel);
	}
	st7565_panel_unlock(panel);

	return ret;
}

/* Call this after clearing panel->powered, so that nothing is queued again. */
static void st7565_panel_cancel_work(struct st7565_panel *panel)
{
	lockdep_assert_not_held(&panel->lock);

	flush_work(&panel->blank_work);
	cancel_delayed_work_sync(&panel->repair_work);
}

/* Switch the panel off in the data sheet's order: power saver, /RES, supply. */
void st7565_panel_power_off(struct st7565_panel *panel)
{
	st7565_panel_lock(panel);
	if (panel->powered) {
		panel->powered = false;
		st7565_panel_notify_listener(panel);
		st7565_panel_update_backlight(panel);
		/* Try the bus even if it has failed before. */
		st7565_panel_set_error(panel, 0);
		st7565_panel_send_sleep(panel);
		st7565_bus_power_off(panel->bus);
	}
	st7565_panel_unlock(panel);

	st7565_panel_cancel_work(panel);
}

/* For shutdown=keep: send the last changes, then stop using the bus and the backlight. */
void st7565_panel_keep_picture(struct st7565_panel *panel)
{
	st7565_panel_lock(panel);
	if (st7565_panel_is_on(panel))
		st7565_panel_update_all(panel);
	panel->powered = false;
	st7565_panel_unlock(panel);

	st7565_panel_cancel_work(panel);
}

void st7565_panel_set_mode(struct st7565_panel *panel, u32 bits_per_pixel,
			   u32 yres_virtual, u32 yoffset)
{
	struct st7565_config *config = &panel->config;

	mutex_lock(&panel->lock);
	/* The old pixels would look like noise in a new format. */
	if (config->bits_per_pixel != bits_per_pixel)
		memset(panel->buffer, 0, st7565_buffer_size(config));
	config->bits_per_pixel = bits_per_pixel;
	panel->yres_virtual = yres_virtual;
	panel->yoffset = yoffset;
	if (panel->listener)
		panel->listener->redraw(panel->listener);
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* Show the buffer from line @yoffset. Once this returns, the old page is no longer read. */
void st7565_panel_pan(struct st7565_panel *panel, u32 yoffset)
{
	mutex_lock(&panel->lock);
	panel->yoffset = yoffset;
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* Move the visible picture to the start of the buffer, and cut the mode to @max_lines. */
void st7565_panel_show_first_page(struct st7565_panel *panel, u32 max_lines)
{
	const struct st7565_config *config = &panel->config;
	u32 line_length;

	mutex_lock(&panel->lock);
	line_length = st7565_line_length(config, config->bits_per_pixel);
	memmove(panel->buffer, panel->buffer + panel->yoffset * line_length,
		st7565_yres(config) * line_length);
	panel->yoffset = 0;
	panel->yres_virtual = min(panel->yres_virtual, max_lines);
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* At depth 8, set the brightness of @count pixel values, starting with the value @first. */
void st7565_panel_set_palette(struct st7565_panel *panel, u32 first, const u8 *lumas, u32 count)
{
	unsigned int i;

	mutex_lock(&panel->lock);
	if (!panel->config.palette) {
		for (i = 0; i < ARRAY_SIZE(panel->palette); i++)
			panel->palette[i] = i;
		panel->config.palette = panel->palette;
	}
	memcpy(panel->palette + first, lumas, count);
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* Go back to plain greys, and convert the pixels so that the picture stays the same. */
void st7565_panel_drop_palette(struct st7565_panel *panel)
{
	struct st7565_config *config = &panel->config;
	u8 *pixels = panel->buffer;
	u32 i, size;

	mutex_lock(&panel->lock);
	if (config->palette && config->bits_per_pixel == 8) {
		size = panel->yres_virtual * st7565_line_length(config, 8);
		for (i = 0; i < size; i++)
			pixels[i] = config->palette[pixels[i]];
	}
	config->palette = NULL;
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* Show @front in place of the buffer, or with NULL show the buffer again. */
void st7565_panel_set_front(struct st7565_panel *panel, const void *front)
{
	lockdep_assert_held(&panel->lock);

	panel->front = front;
	st7565_panel_damage_all(panel);
}

/*
 * Change a field of panel->config, and return once the panel shows the change. If the bus
 * fails, the new value is kept, and is sent when the bus works again.
 */
int st7565_panel_set_config(struct st7565_panel *panel, u32 *field, u32 value)
{
	int ret = 0;

	st7565_panel_lock(panel);
	WRITE_ONCE(*field, value);
	if (field == &panel->config.contrast)
		st7565_check_v0(panel->bus->dev, &panel->config);

	if (field == &panel->config.refresh_ms) {
		st7565_panel_schedule_repair(panel);
	} else if (st7565_panel_is_on(panel)) {
		ret = st7565_panel_send_settings(panel, &panel->config);
		if (!ret)
			ret = st7565_panel_update_all(panel);
	}
	st7565_panel_unlock(panel);

	return ret;
}

static bool st7565_panel_damage_is_visible(const struct st7565_panel *panel)
{
	return st7565_panel_visible_bands(panel, atomic64_read(&panel->damage));
}

/* Whether an update would have lines to render. This waits for one that is being sent. */
bool st7565_panel_has_damage(struct st7565_panel *panel)
{
	bool damaged;

	st7565_panel_lock(panel);
	damaged = st7565_panel_damage_is_visible(panel);
	st7565_panel_unlock(panel);

	return damaged;
}

/* When the next frame may be sent */
static ktime_t st7565_panel_frame_due(const struct st7565_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	return max(panel->next_frame, panel->rest.until);
}

/* Sleep until the next frame may be sent. */
void st7565_panel_wait_frame(struct st7565_panel *panel)
{
	ktime_t due;

	mutex_lock(&panel->lock);
	due = st7565_panel_frame_due(panel);
	mutex_unlock(&panel->lock);

	monolcd_sleep_until(due);
}

/* Send the damage if the next frame is due. Return 0, ST7565_TOO_EARLY or the bus's error. */
int st7565_panel_try_update(struct st7565_panel *panel)
{
	ktime_t start;
	int ret;

	st7565_panel_lock(panel);
	start = ktime_get();
	if (!st7565_panel_is_on(panel)) {
		ret = 0;
	} else if (panel->error) {
		ret = panel->error;
	} else if (!st7565_panel_damage_is_visible(panel)) {
		ret = 0;
	} else if (ktime_before(start, st7565_panel_frame_due(panel))) {
		ret = ST7565_TOO_EARLY;
	} else {
		ret = st7565_panel_update(panel);
		panel->next_frame = ktime_add_us(start, ST7565_FRAME_US);
		monolcd_rest_start(&panel->rest, ktime_get() - start);
	}
	st7565_panel_unlock(panel);

	return ret;
}

/* For the text device: sleep until the rest after the latest update is over. */
void st7565_panel_wait_rest(struct st7565_panel *panel)
{
	ktime_t until;

	st7565_panel_lock(panel);
	until = panel->rest.until;
	st7565_panel_unlock(panel);

	monolcd_sleep_until(until);
}

/*
 * For the text device, which does not wait for the next frame.
 * Switch the backlight to @light and send the damage, or with @restart send everything.
 */
int st7565_panel_update_text(struct st7565_panel *panel, bool light, bool restart)
{
	bool light_was_on = !panel->light_off;
	bool dots_were_off = st7565_panel_dots_are_off(panel);
	int ret;

	st7565_panel_assert_locked(panel);

	WRITE_ONCE(panel->light_off, !light);
	if (!st7565_panel_is_on(panel))
		return 0;

	if (light != light_was_on)
		st7565_panel_update_backlight(panel);

	if (restart)
		return st7565_panel_restore(panel);

	/* The dots go off before the picture changes, and on after it. An error is kept. */
	if (!dots_were_off && st7565_panel_dots_are_off(panel))
		st7565_panel_send_sleep(panel);
	ret = st7565_panel_update(panel);
	if (!ret && dots_were_off)
		ret = st7565_panel_send_refresh_step(panel, ST7565_WAKE_STEP);

	return ret;
}

/* Switch the backlight of a panel that has no text device. */
int st7565_panel_set_light(struct st7565_panel *panel, bool light)
{
	int ret;

	st7565_panel_lock(panel);
	ret = st7565_panel_update_text(panel, light, false);
	st7565_panel_unlock(panel);

	return ret;
}

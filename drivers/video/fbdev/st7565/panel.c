// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the glass equal to the frame: updates, repair, blanking and power.
 *
 * The controller cannot be read. Whenever its state is in doubt, and every so
 * often in case it was disturbed, it is sent everything again.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "panel.h"

#define ST7565_POWER_STAGE_MS	50

/* A bus that stays dead is tried ever more rarely: its driver may log each try. */
#define ST7565_FIRST_RETRY_MS	20U
#define ST7565_LAST_RETRY_MS	5000U

/* An update that took longer was held up, and earns no longer a rest. */
#define ST7565_LONGEST_US	(200 * USEC_PER_MSEC)

/* Power Control Set: the circuits that run after the first two stages. */
static const u8 st7565_power_stages[] = { 0x4, 0x6 };

static void st7565_panel_notify(struct st7565_panel *panel)
{
	if (panel->watcher)
		mod_delayed_work(system_power_efficient_wq, &panel->watcher->work, 0);
}

static void st7565_panel_set_error(struct st7565_panel *panel, int error)
{
	if (!error != !panel->error)
		st7565_panel_notify(panel);
	WRITE_ONCE(panel->error, error);
}

static void st7565_panel_light(struct st7565_panel *panel)
{
	if (st7565_panel_lit(panel) && !panel->light_off)
		backlight_enable(panel->backlight);
	else
		backlight_disable(panel->backlight);
}

/* This brings the next repair forward if need be, but never puts it off. */
static void st7565_panel_schedule_repair(struct st7565_panel *panel)
{
	u32 ms = panel->blanked ? 0 : panel->config.refresh_ms;
	unsigned long delay;

	if (panel->error)
		ms = min_not_zero(ms, panel->retry_ms);

	/* A timer may be an eighth late, and the repair must end in time. */
	delay = msecs_to_jiffies(ms - ms / 4);
	if (!ms || !panel->powered) {
		cancel_delayed_work(&panel->repair);
	} else if (!delayed_work_pending(&panel->repair) ||
		   time_before(jiffies + delay, panel->repair_at)) {
		panel->repair_at = jiffies + delay;
		mod_delayed_work(system_power_efficient_wq, &panel->repair, delay);
	}
}

/* A bus that has failed is left alone, but for the tries of the repair. */
static int st7565_panel_send(struct st7565_panel *panel)
{
	int ret;

	if (panel->error && !panel->retrying)
		return panel->error;

	mutex_unlock(&panel->lock);
	ret = st7565_bus_send(panel->bus);
	mutex_lock(&panel->lock);

	if (ret && !panel->error) {
		dev_err_ratelimited(panel->bus->dev,
				    "cannot write to the panel: %pe\n",
				    ERR_PTR(ret));
		st7565_panel_set_error(panel, ret);
		panel->retry_ms = ST7565_FIRST_RETRY_MS;
		st7565_panel_schedule_repair(panel);
	}

	return ret;
}

static int st7565_panel_refresh(struct st7565_panel *panel, u32 step)
{
	st7565_plan_refresh(panel->bus->plan, &panel->shadow, &panel->config,
			    step);
	return st7565_panel_send(panel);
}

static int st7565_panel_settings(struct st7565_panel *panel,
				 const struct st7565_config *config)
{
	st7565_plan_settings(panel->bus->plan, &panel->shadow, config);
	return st7565_panel_send(panel);
}

static int st7565_panel_sleep(struct st7565_panel *panel)
{
	st7565_plan_sleep(panel->bus->plan);
	return st7565_panel_send(panel);
}

/* Say that lines of the buffer have changed. Any context may. */
void st7565_panel_damage(struct st7565_panel *panel, u32 line, u32 lines)
{
	u32 first = line / ST7565_BAND, last = (line + lines - 1) / ST7565_BAND;

	/* Fully ordered: whoever clears these sees the pixels. */
	if (lines && first < 64)
		atomic64_fetch_or(GENMASK_ULL(min(last, 63U), first), &panel->damage);
}

void st7565_panel_damage_all(struct st7565_panel *panel)
{
	st7565_panel_damage(panel, 0, U32_MAX);
}

/* Which bands of the frame that is shown lie in these bands of the buffer. */
static u32 st7565_panel_bands(const struct st7565_panel *panel, u64 damage)
{
	u32 bands = DIV_ROUND_UP(st7565_yres(&panel->config), ST7565_BAND);

	damage >>= panel->yoffset / ST7565_BAND;
	if (panel->yoffset % ST7565_BAND)
		damage |= damage >> 1;

	return damage & GENMASK(bands - 1, 0);
}

/* Bring the shadow up to the frame, and plan the difference. */
static void st7565_panel_plan(struct st7565_panel *panel)
{
	const struct st7565_config *config = &panel->config;
	u32 line_length = st7565_line_length(config, config->bits_per_pixel);
	/* Fully ordered: drawing that the render misses sets its bands again. */
	u64 damage = atomic64_xchg(&panel->damage, 0);

	st7565_render(&panel->picture, panel->buffer + panel->yoffset * line_length,
		      config, st7565_panel_bands(panel, damage));
	st7565_plan_picture(panel->bus->plan, &panel->shadow, &panel->config,
			    &panel->picture);
}

/* Bring the controller to the wanted state from any other. */
static int st7565_panel_restore(struct st7565_panel *panel)
{
	int ret = 0;
	u32 step;

	if (panel->blanked) {
		ret = st7565_panel_settings(panel, &panel->config) ?:
		      st7565_panel_sleep(panel);
	} else {
		st7565_panel_damage_all(panel);
		st7565_panel_plan(panel);
		for (step = 0; step < ST7565_REFRESH_STEPS && !ret; step++)
			ret = st7565_panel_refresh(panel, step);
	}

	st7565_panel_set_error(panel, ret);
	st7565_panel_schedule_repair(panel);

	return ret;
}

static int st7565_panel_update(struct st7565_panel *panel)
{
	if (panel->error)
		return panel->error;

	st7565_panel_plan(panel);
	return st7565_panel_send(panel);
}

static int st7565_panel_update_all(struct st7565_panel *panel)
{
	st7565_panel_damage_all(panel);
	return st7565_panel_update(panel);
}

/* Returns whether the repair goes on. */
static bool st7565_panel_repair_step(struct st7565_panel *panel, u32 step)
{
	if (panel->powered && panel->error) {
		panel->retry_ms = min(2 * panel->retry_ms, ST7565_LAST_RETRY_MS);
		panel->retrying = true;
		st7565_panel_restore(panel);
		panel->retrying = false;
		return false;
	}

	if (!st7565_panel_lit(panel))
		return false;

	if (step)
		return !st7565_panel_refresh(panel, step);

	st7565_panel_schedule_repair(panel);

	/*
	 * Deferred I/O can miss stores: from 6.15, those through a mapping of
	 * any device node but the one that was opened last.
	 */
	return !st7565_panel_refresh(panel, step) && !st7565_panel_update_all(panel);
}

static void st7565_panel_repair(struct work_struct *work)
{
	struct st7565_panel *panel =
		container_of(work, struct st7565_panel, repair.work);
	bool more = true;
	u32 step;

	/* Updates get their turn between the steps. */
	for (step = 0; step < ST7565_REFRESH_STEPS && more; step++) {
		st7565_panel_lock(panel);
		more = st7565_panel_repair_step(panel, step);
		st7565_panel_unlock(panel);
		cond_resched();
	}
}

static int st7565_panel_follow_blank(struct st7565_panel *panel)
{
	bool change;
	int ret = 0;

	st7565_panel_lock(panel);
	change = panel->powered && panel->blanked != panel->wants_blank;
	panel->blanked = panel->wants_blank;
	if (change)
		st7565_panel_notify(panel);
	if (change && panel->blanked) {
		st7565_panel_light(panel);
		ret = st7565_panel_sleep(panel);
		st7565_panel_schedule_repair(panel);
	} else if (change) {
		/* Neither updates nor repairs reached it while it slept. */
		ret = st7565_panel_restore(panel);
		st7565_panel_light(panel);
	}
	st7565_panel_unlock(panel);

	return ret;
}

static void st7565_panel_blanking(struct work_struct *work)
{
	st7565_panel_follow_blank(container_of(work, struct st7565_panel, blanking));
}

/* Nothing queues them again once powered is clear. */
static void st7565_panel_cancel_work(struct st7565_panel *panel)
{
	flush_work(&panel->blanking);
	cancel_delayed_work_sync(&panel->repair);
}

void st7565_panel_init(struct st7565_panel *panel,
		       const struct st7565_config *config, void *buffer)
{
	panel->config = *config;
	panel->buffer = buffer;
	panel->yres_virtual = st7565_yres(config);
	mutex_init(&panel->bus_lock);
	mutex_init(&panel->lock);
	INIT_WORK(&panel->blanking, st7565_panel_blanking);
	INIT_DELAYED_WORK(&panel->repair, st7565_panel_repair);
}

static void st7565_panel_start_power_circuits(struct st7565_panel *panel)
{
	struct st7565_config config = panel->config;
	int i;

	/* The first settings cannot wait for a picture to be rendered. */
	if (!config.staged_power) {
		st7565_panel_settings(panel, &config);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(st7565_power_stages); i++) {
		config.power_control = panel->config.power_control &
				       st7565_power_stages[i];
		st7565_panel_settings(panel, &config);
		msleep(ST7565_POWER_STAGE_MS);
	}
}

/* Fails only if the supply does. A dead bus is left to the repair. */
int st7565_panel_power_on(struct st7565_panel *panel)
{
	int ret;

	st7565_panel_lock(panel);
	ret = st7565_bus_power_on(panel->bus);
	if (!ret) {
		panel->powered = true;
		st7565_panel_set_error(panel, 0);
		st7565_panel_start_power_circuits(panel);
		st7565_panel_restore(panel);
		st7565_panel_light(panel);
		st7565_panel_notify(panel);
	}
	st7565_panel_unlock(panel);

	return ret;
}

void st7565_panel_power_off(struct st7565_panel *panel)
{
	st7565_panel_lock(panel);
	if (panel->powered) {
		panel->powered = false;
		st7565_panel_notify(panel);
		st7565_panel_light(panel);
		st7565_panel_set_error(panel, 0);
		st7565_panel_sleep(panel);
		st7565_bus_power_off(panel->bus);
	}
	st7565_panel_unlock(panel);

	st7565_panel_cancel_work(panel);
}

/* Send what is pending, and then leave glass, light and bus alone for good. */
void st7565_panel_freeze(struct st7565_panel *panel)
{
	st7565_panel_lock(panel);
	if (st7565_panel_lit(panel))
		st7565_panel_update_all(panel);
	panel->powered = false;
	st7565_panel_unlock(panel);

	st7565_panel_cancel_work(panel);
}

/* This is called under the console's lock, which must not wait for a slow bus. */
int st7565_panel_blank(struct st7565_panel *panel, bool blank)
{
	bool later;

	mutex_lock(&panel->lock);
	panel->wants_blank = blank;
	later = panel->powered && panel->slow;
	if (later)
		schedule_work(&panel->blanking);
	mutex_unlock(&panel->lock);

	return later ? READ_ONCE(panel->error) : st7565_panel_follow_blank(panel);
}

/* The caller has the new frame sent, as it does after panning. */
void st7565_panel_set_mode(struct st7565_panel *panel, u32 bits_per_pixel,
			   u32 yres_virtual, u32 yoffset)
{
	struct st7565_config *config = &panel->config;

	mutex_lock(&panel->lock);
	/* The old pixels would be noise in a new format. */
	if (config->bits_per_pixel != bits_per_pixel)
		memset(panel->buffer, 0, st7565_buffer_size(config));
	config->bits_per_pixel = bits_per_pixel;
	panel->yres_virtual = yres_virtual;
	panel->yoffset = yoffset;
	if (panel->watcher)
		panel->watcher->redraw(panel->watcher);
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* At depth 8, give @count pixel values from @first these lumas, all in one frame. */
void st7565_panel_set_shades(struct st7565_panel *panel, u32 first, const u8 *lumas, u32 count)
{
	unsigned int i;

	mutex_lock(&panel->lock);
	for (i = 0; i < ARRAY_SIZE(panel->palette) && !panel->config.palette; i++)
		panel->palette[i] = i;
	panel->config.palette = panel->palette;
	memcpy(panel->palette + first, lumas, count);
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* Keep the picture, but in plain greys; and with @lines, in page one of so many. */
void st7565_panel_flatten(struct st7565_panel *panel, u32 lines)
{
	struct st7565_config *config = &panel->config;
	u8 *pixels = panel->buffer;
	u32 i, line_length;

	mutex_lock(&panel->lock);
	line_length = st7565_line_length(config, config->bits_per_pixel);
	if (lines) {
		memmove(pixels, pixels + panel->yoffset * line_length,
			st7565_yres(config) * line_length);
		panel->yoffset = 0;
		panel->yres_virtual = min(panel->yres_virtual, lines);
	}
	if (config->palette && config->bits_per_pixel == 8)
		for (i = 0; i < panel->yres_virtual * line_length; i++)
			pixels[i] = config->palette[pixels[i]];
	config->palette = NULL;
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* When this returns, nothing reads the old page any more. */
void st7565_panel_pan(struct st7565_panel *panel, u32 yoffset)
{
	mutex_lock(&panel->lock);
	panel->yoffset = yoffset;
	st7565_panel_damage_all(panel);
	mutex_unlock(&panel->lock);
}

/* A new watcher is queued at once. */
void st7565_panel_watch(struct st7565_panel *panel, struct st7565_watcher *watcher)
{
	mutex_lock(&panel->lock);
	panel->watcher = watcher;
	st7565_panel_notify(panel);
	mutex_unlock(&panel->lock);
}

/*
 * Change a field of the config, and return once the glass shows it. If the bus
 * fails, the value stands, and is sent when the bus is back.
 */
int st7565_panel_set(struct st7565_panel *panel, u32 *field, u32 value)
{
	int ret = 0;

	st7565_panel_lock(panel);
	WRITE_ONCE(*field, value);
	if (field == &panel->config.contrast)
		st7565_check_v0(panel->bus->dev, &panel->config);

	if (field == &panel->config.refresh_ms)
		st7565_panel_schedule_repair(panel);
	else if (st7565_panel_lit(panel))
		ret = st7565_panel_settings(panel, &panel->config) ?:
		      st7565_panel_update_all(panel);
	st7565_panel_unlock(panel);

	return ret;
}

/* Sleep until the panel may have its next update. */
void st7565_panel_wait_frame(struct st7565_panel *panel)
{
	s64 us;

	mutex_lock(&panel->lock);
	us = ktime_us_delta(panel->next_frame, ktime_get());
	mutex_unlock(&panel->lock);

	if (us >= 0)
		usleep_range(us + 1, us + 20);
}

/* How long the bus is to rest after an update that took so long */
u32 st7565_panel_rest_us(const struct st7565_panel *panel, s64 took_us)
{
	return (u32)min_t(s64, took_us, ST7565_LONGEST_US) * panel->bus->rest_percent / 100;
}

/* Send the damage, if this frame has had no update yet. */
int st7565_panel_show(struct st7565_panel *panel)
{
	ktime_t now;
	s64 us;
	int ret;

	st7565_panel_lock(panel);
	now = ktime_get();
	if (!st7565_panel_lit(panel)) {
		ret = 0;
	} else if (panel->error) {
		ret = panel->error;
	} else if (!st7565_panel_bands(panel, atomic64_read(&panel->damage))) {
		ret = 0;
	} else if (ktime_before(now, panel->next_frame)) {
		ret = ST7565_TOO_EARLY;
	} else {
		ret = st7565_panel_update(panel);
		us = ktime_us_delta(ktime_get(), now);
		us += st7565_panel_rest_us(panel, us);
		panel->next_frame = ktime_add_us(now, max_t(s64, us, ST7565_FRAME_US));
	}
	st7565_panel_unlock(panel);

	return ret;
}

/*
 * For the text device, which draws under the locks and paces itself: switch the
 * light, and send the damage now, or with @restart everything.
 */
int st7565_panel_show_locked(struct st7565_panel *panel, bool light, bool restart)
{
	bool switched = panel->light_off == light;

	lockdep_assert_held(&panel->lock);

	panel->light_off = !light;
	if (!st7565_panel_lit(panel))
		return 0;

	if (switched)
		st7565_panel_light(panel);

	return restart ? st7565_panel_restore(panel) : st7565_panel_update(panel);
}

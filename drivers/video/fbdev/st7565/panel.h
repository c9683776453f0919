/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PANEL_H
#define ST7565_PANEL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "bus.h"

struct backlight_device;

/* What the text device hears of the panel */
struct st7565_watcher {
	/* Queued when the error or st7565_panel_lit() has changed */
	struct delayed_work work;
	/* Called under the lock when a new mode may have lost what was drawn */
	void (*redraw)(struct st7565_watcher *watcher);
};

/*
 * A panel is part of its frame buffer, so it outlives the device for as long
 * as a file is open. It then has powered clear, and nothing touches the bus or
 * the backlight without powered set.
 *
 * The lock guards all that follows it here. Whoever uses the bus takes bus_lock
 * first, and lets go of the other while bytes are on the wire, so that a change
 * of mode or page waits for no frame. Both nest inside the console lock,
 * fb_info's lock and deferred I/O's. The console's drawing takes no lock: it
 * comes from any context, even from a printk() under these.
 */
struct st7565_panel {
	void *buffer;
	/* The buffer's bands that may have changed since they were rendered. */
	atomic64_t damage;
	struct delayed_work repair;
	struct work_struct blanking;
	/* Of the bus, for after that has gone */
	bool slow;

	struct mutex bus_lock; /* see above */
	struct mutex lock; /* likewise */
	struct st7565_bus *bus;
	struct backlight_device *backlight;
	/* Size and rotation never change, and may be read without the lock. */
	struct st7565_config config;
	/* The buffer's lines in this mode, and the first that is shown. */
	u32 yres_virtual;
	u32 yoffset;
	struct st7565_watcher *watcher;
	u8 palette[U8_MAX + 1];
	struct st7565_picture picture;
	struct st7565_shadow shadow;
	ktime_t next_frame;
	/* Why the controller may not hold what the shadow says, or 0. */
	int error;
	u32 retry_ms;
	bool retrying;
	unsigned long repair_at;
	bool powered;
	bool blanked, wants_blank;
	/* The text device wants the backlight off. */
	bool light_off;
};

static inline void st7565_panel_lock(struct st7565_panel *panel)
{
	mutex_lock(&panel->bus_lock);
	mutex_lock(&panel->lock);
}

static inline void st7565_panel_unlock(struct st7565_panel *panel)
{
	mutex_unlock(&panel->lock);
	mutex_unlock(&panel->bus_lock);
}

static inline bool st7565_panel_lit(const struct st7565_panel *panel)
{
	return panel->powered && !panel->blanked;
}

/* The panel scans at 77 Hz; this leaves time to wake up. */
#define ST7565_FRAME_US 12900

/* From st7565_panel_show(): this frame has had its update. */
#define ST7565_TOO_EARLY 1

void st7565_panel_init(struct st7565_panel *panel,
		       const struct st7565_config *config, void *buffer);
void st7565_panel_damage(struct st7565_panel *panel, u32 line, u32 lines);
void st7565_panel_damage_all(struct st7565_panel *panel);
int st7565_panel_power_on(struct st7565_panel *panel);
void st7565_panel_power_off(struct st7565_panel *panel);
void st7565_panel_freeze(struct st7565_panel *panel);
int st7565_panel_blank(struct st7565_panel *panel, bool blank);
void st7565_panel_set_mode(struct st7565_panel *panel, u32 bits_per_pixel,
			   u32 yres_virtual, u32 yoffset);
void st7565_panel_set_shades(struct st7565_panel *panel, u32 first, const u8 *lumas, u32 count);
void st7565_panel_flatten(struct st7565_panel *panel, u32 lines);
void st7565_panel_pan(struct st7565_panel *panel, u32 yoffset);
void st7565_panel_watch(struct st7565_panel *panel, struct st7565_watcher *watcher);
int st7565_panel_set(struct st7565_panel *panel, u32 *field, u32 value);
u32 st7565_panel_rest_us(const struct st7565_panel *panel, s64 took_us);
void st7565_panel_wait_frame(struct st7565_panel *panel);
int st7565_panel_show(struct st7565_panel *panel);
int st7565_panel_show_locked(struct st7565_panel *panel, bool light, bool restart);

#endif

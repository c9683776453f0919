/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PANEL_H
#define ST7565_PANEL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "common/rest.h"

struct backlight_device;

/* The least time between two frames: one scan of the panel at 77 Hz, less time to wake up */
#define ST7565_FRAME_US 12900

/* The driver's own queue. Its work sleeps through rests and transfers, for up to 800 ms. */
extern struct workqueue_struct *st7565_workqueue;

/* Returned by st7565_panel_try_update() when the update has to wait */
#define ST7565_TOO_EARLY 1

/**
 * struct st7565_listener - how the panel tells the text device about changes
 * @work: queued when the bus fails or recovers, and when st7565_panel_is_on() changes
 * @redraw: called under the panel's lock after a change of mode, which may clear the buffer
 */
struct st7565_listener {
	struct delayed_work work;
	void (*redraw)(struct st7565_listener *listener);
};

/**
 * struct st7565_panel - a panel and its frame buffer memory
 * @buffer: the frame buffer memory
 * @damage: a bit for each band of ST7565_BAND lines of @buffer that must be rendered again
 * @repair_work: the periodic repair, and the retries after a bus error
 * @blank_work: applies @blank_wanted on a slow bus
 * @slow_bus: a copy of @bus->slow, which stays valid after the device is unbound
 * @bus_lock: held by whoever uses the bus
 * @lock: guards all of the following members
 * @bus: the wires
 * @backlight: the backlight, or NULL
 * @config: the settings; size and rotation never change, and may be read without @lock
 * @yres_virtual: the number of lines of @buffer in the current mode
 * @yoffset: the first line of @buffer that is shown
 * @held_bands: bands of the visible frame that are cleared but keep their old text; see text.c
 * @listener: the text device, or NULL
 * @front: a frame of depth 1 that is shown in place of @buffer, or NULL
 * @palette: the storage that @config.palette points to while a program has set a palette
 * @picture: the frame, rendered to one bit for each dot
 * @shadow: what the controller holds
 * @next_frame: the earliest time for the next frame
 * @rest: the rest after the latest update, whether that was for a frame or for text
 * @error: the bus error that makes @shadow unreliable, or 0
 * @retry_ms: the time between retries while @error is set
 * @retrying: a retry is running, and may use the bus although @error is set
 * @repair_at: when @repair_work is due, in jiffies
 * @status_works: after the latest start-up, the controller's status byte said "on"
 * @powered: the panel is switched on, and @bus and @backlight may be used
 * @blanked: the controller is in its power saver
 * @blank_wanted: the latest request to blank or unblank
 * @light_off: a program has switched the backlight off
 *
 * Lifetime: the panel is part of struct st7565_fb, so it outlives the device while a file
 * is open. @powered is then false.
 *
 * Locking: take @bus_lock first and then @lock; st7565_panel_lock() does both. @lock is
 * dropped while bytes are being sent, so that a change of mode or page never waits for the
 * bus. Both nest inside the console lock and fb_info's lock. The console draws without
 * either, because it can be called from any context, even from a printk() under these locks.
 */
struct st7565_panel {
	void *buffer;
	atomic64_t damage;
	struct delayed_work repair_work;
	struct work_struct blank_work;
	bool slow_bus;

	struct mutex bus_lock;	/* the outer lock */
	struct mutex lock;	/* the inner lock */
	struct st7565_bus *bus;
	struct backlight_device *backlight;
	struct st7565_config config;
	u32 yres_virtual;
	u32 yoffset;
	u32 held_bands;
	struct st7565_listener *listener;
	const void *front;
	u8 palette[U8_MAX + 1];
	struct st7565_picture picture;
	struct st7565_shadow shadow;
	ktime_t next_frame;
	struct monolcd_rest rest;
	int error;
	u32 retry_ms;
	bool retrying;
	unsigned long repair_at;
	bool status_works;
	bool powered;
	bool blanked;
	bool blank_wanted;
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

static inline void st7565_panel_assert_locked(const struct st7565_panel *panel)
{
	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);
}

/* Whether the panel shows a picture */
static inline bool st7565_panel_is_on(const struct st7565_panel *panel)
{
	return panel->powered && !panel->blanked;
}

void st7565_panel_init(struct st7565_panel *panel,
		       const struct st7565_config *config, void *buffer);
void st7565_panel_set_bus(struct st7565_panel *panel, struct st7565_bus *bus);
void st7565_panel_set_listener(struct st7565_panel *panel, struct st7565_listener *listener);

/* Power and blanking */
int st7565_panel_power_on(struct st7565_panel *panel);
void st7565_panel_power_off(struct st7565_panel *panel);
void st7565_panel_keep_picture(struct st7565_panel *panel);
int st7565_panel_blank(struct st7565_panel *panel, bool blank);
int st7565_panel_set_light(struct st7565_panel *panel, bool light);

/* These only mark damage. The caller arranges the update. */
void st7565_panel_damage(struct st7565_panel *panel, u32 line, u32 lines);
void st7565_panel_set_mode(struct st7565_panel *panel, u32 bits_per_pixel,
			   u32 yres_virtual, u32 yoffset);
void st7565_panel_pan(struct st7565_panel *panel, u32 yoffset);
void st7565_panel_show_first_page(struct st7565_panel *panel, u32 max_lines);
void st7565_panel_set_palette(struct st7565_panel *panel, u32 first, const u8 *lumas, u32 count);
void st7565_panel_drop_palette(struct st7565_panel *panel);
void st7565_panel_set_front(struct st7565_panel *panel, const void *front);

/* Updates */
int st7565_panel_set_config(struct st7565_panel *panel, u32 *field, u32 value);
bool st7565_panel_has_damage(struct st7565_panel *panel);
void st7565_panel_wait_frame(struct st7565_panel *panel);
int st7565_panel_try_update(struct st7565_panel *panel);
void st7565_panel_wait_rest(struct st7565_panel *panel);
int st7565_panel_update_text(struct st7565_panel *panel, bool light, bool restart);

#endif

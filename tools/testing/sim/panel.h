/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that make up a graphic module share */
#ifndef _LCDSIM_PANEL_H
#define _LCDSIM_PANEL_H

#include "i2c.h"
#include "spi.h"
#include "ssd1306.h"
#include "st7565p.h"

#define HISTORY 12

/* The cell "chip" is an enum st7565p_kind, or this plus an enum ssd1306_kind. */
#define PANEL_FIRST_OLED 16

/* A step in powering up or down */
struct step {
	const char *phase;
	u64 ns;
	u32 millivolts;
	u32 bias;
};

struct panel;

/* The model of a controller, as the rest of the module uses it */
struct panel_controller {
	void (*init)(struct panel *panel, const struct device_node *node);
	void (*set_pins)(struct panel *panel, bool reset_low, bool supplied, u64 now);
	void (*clock)(struct panel *panel, u32 hz, bool rising_edge, bool msb_first);
	void (*write)(struct panel *panel, bool a0, u8 byte, u64 now);
	u8 (*read)(struct panel *panel, bool a0);
	/* The first rule that was broken since the last call, or NULL */
	const char *(*take_violation)(struct panel *panel);
	/* Its present phase, without the time */
	struct step (*step)(const struct panel *panel);
	bool (*dot)(const struct panel *panel, u32 x, u32 y);
	/* Members of a JSON object, each followed by a comma */
	void (*print_state)(const struct panel *panel, struct seq_file *out);
	/* From now on, the host cannot know its state. */
	void (*disturb)(struct panel *panel);
	int (*control)(struct panel *panel, const char *line);
};

extern const struct panel_controller panel_lcd, panel_oled;

struct panel {
	struct sim_part part;
	struct sim_tap pins;
	u32 width, height;
	const struct panel_controller *controller;
	/* Of these, the controller uses its own. */
	struct st7565p lcd;
	struct st7565p_glass lcd_glass;
	struct ssd1306 oled;

	/* Masks of GPIO lines, or 0 for a pin that is tied high. */
	u64 a0, reset, supply, light;
	bool supply_active_low, light_active_low;
	/* The PWM channel of the backlight, if that is a valid one. */
	u32 light_pwm;

	/* Of its ports, one is wired. */
	struct sim_spi_tap spi;

	struct sim_tap parallel;
	u64 data_lines[8], strobe, cs;
	bool strobe_high, strobing;	/* as on a 6800 bus; it is active now */
	u64 strobe_began, strobe_ended, data_changed, data_levels;

	struct sim_i2c_target i2c;
	bool wants_control;
	u8 control;

	bool a0_level;
	u64 a0_changed;
	bool unplugged;

	u64 commands, data;
	struct step history[HISTORY];
	u32 steps;
};

/* A number in the module's node, or U32_MAX */
static inline u32 panel_cell(const struct device_node *node, const char *name)
{
	u32 value = U32_MAX;

	of_property_read_u32(node, name, &value);
	return value;
}

/* panel.c. The caller holds sim_lock. */
void panel_take(struct panel *panel, bool a0, u8 byte, u64 now);
void panel_report(struct panel *panel);
void panel_follow_pins(struct panel *panel, u64 now);
void panel_init(struct device *dev, struct panel *panel);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that make up a graphic module share */
#ifndef _LCDSIM_PANEL_H
#define _LCDSIM_PANEL_H

#include "i2c.h"
#include "spi.h"
#include "st7565p.h"

#define HISTORY 12

/* A step in powering up or down */
struct step {
	const char *phase;
	u64 ns;
	u32 millivolts;
	u32 bias;
};

struct panel {
	struct sim_part part;
	struct sim_tap pins;
	struct st7565p chip;
	struct st7565p_glass glass;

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

/* panel.c. The caller holds sim_lock. */
void panel_take(struct panel *panel, bool a0, u8 byte, u64 now);
void panel_report(struct panel *panel);
void panel_follow_pins(struct panel *panel, u64 now);
void panel_init(struct device *dev, struct panel *panel);

#endif

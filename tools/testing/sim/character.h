/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that make up a character module share */
#ifndef _LCDSIM_CHARACTER_H
#define _LCDSIM_CHARACTER_H

#include "expander.h"
#include "glass.h"

/* A line that turns something on. With none, it is always on. */
struct switch_line {
	u64 line;
	bool active_low;
};

struct character {
	struct sim_part part;
	struct sim_tap tap, supply_tap;
	struct sim_port *port;
	struct sim_expander *backpack;
	struct sim_i2c_target *target;	/* the backpack's, or the controller's own */

	/* A mask of the port's lines each, and 0 where there is no wire */
	u64 data[8], enable[GLASS_CONTROLLERS], rs, rw;
	struct switch_line light, supply;
	s32 light_pwm, contrast_pwm;
	u8 data_bit[64];	/* by line */

	/* The port at its last change, and what that makes of the pins but E */
	u64 low, driven;
	struct st7066u_pins pins;
	/* The same for each level of a PCF8574's port, worked out in advance */
	struct st7066u_pins *pins_by_level;

	bool unplugged, db7_stuck, rw_was_high;
	struct st7066u controllers[GLASS_CONTROLLERS];
	struct st7066u *end;	/* of those that are fitted */
	struct glass glass;
};

/* character.c */
int character_init(struct device *dev, struct character *module);
void character_connect(struct character *module);

/* The caller of these holds sim_lock. */
void character_update_glass(struct character *module, u64 now);
void character_follow_power(struct character *module, u64 now);
void character_forgive(struct character *module, bool forgiving);
void character_stick_db7(struct character *module, bool stuck, u64 now);
void character_write(struct character *module, bool rs, u8 byte, u64 now);

/* character_files.c */
void character_add_files(struct device *dev, struct character *module);

/* character_i2c.c */
struct sim_i2c_target *character_i2c_new(struct device *dev, struct character *module,
					 bool hangs_when_read);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_PLAN_H
#define _ST7066_PLAN_H

#include <linux/types.h>

#include "image.h"

/* The planner numbers all of RAM in one run: DDRAM, then CGRAM. */
#define ST7066_RAM_SIZE		(ST7066_DDRAM_SIZE + ST7066_SLOTS * ST7066_SLOT_SIZE)
#define ST7066_UNKNOWN		(-1)

/* What a controller holds. Any s16 may be ST7066_UNKNOWN. */
struct st7066_shadow {
	s16 ram[ST7066_RAM_SIZE];
	s16 function, entry_mode, control, shift;
	s16 counter;			/* an index into @ram */
	u32 owner[ST7066_SLOTS];	/* whose glyph each slot was loaded with */
	bool junk;			/* nothing on the glass is worth keeping */
};

/* What the planner needs to know of the bus and the controller */
struct st7066_traits {
	u32 data_cost, instruction_cost, clear_cost;	/* in microseconds */
	bool eight_bits;
	bool joined_lines;	/* the counter runs from one line into the other */
};

/*
 * A cell is written at most twice and a glyph once, each byte after at most one
 * other operation. The rest is for the registers and a shift of up to 40.
 */
#define ST7066_PLAN_SIZE	(2 * (ST7066_RAM_SIZE + ST7066_DDRAM_SIZE) + 64)

struct st7066_plan {
	unsigned int length;
	u16 ops[ST7066_PLAN_SIZE];
};

void st7066_forget_registers(struct st7066_shadow *shadow);
void st7066_forget_ram(struct st7066_shadow *shadow, unsigned int first, unsigned int count);
u8 st7066_set_address(u8 function, unsigned int index);
void st7066_plan(struct st7066_plan *plan, struct st7066_shadow *shadow,
		 const struct st7066_image *image, const struct st7066_traits *traits);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* The AiP31068 has an ST7066U's instructions, and starts more simply. */

#include "relatives.h"

static const struct st7066u_chip aip31068 = {
	.cells = 80,
	.power_on_ns = 15000000,
	.wake_ups = 1,
	.instruction_time = 39000ULL * 270000,
	.data_time = 43000ULL * 270000,
	.home_time = 1530000ULL * 270000,
	.clear_time = 1530000ULL * 270000,
};

void aip31068_init(struct st7066u *c)
{
	c->chip = &aip31068;
}

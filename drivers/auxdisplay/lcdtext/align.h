/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_ALIGN_H
#define _LCDTEXT_ALIGN_H

#include "screen.h"

/* The parameters of ESC [ n SPACE H that we support. ECMA-48 calls it QUAD. */
enum lcdtext_alignment {
	LCDTEXT_LEFT = 0,
	LCDTEXT_CENTRE = 2,
	LCDTEXT_RIGHT = 4,
};

void lcdtext_align_start_field(struct lcdtext_screen *screen);
void lcdtext_align_clip_cell(struct lcdtext_screen *screen, u32 cell);
void lcdtext_align_wrap_field(struct lcdtext_screen *screen);
void lcdtext_align_field(struct lcdtext_screen *screen, unsigned int alignment);
void lcdtext_align_drop_overrun_fields(struct lcdtext_screen *screen);

#endif

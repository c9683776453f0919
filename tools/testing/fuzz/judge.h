/* SPDX-License-Identifier: GPL-2.0-only */
/* What must hold of a screen, and of a controller that shows it */
#ifndef _FUZZ_JUDGE_H
#define _FUZZ_JUDGE_H

#include <assert.h>

#include "auxdisplay/lcdtext/screen.h"
#include "auxdisplay/st7066/glyphs.h"
#include "st7066u.h"

#define VIEW_CELLS	80

/* A screen as one controller should scan it out: a line, or two in a row */
struct view {
	u32 cells[VIEW_CELLS];
	int cursor;		/* an index into @cells, or -1 */
	struct lcdtext_screen screen;
	enum lcdtext_rom rom;
	unsigned int slots;
};

void judge_screen(const struct lcdtext_screen *screen);

void view_init(struct view *view, const struct st7066_geometry *geometry,
	       const struct lcdtext_screen *screen, unsigned int chip, enum lcdtext_rom rom);
bool view_same_layout(const struct view *a, const struct view *b);

/* Return the slots that cells show, and whether a glyph went without one. */
bool judge_result(const struct st7066u *model, const struct view *view, u8 *slots);
void judge_transit(const struct st7066u *model, const struct view *from, const struct view *to);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_TRAILING_H
#define _LCDTEXT_TRAILING_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct lcdtext_trailing - the input that has been deferred
 * @at_line_start: nothing has reached the screen since the latest newline
 * @newlines: first came this many newlines,
 * @spaces: then this many spaces or tabs,
 * @carriage_return: and then perhaps a CR
 */
struct lcdtext_trailing {
	bool at_line_start;
	u8 newlines;
	u16 spaces;
	bool carriage_return;
};

bool lcdtext_trailing_defer(struct lcdtext_trailing *trailing, struct lcdtext_screen *screen,
			    u32 symbol);
void lcdtext_trailing_drop_blanks(struct lcdtext_trailing *trailing);

#endif

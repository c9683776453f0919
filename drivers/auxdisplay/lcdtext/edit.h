/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_EDIT_H
#define _LCDTEXT_EDIT_H

#include "screen.h"

/* What to erase. The values are the parameters of ESC [ n J and ESC [ n K. */
enum lcdtext_erase {
	LCDTEXT_ERASE_FROM_CURSOR = 0,
	LCDTEXT_ERASE_TO_CURSOR = 1,
	LCDTEXT_ERASE_ALL = 2,
};

void lcdtext_put_code(struct lcdtext_screen *screen, u8 code);
void lcdtext_put_char(struct lcdtext_screen *screen, u32 ch);
void lcdtext_backspace(struct lcdtext_screen *screen);
void lcdtext_newline(struct lcdtext_screen *screen, bool accept_crlf);

void lcdtext_erase_in_row(struct lcdtext_screen *screen, enum lcdtext_erase part);
void lcdtext_erase_in_screen(struct lcdtext_screen *screen, enum lcdtext_erase part);
void lcdtext_erase_text(struct lcdtext_screen *screen, u32 spared_rows);
void lcdtext_clear_screen(struct lcdtext_screen *screen, u32 spared_rows);

#endif

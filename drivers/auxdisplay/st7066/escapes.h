/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_ESCAPES_H
#define _ST7066_ESCAPES_H

#include "parser.h"

bool st7066_obey_charlcd(struct st7066_screen *screen, u8 letter);
void st7066_obey_escape(struct st7066_parser *parser, struct st7066_screen *screen,
			u8 final);
void st7066_obey_csi(const struct st7066_sequence *sequence,
		     struct st7066_screen *screen, u8 final);

#endif

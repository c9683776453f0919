/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_ESCAPES_H
#define _LCDTEXT_ESCAPES_H

#include <linux/types.h>

#include "screen.h"

/* The most parameters of ESC [ that are kept. Any more are ignored. */
#define LCDTEXT_MAX_PARAMS	16

/**
 * struct lcdtext_file_modes - the modes that belong to one open file, and not to a screen
 * @more_follows: ESC [ ? 2026 h; its writes form a batch, see batch.c
 * @in_front: ESC [ ? 1049 h; it has asked for a screen of its own, see stack.c
 */
struct lcdtext_file_modes {
	bool more_follows;
	bool in_front;
};

bool lcdtext_run_charlcd(struct lcdtext_screen *screen, u8 letter);
void lcdtext_run_escape(struct lcdtext_screen *screen, u8 final);
void lcdtext_run_private_csi(struct lcdtext_screen *screen, struct lcdtext_file_modes *modes,
			     const u16 params[LCDTEXT_MAX_PARAMS], u8 final);
void lcdtext_run_csi(struct lcdtext_screen *screen, u8 marker,
		     const u16 params[LCDTEXT_MAX_PARAMS], unsigned int count, u8 final);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_CONFIG_H
#define _LCDTEXT_CONFIG_H

#include "display.h"

/* The range of the time between two steps of a scrolling row */
#define LCDTEXT_MIN_STEP_MS	50
#define LCDTEXT_MAX_STEP_MS	10000

/* The names that the device tree and sysfs both use */
extern const char * const lcdtext_overflow_names[LCDTEXT_SCROLL + 1];
extern const char * const lcdtext_rom_names[LCDTEXT_ROMS];

int lcdtext_read_properties(struct lcdtext *text, const char **boot_message);

#endif

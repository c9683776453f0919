/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_DISPLAY_H
#define MONOLCD_DISPLAY_H

#include "auxdisplay/lcdtext/stack.h"
#include "auxdisplay/st7066/image.h"

/**
 * struct monolcd_display - the part of a simulated display that runs the drivers' code
 * @stack: the text core's screens
 * @frame: what the display shows
 * @module: a character module's size; 0 columns on a panel
 * @images: what a character module's controllers hold
 */
struct monolcd_display {
	struct lcdtext_stack stack;
	struct lcdtext_frame frame;
	struct st7066_geometry module;
	struct st7066_image images[ST7066_MAX_CHIPS];
};

#endif

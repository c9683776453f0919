/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_PROPERTY_H
#define _LCDTEXT_PROPERTY_H

#include <linux/types.h>

struct device;

int lcdtext_read_choice(struct device *dev, const char *name, const char * const *choices,
			size_t count, const char *spelled, u32 *value);

#endif

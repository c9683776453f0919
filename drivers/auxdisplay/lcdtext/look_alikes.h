/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_LOOK_ALIKES_H
#define _LCDTEXT_LOOK_ALIKES_H

#include <linux/types.h>

u32 lcdtext_look_alike(u32 ch);

static inline u32 lcdtext_look_alike_or_self(u32 ch)
{
	u32 alike = lcdtext_look_alike(ch);

	return alike ? alike : ch;
}

#endif

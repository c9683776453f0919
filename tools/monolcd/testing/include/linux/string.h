/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_STRING_H
#define _HOST_LINUX_STRING_H

#include <linux/types.h>
#include <string.h>

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		words[count] = value;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_COMPAT_H
#define _HOST_COMPAT_H

#include <ctype.h>

static inline int hex_to_bin(unsigned char ch)
{
	if (!isxdigit(ch))
		return -1;

	return isdigit(ch) ? ch - '0' : tolower(ch) - 'a' + 10;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_NLS_H
#define _HOST_LINUX_NLS_H

#include <linux/errno.h>
#include <linux/types.h>

typedef u32 unicode_t;

/* Only for a lead byte with as many continuation bytes as it announces */
static inline int utf8_to_utf32(const u8 *bytes, int length, unicode_t *ch)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	u32 value = bytes[0] & 0x7f >> length;
	int i;

	for (i = 1; i < length; i++)
		value = value << 6 | (bytes[i] & 0x3f);
	if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return -EILSEQ;
	*ch = value;

	return length;
}

/* Only for a valid code point, with room for four bytes */
static inline int utf32_to_utf8(unicode_t ch, u8 *bytes, int room)
{
	static const u8 lead[] = { [2] = 0xc0, [3] = 0xe0, [4] = 0xf0 };
	int i, length = 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	for (i = length - 1; i > 0; i--) {
		bytes[i] = 0x80 | (ch & 0x3f);
		ch >>= 6;
	}
	bytes[0] = lead[length] | ch;

	return length;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_MINMAX_H
#define _HOST_LINUX_MINMAX_H

#define min(a, b) \
	({ __auto_type _min_a = (a); __auto_type _min_b = (b); _min_a < _min_b ? _min_a : _min_b; })
#define max(a, b) \
	({ __auto_type _max_a = (a); __auto_type _max_b = (b); _max_a > _max_b ? _max_a : _max_b; })
#define min_t(type, a, b)	((type)min((type)(a), b))
#define max_t(type, a, b)	((type)max((type)(a), b))
#define min_not_zero(a, b) \
	({ __auto_type _x = (a); __auto_type _y = (b); _x && _y ? min(_x, _y) : _x + _y; })
#define swap(a, b) \
	({ __auto_type _a = &(a); __auto_type _b = &(b); __auto_type _v = *_a; \
	   *_a = *_b; *_b = _v; })
#define clamp(value, low, high)	min(max(value, low), high)

#endif

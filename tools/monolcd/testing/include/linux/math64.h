/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_MATH64_H
#define _HOST_LINUX_MATH64_H

#define div_u64(dividend, divisor)	((dividend) / (divisor))

#endif

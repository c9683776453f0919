/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_KERNEL_H
#define _HOST_LINUX_KERNEL_H

#include <limits.h>
#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* Only for positive numbers */
#define DIV_ROUND_CLOSEST(dividend, divisor) \
	({ __auto_type _divisor = (divisor); ((dividend) + _divisor / 2) / _divisor; })

#endif

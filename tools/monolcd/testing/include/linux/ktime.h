/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_KTIME_H
#define _HOST_LINUX_KTIME_H

#include <linux/types.h>

#define MSEC_PER_SEC	1000L

typedef int64_t ktime_t;	/* nanoseconds */

static inline ktime_t ktime_add_ms(ktime_t time, u64 ms)
{
	return time + ms * 1000000;
}

#endif

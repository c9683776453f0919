/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_SLAB_H
#define _HOST_LINUX_SLAB_H

#include <stdlib.h>

#define GFP_KERNEL	0

static inline void *kcalloc(size_t count, size_t size, int flags)
{
	return calloc(count, size);
}

static inline void *kzalloc(size_t size, int flags)
{
	return calloc(1, size);
}

static inline void kfree(void *memory)
{
	free(memory);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels that the drivers build for */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/mm.h>
#include <linux/version.h>

/*
 * A platform driver's remove() returned int before 6.11. Write a void
 * function, follow it with DEFINE_PLATFORM_REMOVE(function), and set
 * .remove = platform_remove_ptr(function).
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define DEFINE_PLATFORM_REMOVE(function)			\
	static int function##_int(struct platform_device *pdev)	\
	{							\
		function(pdev);					\
		return 0;					\
	}
#define platform_remove_ptr(function) function##_int
#else
#define DEFINE_PLATFORM_REMOVE(function)
#define platform_remove_ptr(function) function
#endif

/*
 * Before 6.15, deferred I/O sets page->mapping in each page that is mapped, but
 * clears it only in those that were written. Call this before vfree().
 */
static inline void fb_deferred_io_forget_pages(void *buffer, size_t size)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		vmalloc_to_page(buffer + offset)->mapping = NULL;
#endif
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels that the drivers build for */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/kthread.h>
#include <linux/mm.h>
#include <linux/version.h>

/* hex_to_bin() */
#if KERNEL_VERSION(6, 4, 0) > LINUX_VERSION_CODE
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

/* Stable trees that took the new name have kept the old one. */
#if KERNEL_VERSION(6, 8, 0) > LINUX_VERSION_CODE
#include <linux/pwm.h>
#define pwm_apply_might_sleep(pwm, state) pwm_apply_state(pwm, state)
#endif

/* A stable tree may have taken the new name, so ours is a macro. */
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
#include <linux/hrtimer.h>

static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup compat_hrtimer_setup
#endif

/* Before 6.14, a new worker runs at once. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

/*
 * Before 6.15, deferred I/O sets page->mapping in each page that is mapped, but
 * clears it only in those that were written. Call this before vfree().
 */
static inline void fb_deferred_io_forget_pages(void *buffer, size_t size)
{
#if KERNEL_VERSION(6, 15, 0) > LINUX_VERSION_CODE
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		vmalloc_to_page(buffer + offset)->mapping = NULL;
#endif
}

#endif

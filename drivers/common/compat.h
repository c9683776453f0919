/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Differences between the kernel versions that the drivers build for.
 *
 * The drivers use the newest name of each interface, and this file supplies it on
 * older kernels. Differences in the backlight core are in backlight.h.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/fs.h>
#include <linux/kthread.h>
#include <linux/mm.h>
#include <linux/version.h>

/* The header that declares hex_to_bin() */
#if KERNEL_VERSION(6, 4, 0) > LINUX_VERSION_CODE
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

/* The member of struct i2c_driver for a probe function whose only argument is the client */
#if KERNEL_VERSION(6, 3, 0) > LINUX_VERSION_CODE
#define i2c_probe_member probe_new
#else
#define i2c_probe_member probe
#endif

/* Before 6.3, a memory area's flags are set directly. */
#if KERNEL_VERSION(6, 3, 0) > LINUX_VERSION_CODE
#define vm_flags_set(vma, flags) ((vma)->vm_flags |= (flags))
#endif

/* Before 6.5, generic_file_splice_read() is the function that splices through ->read_iter(). */
#if KERNEL_VERSION(6, 5, 0) > LINUX_VERSION_CODE
#define copy_splice_read generic_file_splice_read
#endif

/* Renamed in 6.8. Stable kernels that have the new name still have the old one too. */
#if KERNEL_VERSION(6, 8, 0) > LINUX_VERSION_CODE
#include <linux/pwm.h>
#define pwm_apply_might_sleep(pwm, state) pwm_apply_state(pwm, state)
#endif

/* New in 6.13. A stable kernel may have it too, so a macro avoids a second definition. */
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

/* Before 6.14, kthread_create_worker() also starts the thread. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#endif

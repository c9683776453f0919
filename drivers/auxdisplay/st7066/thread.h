/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_THREAD_H
#define _ST7066_THREAD_H

#include <linux/types.h>

struct device;
struct kthread_worker;

struct kthread_worker *devm_st7066_thread(struct device *dev);

/* These are for that thread to call. */
bool st7066_thread_hurry(void);
void st7066_thread_relax(void);

#endif

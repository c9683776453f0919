/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_THREAD_H
#define _ST7066_THREAD_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct kthread_worker;

/* How much of the processor the thread has had lately. It starts as all zeros. */
struct st7066_ration {
	ktime_t earned;		/* when all that it has used will be within its share */
	u64 runtime_ns;		/* its total as the present work began */
};

struct kthread_worker *devm_st7066_thread(struct device *dev);

/* The rest are for that thread to call. */
void st7066_ration_begin(struct st7066_ration *ration);
void st7066_ration_end(struct st7066_ration *ration);
bool st7066_thread_hurry(void);
void st7066_thread_relax(void);

#endif

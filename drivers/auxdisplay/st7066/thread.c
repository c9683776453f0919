// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's thread, and its claim on the processor.
 *
 * It runs for microseconds between sleeps, so it asks for the shortest slice.
 * That gets it no more time, but from Linux 6.12 wakes it ahead of busy tasks.
 * It does not take its writers' niceness, since it holds a bus that others wait
 * for. Instead, it rests if writers keep it working.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sched.h>
#include <uapi/linux/sched/types.h>

#include "compat.h"
#include "thread.h"

#define SLICE_NS	(100 * NSEC_PER_USEC)

/* Updates get a tenth of a processor, and may save up what they get in this time. */
#define SHARE		10
#define SAVINGS_NS	(100 * NSEC_PER_MSEC)

/* Two frames of the glass, so that a slow machine does not get slower still */
#define MAX_REST_NS	(32 * NSEC_PER_MSEC)

static void set_normal(struct task_struct *task)
{
	struct sched_attr attr = {
		.sched_policy = SCHED_NORMAL,
		.sched_nice = task_nice(task),
		.sched_runtime = SLICE_NS,
	};

	sched_setattr_nocheck(task, &attr);
}

/*
 * For the few strobes during which half of the rows are dark. Unlike turning
 * preemption off, this delays no real-time task.
 * A policy that the user has chosen stays. Return whether to relax afterwards.
 */
bool st7066_thread_hurry(void)
{
	if (current->policy != SCHED_NORMAL)
		return false;

	sched_set_fifo_low(current);

	return true;
}

void st7066_thread_relax(void)
{
	if (current->policy == SCHED_FIFO && current->rt_priority == 1)
		set_normal(current);
}

void st7066_ration_begin(struct st7066_ration *ration)
{
	s64 us = ktime_us_delta(ration->earned, ktime_get());

	if (us > 0)
		usleep_range_state(us, us + us / 8, TASK_IDLE);
	ration->runtime_ns = current->se.sum_exec_runtime;
}

void st7066_ration_end(struct st7066_ration *ration)
{
	u64 used = current->se.sum_exec_runtime - ration->runtime_ns;
	ktime_t now = ktime_get();
	ktime_t since = max(ration->earned, ktime_sub_ns(now, SAVINGS_NS));

	ration->earned = min_t(ktime_t, since + SHARE * used, now + MAX_REST_NS);
}

static void destroy(void *worker)
{
	kthread_destroy_worker(worker);
}

struct kthread_worker *devm_st7066_thread(struct device *dev)
{
	struct kthread_worker *worker = kthread_run_worker(0, "st7066");
	int ret;

	if (IS_ERR(worker))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(worker), "cannot start a thread\n"));

	set_normal(worker->task);
	ret = devm_add_action_or_reset(dev, destroy, worker);

	return ret ? ERR_PTR(ret) : worker;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The board as a whole: its clocks, and its last moment before it goes down */

#include <linux/debugfs.h>
#include <linux/kernel_stat.h>
#include <linux/sched.h>
#include <linux/syscore_ops.h>
#include <linux/tick.h>

#include "sim.h"

static bool parked;

/* A kernel that ticks while it is idle knows this only to a tick. */
static u64 idle_ns(void)
{
	if (!IS_ENABLED(CONFIG_NO_HZ_COMMON))
		return kcpustat_cpu(0).cpustat[CPUTIME_IDLE];

	return get_cpu_idle_time_us(0, NULL) * NSEC_PER_USEC;
}

/* The time now, and the first processor's idle time, in nanoseconds */
static int clock_show(struct seq_file *out, void *unused)
{
	seq_printf(out, "%llu %llu\n", ktime_get_ns(), idle_ns());

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(clock);

/*
 * Every device has been shut down by now, but other tasks still run. Stop here
 * so that the host can look at the glass.
 */
static void park(void)
{
	WRITE_ONCE(parked, true);
	for (;;)
		schedule_timeout_idle(MAX_SCHEDULE_TIMEOUT);
}

#ifdef SYSCORE_OPS_ONLY
static struct syscore_ops syscore = { .shutdown = park };
#define register_syscore register_syscore_ops
#else
static void shutdown(void *unused)
{
	park();
}

static const struct syscore_ops syscore_ops = { .shutdown = shutdown };
static struct syscore syscore = { .ops = &syscore_ops };
#endif

void sim_system_init(void)
{
	debugfs_create_file("clock", 0400, sim_debugfs, NULL, &clock_fops);
	debugfs_create_bool("down", 0400, sim_debugfs, &parked);
	register_syscore(&syscore);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Widens a race. After a function's name is written to the file "stall", each
 * call of it takes a fifth of a second more.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/kprobes.h>
#include <linux/string.h>

#include "sim.h"

#define STALL_MS	200

static int stall(struct kprobe *probe, struct pt_regs *registers)
{
	mdelay(STALL_MS);

	return 0;
}

static ssize_t stall_write(struct file *file, const char __user *text, size_t count, loff_t *pos)
{
	static struct kprobe probe = { .pre_handler = stall };

	if (probe.symbol_name)
		return -EBUSY;

	probe.symbol_name = strndup_user(text, count);

	return PTR_ERR_OR_ZERO(probe.symbol_name) ?: register_kprobe(&probe) ?: count;
}

static const struct file_operations stall_fops = { .write = stall_write };

void sim_stall_init(void)
{
	debugfs_create_file("stall", 0200, sim_debugfs, NULL, &stall_fops);
}

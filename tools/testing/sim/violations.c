// SPDX-License-Identifier: GPL-2.0-only
/* The first page of what the models objected to. Reading it empties it. */

#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/ktime.h>

#include "sim.h"

static char text[4096];
static size_t length;

void sim_violation(const char *who, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list arguments;

	lockdep_assert_held(&sim_lock);

	va_start(arguments, format);
	message.va = &arguments;
	length += scnprintf(text + length, sizeof(text) - length,
			    "%s at %llu ns: %pV\n", who, ktime_get_ns(), &message);
	va_end(arguments);
}

static int violations_show(struct seq_file *out, void *unused)
{
	guard(spinlock_irqsave)(&sim_lock);
	seq_write(out, text, length);
	if (!seq_has_overflowed(out))
		length = 0;

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

void sim_violations_init(void)
{
	debugfs_create_file("violations", 0400, sim_debugfs, NULL,
			    &violations_fops);
}

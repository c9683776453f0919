// SPDX-License-Identifier: GPL-2.0-only
/* The files through which the host reads and disturbs a part */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

static LIST_HEAD(parts);

static void catch_up(void)
{
	struct sim_part *part;

	list_for_each_entry(part, &parts, node)
		if (part->catch_up)
			part->catch_up(part);
}

static int state_show(struct seq_file *out, void *unused)
{
	struct sim_part *part = out->private;

	guard(spinlock_irqsave)(&sim_lock);
	catch_up();
	part->state(part, out);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static ssize_t control_write(struct file *file, const char __user *text,
			     size_t count, loff_t *pos)
{
	struct sim_part *part = file->private_data;
	char *line = memdup_user_nul(text, count);
	int ret;

	if (IS_ERR(line))
		return PTR_ERR(line);

	spin_lock_irq(&sim_lock);
	catch_up();
	ret = part->control(part, strim(line));
	spin_unlock_irq(&sim_lock);
	kfree(line);

	return ret ?: count;
}

static const struct file_operations control_fops = {
	.open = simple_open,
	.write = control_write,
};

static void remove_part(void *data)
{
	struct sim_part *part = data;

	debugfs_remove(part->folder);
	guard(spinlock_irqsave)(&sim_lock);
	list_del(&part->node);
}

void sim_part_add(struct device *dev, struct sim_part *part)
{
	part->name = part->name ?: dev->of_node->full_name;
	part->folder = debugfs_create_dir(part->name, sim_debugfs);
	debugfs_create_file("state", 0400, part->folder, part, &state_fops);
	debugfs_create_file("control", 0200, part->folder, part, &control_fops);
	scoped_guard(spinlock_irqsave, &sim_lock)
		list_add_tail(&part->node, &parts);
	WARN_ON(devm_add_action(dev, remove_part, part));
}

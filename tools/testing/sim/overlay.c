// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlays on the running system, which Raspberry Pi's kernel offers through
 * configfs. One written to the file "overlay" stays until the file is closed.
 */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "sim.h"

#ifdef CONFIG_OF_OVERLAY
static ssize_t overlay_write(struct file *file, const char __user *data,
			     size_t count, loff_t *pos)
{
	void *blob = memdup_user(data, count);
	int id = 0, ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = of_overlay_fdt_apply(blob, count, &id, NULL);
	file->private_data = (void *)(long)id;
	kfree(blob);

	return ret ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	WARN_ON(id && of_overlay_remove(&id));

	return 0;
}

static const struct file_operations overlay_fops = {
	.write = overlay_write,
	.release = overlay_release,
};

void sim_overlay_init(void)
{
	debugfs_create_file("overlay", 0200, sim_debugfs, NULL, &overlay_fops);
}
#else
void sim_overlay_init(void)
{
}
#endif

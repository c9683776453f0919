/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_STORES_H
#define ST7565_STORES_H

#include <linux/fb.h>

/**
 * struct st7565_stores - which pages of a frame buffer programs have stored to
 * @info: the frame buffer
 * @notify: called in the page fault of the first store to a page since it was last taken
 * @pages: a bit for each such page. The largest buffer has nine.
 * @lock: guards @nodes; nests inside a program's mmap_lock
 * @nodes: the device nodes through which the buffer is mapped
 */
struct st7565_stores {
	struct fb_info *info;
	void (*notify)(struct st7565_stores *stores);
	unsigned long pages;
	struct mutex lock;	/* for @nodes */
	struct list_head nodes;
};

void st7565_stores_init(struct st7565_stores *stores, struct fb_info *info,
			void (*notify)(struct st7565_stores *stores));
int st7565_stores_mmap(struct st7565_stores *stores, struct vm_area_struct *vma);
unsigned long st7565_stores_take(struct st7565_stores *stores);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Maps the frame buffer into programs, and finds the pages that they store to.
 *
 * A page is mapped read-only, so the first store to it faults, and the fault records the
 * page. Taking that record removes the page from all programs, so the next store faults again.
 *
 * The kernel's deferred I/O does the same, but only for one device node: the one that was
 * used last. A container has a node of its own, and stores through any other would be missed.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>

#include "common/compat.h"
#include "stores.h"

/**
 * struct st7565_node - a device node through which the buffer is mapped
 * @link: in @stores->nodes
 * @stores: the frame buffer's record of stores
 * @mapping: the node's address space, which each of the @areas keeps alive
 * @areas: how many memory areas map it; guarded by @stores->lock
 */
struct st7565_node {
	struct list_head link;
	struct st7565_stores *stores;
	struct address_space *mapping;
	unsigned int areas;
};

static struct page *st7565_stores_page(struct st7565_stores *stores, pgoff_t index)
{
	return vmalloc_to_page(stores->info->screen_buffer + index * PAGE_SIZE);
}

static vm_fault_t st7565_stores_fault(struct vm_fault *vmf)
{
	struct st7565_node *node = vmf->vma->vm_private_data;

	if (vmf->pgoff >= node->stores->info->fix.smem_len / PAGE_SIZE)
		return VM_FAULT_SIGBUS;

	vmf->page = st7565_stores_page(node->stores, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

/* The caller makes the page writable, and only then unlocks it. */
static vm_fault_t st7565_stores_page_mkwrite(struct vm_fault *vmf)
{
	struct st7565_node *node = vmf->vma->vm_private_data;
	struct st7565_stores *stores = node->stores;

	lock_page(vmf->page);
	if (!test_and_set_bit(vmf->pgoff, &stores->pages))
		stores->notify(stores);

	return VM_FAULT_LOCKED;
}

/* An area has been copied or split. */
static void st7565_stores_open(struct vm_area_struct *vma)
{
	struct st7565_node *node = vma->vm_private_data;

	mutex_lock(&node->stores->lock);
	node->areas++;
	mutex_unlock(&node->stores->lock);
}

static void st7565_stores_close(struct vm_area_struct *vma)
{
	struct st7565_node *node = vma->vm_private_data;
	struct st7565_stores *stores = node->stores;

	mutex_lock(&stores->lock);
	node->areas--;
	if (!node->areas) {
		list_del(&node->link);
		kfree(node);
	}
	mutex_unlock(&stores->lock);
}

static const struct vm_operations_struct st7565_stores_vm_ops = {
	.open = st7565_stores_open,
	.close = st7565_stores_close,
	.fault = st7565_stores_fault,
	.page_mkwrite = st7565_stores_page_mkwrite,
};

/* Find or add the node that has this address space. Return NULL if there is no memory. */
static struct st7565_node *st7565_stores_node(struct st7565_stores *stores,
					      struct address_space *mapping)
{
	struct st7565_node *node;

	lockdep_assert_held(&stores->lock);

	list_for_each_entry(node, &stores->nodes, link)
		if (node->mapping == mapping)
			return node;

	node = kzalloc(sizeof(*node), GFP_KERNEL);
	if (node) {
		node->stores = stores;
		node->mapping = mapping;
		list_add(&node->link, &stores->nodes);
	}

	return node;
}

int st7565_stores_mmap(struct st7565_stores *stores, struct vm_area_struct *vma)
{
	struct st7565_node *node;

	mutex_lock(&stores->lock);
	node = st7565_stores_node(stores, vma->vm_file->f_mapping);
	if (node)
		node->areas++;
	mutex_unlock(&stores->lock);
	if (!node)
		return -ENOMEM;

	vma->vm_ops = &st7565_stores_vm_ops;
	vma->vm_private_data = node;
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);

	return 0;
}

/*
 * Return a bit for each page that was stored to since the last call. A store that is not in
 * the buffer when this returns will be notified, and reported by the next call.
 */
unsigned long st7565_stores_take(struct st7565_stores *stores)
{
	unsigned long index, pages = xchg(&stores->pages, 0);
	struct st7565_node *node;
	loff_t start, end;

	if (!pages)
		return 0;

	/* A fault that has set its bit may still be about to make the page writable. */
	for_each_set_bit(index, &pages, BITS_PER_LONG) {
		struct page *page = st7565_stores_page(stores, index);

		lock_page(page);
		unlock_page(page);
	}

	start = __ffs(pages) * PAGE_SIZE;
	end = (__fls(pages) + 1) * PAGE_SIZE;
	mutex_lock(&stores->lock);
	list_for_each_entry(node, &stores->nodes, link)
		unmap_mapping_range(node->mapping, start, end - start, false);
	mutex_unlock(&stores->lock);

	return pages;
}

void st7565_stores_init(struct st7565_stores *stores, struct fb_info *info,
			void (*notify)(struct st7565_stores *stores))
{
	stores->info = info;
	stores->notify = notify;
	mutex_init(&stores->lock);
	INIT_LIST_HEAD(&stores->nodes);
}

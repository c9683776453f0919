// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, /dev/lcd1 and on */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/nls.h>
#include <linux/of.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "chardev.h"
#include "display.h"

/* No other writer comes between the bytes of a write this long. */
#define WHOLE_WRITE	4096
#define UTF8_MAX	4

static DEFINE_IDA(st7066_numbers);

struct st7066_file {
	struct st7066_display *display;
	bool writer;			/* it counts in display->writers */
	struct st7066_parser parser;	/* under display->lock */
	unsigned long seen;		/* likewise: the change that was last read */

	struct mutex read_lock;		/* for the rest; taken before display->lock */
	struct st7066_screen screen;
	size_t length;
	u8 text[ST7066_MAX_ROWS * (ST7066_MAX_COLUMNS * UTF8_MAX + 1)];
};

/* Take the lock, unless the display has gone. */
static int enter(struct st7066_display *display)
{
	mutex_lock(&display->lock);
	if (display->state != ST7066_GONE)
		return 0;
	mutex_unlock(&display->lock);

	return -ENODEV;
}

static int admit(struct st7066_file *user, struct file *file)
{
	struct st7066_display *display = user->display;
	bool exclusive = file->f_flags & O_EXCL;

	user->parser.raw = display->config.raw;
	user->seen = display->written;
	user->writer = exclusive || file->f_mode & FMODE_WRITE;
	if (!user->writer)
		return 0;

	if (display->exclusive || (exclusive && display->writers))
		return -EBUSY;
	display->exclusive = exclusive;
	display->writers++;

	if (display->greeting && file->f_mode & FMODE_WRITE) {
		display->greeting = false;
		st7066_screen_clear(&display->screen);
		st7066_display_commit(display);
	}

	return 0;
}

/* misc_open() holds off misc_deregister(), so the device's reference is there. */
static int st7066_open(struct inode *inode, struct file *file)
{
	struct st7066_display *display = container_of(file->private_data,
						      struct st7066_display, misc);
	struct st7066_file *user = kzalloc(sizeof(*user), GFP_KERNEL_ACCOUNT);
	int ret;

	if (!user)
		return -ENOMEM;
	user->display = display;
	mutex_init(&user->read_lock);

	ret = enter(display);
	if (!ret) {
		ret = admit(user, file);
		mutex_unlock(&display->lock);
	}
	if (ret) {
		kfree(user);
		return ret;
	}

	kref_get(&display->ref);
	file->private_data = user;

	return 0;
}

static int st7066_release(struct inode *inode, struct file *file)
{
	struct st7066_file *user = file->private_data;
	struct st7066_display *display = user->display;

	if (user->writer && !enter(display)) {
		display->writers--;
		display->exclusive = false;
		if (user->parser.utf8_length) {
			st7066_parser_flush(&user->parser, &display->screen);
			display->unfinished = user->parser;
			st7066_display_commit(display);
		}
		mutex_unlock(&display->lock);
	}

	st7066_display_put(display);
	kfree(user);

	return 0;
}

/* Edit the screen with as much of a write as can be had, and say how much. */
static ssize_t consume(struct st7066_file *user, struct iov_iter *from, u8 *chunk)
{
	struct st7066_display *display = user->display;
	ssize_t done = 0;

	do {
		size_t size = min_t(size_t, iov_iter_count(from), WHOLE_WRITE);

		if (!copy_from_iter_full(chunk, size, from))
			return done ?: -EFAULT;
		if (enter(display))
			return -ENODEV;
		st7066_parse(&user->parser, &display->screen, chunk, size);
		display->unfinished = user->parser;
		mutex_unlock(&display->lock);

		done += size;
		cond_resched();
	} while (iov_iter_count(from) && !signal_pending(current));

	return done;
}

static ssize_t st7066_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066_file *user = iocb->ki_filp->private_data;
	struct st7066_display *display = user->display;
	unsigned long change;
	ssize_t done;
	u8 *chunk;
	int ret;

	chunk = kmalloc(min_t(size_t, iov_iter_count(from), WHOLE_WRITE), GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;
	done = consume(user, from, chunk);
	kfree(chunk);
	if (done <= 0)
		return done;

	mutex_lock(&display->lock);
	change = st7066_display_commit(display);
	mutex_unlock(&display->lock);

	if (iocb->ki_filp->f_flags & O_NONBLOCK)
		return done;

	/* The screen has the text, so a signal must not have it written again. */
	ret = st7066_display_wait(display, change);

	return ret && ret != -ERESTARTSYS ? ret : done;
}

static int st7066_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct st7066_file *user = file->private_data;

	return st7066_display_wait(user->display, READ_ONCE(user->display->written));
}

static void describe(struct st7066_file *user, enum st7066_rom rom)
{
	const struct st7066_screen *screen = &user->screen;
	u8 *end = user->text;
	unsigned int x, y;

	for (y = 0; y < screen->geometry.rows; y++) {
		for (x = 0; x < screen->geometry.columns; x++) {
			u32 ch = screen->cells[y][x];

			if (ch & ST7066_CODE)
				ch = st7066_rom_char(rom, (u8)ch);
			end += max(utf32_to_utf8(ch, end, UTF8_MAX), 0);
		}
		*end++ = '\n';
	}
	user->length = end - user->text;
}

/* A read at offset 0 looks at the screen, and later ones go on with that. */
static ssize_t st7066_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct st7066_file *user = file->private_data;
	struct st7066_display *display = user->display;
	ssize_t ret;

	if (mutex_lock_interruptible(&user->read_lock))
		return -ERESTARTSYS;

	ret = enter(display);
	if (!ret) {
		if (!*pos || !user->length) {
			st7066_display_copy(display, &user->screen);
			describe(user, display->config.rom);
			user->seen = display->written;
		}
		mutex_unlock(&display->lock);
		ret = simple_read_from_buffer(to, count, pos, user->text, user->length);
	}

	mutex_unlock(&user->read_lock);

	return ret;
}

static __poll_t st7066_poll(struct file *file, poll_table *table)
{
	struct st7066_file *user = file->private_data;
	struct st7066_display *display = user->display;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &display->wait, table);
	if (enter(display))
		return EPOLLERR | EPOLLHUP;

	if (display->shown == display->written)
		events |= EPOLLOUT | EPOLLWRNORM;
	if (user->seen != display->written)
		events |= EPOLLPRI;
	if (display->error)
		events |= EPOLLERR;
	mutex_unlock(&display->lock);

	return events;
}

static const struct file_operations st7066_fops = {
	.owner = THIS_MODULE,
	.open = st7066_open,
	.release = st7066_release,
	.write_iter = st7066_write_iter,
	.fsync = st7066_fsync,
	.read = st7066_read,
	.llseek = default_llseek,
	.poll = st7066_poll,
};

/* An alias lcdN fixes the number. Others take 0, or else one that no alias has. */
static int take_number(struct device *dev)
{
	int alias = of_alias_get_id(dev->of_node, "lcd");
	int number;

	if (alias >= 0)
		return ida_alloc_range(&st7066_numbers, alias, alias, GFP_KERNEL);

	number = ida_alloc_max(&st7066_numbers, 0, GFP_KERNEL);
	if (number != -ENOSPC)
		return number;

	return ida_alloc_min(&st7066_numbers, max(of_alias_get_highest_id("lcd"), 0) + 1,
			     GFP_KERNEL);
}

static void free_number(void *number)
{
	ida_free(&st7066_numbers, (long)number);
}

static void deregister(void *misc)
{
	misc_deregister(misc);
}

int devm_st7066_chardev_register(struct st7066_display *display)
{
	struct miscdevice *misc = &display->misc;
	struct device *dev = display->dev;
	long number = take_number(dev);
	int ret;

	if (number < 0)
		return dev_err_probe(dev, number, "cannot take a device number\n");

	ret = devm_add_action_or_reset(dev, free_number, (void *)number);
	if (ret)
		return ret;

	misc->name = number ? devm_kasprintf(dev, GFP_KERNEL, "lcd%ld", number) : "lcd";
	if (!misc->name)
		return -ENOMEM;
	misc->minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	misc->fops = &st7066_fops;
	misc->parent = dev;

	ret = misc_register(misc);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/%s%s\n", misc->name,
				     ret == -EBUSY ? ": another driver has it" : "");

	return devm_add_action_or_reset(dev, deregister, misc);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device nodes /dev/lcd, /dev/lcd1 and so on, and their system calls.
 * Documentation/character-device.md says what each call promises. This file does the
 * locking, the copying and the waiting; client.c has each call's effect on the screens.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/stringify.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "common/compat.h"
#include "client.h"
#include "display.h"
#include "edit.h"
#include "number.h"

/* A write is parsed in chunks of this size. No other writer can interrupt a chunk. */
#define CHUNK_SIZE	4096

/* Takes the rows to watch, and returns those that others have drawn in. */
#define LCDTEXT_WATCH_ROWS	_IOWR('L', 0x60, __u32)

/**
 * struct lcdtext_file - one open file
 * @text: the text device, to which this holds a reference
 * @is_writer: this file is counted in text->writers
 * @client: this file's parser, screen and watched rows; guarded by text->lock
 * @change: the change that this file's latest write is part of; guarded by text->lock
 * @read_lock: guards the snapshot, and is taken before text->lock
 * @snapshot: the screen as UTF-8, from the latest read at offset 0
 * @snapshot_size: its size in bytes
 */
struct lcdtext_file {
	struct lcdtext *text;
	bool is_writer;
	struct lcdtext_client client;
	unsigned long change;

	struct mutex read_lock; /* guards the rest */
	u8 *snapshot;
	size_t snapshot_size;
};

static const char * const notice_messages[LCDTEXT_NOTICES] = {
	[LCDTEXT_NOTICE_NOT_UTF8] =
		"bytes that are not UTF-8 show as ROM codes; for text, use iconv or mode latin1",
	[LCDTEXT_NOTICE_NUL] =
		"NUL shows as glyph 0, which is undefined; if the text is UTF-16, use iconv",
	[LCDTEXT_NOTICE_CR] =
		"text after a CR alone overwrites its row; end lines with LF or CR LF",
	[LCDTEXT_NOTICE_CLIPPED] =
		"text past the last column is lost; to keep it, set overflow to wrap or scroll",
	[LCDTEXT_NOTICE_LONG_ROW_FULL] =
		"a scrolling row holds " __stringify(LCDTEXT_LONG_ROW) " characters at most",
	[LCDTEXT_NOTICE_TOO_MANY_ROWS] =
		"the text has too many rows for this display, so it overwrites its own first row",
};

/*
 * Take text->lock and return 0, or return -ENODEV without it if the driver has gone.
 * The caller then also sees the rows that lcdtext_mark_drawn() has reported so far.
 */
static int lcdtext_lock_unless_stopped(struct lcdtext *text)
{
	mutex_lock(&text->lock);
	if (text->stopped) {
		mutex_unlock(&text->lock);
		return -ENODEV;
	}

	if (atomic_read(&text->marked_rows))
		lcdtext_stack_mark_drawn(&text->stack, atomic_xchg(&text->marked_rows, 0));

	return 0;
}

/* Log the mistakes in @user's input that this display has not logged yet. */
static void lcdtext_log_notices(struct lcdtext_file *user)
{
	struct lcdtext *text = user->text;
	unsigned long notices = user->client.parser.notices & ~text->logged_notices;
	unsigned int notice;

	lockdep_assert_held(&text->lock);

	text->logged_notices |= notices;
	for_each_set_bit(notice, &notices, LCDTEXT_NOTICES)
		dev_notice(text->dev, "/dev/%s: %s\n", text->misc.name, notice_messages[notice]);
}

static int lcdtext_add_writer(struct lcdtext *text, struct file *file)
{
	bool exclusive = file->f_flags & O_EXCL;

	lockdep_assert_held(&text->lock);

	if (text->exclusive || (exclusive && text->writers))
		return -EBUSY;
	text->exclusive = exclusive;
	text->writers++;

	if (text->shows_boot_message && file->f_mode & FMODE_WRITE) {
		text->shows_boot_message = false;
		lcdtext_erase_text(&text->stack.shared.screen, 0);
		lcdtext_stack_collect_drawn(&text->stack);
		text->stack.writes++;
		lcdtext_commit(text);
	}

	return 0;
}

static void lcdtext_remove_writer(struct lcdtext_file *user)
{
	const struct lcdtext_parser *parser = &user->client.parser;
	struct lcdtext *text = user->text;

	lockdep_assert_held(&text->lock);

	text->writers--;
	text->exclusive = false;
	if (parser->decoder.encoding == LCDTEXT_RAW)
		text->unfinished_sequence = parser->sequence;
}

static int lcdtext_init_file(struct lcdtext_file *user, struct lcdtext *text, struct file *file)
{
	int ret;

	user->text = text;
	user->is_writer = file->f_flags & O_EXCL || file->f_mode & FMODE_WRITE;
	mutex_init(&user->read_lock);

	ret = lcdtext_lock_unless_stopped(text);
	if (ret)
		return ret;

	user->change = text->shown_change;
	if (user->is_writer) {
		ret = lcdtext_add_writer(text, file);
		if (ret)
			goto unlock;
	}
	lcdtext_client_open(&user->client, &text->stack, text->mode);

	/*
	 * charlcd has one parser for all files, so a script that was written for it
	 * may start an escape sequence in one command and finish it in the next.
	 */
	if (user->is_writer) {
		if (text->mode == LCDTEXT_RAW)
			user->client.parser.sequence = text->unfinished_sequence;
		text->unfinished_sequence = (struct lcdtext_sequence) { };
	}

unlock:
	mutex_unlock(&text->lock);

	return ret;
}

/* @text cannot be freed meanwhile: misc_open() holds the lock that misc_deregister() needs. */
static int lcdtext_open(struct inode *inode, struct file *file)
{
	struct lcdtext *text = container_of(file->private_data, struct lcdtext, misc);
	struct lcdtext_file *user;
	int ret;

	user = kzalloc(sizeof(*user), GFP_KERNEL_ACCOUNT);
	if (!user)
		return -ENOMEM;

	if (!try_module_get(text->owner)) {
		ret = -ENODEV;
		goto free_user;
	}

	ret = lcdtext_init_file(user, text, file);
	if (ret)
		goto put_module;

	kref_get(&text->ref);
	file->private_data = user;

	return 0;

put_module:
	module_put(text->owner);
free_user:
	kfree(user);

	return ret;
}

static int lcdtext_release(struct inode *inode, struct file *file)
{
	struct lcdtext_file *user = file->private_data;
	struct lcdtext *text = user->text;

	/* Even after the driver has gone, the file may have a screen in front to free. */
	mutex_lock(&text->lock);
	if (user->is_writer)
		lcdtext_remove_writer(user);
	if (lcdtext_client_close(&user->client) && !text->stopped) {
		lcdtext_log_notices(user);
		user->change = lcdtext_commit(text);
	}
	mutex_unlock(&text->lock);

	if (user->is_writer && !(file->f_flags & O_NONBLOCK))
		lcdtext_wait_shown(text, user->change);

	module_put(text->owner);
	lcdtext_put(text);
	kfree(user->snapshot);
	kfree(user);

	return 0;
}

/* End a write, and pass its result on to the driver. */
static void lcdtext_end_write(struct lcdtext_file *user)
{
	lockdep_assert_held(&user->text->lock);

	lcdtext_client_end_write(&user->client, ktime_get());
	lcdtext_log_notices(user);
	user->change = lcdtext_commit(user->text);
}

/*
 * Parse a write, chunk by chunk, until it ends, a signal arrives or a chunk cannot
 * be copied. The lock is dropped for each copy, since that may sleep for long.
 *
 * Return the number of bytes parsed, with the lock held; or an error, without it.
 */
static ssize_t lcdtext_parse_and_lock(struct lcdtext_file *user, struct iov_iter *from, u8 *chunk)
{
	struct lcdtext *text = user->text;
	ssize_t done = 0;
	int ret;

	for (;;) {
		size_t size = min_t(size_t, iov_iter_count(from), CHUNK_SIZE);
		bool copied = copy_from_iter_full(chunk, size, from);

		if (!copied && !done)
			return -EFAULT;
		ret = lcdtext_lock_unless_stopped(text);
		if (ret)
			return ret;
		if (!copied)
			return done;

		if (!done) {
			ret = lcdtext_client_begin_write(&user->client);
			if (ret)
				break;
		}
		ret = lcdtext_client_write(&user->client, chunk, size);
		if (ret) {
			lcdtext_end_write(user);
			break;
		}
		done += size;
		if (!iov_iter_count(from) || signal_pending(current))
			return done;

		mutex_unlock(&text->lock);
		cond_resched();
	}
	mutex_unlock(&text->lock);

	return ret;
}

static ssize_t lcdtext_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcdtext_file *user = iocb->ki_filp->private_data;
	struct lcdtext *text = user->text;
	unsigned long change;
	ssize_t done;
	bool waits;
	u8 *chunk;
	int ret;

	if (!iov_iter_count(from))
		return READ_ONCE(text->stopped) ? -ENODEV : 0;

	chunk = kmalloc(min_t(size_t, iov_iter_count(from), CHUNK_SIZE), GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;
	done = lcdtext_parse_and_lock(user, from, chunk);
	kfree(chunk);
	if (done < 0)
		return done;

	lcdtext_end_write(user);
	change = user->change;
	waits = !(iocb->ki_filp->f_flags & O_NONBLOCK) && !lcdtext_client_has_batch(&user->client);
	ret = text->error;
	mutex_unlock(&text->lock);

	/* Without waiting, the error is that of the driver's latest attempt. */
	if (waits) {
		ret = lcdtext_wait_shown(text, change);
		/* The text is on the screen already, so a signal must not restart the write. */
		if (ret == -ERESTARTSYS)
			ret = 0;
	}

	return ret ? ret : done;
}

static int lcdtext_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcdtext_file *user = file->private_data;
	struct lcdtext *text = user->text;
	unsigned long change;
	int ret;

	ret = lcdtext_lock_unless_stopped(text);
	if (ret)
		return ret;

	lcdtext_client_sync(&user->client);
	change = lcdtext_commit(text);
	mutex_unlock(&text->lock);

	return lcdtext_wait_shown(text, change);
}

/* Replace @user's snapshot of the screen. */
static int lcdtext_take_snapshot(struct lcdtext_file *user)
{
	u8 *snapshot;

	lockdep_assert_held(&user->read_lock);
	lockdep_assert_held(&user->text->lock);

	snapshot = kmalloc(lcdtext_client_read_size(&user->client), GFP_KERNEL_ACCOUNT);
	if (!snapshot)
		return -ENOMEM;

	kfree(user->snapshot);
	user->snapshot = snapshot;
	user->snapshot_size = lcdtext_client_read(&user->client, snapshot);

	return 0;
}

/* A read at offset 0 takes a snapshot, and later reads continue in that snapshot. */
static ssize_t lcdtext_read_snapshot(struct lcdtext_file *user, loff_t *offset,
				     struct iov_iter *to)
{
	size_t copied;
	int ret;

	ret = lcdtext_lock_unless_stopped(user->text);
	if (ret)
		return ret;
	if (*offset == 0 || !user->snapshot)
		ret = lcdtext_take_snapshot(user);
	mutex_unlock(&user->text->lock);
	if (ret)
		return ret;

	if (*offset >= user->snapshot_size || !iov_iter_count(to))
		return 0;

	copied = copy_to_iter(user->snapshot + *offset, user->snapshot_size - *offset, to);
	if (!copied)
		return -EFAULT;
	*offset += copied;

	return copied;
}

static ssize_t lcdtext_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct lcdtext_file *user = iocb->ki_filp->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&user->read_lock))
		return -ERESTARTSYS;
	ret = lcdtext_read_snapshot(user, &iocb->ki_pos, to);
	mutex_unlock(&user->read_lock);

	return ret;
}

static long lcdtext_get_size(struct lcdtext *text, struct winsize __user *argument)
{
	const struct lcdtext_geometry *geometry = &text->stack.shared.screen.geometry;
	struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	if (READ_ONCE(text->stopped))
		return -ENODEV;

	return copy_to_user(argument, &size, sizeof(size)) ? -EFAULT : 0;
}

static long lcdtext_watch_rows(struct lcdtext_file *user, u32 __user *argument)
{
	u32 rows;
	int ret;

	if (get_user(rows, argument))
		return -EFAULT;

	ret = lcdtext_lock_unless_stopped(user->text);
	if (ret)
		return ret;
	rows = lcdtext_client_watch(&user->client, rows);
	mutex_unlock(&user->text->lock);

	return put_user(rows, argument);
}

/*
 * TCGETS in particular must fail: otherwise isatty() would be true, programs would
 * write line by line, and the display would flicker.
 */
static long lcdtext_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct lcdtext_file *user = file->private_data;

	switch (command) {
	case TIOCGWINSZ:
		return lcdtext_get_size(user->text, (struct winsize __user *)argument);
	case LCDTEXT_WATCH_ROWS:
		return lcdtext_watch_rows(user, (u32 __user *)argument);
	default:
		return -ENOTTY;
	}
}

static __poll_t lcdtext_poll(struct file *file, poll_table *table)
{
	struct lcdtext_file *user = file->private_data;
	struct lcdtext *text = user->text;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &text->wait, table);
	if (lcdtext_lock_unless_stopped(text))
		return EPOLLERR | EPOLLHUP;

	if (lcdtext_is_shown(text, user->change) && !lcdtext_client_has_batch(&user->client))
		events |= EPOLLOUT | EPOLLWRNORM;
	if (lcdtext_client_has_news(&user->client))
		events |= EPOLLPRI;
	/* POLLERR cannot be masked, and would keep a program from waiting for its rows. */
	if (text->error && !user->client.watched_rows)
		events |= EPOLLERR;
	mutex_unlock(&text->lock);

	return events;
}

static const struct file_operations lcdtext_fops = {
	.owner = THIS_MODULE,
	.open = lcdtext_open,
	.release = lcdtext_release,
	.write_iter = lcdtext_write_iter,
	.fsync = lcdtext_fsync,
	.read_iter = lcdtext_read_iter,
	.splice_read = copy_splice_read,
	.splice_write = iter_file_splice_write,
	.unlocked_ioctl = lcdtext_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.llseek = default_llseek,
	.poll = lcdtext_poll,
};

static void lcdtext_deregister(void *misc)
{
	misc_deregister(misc);
}

/**
 * devm_lcdtext_register() - create the device node, so that programs can open it
 * @text: from devm_lcdtext_create()
 *
 * Display 0 gets the name and the minor number that charlcd uses, /dev/lcd. The
 * others are /dev/lcd1, /dev/lcd2 and so on.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_lcdtext_register(struct lcdtext *text)
{
	struct miscdevice *misc = &text->misc;
	struct device *dev = text->dev;
	int number, ret;

	number = devm_lcdtext_alloc_number(dev);
	if (number < 0)
		return number;

	snprintf(text->name, sizeof(text->name), "lcd%d", number);
	misc->name = number ? text->name : "lcd";
	misc->minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	misc->fops = &lcdtext_fops;
	misc->parent = dev;

	ret = misc_register(misc);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/%s%s\n", misc->name,
				     ret == -EBUSY ? ": another driver has it" : "");

	return devm_add_action_or_reset(dev, lcdtext_deregister, misc);
}
EXPORT_SYMBOL_NS_GPL(devm_lcdtext_register, LCDTEXT_NAMESPACE);

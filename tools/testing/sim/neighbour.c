// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another chip on the I2C bus, and a task of ordinary priority that uses it.
 * Each of its controls but the last zeroes the counts:
 *
 *	poll US		read one byte, and again after so many microseconds
 *	flood BYTES	write so many bytes, back to back
 *	rest
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/kthread.h>
#include <linux/wait.h>

#include "i2c.h"

#define MOST_BYTES	4096

struct neighbour {
	struct sim_part part;
	struct sim_i2c_target target;
	wait_queue_head_t woken;
	u32 pause_us, flood_bytes;	/* both are 0 while it rests */

	u32 transfers, failures;
	u64 longest_ns;			/* from asking for a transfer to its end */
	u8 bytes[MOST_BYTES];
};

static void write(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
}

static u8 read(struct sim_i2c_target *target, u64 now)
{
	return 0;
}

static void use_bus(struct neighbour *neighbour, struct i2c_adapter *adapter)
{
	struct i2c_msg message = {
		.addr = neighbour->target.place.args[0],
		.len = READ_ONCE(neighbour->flood_bytes),
		.buf = neighbour->bytes,
	};
	u64 asked = ktime_get_ns();
	union i2c_smbus_data data;
	int ret;

	if (message.len)
		ret = i2c_transfer(adapter, &message, 1);
	else
		ret = i2c_smbus_xfer(adapter, message.addr, 0, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE,
				     &data);

	scoped_guard(spinlock_irqsave, &sim_lock) {
		neighbour->transfers++;
		neighbour->failures += ret < 0;
		neighbour->longest_ns = max(neighbour->longest_ns, ktime_get_ns() - asked);
	}

	/* A refusal takes no time, and must not be repeated without a pause. */
	if (!message.len || ret < 0) {
		u32 us = READ_ONCE(neighbour->pause_us) ?: USEC_PER_MSEC;

		usleep_range(us, us + 1);
	}
	cond_resched();
}

static int run(void *data)
{
	struct neighbour *neighbour = data;
	struct i2c_adapter *adapter = NULL;

	for (;;) {
		wait_event_idle(neighbour->woken, neighbour->pause_us || neighbour->flood_bytes);
		adapter = adapter ?: of_find_i2c_adapter_by_node(neighbour->target.place.np);
		if (WARN(!adapter, "the neighbour's bus is not turned on\n"))
			return 0;
		use_bus(neighbour, adapter);
	}
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct neighbour *neighbour = container_of(part, struct neighbour, part);

	seq_printf(out, "[%u,%u,%llu]", neighbour->transfers, neighbour->failures,
		   neighbour->longest_ns);
}

static int control(struct sim_part *part, const char *line)
{
	struct neighbour *neighbour = container_of(part, struct neighbour, part);
	u32 us = 0, bytes = 0;

	if (sscanf(line, "poll %u", &us) == 1 ||
	    (sscanf(line, "flood %u", &bytes) == 1 && bytes <= MOST_BYTES)) {
		neighbour->transfers = 0;
		neighbour->failures = 0;
		neighbour->longest_ns = 0;
	} else if (strcmp(line, "rest")) {
		return -EINVAL;
	}

	neighbour->pause_us = us;
	neighbour->flood_bytes = bytes;
	wake_up(&neighbour->woken);

	return 0;
}

static int probe(struct platform_device *pdev)
{
	struct neighbour *neighbour = devm_kzalloc(&pdev->dev, sizeof(*neighbour), GFP_KERNEL);
	int ret;

	if (!neighbour)
		return -ENOMEM;

	init_waitqueue_head(&neighbour->woken);
	neighbour->target.answers = true;
	neighbour->target.write = write;
	neighbour->target.read = read;
	ret = sim_i2c_attach(&neighbour->target, pdev->dev.of_node);
	if (ret)
		return ret;

	neighbour->part.state = state;
	neighbour->part.control = control;
	sim_part_add(&pdev->dev, &neighbour->part);

	return PTR_ERR_OR_ZERO(kthread_run(run, neighbour, "neighbour"));
}

SIM_DRIVER(neighbour, probe);

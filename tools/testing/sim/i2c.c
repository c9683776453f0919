// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C controller. Like a Pi's, it costs one sleep for a transfer, and an
 * interrupt for each FIFO's worth of bytes. It is a part too, and obeys:
 *
 *	dead [N]	fail every message, after N more that succeed
 *	cut N [ADDRESS]	fail one transfer, after N more data bytes that take effect
 *	lose N		likewise, but by losing arbitration
 *	jammed		lose arbitration in every message
 *	alive		none of these
 *	retries N	have the core send a transfer again that lost arbitration
 *	clock HZ	change its speed, and its node's clock-frequency
 *	really HZ	change its speed alone
 *	offer MASK	offer these I2C_FUNC_* bits; without I2C_FUNC_I2C, only SMBus
 *	quirks FLAGS MESSAGES WRITE READ
 *			the first four members of struct i2c_adapter_quirks
 *	reset		zero the counts
 */

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/version.h>

#include "i2c.h"
#include "smbus.h"

#define BYTE_CLOCKS	9	/* with the acknowledgment */
#define FIFO_BYTES	16U
#define ADDRESSES	128
#define ANY_ADDRESS	ADDRESSES

struct traffic {
	u32 transfers;
	u32 reads;		/* messages, answered or not */
	u32 bytes;		/* of data */
	u32 longest;		/* the most of them in one transfer */
};

struct transfer {
	struct i2c_msg *message, *end;	/* the first is NULL when all is over */
	struct sim_i2c_target *target;
	unsigned int done, length;	/* of the bytes that will be acknowledged */
	u64 time;			/* at which the last of those done ended */
	bool cut;
	int error;
};

struct bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 offered;
	struct sim_part part;
	struct property *clock_frequency;
	void *trees_hz;
	__be32 hz;
	u32 clock_ns;

	struct transfer transfer;
	struct hrtimer interrupt;
	struct completion over;

	bool dying, cutting;
	bool contested;		/* those two are the work of another master */
	unsigned int messages_left, bytes_left, cut_address;
	struct traffic traffic[ADDRESSES];
};

static LIST_HEAD(targets);

int sim_i2c_attach(struct sim_i2c_target *target, struct device_node *part)
{
	if (of_parse_phandle_with_fixed_args(part, "i2c", 1, 0, &target->place))
		return -ENOENT;

	guard(spinlock_irqsave)(&sim_lock);
	list_add_tail(&target->node, &targets);

	return 0;
}

static struct sim_i2c_target *find_target(struct bus *bus, u32 address)
{
	struct sim_i2c_target *target;

	list_for_each_entry(target, &targets, node)
		if (target->place.args[0] == address &&
		    target->place.np == bus->adapter.dev.of_node)
			return target;

	return NULL;
}

static void fail(struct transfer *t, unsigned int length)
{
	t->length = length;
	t->error = -EREMOTEIO;
}

static void begin_message(struct bus *bus)
{
	struct transfer *t = &bus->transfer;
	bool reading = t->message->flags & I2C_M_RD;
	bool dead = bus->dying && !bus->messages_left;
	u16 address = t->message->addr;

	t->target = find_target(bus, address);
	t->time += (1 + BYTE_CLOCKS) * bus->clock_ns;
	t->length = t->message->len;
	t->done = 0;
	bus->traffic[address % ADDRESSES].reads += reading;
	if (bus->messages_left)
		bus->messages_left--;

	if (dead || !t->target || !t->target->answers) {
		t->cut = dead;
		fail(t, 0);
		return;
	}

	if (reading && t->target->may_read && !t->target->may_read(t->target)) {
		fail(t, 0);
		return;
	}

	if (bus->cutting && (bus->cut_address == ANY_ADDRESS || bus->cut_address == address)) {
		if (bus->bytes_left < t->length) {
			bus->cutting = false;
			t->cut = true;
			fail(t, bus->bytes_left);
		}
		bus->bytes_left -= t->length;
	}
}

/* Return whether the message is over by @until. A byte counts at its last clock. */
static bool move_bytes(struct transfer *t, u32 byte_ns, u64 until)
{
	struct sim_i2c_target *target = t->target;
	bool reading = t->message->flags & I2C_M_RD;
	unsigned int i = t->done, length = t->length;
	u8 *bytes = t->message->buf;
	u64 time = t->time;

	for (; i < length && time + byte_ns <= until; i++) {
		if (!target->answers) {
			fail(t, i);
			break;
		}
		time += byte_ns;
		if (reading)
			bytes[i] = target->read(target, time - byte_ns);
		else
			target->write(target, i, bytes[i], time);
	}
	t->done = i;
	t->time = time;

	return i == t->length;
}

static void advance(struct bus *bus, u64 until)
{
	struct transfer *t = &bus->transfer;

	while (t->message && move_bytes(t, BYTE_CLOCKS * bus->clock_ns, until)) {
		t->time += bus->clock_ns;
		if (t->cut && t->target)
			t->target->missed = true;
		if (t->error || ++t->message == t->end)
			t->message = NULL;
		else
			begin_message(bus);
	}
}

/* Deliver the bytes that have crossed the wire by now. */
static void catch_up(struct sim_part *part)
{
	struct bus *bus = container_of(part, struct bus, part);

	if (bus->transfer.message)
		advance(bus, ktime_get_ns());
}

static u64 next_interrupt(const struct bus *bus)
{
	const struct transfer *t = &bus->transfer;
	unsigned int bytes = min(t->length - t->done, FIFO_BYTES);

	return t->time + (t->message ? (bytes * BYTE_CLOCKS + 1) * bus->clock_ns : 0);
}

static enum hrtimer_restart interrupt(struct hrtimer *timer)
{
	struct bus *bus = container_of(timer, struct bus, interrupt);
	u64 now = hrtimer_get_expires(timer);

	guard(spinlock)(&sim_lock);
	advance(bus, now);
	if (!bus->transfer.message && bus->transfer.time <= now) {
		complete(&bus->over);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, next_interrupt(bus));

	return HRTIMER_RESTART;
}

static u64 begin_transfer(struct bus *bus, struct i2c_msg *messages, int count)
{
	struct traffic *traffic = &bus->traffic[messages->addr % ADDRESSES];
	u32 bytes = 0;

	for (int i = 0; i < count; i++)
		bytes += messages[i].len;

	guard(spinlock_irqsave)(&sim_lock);
	sim_gpio_push();
	traffic->transfers++;
	traffic->bytes += bytes;
	traffic->longest = max(traffic->longest, bytes);

	bus->transfer = (struct transfer) {
		.message = messages,
		.end = messages + count,
		.time = ktime_get_ns(),
	};
	begin_message(bus);

	return next_interrupt(bus);
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bus *bus = container_of(adapter, struct bus, adapter);

	hrtimer_start(&bus->interrupt, begin_transfer(bus, messages, count), HRTIMER_MODE_ABS);
	wait_for_completion(&bus->over);

	/* As a Pi 5's adapter does, it says so each time. */
	if (bus->transfer.cut && bus->contested) {
		dev_err(&adapter->dev, "lost arbitration\n");
		return -EAGAIN;
	}

	return bus->transfer.error ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct bus, adapter)->offered;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	return sim_smbus_transfer(adapter, transfer, address, direction, command, kind, data);
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

static void offer(struct bus *bus, u32 functions)
{
	bus->offered = functions;
	bus->adapter.algo = functions & I2C_FUNC_I2C ? &i2c_algorithm : &smbus_algorithm;
}

static void set_clock(struct bus *bus, u32 hz)
{
	bus->hz = cpu_to_be32(hz);
	bus->clock_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct bus *bus = container_of(part, struct bus, part);

	seq_printf(out, "{\"cutting\":%d,\"retries\":%d,\"traffic\":[", bus->cutting,
		   bus->adapter.retries);
	for (struct traffic *t = bus->traffic; t < bus->traffic + ADDRESSES; t++)
		seq_printf(out, "%s[%u,%u,%u,%u]", t == bus->traffic ? "" : ",",
			   t->transfers, t->reads, t->bytes, t->longest);
	seq_puts(out, "]}");
}

static int set_fault(struct bus *bus, const char *line)
{
	bus->messages_left = 0;
	bus->cut_address = ANY_ADDRESS;
	bus->contested = !strcmp(line, "jammed") || str_has_prefix(line, "lose ");
	bus->dying = !strcmp(line, "dead") || !strcmp(line, "jammed") ||
		     sscanf(line, "dead %u", &bus->messages_left) == 1;
	bus->cutting = sscanf(line, "cut %i %i", &bus->bytes_left, &bus->cut_address) > 0 ||
		       sscanf(line, "lose %i", &bus->bytes_left) > 0;

	return bus->dying || bus->cutting || !strcmp(line, "alive") ? 0 : -EINVAL;
}

static int control(struct sim_part *part, const char *line)
{
	struct bus *bus = container_of(part, struct bus, part);
	struct i2c_adapter_quirks quirks = {};
	u32 value;

	if (sscanf(line, "clock %u", &value) == 1 && value) {
		set_clock(bus, value);
	} else if (sscanf(line, "really %u", &value) == 1 && value) {
		bus->clock_ns = DIV_ROUND_UP(NSEC_PER_SEC, value);
	} else if (sscanf(line, "retries %u", &value) == 1) {
		bus->adapter.retries = value;
	} else if (sscanf(line, "offer %i", &value) == 1) {
		offer(bus, value);
	} else if (sscanf(line, "quirks %lli %i %hi %hi", &quirks.flags, &quirks.max_num_msgs,
			  &quirks.max_write_len, &quirks.max_read_len) == 4) {
		bus->quirks = quirks;
	} else if (!strcmp(line, "reset")) {
		memset(bus->traffic, 0, sizeof(bus->traffic));
	} else {
		return set_fault(bus, line);
	}

	return 0;
}

static void forget(void *data)
{
	struct bus *bus = data;

	bus->clock_frequency->value = bus->trees_hz;
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bus *bus;
	u32 hz;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	if (of_property_read_u32(dev->of_node, "clock-frequency", &hz) || !hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency is needed\n");

	/* The tree's own copy is read-only, and not every kernel can replace a property. */
	set_clock(bus, hz);
	bus->clock_frequency = of_find_property(dev->of_node, "clock-frequency", NULL);
	bus->trees_hz = bus->clock_frequency->value;
	bus->clock_frequency->value = &bus->hz;

	init_completion(&bus->over);
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
	hrtimer_init(&bus->interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	bus->interrupt.function = interrupt;
#else
	hrtimer_setup(&bus->interrupt, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
	if (devm_add_action_or_reset(dev, forget, bus))
		return -ENOMEM;

	bus->part.state = state;
	bus->part.control = control;
	bus->part.catch_up = catch_up;
	sim_part_add(dev, &bus->part);

	offer(bus, I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);
	strscpy(bus->adapter.name, "lcdsim", sizeof(bus->adapter.name));
	bus->adapter.quirks = &bus->quirks;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &bus->adapter);
}

SIM_DRIVER(i2c, probe);

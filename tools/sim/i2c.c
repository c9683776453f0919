// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C controller, and the PCF8574 expanders on its bus. It is a part too,
 * and obeys:
 *
 *	dead [N]	fail every transfer, after N more that succeed
 *	alive
 *	clock HZ	change its speed
 */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "i2c.h"

#define ALL_LINES	0xff
#define BYTE_CLOCKS	9	/* with the acknowledgment */
#define FRAME_CLOCKS	2	/* start and stop */

struct bus {
	struct i2c_adapter adapter;
	struct sim_part part;
	u32 hz;
	bool dying;
	unsigned int transfers_left;
	unsigned int transfers;
};

/* It grows only while this module loads. */
static LIST_HEAD(expanders);

static struct sim_expander *find_expander(struct device_node *bus, u32 address)
{
	struct sim_expander *expander;

	list_for_each_entry(expander, &expanders, node)
		if (expander->place.np == bus && expander->place.args[0] == address)
			return expander;

	return NULL;
}

void sim_expander_power(struct sim_expander *expander, bool on)
{
	expander->powered = on;
	sim_port_drive(&expander->port, ALL_LINES, ALL_LINES);
}

struct sim_expander *sim_expander_get(struct device_node *part)
{
	struct sim_expander *expander;
	struct of_phandle_args place;

	if (of_parse_phandle_with_fixed_args(part, "backpack", 1, 0, &place))
		return NULL;

	expander = find_expander(place.np, place.args[0]);
	if (expander)
		return expander;

	expander = kzalloc(sizeof(*expander), GFP_KERNEL | __GFP_NOFAIL);
	expander->place = place;
	INIT_LIST_HEAD(&expander->port.taps);

	guard(spinlock_irqsave)(&sim_lock);
	sim_expander_power(expander, true);
	list_add_tail(&expander->node, &expanders);

	return expander;
}

static void pass_clocks(struct bus *bus, unsigned int clocks)
{
	ktime_t time = clocks * NSEC_PER_SEC / bus->hz;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&time, HRTIMER_MODE_REL);
}

static bool is_acknowledged(struct bus *bus, struct sim_expander *expander)
{
	bool dead;

	guard(spinlock_irqsave)(&sim_lock);
	bus->transfers++;
	dead = bus->dying && !bus->transfers_left;
	if (bus->transfers_left)
		bus->transfers_left--;
	if (expander && dead)
		expander->missed = true;

	return expander && expander->powered && !dead;
}

static void move_byte(struct sim_expander *expander, struct i2c_msg *message, u8 *byte)
{
	guard(spinlock_irqsave)(&sim_lock);
	if (message->flags & I2C_M_RD)
		*byte = sim_port_sample(&expander->port, ALL_LINES);
	else if (expander->powered)
		sim_port_drive(&expander->port, ALL_LINES, *byte);
}

static int transfer_message(struct bus *bus, struct i2c_msg *message)
{
	struct sim_expander *expander = find_expander(bus->adapter.dev.of_node, message->addr);
	bool acknowledged = is_acknowledged(bus, expander);
	unsigned int clocks = FRAME_CLOCKS + BYTE_CLOCKS;
	unsigned int i;

	if (!acknowledged || !message->len) {
		pass_clocks(bus, clocks);
		return acknowledged ? 0 : -EREMOTEIO;
	}

	/* The address shares the first byte's sleep, as it would an interrupt. */
	for (i = 0; i < message->len; i++, clocks = 0) {
		pass_clocks(bus, clocks + BYTE_CLOCKS);
		move_byte(expander, message, &message->buf[i]);
	}

	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = transfer_message(container_of(adapter, struct bus, adapter), &messages[i]);

	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static void state(struct sim_part *part, struct seq_file *out)
{
	seq_printf(out, "{\"transfers\":%u}", container_of(part, struct bus, part)->transfers);
}

static int control(struct sim_part *part, const char *line)
{
	struct bus *bus = container_of(part, struct bus, part);
	u32 hz;

	if (sscanf(line, "clock %u", &hz) == 1 && hz) {
		bus->hz = hz;
		return 0;
	}

	bus->transfers_left = 0;
	if (!strcmp(line, "alive"))
		bus->dying = false;
	else if (!strcmp(line, "dead") || sscanf(line, "dead %u", &bus->transfers_left) == 1)
		bus->dying = true;
	else
		return -EINVAL;

	return 0;
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *part;
	struct bus *bus;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	if (of_property_read_u32(dev->of_node, "clock-frequency", &bus->hz) || !bus->hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency is needed\n");

	/* A built-in driver looks for its expander before any part has probed. */
	for_each_node_with_property(part, "backpack")
		sim_expander_get(part);

	bus->part.state = state;
	bus->part.control = control;
	sim_part_add(dev, &bus->part);

	strscpy(bus->adapter.name, "lcdsim", sizeof(bus->adapter.name));
	bus->adapter.algo = &algorithm;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &bus->adapter);
}

SIM_DRIVER(i2c, probe);

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCF8574. As NXP describes it ("pcf8574"), every byte of a write reaches
 * the port. As TI does ("pcf8574-ti"), the later ones are acknowledged and lost.
 */

#include "expander.h"

#define ALL_LINES	0xff

static struct sim_port *port_of(struct sim_i2c_target *target)
{
	return &container_of(target, struct sim_expander, target)->port;
}

static void write_each(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	sim_port_drive(port_of(target), ALL_LINES, byte, now);
}

static void write_first(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	if (!index)
		write_each(target, index, byte, now);
}

static u8 read(struct sim_i2c_target *target, u64 now)
{
	return sim_port_sample(port_of(target), ALL_LINES, now);
}

static void reset(struct sim_expander *expander)
{
	sim_port_drive(&expander->port, ALL_LINES, ALL_LINES, SIM_NOW);
}

struct sim_expander *sim_pcf8574_new(struct device *dev, const char *chip)
{
	bool ti = !strcmp(chip, "pcf8574-ti");
	struct sim_expander *expander;

	if (!ti && strcmp(chip, "pcf8574"))
		return NULL;

	expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL | __GFP_NOFAIL);
	expander->target.write = ti ? write_first : write_each;
	expander->target.read = read;
	expander->weak = true;
	expander->reset = reset;

	return expander;
}

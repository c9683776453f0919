// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C port of an AiP31068 or an ST7032. A control byte gives RS, either for
 * one byte or for all the rest. Nothing can be read, and trying hangs an
 * AiP31068 until its power is cycled.
 */

#include "character.h"

#define CONTROL_CO	BIT(7)	/* another control byte follows the next byte */
#define CONTROL_RS	BIT(6)

struct i2c_port {
	struct sim_i2c_target target;
	struct character *module;
	bool hangs_when_read;
	bool wants_control;
	u8 control;
};

static void write(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	struct i2c_port *port = container_of(target, struct i2c_port, target);

	if (index && !port->wants_control) {
		character_write(port->module, port->control & CONTROL_RS, byte, now);
		port->wants_control = port->control & CONTROL_CO;
		return;
	}

	if (byte & ~(CONTROL_CO | CONTROL_RS))
		sim_violation(port->module->part.name, "%#x is no control byte", byte);
	port->control = byte;
	port->wants_control = false;
}

static bool may_read(struct sim_i2c_target *target)
{
	struct i2c_port *port = container_of(target, struct i2c_port, target);

	sim_violation(port->module->part.name, "read of a chip that can only be written");
	target->answers = !port->hangs_when_read;

	return false;
}

struct sim_i2c_target *character_i2c_new(struct device *dev, struct character *module,
					 bool hangs_when_read)
{
	struct i2c_port *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL | __GFP_NOFAIL);

	port->module = module;
	port->hangs_when_read = hangs_when_read;
	port->target.write = write;
	port->target.may_read = may_read;

	return &port->target;
}

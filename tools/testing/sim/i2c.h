/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDSIM_I2C_H
#define _LCDSIM_I2C_H

#include <linux/of.h>

#include "sim.h"

/*
 * A chip on an I2C bus. Its node says where, as i2c = <&bus address>. Each
 * callback is given the time on the wire, which may be a FIFO's worth ago.
 */
struct sim_i2c_target {
	struct list_head node;
	struct of_phandle_args place;
	bool answers;		/* it has power, and acknowledges */
	bool missed;		/* set when the bus fails a transfer to it */

	/* @index counts from the message's first byte. */
	void (*write)(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now);
	u8 (*read)(struct sim_i2c_target *target, u64 now);
	/* Optional. It is addressed for a read: return whether it acknowledges. */
	bool (*may_read)(struct sim_i2c_target *target);
};

/* This fails with -ENOENT if @part names no place on a bus. */
int sim_i2c_attach(struct sim_i2c_target *target, struct device_node *part);

#endif

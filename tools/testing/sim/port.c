// SPDX-License-Identifier: GPL-2.0-only
/* Wires between a port and the parts that tap it */

#include <linux/ktime.h>

#include "sim.h"

void sim_port_tap(struct sim_port *port, struct sim_tap *tap)
{
	list_add_tail(&tap->node, &port->taps);
}

void sim_port_drive(struct sim_port *port, u64 output, u64 level, u64 now)
{
	u64 changed = (port->output ^ output) | (port->level ^ (level & output));
	struct sim_tap *tap;

	port->output = output;
	port->level = level & output;

	list_for_each_entry(tap, &port->taps, node)
		if (tap->lines & changed)
			tap->changed(tap, port, now ?: ktime_get_ns());
}

u64 sim_port_sample(struct sim_port *port, u64 lines, u64 now)
{
	u64 level = port->level | port->pulled_up;
	struct sim_tap *tap;

	list_for_each_entry(tap, &port->taps, node)
		if (tap->sampled && (tap->lines & lines))
			level = tap->sampled(tap, lines, level, now ?: ktime_get_ns());

	return level & lines;
}

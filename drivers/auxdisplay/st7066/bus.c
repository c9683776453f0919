// SPDX-License-Identifier: GPL-2.0-only
/* The controller's times, and waiting for it on any wiring */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "bus.h"

/* The stock driver sleeps this long after Clear, and slow clones may rely on it. */
#define STOCK_CLEAR_NS		(8 * NSEC_PER_MSEC)

/* Sleep until the controller will be ready in @lead_ns. Slack would be paid on every byte. */
void st7066_bus_wait(struct st7066_bus *bus, u32 lead_ns)
{
	ktime_t time = ktime_sub_ns(bus->ready, lead_ns);

	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

/* Execution times scale with the oscillator. */
static u32 scale(u32 ns, const struct st7066_config *config)
{
	return DIV_ROUND_UP_ULL((u64)ns * config->controller->nominal_hz, config->oscillator_hz);
}

void st7066_bus_init(struct st7066_bus *bus, const struct st7066_wiring *wiring,
		     const struct st7066_config *config)
{
	const struct st7066_timing *nominal = &config->controller->timing;

	bus->wiring = wiring;
	bus->timing.data_ns = scale(nominal->data_ns, config);
	bus->timing.instruction_ns = scale(nominal->instruction_ns, config);
	bus->timing.clear_ns = max_t(u32, scale(nominal->clear_ns, config),
				     config->stock ? STOCK_CLEAR_NS : 0);
	bus->traits.eight_bits = config->settings.data_lines == 8;
	bus->traits.joined_lines = !config->stock && !config->controller->long_lines;
}

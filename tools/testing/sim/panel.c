// SPDX-License-Identifier: GPL-2.0-only
/*
 * A graphic module: a controller, the glass that is bonded to it, and a light.
 * tools/testing/board/panel.py writes its node and reads its state.
 *
 * Controls, each a fault:
 *	command XX, data XX	a stray byte, in hexadecimal
 *	damage N		so many bytes of RAM change
 *	reset			a spike on /RES
 *	brown-out		the supply dips, and leaves noise everywhere
 *	unplug, plug
 */

#include "panel.h"

/* Call after anything that may have changed the chip's phase. */
static void observe(struct panel *panel, u64 now)
{
	const struct step *last = &panel->history[(panel->steps - 1) % HISTORY];
	struct step step = panel->controller->step(panel);

	step.ns = now;
	if (!panel->steps || strcmp(last->phase, step.phase))
		panel->history[panel->steps++ % HISTORY] = step;
}

void panel_report(struct panel *panel)
{
	const char *rule = panel->controller->take_violation(panel);

	if (rule)
		sim_violation(panel->part.name, "%s", rule);
}

/* A switch is off until the host drives its line. */
static bool switched_on(u64 line, bool active_low)
{
	return !line || (sim_gpio.output & line &&
			 !(sim_gpio.level & line) == active_low);
}

static void pins_changed(struct sim_tap *tap, const struct sim_port *port, u64 now)
{
	struct panel *panel = container_of(tap, struct panel, pins);
	bool supplied = !panel->unplugged && switched_on(panel->supply, panel->supply_active_low);

	if (panel->a0_level != !!(port->level & panel->a0)) {
		panel->a0_level = !panel->a0_level;
		panel->a0_changed = now;
	}

	/* /RES has a pull-up, so that only the host can reset the chip. */
	panel->controller->set_pins(panel, port->output & ~port->level & panel->reset,
				    supplied, now);
	panel->i2c.answers = supplied;
	observe(panel, now);
	panel_report(panel);
}

void panel_follow_pins(struct panel *panel, u64 now)
{
	pins_changed(&panel->pins, &sim_gpio, now);
}

void panel_take(struct panel *panel, bool a0, u8 byte, u64 now)
{
	++*(a0 ? &panel->data : &panel->commands);
	if (panel->unplugged)
		return;

	/* A host cannot know how much of a transfer that failed has arrived. */
	if (panel->i2c.missed)
		panel->controller->disturb(panel);
	panel->i2c.missed = false;
	panel->controller->write(panel, a0, byte, now);
	if (!a0)
		observe(panel, now);
}

static u32 backlight(const struct panel *panel)
{
	u32 duty;

	if (panel->light_pwm >= SIM_PWM_CHANNELS)
		return switched_on(panel->light, panel->light_active_low) * SIM_PWM_FULL;

	duty = sim_pwm_duty(panel->light_pwm);
	return panel->light_active_low ? SIM_PWM_FULL - duty : duty;
}

/* In hexadecimal, with the leftmost dot in the highest bit. */
static void print_row(const struct panel *panel, u32 y, struct seq_file *out)
{
	u32 x, digit = 0;

	for (x = 0; x < panel->width; x++) {
		digit = digit << 1 | panel->controller->dot(panel, x, y);
		if ((panel->width - 1 - x) % 4 == 0)
			seq_printf(out, "%x", digit & 0xf);
	}
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct panel *panel = container_of(part, struct panel, part);
	struct step present = panel->controller->step(panel);
	u32 i, first = max_t(int, panel->steps - HISTORY, 0);

	seq_printf(out, "{\"millivolts\": %u, \"bias\": %u, \"backlight\": %u,\n",
		   present.millivolts, present.bias, backlight(panel));
	panel->controller->print_state(panel, out);
	seq_printf(out, "\"commands\": %llu, \"data\": %llu,\n",
		   panel->commands, panel->data);

	seq_puts(out, "\"history\": [");
	for (i = first; i < panel->steps; i++) {
		const struct step *step = &panel->history[i % HISTORY];

		seq_printf(out, "%s[\"%s\", %llu, %u, %u]", i > first ? ", " : "",
			   step->phase, step->ns, step->millivolts, step->bias);
	}

	seq_puts(out, "],\n\"rows\": \"");
	for (i = 0; i < panel->height; i++) {
		print_row(panel, i, out);
		seq_putc(out, ' ');
	}
	seq_puts(out, "\"}\n");
}

static int control(struct sim_part *part, const char *line)
{
	struct panel *panel = container_of(part, struct panel, part);

	if (!strcmp(line, "unplug") || !strcmp(line, "plug")) {
		panel->unplugged = !strcmp(line, "unplug");
		panel->controller->disturb(panel);
	} else if (panel->controller->control(panel, line)) {
		return -EINVAL;
	}

	panel_follow_pins(panel, ktime_get_ns());

	return 0;
}

void panel_init(struct device *dev, struct panel *panel)
{
	panel->part.state = state;
	panel->part.control = control;
	sim_part_add(dev, &panel->part);

	panel->pins.lines = panel->a0 | panel->reset | panel->supply;
	panel->pins.changed = pins_changed;
}

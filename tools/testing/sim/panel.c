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

#include <linux/of.h>
#include <linux/spi/spi.h>

#include "sim.h"
#include "spi.h"
#include "st7565p.h"

#define HISTORY 12

/* A step in powering up or down */
struct step {
	const char *phase;
	u64 ns;
	u32 millivolts;
	u32 bias;
};

struct panel {
	struct sim_part part;
	struct sim_tap pins;
	struct sim_spi_tap spi;
	struct st7565p chip;
	struct st7565p_glass glass;

	/* Masks of GPIO lines, or 0 for a pin that is tied high. */
	u64 a0, reset, supply, light;
	bool supply_active_low, light_active_low;
	/* The PWM channel of the backlight, if that is a valid one. */
	u32 light_pwm;

	bool a0_level;
	u64 a0_changed;
	bool unplugged;

	u64 commands, data;
	struct step history[HISTORY];
	u32 steps;
};

static u32 bias(const struct panel *panel)
{
	return panel->chip.look.bias_seventh ? 7 : 9;
}

static const char *phase(const struct st7565p *chip)
{
	if (!chip->supplied)
		return "unpowered";
	if (chip->in_reset)
		return "reset";
	if (chip->look.display_on)
		return "on";
	return chip->look.all_points_on ? "asleep" : "off";
}

/* Call after anything that may have changed the chip's phase. */
static void observe(struct panel *panel, u64 now)
{
	const struct step *last = &panel->history[(panel->steps - 1) % HISTORY];
	struct st7565p *chip = &panel->chip;

	if (!panel->steps || strcmp(last->phase, phase(chip)))
		panel->history[panel->steps++ % HISTORY] = (struct step) {
			phase(chip), now, st7565p_millivolts(chip), bias(panel)
		};
}

static void report_violations(struct panel *panel)
{
	if (panel->chip.violations)
		sim_violation(panel->part.name, "%s", panel->chip.first_violation);
	panel->chip.violations = 0;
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

	if (panel->a0_level != !!(port->level & panel->a0)) {
		panel->a0_level = !panel->a0_level;
		panel->a0_changed = now;
	}

	/* /RES has a pull-up, so that only the host can reset the chip. */
	st7565p_reset(&panel->chip, port->output & ~port->level & panel->reset, now);
	st7565p_supply(&panel->chip, !panel->unplugged &&
		       switched_on(panel->supply, panel->supply_active_low), now);
	observe(panel, now);
	report_violations(panel);
}

static void received(struct sim_spi_tap *tap, const struct sim_spi_burst *burst)
{
	struct panel *panel = container_of(tap, struct panel, spi);
	u32 mode = burst->mode & SPI_MODE_X_MASK;
	struct st7565p *chip = &panel->chip;
	u64 now = burst->began;
	size_t i;

	*(panel->a0_level ? &panel->data : &panel->commands) += burst->length;
	if (panel->unplugged)
		return;

	if (!(sim_gpio.output & panel->a0))
		st7565p_violation(chip, "A0 is not driven");
	if (panel->a0_changed > burst->began)
		st7565p_violation(chip, "A0 changes during a transfer");
	st7565p_clock(chip, burst->hz, mode == SPI_MODE_0 || mode == SPI_MODE_3,
		      !(burst->mode & SPI_LSB_FIRST));

	for (i = 0; i < burst->length; i++) {
		now += burst->byte_ns;
		st7565p_write(chip, panel->a0_level, burst->bytes[i], now);
		if (!panel->a0_level)
			observe(panel, now);
	}
	report_violations(panel);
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
	const struct st7565p_glass *glass = &panel->glass;
	u32 x, digit = 0;

	for (x = 0; x < glass->width; x++) {
		digit = digit << 1 | st7565p_dot(&panel->chip, glass, x, y);
		if ((glass->width - 1 - x) % 4 == 0)
			seq_printf(out, "%x", digit & 0xf);
	}
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct panel *panel = container_of(part, struct panel, part);
	const struct st7565p *chip = &panel->chip;
	u32 i, first = max_t(int, panel->steps - HISTORY, 0);

	seq_printf(out, "{\"millivolts\": %u, \"bias\": %u, \"backlight\": %u,\n",
		   st7565p_millivolts(chip), bias(panel), backlight(panel));
	seq_printf(out, "\"power_control\": %u, \"booster\": %u, \"advanced\": %u,\n",
		   chip->look.power_control, chip->look.booster, chip->look.advanced);
	seq_printf(out, "\"commands\": %llu, \"data\": %llu,\n",
		   panel->commands, panel->data);
	seq_printf(out, "\"changes\": %llu, \"changed_ns\": %llu,\n",
		   chip->changes, chip->changed_ns);

	seq_puts(out, "\"history\": [");
	for (i = first; i < panel->steps; i++) {
		const struct step *step = &panel->history[i % HISTORY];

		seq_printf(out, "%s[\"%s\", %llu, %u, %u]", i > first ? ", " : "",
			   step->phase, step->ns, step->millivolts, step->bias);
	}

	seq_puts(out, "],\n\"rows\": \"");
	for (i = 0; i < panel->glass.height; i++) {
		print_row(panel, i, out);
		seq_putc(out, ' ');
	}
	seq_puts(out, "\"}\n");
}

static int control(struct sim_part *part, const char *line)
{
	struct panel *panel = container_of(part, struct panel, part);
	struct st7565p *chip = &panel->chip;
	u32 value;

	if (sscanf(line, "command %x", &value) == 1) {
		st7565p_stray(chip, false, value);
	} else if (sscanf(line, "data %x", &value) == 1) {
		st7565p_stray(chip, true, value);
	} else if (sscanf(line, "damage %u", &value) == 1) {
		st7565p_damage_ram(chip, value);
	} else if (!strcmp(line, "reset")) {
		st7565p_glitch_reset(chip);
	} else if (!strcmp(line, "brown-out")) {
		st7565p_brown_out(chip);
	} else if (!strcmp(line, "unplug") || !strcmp(line, "plug")) {
		panel->unplugged = !strcmp(line, "unplug");
		chip->disturbed = true;
	} else {
		return -EINVAL;
	}

	pins_changed(&panel->pins, &sim_gpio, ktime_get_ns());

	return 0;
}

static u32 cell(const struct device_node *node, const char *name)
{
	u32 value = U32_MAX;

	of_property_read_u32(node, name, &value);
	return value;
}

static u64 line(const struct device_node *node, const char *name)
{
	u32 pin = cell(node, name);

	return pin < BITS_PER_LONG_LONG ? BIT_ULL(pin) : 0;
}

static int probe(struct platform_device *pdev)
{
	const struct device_node *node = pdev->dev.of_node;
	struct panel *panel;

	panel = devm_kzalloc(&pdev->dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->glass = (struct st7565p_glass) {
		.width = cell(node, "width"),
		.height = cell(node, "height"),
		.left_segment = cell(node, "left-segment"),
		.top_common = cell(node, "top-common"),
		.segments_fall = cell(node, "segments-fall"),
		.commons_fall = cell(node, "commons-fall"),
	};
	panel->a0 = line(node, "dc");
	panel->reset = line(node, "reset");
	panel->supply = line(node, "power");
	panel->supply_active_low = cell(node, "power-active-low");
	panel->light = line(node, "led");
	panel->light_pwm = cell(node, "led-pwm");
	panel->light_active_low = cell(node, "led-active-low");
	st7565p_init(&panel->chip, cell(node, "dc"));
	panel->chip.kind = cell(node, "chip");
	panel->chip.supplied = !panel->supply;
	/* The debug kernel runs in real time, hundreds of times too slowly. */
	panel->chip.patient = IS_ENABLED(CONFIG_KASAN);

	panel->part.state = state;
	panel->part.control = control;
	sim_part_add(&pdev->dev, &panel->part);

	panel->pins.lines = panel->a0 | panel->reset | panel->supply;
	panel->pins.changed = pins_changed;
	panel->spi.bus = cell(node, "bus");
	panel->spi.chip_select = cell(node, "chip-select");
	panel->spi.received = received;

	guard(spinlock_irqsave)(&sim_lock);
	sim_port_tap(&sim_gpio, &panel->pins);
	sim_spi_tap(&panel->spi);
	pins_changed(&panel->pins, &sim_gpio, ktime_get_ns());

	return 0;
}

SIM_DRIVER(panel, probe);

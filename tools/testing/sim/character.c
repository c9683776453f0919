// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character module, wired to the board's GPIOs, to a backpack, or straight to
 * I2C. A switch in its supply is on one of the board's GPIOs, and cuts the
 * backpack too.
 */

#include "character.h"

#define DB7	BIT(7)

static bool is_on(const struct switch_line *control, const struct sim_port *port)
{
	return !control->line ||
	       (control->active_low ? port->output & ~port->level : port->level) & control->line;
}

static bool has_power(const struct character *module)
{
	return !module->unplugged && is_on(&module->supply, &sim_gpio);
}

static unsigned int backlight(const struct character *module)
{
	unsigned int duty;

	if (module->unplugged || !is_on(&module->light, module->port) ||
	    (module->backpack && !has_power(module)))
		return 0;
	if (module->light_pwm < 0)
		return SIM_PWM_FULL;

	duty = sim_pwm_duty(module->light_pwm);

	return module->light.active_low ? SIM_PWM_FULL - duty : duty;
}

void character_update_glass(struct character *module, u64 now)
{
	glass_update(&module->glass, module->controllers, backlight(module), now);
}

void character_forgive(struct character *module, bool forgiving)
{
	for (struct st7066u *c = module->controllers; c < module->end; c++)
		c->forgiving = forgiving;
}

static void report(struct character *module, struct st7066u *c)
{
	if (c->broken)
		sim_violation(module->part.name, "%s %u (%#x)", st7066u_rule_text(c->broken),
			      c->evidence, c->evidence);
	c->broken = ST7066U_LEGAL;
}

/* The controller pulls up every input but E. An unwired R/W is grounded. */
static void read_lines(struct character *module, u64 low, u64 driven, u64 moved)
{
	struct st7066u_pins *pins = &module->pins;

	pins->rs = !(low & module->rs);
	pins->rw = module->rw & ~low;

	for (; moved; moved &= moved - 1) {
		unsigned int line = __ffs64(moved);
		u8 bit = module->data_bit[line];

		pins->data = low & BIT_ULL(line) ? pins->data & ~bit : pins->data | bit;
		pins->driven = driven & BIT_ULL(line) ? pins->driven | bit : pins->driven & ~bit;
	}
}

/* R/W is high at power-on through no fault of the host's. */
static bool host_raises_rw(const struct character *module, const struct st7066u *c,
			   const struct st7066u_pins *pins)
{
	return pins->rw && c->powered &&
	       (!c->pins.rw || (pins->e && !c->pins.e) ||
		(!module->backpack && module->port->level & module->rw));
}

static __always_inline void forgive_if_missed(struct character *module)
{
	if (module->target && module->target->missed) {
		module->target->missed = false;
		character_forgive(module, true);
	}
}

static __always_inline void follow_controller(struct character *module, struct st7066u *c,
					      u64 changed_at, u64 now)
{
	if (unlikely(c->broken))
		report(module, c);

	/* Scanning takes longer than a driver does to send the byte. */
	if (c->changed_at != changed_at && module->glass.filmed)
		character_update_glass(module, now);
	else if (c->changed_at != changed_at)
		module->glass.shown.time = now;
}

static __always_inline void follow_bus(struct character *module, u64 now)
{
	struct st7066u_pins pins = module->pins;
	const u64 *enable = module->enable;

	if (module->db7_stuck)
		pins.data |= DB7;

	for (struct st7066u *c = module->controllers; c < module->end; c++) {
		u64 changed_at = c->changed_at;

		pins.e = module->port->level & *enable++;
		module->rw_was_high |= host_raises_rw(module, c, &pins);
		st7066u_set_pins(c, now, &pins);
		follow_controller(module, c, changed_at, now);
	}
}

void character_stick_db7(struct character *module, bool stuck, u64 now)
{
	module->db7_stuck = stuck;
	follow_bus(module, now);
}

void character_write(struct character *module, bool rs, u8 byte, u64 now)
{
	struct st7066u *c = module->controllers;
	u64 changed_at = c->changed_at;

	forgive_if_missed(module);
	st7066u_write(c, now, rs, byte);
	follow_controller(module, c, changed_at, now);
}

void character_follow_power(struct character *module, u64 now)
{
	bool on = has_power(module), was_on = module->controllers->powered;

	for (struct st7066u *c = module->controllers; c < module->end; c++)
		st7066u_power(c, now, on);
	if (module->target && on != was_on)
		module->target->answers = on;
	if (module->backpack && on != was_on)
		module->backpack->reset(module->backpack);
	character_update_glass(module, now);
}

static void supply_changed(struct sim_tap *tap, const struct sim_port *port, u64 now)
{
	character_follow_power(container_of(tap, struct character, supply_tap), now);
}

static __always_inline void follow_port(struct character *module, u64 moved, u64 now)
{
	forgive_if_missed(module);
	follow_bus(module, now);
	if (moved & module->light.line)
		character_update_glass(module, now);
}

/* These two run at every edge, and their time counts as the driver's. */
static void changed(struct sim_tap *tap, const struct sim_port *port, u64 now)
{
	struct character *module = container_of(tap, struct character, tap);
	u64 low = port->output & ~port->level & tap->lines;
	u64 driven = port->output & tap->lines;
	u64 moved = (low ^ module->low) | (driven ^ module->driven);

	module->low = low;
	module->driven = driven;
	read_lines(module, low, driven, moved);
	follow_port(module, moved, now);
}

static void pcf8574_changed(struct sim_tap *tap, const struct sim_port *port, u64 now)
{
	struct character *module = container_of(tap, struct character, tap);
	u64 moved = module->low ^ ~port->level;

	module->low = ~port->level;
	module->pins = module->pins_by_level[port->level];
	follow_port(module, moved, now);
}

static u64 sampled(struct sim_tap *tap, u64 lines, u64 level, u64 now)
{
	struct character *module = container_of(tap, struct character, tap);
	u64 floating = module->controllers->powered ? ~module->port->output : 0;
	unsigned int i;
	u8 low = 0;

	/* A host that reads back one of its own lines does not look at the data. */
	if (!(lines & ~(module->enable[0] | module->enable[1] | module->rs | module->rw)))
		return level;

	for (struct st7066u *c = module->controllers; c < module->end; c++) {
		low |= st7066u_sample(c, now);
		report(module, c);
	}

	for (i = 0; i < ARRAY_SIZE(module->data); i++) {
		if (low & BIT(i))
			level &= ~module->data[i];
		else
			level |= module->data[i] & floating;
	}

	return module->db7_stuck ? level | module->data[7] : level;
}

static u64 wire(struct sim_tap *tap, struct device_node *node, const char *name, int index)
{
	u32 pin;

	if (of_property_read_u32_index(node, name, index, &pin) || pin >= 64)
		return 0;
	tap->lines |= BIT_ULL(pin);

	return BIT_ULL(pin);
}

static void read_wiring(struct character *module, struct device_node *node)
{
	int i, unwired = 8 - of_property_count_u32_elems(node, "data");

	for (i = max(unwired, 0); i < ARRAY_SIZE(module->data); i++) {
		module->data[i] = wire(&module->tap, node, "data", i - unwired);
		if (module->data[i])
			module->data_bit[__ffs64(module->data[i])] |= BIT(i);
	}
	for (i = 0; i < GLASS_CONTROLLERS; i++)
		module->enable[i] = wire(&module->tap, node, "enable", i);
	module->rs = wire(&module->tap, node, "rs", 0);
	module->rw = wire(&module->tap, node, "rw", 0);

	module->light.line = wire(&module->tap, node, "light", 0);
	module->light.active_low = of_property_read_bool(node, "light-active-low");
	module->supply.line = wire(&module->supply_tap, node, "supply", 0);
	module->supply.active_low = of_property_read_bool(node, "supply-active-low");

	module->unplugged = of_property_read_bool(node, "absent");

	module->light_pwm = -1;
	module->contrast_pwm = -1;
	of_property_read_s32(node, "light-pwm", &module->light_pwm);
	of_property_read_s32(node, "contrast-pwm", &module->contrast_pwm);
}

static void tabulate_pins(struct device *dev, struct character *module)
{
	module->pins_by_level = devm_kcalloc(dev, U8_MAX + 1, sizeof(module->pins),
					     GFP_KERNEL | __GFP_NOFAIL);
	for (unsigned int level = 0; level <= U8_MAX; level++) {
		u8 low = ~level;

		read_lines(module, low, low, U8_MAX);
		module->pins_by_level[level] = module->pins;
	}
	module->tap.changed = pcf8574_changed;
}

static int fit_backpack(struct device *dev, struct character *module, const char *chip)
{
	struct sim_expander *expander = sim_pcf8574_new(dev, chip) ?: sim_mcp230xx_new(dev, chip);

	if (!expander)
		return -EINVAL;

	INIT_LIST_HEAD(&expander->port.taps);
	scoped_guard(spinlock_irqsave, &sim_lock)
		expander->reset(expander);
	module->backpack = expander;
	module->port = &expander->port;
	if (expander->weak)
		tabulate_pins(dev, module);
	module->target = &expander->target;

	return 0;
}

/* Build the module that a node describes, but for its controllers. */
int character_init(struct device *dev, struct character *module)
{
	struct device_node *node = dev->of_node;
	const char *chip;
	int ret;

	module->port = &sim_gpio;
	module->pins.data = 0xff;
	module->tap.changed = changed;
	module->tap.sampled = sampled;
	module->supply_tap.changed = supply_changed;
	read_wiring(module, node);
	of_property_read_u32(node, "columns", &module->glass.columns);
	of_property_read_u32(node, "rows", &module->glass.rows);
	of_property_read_u32(node, "stride", &module->glass.stride);
	module->glass.fields = module->enable[1] ? 2 : 1;
	module->end = module->controllers + module->glass.fields;
	ret = glass_init(&module->glass);
	if (!ret && !of_property_read_string(node, "expander", &chip))
		ret = fit_backpack(dev, module, chip);

	return ret;
}

void character_connect(struct character *module)
{
	guard(spinlock_irqsave)(&sim_lock);
	sim_port_tap(module->port, &module->tap);
	if (module->supply.line)
		sim_port_tap(&sim_gpio, &module->supply_tap);
	/* Unless its supply is switched, it came on with the board. */
	module->tap.changed(&module->tap, module->port, 0);
	character_follow_power(module, 0);
}

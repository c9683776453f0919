// SPDX-License-Identifier: GPL-2.0-only
/* An ST7565P or a relative, as the controller of a graphic module */

#include "panel.h"

static void lcd_init(struct panel *panel, const struct device_node *node)
{
	struct st7565p *chip = &panel->lcd;

	panel->lcd_glass = (struct st7565p_glass) {
		.width = panel->width,
		.height = panel->height,
		.left_segment = panel_cell(node, "left-segment"),
		.top_common = panel_cell(node, "top-common"),
		.segments_fall = panel_cell(node, "segments-fall"),
		.commons_fall = panel_cell(node, "commons-fall"),
	};
	st7565p_init(chip, panel_cell(node, "dc"));
	chip->kind = panel_cell(node, "chip");
	chip->supplied = !panel->supply;
	chip->patient = sim_real_time;
}

static void lcd_set_pins(struct panel *panel, bool reset_low, bool supplied, u64 now)
{
	st7565p_reset(&panel->lcd, reset_low, now);
	st7565p_supply(&panel->lcd, supplied, now);
}

static void lcd_clock(struct panel *panel, u32 hz, bool rising_edge, bool msb_first)
{
	st7565p_clock(&panel->lcd, hz, rising_edge, msb_first);
}

static void lcd_write(struct panel *panel, bool a0, u8 byte, u64 now)
{
	st7565p_write(&panel->lcd, a0, byte, now);
}

/* The ST7567S answers a read with its RAM, which is undefined after power-on. */
static u8 lcd_read(struct panel *panel, bool a0)
{
	return st7565p_read(&panel->lcd);
}

static const char *lcd_take_violation(struct panel *panel)
{
	const char *rule = panel->lcd.violations ? panel->lcd.first_violation : NULL;

	panel->lcd.violations = 0;

	return rule;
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

static struct step lcd_step(const struct panel *panel)
{
	const struct st7565p *chip = &panel->lcd;

	return (struct step) {
		.phase = phase(chip),
		.millivolts = st7565p_millivolts(chip),
		.bias = chip->look.bias_seventh ? 7 : 9,
	};
}

static bool lcd_dot(const struct panel *panel, u32 x, u32 y)
{
	return st7565p_dot(&panel->lcd, &panel->lcd_glass, x, y);
}

static void lcd_print_state(const struct panel *panel, struct seq_file *out)
{
	const struct st7565p *chip = &panel->lcd;

	seq_printf(out, "\"power_control\": %u, \"booster\": %u, \"advanced\": %u,\n",
		   chip->look.power_control, chip->look.booster, chip->look.advanced);
	seq_printf(out, "\"contrast\": %u, \"changes\": %llu, \"changed_ns\": %llu,\n",
		   chip->look.volume, chip->changes, chip->changed_ns);
}

static void lcd_disturb(struct panel *panel)
{
	panel->lcd.disturbed = true;
}

static int lcd_control(struct panel *panel, const char *line)
{
	struct st7565p *chip = &panel->lcd;
	u32 value;

	if (sscanf(line, "command %x", &value) == 1)
		st7565p_stray(chip, false, value);
	else if (sscanf(line, "data %x", &value) == 1)
		st7565p_stray(chip, true, value);
	else if (sscanf(line, "damage %u", &value) == 1)
		st7565p_damage_ram(chip, value);
	else if (!strcmp(line, "reset"))
		st7565p_glitch_reset(chip);
	else if (!strcmp(line, "brown-out"))
		st7565p_brown_out(chip);
	else
		return -EINVAL;

	return 0;
}

const struct panel_controller panel_lcd = {
	.init = lcd_init,
	.set_pins = lcd_set_pins,
	.clock = lcd_clock,
	.write = lcd_write,
	.read = lcd_read,
	.take_violation = lcd_take_violation,
	.step = lcd_step,
	.dot = lcd_dot,
	.print_state = lcd_print_state,
	.disturb = lcd_disturb,
	.control = lcd_control,
};

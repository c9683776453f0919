// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SSD1306 or SH1106, as the controller of a graphic module. It has one more control:
 *
 *	status-bits XX	these bits of the status byte are always set, in hexadecimal
 */

#include "panel.h"

static void oled_init(struct panel *panel, const struct device_node *node)
{
	const struct ssd1306_glass glass = {
		.width = panel->width,
		.height = panel->height,
		.left_segment = panel_cell(node, "left-segment"),
		.top_common = panel_cell(node, "top-common"),
		.segments_fall = panel_cell(node, "segments-fall"),
		.commons_fall = panel_cell(node, "commons-fall"),
		.sequential = panel_cell(node, "sequential"),
	};

	ssd1306_init(&panel->oled, panel_cell(node, "chip") - PANEL_FIRST_OLED, &glass,
		     panel_cell(node, "dc"));
	panel->oled.supplied = !panel->supply;
}

static void oled_set_pins(struct panel *panel, bool reset_low, bool supplied, u64 now)
{
	ssd1306_reset(&panel->oled, reset_low, now);
	ssd1306_supply(&panel->oled, supplied, now);
}

static void oled_clock(struct panel *panel, u32 hz, bool rising_edge, bool msb_first)
{
	ssd1306_clock(&panel->oled, hz, rising_edge, msb_first);
}

static void oled_write(struct panel *panel, bool a0, u8 byte, u64 now)
{
	ssd1306_write(&panel->oled, a0, byte, now);
}

static u8 oled_read(struct panel *panel, bool a0)
{
	return ssd1306_read(&panel->oled, a0);
}

static const char *oled_take_violation(struct panel *panel)
{
	const char *rule = panel->oled.violations ? panel->oled.first_violation : NULL;

	panel->oled.violations = 0;

	return rule;
}

static const char *phase(const struct ssd1306 *chip)
{
	if (!chip->supplied)
		return "unpowered";
	if (chip->in_reset)
		return "reset";
	return chip->look.display_on ? "on" : "off";
}

static struct step oled_step(const struct panel *panel)
{
	return (struct step) {
		.phase = phase(&panel->oled),
		.millivolts = ssd1306_millivolts(&panel->oled),
	};
}

static bool oled_dot(const struct panel *panel, u32 x, u32 y)
{
	return ssd1306_dot(&panel->oled, x, y);
}

static void oled_print_state(const struct panel *panel, struct seq_file *out)
{
	const struct ssd1306 *chip = &panel->oled;

	seq_printf(out, "\"contrast\": %u, \"changes\": %llu, \"changed_ns\": %llu,\n",
		   chip->look.contrast, chip->changes, chip->changed_ns);
}

static void oled_disturb(struct panel *panel)
{
	panel->oled.disturbed = true;
}

static int oled_control(struct panel *panel, const char *line)
{
	struct ssd1306 *chip = &panel->oled;
	u32 value;

	if (sscanf(line, "command %x", &value) == 1)
		ssd1306_stray(chip, false, value);
	else if (sscanf(line, "data %x", &value) == 1)
		ssd1306_stray(chip, true, value);
	else if (sscanf(line, "damage %u", &value) == 1)
		ssd1306_damage_ram(chip, value);
	else if (sscanf(line, "status-bits %x", &value) == 1)
		chip->status_bits = value;
	else if (!strcmp(line, "reset"))
		ssd1306_glitch_reset(chip);
	else if (!strcmp(line, "brown-out"))
		ssd1306_brown_out(chip);
	else
		return -EINVAL;

	return 0;
}

const struct panel_controller panel_oled = {
	.init = oled_init,
	.set_pins = oled_set_pins,
	.clock = oled_clock,
	.write = oled_write,
	.read = oled_read,
	.take_violation = oled_take_violation,
	.step = oled_step,
	.dot = oled_dot,
	.print_state = oled_print_state,
	.disturb = oled_disturb,
	.control = oled_control,
};

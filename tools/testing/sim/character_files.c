// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a character module tells the host, and what it obeys. Numbers are as in
 * C; "second" before a line addresses the second controller of a 40x4.
 *
 *	reset			zero the counts, and forget that R/W was high
 *	film			zero the counts, and start a new film
 *	forgive, strict		stop or resume reporting violations
 *	ddram ADDRESS BYTE	damage RAM
 *	cgram ADDRESS BYTE
 *	ground MASK		hold down the buttons on these lines of an MCP230xx
 *
 * A driver cannot help breaking rules after the rest, so they imply "forgive":
 *
 *	pulse RS DATA		a stray E pulse, with a nibble if D0-D3 are unwired
 *	lose N			miss the Nth E pulse from now
 *	instruction BYTE	a stray instruction
 *	bus STATE RS		force one of the 18 bus states of st7066u.h
 *	unplug, plug
 *	power-loss		both, in an instant
 *	stick, unstick		DB7 is stuck high
 */

#include <linux/debugfs.h>
#include <linux/ktime.h>

#include "character.h"

/* Without a film, the bus only dates its changes, and leaves the scan until now. */
static void catch_up(struct character *module)
{
	glass_update(&module->glass, module->controllers, module->glass.shown.backlight,
		     module->glass.shown.time);
}

static void plug(struct character *module, bool in, u64 now)
{
	module->unplugged = !in;
	character_follow_power(module, now);
}

static int upset_controller(struct character *module, struct st7066u *c, const char *line, u64 now)
{
	unsigned int a, b;

	/* The host's last byte is over, however soon after it the fault comes. */
	if (c->executed_at < now && c->start_up_step)
		c->busy_until = min(c->busy_until, now);

	if (sscanf(line, "pulse %i %i", &a, &b) == 2)
		st7066u_stray_pulse(c, now, a, module->data[0] ? b : b << 4 | 0x0f);
	else if (sscanf(line, "lose %i", &a) == 1)
		c->lose_pulse = a;
	else if (sscanf(line, "instruction %i", &a) == 1)
		st7066u_write(c, now, false, a);
	else if (sscanf(line, "bus %i %i", &a, &b) == 2 && a < ST7066U_BUS_STATES)
		st7066u_force_bus(c, a, b);
	else
		return -EINVAL;

	return 0;
}

static int upset(struct character *module, struct st7066u *c, const char *line, u64 now)
{
	character_forgive(module, true);

	if (!strcmp(line, "unplug") || !strcmp(line, "plug")) {
		plug(module, *line == 'p', now);
	} else if (!strcmp(line, "power-loss")) {
		plug(module, false, now);
		plug(module, true, now);
	} else if (!strcmp(line, "stick") || !strcmp(line, "unstick")) {
		character_stick_db7(module, *line == 's', now);
	} else {
		return upset_controller(module, c, line, now);
	}

	return 0;
}

static void reset_counts(struct character *module)
{
	for (struct st7066u *c = module->controllers; c < module->end; c++)
		c->counts = (struct st7066u_counts) {};
}

static int control(struct sim_part *part, const char *line)
{
	struct character *module = container_of(part, struct character, part);
	size_t second = module->enable[1] ? str_has_prefix(line, "second ") : 0;
	struct st7066u *c = &module->controllers[!!second];
	unsigned int address, byte;
	u64 now = ktime_get_ns();
	int ret = 0;

	catch_up(module);
	line += second;
	if (!strcmp(line, "reset")) {
		reset_counts(module);
		module->rw_was_high = false;
	} else if (!strcmp(line, "film")) {
		reset_counts(module);
		character_update_glass(module, now);
		glass_start_film(&module->glass);
	} else if (!strcmp(line, "forgive") || !strcmp(line, "strict")) {
		character_forgive(module, *line == 'f');
	} else if (sscanf(line, "ddram %i %i", &address, &byte) == 2) {
		c->ddram[address % ST7066U_DDRAM_SIZE] = byte;
	} else if (sscanf(line, "cgram %i %i", &address, &byte) == 2) {
		c->cgram[address % ST7066U_CGRAM_SIZE] = byte;
	} else if (module->backpack && sscanf(line, "ground %i", &byte) == 1) {
		module->backpack->grounded = byte;
	} else {
		ret = upset(module, c, line, now);
	}
	character_update_glass(module, now);

	return ret;
}

static void print_controller(struct seq_file *out, const struct st7066u *c, u64 now)
{
	const struct st7066u_counts *n = &c->counts;
	unsigned int bus = c->eight_bit ? ST7066U_BUS_8BIT : ST7066U_BUS_4BIT;

	glass_print_bytes(out, "ddram", c->ddram, sizeof(c->ddram));
	glass_print_bytes(out, "cgram", c->cgram, sizeof(c->cgram));
	seq_printf(out, "\"address\":%u,\"in_cgram\":%d,\"shift\":%u,\"bus\":%u,\"powered\":%d,",
		   c->address, c->in_cgram, c->shift, c->half_done ? c->byte >> 4 : bus,
		   c->powered);
	seq_printf(out, "\"st7032\":[%d,%u,%d,%d,%u,%d,%u,%d],\"ws0010\":[%u,%d,%d],",
		   c->second_table, c->contrast, c->booster, c->follower, c->ratio,
		   c->quarter_bias ? 4 : 5, c->frequency, c->icons,
		   c->font_table, c->converter, c->graphics);
	seq_printf(out, "\"counts\":[%u,%u,%u,%u,%u,%u,%u],\"one_line_ns\":%llu",
		   n->strobes, n->instructions, n->writes, n->reads, n->clears, n->display_offs,
		   n->dropped,
		   max(n->one_line_ns, c->one_line_since ? now - c->one_line_since : 0));
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct character *module = container_of(part, struct character, part);
	u64 now = ktime_get_ns();

	catch_up(module);
	/* Neither PWM nor a voltage that has risen tells anybody. */
	character_update_glass(module, now);

	seq_printf(out, "{\"rw_was_high\":%d,\"contrast\":%u,\"frame\":", module->rw_was_high,
		   module->contrast_pwm < 0 ? 0 : sim_pwm_duty(module->contrast_pwm));
	glass_print_frame(out, &module->glass, &module->glass.shown);
	seq_printf(out, ",\"low\":%llu", module->port->output & ~module->port->level);
	seq_puts(out, ",\"controllers\":[");
	for (struct st7066u *c = module->controllers; c < module->end; c++) {
		seq_puts(out, c == module->controllers ? "{" : "},{");
		print_controller(out, c, now);
	}
	seq_puts(out, "}]}");
}

static int film_show(struct seq_file *out, void *unused)
{
	guard(spinlock_irqsave)(&sim_lock);
	glass_print_film(out, out->private);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(film);

void character_add_files(struct device *dev, struct character *module)
{
	module->part.state = state;
	module->part.control = control;
	sim_part_add(dev, &module->part);
	debugfs_create_file("film", 0400, module->part.folder, &module->glass, &film_fops);
}

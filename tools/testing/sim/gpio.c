// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's GPIOs. Every controller with this compatible leads to the same.
 *
 * After the control "late NS", writes are posted, as on a Pi: one reaches its pin
 * after so long, or when the next access pushes it. That befalls half of them,
 * since a delay of all would move a pulse without shortening it. The others follow
 * a write that they push at once, however long the models take over that.
 */

#include <linux/gpio/driver.h>
#include <linux/hash.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/version.h>

#include "sim.h"

struct sim_port sim_gpio = { .taps = LIST_HEAD_INIT(sim_gpio.taps) };

/* The registers, and when the pins will follow them, or 0 if they have */
static u64 output, level, lands_at;
static u32 late_ns, writes;

static void push(u64 now)
{
	if (lands_at)
		sim_port_drive(&sim_gpio, output, level, min(lands_at, now ?: ktime_get_ns()));
	lands_at = 0;
}

void sim_gpio_push(void)
{
	push(SIM_NOW);
}

/* Call with sim_lock held. */
static void drive(u64 outputs, unsigned int line, int high)
{
	u64 now = late_ns ? ktime_get_ns() : SIM_NOW;

	push(now);
	output = outputs;
	level = (level & ~BIT_ULL(line)) | (u64)!!high << line;
	if (late_ns && hash_32(writes++, 1))
		lands_at = now + late_ns;
	else
		sim_port_drive(&sim_gpio, output, level, now);
}

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);

	return output & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int direction_input(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(output & ~BIT_ULL(line), line, 0);

	return 0;
}

static int direction_output(struct gpio_chip *chip, unsigned int line, int high)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(output | BIT_ULL(line), line, high);

	return 0;
}

static int get(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);
	sim_gpio_push();

	return !!sim_port_sample(&sim_gpio, BIT_ULL(line), SIM_NOW);
}

static int set_line(struct gpio_chip *chip, unsigned int line, int high)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(output, line, high);

	return 0;
}

#if KERNEL_VERSION(6, 17, 0) > LINUX_VERSION_CODE
static void set_line_void(struct gpio_chip *chip, unsigned int line, int high)
{
	set_line(chip, line, high);
}

#define set_line set_line_void
#endif

static const struct gpio_chip template = {
	.label = "lcdsim",
	.base = -1,
	.ngpio = 64,
	.get_direction = get_direction,
	.direction_input = direction_input,
	.direction_output = direction_output,
	.get = get,
	.set = set_line,
};

static void state(struct sim_part *part, struct seq_file *out)
{
	seq_printf(out, "{\"late\":%u}", late_ns);
}

static int control(struct sim_part *part, const char *line)
{
	return sscanf(line, "late %u", &late_ns) == 1 ? 0 : -EINVAL;
}

static void catch_up(struct sim_part *part)
{
	sim_gpio_push();
}

static int probe(struct platform_device *pdev)
{
	static struct sim_part part = {
		.name = "gpiochip", .state = state, .control = control, .catch_up = catch_up,
	};
	struct gpio_chip *chip = devm_kmemdup(&pdev->dev, &template, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	chip->parent = &pdev->dev;
	if (of_node_name_eq(pdev->dev.of_node, "gpio"))
		sim_part_add(&pdev->dev, &part);

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

SIM_DRIVER(gpio, probe);

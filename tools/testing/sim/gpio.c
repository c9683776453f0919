// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIOs. Every controller with this compatible leads to the same. */

#include <linux/gpio/driver.h>
#include <linux/version.h>

#include "sim.h"

struct sim_port sim_gpio = { .taps = LIST_HEAD_INIT(sim_gpio.taps) };

/* Call with sim_lock held. */
static void drive(u64 output, unsigned int line, int high)
{
	u64 others = sim_gpio.level & ~BIT_ULL(line);

	sim_port_drive(&sim_gpio, output, others | (u64)!!high << line, SIM_NOW);
}

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);

	return sim_gpio.output & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT :
						 GPIO_LINE_DIRECTION_IN;
}

static int direction_input(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(sim_gpio.output & ~BIT_ULL(line), line, 0);

	return 0;
}

static int direction_output(struct gpio_chip *chip, unsigned int line, int high)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(sim_gpio.output | BIT_ULL(line), line, high);

	return 0;
}

static int get(struct gpio_chip *chip, unsigned int line)
{
	guard(spinlock_irqsave)(&sim_lock);

	return !!sim_port_sample(&sim_gpio, BIT_ULL(line), SIM_NOW);
}

static int set_line(struct gpio_chip *chip, unsigned int line, int high)
{
	guard(spinlock_irqsave)(&sim_lock);
	drive(sim_gpio.output, line, high);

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

static int probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kmemdup(&pdev->dev, &template, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	chip->parent = &pdev->dev;

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

SIM_DRIVER(gpio, probe);

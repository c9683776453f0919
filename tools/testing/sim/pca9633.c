// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCA9633, with an LED from the supply to each output. Its state is their
 * four brightnesses out of 255. Blinking counts as dimming. It obeys nothing.
 */

#include "i2c.h"

enum { MODE1, MODE2, PWM0, GRPPWM = 6, GRPFREQ, LEDOUT, REGISTERS = 13 };
enum { LED_OFF, LED_ON, LED_PWM, LED_GROUP };

#define MODE1_SLEEP	BIT(4)
#define MODE2_INVRT	BIT(4)
#define POINTER		0x0f
#define LEDS		4
#define FULL		255

struct pca9633 {
	struct sim_part part;
	struct sim_i2c_target target;
	u8 control;
	u8 registers[POINTER + 1];
};

/* The first and last register that the control byte's top three bits step through */
static const u8 spans[8][2] = {
	[4] = { MODE1, REGISTERS - 1 },
	[5] = { PWM0, GRPPWM - 1 },
	[6] = { GRPPWM, GRPFREQ },
	[7] = { PWM0, GRPFREQ },
};

static u8 *next_register(struct pca9633 *chip)
{
	const u8 *span = spans[chip->control >> 5];
	unsigned int reg = chip->control & POINTER;

	if (reg >= REGISTERS)
		sim_violation(chip->part.name, "there is no register %#x", reg);
	else if (span[1])
		chip->control += (reg == span[1] ? span[0] : (reg + 1) % REGISTERS) - reg;

	return &chip->registers[reg];
}

static void write(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	struct pca9633 *chip = container_of(target, struct pca9633, target);

	*(index ? next_register(chip) : &chip->control) = byte;
}

static u8 read(struct sim_i2c_target *target, u64 now)
{
	return *next_register(container_of(target, struct pca9633, target));
}

/* Asleep, it has no oscillator to make PWM with. */
static unsigned int brightness(const u8 *registers, unsigned int led)
{
	unsigned int mode = registers[LEDOUT] >> 2 * led & 3;
	unsigned int level = mode == LED_ON ? FULL : 0;

	if (mode >= LED_PWM && !(registers[MODE1] & MODE1_SLEEP))
		level = registers[PWM0 + led];
	if (mode == LED_GROUP)
		level = level * registers[GRPPWM] / FULL;

	return registers[MODE2] & MODE2_INVRT ? FULL - level : level;
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct pca9633 *chip = container_of(part, struct pca9633, part);

	for (unsigned int led = 0; led < LEDS; led++)
		seq_printf(out, "%c%u", led ? ',' : '[', brightness(chip->registers, led));
	seq_putc(out, ']');
}

static int control(struct sim_part *part, const char *line)
{
	return -EINVAL;
}

static int probe(struct platform_device *pdev)
{
	struct pca9633 *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->registers[MODE1] = MODE1_SLEEP | BIT(0);
	chip->registers[MODE2] = 0x05;
	chip->registers[GRPPWM] = FULL;
	chip->part.state = state;
	chip->part.control = control;
	sim_part_add(&pdev->dev, &chip->part);

	chip->target.answers = true;
	chip->target.write = write;
	chip->target.read = read;

	return sim_i2c_attach(&chip->target, pdev->dev.of_node);
}

SIM_DRIVER(pca9633, probe);

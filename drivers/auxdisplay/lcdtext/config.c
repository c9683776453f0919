// SPDX-License-Identifier: GPL-2.0-only
/* The text settings in the device tree. The binding is lcdtext-common.yaml. */

#include <linux/device.h>
#include <linux/property.h>

#include "config.h"

const char * const lcdtext_overflow_names[] = {
	[LCDTEXT_CLIP] = "clip",
	[LCDTEXT_WRAP] = "wrap",
	[LCDTEXT_SCROLL] = "scroll",
};

const char * const lcdtext_rom_names[LCDTEXT_ROMS] = {
	[LCDTEXT_ROM_A00] = "a00",
	[LCDTEXT_ROM_A02] = "a02",
	[LCDTEXT_ROM_0B] = "0b",
	[LCDTEXT_ROM_0T] = "0t",
	[LCDTEXT_ROM_0D] = "0d",
};

static int lcdtext_read_mode(struct lcdtext *text)
{
	bool raw = device_property_present(text->dev, "sitronix,raw");
	bool latin1 = device_property_present(text->dev, "sitronix,latin1");

	if (raw && latin1)
		return dev_err_probe(text->dev, -EINVAL,
				     "sitronix,raw and sitronix,latin1 exclude each other\n");
	if (raw)
		text->mode = LCDTEXT_RAW;
	else if (latin1)
		text->mode = LCDTEXT_LATIN1;

	return 0;
}

static int lcdtext_read_overflow(struct lcdtext *text)
{
	u32 overflow = LCDTEXT_CLIP;
	int ret;

	ret = lcdtext_read_choice(text->dev, "sitronix,overflow", lcdtext_overflow_names,
				  ARRAY_SIZE(lcdtext_overflow_names),
				  "\"clip\", \"wrap\" or \"scroll\"", &overflow);
	if (ret)
		return ret;

	return lcdtext_stack_set_overflow(&text->stack, overflow);
}

static int lcdtext_read_rom(struct lcdtext *text)
{
	/* A graphic display has no ROM. Its driver chooses which one to imitate. */
	if (text->stack.shared.screen.geometry.graphic)
		return 0;

	return lcdtext_read_choice(text->dev, "sitronix,character-rom", lcdtext_rom_names,
				   LCDTEXT_ROMS, "\"a00\", \"a02\", \"0b\", \"0d\" or \"0t\"",
				   &text->stack.shared.rom);
}

/* Apply the device's properties to @text. Set @boot_message only if it has one. */
int lcdtext_read_properties(struct lcdtext *text, const char **boot_message)
{
	struct device *dev = text->dev;
	int ret;

	if (device_property_present(dev, "sitronix,boot-message") &&
	    device_property_read_string(dev, "sitronix,boot-message", boot_message))
		return dev_err_probe(dev, -EINVAL, "sitronix,boot-message must be a string\n");

	ret = lcdtext_read_mode(text);
	if (ret)
		return ret;

	ret = lcdtext_read_overflow(text);
	if (ret)
		return ret;

	ret = lcdtext_read_rom(text);
	if (ret)
		return ret;

	return lcdtext_read_number(dev, "sitronix,scroll-step-ms", LCDTEXT_MIN_STEP_MS,
				   LCDTEXT_MAX_STEP_MS, &text->stack.shared.step_ms);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Puts a character module together from its node. */

#include "character.h"
#include "relatives.h"

static int fit_controllers(struct device *dev, struct character *module)
{
	struct device_node *node = dev->of_node;
	u32 hz = 0, glyph_codes = 0;
	const char *chip = "";

	of_property_read_string(node, "controller", &chip);
	of_property_read_u32(node, "oscillator", &hz);
	of_property_read_u32(node, "glyph-codes", &glyph_codes);

	for (struct st7066u *c = module->controllers; c < module->end; c++) {
		st7066u_init(c, hz, c - module->controllers);
		c->clear_keeps_address = of_property_read_bool(node, "clear-keeps-address");
		c->glyph_codes = glyph_codes;
		if (!strcmp(chip, "aip31068"))
			aip31068_init(c);
		else if (!strcmp(chip, "st7032"))
			st7032_init(c);
		else if (!strcmp(chip, "ws0010"))
			ws0010_init(c);
		else if (strcmp(chip, "st7066u"))
			return -EINVAL;
	}

	if (of_property_present(node, "i2c") && !module->backpack)
		module->target = character_i2c_new(dev, module, !strcmp(chip, "aip31068"));

	return hz ? 0 : -EINVAL;
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct character *module;
	int ret;

	module = devm_kzalloc(dev, sizeof(*module), GFP_KERNEL);
	if (!module)
		return -ENOMEM;

	ret = character_init(dev, module) ?: fit_controllers(dev, module);
	if (!ret && module->target)
		ret = sim_i2c_attach(module->target, dev->of_node);
	if (ret)
		return dev_err_probe(dev, ret, "no such module can be built\n");

	character_add_files(dev, module);
	character_connect(module);

	return 0;
}

SIM_DRIVER(character, probe);

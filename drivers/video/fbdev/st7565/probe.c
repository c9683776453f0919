// SPDX-License-Identifier: GPL-2.0-only
/* Probe, suspend, resume and shutdown, which are the same on every bus */

#include <linux/of.h>

#include "auxdisplay/lcdtext/lcdtext.h"
#include "fbdev.h"
#include "probe.h"
#include "text.h"

static void st7565_power_off(void *panel)
{
	st7565_panel_power_off(panel);
}

/*
 * The overlay names a backlight after its chip select, as in "st7565-spi1.0-backlight",
 * because it cannot know whether there is a second panel. If only one panel has a
 * backlight, programs expect /sys/class/backlight/st7565-backlight, so rename it.
 */
static void st7565_rename_only_backlight(struct backlight_device *light)
{
	struct device_node *node;
	unsigned int lights = 0;

	if (!light || !str_has_prefix(dev_name(&light->dev), "st7565-spi"))
		return;

	for_each_matching_node(node, st7565_of_match)
		if (of_device_is_available(node) && of_find_property(node, "backlight", NULL))
			lights++;

	if (lights == 1 && device_rename(&light->dev, "st7565-backlight"))
		dev_warn(&light->dev, "cannot be named st7565-backlight\n");
}

/* The part of the probe that follows once a bus's own driver has filled in @bus */
int st7565_probe(struct st7565_bus *bus, const struct st7565_config *config)
{
	struct device *dev = bus->dev;
	struct st7565_panel *panel;
	int ret;

	panel = devm_st7565_fb_create(dev, config);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	dev_set_drvdata(dev, panel);
	st7565_panel_set_bus(panel, bus);

	panel->backlight = devm_monolcd_claim_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight),
				     "cannot get backlight\n");
	st7565_rename_only_backlight(panel->backlight);

	ret = st7565_bus_init(bus);
	if (ret)
		return ret;

	ret = st7565_panel_power_on(panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable power-supply\n");

	ret = devm_add_action_or_reset(dev, st7565_power_off, panel);
	if (ret)
		return ret;

	if (config->text_device) {
		ret = devm_st7565_text_register(dev, panel);
		if (ret)
			return ret;
	}

	ret = st7565_fb_register(panel);
	if (ret)
		return dev_err_probe(dev, ret,
				     "cannot register the frame buffer\n");

	return 0;
}

void st7565_shutdown(struct device *dev)
{
	struct st7565_panel *panel = dev_get_drvdata(dev);

	if (READ_ONCE(panel->config.shutdown) == LCDTEXT_SHUTDOWN_KEEP) {
		st7565_text_finish(panel);
		st7565_panel_keep_picture(panel);
	} else {
		st7565_panel_power_off(panel);
	}
}

static int st7565_suspend(struct device *dev)
{
	st7565_panel_power_off(dev_get_drvdata(dev));
	return 0;
}

static int st7565_resume(struct device *dev)
{
	return st7565_panel_power_on(dev_get_drvdata(dev));
}

const struct dev_pm_ops st7565_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(st7565_suspend, st7565_resume)
};

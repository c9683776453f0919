// SPDX-License-Identifier: GPL-2.0-only
/* The module's connections other than the bus: its supply, contrast and backlight */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "common/backlight.h"
#include "common/compat.h"
#include "config.h"
#include "leds.h"
#include "power.h"

/* After power-on, the time for a backpack's expander to come out of reset */
#define SUPPLY_US	2000

/* Switch the backlight. Only changes are applied, so as not to undo the user's own setting. */
int st7066_power_set_light(struct st7066_power *power, bool lit)
{
	int ret;

	/* The LEDs' driver may have been loaded since the light went off. They start lit. */
	if (power->lit != lit || !lit)
		st7066_leds_switch(power->leds, lit);

	if (power->lit == lit)
		return 0;

	ret = lit ? backlight_enable(power->light_device) :
		    backlight_disable(power->light_device);
	if (!ret && power->light_line)
		ret = gpiod_direction_output(power->light_line, lit);
	power->lit = ret ? -1 : lit;

	return ret;
}

static int st7066_power_set_contrast(struct st7066_power *power, u32 level)
{
	struct pwm_state state;
	int ret;

	if (!power->contrast || power->level == level)
		return 0;

	pwm_init_state(power->contrast, &state);
	state.enabled = true;
	ret = pwm_set_relative_duty_cycle(&state, level, ST7066_PWM_CONTRAST_MAX);
	if (!ret)
		ret = pwm_apply_might_sleep(power->contrast, &state);
	power->level = ret ? -1 : level;

	return ret;
}

/* Switch the supply on if it is off, and set the contrast if it has changed. */
int st7066_power_on(struct st7066_power *power, u32 contrast)
{
	int ret;

	if (!power->on) {
		if (power->supply) {
			ret = regulator_enable(power->supply);
			if (ret)
				return ret;
			fsleep(SUPPLY_US);
		}
		power->on = true;
		power->level = -1;
	}

	return st7066_power_set_contrast(power, contrast);
}

/* With @keep_contrast, the contrast PWM keeps running if the supply cannot be switched off. */
void st7066_power_off(struct st7066_power *power, bool keep_contrast)
{
	if (!power->on)
		return;

	st7066_power_set_light(power, false);
	if (power->contrast && (power->supply || !keep_contrast))
		pwm_disable(power->contrast);
	if (power->supply)
		regulator_disable(power->supply);
	power->on = false;
}

int st7066_power_init(struct st7066_power *power, struct device *dev)
{
	power->lit = -1;

	power->supply = devm_regulator_get_optional(dev, "power");
	if (power->supply == ERR_PTR(-ENODEV))
		power->supply = NULL;
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get power-supply\n");

	if (device_property_present(dev, "pwms"))
		power->contrast = devm_pwm_get(dev, NULL);
	if (IS_ERR(power->contrast))
		return dev_err_probe(dev, PTR_ERR(power->contrast), "cannot get pwms\n");

	power->light_device = devm_monolcd_claim_backlight(dev);
	if (IS_ERR(power->light_device))
		return dev_err_probe(dev, PTR_ERR(power->light_device), "cannot get backlight\n");

	power->leds = devm_st7066_leds_get(dev);
	if (IS_ERR(power->leds))
		return dev_err_probe(dev, PTR_ERR(power->leds),
				     "cannot get sitronix,led-controller\n");

	power->light_line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(power->light_line))
		return dev_err_probe(dev, PTR_ERR(power->light_line),
				     "cannot get backlight-gpios\n");

	return 0;
}

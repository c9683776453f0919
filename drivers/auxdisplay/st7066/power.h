/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_POWER_H
#define _ST7066_POWER_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct fwnode_handle;
struct gpio_desc;
struct pwm_device;
struct regulator;

/**
 * struct st7066_power - a module's supply, contrast and backlight
 * @supply: the supply's regulator, or NULL
 * @contrast: the PWM that drives VO, or NULL
 * @light_line: a GPIO that switches the backlight, or NULL
 * @light_device: a backlight device, or NULL
 * @leds: the controller of a coloured backlight's LEDs, or NULL
 * @on: the supply is on
 * @level: the contrast that was last set, or -1 if it is unknown
 * @lit: 1 if the backlight was last switched on, 0 if off, or -1 if it is unknown
 *
 * There is no lock. The caller serialises all use.
 */
struct st7066_power {
	struct regulator *supply;
	struct pwm_device *contrast;
	struct gpio_desc *light_line;
	struct backlight_device *light_device;
	struct fwnode_handle *leds;

	bool on;
	int level;
	int lit;
};

int st7066_power_init(struct st7066_power *power, struct device *dev);
int st7066_power_on(struct st7066_power *power, u32 contrast);
void st7066_power_off(struct st7066_power *power, bool keep_contrast);
int st7066_power_set_light(struct st7066_power *power, bool lit);

#endif

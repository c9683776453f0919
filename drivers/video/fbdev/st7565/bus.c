// SPDX-License-Identifier: GPL-2.0-only
/*
 * What every bus has: /RES, the supply, and plans to send.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "bus.h"

/* /RES stays low while VDD settles, which is far longer than tRW. */
#define ST7565_SUPPLY_US	1000
/* tR, at the lowest VDD. */
#define ST7565_RESET_US		3
/* For V0 to drain while the logic still holds the outputs low. */
#define ST7565_DISCHARGE_MS	100

int st7565_bus_init(struct st7565_bus *bus)
{
	struct device *dev = bus->dev;

	bus->plan = devm_kzalloc(dev, sizeof(*bus->plan), GFP_KERNEL);
	if (!bus->plan)
		return -ENOMEM;

	bus->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset),
				     "reset-gpios must name one free GPIO\n");

	bus->supply = devm_regulator_get_optional(dev, "power");
	if (bus->supply == ERR_PTR(-ENODEV))
		bus->supply = NULL;
	if (IS_ERR(bus->supply))
		return dev_err_probe(dev, PTR_ERR(bus->supply),
				     "cannot get power-supply\n");

	return 0;
}

/* The settings must follow within about 5 ms. */
int st7565_bus_power_on(struct st7565_bus *bus)
{
	int ret;

	if (bus->supply) {
		ret = regulator_enable(bus->supply);
		if (ret)
			return ret;
	}

	fsleep(ST7565_SUPPLY_US);
	gpiod_set_value_cansleep(bus->reset, 0);
	fsleep(ST7565_RESET_US);

	return 0;
}

void st7565_bus_power_off(struct st7565_bus *bus)
{
	gpiod_set_value_cansleep(bus->reset, 1);
	if (bus->release)
		bus->release(bus);

	if (bus->supply) {
		msleep(ST7565_DISCHARGE_MS);
		regulator_disable(bus->supply);
	}
}

int st7565_bus_send(struct st7565_bus *bus)
{
	const struct st7565_plan *plan = bus->plan;
	const u8 *bytes = plan->bytes;
	u32 i;
	int ret;

	for (i = 0; i < plan->count; i++) {
		const struct st7565_transfer *transfer = &plan->transfers[i];

		ret = bus->write(bus, transfer->data, bytes, transfer->length);
		/* A program would take EAGAIN for an invitation. */
		if (ret)
			return ret == -EAGAIN ? -EIO : ret;
		bytes += transfer->length;
	}

	return 0;
}

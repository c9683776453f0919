// SPDX-License-Identifier: GPL-2.0-only
/* What all buses have in common: the /RES line, the supply, and sending a plan */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "bus.h"

/* tR, the time that the reset takes, at the lowest VDD */
#define ST7565_RESET_US		3
/* The time for the drive voltage to drain, before the logic loses its supply */
#define ST7565_DISCHARGE_MS	100

/* Get the resources that do not depend on the kind of bus. /RES starts asserted. */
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

/* Switch the supply on and end the reset. An LCD must then get settings within 5 ms. */
int st7565_bus_power_on(struct st7565_bus *bus, const struct st7565_controller *controller)
{
	int ret;

	if (bus->supply) {
		ret = regulator_enable(bus->supply);
		if (ret)
			return ret;
	}

	fsleep(controller->supply_us);
	gpiod_set_value_cansleep(bus->reset, 0);
	fsleep(ST7565_RESET_US);

	return 0;
}

/* Assert /RES and switch the supply off. */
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

/* Send bus->plan, stopping at the first error. */
int st7565_bus_send(struct st7565_bus *bus)
{
	const struct st7565_plan *plan = bus->plan;
	const u8 *bytes = plan->bytes;
	u32 i;
	int ret;

	for (i = 0; i < plan->count; i++) {
		const struct st7565_transfer *transfer = &plan->transfers[i];

		ret = bus->write(bus, transfer->data, bytes, transfer->length);
		/* Lost I2C arbitration gives EAGAIN, which would make a program retry at once. */
		if (ret == -EAGAIN)
			return -EIO;
		if (ret)
			return ret;
		bytes += transfer->length;
	}

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The serial bus: SPI, and a GPIO for A0, which the device tree calls "dc" */

#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include "probe.h"

struct st7565_spi {
	struct st7565_bus bus;
	struct gpio_desc *dc;
};

static int st7565_spi_write(struct st7565_bus *bus, bool data, const u8 *bytes, size_t length)
{
	struct st7565_spi *serial = container_of(bus, struct st7565_spi, bus);
	struct spi_device *spi = to_spi_device(bus->dev);
	size_t done, count;
	int ret = 0;

	gpiod_set_value_cansleep(serial->dc, data);
	for (done = 0; done < length && !ret; done += count) {
		count = min(length - done, spi_max_transfer_size(spi));
		ret = spi_write(spi, bytes + done, count);
	}

	return ret;
}

static void st7565_spi_release(struct st7565_bus *bus)
{
	struct st7565_spi *serial = container_of(bus, struct st7565_spi, bus);

	gpiod_set_value_cansleep(serial->dc, 0);
}

static int st7565_spi_probe(struct spi_device *spi)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct device *dev = &spi->dev;
	struct st7565_config config;
	struct st7565_spi *serial;
	u32 max_hz;
	int ret;

	ret = st7565_config_read(dev, &config);
	if (ret)
		return ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol and spi-cpha must be both present or both absent\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(dev, -EINVAL, "spi-lsb-first must be absent\n");

	max_hz = config.controller->max_spi_hz;
	if (spi->max_speed_hz > max_hz) {
		dev_warn(dev, "spi-max-frequency is %u, lowered to the controller's %u\n",
			 spi->max_speed_hz, max_hz);
		spi->max_speed_hz = max_hz;
		ret = spi_setup(spi);
		if (ret)
			return dev_err_probe(dev, ret, "cannot lower the SPI clock\n");
	}

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	serial->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(serial->dc))
		return dev_err_probe(dev, PTR_ERR(serial->dc),
				     "dc-gpios must name one free GPIO\n");

	serial->bus.dev = dev;
	serial->bus.write = st7565_spi_write;
	serial->bus.release = st7565_spi_release;

	return st7565_probe(&serial->bus, &config);
}

static void st7565_spi_shutdown(struct spi_device *spi)
{
	st7565_shutdown(&spi->dev);
}

struct spi_driver st7565_spi_driver = {
	.driver = ST7565_DRIVER(st7565_of_match),
	.id_table = st7565_spi_ids,
	.probe = st7565_spi_probe,
	.shutdown = st7565_spi_shutdown,
};

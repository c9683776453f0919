// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 parallel buses, on GPIOs.
 *
 * The 8080 bus latches a byte when /WR rises, and the 6800 bus when E falls. The device tree
 * marks /WR as active low, so for this code both are a strobe that latches when it ends.
 *
 * If a line belongs to an expander, every byte takes transfers on the expander's own bus.
 * The panel's bus then counts as slow, and writes can fail.
 */

#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>

#include "common/gpio.h"
#include "probe.h"

#define ST7565_DATA_LINES	8
/* The least time for each phase of the strobe at 2.7 V. It covers cycle and set-up times too. */
#define ST7565_PHASE_NS		220
/* The processor is busy for the whole of an update, so give updates a fifth of its time. */
#define ST7565_REST_PERCENT	400

/**
 * struct st7565_gpio - a parallel bus
 * @bus: the common part
 * @data: D0 to D7
 * @dc: A0, which is high for display data and low for commands
 * @cs: /CS1, or NULL if it is tied low
 * @strobe: /WR or E
 * @byte: the value that is on @data
 * @byte_unknown: a write has failed, so @data may have any value
 */
struct st7565_gpio {
	struct st7565_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *dc;
	struct gpio_desc *cs;
	struct gpio_desc *strobe;
	u8 byte;
	bool byte_unknown;
};

/* Set the strobe and the data lines in one call, leaving out data lines that do not change. */
static int st7565_gpio_set_lines(struct st7565_gpio *gpio, u8 byte, bool strobe)
{
	struct gpio_desc *lines[ST7565_DATA_LINES + 1];
	unsigned long changes = gpio->byte_unknown ? U8_MAX : byte ^ gpio->byte;
	unsigned long values = 0;
	unsigned int i, count = 0;

	for_each_set_bit(i, &changes, ST7565_DATA_LINES) {
		if (byte & BIT(i))
			values |= BIT(count);
		lines[count++] = gpio->data->desc[i];
	}
	if (strobe)
		values |= BIT(count);
	lines[count++] = gpio->strobe;
	gpio->byte = byte;
	gpio->byte_unknown = false;

	return gpiod_set_array_value_cansleep(count, lines, NULL, &values);
}

static int st7565_gpio_write_byte(struct st7565_gpio *gpio, u8 byte)
{
	int ret, end_ret;

	ret = st7565_gpio_set_lines(gpio, byte, true);
	monolcd_gpio_flush(gpio->strobe);
	ndelay_at_least(ST7565_PHASE_NS);

	/* End the strobe even after an error, because it may have started. */
	end_ret = monolcd_gpio_set(gpio->strobe, false);
	ndelay_at_least(ST7565_PHASE_NS);

	return ret ? ret : end_ret;
}

static int st7565_gpio_write(struct st7565_bus *bus, bool data, const u8 *bytes, size_t length)
{
	struct st7565_gpio *gpio = container_of(bus, struct st7565_gpio, bus);
	int ret, deselect_ret;
	size_t i;

	ret = monolcd_gpio_set(gpio->dc, data);
	if (ret)
		return ret;

	ret = monolcd_gpio_set(gpio->cs, true);
	for (i = 0; i < length && !ret; i++)
		ret = st7565_gpio_write_byte(gpio, bytes[i]);
	if (ret)
		gpio->byte_unknown = true;

	deselect_ret = monolcd_gpio_set(gpio->cs, false);
	cond_resched();

	return ret ? ret : deselect_ret;
}

/* /WR and /CS1 stay high, because lowering them would start a write. */
static void st7565_gpio_release(struct st7565_bus *bus)
{
	struct st7565_gpio *gpio = container_of(bus, struct st7565_gpio, bus);

	st7565_gpio_set_lines(gpio, 0, false);
	gpiod_set_value_cansleep(gpio->dc, 0);
}

static int st7565_gpio_get_lines(struct device *dev, struct st7565_gpio *gpio)
{
	bool wr = gpiod_count(dev, "wr") > 0, enable = gpiod_count(dev, "enable") > 0;
	int lines = max(gpiod_count(dev, "data"), 0);

	if (lines != ST7565_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, must have 8\n", lines);
	if (wr == enable)
		return dev_err_probe(dev, -EINVAL,
				     "there must be either wr-gpios (8080) or enable-gpios (6800), not %s\n",
				     wr ? "both" : "neither");

	gpio->cs = devm_gpiod_get_optional(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->cs))
		return dev_err_probe(dev, PTR_ERR(gpio->cs), "cs-gpios must name one free GPIO\n");

	gpio->strobe = devm_gpiod_get(dev, wr ? "wr" : "enable", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->strobe))
		return dev_err_probe(dev, PTR_ERR(gpio->strobe),
				     "%s-gpios must name one free GPIO\n", wr ? "wr" : "enable");

	gpio->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->dc))
		return dev_err_probe(dev, PTR_ERR(gpio->dc), "dc-gpios must name one free GPIO\n");

	gpio->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->data))
		return dev_err_probe(dev, PTR_ERR(gpio->data),
				     "data-gpios must name eight free GPIOs\n");

	return 0;
}

static bool st7565_gpio_uses_expander(const struct st7565_gpio *gpio)
{
	unsigned int i;

	for (i = 0; i < ST7565_DATA_LINES; i++)
		if (gpiod_cansleep(gpio->data->desc[i]))
			return true;

	return gpiod_cansleep(gpio->strobe) || gpiod_cansleep(gpio->dc) || gpiod_cansleep(gpio->cs);
}

static int st7565_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7565_config config;
	struct st7565_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	ret = st7565_config_read(dev, &config);
	if (ret)
		return ret;

	if (config.controller->oled)
		return dev_err_probe(dev, -EINVAL, "an OLED must be on I2C or SPI\n");

	ret = st7565_gpio_get_lines(dev, gpio);
	if (ret)
		return ret;

	gpio->bus.dev = dev;
	gpio->bus.write = st7565_gpio_write;
	gpio->bus.release = st7565_gpio_release;
	gpio->bus.rest_percent = ST7565_REST_PERCENT;
	gpio->bus.slow = st7565_gpio_uses_expander(gpio);

	return st7565_probe(&gpio->bus, &config);
}

static void st7565_gpio_shutdown(struct platform_device *pdev)
{
	st7565_shutdown(&pdev->dev);
}

struct platform_driver st7565_gpio_driver = {
	.driver = ST7565_DRIVER(st7565_of_match),
	.probe = st7565_gpio_probe,
	.shutdown = st7565_gpio_shutdown,
};

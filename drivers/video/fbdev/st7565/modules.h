/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_MODULES_H
#define ST7565_MODULES_H

#include <linux/mod_devicetable.h>

/* The modules on SPI or a parallel bus, and those on I2C. Their data is a struct st7565_config. */
extern const struct of_device_id st7565_of_match[];
extern const struct of_device_id st7565_i2c_of_match[];
extern const struct spi_device_id st7565_spi_ids[];

#endif

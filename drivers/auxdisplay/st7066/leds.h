/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_LEDS_H
#define _ST7066_LEDS_H

#include <linux/types.h>

struct device;
struct fwnode_handle;

struct fwnode_handle *devm_st7066_leds_get(struct device *dev);
void st7066_leds_switch(struct fwnode_handle *controller, bool lit);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_FBDEV_H
#define ST7565_FBDEV_H

#include "panel.h"

struct st7565_panel *devm_st7565_fb_create(struct device *dev,
					   const struct st7565_config *config);
int st7565_fb_register(struct st7565_panel *panel);
void st7565_fb_wait_destroyed(void);

#endif

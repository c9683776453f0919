/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_TEXT_H
#define ST7565_TEXT_H

#include "panel.h"

int devm_st7565_text_register(struct device *dev, struct st7565_panel *panel);
void st7565_text_report_drawing(struct st7565_panel *panel, u32 line, u32 lines);
void st7565_text_report_stores(struct st7565_panel *panel, u32 line, u32 lines);
void st7565_text_finish(struct st7565_panel *panel);

#endif

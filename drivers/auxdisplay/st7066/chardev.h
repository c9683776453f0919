/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_CHARDEV_H
#define _ST7066_CHARDEV_H

struct st7066_display;

int devm_st7066_chardev_register(struct st7066_display *display);

#endif

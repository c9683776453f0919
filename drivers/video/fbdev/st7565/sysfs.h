/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_SYSFS_H
#define ST7565_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group *st7565_groups[];

#endif

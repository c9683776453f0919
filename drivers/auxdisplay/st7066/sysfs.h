/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _ST7066_SYSFS_H
#define _ST7066_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group *st7066_groups[];

#endif

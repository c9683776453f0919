/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_EXPORT_H
#define _HOST_LINUX_EXPORT_H

#define NOTHING(...)
#define EXPORT_SYMBOL_NS_GPL NOTHING

#endif

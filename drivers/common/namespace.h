/* SPDX-License-Identifier: GPL-2.0-only */
/* The namespace of the text core's symbols. A module that includes this file imports it. */
#ifndef MONOLCD_NAMESPACE_H
#define MONOLCD_NAMESPACE_H

#include <linux/module.h>
#include <linux/version.h>

/* Since 6.13, a namespace is given as a string. */
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
#define LCDTEXT_NAMESPACE LCDTEXT
#else
#define LCDTEXT_NAMESPACE "LCDTEXT"
#endif

MODULE_IMPORT_NS(LCDTEXT_NAMESPACE);

#endif

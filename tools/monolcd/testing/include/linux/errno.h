/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _HOST_LINUX_ERRNO_H
#define _HOST_LINUX_ERRNO_H

/* Linux's numbers, on any system. devices.py translates those that a write returns. */
#define ENOENT	2
#define ENOMEM	12
#define EILSEQ	84
#define EUSERS	87
#define ESTALE	116

#endif

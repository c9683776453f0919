/* SPDX-License-Identifier: GPL-2.0-only */
/* The C library's bsearch() has the same arguments as the kernel's. */
#include <stdlib.h>

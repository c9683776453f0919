/* SPDX-License-Identifier: GPL-2.0-only */
/* Each of these turns a new ST7066U into one of its relatives. */
#ifndef _LCDSIM_RELATIVES_H
#define _LCDSIM_RELATIVES_H

#include "st7066u.h"

void aip31068_init(struct st7066u *c);
void st7032_init(struct st7066u *c);
void ws0010_init(struct st7066u *c);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDSIM_SMBUS_H
#define _LCDSIM_SMBUS_H

#include <linux/i2c.h>

/* Put an SMBus transaction on the wire through @transfer, if @adapter offers its kind. */
int sim_smbus_transfer(struct i2c_adapter *adapter,
		       int (*transfer)(struct i2c_adapter *, struct i2c_msg *, int),
		       u16 address, char direction, u8 command, int kind,
		       union i2c_smbus_data *data);

#endif

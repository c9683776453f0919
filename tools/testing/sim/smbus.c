// SPDX-License-Identifier: GPL-2.0-only
/* What a controller that offers only SMBus puts on the wire */

#include "sim.h"
#include "smbus.h"

static const u32 needs[][2] = {
	[I2C_SMBUS_QUICK] = { I2C_FUNC_SMBUS_QUICK, I2C_FUNC_SMBUS_QUICK },
	[I2C_SMBUS_BYTE] = { I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_READ_BYTE },
	[I2C_SMBUS_BYTE_DATA] = { I2C_FUNC_SMBUS_WRITE_BYTE_DATA, I2C_FUNC_SMBUS_READ_BYTE_DATA },
	[I2C_SMBUS_WORD_DATA] = { I2C_FUNC_SMBUS_WRITE_WORD_DATA, I2C_FUNC_SMBUS_READ_WORD_DATA },
	[I2C_SMBUS_I2C_BLOCK_DATA] = { I2C_FUNC_SMBUS_WRITE_I2C_BLOCK,
				       I2C_FUNC_SMBUS_READ_I2C_BLOCK },
};

int sim_smbus_transfer(struct i2c_adapter *adapter,
		       int (*transfer)(struct i2c_adapter *, struct i2c_msg *, int),
		       u16 address, char direction, u8 command, int kind,
		       union i2c_smbus_data *data)
{
	bool reading = direction == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	/* The board is little-endian, as a word is on the wire. */
	struct i2c_msg messages[] = {
		{ .addr = address, .len = kind != I2C_SMBUS_QUICK, .buf = out },
		{ .addr = address, .flags = I2C_M_RD, .buf = (u8 *)data },
	};
	struct i2c_msg *payload = &messages[1];

	if (kind >= ARRAY_SIZE(needs) || !(i2c_get_functionality(adapter) & needs[kind][reading]))
		return -EOPNOTSUPP;

	if (kind == I2C_SMBUS_I2C_BLOCK_DATA)
		payload->len = *payload->buf++;
	else if (kind == I2C_SMBUS_WORD_DATA)
		payload->len = 2;
	else
		payload->len = kind == I2C_SMBUS_BYTE_DATA || (kind == I2C_SMBUS_BYTE && reading);
	if (payload->len > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;

	if (reading && kind <= I2C_SMBUS_BYTE)
		return min(transfer(adapter, payload, 1), 0);
	if (!reading && payload->len) {
		memcpy(out + 1, payload->buf, payload->len);
		messages->len += payload->len;
	}

	return min(transfer(adapter, messages, 1 + reading), 0);
}

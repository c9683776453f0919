// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MCP23008, and the MCP23017 in both of its register layouts. Port A is
 * lines 0 to 7. The interrupt registers only keep what is written to them.
 */

#include "expander.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)	/* the pointer does not advance */
#define BANK_B		0x10

struct mcp {
	struct sim_expander expander;
	const char *name;
	bool two_ports;
	u8 registers[REGISTERS][2];
	u8 pointer;
};

static struct mcp *mcp_of(struct sim_i2c_target *target)
{
	return container_of(target, struct mcp, expander.target);
}

static u16 both(const struct mcp *mcp, unsigned int reg)
{
	return mcp->registers[reg][0] | mcp->registers[reg][1] << 8;
}

static bool is_interleaved(const struct mcp *mcp)
{
	return mcp->two_ports && !(mcp->registers[IOCON][0] & IOCON_BANK);
}

/* Return the register at the pointer, or REGISTERS if there is none, and move on. */
static unsigned int next_register(struct mcp *mcp, unsigned int *port)
{
	bool interleaved = is_interleaved(mcp);
	unsigned int reg = mcp->pointer;

	*port = interleaved ? reg & 1 : mcp->two_ports && (reg & BANK_B);
	reg = interleaved ? reg / 2 : reg - *port * BANK_B;
	if (reg >= REGISTERS) {
		sim_violation(mcp->name, "the expander has no register %#x", mcp->pointer);
		return REGISTERS;
	}

	if (mcp->registers[IOCON][0] & IOCON_SEQOP)
		mcp->pointer ^= interleaved;
	else if (reg < OLAT || (interleaved && !*port))
		mcp->pointer++;
	else
		mcp->pointer = mcp->two_ports && !*port ? BANK_B : 0;

	return reg;
}

static void drive(struct mcp *mcp, u64 now)
{
	sim_port_drive(&mcp->expander.port, (u16)~both(mcp, IODIR), both(mcp, OLAT), now);
	if (mcp->expander.port.level & mcp->expander.grounded)
		sim_violation(mcp->name, "the expander drives a pressed button high");
}

static void write(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	struct mcp *mcp = mcp_of(target);
	unsigned int reg, port;

	if (!index) {
		mcp->pointer = byte;
		return;
	}

	reg = next_register(mcp, &port);
	if (reg == GPIO || reg == OLAT || reg == IODIR) {
		mcp->registers[reg == IODIR ? IODIR : OLAT][port] = byte;
		drive(mcp, now);
	} else if (reg == IOCON) {
		memset(mcp->registers[IOCON], byte & (mcp->two_ports ? 0xfe : 0x3e), 2);
	} else if (reg < INTF) {
		mcp->registers[reg][port] = byte;
	}
}

/* An input that nothing pulls up reads low. */
static u8 read(struct sim_i2c_target *target, u64 now)
{
	struct mcp *mcp = mcp_of(target);
	struct sim_port *lines = &mcp->expander.port;
	unsigned int reg, port;
	u16 level;

	reg = next_register(mcp, &port);
	if (reg != GPIO)
		return reg < REGISTERS ? mcp->registers[reg][port] : 0;

	lines->pulled_up = both(mcp, GPPU) & both(mcp, IODIR);
	level = sim_port_sample(lines, 0xff << 8 * port, now) & ~mcp->expander.grounded;

	return (level ^ (both(mcp, IPOL) & both(mcp, IODIR))) >> 8 * port;
}

static void reset(struct sim_expander *expander)
{
	struct mcp *mcp = mcp_of(&expander->target);

	memset(mcp->registers, 0, sizeof(mcp->registers));
	memset(mcp->registers[IODIR], 0xff, 2);
	mcp->pointer = 0;
	drive(mcp, SIM_NOW);
}

struct sim_expander *sim_mcp230xx_new(struct device *dev, const char *chip)
{
	bool two_ports = !strcmp(chip, "mcp23017");
	struct mcp *mcp;

	if (!two_ports && strcmp(chip, "mcp23008"))
		return NULL;

	mcp = devm_kzalloc(dev, sizeof(*mcp), GFP_KERNEL | __GFP_NOFAIL);
	mcp->name = dev->of_node->full_name;
	mcp->two_ports = two_ports;
	mcp->expander.target.write = write;
	mcp->expander.target.read = read;
	mcp->expander.reset = reset;

	return &mcp->expander;
}

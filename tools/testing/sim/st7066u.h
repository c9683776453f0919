/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A strict model of one ST7066U or HD44780, or of a relative, from the data sheets.
 *
 * It has no clock and takes no lock: each call is given the time, in
 * nanoseconds. A caller that is not testing its waits passes ->busy_until.
 */
#ifndef _LCDSIM_ST7066U_H
#define _LCDSIM_ST7066U_H

#include <linux/types.h>

#define ST7066U_DDRAM_SIZE	0x80	/* addresses, of which most chips use 80 */
#define ST7066U_CGRAM_SIZE	0x40
#define ST7066U_SECOND_LINE	0x40

/* States 0 to 15 are a 4-bit bus that holds that high nibble. */
#define ST7066U_BUS_4BIT	16
#define ST7066U_BUS_8BIT	17
#define ST7066U_BUS_STATES	18

enum st7066u_rule {
	ST7066U_LEGAL,
	ST7066U_POWER_ON_WAIT,
	ST7066U_START_UP_ORDER,
	ST7066U_START_UP_WAIT,
	ST7066U_BUSY,
	ST7066U_E_CYCLE,
	ST7066U_E_WIDTH,
	ST7066U_E_LOW,
	ST7066U_ADDRESS_SETUP,
	ST7066U_ADDRESS_HOLD,
	ST7066U_DATA_SETUP,
	ST7066U_DATA_HOLD,
	ST7066U_READ_DELAY,
	ST7066U_EARLY_BUSY_FLAG,
	ST7066U_READ_WITHOUT_ADDRESS,
	ST7066U_NO_SUCH_ADDRESS,
	ST7066U_MIXED_NIBBLES,
	ST7066U_CONTENTION,
	ST7066U_NO_SUCH_GLYPH,
	ST7066U_FUNCTION_SET,
	ST7066U_FOLLOWER_WAIT,
};

/* What the host puts on the pins. The caller pulls up lines that float. */
struct st7066u_pins {
	bool rs, rw, e;
	u8 data;
	u8 driven;	/* the data lines that the host holds */
};

struct st7066u_counts {
	u32 strobes;
	u32 instructions;
	u32 writes;
	u32 reads;		/* of RAM and of the busy flag */
	u32 clears;
	u32 display_offs;
	u32 dropped;		/* strobes or bytes that came while it was busy */
	u64 one_line_ns;	/* the longest visit from 2-line to 1-line mode */
};

struct st7066u;

/* What sets one chip of the family apart */
struct st7066u_chip {
	u8 cells;		/* of DDRAM, in one line or shared between two */
	u32 power_on_ns;
	u8 wake_ups;		/* the function sets that must come first: 0, 1 or 3 */
	u8 sync_nibble;		/* that of its cure for a bus out of step */
	u32 busy_flag_ns;
	/* Execution times, in ns at an oscillator of 1 Hz */
	u64 instruction_time, data_time, home_time, clear_time;

	/* The rest are optional. The first follows each change of power. */
	void (*reset)(struct st7066u *c);
	/* Return true if the byte is not to be treated as an ST7066U would. */
	bool (*obey)(struct st7066u *c, u64 now, bool rs, u8 byte);
	/* A strobe has been taken in. */
	void (*strobed)(struct st7066u *c, bool instruction, u8 data);
};

#define ST7066U_NEVER		(~0ULL)

struct st7066u {
	const struct st7066u_chip *chip;
	u32 oscillator_hz;
	u8 glyph_codes;			/* those that show CGRAM: 16, or else one a glyph */
	bool clear_keeps_address;	/* as some clones do */

	/* Faults */
	bool forgiving;		/* record nothing but contention */
	u32 lose_pulse;		/* miss the E pulse that is this many ahead */

	u8 ddram[ST7066U_DDRAM_SIZE];
	u8 cgram[ST7066U_CGRAM_SIZE];
	u32 noise;

	/* Registers */
	u8 address;
	bool in_cgram;
	u8 shift;		/* to the left, modulo the chip's cells */
	bool increment, shift_on_write;
	bool display_on, underline, blink;
	bool eight_bit, two_lines, tall_font;
	u64 lit_at;		/* when the glass has its voltage, if ever */

	/* Registers of the ST7032 */
	bool second_table, booster, follower, quarter_bias, icons, in_icons;
	u8 contrast, ratio, frequency;

	/* Registers of the WS0010 */
	bool graphics, converter;
	u8 font_table;
	u8 zeros;		/* nibbles in a row */
	bool synchronised, width_is_new;

	/* Execution */
	bool powered;
	u8 start_up_step;
	bool read_prepared;
	u64 executed_at;
	u64 changed_at;		/* RAM, or a register that shows */
	u64 busy_until;
	u64 one_line_since;	/* 0 unless it came there from 2-line mode */

	/* The bus */
	struct st7066u_pins pins;
	u64 rose_at, fell_at, address_at, data_at;
	enum {
		ST7066U_PULSE_UNSEEN,
		ST7066U_PULSE_DROPPED,
		ST7066U_PULSE_TAKEN,
	} pulse;		/* the present one, or else the last */
	bool half_done;		/* the high nibble has passed, with these: */
	bool half_rs, half_rw;
	u8 byte;		/* on its way in or out */

	struct st7066u_counts counts;

	/* The first violation since the caller last took one, and its evidence */
	enum st7066u_rule broken;
	u32 evidence;
};

/* A new controller is an ST7066U without power. Equal seeds give equal noise. */
void st7066u_init(struct st7066u *c, u32 oscillator_hz, u32 seed);
void st7066u_power(struct st7066u *c, u64 now, bool on);

/* At pin level. Sampling returns the lines that the controller pulls low. */
void st7066u_set_pins(struct st7066u *c, u64 now, const struct st7066u_pins *pins);
u8 st7066u_sample(struct st7066u *c, u64 now);

/* With whole bytes, whatever the width of the bus */
void st7066u_write(struct st7066u *c, u64 now, bool rs, u8 byte);
u8 st7066u_read(struct st7066u *c, u64 now, bool rs);

/* Faults. Forcing the bus also passes over the start-up sequence. */
void st7066u_stray_pulse(struct st7066u *c, u64 now, bool rs, u8 data);
void st7066u_force_bus(struct st7066u *c, unsigned int state, bool rs);

/* What it shows on a line, from the segment of cell @first onwards */
void st7066u_scan(const struct st7066u *c, unsigned int line, unsigned int first,
		  unsigned int count, u8 *codes);
bool st7066u_cursor(const struct st7066u *c, unsigned int *line, unsigned int *cell);

/* For the relatives' own instructions */
void st7066u_violate(struct st7066u *c, enum st7066u_rule rule, u32 evidence);
void st7066u_function_set(struct st7066u *c, u64 now, u8 byte);

/* Words to put before the evidence */
const char *st7066u_rule_text(enum st7066u_rule rule);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A strict model of the Solomon SSD1306 (data sheet 1.1) and the Sino Wealth SH1106 (2.2),
 * at 3.3 V, on a module that has no other supply for its dots than the chip's charge pump.
 *
 * It has no clock, lock or allocation of its own. Whatever the data sheet forbids or leaves
 * undefined is counted as a violation. Where a sheet is unclear, the model does what is
 * worse for the host.
 */

#include <linux/string.h>

#include "ssd1306.h"

/* The SH1106's time from /RES to Display On, and both chips' from Display Off to no supply */
#define SETTLE_NS		100000000

#define STATUS_DISPLAY_OFF	0x40

#define PINS_ALTERNATIVE	0x10
#define PINS_LEFT_RIGHT		0x20

enum addressing { HORIZONTAL, VERTICAL, PAGE, INVALID };

static const struct sheet {
	u8 segments;
	u32 sclk_hz;
	u32 reset_low_ns;
	u32 reset_ns;
	u8 status_bits;
	struct ssd1306_look after_reset;
} sheets[] = {
	[SSD1306_ITSELF] = {
		.segments = 128, .sclk_hz = 10000000, .reset_low_ns = 3000, .reset_ns = 3000,
		.status_bits = 0x06,
		.after_reset = {
			.contrast = 0x7f, .rows = 64, .common_pins = PINS_ALTERNATIVE,
			.clock = 0x80, .precharge = 0x22, .deselect_level = 0x20,
			.scroll_rows = 64,
		},
	},
	[SSD1306_SH1106] = {
		.segments = 132, .sclk_hz = 4000000, .reset_low_ns = 10000, .reset_ns = 2000,
		.status_bits = 0x08,
		.after_reset = {
			.contrast = 0x80, .rows = 64, .common_pins = PINS_ALTERNATIVE,
			.clock = 0x50, .precharge = 0x22, .deselect_level = 0x35,
			.pump = 1, .pump_voltage = 2, .scroll_rows = 64,
		},
	},
};

static bool is_sh1106(const struct ssd1306 *chip)
{
	return chip->kind == SSD1306_SH1106;
}

static u32 segments(const struct ssd1306 *chip)
{
	return sheets[chip->kind].segments;
}

static void violation(struct ssd1306 *chip, const char *rule)
{
	if (!chip->violations++)
		chip->first_violation = rule;
}

/* For rules that a host cannot keep when it does not know the chip's state. */
static void misstep(struct ssd1306 *chip, const char *rule)
{
	if (!chip->disturbed)
		violation(chip, rule);
}

static u32 noise(struct ssd1306 *chip)
{
	chip->noise = chip->noise * 1664525 + 1013904223;
	return chip->noise >> 16;
}

static void changed(struct ssd1306 *chip, u64 now_ns)
{
	chip->changes++;
	chip->changed_ns = now_ns;
}

static void reset_registers(struct ssd1306 *chip)
{
	chip->look = sheets[chip->kind].after_reset;
	chip->addressing = PAGE;
	chip->page = 0;
	chip->first_page = 0;
	chip->last_page = SSD1306_PAGES - 1;
	chip->column = 0;
	chip->first_column = 0;
	chip->last_column = segments(chip) - 1;
	chip->overrun = false;
	chip->modify = false;
	chip->command_length = 0;
}

static void lose_ram(struct ssd1306 *chip)
{
	for (u32 page = 0; page < SSD1306_PAGES; page++)
		for (u32 column = 0; column < segments(chip); column++)
			chip->ram[page][column] = noise(chip);

	memset(chip->defined, 0, sizeof(chip->defined));
}

/* A chip that has its supply, and /RES high. */
void ssd1306_init(struct ssd1306 *chip, enum ssd1306_kind kind,
		  const struct ssd1306_glass *glass, u32 seed)
{
	memset(chip, 0, sizeof(*chip));
	chip->kind = kind;
	chip->glass = *glass;
	chip->status_bits = sheets[kind].status_bits;
	chip->noise = seed;
	chip->supplied = true;
	lose_ram(chip);
	reset_registers(chip);
}

void ssd1306_supply(struct ssd1306 *chip, bool on, u64 now_ns)
{
	if (on == chip->supplied)
		return;

	if (!on && chip->look.display_on)
		misstep(chip, "supply cut while the display is on");
	else if (!on && chip->off_ns && now_ns - chip->off_ns < SETTLE_NS)
		misstep(chip, "supply cut within 100 ms of Display Off");

	chip->supplied = on;
	chip->reset_ns = now_ns;
	lose_ram(chip);
	reset_registers(chip);
	changed(chip, now_ns);
}

void ssd1306_reset(struct ssd1306 *chip, bool low, u64 now_ns)
{
	if (low == chip->in_reset)
		return;

	if (low) {
		reset_registers(chip);
		changed(chip, now_ns);
	} else if (chip->supplied) {
		if (now_ns - chip->reset_ns < sheets[chip->kind].reset_low_ns)
			violation(chip, "/RES low too briefly");
		chip->starting = true;
		chip->disturbed = false;
	}

	chip->in_reset = low;
	chip->reset_ns = now_ns;
}

void ssd1306_clock(struct ssd1306 *chip, u32 hz, bool rising_edge, bool msb_first)
{
	if (hz > sheets[chip->kind].sclk_hz)
		violation(chip, "SCLK period too short");
	if (!rising_edge)
		violation(chip, "SDIN changes as SCLK rises");
	if (!msb_first)
		violation(chip, "D0 sent first");
}

/* The supply of the dots. The pump runs only while the display is on. */
u32 ssd1306_millivolts(const struct ssd1306 *chip)
{
	static const u32 sh1106_levels[] = { 6400, 7400, 8000, 9000 };

	if (!chip->look.display_on || !chip->look.pump)
		return 0;

	return is_sh1106(chip) ? sh1106_levels[chip->look.pump_voltage] : 7500;
}

/* The line of RAM that row @y of the glass shows, or -1 if the row is not driven */
static int line_of_row(const struct ssd1306 *chip, u32 y)
{
	const struct ssd1306_glass *glass = &chip->glass;
	const struct ssd1306_look *look = &chip->look;
	u32 common = glass->top_common + (glass->commons_fall ? -y : y);
	/* Pads 0 to 31 are on one side of the segments, and 32 to 63 on the other. */
	u32 pad = glass->sequential ? common : common % 2 * 32 + common / 2;
	u32 row;

	/* The signal on that pad, by Set COM Pins Hardware Configuration */
	if (look->common_pins & PINS_LEFT_RIGHT)
		pad ^= 32;
	common = look->common_pins & PINS_ALTERNATIVE ? pad % 32 * 2 + pad / 32 : pad;

	/* The SSD1306's tables 10-1 and 10-2 */
	if (look->common_remap)
		row = (look->rows - 1 + look->offset - common) % SSD1306_LINES;
	else
		row = (common + look->offset) % SSD1306_LINES;
	if (row >= look->rows)
		return -1;

	/* The start line moves only the vertical scroll area. */
	if (row < look->fixed_rows || row >= look->fixed_rows + look->scroll_rows)
		return row;

	return (look->fixed_rows + (row - look->fixed_rows + look->start_line) %
		look->scroll_rows) % SSD1306_LINES;
}

/* The SH1106 mirrors its RAM on the way out, and the SSD1306 on the way in. */
static u32 place_of_column(const struct ssd1306 *chip, u32 x)
{
	u32 segment = chip->glass.left_segment + (chip->glass.segments_fall ? -x : x);

	if (is_sh1106(chip) && chip->look.segment_remap)
		return segments(chip) - 1 - segment;

	/* A picture that is scrolling has moved by some columns. */
	return chip->look.scrolling ? (segment + 5) % segments(chip) : segment;
}

bool ssd1306_dot(const struct ssd1306 *chip, u32 x, u32 y)
{
	int line = line_of_row(chip, y);

	if (!ssd1306_millivolts(chip) || line < 0)
		return false;

	if (chip->look.entire_display_on)
		return true;

	return (chip->ram[line / 8][place_of_column(chip, x)] >> line % 8 & 1) !=
	       chip->look.inverse;
}

static bool shows_undefined_ram(const struct ssd1306 *chip)
{
	for (u32 y = 0; y < chip->glass.height; y++) {
		int line = line_of_row(chip, y);

		for (u32 x = 0; line >= 0 && x < chip->glass.width; x++)
			if (!chip->defined[line / 8][place_of_column(chip, x)])
				return true;
	}

	return false;
}

/* Move a pointer on within its window. Return whether it has wrapped. */
static bool advance(u8 *pointer, u8 first, u8 last, u32 size)
{
	bool wraps = *pointer == last;

	*pointer = wraps ? first : (*pointer + 1) % size;

	return wraps;
}

static bool advance_column(struct ssd1306 *chip)
{
	return advance(&chip->column, chip->first_column, chip->last_column, segments(chip));
}

static bool advance_page(struct ssd1306 *chip)
{
	return advance(&chip->page, chip->first_page, chip->last_page, SSD1306_PAGES);
}

static void advance_address(struct ssd1306 *chip)
{
	if (is_sh1106(chip) && chip->column == chip->last_column) {
		chip->overrun = true;
	} else if (chip->addressing == PAGE) {
		advance_column(chip);
	} else if (chip->addressing == HORIZONTAL) {
		if (advance_column(chip))
			advance_page(chip);
	} else if (advance_page(chip)) {
		advance_column(chip);
	}
}

static void take_data(struct ssd1306 *chip, u8 byte, u64 now_ns)
{
	u32 place = chip->column;

	if (chip->command_length)
		misstep(chip, "data inside a command");
	if (chip->look.scrolling)
		misstep(chip, "data while scrolling");
	if (chip->overrun)
		misstep(chip, "data past the last column");

	if (chip->column >= segments(chip) || chip->addressing == INVALID) {
		misstep(chip, "data for an address outside the RAM");
		return;
	}

	if (!is_sh1106(chip) && chip->look.segment_remap)
		place = segments(chip) - 1 - place;
	if (chip->ram[chip->page][place] != byte)
		changed(chip, now_ns);
	chip->ram[chip->page][place] = byte;
	chip->defined[chip->page][place] = true;
	advance_address(chip);
}

static u32 count_parameters(const struct ssd1306 *chip, u8 command)
{
	switch (command) {
	case 0x81: case 0xa8: case 0xd3: case 0xd5: case 0xd9: case 0xda: case 0xdb:
		return 1;
	case 0xad:
		return is_sh1106(chip) ? 1 : 0;
	case 0x20: case 0x8d:
		return is_sh1106(chip) ? 0 : 1;
	case 0x21: case 0x22: case 0xa3:
		return is_sh1106(chip) ? 0 : 2;
	case 0x29: case 0x2a:
		return is_sh1106(chip) ? 0 : 5;
	case 0x26: case 0x27:
		return is_sh1106(chip) ? 0 : 6;
	default:
		return 0;
	}
}

/* Real SSD1306s obey the commands of page mode in the other modes too. */
static void check_page_mode(struct ssd1306 *chip, bool wanted)
{
	bool page_mode = chip->addressing == PAGE;

	if (page_mode != wanted)
		misstep(chip, "address command of another addressing mode");
}

static void set_column(struct ssd1306 *chip, u8 column)
{
	check_page_mode(chip, true);
	if (chip->modify) {
		misstep(chip, "column address in Read-Modify-Write");
		return;
	}

	chip->column = is_sh1106(chip) ? column : column % segments(chip);
	chip->overrun = false;
}

/* These three return whether they know the command. */
static bool obey_shared(struct ssd1306 *chip, u8 command, u8 value)
{
	struct ssd1306_look *look = &chip->look;

	switch (command) {
	case 0x00 ... 0x0f:
		set_column(chip, (chip->column & 0xf0) | command);
		break;
	case 0x10 ... 0x1f:
		set_column(chip, (chip->column & 0x0f) | command << 4);
		break;
	case 0x40 ... 0x7f:
		look->start_line = command & 0x3f;
		break;
	case 0x81:
		look->contrast = value;
		break;
	case 0xa0 ... 0xa1:
		look->segment_remap = command & 1;
		break;
	case 0xa4 ... 0xa5:
		look->entire_display_on = command & 1;
		break;
	case 0xa6 ... 0xa7:
		look->inverse = command & 1;
		break;
	case 0xa8:
		look->rows = (value & 0x3f) + 1;
		if (!is_sh1106(chip) && look->rows < 16)
			misstep(chip, "multiplex ratio below 16");
		break;
	case 0xae ... 0xaf:
		look->display_on = command & 1;
		break;
	case 0xb0 ... 0xb7:
		check_page_mode(chip, true);
		chip->page = command & 7;
		break;
	case 0xc0 ... 0xcf:
		look->common_remap = command >> 3 & 1;
		return is_sh1106(chip) || !(command & 7);
	case 0xd3:
		look->offset = value & 0x3f;
		break;
	case 0xd5:
		look->clock = value;
		break;
	case 0xd9:
		look->precharge = value;
		if (!(value & 0x0f) || !(value & 0xf0))
			misstep(chip, "pre-charge phase of no clocks");
		break;
	case 0xda:
		look->common_pins = value & (PINS_ALTERNATIVE |
					     (is_sh1106(chip) ? 0 : PINS_LEFT_RIGHT));
		if ((value & ~look->common_pins) != 0x02)
			misstep(chip, "no such configuration of the COM pins");
		break;
	case 0xdb:
		look->deselect_level = value;
		if (!is_sh1106(chip) && value != 0x00 && value != 0x20 && value != 0x30)
			misstep(chip, "no such VCOMH level");
		break;
	case 0xe3:
		break;
	default:
		return false;
	}

	return true;
}

static bool obey_ssd1306(struct ssd1306 *chip, u8 command, const u8 *values)
{
	struct ssd1306_look *look = &chip->look;

	switch (command) {
	case 0x20:
		chip->addressing = values[0] & 3;
		if (chip->addressing == INVALID)
			misstep(chip, "no such addressing mode");
		break;
	case 0x21:
		check_page_mode(chip, false);
		chip->first_column = values[0] & 0x7f;
		chip->last_column = values[1] & 0x7f;
		chip->column = chip->first_column;
		break;
	case 0x22:
		check_page_mode(chip, false);
		chip->first_page = values[0] & 7;
		chip->last_page = values[1] & 7;
		chip->page = chip->first_page;
		break;
	case 0x26: case 0x27: case 0x29: case 0x2a:
		break;
	case 0x2e ... 0x2f:
		if (look->scrolling && command == 0x2e)
			lose_ram(chip);
		look->scrolling = command & 1;
		break;
	case 0x8d:
		look->pump = values[0] >> 2 & 1;
		if ((values[0] & 0x3b) != 0x10)
			misstep(chip, "no such setting of the charge pump");
		break;
	case 0xa3:
		look->fixed_rows = values[0] & 0x3f;
		look->scroll_rows = values[1] & 0x7f;
		break;
	default:
		return false;
	}

	return true;
}

static bool obey_sh1106(struct ssd1306 *chip, u8 command, u8 value)
{
	switch (command) {
	case 0x30 ... 0x33:
		chip->look.pump_voltage = command & 3;
		break;
	case 0xad:
		if (chip->look.display_on)
			misstep(chip, "DC-DC control while the display is on");
		if ((value & 0xfe) != 0x8a)
			misstep(chip, "no such setting of the charge pump");
		chip->look.pump = value & 1;
		break;
	case 0xe0:
		chip->modify = true;
		chip->modify_column = chip->column;
		break;
	case 0xee:
		if (chip->modify)
			chip->column = chip->modify_column;
		chip->modify = false;
		break;
	default:
		return false;
	}

	return true;
}

static void check_switching(struct ssd1306 *chip, u64 now_ns)
{
	if (!chip->look.display_on) {
		chip->off_ns = now_ns;
		return;
	}

	if (shows_undefined_ram(chip))
		misstep(chip, "display on with undefined RAM");
	if (is_sh1106(chip) && chip->starting && now_ns - chip->reset_ns < SETTLE_NS)
		misstep(chip, "display on within 100 ms of /RES");
	chip->starting = false;
}

/* Take a command or a parameter. Return false for a command that the chip does not have. */
static bool take_command(struct ssd1306 *chip, u8 byte, u64 now_ns)
{
	const struct ssd1306_look before = chip->look;
	const u8 *command = chip->command;
	bool known;

	chip->command[chip->command_length++] = byte;
	if (chip->command_length <= count_parameters(chip, command[0]))
		return true;

	chip->command_length = 0;
	known = obey_shared(chip, command[0], command[1]) ||
		(is_sh1106(chip) ? obey_sh1106(chip, command[0], command[1]) :
				   obey_ssd1306(chip, command[0], command + 1));

	if (memcmp(&before, &chip->look, sizeof(before)))
		changed(chip, now_ns);
	if (before.display_on != chip->look.display_on)
		check_switching(chip, now_ns);

	return known;
}

/* A byte whose last bit comes at now_ns. */
void ssd1306_write(struct ssd1306 *chip, bool data, u8 byte, u64 now_ns)
{
	if (!chip->supplied)
		violation(chip, "byte sent without the supply");
	else if (chip->in_reset)
		violation(chip, "byte sent while /RES is low");
	else if (chip->starting && now_ns - chip->reset_ns < sheets[chip->kind].reset_ns)
		violation(chip, "byte sent before the reset is over");
	else if (data)
		take_data(chip, byte, now_ns);
	else if (!take_command(chip, byte, now_ns))
		violation(chip, "undefined command");
}

/*
 * A read on I2C, where @data is the D/C bit of the last control byte. Only the SH1106 gives
 * its RAM. The first byte after setting an address is a dummy.
 */
u8 ssd1306_read(struct ssd1306 *chip, bool data)
{
	u8 byte = chip->read_latch;

	if (!data || !is_sh1106(chip))
		return chip->status_bits | (chip->look.display_on ? 0 : STATUS_DISPLAY_OFF);

	if (chip->column < segments(chip)) {
		chip->read_latch = chip->ram[chip->page][chip->column];
		if (!chip->modify)
			advance_address(chip);
	}

	return byte;
}

/* A byte that the host never sent. */
void ssd1306_stray(struct ssd1306 *chip, bool data, u8 byte)
{
	chip->disturbed = true;
	if (data)
		take_data(chip, byte, chip->changed_ns);
	else
		take_command(chip, byte, chip->changed_ns);
}

void ssd1306_damage_ram(struct ssd1306 *chip, u32 bytes)
{
	while (bytes--) {
		u32 page = noise(chip) % SSD1306_PAGES;
		u32 column = noise(chip) % segments(chip);

		chip->ram[page][column] ^= 1 + noise(chip) % 255;
	}
}

void ssd1306_glitch_reset(struct ssd1306 *chip)
{
	chip->disturbed = true;
	reset_registers(chip);
}

/* The supply dips and returns with no reset: every register is noise too. */
void ssd1306_brown_out(struct ssd1306 *chip)
{
	lose_ram(chip);
	reset_registers(chip);
	for (u32 i = 0; i < 64; i++)
		ssd1306_stray(chip, false, noise(chip));
}

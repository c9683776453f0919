/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD1306_H
#define SSD1306_H

#include <linux/types.h>

#define SSD1306_MOST_SEGMENTS	132
#define SSD1306_PAGES		8
#define SSD1306_LINES		64
#define SSD1306_MOST_PARAMETERS	6

enum ssd1306_kind {
	SSD1306_ITSELF,
	SSD1306_SH1106,
};

/* How a glass is bonded to the chip's outputs, as the viewer sees it. */
struct ssd1306_glass {
	u32 width;
	u32 height;
	u32 left_segment;
	u32 top_common;
	/* The numbers fall towards the right, or towards the bottom. */
	bool segments_fall;
	bool commons_fall;
	/* Its rows go to the pads on one side in turn, not to both sides alternately. */
	bool sequential;
};

/* The registers that decide, with the RAM, how the glass looks. */
struct ssd1306_look {
	u8 display_on;
	u8 entire_display_on;
	u8 inverse;
	u8 segment_remap;
	u8 common_remap;
	u8 start_line;
	u8 contrast;
	u8 rows;
	u8 offset;
	u8 common_pins;
	u8 clock;
	u8 precharge;
	u8 deselect_level;
	u8 pump;
	/* Only on the SH1106 */
	u8 pump_voltage;
	/* Only on the SSD1306 */
	u8 scrolling;
	u8 fixed_rows;
	u8 scroll_rows;
};

struct ssd1306 {
	enum ssd1306_kind kind;
	struct ssd1306_glass glass;
	/* The bits of the status byte that the data sheets leave open */
	u8 status_bits;

	u8 ram[SSD1306_PAGES][SSD1306_MOST_SEGMENTS];
	/* Which bytes have been written since the supply came on, or scrolling stopped. */
	bool defined[SSD1306_PAGES][SSD1306_MOST_SEGMENTS];
	struct ssd1306_look look;

	u8 addressing;
	u8 page, first_page, last_page;
	u8 column, first_column, last_column;
	/* The SH1106's column counter has stopped at the last column. */
	bool overrun;
	bool modify;
	u8 modify_column;
	/* What the next read of RAM returns: the byte that the last one has fetched. */
	u8 read_latch;

	/* A command that waits for parameters, and those that it has so far */
	u8 command[1 + SSD1306_MOST_PARAMETERS];
	u8 command_length;

	bool supplied;
	bool in_reset;
	/* /RES has been pulsed, and the display has not been on since. */
	bool starting;
	u64 reset_ns;
	/* When the display was last switched off, or 0 */
	u64 off_ns;
	/* After a fault, what the host sends may rightly be out of step. */
	bool disturbed;
	u32 noise;

	/* Changes to the look or to the RAM, and when the last one came. */
	u64 changes;
	u64 changed_ns;

	u32 violations;
	const char *first_violation;
};

void ssd1306_init(struct ssd1306 *chip, enum ssd1306_kind kind,
		  const struct ssd1306_glass *glass, u32 seed);

/* The pins. */
void ssd1306_supply(struct ssd1306 *chip, bool on, u64 now_ns);
void ssd1306_reset(struct ssd1306 *chip, bool low, u64 now_ns);
void ssd1306_clock(struct ssd1306 *chip, u32 hz, bool rising_edge, bool msb_first);
void ssd1306_write(struct ssd1306 *chip, bool data, u8 byte, u64 now_ns);
u8 ssd1306_read(struct ssd1306 *chip, bool data);

/* What can be seen. */
bool ssd1306_dot(const struct ssd1306 *chip, u32 x, u32 y);
u32 ssd1306_millivolts(const struct ssd1306 *chip);

/* Faults. */
void ssd1306_stray(struct ssd1306 *chip, bool data, u8 byte);
void ssd1306_damage_ram(struct ssd1306 *chip, u32 bytes);
void ssd1306_glitch_reset(struct ssd1306 *chip);
void ssd1306_brown_out(struct ssd1306 *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text core. This header is all that a driver needs to offer its display as
 * a text device, /dev/lcdN.
 *
 * The core parses what programs write, and keeps the resulting screen. An update
 * has three steps:
 *
 * 1. The core calls the driver's ->changed() when the screen looks different.
 * 2. Later, in its own thread, the driver copies the screen with lcdtext_take().
 *    That copy is called a frame.
 * 3. The driver sends the frame to the display, and calls lcdtext_shown(), which
 *    wakes the programs that wait in write().
 *
 * "charlcd" is the kernel's own core for character displays. Its escape sequences
 * start with ESC [ L, and this core accepts them all.
 */
#ifndef _LCDTEXT_H
#define _LCDTEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "common/namespace.h"

#define LCDTEXT_MAX_CELLS	176	/* columns times rows, hidden rows included */
#define LCDTEXT_GLYPHS		8	/* user-defined: codes 0 to 7, repeated at 8 to 15 */
#define LCDTEXT_FONT_WIDTH	5
#define LCDTEXT_FONT_HEIGHT	8

/*
 * A cell is one character position, stored as a u32. It holds either a Unicode
 * code point, or LCDTEXT_CODE plus an 8-bit code of the controller's character
 * ROM. On a graphic display, LCDTEXT_REVERSE may be added for reverse video.
 */
#define LCDTEXT_CODE		BIT(24)
#define LCDTEXT_REVERSE		BIT(25)

/**
 * enum lcdtext_rom - the font in a controller's character ROM, by its maker's name
 * @LCDTEXT_ROM_A00: English and Japanese
 * @LCDTEXT_ROM_A02: European, with Cyrillic capitals
 * @LCDTEXT_ROM_0B: European, with Greek
 * @LCDTEXT_ROM_0T: English and Cyrillic
 * @LCDTEXT_ROM_0D: Japanese and European, in the ST7032
 * @LCDTEXT_ROMS: the number of fonts
 */
enum lcdtext_rom {
	LCDTEXT_ROM_A00,
	LCDTEXT_ROM_A02,
	LCDTEXT_ROM_0B,
	LCDTEXT_ROM_0T,
	LCDTEXT_ROM_0D,
	LCDTEXT_ROMS
};

/**
 * enum lcdtext_loss - how much is lost when a stand-in replaces a character
 * @LCDTEXT_LOSS_SLIGHT: only an accent, or the letter's case
 * @LCDTEXT_LOSS_SHAPE: it looks different, but a reader can guess it
 * @LCDTEXT_LOSS_ALL: the stand-in is a question mark
 *
 * A stand-in is the ROM character that is shown for one that the ROM lacks.
 */
enum lcdtext_loss {
	LCDTEXT_LOSS_SLIGHT,
	LCDTEXT_LOSS_SHAPE,
	LCDTEXT_LOSS_ALL,
};

/**
 * enum lcdtext_shutdown - what a driver does at a halt, reboot or power-off
 * @LCDTEXT_SHUTDOWN_MESSAGE: a character module says which; a panel powers down
 * @LCDTEXT_SHUTDOWN_KEEP: the display and its backlight stay as they are
 */
enum lcdtext_shutdown {
	LCDTEXT_SHUTDOWN_MESSAGE,
	LCDTEXT_SHUTDOWN_KEEP,
};

/**
 * struct lcdtext_frame - everything that the display should show at one moment
 * @cells: row after row, hidden rows included
 * @glyphs: the user-defined glyphs: a byte for each row, with the left dot in bit 4
 * @defined: bit N is set if the user has defined glyph N
 * @rom: the enum lcdtext_rom that gives ROM codes their meaning
 * @shift: how many cells the whole display is shifted to the left, modulo 80
 * @on: the display is on
 * @light: the backlight is on
 * @two_lines: the controller is in two-line mode, not one-line mode
 * @tall_font: the 5x10 font is selected
 * @underline: the underline cursor is on
 * @blink: the blinking cursor is on
 * @front: this is a screen in front. A graphic display must hide its pictures behind
 *	it, and see lcdtext_take_shared(). @wipes and @held are 0.
 * @x: the cursor's column, which may be past the last one; 0 if no cursor is on
 * @y: the cursor's row; 0 if no cursor is on
 * @restarts: goes up each time that a program asks to initialise the controller
 * @wipes: graphic displays only: goes up each time that the screen is cleared,
 *	which must also erase what programs have drawn in the frame buffer
 * @held: graphic displays only: bit N is set if row N has been cleared, but must
 *	keep its old pixels for now. hold.c explains why.
 */
struct lcdtext_frame {
	u32 cells[LCDTEXT_MAX_CELLS];
	u8 glyphs[LCDTEXT_GLYPHS][LCDTEXT_FONT_HEIGHT];
	u8 defined;
	u8 rom;
	u8 shift;
	bool on, light;
	bool two_lines, tall_font;
	bool underline, blink;
	bool front;
	u16 x, y;
	u32 restarts;
	u32 wipes;
	u32 held;
};

/**
 * struct lcdtext_geometry - the size and kind of a display
 * @columns: visible characters in a row
 * @rows: visible rows
 * @hidden_rows: rows that the controller has below the visible ones. Only
 *	charlcd's ESC [ L y can move the cursor there.
 * @one_line: start in one-line mode, as after ESC [ L n
 * @graphic: a panel of pixels, which has reverse video and no character ROM
 */
struct lcdtext_geometry {
	u8 columns, rows;
	u8 hidden_rows;
	bool one_line;
	bool graphic;
};

/**
 * struct lcdtext_config - what a driver passes to devm_lcdtext_create()
 * @geometry: the size and kind of the display
 * @rom: the character ROM, unless the device tree names another
 * @stock: start as the kernel's hd44780 driver does: in raw mode, and with the
 *	backlight on for a few seconds only
 * @changed: called when there is a new frame. It runs in the writer's context,
 *	with the core's lock held, so it must only schedule the update.
 * @context: the argument of @changed
 */
struct lcdtext_config {
	struct lcdtext_geometry geometry;
	enum lcdtext_rom rom;
	bool stock;
	void (*changed)(void *context);
	void *context;
};

struct attribute_group;
struct device;
struct lcdtext;

/* The sysfs attributes, for the driver's dev_groups. A device without text gets none. */
extern const struct attribute_group lcdtext_group;

/* Creating and stopping a display: display.c and chardev.c */
struct lcdtext *devm_lcdtext_create(struct device *dev, const struct lcdtext_config *config);
int devm_lcdtext_register(struct lcdtext *text);
void lcdtext_stop(struct lcdtext *text, const char *final_message);

/* Updates: display.c */
unsigned long lcdtext_take(struct lcdtext *text, struct lcdtext_frame *frame);
void lcdtext_take_shared(struct lcdtext *text, struct lcdtext_frame *frame);
void lcdtext_shown(struct lcdtext *text, unsigned long change, int error);
int lcdtext_redraw(struct lcdtext *text);
void lcdtext_set_blanked(struct lcdtext *text, bool blanked);
void lcdtext_mark_drawn(struct lcdtext *text, u32 rows);

/* Device properties: property.c */
int lcdtext_read_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int lcdtext_read_choice(struct device *dev, const char *name, const char * const *choices,
			size_t count, const char *expected, u32 *index);
int lcdtext_read_shutdown(struct device *dev, u32 *shutdown);
extern const char * const lcdtext_shutdown_names[LCDTEXT_SHUTDOWN_KEEP + 1];

/* Fonts: font.c, rom.c and stand_ins.c */
bool lcdtext_font_glyph(u32 ch, u8 rows[LCDTEXT_FONT_HEIGHT]);
int lcdtext_rom_code(enum lcdtext_rom rom, u32 ch);
u8 lcdtext_rom_stand_in(enum lcdtext_rom rom, u32 ch, enum lcdtext_loss *loss);
u32 lcdtext_rom_char(enum lcdtext_rom rom, u8 code);

/**
 * lcdtext_rom_fallback() - lcdtext_rom_stand_in() for callers that need only the code
 * @rom: the character ROM
 * @ch: a Unicode code point
 *
 * Return: the most readable ROM code for @ch.
 */
static inline u8 lcdtext_rom_fallback(enum lcdtext_rom rom, u32 ch)
{
	enum lcdtext_loss loss;

	return lcdtext_rom_stand_in(rom, ch, &loss);
}

/**
 * lcdtext_is_plain() - check for a character that needs no lookup in any ROM
 * @ch: a Unicode code point
 *
 * Return: true if every ROM has @ch at its ASCII code.
 */
static inline bool lcdtext_is_plain(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

#endif

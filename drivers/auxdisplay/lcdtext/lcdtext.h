/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text core: all that a driver needs to make its display a /dev/lcdN.
 *
 * The core keeps a screen, and calls ->changed() when that looks different. In
 * its own time, the driver takes a frame, shows it and says so.
 */
#ifndef _LCDTEXT_H
#define _LCDTEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#define LCDTEXT_MAX_CELLS	176
#define LCDTEXT_GLYPHS		8	/* the user's: codes 0 to 7, and again 8 to 15 */
#define LCDTEXT_FONT_WIDTH	5
#define LCDTEXT_FONT_HEIGHT	8

/* A cell holds a Unicode character, or this flag and a ROM code. */
#define LCDTEXT_CODE		BIT(24)
/* On a graphic display, either may have this flag too. */
#define LCDTEXT_REVERSE		BIT(25)

/* What ROM codes mean */
enum lcdtext_rom {
	LCDTEXT_ROM_A00,	/* English and Japanese */
	LCDTEXT_ROM_A02,	/* European, with Cyrillic capitals */
	LCDTEXT_ROM_0B,		/* European, with Greek */
	LCDTEXT_ROM_0T,		/* English and Cyrillic */
	LCDTEXT_ROM_0D,		/* the ST7032's: Japanese and European */
	LCDTEXT_ROMS
};

/* How a character reads as its stand-in */
enum lcdtext_loss {
	LCDTEXT_LOSS_SLIGHT,	/* it has lost an accent, or its case */
	LCDTEXT_LOSS_SHAPE,	/* it can be guessed */
	LCDTEXT_LOSS_ALL,	/* it is a question mark */
};

/* What a halt, a reboot or a power-off does */
enum lcdtext_shutdown {
	LCDTEXT_SHUTDOWN_MESSAGE,
	LCDTEXT_SHUTDOWN_KEEP,
};

/* What the glass should show */
struct lcdtext_frame {
	u32 cells[LCDTEXT_MAX_CELLS];	/* row after row, the hidden ones too */
	u8 glyphs[LCDTEXT_GLYPHS][LCDTEXT_FONT_HEIGHT];
	u8 defined;			/* a bit for each of @glyphs */
	u8 rom;				/* an enum lcdtext_rom */
	u8 shift;			/* to the left, modulo 80 */
	bool on, light;
	bool two_lines, tall_font;
	bool underline, blink;
	u16 x, y;			/* of a cursor, which may be right of the glass */
	u32 restarts;			/* counts requests to initialise the hardware */
	u32 wipes;			/* on a graphic display, counts form feeds */
	u32 held;			/* and the rows whose wiping is not to show yet */
};

struct lcdtext_geometry {
	u8 columns, rows;
	u8 hidden_rows;		/* below the glass, where only charlcd's moves lead */
	bool one_line;		/* it starts as after ESC [ L n */
	bool graphic;		/* it has reverse video, and dots between the cells */
};

struct lcdtext_config {
	struct lcdtext_geometry geometry;
	enum lcdtext_rom rom;	/* unless the node names another */
	bool stock;		/* start as charlcd does: raw, and with a flash of light */

	/* In the writer's context, under the core's lock: only arrange an update. */
	void (*changed)(void *context);
	void *context;
};

struct attribute_group;
struct device;
struct lcdtext;

/* For the driver's dev_groups. It is empty on a device without a struct lcdtext. */
extern const struct attribute_group lcdtext_group;

struct lcdtext *devm_lcdtext_create(struct device *dev, const struct lcdtext_config *config);
int devm_lcdtext_register(struct lcdtext *text);
void lcdtext_stop(struct lcdtext *text, const char *farewell);

unsigned long lcdtext_take(struct lcdtext *text, struct lcdtext_frame *frame);
void lcdtext_shown(struct lcdtext *text, unsigned long change, int error);
int lcdtext_redraw(struct lcdtext *text);
void lcdtext_set_blanked(struct lcdtext *text, bool blanked);

int lcdtext_read_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int lcdtext_read_shutdown(struct device *dev, u32 *shutdown);
extern const char * const lcdtext_shutdown_names[LCDTEXT_SHUTDOWN_KEEP + 1];

bool lcdtext_font_glyph(u32 ch, u8 rows[LCDTEXT_FONT_HEIGHT]);
int lcdtext_rom_code(enum lcdtext_rom rom, u32 ch);
u8 lcdtext_rom_stand_in(enum lcdtext_rom rom, u32 ch, enum lcdtext_loss *loss);
u32 lcdtext_rom_char(enum lcdtext_rom rom, u8 code);

static inline u8 lcdtext_rom_fallback(enum lcdtext_rom rom, u32 ch)
{
	enum lcdtext_loss loss;

	return lcdtext_rom_stand_in(rom, ch, &loss);
}

/* Whether every ROM has @ch, and as the code of that number */
static inline bool lcdtext_is_plain(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

#endif

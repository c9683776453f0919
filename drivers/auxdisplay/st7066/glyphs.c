// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shares out CGRAM among the cells of a screen that the ROM cannot show.
 *
 * The user's glyphs come first. Characters follow by what the reader would lose
 * without them; of equals, one that has a slot keeps it, and the others come in
 * reading order. Whatever leaves the screen stays in its slot until that is needed.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "glyphs.h"

/* No cell's code is this until the slots have been shared out. */
#define UNDECIDED	0

/* For each cell. The first two are close, since most right letters read best. */
static const u8 weights[] = {
	[LCDTEXT_LOSS_SLIGHT] = 4,
	[LCDTEXT_LOSS_SHAPE] = 5,
	[LCDTEXT_LOSS_ALL] = 20,
};

#define FULL_BLOCK	0x2588

#define USERS_WEIGHT	(LCDTEXT_MAX_CELLS * U8_MAX)

struct share {
	struct st7066_glyphs *glyphs;
	const struct lcdtext_frame *frame;
	u8 *codes;
	unsigned int cells;
	unsigned int slots, size;	/* that there are, and that a glyph takes */

	/* The strongest first, and no more than fit. The last place is spare. */
	struct claim {
		u32 owner;
		u32 strength;
	} claims[ST7066_SLOTS + 1];
	unsigned int count;
};

static bool is_users(u32 cell)
{
	return cell - LCDTEXT_CODE < ST7066_SLOT_CODES;
}

/* Several codes mean the same glyph of the user's. */
static u32 owner_for(const struct share *share, u32 cell)
{
	return is_users(cell) ? cell & (LCDTEXT_CODE | (ST7066_SLOTS - share->size)) : cell;
}

static int find_slot(const struct share *share, u32 owner)
{
	unsigned int slot;

	for (slot = 0; slot < share->slots; slot += share->size)
		if (share->glyphs->owner[slot] == owner)
			return slot;

	return -1;
}

/*
 * A glyph of the user's prefers the slot of its number. Otherwise prefer an empty
 * one, then one that was of no use a moment ago.
 */
static unsigned int find_free_slot(const struct share *share, u32 owner, u8 just_used)
{
	const struct st7066_glyphs *glyphs = share->glyphs;
	unsigned int slot, best = 0, best_price = UINT_MAX;

	for (slot = 0; slot < share->slots; slot += share->size) {
		unsigned int price = owner == (LCDTEXT_CODE | slot) ? 0 :
				     1 + !!glyphs->owner[slot] + !!(just_used & BIT(slot));

		if (!(glyphs->used & BIT(slot)) && price < best_price) {
			best = slot;
			best_price = price;
		}
	}

	return best;
}

static void load(struct share *share, unsigned int slot, u32 owner)
{
	struct st7066_glyphs *glyphs = share->glyphs;
	size_t bytes = share->size * ST7066_SLOT_SIZE;
	u8 *rows = (u8 *)glyphs->rows + slot * ST7066_SLOT_SIZE;

	if (is_users(owner)) {
		memcpy(rows, (u8 *)share->frame->glyphs + (u8)owner * ST7066_SLOT_SIZE, bytes);
	} else if (glyphs->owner[slot] != owner) {
		memset(rows, 0, bytes);
		lcdtext_font_glyph(owner, rows);
	}
	memset32(glyphs->owner + slot, owner, share->size);
	glyphs->used |= st7066_slots_of(slot, glyphs->tall);
}

static void add_claim(struct share *share, u32 owner, u32 weight)
{
	struct claim claim = { owner, 2 * weight + (find_slot(share, owner) >= 0) };
	unsigned int i;

	for (i = share->count; i && share->claims[i - 1].strength < claim.strength; i--)
		share->claims[i] = share->claims[i - 1];
	share->claims[i] = claim;
	share->count = min(share->count + 1, share->slots / share->size);
}

/* Give all cells like the one at @first their code for want of a slot, and claim one. */
static void survey(struct share *share, unsigned int first)
{
	const struct lcdtext_frame *frame = share->frame;
	u32 owner = owner_for(share, frame->cells[first]);
	unsigned int i, weight = 0, count = 0;
	u8 rows[LCDTEXT_FONT_HEIGHT];
	enum lcdtext_loss loss;
	int code;

	if (is_users(owner)) {
		code = '?';
		weight = USERS_WEIGHT;
	} else {
		code = lcdtext_rom_code(frame->rom, owner);
	}
	if (code < 0) {
		code = lcdtext_rom_stand_in(frame->rom, owner, &loss);
		if (find_slot(share, owner) >= 0 || lcdtext_font_glyph(owner, rows))
			weight = weights[loss];
	}

	for (i = first; i < share->cells; i++) {
		if (owner_for(share, frame->cells[i]) == owner) {
			share->codes[i] = code;
			count++;
		}
	}
	if (weight)
		add_claim(share, owner, count * weight);
}

static void grant(struct share *share, unsigned int slot, u32 owner)
{
	const struct lcdtext_frame *frame = share->frame;
	/* The user's code goes out as it came if it leads to that slot. */
	bool as_typed = owner == (LCDTEXT_CODE | slot) && share->slots == ST7066_SLOTS &&
			frame->rom != LCDTEXT_ROM_0D;
	unsigned int i;

	load(share, slot, owner);
	for (i = 0; i < share->cells; i++) {
		if (owner_for(share, frame->cells[i]) != owner)
			continue;
		memset(share->glyphs->stand_in + slot, is_users(owner) ? ' ' : share->codes[i],
		       share->size);
		share->codes[i] = as_typed ? frame->cells[i] : slot;
	}
}

static void grant_claims(struct share *share)
{
	const struct claim *claim, *end = share->claims + share->count;
	u8 just_used = share->glyphs->used;
	int slot;

	share->glyphs->used = 0;
	for (claim = share->claims; claim < end; claim++) {
		slot = find_slot(share, claim->owner);
		if (slot >= 0)
			grant(share, slot, claim->owner);
	}
	for (claim = share->claims; claim < end; claim++)
		if (find_slot(share, claim->owner) < 0)
			grant(share, find_free_slot(share, claim->owner, just_used), claim->owner);
}

/* Bars count in eighths: U+2581 to U+2587 rise, and U+258F down to U+2589 widen. */
static int eighths(u32 cell, bool rising)
{
	int size = rising ? cell - (FULL_BLOCK - 8) : FULL_BLOCK + 8 - cell;

	return size > 0 && size < 8 ? size : 0;
}

/* A bar without a slot shows as the nearest that has one, unless its stand-in is nearer. */
static void borrow_bar(struct share *share, unsigned int i)
{
	const struct st7066_glyphs *glyphs = share->glyphs;
	u32 cell = share->frame->cells[i];
	bool rising = cell < FULL_BLOCK;
	int size = eighths(cell, rising), best = min(size - 1, 8 - size);
	unsigned int slot;

	if (!size || lcdtext_rom_code(share->frame->rom, cell) >= 0)
		return;

	for (slot = 0; slot < share->slots; slot += share->size) {
		int other = eighths(glyphs->owner[slot], rising);

		if (other && glyphs->used & BIT(slot) && abs(other - size) <= best) {
			best = abs(other - size);
			share->codes[i] = slot;
		}
	}
}

/* A definition that no cell shows waits in CGRAM while that costs nobody a slot. */
static void keep_ready(struct share *share, unsigned int number)
{
	u32 owner = owner_for(share, LCDTEXT_CODE | number);
	int slot = find_slot(share, owner);

	if (slot < 0 && (u8)owner < share->slots && !share->glyphs->owner[(u8)owner])
		slot = (u8)owner;
	if (slot >= 0)
		load(share, slot, owner);
}

/* Share out the slots for @frame, and fill @codes with what shows each of its cells. */
void st7066_glyphs_assign(struct st7066_glyphs *glyphs, const struct st7066_geometry *geometry,
			  const struct lcdtext_frame *frame, u8 codes[LCDTEXT_MAX_CELLS])
{
	unsigned int i, cells = geometry->columns * st7066_addressable_rows(geometry);
	bool tall = frame->tall_font && !frame->two_lines;
	struct share share = {
		.glyphs = glyphs,
		.frame = frame,
		.codes = codes,
		.cells = cells,
		.slots = (ST7066_SLOTS - geometry->missing_slots) >> tall << tall,
		.size = 1 + tall,
	};
	unsigned int first = cells;

	if (glyphs->tall != tall)
		*glyphs = (struct st7066_glyphs) { .tall = tall };

	for (i = cells; i--;) {
		u32 cell = frame->cells[i];

		if (lcdtext_is_plain(cell) || cell >= (LCDTEXT_CODE | ST7066_SLOT_CODES)) {
			codes[i] = cell;
		} else {
			codes[i] = UNDECIDED;
			first = i;
		}
	}
	for (i = first; i < cells; i++)
		if (codes[i] == UNDECIDED)
			survey(&share, i);
	grant_claims(&share);
	for (i = first; i < cells; i++)
		borrow_bar(&share, i);

	for (i = 0; frame->defined >> i; i++)
		if (frame->defined & BIT(i))
			keep_ready(&share, i);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the cheapest operations that take a controller from what it holds to an
 * image, within two rules: a cell that keeps its character is never blanked, and
 * a cell never shows a glyph that was loaded for another character.
 */

#include <linux/kernel.h>

#include "plan.h"

struct planner {
	struct st7066_plan *plan;
	const struct st7066_image *image;
	const struct st7066_traits *traits;
	struct st7066_shadow shadow;	/* after the operations so far */
	u32 cost;
};

void st7066_forget_registers(struct st7066_shadow *shadow)
{
	shadow->function = ST7066_UNKNOWN;
	shadow->entry_mode = ST7066_UNKNOWN;
	shadow->control = ST7066_UNKNOWN;
	shadow->shift = ST7066_UNKNOWN;
	shadow->counter = ST7066_UNKNOWN;
}

void st7066_forget_ram(struct st7066_shadow *shadow, unsigned int first, unsigned int count)
{
	while (count--)
		shadow->ram[first++] = ST7066_UNKNOWN;
}

/* The instruction that points the address counter at a byte of RAM */
u8 st7066_set_address(u8 function, unsigned int index)
{
	unsigned int size = st7066_line_size(function);

	if (index >= ST7066_DDRAM_SIZE)
		return ST7066_SET_CGRAM_ADDRESS | (index - ST7066_DDRAM_SIZE);

	return ST7066_SET_DDRAM_ADDRESS | (index / size * ST7066_SECOND_LINE + index % size);
}

static void emit(struct planner *p, u16 op)
{
	p->plan->ops[p->plan->length++] = op;

	if (op & ST7066_DATA)
		p->cost += p->traits->data_cost;
	else if (op < ST7066_ENTRY_MODE_SET)
		p->cost += p->traits->clear_cost;
	else
		p->cost += p->traits->instruction_cost;
}

static void set_register(struct planner *p, s16 *held, u8 instruction, u8 bits)
{
	if (*held != bits)
		emit(p, instruction | bits);
	*held = bits;
}

/* Where the address counter goes after a write to @index */
static int following(const struct planner *p, int index)
{
	int next = index + 1;

	if (next > ST7066_DDRAM_SIZE)
		return next < ST7066_RAM_SIZE ? next : ST7066_UNKNOWN;
	if (next % st7066_line_size(p->image->function))
		return next;

	return p->traits->joined_lines ? next % ST7066_DDRAM_SIZE : ST7066_UNKNOWN;
}

/* On a slow bus, writing one byte again is cheaper than addressing past it. */
static void seek(struct planner *p, int index)
{
	int at = p->shadow.counter;

	if (at == index)
		return;

	if (p->traits->data_cost < p->traits->instruction_cost && at != ST7066_UNKNOWN &&
	    following(p, at) == index && p->shadow.ram[at] != ST7066_UNKNOWN)
		emit(p, ST7066_DATA | p->shadow.ram[at]);
	else
		emit(p, st7066_set_address(p->image->function, index));
	p->shadow.counter = index;
}

static void put(struct planner *p, int index, u8 byte)
{
	if (p->shadow.ram[index] == byte)
		return;

	seek(p, index);
	emit(p, ST7066_DATA | byte);
	p->shadow.ram[index] = byte;
	p->shadow.counter = following(p, index);
}

static void plan_modes(struct planner *p)
{
	struct st7066_shadow *shadow = &p->shadow;
	const struct st7066_image *image = p->image;
	u8 control = shadow->control == ST7066_UNKNOWN ? ST7066_DISPLAY_ON : shadow->control;

	/* The data sheets do not say how DDRAM maps from one mode to the other. */
	if (shadow->function != ST7066_UNKNOWN &&
	    (shadow->function ^ image->function) & ST7066_TWO_LINES) {
		st7066_forget_ram(shadow, 0, ST7066_DDRAM_SIZE);
		shadow->shift = ST7066_UNKNOWN;
	}

	set_register(p, &shadow->function,
		     ST7066_FUNCTION_SET | (p->traits->eight_bits ? ST7066_EIGHT_BITS : 0),
		     image->function);
	/* What is to go off does so now; what is to come on waits for the text. */
	set_register(p, &shadow->control, ST7066_DISPLAY_CONTROL, control & image->control);
	set_register(p, &shadow->entry_mode, ST7066_ENTRY_MODE_SET, ST7066_INCREMENT);
}

/* Clear Display or Return Home. Some clones' Clear leaves the counter alone. */
static void plan_home(struct planner *p, bool clear)
{
	unsigned int i;

	emit(p, clear ? ST7066_CLEAR_DISPLAY : ST7066_RETURN_HOME);
	p->shadow.shift = 0;
	p->shadow.counter = clear ? ST7066_UNKNOWN : 0;
	for (i = 0; clear && i < ST7066_DDRAM_SIZE; i++)
		p->shadow.ram[i] = ' ';
}

static void plan_shift(struct planner *p)
{
	unsigned int size = st7066_line_size(p->image->function);
	unsigned int left = (p->image->shift + size - p->shadow.shift) % size;
	unsigned int steps = min(left, size - left);

	while (steps--)
		emit(p, ST7066_DISPLAY_SHIFT | (left > size / 2 ? ST7066_SHIFT_RIGHT : 0));
	p->shadow.shift = p->image->shift;
}

/* The slots that are in use and were last loaded for somebody else */
static u8 changing_hands(const struct st7066_shadow *shadow, const struct st7066_image *image)
{
	unsigned int slot;
	u8 slots = 0;

	for (slot = 0; slot < ST7066_SLOTS; slot++)
		if (shadow->owner[slot] != image->glyphs.owner[slot])
			slots |= BIT(slot);

	return slots & image->glyphs.used;
}

static void load_slots(struct planner *p, u8 slots)
{
	const struct st7066_glyphs *glyphs = &p->image->glyphs;
	unsigned int slot, row;

	for (slot = 0; slot < ST7066_SLOTS; slot++) {
		if (!(slots & BIT(slot)))
			continue;
		for (row = 0; row < ST7066_SLOT_SIZE; row++)
			put(p, ST7066_DDRAM_SIZE + slot * ST7066_SLOT_SIZE + row,
			    glyphs->rows[slot][row]);
		p->shadow.owner[slot] = glyphs->owner[slot];
	}
}

/* A slot that changes hands is taken off the glass before it is loaded. */
static void plan_glyphs(struct planner *p)
{
	const struct st7066_glyphs *glyphs = &p->image->glyphs;
	u8 changing = changing_hands(&p->shadow, p->image), shown = 0;
	unsigned int i;

	for (i = 0; changing && i < ST7066_DDRAM_SIZE; i++)
		shown |= st7066_slots_of(p->shadow.ram[i], glyphs->tall) & changing;

	load_slots(p, glyphs->used & ~shown);

	for (i = 0; shown && i < ST7066_DDRAM_SIZE; i++) {
		u8 code = p->image->ddram[i];

		if (!(st7066_slots_of(p->shadow.ram[i], glyphs->tall) & shown))
			continue;
		if (st7066_slots_of(code, glyphs->tall) & shown)
			code = glyphs->stand_in[code % ST7066_SLOTS];
		put(p, i, code);
	}

	load_slots(p, shown);
}

static u32 plan_all(struct planner *p, const struct st7066_shadow *shadow, bool clear)
{
	const struct st7066_image *image = p->image;
	unsigned int i;

	p->shadow = *shadow;
	p->shadow.junk = false;
	p->plan->length = 0;
	p->cost = 0;

	plan_modes(p);
	if (clear || p->shadow.shift == ST7066_UNKNOWN)
		plan_home(p, clear);
	plan_shift(p);
	plan_glyphs(p);
	for (i = 0; i < ST7066_DDRAM_SIZE; i++)
		put(p, i, image->ddram[i]);
	if (st7066_has_cursor(image))
		seek(p, image->cursor);
	set_register(p, &p->shadow.control, ST7066_DISPLAY_CONTROL, image->control);

	return p->cost;
}

static bool may_clear(const struct st7066_shadow *shadow, const struct st7066_image *image)
{
	unsigned int i;

	if (shadow->junk)
		return true;

	/* A character that gains or loses its glyph is kept under another code. */
	if (changing_hands(shadow, image))
		return false;

	for (i = 0; i < ST7066_DDRAM_SIZE; i++)
		if (shadow->ram[i] == ST7066_UNKNOWN ||
		    (shadow->ram[i] == image->ddram[i] && image->ddram[i] != ' '))
			return false;

	return true;
}

/* Fill @plan, and leave in @shadow what the controller will hold after it. */
void st7066_plan(struct st7066_plan *plan, struct st7066_shadow *shadow,
		 const struct st7066_image *image, const struct st7066_traits *traits)
{
	struct planner p = { .plan = plan, .image = image, .traits = traits };
	u32 cost = plan_all(&p, shadow, false);

	if (cost > traits->clear_cost && may_clear(shadow, image) &&
	    plan_all(&p, shadow, true) >= cost)
		plan_all(&p, shadow, false);

	*shadow = p.shadow;
}

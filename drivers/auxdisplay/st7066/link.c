// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the controllers holding their images.
 *
 * All recovery is forgetting: the planner sends whatever is not known to be
 * there. An error takes the link down, and bringing it up forgets everything.
 * A repair forgets the registers, and then RAM a slice at a time, so that it
 * can give way to writers. On a readable bus it forgets only bytes read wrong.
 */

#include <linux/errno.h>

#include "link.h"

#define SLICE_SIZE	ST7066_SLOT_SIZE
#define STEPS_PER_CHIP	(1 + ST7066_RAM_SIZE / SLICE_SIZE)
#define BUSY_POLLS	8

/* Valid in both line modes, and unlike anything that a floating bus reads */
#define TEST_ADDRESS	0x25

/* The bytes that resynchronise the bus and set the registers */
#define REGISTER_OPS	8

/* Hiding the cursor, addressing a slice, putting the cursor back and showing it */
#define CURSOR_OPS	4

/* Check the counter against a Set Address, or only the busy flag against 0. */
static int expect_address(struct st7066_link *link, unsigned int chip, u8 instruction)
{
	unsigned int polls = BUSY_POLLS;
	int status;

	do {
		status = st7066_bus_read(&link->bus, chip, false);
		if (status < 0)
			return status;
	} while (status & ST7066_BUSY_FLAG && --polls);

	if (!polls)
		return -ETIMEDOUT;

	return !instruction || (ST7066_SET_DDRAM_ADDRESS | status) == instruction ? 0 : -EIO;
}

static int check_counter(struct st7066_link *link, unsigned int chip)
{
	const struct st7066_shadow *shadow = &link->shadows[chip];
	bool in_ddram = shadow->counter >= 0 && shadow->counter < ST7066_DDRAM_SIZE;

	return expect_address(link, chip,
			      in_ddram ? st7066_set_address(shadow->function, shadow->counter) : 0);
}

static int check_answer(struct st7066_link *link, unsigned int chip)
{
	u8 instruction = ST7066_SET_DDRAM_ADDRESS | TEST_ADDRESS;

	link->shadows[chip].counter = TEST_ADDRESS;

	return st7066_bus_write(&link->bus, chip, instruction) ?:
	       expect_address(link, chip, instruction);
}

/* During a step of a repair the cursor is hidden, or it would run across the glass. */
static int send(struct st7066_link *link, unsigned int chip, bool cursor)
{
	struct st7066_image image = link->images[chip];
	unsigned int i;
	int ret = 0;

	if (!cursor)
		image.control &= ST7066_DISPLAY_ON;

	st7066_plan(&link->plan, &link->shadows[chip], &image, &link->bus.traits);
	for (i = 0; i < link->plan.length && !ret; i++)
		ret = st7066_bus_write(&link->bus, chip, link->plan.ops[i]);

	return ret;
}

static int synchronise(struct st7066_link *link, unsigned int chip)
{
	st7066_forget_registers(&link->shadows[chip]);

	return st7066_bus_synchronise(&link->bus, chip, link->images[chip].function) ?:
	       send(link, chip, false);
}

static int bring_up(struct st7066_link *link)
{
	int ret = st7066_bus_release(&link->bus);
	unsigned int chip;

	for (chip = 0; chip < link->bus.chips && !ret; chip++) {
		st7066_forget_ram(&link->shadows[chip], 0, ST7066_RAM_SIZE);
		ret = synchronise(link, chip);
		if (!ret && link->readable)
			ret = check_answer(link, chip);
	}

	return ret;
}

static int send_all(struct st7066_link *link)
{
	/* The controller that has the cursor goes last, so there are never two. */
	unsigned int first = st7066_has_cursor(&link->images[0]) ? 1 : 0;
	unsigned int i;
	int ret = 0;

	for (i = 0; i < link->bus.chips && !ret; i++) {
		unsigned int chip = (first + i) % link->bus.chips;

		ret = send(link, chip, true);
		if (!ret && link->readable && link->plan.length)
			ret = check_counter(link, chip);
		st7066_bus_wait(&link->bus, chip);
	}

	return ret;
}

/* Return once the glass shows the images, starting afresh if that helps. */
int st7066_link_show(struct st7066_link *link)
{
	int ret;

	if (link->up && !send_all(link))
		return 0;

	link->repair_step = 0;
	ret = bring_up(link) ?: send_all(link);
	link->up = !ret;

	return ret;
}

/* Have the next st7066_link_show() treat the module as just powered. */
void st7066_link_restart(struct st7066_link *link)
{
	unsigned int chip;

	link->up = false;
	for (chip = 0; chip < link->bus.chips; chip++)
		link->shadows[chip].junk = true;
}

static int repair_registers(struct st7066_link *link, unsigned int chip)
{
	int ret;

	if (!link->readable)
		return synchronise(link, chip);

	ret = check_counter(link, chip) ?: send(link, chip, false) ?: check_answer(link, chip);
	if (ret)
		return ret;

	/* The other registers cannot be read. */
	st7066_forget_registers(&link->shadows[chip]);

	return send(link, chip, false);
}

static int forget_if_wrong(struct st7066_link *link, unsigned int chip, unsigned int first)
{
	struct st7066_shadow *shadow = &link->shadows[chip];
	/* Not every clone stores the three bits of CGRAM that do not show. */
	u8 mask = first < ST7066_DDRAM_SIZE ? 0xff : 0x1f;
	unsigned int i;
	int ret;

	shadow->counter = ST7066_UNKNOWN;
	ret = st7066_bus_write(&link->bus, chip, st7066_set_address(shadow->function, first));

	for (i = first; i < first + SLICE_SIZE && ret >= 0; i++) {
		ret = st7066_bus_read(&link->bus, chip, true);
		if ((ret & mask) != shadow->ram[i])
			st7066_forget_ram(shadow, i, 1);
	}

	return min(ret, 0);
}

static int repair_slice(struct st7066_link *link, unsigned int chip, unsigned int first)
{
	int ret = 0;

	if (link->readable)
		ret = send(link, chip, false) ?: forget_if_wrong(link, chip, first);
	else
		st7066_forget_ram(&link->shadows[chip], first, SLICE_SIZE);

	return ret ?: send(link, chip, false);
}

static bool is_free_slot(const struct st7066_image *image, unsigned int first)
{
	return first >= ST7066_DDRAM_SIZE &&
	       !(image->glyphs.used & BIT((first - ST7066_DDRAM_SIZE) / SLICE_SIZE));
}

static int repair_step(struct st7066_link *link, unsigned int chip, unsigned int step)
{
	const struct st7066_image *image = &link->images[chip];
	unsigned int first = (step - 1) * SLICE_SIZE;
	int ret;

	/* Whatever a free slot holds, it is loaded afresh when it is next needed. */
	if (step && is_free_slot(image, first)) {
		st7066_forget_ram(&link->shadows[chip], first, SLICE_SIZE);
		return 0;
	}

	ret = step ? repair_slice(link, chip, first) : repair_registers(link, chip);
	if (!ret && st7066_has_cursor(image))
		ret = send(link, chip, true);

	return ret;
}

/* Take one step of a repair. ->repair_step is 0 again after the last. */
int st7066_link_repair(struct st7066_link *link)
{
	int ret = repair_step(link, link->repair_step / STEPS_PER_CHIP,
			      link->repair_step % STEPS_PER_CHIP);

	if (!ret && ++link->repair_step < st7066_link_repair_steps(link))
		return 0;

	link->up = !ret;
	link->repair_step = 0;

	return st7066_link_show(link);
}

bool st7066_link_has_cursor(const struct st7066_link *link)
{
	return st7066_has_cursor(&link->images[0]) ||
	       st7066_has_cursor(&link->images[link->bus.chips - 1]);
}

unsigned int st7066_link_repair_steps(const struct st7066_link *link)
{
	return link->bus.chips * STEPS_PER_CHIP;
}

/* About how long the bus takes for a repair that finds everything wrong */
u32 st7066_link_repair_us(const struct st7066_link *link)
{
	const struct st7066_traits *traits = &link->bus.traits;
	u32 ram = ST7066_RAM_SIZE * traits->data_cost;
	u32 us = ST7066_FIRST_WAKE_UP_US + traits->clear_cost +
		 REGISTER_OPS * traits->instruction_cost + ram;

	/* With the turns of the bus, reading costs up to twice what writing does. */
	if (link->readable)
		us += 2 * ram;
	us *= link->bus.chips;
	if (st7066_link_has_cursor(link))
		us += STEPS_PER_CHIP * CURSOR_OPS * traits->instruction_cost;

	return us;
}

int st7066_link_init(struct st7066_link *link, struct device *dev,
		     const struct st7066_config *config)
{
	link->readable = config->readable;

	return st7066_bus_init(&link->bus, dev, config);
}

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

static int write(struct st7066_link *link, unsigned int chip, const u16 *ops, unsigned int count)
{
	return link->bus->wiring->write(link->bus, chip, ops, count);
}

static int instruct(struct st7066_link *link, unsigned int chip, u16 op)
{
	return write(link, chip, &op, 1);
}

static int read(struct st7066_link *link, unsigned int chip, bool data)
{
	return link->bus->wiring->read(link->bus, chip, data);
}

static int flush(struct st7066_link *link)
{
	return link->bus->wiring->flush ? link->bus->wiring->flush(link->bus) : 0;
}

static int prepare(struct st7066_link *link)
{
	return link->bus->wiring->prepare ? link->bus->wiring->prepare(link->bus) : 0;
}

int st7066_link_release(struct st7066_link *link)
{
	return link->bus->wiring->release ? link->bus->wiring->release(link->bus) : 0;
}

int st7066_link_set_light(struct st7066_link *link, bool lit)
{
	return link->bus->wiring->set_light ? link->bus->wiring->set_light(link->bus, lit) : 0;
}

/* Check the counter against a Set Address, or only the busy flag against 0. */
static int expect_address(struct st7066_link *link, unsigned int chip, u8 instruction)
{
	unsigned int polls = BUSY_POLLS;
	int status;

	do {
		status = read(link, chip, false);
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

	return instruct(link, chip, instruction) ?: expect_address(link, chip, instruction);
}

/* During a step of a repair the cursor is hidden, or it would run across the glass. */
static int send(struct st7066_link *link, unsigned int chip, bool cursor)
{
	struct st7066_image image = link->images[chip];

	if (!cursor)
		image.control &= ST7066_DISPLAY_ON;

	st7066_plan(&link->plan, &link->shadows[chip], &image, &link->bus->traits);

	return write(link, chip, link->plan.ops, link->plan.length);
}

static int start(struct st7066_link *link, unsigned int chip)
{
	u16 ops[ST7066_START_SIZE];

	link->stale = false;

	return write(link, chip, ops,
		     link->controller->start(ops, &link->settings, &link->images[chip]));
}

/* The registers that start() leaves open */
static int set_registers(struct st7066_link *link, unsigned int chip)
{
	st7066_forget_registers(&link->shadows[chip]);
	link->shadows[chip].function = link->images[chip].function;

	return send(link, chip, false);
}

/* Allow for power that came no later than now. */
static int bring_up(struct st7066_link *link)
{
	const struct st7066_controller *controller = link->controller;
	int ret = prepare(link) ?: st7066_link_release(link);
	unsigned int chip;

	if (ret)
		return ret;
	st7066_bus_busy(link->bus, controller->power_on_ms * NSEC_PER_MSEC);

	for (chip = 0; chip < link->chips && !ret; chip++) {
		st7066_forget_ram(&link->shadows[chip], 0, ST7066_RAM_SIZE);
		ret = start(link, chip);
		if (!ret && controller->settle_ms)
			st7066_bus_busy(link->bus, controller->settle_ms * NSEC_PER_MSEC);
		ret = ret ?: set_registers(link, chip);
		if (!ret && link->readable)
			ret = check_answer(link, chip);
	}

	return ret;
}

static int send_all(struct st7066_link *link)
{
	/* The controller that has the cursor goes last, so there are never two. */
	unsigned int first = st7066_has_cursor(&link->images[0]) ? 1 : 0;
	int ret = link->stale ? start(link, 0) : 0;
	unsigned int i;

	for (i = 0; i < link->chips && !ret; i++) {
		unsigned int chip = (first + i) % link->chips;

		ret = send(link, chip, true);
		if (!ret && link->readable && link->plan.length)
			ret = check_counter(link, chip);
	}

	ret = ret ?: flush(link);
	if (!ret)
		st7066_bus_wait(link->bus, 0);

	return ret;
}

/* Return once the glass shows the images, starting afresh if that helps. */
int st7066_link_show(struct st7066_link *link)
{
	int ret;

	if (link->controller->fixed_function &&
	    link->shadows[0].function != link->images[0].function)
		link->up = false;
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
	for (chip = 0; chip < link->chips; chip++)
		link->shadows[chip].junk = true;
}

/* Have the next st7066_link_show() send these, if the controller has them. */
void st7066_link_adjust(struct st7066_link *link, u32 contrast, u32 font_table)
{
	link->stale |= link->controller->contrast_max && link->settings.contrast != contrast;
	if (link->controller->fixed_function && link->settings.font_table != font_table)
		link->up = false;
	link->settings.contrast = contrast;
	link->settings.font_table = font_table;
}

static int repair_registers(struct st7066_link *link, unsigned int chip)
{
	int ret;

	if (!link->readable || link->controller->fixed_function)
		return prepare(link) ?: start(link, chip) ?: set_registers(link, chip);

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
	ret = instruct(link, chip, st7066_set_address(shadow->function, first));

	for (i = first; i < first + SLICE_SIZE && ret >= 0; i++) {
		ret = read(link, chip, true);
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

	return ret ?: flush(link);
}

/* A controller that must settle is started in a step of its own, before the rest. */
static unsigned int early_steps(const struct st7066_link *link)
{
	return link->controller->settle_ms ? 1 : 0;
}

static unsigned int repair_steps(const struct st7066_link *link)
{
	return early_steps(link) + link->chips * STEPS_PER_CHIP;
}

/* Take one step of a repair. ->repair_step is 0 again after the last. */
int st7066_link_repair(struct st7066_link *link)
{
	int step = link->repair_step - early_steps(link);
	int ret = step < 0 ? start(link, 0) :
			     repair_step(link, step / STEPS_PER_CHIP, step % STEPS_PER_CHIP);

	if (!ret && ++link->repair_step < repair_steps(link))
		return 0;

	link->up = !ret;
	link->repair_step = 0;

	return st7066_link_show(link);
}

/* The time until the next step of a repair whose gaps are to last @total_ms */
u32 st7066_link_gap_ms(const struct st7066_link *link, u32 total_ms)
{
	return max_t(u32, total_ms / repair_steps(link),
		     link->repair_step == 1 ? link->controller->settle_ms : 0);
}

void st7066_link_init(struct st7066_link *link, struct st7066_bus *bus,
		      const struct st7066_config *config)
{
	link->bus = bus;
	link->controller = config->controller;
	link->chips = config->geometry.chips;
	link->readable = config->readable;
	link->settings = config->settings;
}

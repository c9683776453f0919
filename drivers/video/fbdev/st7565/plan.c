// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans the commands and data that change the controller from what it holds (the shadow)
 * to what it should hold, in as few bytes as possible. This file does no I/O.
 * What differs between controllers comes from their descriptions, in lcd.c and oled.c.
 *
 * Scrolling. The controller can show its 64 lines of RAM starting from any line, and wraps
 * round at the end. If a picture has moved up or down, most of it is already in RAM, and
 * changing the start line is cheaper than sending it again. The planner finds this by
 * estimating the cost of each start line, so it works for any program.
 *
 * Every plan sets the addresses that it needs. If noise changes the controller's address,
 * later updates still go to the right place.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "plan.h"

/* Costs are estimated for this many columns at a time. */
#define ST7565_BLOCK			8

/* A "page mask" is a u64 in which bit 8 * n stands for page n. This one has all pages. */
#define ST7565_ALL_PAGES		0x0101010101010101ULL

static void st7565_plan_clear(struct st7565_plan *plan)
{
	plan->length = 0;
	plan->count = 0;
}

/* Add room for bytes and return it. They join the last transfer if that is the same kind. */
static u8 *st7565_add_bytes(struct st7565_plan *plan, bool data, u32 length)
{
	u8 *bytes = plan->bytes + plan->length;

	if (!plan->count || plan->transfers[plan->count - 1].data != data)
		plan->transfers[plan->count++] = (struct st7565_transfer){ .data = data };

	plan->transfers[plan->count - 1].length += length;
	plan->length += length;

	return bytes;
}

void st7565_add_command(struct st7565_plan *plan, u8 command)
{
	*st7565_add_bytes(plan, false, 1) = command;
}

void st7565_add_setting(struct st7565_plan *plan, u8 command, u8 value)
{
	st7565_add_command(plan, command);
	st7565_add_command(plan, value);
}

static void st7565_add_start_line(struct st7565_plan *plan, const struct st7565_shadow *shadow,
				  const struct st7565_config *config)
{
	u32 line = (config->start_line + shadow->top) % ST7565_LINES;

	st7565_add_command(plan, ST7565_START_LINE | line);
}

/* Add columns @first to @end - 1 of a page. The page address must have been set. */
static void st7565_add_run(struct st7565_plan *plan, const struct st7565_shadow *shadow,
			   u32 page, u32 first, u32 end)
{
	u8 *byte;
	u32 x;

	st7565_add_command(plan, ST7565_COLUMN_UPPER | (first >> 4));
	st7565_add_command(plan, ST7565_COLUMN_LOWER | (first & 0xf));

	byte = st7565_add_bytes(plan, true, end - first);
	for (x = first; x < end; x++)
		*byte++ = page == ST7565_ICON_PAGE ? 0 : shadow->ram[x] >> (8 * page);
}

/* The page mask of the pages that contain any of @lines, which has a bit for each line */
static u64 st7565_pages_of(u64 lines)
{
	/* OR the eight bits of each byte into its lowest bit. */
	lines |= lines >> 4;
	lines |= lines >> 2;
	lines |= lines >> 1;

	return lines & ST7565_ALL_PAGES;
}

/* The number of pages in a page mask. The multiplication sums all bytes in the top byte. */
static u32 st7565_count_pages(u64 pages)
{
	return (pages * ST7565_ALL_PAGES) >> 56;
}

/* A bit for each line of RAM that the panel shows when line @top is at its top */
static u64 st7565_visible_lines(const struct st7565_config *config, u32 top)
{
	return rol64(GENMASK_ULL(config->height - 1, 0), top);
}

/*
 * Estimate how many bytes it takes to show @picture with line @top of RAM at the top.
 * Stop counting once the cost reaches @limit.
 */
static u32 st7565_estimate_cost(const struct st7565_shadow *shadow,
				const struct st7565_config *config,
				const struct st7565_picture *picture, u32 top, u32 limit)
{
	const u64 *ram = shadow->ram + config->column_offset;
	u64 visible = st7565_visible_lines(config, top);
	u64 visible_pages = st7565_pages_of(visible);
	u64 previous_pages = 0;
	u32 x = 0, cost = 0, weight = 1;

	/*
	 * If the top is inside a page, each row of text lies across two pages, and later
	 * updates cost twice as much. Choose such a top only if it is much cheaper now.
	 */
	if (top % 8) {
		cost = ST7565_RUN_COST;
		weight = 2;
	}

	while (x < config->width && cost < limit) {
		u32 block_end = min(x + ST7565_BLOCK, config->width);
		u64 changed_lines = rol64(picture->column[x], top) ^ ram[x];
		u64 pages = st7565_pages_of(changed_lines & visible);
		u32 bytes, new_runs;

		/* If the block's first column changes in every page, the others add nothing. */
		if (pages != visible_pages) {
			for (x++; x < block_end; x++)
				changed_lines |= rol64(picture->column[x], top) ^ ram[x];
			pages = st7565_pages_of(changed_lines & visible);
		}
		x = block_end;

		bytes = ST7565_BLOCK * st7565_count_pages(pages);
		new_runs = st7565_count_pages(pages & ~previous_pages);
		cost += weight * (bytes + ST7565_RUN_COST * new_runs);
		previous_pages = pages;
	}

	return cost;
}

/* Find the line of RAM to put at the top that makes @picture cheapest. */
static u32 st7565_best_top(const struct st7565_shadow *shadow,
			   const struct st7565_config *config,
			   const struct st7565_picture *picture)
{
	/* The most that st7565_estimate_cost() gives for one run of one block */
	const u32 one_short_run = ST7565_RUN_COST + 2 * (ST7565_BLOCK + ST7565_RUN_COST);
	/* On a text device, each row always stays within one page. */
	u32 step = config->text_device ? 8 : 1;
	u32 best_cost = st7565_estimate_cost(shadow, config, picture, shadow->top, U32_MAX);
	u32 top, best_top = shadow->top;

	if (best_cost <= one_short_run)
		return best_top;

	for (top = 0; top < ST7565_LINES; top += step) {
		u32 cost = st7565_estimate_cost(shadow, config, picture, top, best_cost);

		if (cost < best_cost) {
			best_cost = cost;
			best_top = top;
		}
	}

	return best_top;
}

/* Add runs for the columns of a page that have the bit @page set in @changed_pages. */
static void st7565_add_page_changes(struct st7565_plan *plan, const struct st7565_shadow *shadow,
				    u32 page, const u8 *changed_pages)
{
	/* The run that is being collected. @end is 0 until the first change is found. */
	u32 first = 0, end = 0;
	u32 x;

	for (x = 0; x < ST7565_COLUMNS; x++) {
		if (!(changed_pages[x] & BIT(page)))
			continue;

		if (!end) {
			st7565_add_command(plan, ST7565_PAGE_ADDRESS | page);
			first = x;
		} else if (x - end >= ST7565_RUN_COST) {
			st7565_add_run(plan, shadow, page, first, end);
			first = x;
		}
		end = x + 1;
	}

	if (end)
		st7565_add_run(plan, shadow, page, first, end);
}

/**
 * st7565_plan_picture() - plan the update to a new picture
 * @plan: gets the bytes to send
 * @shadow: what the controller holds; it is changed to what it will hold after @plan
 * @config: the module's settings
 * @picture: what to show
 */
void st7565_plan_picture(struct st7565_plan *plan, struct st7565_shadow *shadow,
			 const struct st7565_config *config,
			 const struct st7565_picture *picture)
{
	u32 top = st7565_best_top(shadow, config, picture);
	u64 visible = st7565_visible_lines(config, top);
	u8 changed_pages[ST7565_COLUMNS] = { };
	u32 x, page;

	st7565_plan_clear(plan);

	if (top != shadow->top) {
		shadow->top = top;
		st7565_add_start_line(plan, shadow, config);
	}

	for (x = 0; x < config->width; x++) {
		u32 column = config->column_offset + x;
		u64 wanted = rol64(picture->column[x], top);
		u64 changed_lines = (wanted ^ shadow->ram[column]) & visible;

		shadow->ram[column] ^= changed_lines;
		changed_pages[column] = st7565_pack_bits(st7565_pages_of(changed_lines), 8);
	}

	for (page = 0; page < ST7565_PAGES; page++)
		st7565_add_page_changes(plan, shadow, page, changed_pages);
}

/**
 * st7565_plan_start_up() - plan what a start-up sends before it sends everything
 * @plan: gets the bytes to send, which may be none
 * @config: the module's settings
 *
 * This may switch the display off, so a periodic repair leaves it out.
 */
void st7565_plan_start_up(struct st7565_plan *plan, const struct st7565_config *config)
{
	st7565_plan_clear(plan);
	if (config->controller->add_start_up)
		config->controller->add_start_up(plan);
}

/**
 * st7565_plan_settings() - plan to set every register, except those that wake the display
 * @plan: gets the bytes to send
 * @shadow: gives the start line
 * @config: the module's settings
 *
 * The plan works from any state, and changes nothing if the controller has these settings.
 */
void st7565_plan_settings(struct st7565_plan *plan,
			  const struct st7565_shadow *shadow,
			  const struct st7565_config *config)
{
	st7565_plan_clear(plan);
	config->controller->add_settings(plan, config);
	st7565_add_command(plan, ST7565_DISPLAY_REVERSE | config->inverted);
	st7565_add_start_line(plan, shadow, config);
}

/**
 * st7565_plan_sleep() - plan to switch the display off, and save power
 * @plan: gets the bytes to send
 * @config: the module's settings
 */
void st7565_plan_sleep(struct st7565_plan *plan, const struct st7565_config *config)
{
	st7565_plan_clear(plan);
	config->controller->add_sleep(plan);
}

/**
 * st7565_plan_refresh() - plan one step of sending everything again
 * @plan: gets the bytes to send
 * @shadow: what the controller should hold
 * @config: the module's settings
 * @step: from 0 to ST7565_REFRESH_STEPS - 1
 *
 * The display is switched on last, so a module that lost power never shows undefined RAM.
 */
void st7565_plan_refresh(struct st7565_plan *plan,
			 const struct st7565_shadow *shadow,
			 const struct st7565_config *config, u32 step)
{
	const struct st7565_controller *controller = config->controller;
	u32 page = step - 1;

	st7565_plan_clear(plan);

	if (step == 0) {
		st7565_plan_settings(plan, shadow, config);
	} else if (step == ST7565_WAKE_STEP) {
		controller->add_wake(plan);
	} else if (page < controller->pages) {
		st7565_add_command(plan, ST7565_PAGE_ADDRESS | page);
		st7565_add_run(plan, shadow, page, 0, controller->columns);
	}
}

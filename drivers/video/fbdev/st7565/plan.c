// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dots to bytes: the cheapest commands and data that bring the controller from
 * what it holds to what it should hold.
 *
 * No plan relies on the address that an earlier one left behind, so a glitch
 * does not displace the updates that follow it.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "plan.h"

/* The data sheet's commands. A setting goes in the low bits, or follows. */
#define ST7565_COLUMN_LOWER		0x00
#define ST7565_COLUMN_UPPER		0x10
#define ST7565_RESISTOR_RATIO		0x20
#define ST7565_POWER_CONTROL		0x28
#define ST7565_START_LINE		0x40
#define ST7565_ELECTRONIC_VOLUME	0x81
#define ST7565_ADC_SELECT		0xa0
#define ST7565_LCD_BIAS			0xa2
#define ST7565_ALL_POINTS_OFF		0xa4
#define ST7565_ALL_POINTS_ON		0xa5
#define ST7565_DISPLAY_REVERSE		0xa6
#define ST7565_DISPLAY_OFF		0xae
#define ST7565_DISPLAY_ON		0xaf
#define ST7565_PAGE_ADDRESS		0xb0
#define ST7565_COMMON_OUTPUT_MODE	0xc0
#define ST7565_NOP			0xe3
#define ST7565_END			0xee
#define ST7565_BOOSTER_RATIO		0xf8

/* The UC1701's own, and its value at reset: -0.11% a degree, and no wrapping. */
#define UC1701_ADVANCED_CONTROL		0xfa
#define UC1701_ADVANCED_DEFAULT		0x90

/* Costs are estimated for this many columns at a time. */
#define ST7565_BLOCK			8

/* The low bit of each page in a column of RAM. */
#define ST7565_EACH_PAGE		0x0101010101010101ULL

static void st7565_begin(struct st7565_plan *plan)
{
	plan->length = 0;
	plan->count = 0;
}

/* Make room for bytes, in the last transfer if that is of the same kind. */
static u8 *st7565_append(struct st7565_plan *plan, bool data, u32 length)
{
	if (!plan->count || plan->transfers[plan->count - 1].data != data)
		plan->transfers[plan->count++] =
			(struct st7565_transfer){ .data = data };

	plan->transfers[plan->count - 1].length += length;
	plan->length += length;

	return plan->bytes + plan->length - length;
}

static void st7565_command(struct st7565_plan *plan, u8 command)
{
	*st7565_append(plan, false, 1) = command;
}

static void st7565_start_line(struct st7565_plan *plan,
			      const struct st7565_shadow *shadow,
			      const struct st7565_config *config)
{
	st7565_command(plan, ST7565_START_LINE |
			     (config->start_line + shadow->top) % ST7565_LINES);
}

/* Send the columns from first up to end, of the page already addressed. */
static void st7565_run(struct st7565_plan *plan,
		       const struct st7565_shadow *shadow, u32 page, u32 first,
		       u32 end)
{
	u8 *byte;
	u32 x;

	st7565_command(plan, ST7565_COLUMN_UPPER | first >> 4);
	st7565_command(plan, ST7565_COLUMN_LOWER | (first & 0xf));

	byte = st7565_append(plan, true, end - first);
	for (x = first; x < end; x++)
		*byte++ = page < ST7565_PAGES ? shadow->ram[x] >> page * 8 : 0;
}

/* ST7565_EACH_PAGE, but only for the pages in which lines has a bit set. */
static u64 st7565_pages_of(u64 lines)
{
	lines |= lines >> 4;
	lines |= lines >> 2;
	lines |= lines >> 1;

	return lines & ST7565_EACH_PAGE;
}

static u32 st7565_count_pages(u64 pages)
{
	return pages * ST7565_EACH_PAGE >> 56;
}

/*
 * About how many bytes the picture costs with a given line of RAM at the top.
 * Gives up as soon as that reaches the limit.
 *
 * While the top is inside a page, each row of text lies across two pages and
 * all that follows costs double. Such a position has to earn that first.
 */
static u32 st7565_cost(const struct st7565_shadow *shadow,
		       const struct st7565_config *config,
		       const struct st7565_picture *picture, u32 top, u32 limit)
{
	u64 visible = rol64(GENMASK_ULL(config->height - 1, 0), top);
	const u64 *ram = shadow->ram + config->column_offset;
	u32 x = 0, cost = top % 8 ? ST7565_RUN_COST : 0;
	u32 weight = top % 8 ? 2 : 1;
	u64 before = 0, every_page = st7565_pages_of(visible);

	while (x < config->width && cost < limit) {
		u32 end = min(x + ST7565_BLOCK, config->width);
		u64 lines = rol64(picture->column[x], top) ^ ram[x];
		u64 pages = st7565_pages_of(lines & visible);

		/* Where pictures differ throughout, one column tells. */
		if (pages != every_page) {
			while (++x < end)
				lines |= rol64(picture->column[x], top) ^ ram[x];
			pages = st7565_pages_of(lines & visible);
		}
		x = end;

		cost += weight * (ST7565_BLOCK * st7565_count_pages(pages) +
				  ST7565_RUN_COST * st7565_count_pages(pages & ~before));
		before = pages;
	}

	return cost;
}

/*
 * The start line turns the RAM like a drum, so a picture that has scrolled is
 * mostly there already. Try every position.
 */
static u32 st7565_best_top(const struct st7565_shadow *shadow,
			   const struct st7565_config *config,
			   const struct st7565_picture *picture)
{
	u32 least = st7565_cost(shadow, config, picture, shadow->top, U32_MAX);
	u32 top, best = shadow->top;

	/* One short run, wherever the top is, is not worth a search. */
	if (least <= ST7565_RUN_COST + 2 * (ST7565_BLOCK + ST7565_RUN_COST))
		return best;

	/* A text device's rows stay within a page each, whatever that costs now. */
	for (top = 0; top < ST7565_LINES; top += config->text_device ? 8 : 1) {
		u32 cost = st7565_cost(shadow, config, picture, top, least);

		if (cost < least) {
			least = cost;
			best = top;
		}
	}

	return best;
}

/* Send those columns of a page that have a bit set in their changes. */
static void st7565_page_changes(struct st7565_plan *plan,
				const struct st7565_shadow *shadow, u32 page,
				const u8 *changed)
{
	u32 x, first = 0, end = 0;

	for (x = 0; x < ST7565_COLUMNS; x++) {
		if (!(changed[x] & BIT(page)))
			continue;

		if (!end) {
			st7565_command(plan, ST7565_PAGE_ADDRESS | page);
			first = x;
		} else if (x - end >= ST7565_RUN_COST) {
			st7565_run(plan, shadow, page, first, end);
			first = x;
		}
		end = x + 1;
	}

	if (end)
		st7565_run(plan, shadow, page, first, end);
}

/* Plan the difference between the shadow and a picture; update the shadow. */
void st7565_plan_picture(struct st7565_plan *plan, struct st7565_shadow *shadow,
			 const struct st7565_config *config,
			 const struct st7565_picture *picture)
{
	u32 top = st7565_best_top(shadow, config, picture);
	u64 visible = rol64(GENMASK_ULL(config->height - 1, 0), top);
	u8 changed[ST7565_COLUMNS] = { };
	u32 x, page;

	st7565_begin(plan);

	if (top != shadow->top) {
		shadow->top = top;
		st7565_start_line(plan, shadow, config);
	}

	for (x = 0; x < config->width; x++) {
		u32 column = config->column_offset + x;
		u64 lines = rol64(picture->column[x], top) ^ shadow->ram[column];

		lines &= visible;
		shadow->ram[column] ^= lines;
		/* The product gathers bit 8n in bit 56 + n. */
		changed[column] =
			st7565_pages_of(lines) * 0x0102040810204080ULL >> 56;
	}

	for (page = 0; page < ST7565_PAGES; page++)
		st7565_page_changes(plan, shadow, page, changed);
}

/*
 * Every register but the two that switch the display on. This is right from
 * any state, and changes nothing on a controller that has the settings. The
 * Reset command would flip the picture for a moment.
 */
void st7565_plan_settings(struct st7565_plan *plan,
			  const struct st7565_shadow *shadow,
			  const struct st7565_config *config)
{
	st7565_begin(plan);

	/* A stray two-byte command takes one NOP; the other ends test mode. */
	st7565_command(plan, ST7565_NOP);
	st7565_command(plan, ST7565_NOP);
	/* A stray Read/Modify/Write would lock the column address. */
	st7565_command(plan, ST7565_END);

	st7565_command(plan, ST7565_LCD_BIAS | (config->bias == 7));
	st7565_command(plan, ST7565_ADC_SELECT | config->segment_reverse);
	st7565_command(plan, ST7565_COMMON_OUTPUT_MODE |
			     config->common_reverse << 3);
	st7565_command(plan, ST7565_RESISTOR_RATIO | config->regulator_ratio);
	st7565_command(plan, ST7565_ELECTRONIC_VOLUME);
	st7565_command(plan, config->contrast);
	if (config->chip == ST7565_CHIP_UC1701) {
		st7565_command(plan, UC1701_ADVANCED_CONTROL);
		st7565_command(plan, UC1701_ADVANCED_DEFAULT);
		/* Some such boards have an ST7567, which that has put in test mode. */
		st7565_command(plan, ST7565_NOP);
	} else {
		/* 2x, 3x and 4x share a code: the capacitors tell them apart. */
		st7565_command(plan, ST7565_BOOSTER_RATIO);
		st7565_command(plan, config->booster_ratio == 6 ? 3 :
				     config->booster_ratio == 5 ? 1 : 0);
	}
	st7565_command(plan, ST7565_POWER_CONTROL | config->power_control);
	st7565_command(plan, ST7565_DISPLAY_REVERSE | config->inverted);
	st7565_start_line(plan, shadow, config);
}

/* The data sheet's Power Saver. */
void st7565_plan_sleep(struct st7565_plan *plan)
{
	st7565_begin(plan);
	st7565_command(plan, ST7565_NOP);
	st7565_command(plan, ST7565_DISPLAY_OFF);
	st7565_command(plan, ST7565_ALL_POINTS_ON);
}

/*
 * One step of sending everything, whatever the controller holds. The display
 * comes on last, so that one which lost power never shows its undefined RAM.
 */
void st7565_plan_refresh(struct st7565_plan *plan,
			 const struct st7565_shadow *shadow,
			 const struct st7565_config *config, u32 step)
{
	u32 page = step - 1;

	st7565_begin(plan);

	if (!step) {
		st7565_plan_settings(plan, shadow, config);
	} else if (page <= ST7565_ICON_PAGE) {
		st7565_command(plan, ST7565_PAGE_ADDRESS | page);
		st7565_run(plan, shadow, page, 0, ST7565_COLUMNS);
	} else {
		st7565_command(plan, ST7565_ALL_POINTS_OFF);
		st7565_command(plan, ST7565_DISPLAY_ON);
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of the text core's display.c and chardev.c outside the kernel. Only core.py
 * calls these functions. It has the clock, and the lock.
 */
#include <linux/slab.h>

#include "auxdisplay/lcdtext/client.h"
#include "display.h"

/* As if the overlay line named only the size, and had an empty boot message */
struct monolcd_display *monolcd_create(int columns, int rows, bool is_panel)
{
	struct monolcd_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	struct lcdtext_geometry geometry = { .columns = columns, .rows = rows, .graphic = true };

	if (!display)
		return NULL;

	if (!is_panel) {
		struct st7066_geometry *module = &display->module;

		module->columns = columns;
		module->rows = rows;
		module->chips = rows > 2 && columns > ST7066_LINE_SIZE / 2 ? 2 : 1;
		module->stride = columns;
		if ((rows <= 2 || module->chips == 2) && columns < ST7066_LINE_SIZE)
			module->stride = ST7066_LINE_SIZE;
		geometry = st7066_text_geometry(module);
	}
	lcdtext_stack_init(&display->stack, &geometry, LCDTEXT_ROM_A00);
	lcdtext_stack_print(&display->stack, LCDTEXT_UTF8, "\033[L+");

	return display;
}

void monolcd_destroy(struct monolcd_display *display)
{
	lcdtext_stack_destroy(&display->stack);
	kfree(display);
}

struct lcdtext_stack *monolcd_stack(struct monolcd_display *display)
{
	return &display->stack;
}

/* Run the timers that are due at @now, and show the resulting frame. */
void monolcd_update(struct monolcd_display *display, ktime_t now)
{
	lcdtext_stack_update(&display->stack, now);
	lcdtext_stack_frame(&display->stack, &display->frame);
	if (display->module.columns)
		st7066_render(display->images, &display->module, &display->frame, false);
}

bool monolcd_light_is_on(const struct monolcd_display *display)
{
	return display->frame.light;
}

bool monolcd_shared_light_is_on(const struct monolcd_display *display)
{
	return lcdtext_stack_light(&display->stack);
}

bool monolcd_has_front_screen(const struct monolcd_display *display)
{
	return display->frame.front;
}

/* The next two are the members of the same names in the shared screen's frame. */
u32 monolcd_wipes(const struct monolcd_display *display)
{
	return display->stack.shared.frame.wipes;
}

u32 monolcd_held(const struct monolcd_display *display)
{
	return display->stack.shared.frame.held;
}

struct lcdtext_client *monolcd_open(struct monolcd_display *display)
{
	struct lcdtext_client *client = kzalloc(sizeof(*client), GFP_KERNEL);

	if (client)
		lcdtext_client_open(client, &display->stack, LCDTEXT_UTF8);

	return client;
}

void monolcd_close(struct lcdtext_client *client)
{
	lcdtext_client_close(client);
	kfree(client);
}

/* Return 0, or a negative error code. */
int monolcd_write(struct lcdtext_client *client, const u8 *bytes, size_t count, ktime_t now)
{
	int ret;

	ret = lcdtext_client_begin_write(client);
	if (ret)
		return ret;

	ret = lcdtext_client_write(client, bytes, count);
	lcdtext_client_end_write(client, now);

	return ret;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the system calls of one open file do to a display's screens.
 *
 * chardev.c adds the locking, the copying and the waiting. The fuzzer and the simulated
 * display call these functions directly. After any of them has edited a screen, the
 * caller must call lcdtext_stack_update().
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "client.h"
#include "rows.h"

#define MAX_UTF8_BYTES	4

void lcdtext_client_open(struct lcdtext_client *client, struct lcdtext_stack *stack,
			 enum lcdtext_encoding encoding)
{
	*client = (struct lcdtext_client) {
		.stack = stack,
		.composer = &stack->shared,
		.parser.decoder.encoding = encoding,
		.writes_seen = stack->writes,
	};
	memcpy(client->draws_seen, stack->draws, sizeof(client->draws_seen));
}

static bool lcdtext_client_is_in_front(const struct lcdtext_client *client)
{
	return client->composer != &client->stack->shared;
}

/* The rows of the shared screen that others have drawn in since lcdtext_client_watch() */
static u32 lcdtext_drawn_by_others(const struct lcdtext_client *client)
{
	unsigned int y;
	u32 rows = 0;

	for (y = 0; y < client->stack->shared.screen.geometry.rows; y++)
		if (client->stack->draws[y] != client->draws_seen[y])
			rows |= BIT(y);

	return rows;
}

/* Tell the shared screen which rows have the text of other files that watch them. */
static void lcdtext_prepare_drawing(struct lcdtext_client *client)
{
	struct lcdtext_stack *stack = client->stack;
	u32 rows = stack->watchers_text & ~client->watched_rows;
	unsigned int y;

	for (y = 0; y < stack->shared.screen.geometry.rows; y++)
		if (!stack->watchers[y])
			rows &= ~BIT(y);
	stack->shared.screen.watched_rows = rows;
}

/* Let the other files know of what this one has just drawn on the shared screen. */
static void lcdtext_count_own_drawing(struct lcdtext_client *client)
{
	u32 rows = lcdtext_stack_collect_drawn(client->stack);
	unsigned int y;

	if (!rows)
		return;

	client->stack->writes++;
	client->stack->watchers_text |= rows & client->watched_rows;
	for (y = 0; y < LCDTEXT_MAX_ROWS; y++)
		if (rows & BIT(y))
			client->draws_seen[y]++;
}

/**
 * lcdtext_client_watch() - choose the rows to watch, and learn where others have drawn
 * @client: the file
 * @rows: a bit for each row that it watches from now on
 *
 * Return: all rows that others have drawn in since the previous call, or since opening.
 */
u32 lcdtext_client_watch(struct lcdtext_client *client, u32 rows)
{
	struct lcdtext_stack *stack = client->stack;
	u32 drawn = lcdtext_drawn_by_others(client);
	unsigned int y;

	rows &= lcdtext_visible_rows(&stack->shared.screen);
	for (y = 0; y < LCDTEXT_MAX_ROWS; y++) {
		if (client->watched_rows & BIT(y))
			stack->watchers[y]--;
		if (rows & BIT(y))
			stack->watchers[y]++;
		client->draws_seen[y] = stack->draws[y];
	}
	client->watched_rows = rows;

	return drawn;
}

/* Whether others have drawn in a row that this file watches, and it has not learnt that yet */
bool lcdtext_client_is_stale(const struct lcdtext_client *client)
{
	return client->watched_rows && lcdtext_drawn_by_others(client) & client->watched_rows;
}

/* Whether poll() reports POLLPRI */
bool lcdtext_client_has_news(const struct lcdtext_client *client)
{
	if (client->watched_rows)
		return lcdtext_client_is_stale(client);

	return client->writes_seen != client->stack->writes;
}

static void lcdtext_give_up_front(struct lcdtext_client *client)
{
	lcdtext_stack_remove_front(client->stack, client->composer);
	client->composer = &client->stack->shared;
}

static int lcdtext_go_to_front(struct lcdtext_client *client)
{
	struct lcdtext_composer *shared = &client->stack->shared;
	int ret;

	ret = lcdtext_stack_add_front(client->stack, &client->composer);
	if (ret)
		return ret;

	lcdtext_parser_end_write(&client->parser, &shared->screen);
	if (shared->last_parser == &client->parser)
		shared->last_parser = NULL;

	return 0;
}

/* Change to the screen that the file has asked for. If that fails, it keeps asking. */
static int lcdtext_choose_screen(struct lcdtext_client *client)
{
	bool wants_front = client->parser.modes.in_front;

	if (wants_front == lcdtext_client_is_in_front(client))
		return 0;
	if (wants_front)
		return lcdtext_go_to_front(client);

	lcdtext_give_up_front(client);

	return 0;
}

/* Start a write. Return -ESTALE if it might erase what another program has just drawn. */
int lcdtext_client_begin_write(struct lcdtext_client *client)
{
	if (lcdtext_client_is_stale(client))
		return -ESTALE;

	lcdtext_parser_begin_write(&client->parser, &client->composer->screen);

	return 0;
}

/*
 * Parse the next bytes of a write. Return 0, or -EUSERS or -ENOMEM if the file cannot get
 * a screen in front. The bytes that were meant for that screen are then dropped.
 */
int lcdtext_client_write(struct lcdtext_client *client, const u8 *bytes, size_t count)
{
	size_t done = 0;
	int ret;

	for (;;) {
		ret = lcdtext_choose_screen(client);
		if (ret)
			return ret;

		client->composer->last_parser = &client->parser;
		if (done == count)
			return 0;

		lcdtext_prepare_drawing(client);
		done += lcdtext_parse(&client->parser, &client->composer->screen, bytes + done,
				      count - done);
		lcdtext_count_own_drawing(client);
	}
}

/*
 * A file that watches rows runs in the background. It must not end another program's batch,
 * which would show half of that program's screen. Its writes are shown with the batch instead.
 */
static bool lcdtext_joins_batch(const struct lcdtext_client *client)
{
	return client->watched_rows && lcdtext_batch_is_open(&client->composer->batch) &&
	       !client->parser.modes.more_follows;
}

/* End a write, even if lcdtext_client_write() has failed. */
void lcdtext_client_end_write(struct lcdtext_client *client, ktime_t now)
{
	struct lcdtext_composer *composer = client->composer;
	struct lcdtext_parser *parser = &client->parser;

	if (!lcdtext_client_is_in_front(client))
		client->stack->writes++;

	/* Without this memory, an unfinished character is only shown later. */
	if (lcdtext_parser_has_pending(parser) && !composer->preview)
		composer->preview = kzalloc(sizeof(*composer->preview), GFP_KERNEL);

	if (lcdtext_joins_batch(client))
		return;

	lcdtext_parser_end_write(parser, &composer->screen);
	lcdtext_composer_note_write(composer, parser->modes.more_follows, now);
}

/* Whether the frame lacks writes of this file, because they said that more follows */
bool lcdtext_client_has_batch(const struct lcdtext_client *client)
{
	return client->parser.modes.more_follows && lcdtext_batch_is_open(&client->composer->batch);
}

/* fsync(): the screen is complete. */
void lcdtext_client_sync(struct lcdtext_client *client)
{
	struct lcdtext_composer *composer = client->composer;

	if (lcdtext_joins_batch(client))
		return;

	lcdtext_batch_end(&composer->batch);
	if (composer->screen.redraw_in_progress)
		lcdtext_screen_end_write(&composer->screen);
}

/* Close the file. Return whether that may have changed a frame. */
bool lcdtext_client_close(struct lcdtext_client *client)
{
	struct lcdtext_composer *composer = client->composer;
	struct lcdtext_parser *parser = &client->parser;
	bool ends_batch, ends_redraw;

	lcdtext_client_watch(client, 0);
	if (lcdtext_client_is_in_front(client)) {
		lcdtext_give_up_front(client);
		return true;
	}

	/* If another file has written since, this one's pending bytes are dropped. */
	if (composer->last_parser != parser)
		return false;
	composer->last_parser = NULL;

	ends_batch = lcdtext_batch_is_open(&composer->batch);
	ends_redraw = composer->screen.redraw_in_progress && parser->has_printed;
	if (!ends_batch && !ends_redraw && !lcdtext_parser_has_pending(parser))
		return false;

	lcdtext_prepare_drawing(client);
	lcdtext_parser_close(parser, &composer->screen);
	lcdtext_batch_end(&composer->batch);
	lcdtext_count_own_drawing(client);

	return true;
}

/*
 * Write row @y to @out as a line of UTF-8, and return the end of that line.
 *
 * A row is normally read from the draft, which includes the bytes of an unfinished
 * character. But the draft has only a part of a long row, and may have the old text
 * of a held row, so those are read from the screen.
 */
static u8 *lcdtext_row_to_utf8(const struct lcdtext_composer *composer, unsigned int y, u8 *out)
{
	const struct lcdtext_screen *screen = &composer->screen;
	const struct lcdtext_frame *draft = &composer->draft;
	unsigned int x, columns = screen->geometry.columns;
	unsigned int length = lcdtext_row_length(screen, y);
	bool from_screen = length > columns || lcdtext_row_is_held(screen, y);

	for (x = 0; x < length; x++) {
		u32 cell = from_screen ? lcdtext_row_cell(screen, x, y) :
					 draft->cells[y * columns + x];
		u32 ch = lcdtext_cell_value(cell);
		int size;

		if (cell & LCDTEXT_CODE)
			ch = lcdtext_rom_char(draft->rom, ch);
		size = utf32_to_utf8(ch, out, MAX_UTF8_BYTES);
		if (size > 0)
			out += size;
	}
	*out++ = '\n';

	return out;
}

/* The most bytes that lcdtext_client_read() can store now */
size_t lcdtext_client_read_size(const struct lcdtext_client *client)
{
	const struct lcdtext_screen *screen = &client->composer->screen;
	unsigned int y;
	size_t size = 0;

	for (y = 0; y < screen->geometry.rows; y++)
		size += lcdtext_row_length(screen, y) * MAX_UTF8_BYTES + 1;

	return size;
}

/* Store the file's screen in @buffer as UTF-8, with a line for each row. Return its size. */
size_t lcdtext_client_read(struct lcdtext_client *client, u8 *buffer)
{
	u8 *end = buffer;
	unsigned int y;

	for (y = 0; y < client->composer->screen.geometry.rows; y++)
		end = lcdtext_row_to_utf8(client->composer, y, end);
	client->writes_seen = client->stack->writes;

	return end - buffer;
}

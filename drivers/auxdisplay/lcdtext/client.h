/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDTEXT_CLIENT_H
#define _LCDTEXT_CLIENT_H

#include "stack.h"

/**
 * struct lcdtext_client - what one open file has done to a display's screens
 * @stack: the display's screens
 * @composer: the screen that this file uses: the shared one, or its own in front
 * @parser: this file's own parser
 * @writes_seen: stack->writes when this file last read
 * @watched_rows: from lcdtext_client_watch()
 * @draws_seen: stack->draws at that call, plus this file's own drawing since
 *
 * The composer may point to @parser, so this structure must not move while it is open.
 */
struct lcdtext_client {
	struct lcdtext_stack *stack;
	struct lcdtext_composer *composer;
	struct lcdtext_parser parser;
	unsigned long writes_seen;
	u32 watched_rows;
	u32 draws_seen[LCDTEXT_MAX_ROWS];
};

void lcdtext_client_open(struct lcdtext_client *client, struct lcdtext_stack *stack,
			 enum lcdtext_encoding encoding);
bool lcdtext_client_close(struct lcdtext_client *client);

int lcdtext_client_begin_write(struct lcdtext_client *client);
int lcdtext_client_write(struct lcdtext_client *client, const u8 *bytes, size_t count);
void lcdtext_client_end_write(struct lcdtext_client *client, ktime_t now);
void lcdtext_client_sync(struct lcdtext_client *client);
bool lcdtext_client_has_batch(const struct lcdtext_client *client);

size_t lcdtext_client_read_size(const struct lcdtext_client *client);
size_t lcdtext_client_read(struct lcdtext_client *client, u8 *buffer);

u32 lcdtext_client_watch(struct lcdtext_client *client, u32 rows);
bool lcdtext_client_is_stale(const struct lcdtext_client *client);
bool lcdtext_client_has_news(const struct lcdtext_client *client);

#endif

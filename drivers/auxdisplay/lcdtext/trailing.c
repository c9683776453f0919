// SPDX-License-Identifier: GPL-2.0-only
/*
 * Blank lines that should not be shown if they turn out to be the end of a file.
 *
 * If a file fills every row and ends with blank lines, these would erase its first
 * rows. So they are deferred, and reach the screen only if more text follows.
 */

#include <linux/kernel.h>

#include "cursor.h"
#include "edit.h"
#include "trailing.h"

/* More text follows, so send all that was deferred to the screen. */
static void lcdtext_trailing_flush(struct lcdtext_trailing *trailing, struct lcdtext_screen *screen)
{
	unsigned int i;

	for (i = 0; i < trailing->newlines; i++)
		lcdtext_newline(screen, true);
	for (i = 0; i < trailing->spaces; i++)
		lcdtext_put_char(screen, ' ');
	if (trailing->carriage_return)
		lcdtext_cursor_return(screen);

	*trailing = (struct lcdtext_trailing) { };
}

/* The write has ended, so discard its blank lines. */
void lcdtext_trailing_drop_blanks(struct lcdtext_trailing *trailing)
{
	*trailing = (struct lcdtext_trailing) { };
}

/* If @symbol can be part of a blank line, record it and return true. */
static bool lcdtext_defer_blank(struct lcdtext_trailing *trailing, unsigned int rows, u32 symbol)
{
	switch (symbol) {
	case '\n':
		/*
		 * Keep the count small. Once every row is blank, another @rows
		 * newlines change neither the screen nor the cursor's position.
		 */
		trailing->newlines++;
		if (trailing->newlines > 2 * rows)
			trailing->newlines -= rows;
		trailing->spaces = 0;
		trailing->carriage_return = false;
		return true;
	case '\r':
		trailing->carriage_return = true;
		return true;
	case '\t':
	case ' ':
		if (trailing->carriage_return || trailing->spaces == LCDTEXT_LONG_ROW)
			return false;
		trailing->spaces++;
		return true;
	default:
		return false;
	}
}

/*
 * Return true if @symbol has been deferred. Otherwise all earlier input has now
 * reached the screen, and the caller handles @symbol.
 */
bool lcdtext_trailing_defer(struct lcdtext_trailing *trailing, struct lcdtext_screen *screen,
			    u32 symbol)
{
	if (trailing->at_line_start) {
		if (lcdtext_cursor_overwrites_own_text(screen) &&
		    lcdtext_defer_blank(trailing, screen->geometry.rows, symbol))
			return true;
		lcdtext_trailing_flush(trailing, screen);
	}
	trailing->at_line_start = symbol == '\n';

	return false;
}

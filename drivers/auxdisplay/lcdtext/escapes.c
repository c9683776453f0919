// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carries out escape sequences, once sequence.c has parsed them. Unknown ones are
 * ignored. Abbreviations such as CUP and SGR are the names in ECMA-48, the standard
 * for terminals.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>

#include "align.h"
#include "cursor.h"
#include "edit.h"
#include "escapes.h"

/* Parameters of ESC [ ? n h and ESC [ ? n l */
#define MODE_AUTOWRAP		7
#define MODE_CURSOR		25
#define MODE_ALTERNATE_SCREEN	1049
#define MODE_SYNCHRONIZED	2026

/* Parameters of ESC [ n m, "select graphic rendition" */
#define SGR_RESET		0
#define SGR_REVERSE		7
#define SGR_REVERSE_OFF		27
#define SGR_FOREGROUND		38
#define SGR_BACKGROUND		48
#define SGR_UNDERLINE_COLOUR	58
#define COLOUR_IS_RGB		2

/* Carry out ESC [ L @letter. Return false if there is no such command. */
bool lcdtext_run_charlcd(struct lcdtext_screen *screen, u8 letter)
{
	switch (letter) {
	case 'D':
	case 'd':
		screen->on = letter == 'D';
		break;
	case 'C':
	case 'c':
		screen->underline = letter == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = letter == 'B';
		break;
	case '+':
	case '-':
		lcdtext_screen_set_light(screen, letter == '+', 0);
		break;
	case '*':
		screen->flash_requested = true;
		break;
	case 'F':
	case 'f':
		screen->tall_font = letter == 'F';
		break;
	case 'N':
	case 'n':
		screen->two_lines = letter == 'N';
		break;
	case 'l':
	case 'r':
		lcdtext_cursor_step(screen, letter == 'r');
		break;
	case 'L':
	case 'R':
		lcdtext_screen_shift(screen, letter == 'R');
		break;
	case 'k':
		lcdtext_erase_in_row(screen, LCDTEXT_ERASE_FROM_CURSOR);
		break;
	case 'I':
		lcdtext_screen_restart(screen);
		break;
	case ';':	/* a movement with no coordinates */
		break;
	default:
		return false;
	}

	return true;
}

/* Carry out ESC @final. */
void lcdtext_run_escape(struct lcdtext_screen *screen, u8 final)
{
	if (final == '7')
		lcdtext_cursor_save(screen);
	else if (final == '8')
		lcdtext_cursor_restore(screen);
	else if (final == 'c')
		lcdtext_screen_reset(screen);
}

static void lcdtext_set_private_modes(struct lcdtext_screen *screen,
				      struct lcdtext_file_modes *modes, const u16 *params, bool set)
{
	unsigned int i;

	for (i = 0; i < LCDTEXT_MAX_PARAMS; i++) {
		if (params[i] == MODE_AUTOWRAP)
			screen->wrap = set;
		if (params[i] == MODE_CURSOR) {
			screen->underline = set;
			if (!set)
				screen->blink = false;
		}
		if (params[i] == MODE_ALTERNATE_SCREEN)
			modes->in_front = set;
		if (params[i] == MODE_SYNCHRONIZED)
			modes->more_follows = set;
	}
}

/* Carry out ESC [ ? @params @final. Missing parameters are 0. */
void lcdtext_run_private_csi(struct lcdtext_screen *screen, struct lcdtext_file_modes *modes,
			     const u16 params[LCDTEXT_MAX_PARAMS], u8 final)
{
	u32 timeout_ms;

	switch (final) {
	case 'h':	/* DECSET */
	case 'l':	/* DECRST */
		lcdtext_set_private_modes(screen, modes, params, final == 'h');
		break;
	case 'J':	/* DECSED: selective erase in display */
		if (params[0] == LCDTEXT_ERASE_ALL)
			lcdtext_clear_screen(screen, screen->watched_rows);
		break;
	case 'z':	/* our own: the backlight is on for seconds;milliseconds */
		timeout_ms = params[0] * MSEC_PER_SEC + params[1];
		lcdtext_screen_set_light(screen, timeout_ms > 0, timeout_ms);
		break;
	}
}

/* Reverse video is the only rendition that is shown. */
static void lcdtext_set_rendition(struct lcdtext_screen *screen, const u16 *params,
				  unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		switch (params[i]) {
		case SGR_RESET:
		case SGR_REVERSE_OFF:
			screen->rendition = 0;
			break;
		case SGR_REVERSE:
			screen->rendition = screen->geometry.graphic ? LCDTEXT_REVERSE : 0;
			break;
		case SGR_FOREGROUND:
		case SGR_BACKGROUND:
		case SGR_UNDERLINE_COLOUR:
			/* Skip the colour that follows: "2;red;green;blue" or "5;index". */
			if (i + 1 < count && params[i + 1] == COLOUR_IS_RGB)
				i += 4;
			else
				i += 2;
			break;
		}
	}
}

/*
 * Carry out ESC [ @params @final. The sequence had @count parameters, and the rest
 * of @params are 0. @marker is ' ' if that came after them, and otherwise 0.
 */
void lcdtext_run_csi(struct lcdtext_screen *screen, u8 marker,
		     const u16 params[LCDTEXT_MAX_PARAMS], unsigned int count, u8 final)
{
	/* In a movement, a parameter that is missing or 0 means 1. */
	int first = max_t(int, params[0], 1);
	int second = max_t(int, params[1], 1);

	if (marker == ' ' && final == 'H' && count == 1)	/* QUAD */
		lcdtext_align_field(screen, params[0]);
	if (marker)
		return;

	switch (final) {
	case 'A':	/* CUU: up */
		lcdtext_cursor_move_by(screen, 0, -first);
		break;
	case 'B':	/* CUD: down */
		lcdtext_cursor_move_by(screen, 0, first);
		break;
	case 'C':	/* CUF: right */
		lcdtext_cursor_move_by(screen, first, 0);
		break;
	case 'D':	/* CUB: left */
		lcdtext_cursor_move_by(screen, -first, 0);
		break;
	case 'G':	/* CHA: to a column */
		lcdtext_cursor_set_column(screen, first - 1);
		break;
	case 'd':	/* VPA: to a row */
		lcdtext_cursor_move_to(screen, screen->x, first - 1);
		break;
	case 'H':	/* CUP: to a row and a column */
	case 'f':	/* HVP: the same */
		lcdtext_cursor_move_to(screen, second - 1, first - 1);
		break;
	case 'J':	/* ED: erase in display */
		if (params[0] <= LCDTEXT_ERASE_ALL)
			lcdtext_erase_in_screen(screen, params[0]);
		break;
	case 'K':	/* EL: erase in line */
		if (params[0] <= LCDTEXT_ERASE_ALL)
			lcdtext_erase_in_row(screen, params[0]);
		break;
	case 'm':	/* SGR: select graphic rendition */
		lcdtext_set_rendition(screen, params, count);
		break;
	case 's':
		lcdtext_cursor_save(screen);
		break;
	case 'u':
		lcdtext_cursor_restore(screen);
		break;
	}
}

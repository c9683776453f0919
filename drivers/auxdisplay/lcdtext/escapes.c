// SPDX-License-Identifier: GPL-2.0-only
/* What each complete escape sequence means. Unknown ones mean nothing. */

#include <linux/kernel.h>

#include "escapes.h"

#define MODE_AUTOWRAP	7
#define MODE_CURSOR	25

#define SGR_PLAIN	0
#define SGR_REVERSE	7
#define SGR_POSITIVE	27
#define SGR_FOREGROUND	38
#define SGR_BACKGROUND	48
#define SGR_UNDERLINE_COLOUR	58
#define COLOUR_IS_RGB	2

/* ESC [ L @letter. Return whether that is a command. */
bool lcdtext_obey_charlcd(struct lcdtext_screen *screen, u8 letter)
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
		screen->light = letter == '+';
		break;
	case '*':
		screen->flash = true;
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
		lcdtext_screen_step(screen, letter == 'r');
		break;
	case 'L':
	case 'R':
		lcdtext_screen_shift(screen, letter == 'R');
		break;
	case 'k':
		lcdtext_screen_erase_row(screen, LCDTEXT_ERASE_AFTER);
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

/* ESC @final */
void lcdtext_obey_escape(struct lcdtext_screen *screen, u8 final)
{
	if (final == '7')
		lcdtext_screen_save(screen);
	else if (final == '8')
		lcdtext_screen_restore(screen);
	else if (final == 'c')
		lcdtext_screen_reset(screen);
}

static void set_private_modes(struct lcdtext_screen *screen, const u16 *numbers, bool set)
{
	unsigned int i;

	for (i = 0; i < LCDTEXT_MAX_NUMBERS; i++) {
		if (numbers[i] == MODE_AUTOWRAP)
			screen->wrap = set;
		if (numbers[i] == MODE_CURSOR) {
			screen->underline = set;
			screen->blink &= set;
		}
	}
}

static void set_rendition(struct lcdtext_screen *screen, const u16 *numbers, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		switch (numbers[i]) {
		case SGR_PLAIN:
		case SGR_POSITIVE:
			screen->rendition = 0;
			break;
		case SGR_REVERSE:
			screen->rendition = screen->geometry.graphic ? LCDTEXT_REVERSE : 0;
			break;
		case SGR_FOREGROUND:
		case SGR_BACKGROUND:
		case SGR_UNDERLINE_COLOUR:
			/* The numbers of a colour are no commands. */
			i += i + 1 < count && numbers[i + 1] == COLOUR_IS_RGB ? 4 : 2;
			break;
		}
	}
}

/* ESC [, @count @numbers and @final, perhaps with a @marker. The other numbers are 0. */
void lcdtext_obey_csi(struct lcdtext_screen *screen, u8 marker,
		      const u16 numbers[LCDTEXT_MAX_NUMBERS], unsigned int count, u8 final)
{
	unsigned int part = numbers[0];
	int first = numbers[0] ?: 1;
	int second = numbers[1] ?: 1;

	if (marker == '?' && (final == 'h' || final == 'l'))
		set_private_modes(screen, numbers, final == 'h');
	if (marker == ' ' && final == 'H' && count == 1)	/* QUAD */
		lcdtext_screen_align(screen, numbers[0]);
	if (marker)
		return;

	switch (final) {
	case 'A':	/* CUU */
		lcdtext_screen_move_by(screen, 0, -first);
		break;
	case 'B':	/* CUD */
		lcdtext_screen_move_by(screen, 0, first);
		break;
	case 'C':	/* CUF */
		lcdtext_screen_move_by(screen, first, 0);
		break;
	case 'D':	/* CUB */
		lcdtext_screen_move_by(screen, -first, 0);
		break;
	case 'G':	/* CHA */
		lcdtext_screen_set_column(screen, first - 1);
		break;
	case 'd':	/* VPA */
		lcdtext_screen_move_to(screen, screen->x, first - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		lcdtext_screen_move_to(screen, second - 1, first - 1);
		break;
	case 'J':	/* ED */
		if (part <= LCDTEXT_ERASE_ALL)
			lcdtext_screen_erase_rows(screen, part);
		break;
	case 'K':	/* EL */
		if (part <= LCDTEXT_ERASE_ALL)
			lcdtext_screen_erase_row(screen, part);
		break;
	case 'm':	/* SGR */
		set_rendition(screen, numbers, count);
		break;
	case 's':
		lcdtext_screen_save(screen);
		break;
	case 'u':
		lcdtext_screen_restore(screen);
		break;
	}
}

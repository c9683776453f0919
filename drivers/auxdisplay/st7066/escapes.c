// SPDX-License-Identifier: GPL-2.0-only
/* What each complete escape sequence means. Unknown ones mean nothing. */

#include <linux/kernel.h>

#include "escapes.h"

#define MODE_AUTOWRAP	7
#define MODE_CURSOR	25

/* ESC [ L @letter. Return whether that is a command. */
bool st7066_obey_charlcd(struct st7066_screen *screen, u8 letter)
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
		st7066_screen_step(screen, letter == 'r');
		break;
	case 'L':
	case 'R':
		st7066_screen_shift(screen, letter == 'R');
		break;
	case 'k':
		st7066_screen_erase_row(screen, ST7066_ERASE_AFTER);
		break;
	case 'I':
		st7066_screen_restart(screen);
		break;
	case ';':	/* a movement with no coordinates */
		break;
	default:
		return false;
	}

	return true;
}

/* ESC, perhaps an intermediate byte, and @final */
void st7066_obey_escape(struct st7066_parser *parser, struct st7066_screen *screen,
			u8 final)
{
	u8 intermediate = parser->sequence.marker;

	if (intermediate == '%' && (final == '@' || final == 'G'))
		parser->raw = final == '@';
	else if (!intermediate && final == '7')
		st7066_screen_save(screen);
	else if (!intermediate && final == '8')
		st7066_screen_restore(screen);
	else if (!intermediate && final == 'c')
		st7066_screen_reset(screen);
}

static void set_private_modes(const struct st7066_sequence *sequence,
			      struct st7066_screen *screen, bool set)
{
	unsigned int i;

	for (i = 0; i < ST7066_MAX_NUMBERS; i++) {
		if (sequence->numbers[i] == MODE_AUTOWRAP)
			screen->wrap = set;
		if (sequence->numbers[i] == MODE_CURSOR) {
			screen->underline = set;
			screen->blink &= set;
		}
	}
}

/* ESC [, numbers, and @final */
void st7066_obey_csi(const struct st7066_sequence *sequence,
		     struct st7066_screen *screen, u8 final)
{
	unsigned int part = sequence->numbers[0];
	int first = sequence->numbers[0] ?: 1;
	int second = sequence->numbers[1] ?: 1;

	if (sequence->marker == '?' && (final == 'h' || final == 'l'))
		set_private_modes(sequence, screen, final == 'h');
	if (sequence->marker)
		return;

	switch (final) {
	case 'A':	/* CUU */
		st7066_screen_move_by(screen, 0, -first);
		break;
	case 'B':	/* CUD */
		st7066_screen_move_by(screen, 0, first);
		break;
	case 'C':	/* CUF */
		st7066_screen_move_by(screen, first, 0);
		break;
	case 'D':	/* CUB */
		st7066_screen_move_by(screen, -first, 0);
		break;
	case 'G':	/* CHA */
		st7066_screen_set_column(screen, first - 1);
		break;
	case 'd':	/* VPA */
		st7066_screen_move_to(screen, screen->x, first - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		st7066_screen_move_to(screen, second - 1, first - 1);
		break;
	case 'J':	/* ED */
		if (part <= ST7066_ERASE_ALL)
			st7066_screen_erase_rows(screen, part);
		break;
	case 'K':	/* EL */
		if (part <= ST7066_ERASE_ALL)
			st7066_screen_erase_row(screen, part);
		break;
	case 's':
		st7066_screen_save(screen);
		break;
	case 'u':
		st7066_screen_restore(screen);
		break;
	}
}

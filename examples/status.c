// SPDX-License-Identifier: GPL-2.0-only
/*
 * A status screen for a character module: status [DEVICE]
 *
 * It writes the whole screen every second, in one write(). The driver sends
 * only what has changed, so nothing flickers. Rows and columns that a small
 * module lacks are left out.
 */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/sysinfo.h>
#include <time.h>
#include <unistd.h>

#define BAR_CELLS 15

/* Reading the device gives the screen, a line to a row. */
static int count_rows(int lcd)
{
	char text[1024];
	ssize_t size = read(lcd, text, sizeof(text));
	int rows = 0;

	if (size < 0)
		err(1, "cannot read the screen");
	while (size--)
		rows += text[size] == '\n';

	return rows;
}

static void print_bar(FILE *out, double share)
{
	static const char * const eighths[] = {
		"", "▏", "▎", "▍", "▌", "▋", "▊", "▉",
	};
	int length = share * BAR_CELLS * 8 + 0.5;

	for (; length >= 8; length -= 8)
		fputs("█", out);
	fputs(eighths[length], out);
}

static void print_row(FILE *out, int row)
{
	time_t now = time(NULL);
	struct sysinfo system;
	char text[HOST_NAME_MAX + 1];

	sysinfo(&system);
	switch (row) {
	case 0:
		strftime(text, sizeof(text), "%T %a %d %b", localtime(&now));
		fputs(text, out);
		break;
	case 1:
		fprintf(out, "load %.2f up %ldh",
			(double)system.loads[0] / (1 << SI_LOAD_SHIFT),
			system.uptime / 3600);
		break;
	case 2:
		fputs("mem  ", out);
		print_bar(out, 1 - (double)system.freeram / system.totalram);
		break;
	case 3:
		gethostname(text, sizeof(text));
		fputs(text, out);
		break;
	}
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd";
	int lcd = open(path, O_RDWR);
	FILE *out;
	int rows;

	if (lcd < 0)
		err(1, "%s", path);
	rows = count_rows(lcd);
	out = fdopen(lcd, "w");
	if (!out)
		err(1, "%s", path);

	/* UTF-8, also on a display that starts in raw mode */
	fputs("\033%G", out);
	for (;;) {
		struct timespec tick;

		fputs("\f", out);
		for (int row = 0; row < rows; row++) {
			fprintf(out, "\033[%d;1H", row + 1);
			print_row(out, row);
		}
		if (fflush(out))
			err(1, "%s", path);

		/* Wake just after time() turns over, which it does by ticks. */
		tick.tv_sec = time(NULL) + 1;
		tick.tv_nsec = 20000000;
		clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &tick, NULL);
	}
}

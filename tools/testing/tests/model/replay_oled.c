// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs on the host: feed recorded bytes to the model of a 128x64 OLED.
 *
 * The argument is "ssd1306" or "sh1106". Each line of standard input is "c BYTE" for a
 * command, "d BYTE" for data, or "p 0" to print the picture as one line of # and . characters.
 * Each violation is printed as a line that starts with "!".
 */

#include <stdio.h>
#include <string.h>

#include "ssd1306.h"

static void print_picture(const struct ssd1306 *chip)
{
	for (u32 y = 0; y < chip->glass.height; y++)
		for (u32 x = 0; x < chip->glass.width; x++)
			putchar(ssd1306_dot(chip, x, y) ? '#' : '.');
	putchar('\n');
}

int main(int argc, char **argv)
{
	bool sh1106 = argc > 1 && !strcmp(argv[1], "sh1106");
	const struct ssd1306_glass glass = {
		.width = 128, .height = 64,
		.left_segment = sh1106 ? 129 : 127, .segments_fall = true,
		.top_common = 63, .commons_fall = true,
	};
	struct ssd1306 chip;
	unsigned int byte;
	char kind;

	ssd1306_init(&chip, sh1106 ? SSD1306_SH1106 : SSD1306_ITSELF, &glass, 1);

	while (scanf(" %c %u", &kind, &byte) == 2) {
		if (kind == 'p')
			print_picture(&chip);
		else
			ssd1306_write(&chip, kind == 'd', byte, 0);

		if (chip.violations)
			printf("!%s, at %02x\n", chip.first_violation, byte);
		chip.violations = 0;
	}

	return 0;
}

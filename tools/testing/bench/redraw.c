// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write two files to the start of a device in turn, for ever and without a pause.
 *
 *	redraw DEVICE OPEN_FLAGS FILE FILE
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	static char data[2][32768];
	ssize_t size[2];
	int device;

	if (argc != 5)
		errx(2, "usage: redraw DEVICE OPEN_FLAGS FILE FILE");

	for (int i = 0; i < 2; i++) {
		size[i] = read(open(argv[3 + i], O_RDONLY), data[i], sizeof(data[i]));
		if (size[i] <= 0)
			err(1, "%s", argv[3 + i]);
	}

	device = open(argv[1], O_WRONLY | atoi(argv[2]));
	for (int i = 0; pwrite(device, data[i], size[i], 0) == size[i]; i = !i)
		;

	err(1, "%s", argv[1]);
}

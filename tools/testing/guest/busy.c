// SPDX-License-Identifier: GPL-2.0-only
/* Spin for ever, and keep the count of instructions spent in the file named. */

#include <fcntl.h>
#include <stddef.h>
#include <sys/mman.h>

#define TURNS		2000
#define TURN_LENGTH	2

int main(int argc, char **argv)
{
	long long *count = mmap(NULL, sizeof(*count), PROT_READ | PROT_WRITE, MAP_SHARED,
				open(argv[argc - 1], O_RDWR), 0);

	while (count != MAP_FAILED) {
		long turns = TURNS;

		asm volatile("1: subs %0, %0, #1\n bne 1b" : "+r"(turns) : : "cc", "memory");
		*count += TURNS * TURN_LENGTH;
	}

	return 1;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Threads that use /dev/lcd and its attributes in every way, through any number
 * of unbinds, while /tmp/go exists. Each prints its successes and its ENODEVs.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define ATTRIBUTE(name)		"/sys/class/misc/lcd/device/" name
#define PAUSE_US		30000

static int put(int fd, const char *text)
{
	return write(fd, text, strlen(text));
}

static int write_text(int fd)
{
	return put(fd, "\fé€\033[L*\033[LL\033%@\337\033%G\033[?7hword word word\n\342");
}

static int write_and_sync(int fd)
{
	return write_text(fd) < 0 ? -1 : fsync(fd);
}

static int poll_and_read(int fd)
{
	struct pollfd events = { .fd = fd, .events = POLLPRI };
	char text[100];

	poll(&events, 1, 100);

	return pread(fd, text, sizeof(text), 0);
}

static int switch_mode(int fd)
{
	return put(fd, "raw") < 0 ? -1 : put(fd, "text");
}

static int switch_period(int fd)
{
	return put(fd, "0") < 0 ? -1 : put(fd, "100");
}

static struct user {
	const char *path;
	int flags;
	int (*use)(int fd);
	pthread_t thread;
} users[] = {
	{ "/dev/lcd", O_WRONLY, write_text, 0 },
	{ "/dev/lcd", O_WRONLY | O_NONBLOCK, write_and_sync, 0 },
	{ "/dev/lcd", O_RDONLY, poll_and_read, 0 },
	{ ATTRIBUTE("mode"), O_WRONLY, switch_mode, 0 },
	{ ATTRIBUTE("refresh_ms"), O_WRONLY, switch_period, 0 },
};

static void *run(void *data)
{
	unsigned int successes = 0, removals = 0;
	struct user *user = data;

	while (!access("/tmp/go", F_OK)) {
		int fd = open(user->path, user->flags);

		if (fd >= 0) {
			while (user->use(fd) >= 0)
				successes++;
			removals += errno == ENODEV;
			close(fd);
		}
		usleep(PAUSE_US);
	}
	printf("%u %u\n", successes, removals);

	return NULL;
}

int main(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(users); i++)
		pthread_create(&users[i].thread, NULL, run, &users[i]);
	for (i = 0; i < ARRAY_SIZE(users); i++)
		pthread_join(users[i].thread, NULL);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unbind and bind a panel while threads use it in every way at once.
 *
 *	stress DEVICE CYCLES [text]
 *
 * With "text", its /dev/lcd is used in place of a console.
 * Prints how often each kind of use succeeded, so that none can idle unnoticed.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define DRIVER		"/sys/bus/spi/drivers/st7565fb"
#define FRAME		32768
#define USES_PER_OPEN	4

static const char *device;
static atomic_bool done;

static bool put(const char *folder, const char *name, const char *text)
{
	char path[128];
	bool ok;
	int fd;

	snprintf(path, sizeof(path), DRIVER "/%s/%s", folder, name);
	fd = open(path, O_WRONLY);
	ok = write(fd, text, strlen(text)) > 0;
	close(fd);

	return ok;
}

static bool writer(int fd, unsigned int chance)
{
	char pixels[1000];

	memset(pixels, chance, sizeof(pixels));
	return pwrite(fd, pixels, sizeof(pixels), 0) > 0 && (chance & 256 || !fsync(fd));
}

static bool reader(int fd, unsigned int chance)
{
	char pixels[FRAME];

	return pread(fd, pixels, sizeof(pixels), chance % 1000) > 0;
}

static bool mapper(int fd, unsigned int chance)
{
	char *pixels = mmap(NULL, FRAME, PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		return false;

	memset(pixels, chance, chance % FRAME);
	/* This splits the area in two. */
	mprotect(pixels, FRAME / 2, PROT_READ | PROT_WRITE);
	usleep(chance % 20000);
	memset(pixels, ~chance, FRAME);
	munmap(pixels, FRAME);

	return true;
}

static bool switcher(int fd, unsigned int chance)
{
	struct fb_var_screeninfo var = {
		.xres = 128, .yres = 64, .bits_per_pixel = chance % 4 * 8,
	};

	return !ioctl(fd, FBIOPUT_VSCREENINFO, &var);
}

static bool blanker(int fd, unsigned int chance)
{
	return !ioctl(fd, FBIOBLANK, chance % 4 == 0);
}

static bool setter(int fd, unsigned int chance)
{
	static const char * const stores[][2] = {
		{ "contrast", "20" }, { "invert", "1" }, { "threshold", "9" },
		{ "dither", "ordered" }, { "refresh_ms", "100" },
	};

	(void)fd;
	return put(device, stores[chance % 5][0], stores[chance % 5][1]);
}

static bool console(int fd, unsigned int chance)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = 1 };
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	bool ok = !ioctl(fd, FBIOPUT_CON2FBMAP, &map);

	dprintf(tty, "%u\n", chance);
	close(tty);

	return ok;
}

static bool flipper(int fd, unsigned int chance)
{
	struct fb_var_screeninfo var = {
		.xres = 128, .yres = 64, .yres_virtual = 128, .bits_per_pixel = 16,
		.yoffset = chance % 65,
	};

	return !ioctl(fd, FBIOPUT_VSCREENINFO, &var) && !ioctl(fd, FBIO_WAITFORVSYNC, &chance);
}

/* Blinking, flashing, restarting and wiping each start something of their own. */
static bool printer(int fd, unsigned int chance)
{
	fcntl(fd, F_SETFL, chance & 256 ? O_NONBLOCK : 0);

	return dprintf(fd, "\033[L%c%u%c", "BbI*+-LR"[chance % 8], chance,
		       chance & 512 ? '\f' : '\n') > 0;
}

static bool watcher(int fd, unsigned int chance)
{
	struct pollfd wait = { .fd = fd, .events = POLLPRI };
	char text[256];

	return poll(&wait, 1, chance % 50) >= 0 && pread(fd, text, sizeof(text), 0) > 0;
}

/* A screen in front stays until the next call, or until the file is closed. */
static bool messenger(int fd, unsigned int chance)
{
	return dprintf(fd, "\033[?1049%c\033[LB%u", chance % 4 ? 'h' : 'l', chance) > 0;
}

enum panel { ANY, PLAIN, TEXT };

static struct user {
	const char *name;
	bool (*use)(int fd, unsigned int chance);
	enum panel panel;
	atomic_uint successes;
	pthread_t thread;
} users[] = {
#define USER(function, kind) { .name = #function, .use = function, .panel = kind }
	USER(writer, ANY), USER(reader, ANY), USER(mapper, ANY), USER(switcher, ANY),
	USER(blanker, ANY), USER(setter, ANY), USER(flipper, ANY), USER(console, PLAIN),
	USER(printer, TEXT), USER(watcher, TEXT), USER(messenger, TEXT), { }
};

static void *run(void *argument)
{
	struct user *user = argument;
	unsigned int seed = user - users;

	while (!done) {
		int fd = open(user->panel == TEXT ? "/dev/lcd" : "/dev/fb1", O_RDWR);

		for (int i = 0; i < USES_PER_OPEN; i++) {
			user->successes += user->use(fd, rand_r(&seed));
			usleep(rand_r(&seed) % 80000);
		}
		close(fd);
	}

	return NULL;
}

static bool starved(enum panel other)
{
	for (struct user *user = users; user->name; user++)
		if (user->panel != other && user->successes < 10)
			return true;

	return false;
}

int main(int argc, char **argv)
{
	enum panel other = argc == 4 ? PLAIN : TEXT;
	unsigned int seed = 7565;
	struct user *user;

	if (argc != 3 && argc != 4)
		errx(2, "usage: stress DEVICE CYCLES [text]");
	device = argv[1];

	for (user = users; user->name; user++)
		if (user->panel != other && pthread_create(&user->thread, NULL, run, user))
			errx(1, "cannot start the %s", user->name);

	/* On a slow host, go on until everyone has had a part. */
	for (int cycle = atoi(argv[2]); cycle > 0 || (cycle > -200 && starved(other)); cycle--) {
		usleep(rand_r(&seed) % 60000);
		if (!put(".", "unbind", device) || !put(".", "bind", device))
			errx(1, "cannot unbind and bind %s", device);
	}

	done = true;
	for (user = users; user->name; user++) {
		if (user->panel == other)
			continue;
		pthread_join(user->thread, NULL);
		printf("%s %u\n", user->name, user->successes);
	}

	return 0;
}

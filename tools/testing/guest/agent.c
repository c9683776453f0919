// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's first process. It does what tools/testing/board/agent.py asks, over two
 * of the host's FIFOs that it reaches by semihosting. QEMU stands still during
 * a semihosting call, so no guest time passes while the agent waits for work.
 */

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SEMIHOST_OPEN = 1, SEMIHOST_WRITE = 5, SEMIHOST_READ = 6 };
enum { MODE_READ = 1, MODE_WRITE = 5 };

/* Any other number is a system call's. */
enum { CALL_COPY = -1, CALL_SHELL = -2 };

/* @sent bytes for the buffer follow; @wanted bytes of it follow the reply. */
struct request {
	long number, arg[6], sent, wanted;
};

struct reply {
	long result, began, ended;
};

static char buffer[12 << 20];
static long requests, replies;

static long semihost(long operation, long a, long b, long c)
{
	long block[] = { a, b, c };

	asm volatile("mov x0, %0\n mov x1, %1\n hlt 0xf000\n mov %0, x0"
		     : "+r"(operation) : "r"(block) : "x0", "x1", "memory");

	return operation;
}

static long host_open(const char *name, long mode)
{
	return semihost(SEMIHOST_OPEN, (long)name, mode, strlen(name));
}

static void transfer(long operation, long fifo, void *data, long size)
{
	while (size) {
		long part = size < 65536 ? size : 65536;
		long done = part - semihost(operation, fifo, (long)data, part);

		/* The host has gone. The kernel panics, which ends QEMU. */
		if (done <= 0)
			_exit(1);
		data += done;
		size -= done;
	}
}

static long shell(char *command)
{
	char * const argv[] = { "sh", "-c", command, NULL };
	char * const envp[] = { "PATH=/bin:/sbin:/usr/bin:/usr/sbin", NULL };
	int status;
	pid_t pid;

	errno = posix_spawn(&pid, "/bin/busybox", NULL, NULL, argv, envp);
	if (errno)
		return -1;

	/* Orphans are ours to collect too. */
	while (wait(&status) != pid)
		;

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static long perform(long number, const long *arg)
{
	switch (number) {
	case CALL_COPY:
		memcpy((void *)arg[0], (void *)arg[1], arg[2]);
		return 0;
	case CALL_SHELL:
		return shell(buffer);
	default:
		return syscall(number, arg[0], arg[1], arg[2], arg[3], arg[4], arg[5]);
	}
}

static long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000L + time.tv_nsec;
}

int main(void)
{
	struct reply reply = { .result = (long)buffer };
	struct request request = { 0 };

	/* QEMU cannot fault a page in. */
	mlockall(MCL_CURRENT);
	requests = host_open("requests", MODE_READ);
	replies = host_open("replies", MODE_WRITE);

	for (;;) {
		transfer(SEMIHOST_WRITE, replies, &reply, sizeof(reply));
		transfer(SEMIHOST_WRITE, replies, buffer, request.wanted);
		transfer(SEMIHOST_READ, requests, &request, sizeof(request));
		transfer(SEMIHOST_READ, requests, buffer, request.sent);

		reply.began = now();
		reply.result = perform(request.number, request.arg);
		if (reply.result == -1)
			reply.result = -errno;
		reply.ended = now();
	}
}

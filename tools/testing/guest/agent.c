// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's first process. It does what tools/testing/board/agent.py asks, over two
 * of the host's FIFOs that it reaches by semihosting. QEMU stands still during
 * a semihosting call, so no guest time passes while the agent waits for work.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SEMIHOST_OPEN = 1, SEMIHOST_WRITE = 5, SEMIHOST_READ = 6, SEMIHOST_EXIT = 0x18 };
enum { MODE_READ = 1, MODE_WRITE = 5 };

enum call {
	CALL_SHELL, CALL_COPY, CALL_OPEN, CALL_CLOSE, CALL_READ, CALL_WRITE, CALL_LSEEK,
	CALL_IOCTL, CALL_POLL, CALL_FSYNC, CALL_MMAP, CALL_MUNMAP, CALL_SLEEP, CALL_SYSLOG,
	CALL_SENDFILE, CALL_SPLICE,
};

/* The host's times have 64 bits on any guest. */
#ifdef __arm__
#define PPOLL		SYS_ppoll_time64
#define NANOSLEEP	SYS_clock_nanosleep_time64
#else
#define PPOLL		SYS_ppoll
#define NANOSLEEP	SYS_clock_nanosleep
#endif

/* @sent bytes for the buffer follow; @wanted bytes of it follow the reply. */
struct request {
	__s64 call, arg[6], sent, wanted;
};

struct reply {
	__s64 result, began, ended;
};

static char buffer[12 << 20];
static long requests, replies;

static long semihost(long operation, long a, long b, long c)
{
	long block[] = { a, b, c };

#if defined(__thumb__)
	asm volatile("mov r0, %0\n mov r1, %1\n svc 0xab\n mov %0, r0"
		     : "+r"(operation) : "r"(block) : "r0", "r1", "memory");
#elif defined(__arm__)
	asm volatile("mov r0, %0\n mov r1, %1\n svc 0x123456\n mov %0, r0"
		     : "+r"(operation) : "r"(block) : "r0", "r1", "memory");
#else
	asm volatile("mov x0, %0\n mov x1, %1\n hlt 0xf000\n mov %0, x0"
		     : "+r"(operation) : "r"(block) : "x0", "x1", "memory");
#endif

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

		/* The host has gone, so end QEMU. */
		if (done <= 0)
			semihost(SEMIHOST_EXIT, 0, 0, 0);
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

static __s64 map(size_t size, int flags, int fd, off_t offset)
{
	void *address = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, fd, offset);

	return address == MAP_FAILED ? -1 : (__s64)(unsigned long)address;
}

static __s64 perform(enum call call, const __s64 *arg)
{
	long a = arg[0], b = arg[1], c = arg[2];

	switch (call) {
	case CALL_SHELL:
		return shell(buffer);
	case CALL_COPY:
		memcpy((void *)a, (void *)b, c);
		return 0;
	case CALL_OPEN:
		return open((char *)a, b, c);
	case CALL_CLOSE:
		return close(a);
	case CALL_READ:
		return read(a, (void *)b, c);
	case CALL_WRITE:
		return write(a, (void *)b, c);
	case CALL_LSEEK:
		return lseek(a, arg[1], c);
	case CALL_IOCTL:
		return syscall(SYS_ioctl, a, b, c);
	case CALL_POLL:
		return syscall(PPOLL, a, 1, b, NULL, 0);
	case CALL_FSYNC:
		return fsync(a);
	case CALL_MMAP:
		return map(a, b, c, arg[3]);
	case CALL_MUNMAP:
		return munmap((void *)a, b);
	case CALL_SLEEP:
		return syscall(NANOSLEEP, CLOCK_MONOTONIC, 0, a, NULL);
	case CALL_SYSLOG:
		return syscall(SYS_syslog, a, b, c);
	case CALL_SENDFILE:
		return syscall(SYS_sendfile, a, b, NULL, c);
	case CALL_SPLICE:
		return syscall(SYS_splice, a, NULL, b, NULL, c, 0);
	}

	errno = EINVAL;

	return -1;
}

static __s64 now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

int main(void)
{
	struct reply reply = { .result = (unsigned long)buffer };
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
		reply.result = perform(request.call, request.arg);
		if (reply.result == -1)
			reply.result = -errno;
		reply.ended = now();
	}
}

# SPDX-License-Identifier: GPL-2.0-only

CFLAGS ?= -O2 -Wall -Wextra

all: animation status

clean:
	rm -f animation status

.PHONY: all clean

# SPDX-License-Identifier: GPL-2.0-only

# Debian's own Python, which sees the packages that tools/setup installs
PYTHON := PYTHONPATH=tools:tools/testing /usr/bin/python3 -B
PYTEST := $(PYTHON) -m pytest

# Without a path, pytest would not find the option --kernel.
TESTS = $(if $(findstring tests/,$(ARGS)),,tools/testing/tests)
QUICK = $(patsubst %,'tools/testing/tests/%',$(shell grep '^[a-z]' tools/testing/tests/quick.txt))

.PHONY: test-host check test test-kernels lint bench
test-host:
	@tools/setup host
	@$(PYTHON) tools/testing/tests/pictures/material.py
	@$(PYTEST) -n auto --dist loadfile -m 'not (board or clients or fuzz or matrix or install)' \
		$(TESTS) $(ARGS)

# The first pass names a test that is gone, which xdist's workers would not.
check:
	@tools/setup test
	@$(PYTEST) --collect-only $(QUICK) >/dev/null
	@$(PYTEST) -n auto --dist loadfile $(QUICK) $(ARGS) \
		-k 'not debug and (test_buses or not (8080- or 6800- or [i2c-))'

test:
	@tools/setup test
	@$(PYTEST) -n auto --dist loadfile $(TESTS) $(ARGS)

# The tests that name a kernel of their own are left to "make test".
test-kernels:
	@tools/setup test
	@$(PYTEST) -n auto --dist loadfile --kernel=6.18,armv7 -k '6.18 or armv7' \
		$(TESTS) $(ARGS)

lint:
	@tools/setup lint
	@$(PYTHON) -m lint

bench:
	@tools/setup board
	@$(PYTHON) -m bench $(ARGS)

# SPDX-License-Identifier: GPL-2.0-only

# Debian's own Python, which sees the packages that tools/setup installs
PYTHON := PYTHONPATH=tools /usr/bin/python3 -B
PYTEST := $(PYTHON) -m pytest

.PHONY: test lint bench
test:
	@tools/setup test
	@$(PYTEST) -n auto --dist loadfile $(ARGS)

lint:
	@tools/setup lint
	@$(PYTHON) -m lint

bench:
	@tools/setup board
	@$(PYTHON) -m bench $(ARGS)

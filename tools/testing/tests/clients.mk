# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-clients
test-clients:
	@tools/setup test
	@$(PYTEST) -m clients $(ARGS)

# SPDX-License-Identifier: GPL-2.0-only

.PHONY: fuzz
fuzz:
	@tools/setup python3
	@$(PYTHON) -m fuzz.run $(ARGS)

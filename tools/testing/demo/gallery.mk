# SPDX-License-Identifier: GPL-2.0-only

.PHONY: gallery
gallery:
	@tools/setup board
	@$(PYTHON) -m demo.gallery

# SPDX-License-Identifier: GPL-2.0-only
# Overlays, installation and packaging.

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: overlays
overlays: $(OVERLAYS)

# The firmware's fragment@N nodes have a unit address and no reg.
build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	dtc -@ -Hepapr -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

.PHONY: test-matrix
test-matrix:
	@tools/setup test kmod
	@$(PYTEST) -m matrix $(ARGS)

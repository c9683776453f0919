# SPDX-License-Identifier: GPL-2.0-only
# Overlays, installation and packaging

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: overlays
overlays: $(OVERLAYS)

# The firmware's fragment@N nodes have a unit address and no reg, and what
# they add to a bus takes its cell counts from there.
build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	dtc -@ -Hepapr -Wno-unit_address_vs_reg -Wno-reg_format -Wno-avoid_default_addr_size \
		-I dts -O dtb -o $@ $<

.PHONY: tables
tables:
	@cd tools && python3 -B -m tables

prefix ?= /usr/local
version := $(shell sed -n 's/^VERSION = "\(.*\)"/\1/p' tools/monolcd/__init__.py)

command := $(DESTDIR)$(prefix)/bin/monolcd
manpage := $(DESTDIR)$(prefix)/share/man/man1/monolcd.1
# Versions 1.0 and 1.1 installed these, so an upgrade must remove them.
obsolete := $(command)-test $(manpage:.1=-test.1)
shared := $(DESTDIR)$(prefix)/share/monolcd
package := $(abspath $(shared))/python/monolcd
# Whatever the prefix, these go where the programs that read them look.
sources := $(DESTDIR)/usr/src/monolcd-$(version)
# Every version of Debian's Python reads this folder, so an upgrade changes nothing.
python_path := $(DESTDIR)/usr/lib/python3/dist-packages/monolcd.pth
udev := $(DESTDIR)/usr/lib/udev
rules := $(udev)/rules.d/60-monolcd.rules
service := $(DESTDIR)/usr/lib/systemd/system/monolcd-status.service
service_options := $(DESTDIR)/etc/default/monolcd-status
modprobe := $(DESTDIR)/usr/lib/modprobe.d/monolcd.conf
font := $(DESTDIR)/usr/share/consolefonts/monolcd-6x8.psf
terminfo := $(DESTDIR)/usr/share/terminfo

# With DESTDIR, files are copied and this system is left alone.
system := $(if $(DESTDIR),:,tools/install/system-steps)
setup := $(if $(DESTDIR),:,tools/setup)

.PHONY: install install-files uninstall deb
install:
	@$(system) check-user
	@$(system) check-writable
	@$(system) check-headers
	@$(setup) dkms device-tree-compiler gcc libc6-dev ncurses-bin python3
	@$(MAKE) -s --no-print-directory overlays font
	@$(if $(SUDO_USER),chown -R --reference=. build)
	@$(system) remove-modules
	@$(MAKE) -s --no-print-directory install-files
	@$(system) add-modules $(version)
	@$(system) reload
	@$(if $(DESTDIR),:,python3 -m compileall -q $(shared))
	@DESTDIR=$(DESTDIR) $(shared)/firmware add

# Neither this nor uninstall touches a file of options that the user has edited.
install-files: overlays font
	umask 022 && mkdir -p $(sources) $(terminfo) $(dir $(python_path))
	for file in Kbuild $$(find drivers -name '*.[ch]' ! -name '*.mod.c' -o -name Makefile); do \
		install -D -m 644 $$file $(sources)/$$file || exit; \
	done
	sed 's/#MODULE_VERSION#/$(version)/' data/dkms.conf >$(sources)/dkms.conf
	rm -rf $(shared)
	install -D -m 644 -t $(shared) $(OVERLAYS)
	cd tools/monolcd && for file in $$(find -L . -name '*.py' -o -name py.typed \
			-o -name '*.[ch]' ! -name '*.mod.c'); do \
		install -D -m 644 $$file $(package)/$$file || exit; \
	done
	umask 022 && echo $(prefix)/share/monolcd/python >$(python_path)
	install -m 644 dts/README $(shared)/parameters
	install tools/install/firmware tools/install/system-steps $(shared)
	install -D tools/bin/monolcd $(command)
	install -D -m 644 Documentation/monolcd.1 $(manpage)
	rm -f $(obsolete)
	install -D -m 644 data/monolcd-status.service $(service)
	sed -i 's|#COMMAND#|$(prefix)/bin/monolcd|' $(service)
	[ -e $(service_options) ] || install -D -m 644 data/monolcd-status.default $(service_options)
	install -D -m 644 data/monolcd.rules $(rules)
	install -D -m 644 data/monolcd.modprobe $(modprobe)
	install -D -m 644 build/monolcd-6x8.psf $(font)
	umask 022 && tic -o $(terminfo) data/monolcd.terminfo

uninstall:
	@$(system) check-user
	@$(system) check-writable
	@$(system) disable-service
	@$(system) remove-modules
	@[ ! -e $(shared)/firmware ] || DESTDIR=$(DESTDIR) $(shared)/firmware remove
	rm -rf $(sources) $(shared)
	rm -f $(command) $(manpage) $(obsolete) $(service) $(rules) $(modprobe) $(font) \
		$(python_path) $(terminfo)/m/monolcd*
	if cmp -s data/monolcd-status.default $(service_options); then rm $(service_options); fi
	@rmdir $(dir $(manpage) $(font) $(rules)) $(terminfo)/m $(udev) 2>/dev/null || true

# dpkg-buildpackage cleans its tree and writes beside it, so it gets a copy.
deb:
	@tools/setup build-essential debhelper device-tree-compiler dh-dkms python3
	rm -rf build/deb
	mkdir -p build/deb/source
	cp -r $(filter-out build,$(wildcard *)) build/deb/source
	sed 's/#VERSION#/$(version)/' debian/changelog.in >build/deb/source/debian/changelog
	cd build/deb/source && MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign
	cp build/deb/monolcd-dkms_$(version)_all.deb build
	@echo "Install it with: sudo apt install ./build/monolcd-dkms_$(version)_all.deb"

.PHONY: test-matrix test-install
test-matrix:
	@tools/setup test kmod
	@$(PYTEST) -m matrix $(ARGS)

test-install:
	@tools/setup test git mmdebstrap uidmap
	@$(PYTEST) -m install $(ARGS)

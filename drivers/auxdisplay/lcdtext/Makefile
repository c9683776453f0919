# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_LCDTEXT) += lcdtext.o
lcdtext-y := decoder.o sequence.o escapes.o ending.o parser.o screen.o marquee.o \
	     unicode.o rom.o stand_ins.o font.o display.o property.o config.o number.o \
	     chardev.o sysfs.o

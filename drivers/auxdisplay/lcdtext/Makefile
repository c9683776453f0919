# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_LCDTEXT) += lcdtext.o

# The device: the only files that lock, wait or use the driver core
lcdtext-y := chardev.o config.o display.o number.o property.o sysfs.o
# Open files, and the screens that they use
lcdtext-y += client.o stack.o
# From bytes to edits
lcdtext-y += parser.o decoder.o sequence.o escapes.o trailing.o
# The screen
lcdtext-y += screen.o rows.o cursor.o edit.o align.o
# From the screen to a frame
lcdtext-y += composer.o batch.o hold.o marquee.o
# Unicode and fonts
lcdtext-y += unicode.o width.o accents.o look_alikes.o expand.o font.o rom.o stand_ins.o

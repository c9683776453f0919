# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_ST7066) += st7066.o
st7066-y := glyphs.o image.o plan.o controller.o bus.o link.o \
	    leds.o power.o thread.o display.o sysfs.o pins.o config.o dimmer.o main.o
st7066-y += $(addprefix wiring/,gpio.o encode.o i2c.o expander.o pcf8574.o \
	    mcp23008.o native.o)

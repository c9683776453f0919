# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_FB_ST7565) += st7565fb.o
st7565fb-y := render.o plan.o lcd.o oled.o bus.o panel.o pacer.o stores.o \
	      console.o fbdev.o cells.o front.o text.o modules.o config.o \
	      sysfs.o probe.o spi.o gpio.o i2c.o main.o

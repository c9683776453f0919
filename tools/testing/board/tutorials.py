# SPDX-License-Identifier: GPL-2.0-only
"""Driver code in the style of the tutorials, with their usual sleeps.

Each text defines send(byte, is_data). TEXT then adds start() and show().
"""

BACKPACK = """
import smbus
from time import sleep

bus = smbus.SMBus(1)
ADDRESS = 0x27
light = 0x08

def set_pins(levels):
    bus.write_byte(ADDRESS, levels | light)
    sleep(0.0001)

def pulse(levels):
    set_pins(levels | 0x04)
    sleep(0.0005)
    set_pins(levels)
    sleep(0.0001)

def send(byte, is_data=False):
    for nibble in (byte & 0xf0, byte << 4 & 0xf0):
        set_pins(nibble | is_data)
        pulse(nibble | is_data)
"""

GPIO = """
import time
import RPi.GPIO as GPIO

RS, E, DATA = 20, 21, (6, 13, 19, 26)
GPIO.setmode(GPIO.BCM)
for pin in (RS, E, *DATA):
    GPIO.setup(pin, GPIO.OUT)

def pulse():
    time.sleep(0.0005)
    GPIO.output(E, True)
    time.sleep(0.0005)
    GPIO.output(E, False)
    time.sleep(0.0005)

def send(byte, is_data=False):
    GPIO.output(RS, is_data)
    for nibble in (byte >> 4, byte):
        for pin in DATA:
            GPIO.output(pin, False)
        for bit, pin in enumerate(DATA):
            if nibble >> bit & 1:
                GPIO.output(pin, True)
        pulse()
"""

TEXT = """
import time

def clear():
    send(0x01)
    time.sleep(0.003)

def start(instructions=(0x33, 0x32, 0x28)):
    for byte in (*instructions, 0x0c, 0x06):
        send(byte)
        time.sleep(0.005)
    clear()

def show(text, row):
    send((0x80, 0xc0, 0x94, 0xd4)[row])
    for character in text:
        send(ord(character), True)
"""

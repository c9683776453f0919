# SPDX-License-Identifier: GPL-2.0-only
"""Driver code for each wiring, as board/tutorials.py has for the commonest.

Each text defines send(byte, is_data). Those that can read define receive().
"""

from board import tutorials

READING_BACKPACK = tutorials.BACKPACK + """
def receive(is_data=False):
    byte = 0
    for _ in range(2):
        set_pins(0xf2 | is_data)
        set_pins(0xf6 | is_data)
        byte = byte << 4 | bus.read_byte(ADDRESS) >> 4
        set_pins(0xf2 | is_data)
    return byte
"""

# D4 to D7 are on the lower pins, and a low level lights the backlight.
MJKDZ_BY_MESSAGES = """
from smbus2 import SMBus, i2c_msg

def send(byte, is_data=False):
    levels = [nibble | is_data << 6 | enable for nibble in divmod(byte, 16)
              for enable in (0, 0x10, 0)]
    with SMBus("/dev/i2c-1") as bus:
        for value in levels:
            bus.i2c_rdwr(i2c_msg.write(0x3f, [value]))
"""

MCP23008 = """
import smbus2

bus = smbus2.SMBus(1)
bus.write_byte_data(0x20, register=0x00, value=0)

def send(byte, is_data=False):
    for nibble in divmod(byte, 16):
        bus.write_byte_data(0x20, 0x09, 0x80 | nibble << 3 | is_data << 1)
        for _ in range(2):
            bus.write_byte_data(0x20, 0x09,
                                bus.read_byte_data(0x20, 0x09) ^ 0x04)
"""

# It needs ADDRESS. The red LED is on pin 6, and E is on pin 13.
PLATE = """
import smbus

bus = smbus.SMBus(1)
bus.write_word_data(ADDRESS, 0x00, 0x001f)
bus.write_i2c_block_data(ADDRESS, 0x0c, [0x1f, 0])
port_a = 0x80

def send(byte, is_data=False):
    for nibble in divmod(byte, 16):
        port_b = is_data << 7 | int(f"{nibble:04b}"[::-1], 2) << 1 | 1
        for enable in (0, 0x20, 0):
            bus.write_i2c_block_data(ADDRESS, 0x12, [port_a, port_b | enable])

def buttons():
    return ~bus.read_word_data(ADDRESS, 0x12) & 0x1f
"""

ST7032 = """
import smbus, time

bus = smbus.SMBus(1)

def send(byte, is_data=False):
    bus.write_byte_data(0x3e, 0x40 if is_data else 0x80, byte)

for byte in (0x38, 0x39, 0x14, 0x73, 0x56, 0x6c):
    send(byte)
time.sleep(0.2)
"""

# By the header's pins, which are GPIO 4, 5, 12, 16 and then those of WIDE
EIGHT_LINES = """
import RPi.GPIO as GPIO

RS, E, RW, LIGHT, DATA = 7, 29, 32, 36, (11, 12, 13, 15, 16, 18, 22, 8)
GPIO.setmode(GPIO.BOARD)
for pin in (RS, E, RW, *DATA):
    GPIO.setup(pin, GPIO.OUT)
GPIO.setup(LIGHT, GPIO.OUT, initial=GPIO.HIGH)

def send(byte, is_data=False):
    GPIO.output(RS, is_data)
    for bit, pin in enumerate(DATA):
        GPIO.output(pin, byte >> bit & 1)
    GPIO.output(E, GPIO.HIGH)
    GPIO.output(E, GPIO.LOW)
    time.sleep(0.0001)

def receive(is_data=False):
    for pin in DATA:
        GPIO.setup(pin, GPIO.IN)
    GPIO.output(RS, is_data)
    GPIO.output(RW, GPIO.HIGH)
    GPIO.output(E, GPIO.HIGH)
    byte = sum(GPIO.input(pin) << bit for bit, pin in enumerate(DATA))
    GPIO.output(E, GPIO.LOW)
    GPIO.output(RW, GPIO.LOW)
    for pin in DATA:
        GPIO.setup(pin, GPIO.OUT)
    return byte
"""
WIDE = (17, 18, 27, 22, 23, 24, 25, 14)

LGPIO = """
import lgpio

chip = lgpio.gpiochip_open(0)
lgpio.gpio_claim_output(chip, 20)
lgpio.gpio_claim_output(chip, 21, 1, lgpio.SET_ACTIVE_LOW)
lgpio.group_claim_output(chip, [6, 13, 19, 26])

def send(byte, is_data=False):
    lgpio.gpio_write(chip, 20, is_data)
    for nibble in divmod(byte, 16):
        lgpio.group_write(chip, 6, nibble)
        lgpio.gpio_write(chip, 21, 0)
        lgpio.gpio_write(chip, 21, 1)
"""

# SPDX-License-Identifier: GPL-2.0-only
"""Dialogues in which monolcd setup could make things worse, on a fake Pi."""

import re
import signal
import sys

import pytest

from command.fake_pi import MCP23008, PCF8574, UNREADABLE, says
from monolcd.cli.setup.hardware.modules import Kind

BACKPACK = "st7066-i2c-lcd,16x2"
ON_GPIOS = "st7066-lcd,16x2"
PANEL = "st7565-fb,text"
A_MODULE_ON_GPIOS = "A character module with 16", "HD44780 or ST7066U for 5"
A_PANEL_ON_SPI = "A graphic panel on SPI", "Another ST7565"


def sees_nothing(save="yes"):
    """A user who takes the first display, which stays blank."""
    def user(question, choices):
        if "untested guess" in question:
            return save
        return "Nothing" if "Does it show" in question else choices[0]
    return user


def tried(run):
    return re.findall("Trying dtoverlay=(.*)", run.text)


def test_a_fix_never_changes_the_address(pi):
    pi.chips = {0x20: MCP23008, 0x27: PCF8574}
    run = pi.boot().setup(sees_nothing())
    assert tried(run) == [
        "st7066-i2c-lcd,mcp23008,16x2" + guess for guess in
        ("", ",bl_active_low", ",clock_frequency=100000", ",ws0010")]
    assert pi.written == {"0x20"}
    assert run.says("no other setting") and not pi.lines and not pi.running


def test_a_guess_drops_none_of_the_users_settings(pi):
    line = f"{BACKPACK},bl_active_low,clock_frequency=50000"
    pi.chips = {0x27: PCF8574}
    assert tried(pi.boot().setup(sees_nothing(), line)) == [
        line, f"{line},mjkdz", f"{BACKPACK},clock_frequency=50000",
        f"{line},ws0010"]


def test_an_st7032_at_5_volts_stays_under_its_limit(pi):
    pi.chips = {0x3e: UNREADABLE}
    run = pi.boot().setup(sees_nothing(),
                          "st7066-i2c-lcd,st7032,booster=0,contrast=9")
    assert tried(run)[-1].endswith("contrast=34") and run.says("at its limit")


def test_guesses_go_on_after_each_reboot_and_end_at_the_original(pi):
    pi.chips = {0x27: PCF8574}
    original = pi.boot(BACKPACK).config.read_text()
    for guess in "mjkdz", "bl_active_low", "clock_frequency=100000", "ws0010":
        run = pi.setup(sees_nothing())
        assert run.says("Reboot now") and pi.lines == [f"{BACKPACK},{guess}"]
        assert run.says("screw") == (guess == "mjkdz")
        assert pi.backup.read_text() == original
        pi.boot()
    assert pi.setup(sees_nothing()).says("before the guesses is back")
    assert pi.config.read_text() == pi.backup.read_text() == original


def test_a_guess_is_saved_only_if_the_user_agrees(pi):
    pi.chips = {0x27: PCF8574}
    original = pi.boot(BACKPACK).config.read_text()
    assert pi.setup(sees_nothing(save="no")).says("[y/N]")
    assert pi.config.read_text() == original and not pi.backup.exists()

    # The guess that has failed does not stay either.
    pi.setup(sees_nothing())
    assert pi.boot().setup(sees_nothing(save="no")).error
    assert pi.config.read_text() == original


def test_a_guess_waits_for_its_reboot_and_then_stays_if_it_is_right(pi):
    pi.chips = {0x27: PCF8574}
    pi.boot(BACKPACK).setup(sees_nothing())
    guessed = pi.config.read_text()
    assert pi.setup(says("/dev/lcd")).says("Reboot now")
    assert pi.config.read_text() == guessed
    assert not pi.boot().setup(says("/dev/lcd", "Yes")).error
    assert pi.config.read_text() == f"dtoverlay={BACKPACK},mjkdz\n"


def test_removing_a_guess_restores_a_stock_line(pi):
    original = pi.boot("hd44780-lcd").config.read_text()
    pi.setup(says(), "--yes", ON_GPIOS)
    pi.boot().setup(sees_nothing())
    assert "untested guess" in pi.config.read_text()
    pi.setup(says(), "--yes", "--remove")
    assert pi.config.read_text() == original


def test_the_old_pins_do_not_return_after_the_user_has_changed_them(pi):
    pi.boot(ON_GPIOS).setup(sees_nothing())
    pi.config.write_text(pi.config.read_text().replace(",", ",pin_rs=17,", 1))
    assert pi.boot().setup(sees_nothing(save="no")).says("Nothing is changed")
    assert "pin_rs=17" in pi.lines[0]


@pytest.mark.parametrize("first, answers, added, wires", [
    (ON_GPIOS, (*A_MODULE_ON_GPIOS, "yes", "yes", "20x4", "Yes"),
     "st7066-lcd,lcd1,pin_d4=17,pin_d5=27,pin_d6=22,pin_d7=23,pin_en=24,"
     "pin_rs=25,20x4", ["RS GPIO 25 (header pin 22)", "D4 GPIO 17"]),
    (PANEL, (*A_PANEL_ON_SPI, "yes", "yes", "Yes", "Light"),
     "st7565-fb,text,lcd1,spi0-1,dc_pin=17,reset_pin=27",
     ["A0 GPIO 17", "/RES GPIO 27", "/CS1 GPIO 7 (header pin 26)"])])
def test_another_display_gets_free_pins(pi, first, answers, added, wires):
    run = pi.boot(first).setup(says("Another", *answers))
    assert pi.lines == pi.running == [first, added], run.text
    assert all(map(run.says, [*wires, "/dev/lcd1"])), run.text


def test_an_oled_on_spi_beside_a_panel(pi):
    run = pi.boot(PANEL).setup(says(
        "Another", Kind.OLED_SPI.value, "SH1106", "yes", "yes", "Yes"))
    assert pi.running == [
        PANEL, "ssd1306-fb,text,sh1106,lcd1,spi0-1,dc_pin=17,reset_pin=27"]
    assert run.says("GPIO 7 (header pin 26)") and not run.says("GPIO 24")


def test_another_display_can_replace_the_first(pi):
    pi.boot().setup(says(), "--yes", "st7066-lcd,pin_rs=17")
    run = pi.setup(says("Another", *A_MODULE_ON_GPIOS, "no", "yes", "16x2",
                        "Yes"))
    assert pi.lines == pi.running == [ON_GPIOS]
    assert run.says("No longer set: pin_rs=17")


@pytest.mark.parametrize("options, answers", [
    (["--yes"], ()), ([], ("yes", "Yes"))])
def test_a_line_for_another_address_adds_a_display(pi, options, answers):
    pi.chips = {0x27: PCF8574, 0x3f: PCF8574}
    pi.boot(BACKPACK).setup(says(*answers), *options, f"{BACKPACK},addr=0x3f")
    assert pi.lines == [BACKPACK, f"{BACKPACK},addr=0x3f,lcd1"]

    # The same line again changes that display, and not the first.
    pi.setup(says(), "--yes", "st7066-i2c-lcd,addr=0x3f")
    assert pi.lines == [BACKPACK, "st7066-i2c-lcd,addr=0x3f,lcd1"]


def test_a_line_replaces_one_at_whose_address_nothing_answers(pi):
    pi.chips = {0x3f: PCF8574}
    run = pi.boot(BACKPACK).setup(says(), "--yes", f"{BACKPACK},addr=0x3f")
    assert pi.lines == [f"{BACKPACK},addr=0x3f"]
    assert run.says(f"This replaces dtoverlay={BACKPACK}")


@pytest.mark.parametrize("old, line, new", [
    ("hd44780-lcd,pin_rs=17,pin_en=27", ON_GPIOS,
     f"{ON_GPIOS},pin_rs=17,pin_en=27"),
    ("hd44780-lcd,pin_rs=17,pin_en=27", f"{ON_GPIOS},pin_rs=5",
     f"{ON_GPIOS},pin_rs=5,pin_en=27"),
    ("st7066-lcd,pin_bl=17,pin_rs=5,rom=a02", "st7066-lcd,pin_bl_pwm=18",
     "st7066-lcd,pin_bl_pwm=18,pin_rs=5"),
    ("st7565-fb,dc_pin=5,no_reset,led_pin=4", "st7565-fb,reset_pin=6",
     "st7565-fb,reset_pin=6,dc_pin=5,led_pin=4")])
@pytest.mark.parametrize("only_the_file", [False, True])
def test_the_users_pins_are_kept(pi, old, line, new, only_the_file):
    options = ["--config", str(pi.config)] if only_the_file else []
    run = pi.boot(old).setup(says(), "--yes", *options, line)
    assert pi.lines == [new] and run.says("Keeping")
    assert pi.setup(says(), "--yes", *options, line).says("needs no change")


@pytest.mark.parametrize("old, new", [
    (ON_GPIOS, f"{ON_GPIOS},clock_frequency=100000"),
    (f"{PANEL},led_pin=4", f"{PANEL},led_pin=5")])
def test_a_changed_setting_is_loaded_or_waits_for_a_reboot(pi, old, new):
    pi.boot().setup(says(), "--yes", old)
    pi.setup(says(), "--yes", new)
    assert pi.running == [new]
    assert pi.boot().setup(says(), "--yes", old).says("Reboot now")


def test_a_display_with_the_stock_overlay_is_offered(pi):
    pi.boot("hd44780-lcd,pin_rs=17,display_width=20")
    pi.setup(says("/dev/lcd", "yes"))
    assert pi.lines == [
        "st7066-lcd,pin_rs=17,display_width=20,display_height=2"]


@pytest.mark.parametrize("by_hand", [False, True])
def test_reboot_first_after_a_refusal(pi, by_hand):
    pi.chips, pi.held = {0x27: PCF8574}, {"GPIO 8"}
    pi.boot().setup(says(), "--yes", BACKPACK)
    if by_hand:
        pi.by_hand("st7565-fb")
    else:
        assert "Reboot first" in pi.setup(says(), "--yes", "st7565-fb").error
    for arguments in [], ["--yes", "--remove"], ["--yes", "st7066-i2c-lcd"]:
        assert "Reboot first" in pi.setup(says(), *arguments).error
        assert pi.lines == [BACKPACK]
    assert not pi.boot().setup(says(), "--yes", "--remove").error


def test_a_display_that_runs_on_after_its_removal_is_offered(pi):
    pi.chips = {0x27: PCF8574}
    assert pi.boot(BACKPACK).setup(says("yes"), "--remove").says("Reboot")
    run = pi.setup(says("/dev/lcd", "Yes"))
    assert pi.lines == [BACKPACK] and not run.says("eboot")

    pi.setup(says("yes"), "--remove")
    pi.backup.unlink()
    assert "reboot first" in pi.setup(says("/dev/lcd")).error


@pytest.mark.parametrize("line", [ON_GPIOS, f"{BACKPACK},lcd1"])
def test_such_a_displays_name_or_address_is_not_loaded_twice(pi, line):
    pi.chips = {0x27: PCF8574}
    pi.boot(BACKPACK).setup(says("yes"), "--remove")
    assert pi.setup(says(), "--yes", line).says("loaded at boot")
    assert pi.lines == [line] and not pi.refused


def test_an_overlay_prefix_and_no_usual_folder(pi):
    pi.chips = {0x27: PCF8574}
    pi.boot().use_overlay_prefix()
    pi.setup(says("20x4", "The text shows", "16x2", "Yes"))
    assert pi.lines == pi.running == [BACKPACK]
    pi.setup(says("yes"), "--remove")
    assert not pi.running


def test_the_terminal_closes_at_any_moment(pi):
    """The read fails, and SIGHUP comes some lines of Python later, twice."""
    pi.chips = {0x27: PCF8574}
    pi.boot()
    before = signal.getsignal(signal.SIGHUP)

    def hang_up(question, choices):
        sys.settrace(trace)
        frame = sys._getframe()
        while frame := frame.f_back:
            frame.f_trace = trace

    def trace(frame, event, _):
        nonlocal steps
        if (event == "line" and "/monolcd/cli/" in frame.f_code.co_filename
                and signal.getsignal(signal.SIGHUP) != before):
            steps += 1
            if steps in (moment, moment + 3):
                signal.raise_signal(signal.SIGHUP)
        return trace

    moment = steps = 0
    tracer = sys.gettrace()
    while moment <= steps:
        moment, steps = moment + 1, 0
        try:
            assert pi.setup(hang_up, BACKPACK).error
        finally:
            sys.settrace(tracer)
        assert not pi.running, moment
    assert moment > 30


def test_the_question_names_the_last_column_and_row(pi):
    pi.chips = {0x27: PCF8574}
    run = pi.boot().setup(says("16x2", "The text shows", "20x4", "Yes"))
    assert run.says('each "]" in its last column, and one in its last row?')
    assert pi.lines == ["st7066-i2c-lcd,20x4"]


def test_a_chip_beside_0x3e_is_no_light_unless_the_user_says_so(pi):
    pi.chips = {0x3e: UNREADABLE, 0x60: UNREADABLE}
    run = pi.boot().setup(says("A module with an ST7032", "AQM1602", "Yes"))
    assert pi.written == {"0x3e"} and run.says("its kind is not known")


@pytest.mark.parametrize("line, looks, added", [
    (PANEL, "Dark", ",dark_dots"), (PANEL, "Light", ""),
    (f"{PANEL},inverted", "Light", ",dark_dots"),
    (f"{PANEL},inverted", "Dark", ""),
    (f"{PANEL},gfx-hat", None, ""), (f"{PANEL},dark_dots=0", None, "")])
def test_dark_dots(pi, line, looks, added):
    assert not pi.boot().setup(says("Yes", looks), line).error
    assert pi.lines == pi.running == [line + added]


@pytest.mark.parametrize("status, answers, added", [
    (b"\x43", (), ""),
    (b"\x48", (), ",sh1106"),
    (b"\x43", ("One side",), ",sh1106"),
    (b"\x48", ("Nothing", "The top or bottom"), ",128x32")])
def test_the_pattern_tells_which_oled_it_is(pi, status, answers, added):
    pi.chips = {0x3c: status}
    assert not pi.boot().setup(says("An OLED", *answers, "Yes")).error
    assert pi.lines == pi.running == ["ssd1306-i2c-fb,text" + added]


def test_a_chip_at_an_oleds_address_gets_nothing_unasked(pi):
    pi.chips = {0x3c: b"\x43"}
    run = pi.boot().setup(says("None"))
    assert run.says("Type 1 to 4: 4") and not pi.written

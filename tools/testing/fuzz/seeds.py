# SPDX-License-Identifier: GPL-2.0-only
"""The inputs that the fuzzer starts from. target.c defines their format."""

from collections.abc import Iterator

# The end of a write, and what happens before the next one
NEXT_WRITE = b"\xfd\x00"
REOPEN = b"\xfd\x04"
OTHER_WRITER = b"\xfd\x01"
WAIT_1_MS = b"\xfd\x10"
WAIT_49_MS = b"\xfd\x40"
WAIT_3_SECONDS = b"\xfd\xd0"

# A struct header for each kind of display
HEADERS = {
    "20x4": "03 13 00 40 00",
    "16x2-a02-slow-bus": "09 0f 18 59 00",
    "40x4-0b-two-controllers": "17 27 00 a2 00",
    "16x1-0t-split-raw": "1c 0f 00 44 00",
    "8x1-shifting": "00 07 20 08 00",
    "16x2-0d-missing-slots": "21 0f 00 00 80",
    "20x4-watched": "03 13 00 40 08",
    "20x4-wrap": "03 13 00 40 10",
    "8x2-scroll": "01 07 00 00 20",
    "4x2-scroll-latin1": "01 03 20 00 60",
}

CHARLCD_COMMANDS = [
    *(f"\x1b[L{letter}" for letter in "DdCcBb+-*fFnNlrLRkI"),
    "\x1b[Lx3y1;", "\x1b[Ly2;", "\x1b[LG1011f0e0400151b11;"]
TERMINAL_SEQUENCES = [
    "\x1b[H", "\x1b[2;3H", "\x1b[2A", "\x1b[B", "\x1b[9C", "\x1b[D", "\x1b[4G",
    "\x1b[2d", "\x1b[J", "\x1b[1J", "\x1b[2J", "\x1b[K", "\x1b[1K", "\x1b[2K",
    "\x1b[s", "\x1b[u", "\x1b[?7h", "\x1b[?7l", "\x1b[?25h", "\x1b[?25l",
    "\x1b[1;31m", "\x1b[7m", "\x1b7", "\x1b8", "\x1bc", "\x1b%G", "\x1b%@",
    "\x1b]0;a\x07", "\x1b(B"]
FRONT, SHARED, MORE_FOLLOWS = "\x1b[?1049h", "\x1b[?1049l", "\x1b[?2026h"
PRIVATE_SEQUENCES = [FRONT, MORE_FOLLOWS, "\x1b[?2J", "\x1b[?1;500z", SHARED,
                     "\x1b[?2026l"]
LONG_ROWS = ["a title that is too long", "\x1b[0 H", "\x1b[2 H", "\x1b[4 H",
             "\x1b[99999 H"]
CONTROLS = ["\r\n", "\f", "\b", "\x01", "\x07", "\x1a", "\n \n\n"]
# More characters than there are glyph slots
TOO_MANY_GLYPHS = "éàçčłőșžîğęù"
CHARACTERS = [
    TOO_MANY_GLYPHS, "e\u0301", "\ufeff", "ガ", "😀", "°ä\\", "Привет",
    "Ελλάδα", "▁▂▃▄▅▆▇█", "ếǿ→┌", "さくら㎏₂", "👩\u200d🚀☀\ufe0f",
    "Ⅷǅ۴ᾤҚ⣤▏▌"]
FILE_WITH_MARK = REOPEN + "\ufeffЖ🔔\r\n".encode()
PIECES = [b"\f" + NEXT_WRITE, b"\n" + NEXT_WRITE, WAIT_49_MS, WAIT_3_SECONDS]

WORDS_PER_SEED = 8


def words() -> list[bytes]:
    """Return the fragments that libFuzzer should try inserting."""
    texts = (CHARLCD_COMMANDS + TERMINAL_SEQUENCES + PRIVATE_SEQUENCES
             + LONG_ROWS + CONTROLS + CHARACTERS)
    return ([text.encode() for text in texts] + PIECES
            + [FILE_WITH_MARK, OTHER_WRITER, NEXT_WRITE])


def scripts() -> Iterator[bytes]:
    """Yield sequences of writes, which together use every word."""
    fragments = words()
    for start in range(0, len(fragments), WORDS_PER_SEED):
        group = fragments[start:start + WORDS_PER_SEED]
        yield NEXT_WRITE.join([TOO_MANY_GLYPHS.encode(), *group])
    # A screen whose pieces never stop coming
    yield b"\f" + (b"\x1b[Hlevel 7\n" + WAIT_49_MS) * 12
    # A program that redraws without a pause
    redraw = WAIT_1_MS.join([b"\f", b"a", b"\nb", b""])
    yield MORE_FOLLOWS.encode() + redraw * 15
    # Two screens in front, of which the lower one is given up first
    yield OTHER_WRITER.join(text.encode() for text in (
        "shared", f"{FRONT}éà", f"{FRONT}\fñ\n", f"{SHARED}\fnew", SHARED))


def seeds() -> Iterator[tuple[str, bytes]]:
    """Yield a file name and contents for every script on every display."""
    for display, header in HEADERS.items():
        for number, script in enumerate(scripts()):
            yield f"seed-{display}-{number}", bytes.fromhex(header) + script

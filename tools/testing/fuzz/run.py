# SPDX-License-Identifier: GPL-2.0-only
"""Builds the fuzzer, with ASan and UBSan, and runs it."""

import argparse
import subprocess
from pathlib import Path

from board import host
from font.glyphs import HEADERS

FOLDER = host.BUILD / "fuzz"
DRIVERS = host.ROOT / "drivers"
STAGES = (*(f"lcdtext/{stage}" for stage in (
    "decoder", "sequence", "escapes", "ending", "parser", "screen", "marquee",
    "unicode", "rom", "stand_ins", "font")),
    "st7066/glyphs", "st7066/image", "st7066/plan")

END_OF_WRITE = b"\xfd\x00"
# See choose_geometry() and set_up() in target.c.
MODULES = tuple(map(bytes.fromhex, (
    "03 13 00 40 00", "09 0f 18 59 00", "17 27 00 a2 00", "1c 0f 00 44 00",
    "00 07 20 08 00", "21 0f 00 00 80", "03 13 00 40 10", "01 07 00 00 20",
    "01 03 20 00 60")))
WORDS = (
    *(f"\x1b[L{letter}" for letter in "DdCcBb+-*fFnNlrLRkI"),
    *(f"\x1b[{rest}" for rest in "H 2;3H 2A B 9C D 4G 2d J 1J 2J K 1K 2K s u "
      "?7h ?7l ?25h ?25l 1;31m Lx3y1; Ly2; LG1011f0e0400151b11;".split()),
    "\x1b7", "\x1b8", "\x1bc", "\x1b%G", "\x1b%@", "\x1b]0;a\x07", "\x1b(B",
    "\r\n", "\f", "\b", "\x01", "e\u0301", "\ufeff", "ガ", "😀", "°ä\\",
    "éàçčłőșžîğęù", "Привет", "Ελλάδα", "▁▂▃▄▅▆▇█", "ếǿ→┌", "\x1a", "\n \n\n",
    "\x1b[7m", "さくら㎏₂", "👩\u200d🚀☀\ufe0f", "a title that is too long",
    "\x1b[0 H", "\x1b[2 H", "\x1b[4 H", "\x1b[99999 H", "\x07", "Ⅷǅ۴ᾤҚ⣤▏▌")
# Each starts a new file, or takes the marquee on.
EVENTS = (*(b"\xfd\x04" + "\ufeffЖ🔔\r\n".encode(encoding)
            for encoding in ("utf-16-le", "utf-16-be", "utf-8")), b"\xfd\x70",
          b"\f\xfd\x00", b"\n\xfd\x00")


def build() -> Path:
    host.run(host.ROOT / "tools/setup", "clang", "libclang-rt-dev")
    FOLDER.mkdir(parents=True, exist_ok=True)
    tools = host.ROOT / "tools/testing"
    common = ("clang", "-g", "-O2", "-Wall", "-Werror", "-Wno-pointer-sign",
              "-fshort-wchar", "-funsigned-char", "-I", tools / "include",
              "-I", HEADERS, "-I", DRIVERS, "-I", tools / "sim")
    # Only the driver's coverage guides the search.
    judges = [*(tools / "fuzz").glob("*.c"), tools / "sim/st7066u.c"]
    checks = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")
    host.run(*common, *checks, "-c", *judges, cwd=FOLDER)
    host.run(*common, *checks, "-fsanitize=fuzzer",
             "-fno-sanitize-coverage=trace-cmp", "-o", "st7066",
             *(DRIVERS / f"auxdisplay/{stage}.c" for stage in STAGES),
             *(f"{judge.stem}.o" for judge in judges), cwd=FOLDER)
    return FOLDER / "st7066"


def command(corpus: Path, *options: str) -> list[str]:
    """Seed a corpus, and return the command that fuzzes from it."""
    program = build()
    words = [*(word.encode() for word in WORDS), *EVENTS]
    full = "éàçčłőșžîğęù".encode()
    corpus.mkdir(exist_ok=True)
    for number, module in enumerate(MODULES):
        for start in range(0, len(words), 8):
            (corpus / f"seed-{number}-{start}").write_bytes(
                module + END_OF_WRITE.join([full, *words[start:][:8]]))
    (FOLDER / "words").write_text("".join(
        '"' + "".join(f"\\x{byte:02x}" for byte in word) + '"\n'
        for word in (*words, END_OF_WRITE)))
    return [str(program), f"-dict={FOLDER}/words", "-max_len=512",
            "-timeout=10", f"-artifact_prefix={FOLDER}/", *options,
            str(corpus)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=900)
    parser.add_argument("--replay", type=Path, help="run only this input")
    arguments = parser.parse_args()
    if arguments.replay:
        return subprocess.call([build(), arguments.replay])
    host.say(f"Fuzzing for {arguments.seconds} seconds")
    return subprocess.call(command(
        FOLDER / "corpus", f"-max_total_time={arguments.seconds}",
        "-print_final_stats=1"))


if __name__ == "__main__":
    host.main(main)

# SPDX-License-Identifier: GPL-2.0-only
"""Builds the fuzzer, with ASan and UBSan, and runs it."""

import argparse
import subprocess
from pathlib import Path

from board import host
from monolcd.testing.building import DRIVERS, FLAGS, core_sources

from . import seeds

FOLDER = host.BUILD / "fuzz"
TESTING = host.ROOT / "tools/testing"

ST7066_FILES = ("glyphs.c", "image.c", "plan.c")

COMPILER = (
    "clang", "-g", "-O2", "-Wall", "-Werror", "-Wno-pointer-sign",
    "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
    *FLAGS, f"-I{TESTING}/sim")


def driver_sources() -> list[Path]:
    """Return the driver's files that are fuzzed."""
    return core_sources() + [DRIVERS / "auxdisplay/st7066" / name
                             for name in ST7066_FILES]


def build() -> Path:
    """Compile the fuzzer, and return its path."""
    host.run(host.ROOT / "tools/setup", "clang", "libclang-rt-dev")
    FOLDER.mkdir(parents=True, exist_ok=True)

    # The checks and the model are compiled without coverage, so that only
    # the driver's own code guides the search.
    checks = [*(TESTING / "fuzz").glob("*.c"), TESTING / "sim/st7066u.c"]
    host.run(*COMPILER, "-c", *checks, cwd=FOLDER)
    objects = [f"{path.stem}.o" for path in checks]

    program = FOLDER / "st7066"
    host.run(*COMPILER, "-fsanitize=fuzzer",
             "-fno-sanitize-coverage=trace-cmp", "-o", program,
             *driver_sources(), *objects, cwd=FOLDER)
    return program


def write_dictionary() -> Path:
    """Write the seeds' words as a libFuzzer dictionary; return its path."""
    path = FOLDER / "words"
    with open(path, "w") as file:
        for word in seeds.words():
            escaped = "".join(f"\\x{byte:02x}" for byte in word)
            file.write(f'"{escaped}"\n')
    return path


def command(corpus: Path, *options: str) -> list[str]:
    """Build the fuzzer and seed a corpus. Return the command that runs it."""
    program = build()
    corpus.mkdir(exist_ok=True)
    for name, contents in seeds.seeds():
        (corpus / name).write_bytes(contents)
    return [str(program), f"-dict={write_dictionary()}", "-max_len=512",
            "-timeout=10", f"-artifact_prefix={FOLDER}/", *options,
            str(corpus)]


def main() -> int:
    """Fuzz for a time, or replay one input. Return libFuzzer's exit code."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=900,
                        help="how long to fuzz (default: %(default)s)")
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

# SPDX-License-Identifier: GPL-2.0-only
"""Reading config.txt, and the files that it includes, into lines."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ....errors import Failure
from .findings import Finding, Problem
from .lines import Line, Section

# Limits for config.txt and all that it includes, together
MAX_BYTES = 64 * 1024
MAX_FILES = 32
# How many sections may apply to one line. Real files have two or three.
MAX_SECTIONS = 32
# Some editors and file systems leave these bytes at the end of a file.
END_OF_FILE_PADDING = b"\0\x1a"

_SECTION = re.compile(r"\[(.*?)\]")
_INCLUDE = re.compile(r"include[ \t]+(.*)")


class Include(NamedTuple):
    """An "include" line, and how things stand at the end of its file."""

    line: Line
    # The included file, which may be missing
    file: str
    # The sections that are still open, and so apply to the next lines
    open_sections: tuple[Section, ...]
    # How many of Config.lines have been read by then
    lines_read: int


class Config:
    """The contents of a config.txt.

    A file whose name is in drafts is not read from the disk, but taken from
    there. That is how an edit is checked before it is saved.
    """

    def __init__(self, path: Path,
                 drafts: Mapping[str, bytes] | None = None) -> None:
        self.path = path
        # The lines that set something, in the order that the firmware reads
        self.lines: list[Line] = []
        # The comments and the lines that start a section
        self.other_lines: list[Line] = []
        # Wrong encodings, and includes that fail
        self.findings: list[Finding] = []
        # The bytes of each file, by its name
        self.files: dict[str, bytes] = {}
        self.includes: list[Include] = []
        # The sections that apply so far; after reading, those at the end
        self.sections: tuple[Section, ...] = ()

        self._drafts = drafts or {}
        self._bytes_read = 0
        self._files_read = 0
        try:
            self._read(path, including=())
        except OSError as error:
            raise Failure(f"{path}: {error.strerror}") from None

    def _load(self, path: Path) -> bytes:
        """Return a file's bytes, unless that passes a limit."""
        data = self._drafts.get(str(path))
        if data is None:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
        self._bytes_read += len(data)
        self._files_read += 1
        if self._bytes_read > MAX_BYTES:
            raise Failure(f"{path}: over {MAX_BYTES // 1024} KiB, with any "
                          "includes, is too large for a config.txt")
        if self._files_read > MAX_FILES:
            raise Failure(f"{path}: over {MAX_FILES} files are included")
        self.files[str(path)] = data
        return data

    def _split(self, path: Path, data: bytes) -> list[bytes]:
        """Return a file's lines, or none if the firmware cannot read it."""
        if b"\0" in data.rstrip(b"\0"):
            mistake = ("the file has NUL bytes, so it is probably UTF-16, "
                       "which the firmware cannot read; convert it with "
                       "iconv -f UTF-16 -t UTF-8")
        elif b"\r" in data and b"\n" not in data:
            mistake = ("the file's lines end in CR alone; save it with LF "
                       "line ends")
        else:
            body = data.removeprefix(codecs.BOM_UTF8)
            return body.rstrip(END_OF_FILE_PADDING).splitlines()
        self.findings.append(
            Finding(Line("", 1, str(path)), Problem.ENCODING, mistake))
        return []

    def _read(self, path: Path, including: tuple[str, ...]) -> None:
        """Add a file's lines. including names the files that led to it."""
        including = (*including, os.path.realpath(path))
        for number, data in enumerate(self._split(path, self._load(path)), 1):
            # A comment may be in any encoding. Edits work on the bytes.
            text = data.decode(errors="replace").strip(" \t")
            line = Line(text, number, str(path), len(data.rstrip()),
                        self.sections)
            if section := _SECTION.match(text):
                self._start_section(line, section[1].lower())
                self.other_lines.append(line)
            elif include := _INCLUDE.fullmatch(text):
                self._include(line, include[1], including)
            elif text.startswith("#"):
                self.other_lines.append(line)
            elif text:
                self.lines.append(line)

    def _start_section(self, line: Line, name: str) -> None:
        if name == "all":
            self.sections = ()
            return
        new = Section.named(name)
        kept = [old for old in self.sections if not new.replaces(old)]
        self.sections = (*kept, new)
        if len(self.sections) > MAX_SECTIONS:
            raise Failure(f"{line}: over {MAX_SECTIONS} sections apply at "
                          "once; put [all] between them")

    def _include(self, line: Line, name: str,
                 including: tuple[str, ...]) -> None:
        path = self.path.parent / name.lstrip("/")
        try:
            if os.path.realpath(path) in including:
                self.findings.append(Finding(
                    line, Problem.INCLUDE, f"{name} includes itself"))
            else:
                self._read(path, including)
        except OSError as error:
            self.findings.append(Finding(
                line, Problem.INCLUDE,
                f"cannot include {name}: {error.strerror}"))
        self.includes.append(
            Include(line, str(path), self.sections, len(self.lines)))

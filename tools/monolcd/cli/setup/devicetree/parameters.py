# SPDX-License-Identifier: GPL-2.0-only
"""Setting the parameters of an overlay, or of the Pi's own device tree.

Each parameter is a property of the node __overrides__. Its value is a list of
steps, and each step is a phandle followed by a string:

    <&lcd>, "label"              set a string property
    <&lcd>, "reg:0"              set the 32-bit number at byte offset 0
    <&lcd>, "raw?"               add or remove a boolean property
    <&lcd>, "reg:0=0x20"         use this value, not the user's
    <&lcd>, "mode{a=1,b=2}"      look the user's value up in this table
    <0>, "+1-2=3!4"              enable and disable fragments, by number
"""

from __future__ import annotations

import codecs
import re

from ....errors import Failure
from .fdt import CELL_SIZE, Node, string

# The mark after a property's name gives its type. A string has no mark.
_BYTES_OF_INTEGER_MARK = {".": 1, ";": 2, ":": 4, "#": 8}
_BOOLEAN_MARK = "?"
_INVERTED_BOOLEAN_MARK = "!"
_BYTES_MARK = "["

_STEP = re.compile(r"""
    (?P<name> [^.;:\#?!\[={]+ )
    (?P<mark> [.;:\#?!\[]? )
    (?P<offset> \d* )
    (?P<operator> [={]? )
    (?P<operand> .* )""", re.VERBOSE | re.DOTALL)
_TABLE_ENTRY = re.compile(r"""
    (?P<key> [^=,}]* )
    (?: (?P<equals> = ) (?: '(?P<quoted> [^']* )' | (?P<plain> [^,}]* ) ) )?
    ,?""", re.VERBOSE)

_NUMBER_OF_WORD = {
    "y": 1, "yes": 1, "on": 1, "true": 1,
    "n": 0, "no": 0, "off": 0, "false": 0,
    "down": 1, "up": 2,
}
_LONGEST_NUMBER = 24


class _Reader:
    """Reads cells and strings from the front of a parameter's steps."""

    def __init__(self, data: bytes) -> None:
        self.rest = data

    def cell(self) -> int:
        data, self.rest = self.rest[:CELL_SIZE], self.rest[CELL_SIZE:]
        return int.from_bytes(data, "big")

    def string(self) -> str:
        data, _, self.rest = self.rest.partition(b"\0")
        return data.decode()


def names(root: Node) -> list[str]:
    """Return the parameters that a tree or an overlay has."""
    overrides = root.find("__overrides__")
    return list(overrides.properties) if overrides else []


def assign(root: Node, setting: str, any_word_is_on: bool = False) -> None:
    """Apply "name=value", or a bare "name", which means "name=true".

    A step that switches fragments needs a number, "on" or "off". Since May
    2026 Raspberry Pi's tools take any other word as "on", and so does this
    function if any_word_is_on is set.
    """
    name, equals, value = setting.partition("=")
    if not equals:
        value = "true"
    reader = _Reader(root["__overrides__"].properties[name])
    try:
        while reader.rest:
            phandle = reader.cell()
            step = reader.string()
            if phandle == 0:
                _switch_fragments(root, step, _is_on(value, any_word_is_on))
            elif node := root.by_phandle(phandle):
                _set_property(node, step, reader, value)
            else:
                raise Failure("it refers to a node outside its own file")
    except Failure as failure:
        raise Failure(f"parameter '{name}': {failure}") from None


def _number(value: str) -> int:
    """Convert a word such as "on", or a number as it is written in C."""
    if value in _NUMBER_OF_WORD:
        return _NUMBER_OF_WORD[value]
    if len(value) > _LONGEST_NUMBER:
        raise Failure(f"'{value[:20]}...' is too long for a number")
    if re.fullmatch("0[xX][0-9a-fA-F]+", value):
        return int(value, 16)
    if re.fullmatch("0[0-7]*", value):
        return int(value, 8)
    if re.fullmatch("-?[1-9][0-9]*", value):
        return int(value)
    raise Failure(f"'{value}' is not a number, 'on' or 'off'")


def _is_on(value: str, any_word_is_on: bool) -> bool:
    try:
        return value != "" and _number(value) != 0
    except Failure:
        if any_word_is_on:
            return True
        raise


def _switch_fragments(root: Node, step: str, is_on: bool) -> None:
    enables = {"+": True, "-": False, "=": is_on, "!": not is_on}
    for sign, number in re.findall(r"([-+=!])(\d+)", step):
        for contents in root[f"fragment@{number}"].children:
            contents.name = "__overlay__" if enables[sign] else "__dormant__"


def _set_property(node: Node, step: str, reader: _Reader, value: str) -> None:
    parts = _STEP.fullmatch(step)
    if not parts:
        raise Failure(f"its step '{step}' is malformed")
    name, mark, operand = parts["name"], parts["mark"], parts["operand"]

    if parts["operator"] == "{":
        value = _look_up(value, operand, reader)
    elif parts["operator"] == "=":
        if operand or mark == _BYTES_MARK:
            value = operand
        elif mark:
            # A step that ends in "=" has its value after the string.
            value = str(reader.cell())
        else:
            value = reader.string()

    if mark in _BYTES_OF_INTEGER_MARK:
        _set_integer(node, name, int(parts["offset"]),
                     _BYTES_OF_INTEGER_MARK[mark], _number(value))
    elif mark == _BOOLEAN_MARK:
        _set_boolean(node, name, _number(value) != 0)
    elif mark == _INVERTED_BOOLEAN_MARK:
        _set_boolean(node, name, _number(value) == 0)
    elif mark == _BYTES_MARK:
        _set_bytes(node, name, value)
    else:
        _set_string(node, name, value)


def _look_up(key: str, text: str, reader: _Reader) -> str:
    """Look a key up in a table, whose text is what follows the "{".

    An entry without a key is the default. One without "=" stands for itself.
    """
    table = {}
    while text and not text.startswith("}"):
        entry = _TABLE_ENTRY.match(text)
        assert entry
        text = text[entry.end():]
        if not text and entry[0].endswith("="):
            # The value is a cell, and the table goes on in the next string.
            table[entry["key"]] = str(reader.cell())
            text = reader.string()
        elif entry["equals"]:
            table[entry["key"]] = entry["quoted"] or entry["plain"] or ""
        else:
            table[entry["key"]] = entry["key"] or key
    if key in table:
        return table[key]
    if "" in table:
        return table[""]
    raise Failure(f"'{key}' is not one of {', '.join(table)}")


def _set_integer(node: Node, name: str, offset: int, size: int,
                 number: int) -> None:
    try:
        data = number.to_bytes(size, "big", signed=number < 0)
    except OverflowError:
        raise Failure(f"{number} does not fit in {8 * size} bits") from None
    # "reg" also sets the address in the node's name, and is never created.
    if name == "reg" and offset == 0 and "@" in node.name:
        node.name = f"{node.name.partition('@')[0]}@{number:x}"
    if name != "reg" or name in node.properties:
        node.patch(name, offset, data)


def _set_boolean(node: Node, name: str, is_true: bool) -> None:
    if is_true:
        node.properties[name] = b""
    else:
        node.properties.pop(name, None)


def _set_bytes(node: Node, name: str, value: str) -> None:
    try:
        node.properties[name] = bytes.fromhex(value.replace(":", ""))
    except ValueError:
        raise Failure(f"'{value}' is not hexadecimal bytes") from None


def _set_string(node: Node, name: str, value: str) -> None:
    try:
        # This replaces escapes such as \n, and keeps all other bytes.
        data = codecs.decode(value.encode(), "unicode_escape").encode("latin1")
    except UnicodeError:
        raise Failure(f"'{value}' has a broken escape") from None
    if name == "name":
        node.name = value
    elif name == "status" and value not in ("okay", "disabled"):
        status = "okay" if _number(value) else "disabled"
        node.properties[name] = string(status)
    elif name == "bootargs" and any(node.strings(name)):
        node.properties[name] = string(f"{node.strings(name)[0]} {value}")
    else:
        node.properties[name] = data + b"\0"

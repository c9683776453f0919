# SPDX-License-Identifier: GPL-2.0-only
"""The interfaces of other libraries, so that their programs run unchanged.

    python3 -m monolcd.compat PROGRAM [ARG...]

The modules rplcd and lcddriver are public. The others may change.

Programs for those libraries depend on how an HD44780 behaves. So their calls
go to an HD44780 in software, and what they change is written to the display:

    rplcd.py, lcddriver.py   the calls that programs make
    traffic/                 catches what a program's own driver code sends
    driver_files.py          the driver files whose text shows as typed
    typed_text.py            tells typed characters from ROM codes
    cells.py                 the cells of a screen, and their bytes
    controller.py            the HD44780 in software
    window.py                which of its cells the display shows
    connection.py            sends what has changed to the display
    finding.py               chooses the display
    imports.py, __main__.py  run a program with its imports replaced
    startup/                 does the same for each Python that it starts
"""

# SPDX-License-Identifier: GPL-2.0-only
"""The parts of "monolcd status".

    options.py     parses the values of its options
    items.py       gives the current text of each item
    text_file.py   reads the file of a "file:" item
    background.py  keeps a slow file or disk from stalling the screen
    layout.py      arranges the items on pages
    area.py        draws a page, and notices when another program draws
    loop.py        decides when to turn the page, give way and switch the light
"""

# SPDX-License-Identifier: GPL-2.0-only
"""The parts of "monolcd status".

What to show:
    options.py     parses the values of the options
    item_list.py   parses --items, and reads all items
    items.py       gives the current entry of each kind of item
    background.py  keeps a slow item from stalling the screen
    addresses.py, disks.py, health.py, netlink.py, rates.py, services.py and
    text_file.py   get the values from the system

How it looks:
    entries.py     is what an item gives to the layout
    labels.py      shortens labels
    rows.py        draws entries in rows, with their bars
    packing.py     decides which entries share a row or a page
    layout.py      arranges the rows on pages
    pages.py       turns the pages, and moves them on an OLED

When it shows:
    loop.py        decides when to draw, to give way and to sleep
    area.py        draws a page, unless another program has drawn
    light.py       decides when the light is on
    button.py      receives the signal USR1
    instances.py   finds a newer status screen on the same display
"""

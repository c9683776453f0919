# SPDX-License-Identifier: GPL-2.0-only
"""Shrinking a plot, a logo or an icon without losing its thin lines.

A pixel belongs to the original picture, and a dot to the smaller result. The
ground is the picture's background colour, and ink is all that differs from it.

1. Every dot that has any ink in it is set. Nothing is lost, but lines are fat.
2. Weak dots are cleared again, unless that would break a line. A dot is weak
   if ink covers less than half of it, or if a neighbour has twice as much ink.
   The narrow gaps between bold strokes are cleared in any case.
3. Where two colours of ink meet, a line of the ground is drawn between them.

A picture that needs no shrinking loses its smooth edges, in place of 1 and 2.
"""

from __future__ import annotations

import functools

from PIL import Image, ImageChops, ImageFilter

from .ground import SAME_COLOUR
from .masks import (above, exceeds, intersection, inverted, neighbours_at,
                    union, without)

# A smaller difference from the ground is noise or a faint shadow, not ink.
INK_LEVEL = 32
# A dot is weak unless ink covers more of it than this, out of 255.
WEAK_COVERAGE = 127
# A dot is at an edge if its colour differs so much from the average around it.
EDGE_LEVEL = 20
# A dot is bold if it has this fraction of the picture's strongest ink.
BOLD_FRACTION = 0.35
# A dot between two bold ones is a gap if it has less than this fraction of
# their ink.
GAP_FRACTION = 0.6
# At least this many dots in a row or column are a straight line, such as a
# plot's frame.
STRAIGHT_LINE = 9
# The eight neighbours of a dot, as x and y
NEIGHBOURS = ((-1, -1), (0, -1), (1, -1), (1, 0),
              (1, 1), (0, 1), (-1, 1), (-1, 0))


def ink_of(difference: Image.Image) -> Image.Image:
    """Return a mask of the ink, given each pixel's difference from the ground.

    In a picture that is faint all over, a smaller difference is enough.
    """
    strongest = difference.getextrema()[1]
    return above(difference, max(min(INK_LEVEL, strongest / 3), SAME_COLOUR))


def strong_ink_of(difference: Image.Image) -> Image.Image:
    """Like ink_of(), but without shadows and the soft edges of shapes."""
    return above(difference, difference.getextrema()[1] / 2)


@functools.cache
def _can_be_cleared(neighbours: tuple[int, ...]) -> bool:
    """Whether a dot is not a line's end, and no line breaks without it.

    neighbours has a value for each of NEIGHBOURS, which is 0 if it is clear.
    """
    unreached = [place for place, value in zip(NEIGHBOURS, neighbours)
                 if value]
    if len(unreached) < 2:
        return False
    # Flood-fill from one neighbour. If that reaches all, they stay connected.
    to_visit = [unreached.pop()]
    while to_visit:
        x, y = to_visit.pop()
        touching = [(other_x, other_y) for other_x, other_y in unreached
                    if abs(other_x - x) <= 1 and abs(other_y - y) <= 1]
        to_visit += touching
        unreached = [place for place in unreached if place not in touching]
    return not unreached


def _horizontal_lines(ink: Image.Image, size: tuple[int, int]) -> Image.Image:
    """Return a mask of the ink's straight lines, one dot thick."""
    # For each dot: the share of its rows of pixels that have ink all across
    crossing = above(ink.resize((size[0], ink.height), Image.BOX), 254)
    shares = crossing.resize(size, Image.BOX)
    # Keep only runs of at least STRAIGHT_LINE dots: find each dot at which one
    # starts, and extend it to the right. darker() is min, and lighter() max.
    steps = range(STRAIGHT_LINE)
    starts = functools.reduce(ImageChops.darker,
                              [neighbours_at(shares, x, 0) for x in steps])
    lines = functools.reduce(ImageChops.lighter,
                             [neighbours_at(starts, -x, 0) for x in steps])
    # Of a line that lies across two rows of dots, take the fuller row.
    fuller_than_above = exceeds(lines, neighbours_at(lines, 0, -1))
    below_is_fuller = exceeds(neighbours_at(lines, 0, 1), lines)
    return without(fuller_than_above, below_is_fuller)


def _straight_lines(ink: Image.Image, size: tuple[int, int]) -> Image.Image:
    width, height = size
    vertical = _horizontal_lines(ink.transpose(Image.TRANSPOSE),
                                 (height, width))
    return union(_horizontal_lines(ink, size),
                 vertical.transpose(Image.TRANSPOSE))


def _gaps(amounts: Image.Image, strongest: int) -> Image.Image:
    """Return a mask of the gaps between bold strokes, as in text."""
    # The amount of ink that a dot has on both sides, across or down
    across = ImageChops.darker(neighbours_at(amounts, -1, 0),
                               neighbours_at(amounts, 1, 0))
    down = ImageChops.darker(neighbours_at(amounts, 0, -1),
                             neighbours_at(amounts, 0, 1))
    sides = ImageChops.lighter(across, down)
    limits = sides.point(lambda value: int(value * GAP_FRACTION))
    return intersection(above(sides, strongest * BOLD_FRACTION),
                        exceeds(limits, amounts))


def _thinned(dots: Image.Image, weak: Image.Image,
             amounts: Image.Image) -> Image.Image:
    """Clear the weak dots that no line needs, those with least ink first."""
    # With a clear border, every dot has eight neighbours.
    bordered = (-1, -1, dots.width + 1, dots.height + 1)
    width, height = dots.width + 2, dots.height + 2
    offsets = [y * width + x for x, y in NEIGHBOURS]
    values = bytearray(dots.crop(bordered).tobytes())
    is_weak = intersection(dots, weak).crop(bordered).tobytes()
    amount_at: bytes = amounts.crop(bordered).tobytes()

    def order(place: int) -> tuple[int, int, int]:
        # Among equal dots, take every second column and row first. In reading
        # order, a line that is two dots wide would be cleared from its end.
        y, x = divmod(place, width)
        return amount_at[place], x % 2, y % 2

    places = [place for place, value in enumerate(is_weak) if value]
    for place in sorted(places, key=order):
        if _can_be_cleared(tuple([values[place + step] for step in offsets])):
            values[place] = 0
    result = Image.frombytes("L", (width, height), bytes(values))
    return result.crop((1, 1, width - 1, height - 1))


def _outweighed(amounts: Image.Image) -> Image.Image:
    """Return a mask of where a neighbour has over twice as much ink."""
    most_nearby = amounts.filter(ImageFilter.MaxFilter(3))
    return exceeds(most_nearby.point(lambda value: value // 2), amounts)


def _without_smooth_edges(ink: Image.Image,
                          difference: Image.Image) -> Image.Image:
    """Return what a plain threshold gives, but keep pale shapes and lines."""
    strong = strong_ink_of(difference)
    edges = without(strong.filter(ImageFilter.MaxFilter(3)), strong)
    return _thinned(without(ink, _outweighed(difference)), edges, difference)


def shapes(ink: Image.Image, difference: Image.Image,
           size: tuple[int, int]) -> Image.Image:
    """Return a mask of the ink at another size. These are steps 1 and 2."""
    if size == ink.size:
        return _without_smooth_edges(ink, difference)

    # For each dot: how much of its area is ink, and how much ink it has in all
    coverage = ink.resize(size, Image.BOX)
    amounts = difference.resize(size, Image.BOX)
    weak = union(inverted(above(coverage, WEAK_COVERAGE)),
                 _outweighed(amounts))
    weak = without(weak, _straight_lines(strong_ink_of(difference), size))

    gaps = _gaps(amounts, difference.getextrema()[1])
    dots = without(above(coverage, 0), intersection(gaps, weak))
    return _thinned(dots, weak, amounts)


def _inside(dots: Image.Image) -> Image.Image:
    return dots.filter(ImageFilter.MinFilter(3))


def rim(dots: Image.Image) -> Image.Image:
    """Return the outermost dots of each shape. Thin lines stay whole."""
    return without(dots, _inside(dots))


def _darker_than(colours: Image.Image, others: Image.Image) -> Image.Image:
    """Compare two RGB images. At equal brightness, less red is darker."""
    brightness, other_brightness = colours.convert("L"), others.convert("L")
    less_red = exceeds(others.getchannel("R"), colours.getchannel("R"))
    return union(exceeds(other_brightness, brightness),
                 without(less_red, exceeds(brightness, other_brightness)))


def with_details(dots: Image.Image, colours: Image.Image,
                 ground_is_bright: bool) -> Image.Image:
    """Do step 3, given the shapes and the picture in RGB at the same size."""
    # Of the two sides of an edge, clear the one that is more like the ground.
    if ground_is_bright:
        colours = ImageChops.invert(colours)
    average = colours.filter(ImageFilter.BoxBlur(1))
    changes = ImageChops.difference(average, colours).split()
    change = functools.reduce(ImageChops.lighter, changes)
    # A dot that the edge runs through has a mixed colour, and differs less.
    near_an_edge = above(change, EDGE_LEVEL).filter(ImageFilter.MaxFilter(3))
    at_an_edge = intersection(near_an_edge, above(change, EDGE_LEVEL / 2))
    return without(dots, intersection(at_an_edge, _inside(dots),
                                      _darker_than(colours, average)))

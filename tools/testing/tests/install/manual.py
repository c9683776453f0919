# SPDX-License-Identifier: GPL-2.0-only
"""What the manual tells its reader to type."""

import re

from board.host import ROOT

# These have tests of their own.
ELSEWHERE = ("character-device.md", "panel.md")
PAGES = {path.name: path.read_text()
         for path in (ROOT / "README.md",
                      *sorted(ROOT.glob("Documentation/*.md")))
         if path.name not in ELSEWHERE}
# Each example of these pages is run whole, by a test that calls recipe().
RUN_WHOLE = ("recipes.md", "status.md", "pictures.md", "python.md",
             "porting.md", "hardware-reports.md")
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)


def blocks(page, language):
    return [text for kind, text in FENCED.findall(PAGES[page])
            if kind == language]


def configurations(page):
    """Each block for config.txt, and each line for it in the text."""
    inline = re.findall(r"`(dtoverlay=(?:st7|ssd1306-(?:i2c-)?f)[^`]*[^,`])`",
                        PAGES[page])
    return [*(tuple(text.splitlines()) for text in blocks(page, "ini")),
            *((line,) for line in inline)]


def commands(page):
    """Those in fenced and in indented blocks, without their comments."""
    if page in RUN_WHOLE:
        return []
    lines = "".join(blocks(page, "sh")).splitlines() + re.findall(
        r"^    (?:board:/# )?((?:make|echo|printf|glass) .*)",
        FENCED.sub("", PAGES[page]), re.M)
    return [re.sub(r"\s+#.*", "", line) for line in lines]


def command(page, start):
    """The page's shortest command that starts so, for a test to run."""
    return min((line for line in commands(page) if line.startswith(start)),
               key=len)


def table(page, heading):
    """The cells in the body of the first table after a heading."""
    text = PAGES[page].partition(f"# {heading}\n")[2]
    rows = re.search(r"(^\|.*\n)+", text, re.M)[0].splitlines()[2:]
    assert rows, heading
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows]


def recipe(heading, page=None):
    """The first fenced block after a heading. Name the page if two have it."""
    pages = [PAGES[page]] if page else PAGES.values()
    page, = (text for text in pages if f"# {heading}\n" in text)
    return FENCED.search(page.partition(f"# {heading}\n")[2])[2]

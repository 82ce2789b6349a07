# SPDX-License-Identifier: MIT
"""Prints a picture of scripts/demo in a terminal, while its oven asks for a temperature."""
import os
import re
import time
from collections.abc import Callable
from html import escape
from itertools import groupby

import pexpect
import pyte

COLUMNS, ROWS = 80, 25
COLOURS = {"red": "#ff4633", "black": "#303030", "default": "#cccccc"}
SEGMENTS = dict(zip("━┃•─│·", "━┃•" * 2))
screen = pyte.Screen(COLUMNS, ROWS)
stream = pyte.ByteStream(screen)
demo = pexpect.spawn("scripts/demo", dimensions=(ROWS, COLUMNS),
                     env=dict(os.environ, TERM="linux", SKIP_BUILD="1", LC_ALL="C.UTF-8"))


def watch(is_done: Callable[[str], object], seconds: float = 30) -> str:
    deadline = time.monotonic() + seconds
    while not is_done("\n".join(screen.display)) and time.monotonic() < deadline:
        if demo.expect([r"(?s).+", pexpect.TIMEOUT], timeout=0.02) == 0:
            stream.feed(demo.after)
    return "\n".join(screen.display)


def shapes(row: int) -> list[str]:
    """Segments are drawn as lines, since fonts differ in how they join."""
    parts = []
    line = screen.buffer[row]
    runs = groupby(range(COLUMNS), lambda x: (line[x].fg, SEGMENTS.get(line[x].data)))
    for (ink, segment), run in runs:
        columns = list(run)
        left, top, width = 12 + 9 * columns[0], 12 + 18 * row, 9 * len(columns)
        text = "".join(line[x].data for x in columns)
        colour = COLOURS.get(ink, COLOURS["black"])
        if segment:
            path = {"━": f"M{left - 2} {top + 9}h{width + 4}", "┃": f"M{left + 4.5} {top - 3}v24",
                    "•": f"M{left + 4.5} {top + 9}h0"}[segment]
            parts.append(f'<path d="{path}" stroke="{colour}"/>')
            continue
        for words in re.finditer(r"\S+( \S+)*", text):
            parts.append(f'<text x="{left + 9 * words.start()}" y="{top + 14}" '
                         f'textLength="{9 * len(words[0])}" fill="{colour.replace("30", "66")}">'
                         f'{escape(words[0])}</text>')
    return parts


keys = dict(pair[::-1] for pair in re.findall(r"(\w)=(\w+)", watch(lambda text: "q: quit" in text)))
for key in ("up", "up"):
    watch(lambda _: False, 1)
    demo.send(keys[key])
watch(lambda _: False, 0.3)
# The rest is a busctl line with this run's own socket in it.
rows = next(row for row, line in enumerate(screen.display) if line.startswith("busctl"))
print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 744 {24 + 18 * rows}" '
      'font-family="monospace" font-size="15" stroke-width="4" stroke-linecap="round">')
print('<rect width="100%" height="100%" rx="8" fill="#141414"/>')
print(*(part for row in range(rows) for part in shapes(row)), "</svg>", sep="\n")
demo.send("q")
demo.expect(pexpect.EOF)

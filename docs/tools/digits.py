# SPDX-License-Identifier: MIT
"""Prints a picture of digits: segments, font7 or font14. The daemon itself lays the fonts out."""
import sys
from html import escape

import segmentd
from segmentd.testing import simulated

# The ends of each segment, by its bit in a wide cell, in a digit that is 2 wide and 4 high.
STROKES = {
    "a": (0, 0, 2, 0), "b": (2, 0, 2, 2), "c": (2, 2, 2, 4), "d": (0, 4, 2, 4), "e": (0, 2, 0, 4),
    "f": (0, 0, 0, 2), "g1": (0, 2, 1, 2), "dp": (2.5, 4, 2.5, 4), "g2": (1, 2, 2, 2),
    "h": (0, 0, 1, 2), "i": (1, 0, 1, 2), "j": (2, 0, 1, 2), "k": (0, 4, 1, 2), "l": (1, 2, 1, 4),
    "m": (2, 4, 1, 2)}
SEVEN = {**dict(list(STROKES.items())[:6]), "g": (0, 2, 2, 2), "dp": STROKES["dp"]}
CHARACTERS = [chr(code) for code in range(ord("!"), ord("~") + 1)] + ["°"]
BOARDS = {"font7": "tm1637-4digit", "font14": "ht16k33-14seg"}
Strokes = dict[str, tuple[float, float, float, float]]


def svg(width: int, height: int, parts: list[str]) -> str:
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
        'font-family="monospace" font-size="14" text-anchor="middle" fill="#ccc" '
        'stroke-linecap="round">', '<rect width="100%" height="100%" rx="8" fill="#141414"/>',
        *parts, "</svg>\n"])


def digit(strokes: Strokes, cell: int, left: float, top: float, scale: float) -> str:
    paths = {False: "", True: ""}
    for bit, (x1, y1, x2, y2) in enumerate(strokes.values()):
        # A gap at each end keeps the segments apart.
        length = ((x2 - x1) ** 2 + (y2 - y1) ** 2) ** 0.5 or 1
        gap = (0.5 if x1 != x2 and y1 != y2 else 0.25) / length
        start = left + scale * (x1 + (x2 - x1) * gap), top + scale * (y1 + (y2 - y1) * gap)
        end = left + scale * (x2 - (x2 - x1) * gap), top + scale * (y2 - (y2 - y1) * gap)
        paths[bool(cell >> bit & 1)] += "M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*start, *end)
    width = min(scale / 4, 7)
    return "".join(f'<path d="{paths[lit]}" stroke="{colour}" stroke-width="{width:g}"/>'
                   for lit, colour in ((False, "#2a2a2a"), (True, "#ff4633")) if paths[lit])


def segments() -> str:
    parts = []
    for strokes, left, title in ((SEVEN, 60, "a cell"), (STROKES, 320, "a wide cell")):
        parts.append(digit(strokes, 0x7fff, left, 40, 70))
        for bit, (name, (x1, y1, x2, y2)) in enumerate(strokes.items()):
            x, y = left + 35 * (x1 + x2), 40 + 35 * (y1 + y2)
            if name == "dp":
                y += 20
            if name in "hjkm":
                y += -22 if name in "hj" else 22
                x += -11 if name in "hk" else 11
            parts.append(f'<rect x="{x - 17:g}" y="{y - 9:g}" width="34" height="17" rx="4" '
                         f'fill="#141414"/><text x="{x:g}" y="{y + 4:g}" font-size="12">'
                         f'{name}<tspan fill="#888">:{bit}</tspan></text>')
        parts.append(f'<text x="{left + 70}" y="366">{title}</text>')
    return svg(540, 384, parts)


def font(name: str) -> str:
    parts = []
    with simulated(f"panel.p.board = '{BOARDS[name]}'"), segmentd.Panel() as panel:
        for index, character in enumerate(CHARACTERS):
            left, top = 18 + 40 * (index % 19), 14 + 76 * (index // 19)
            panel.show(character)
            strokes = SEVEN if name == "font7" else STROKES
            parts.append(digit(strokes, panel.shown_cells[0], left, top, 10)
                         + f'<text x="{left + 10}" y="{top + 60}">{escape(character)}</text>')
    return svg(780, 392, parts)


def make(name: str) -> str:
    return segments() if name == "segments" else font(name)


if __name__ == "__main__":
    print(make(sys.argv[1]), end="")

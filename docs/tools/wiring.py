# SPDX-License-Identifier: MIT
"""Prints the picture of one family's wiring, from the table that follows it in wiring.md."""
import re
import sys
from dataclasses import dataclass
from pathlib import Path

PAGE = Path(__file__).resolve().parents[1] / "wiring.md"
PITCH, HEADER_LEFT, ODD_ROW, EVEN_ROW = 28, 60, 246, 218
MODULE_BOTTOM = 62
SUPPLY_COLOURS = {"3.3 V": "#e07000", "5 V": "#d01010", "ground": "#202020"}
SIGNAL_COLOURS = ["#1060d0", "#109040", "#9030b0"]


@dataclass
class Wire:
    label: str
    pin: int
    purpose: str


def read_wires(family: str) -> list[Wire]:
    below = PAGE.read_text().split(f"(wiring-{family}.svg)")[1]
    rows = re.findall(r"^\|(.*)\|$", below, re.M)
    labels, _, pins, purposes = (row.split("|")[1:] for row in rows[:4])
    return [Wire(label.strip(), int(pin), purpose.strip())
            for label, pin, purpose in zip(labels, pins, purposes)]


def place(pin: int) -> tuple[int, int]:
    """Seen from above, with the header along the top edge, even pins are the outer row."""
    return HEADER_LEFT + PITCH * ((pin - 1) // 2), ODD_ROW if pin % 2 else EVEN_ROW


def text(x: float, y: float, words: object, colour: str = "#202020", size: int = 13) -> str:
    return f'<text x="{x:g}" y="{y:g}" fill="{colour}" font-size="{size}">{words}</text>'


def box(x: int, y: int, width: int, height: int, colour: str) -> str:
    return (f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="5" fill="{colour}" '
            'stroke="#606060"/>')


def draw_pin(pin: int, colour: str | None) -> str:
    x, y = place(pin)
    return (f'<circle cx="{x}" cy="{y}" r="10" fill="{colour or "#f0e0a0"}"/>'
            + text(x, y + 4, pin, "#ffffff" if colour else "#606060", 11))


def way_in(pin: int) -> int:
    """A wire to the inner row passes between two pins of the outer row."""
    return place(pin)[0] + PITCH // 2 * (pin % 2)


def draw_wire(wire: Wire, top: int, colour: str) -> list[str]:
    x, y = place(wire.pin)
    path = f"M{top} {MODULE_BOTTOM}V125L{way_in(wire.pin)} 190V{y - 14 * (wire.pin % 2)}L{x} {y}"
    return [f'<path d="{path}" stroke="{colour}" stroke-width="3" fill="none"/>',
            text(top, MODULE_BOTTOM - 22, wire.label, colour, 15),
            text(top, MODULE_BOTTOM - 7, wire.purpose, colour, 11)]


def draw(family: str) -> list[str]:
    wires = read_wires(family)
    signals = [wire for wire in wires if wire.purpose not in SUPPLY_COLOURS]
    colours = {wire.pin: SUPPLY_COLOURS.get(wire.purpose) or SIGNAL_COLOURS[signals.index(wire)]
               for wire in wires}
    # In the order of their pins, no two wires cross.
    wires.sort(key=lambda wire: way_in(wire.pin))
    tops = {wire.pin: 150 + 70 * index for index, wire in enumerate(wires)}
    parts = [box(1, 1, 658, 308, "#ffffff"), box(20, 196, 620, 102, "#d8ecd8"),
             text(330, 285, "Raspberry Pi from above: SD card to the left, USB to the right"),
             box(110, 12, 70 * len(wires) + 10, MODULE_BOTTOM - 12, "#e8ecf8"),
             text(65, 42, "module"),
             text(560, 34, "Go by the labels: your"), text(560, 50, "module's order may differ")]
    for wire in wires:
        parts += draw_wire(wire, tops[wire.pin], colours[wire.pin])
    if any(wire.purpose == "5 V" for wire in wires):
        for wire in signals:
            parts += [box(tops[wire.pin] - 33, 84, 66, 22, "#fff4d0"),
                      text(tops[wire.pin], 99, "74AHCT125", size=10)]
    return parts + [draw_pin(pin, colours.get(pin)) for pin in range(1, 41)]


if __name__ == "__main__":
    print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 310" width="660" '
          'font-family="sans-serif" text-anchor="middle">', *draw(sys.argv[1]), "</svg>", sep="\n")

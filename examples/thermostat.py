#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A thermostat on the two rows of thermostat.toml: the reading, and the set-point below it.

"ok" opens a menu. Usage: thermostat.py SENSOR [SECONDS_BETWEEN_READINGS]
The sensor is a file that holds thousandths of a degree.
"""
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path

import segmentd

# Each with its least value, its greatest, and its step.
MENU = {"SEt": (5.0, 30.0, 0.5), "bAnd": (0.5, 3.0, 0.5)}
settings = {"SEt": 20.0, "bAnd": 1.0}


def regulate(panel: segmentd.Panel, sensor: Path, period: float) -> None:
    heating = False
    while True:
        try:
            celsius = int(sensor.read_text()) / 1000
        except (OSError, ValueError):
            # Nothing is drawn, so the last reading expires.
            heating = False
        else:
            if abs(celsius - settings["SEt"]) >= settings["bAnd"] / 2:
                heating = celsius < settings["SEt"]
            panel.show(field="top", number=celsius, decimals=1, expired_text="----",
                       icons={"celsius": True, "heat": heating}, expires_ms=5 * period * 1000)
        time.sleep(period)


def presses(panel: segmentd.Panel, timeout: float | None = None) -> Iterator[str]:
    for event in panel.events(timeout):
        if event.action == "press" or (event.action == "repeat" and event.key != "ok"):
            yield event.key


def edit(panel: segmentd.Panel, menu: segmentd.Layer, name: str) -> bool:
    """False if the person has walked away."""
    least, most, step = MENU[name]
    value = settings[name]
    keys = presses(panel, timeout=30)
    menu.show(name)
    while True:
        menu.show(field="bottom", number=value, decimals=1, blink_ms=500, blink_restart=True)
        key = next(keys, None)
        if key is None:
            return False
        if key == "ok":
            settings[name] = value
            return True
        value = min(max(value + (step if key == "up" else -step), least), most)


def main() -> None:
    sensor = Path(sys.argv[1])
    period = float(sys.argv[2]) if len(sys.argv) > 2 else 2
    with segmentd.Panel() as panel:
        threading.Thread(target=regulate, args=(panel, sensor, period), daemon=True).start()
        panel.show(field="bottom", number=settings["SEt"], decimals=1)
        for key in presses(panel):
            if key != "ok":
                continue
            with panel.layer(priority=10, grab=["up", "down", "ok"]) as menu:
                for name in MENU:
                    if not edit(panel, menu, name):
                        break
                panel.show(field="bottom", number=settings["SEt"], decimals=1)


main()

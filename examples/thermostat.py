#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A thermostat on the two rows of thermostat.toml: the reading, and the set-point below it.

"ok" changes the set-point. Holding "back" opens a service menu, whose PIN is 1100.
Usage: thermostat.py SENSOR [SECONDS_BETWEEN_READINGS]
The sensor is a file that holds thousandths of a degree.
"""
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import segmentd

PIN = "1100"
TIMEOUT = 30
# The service menu: each parameter with its least value, its greatest, and its step.
PARAMETERS = {"bAnd": (0.5, 3.0, 0.5), "OFFS": (-5.0, 5.0, 0.1), "HI": (20.0, 35.0, 0.5)}
settings = {"SEt": 20.0, "bAnd": 1.0, "OFFS": 0.0, "HI": 30.0}


def regulate(panel: segmentd.Panel, sensor: Path, period: float) -> None:
    heating = False
    while True:
        try:
            celsius = int(sensor.read_text()) / 1000 + settings["OFFS"]
        except (OSError, ValueError):
            # Nothing is drawn, so the last reading expires.
            heating = False
        else:
            if abs(celsius - settings["SEt"]) >= settings["bAnd"] / 2:
                heating = celsius < settings["SEt"]
            panel.show(field="top", number=celsius, decimals=1, expired_text="----",
                       icons={"celsius": True, "heat": heating}, expires_ms=5 * period * 1000)
        time.sleep(period)


def edit(menu: segmentd.Layer, name: str, least: float, most: float, step: float) -> bool:
    """False after "back"."""
    menu.show(name, field="top")
    value = menu.ask("number", field="bottom", start=min(settings[name], most), min=least,
                     max=most, step=step, timeout=TIMEOUT)
    if value is not None:
        settings[name] = value
    return value is not None


def service(menu: segmentd.Layer) -> None:
    menu.show("PIn", field="top")
    if menu.ask("pin", field="bottom", timeout=TIMEOUT) != PIN:
        return
    for name, limits in PARAMETERS.items():
        if not edit(menu, name, *limits):
            break


def main() -> None:
    sensor = Path(sys.argv[1])
    period = float(sys.argv[2]) if len(sys.argv) > 2 else 2
    with segmentd.Panel() as panel:
        threading.Thread(target=regulate, args=(panel, sensor, period), daemon=True).start()
        while True:
            settings["SEt"] = min(settings["SEt"], settings["HI"])
            panel.show(field="bottom", number=settings["SEt"], decimals=1)
            key = panel.wait_for_key("ok", "service")
            # The layer closes after a timeout too, which returns home.
            with suppress(TimeoutError, segmentd.Cancelled), panel.layer(priority=10) as menu:
                menu.show(field="bottom", text="")
                if key == "ok":
                    edit(menu, "SEt", 5.0, settings["HI"], 0.5)
                else:
                    service(menu)


main()

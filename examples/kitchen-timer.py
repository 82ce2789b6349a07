#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A kitchen timer: "up" adds time, "ok" starts it, and "ok" again ends it.

Usage: kitchen-timer.py [--session] [PANEL [SECONDS_A_STEP]]
"""
import argparse
import sys

import segmentd


def run(panel: segmentd.Panel, step: int) -> None:
    timer = panel.layer(priority=10, grab=["up", "ok"])
    seconds = step
    timer.show(countdown_ms=seconds * 1000, paused=True)
    for event in panel.events():
        if event.key == "up" and event.action in ("press", "repeat"):
            seconds += step
            timer.show(countdown_ms=seconds * 1000, paused=True)
        if event.key == "ok" and event.action == "press":
            break

    timer.show(paused=False)
    for event in panel.events(endings=True):
        if event.action == "finished" and event.source is timer:
            timer.show("donE", blink_ms=300)
            if panel.has_buzzer:
                panel.beep([200, 200], times=5)
        if event.key == "ok" and event.action == "press":
            break


parser = argparse.ArgumentParser(description="A kitchen timer.")
parser.add_argument("--session", action="store_true", default=None)
parser.add_argument("panel", nargs="?")
parser.add_argument("step", nargs="?", type=int, default=60)
arguments = parser.parse_args()

with segmentd.Panel(arguments.panel, arguments.session) as panel:
    if not {"up", "ok"} <= set(panel.keys):
        sys.exit('The panel needs keys named "up" and "ok"; see "rename" in its configuration.')
    run(panel, arguments.step)

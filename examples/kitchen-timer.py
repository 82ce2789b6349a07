#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A kitchen timer: "up" adds time, "ok" starts it, and "ok" again ends it.

Usage: kitchen-timer.py [PANEL [SECONDS_A_STEP]]
"""
import sys

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

NAME = "io.segmentd1"
path = "/io/segmentd1/" + (sys.argv[1] if len(sys.argv) > 1 else "front")
step = int(sys.argv[2]) if len(sys.argv) > 2 else 60
seconds = step
started = False

loop = GLib.MainLoop()
bus = dbus.SystemBus(mainloop=DBusGMainLoop())
panel = bus.get_object(NAME, path)
# The layer closes when this program ends, and what was beneath comes back.
layer = bus.get_object(NAME, panel.OpenLayer(10, dbus_interface=NAME + ".Panel"))
display = dbus.Interface(layer, NAME + ".Display")


def show_setting() -> None:
    display.SetText(f"{seconds // 60:02}:{seconds % 60:02}")


def on_key(key: str, action: str, usec: int) -> None:
    global seconds, started
    if key == "up" and action in ("press", "repeat") and not started:
        seconds += step
        show_setting()
    elif key == "ok" and action == "press" and started:
        loop.quit()
    elif key == "ok" and action == "press":
        started = True
        display.Update({"countdown_ms": seconds * 1000})


panel.connect_to_signal("KeyEvent", on_key)
layer.connect_to_signal("CountdownFinished",
                        lambda: display.Update({"text": "donE", "blink_ms": 300}))
layer.GrabKeys(["up", "ok"], dbus_interface=NAME + ".Layer")
show_setting()
loop.run()

#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A kitchen timer: "up" adds time, "ok" starts it, and "ok" again ends it.

Usage: kitchen-timer.py [--session] [PANEL [SECONDS_A_STEP]]
"""
import os
import sys
import time

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

NAME = "io.segmentd1"
arguments = [word for word in sys.argv[1:] if word != "--session"]
path = "/io/segmentd1/" + (arguments[0] if arguments else "front")
step = int(arguments[1]) if len(arguments) > 1 else 60
seconds = step
ends: float | None = None
layer: str | None = None

loop = GLib.MainLoop()
bus = (dbus.SessionBus if "--session" in sys.argv else dbus.SystemBus)(mainloop=DBusGMainLoop())


def call(target: str, method: str, signature: str, *values: object) -> str:
    interface, member = method.split(".")
    return bus.call_blocking(NAME, target, f"{NAME}.{interface}", member, signature, values)


def show(changes: dict[str, object]) -> None:
    if layer:
        call(layer, "Display.Update", "a{sv}", changes)


def show_time() -> None:
    if ends is None:
        show({"text": f"{seconds // 60:02}:{seconds % 60:02}"})
    else:
        show({"countdown_ms": max(0, round((ends - time.monotonic()) * 1000))})


def open_layer(added: str, _interfaces: object = None) -> None:
    """The layer closes when this program ends, but also in a restart or a reload."""
    global layer
    if added == path:
        panel = bus.call_blocking(NAME, path, dbus.PROPERTIES_IFACE, "GetAll", "s", [""])
        if not {"up", "ok"} <= set(panel.get("Keys", [])):
            print('The panel needs keys named "up" and "ok"; see "rename" in its configuration.',
                  file=sys.stderr)
            os._exit(1)
        layer = call(path, "Panel.OpenLayer", "i", 10)
        call(layer, "Layer.GrabKeys", "as", ["up", "ok"])
        show_time()


def on_key(key: str, action: str, usec: int) -> None:
    global seconds, ends
    if key == "up" and action in ("press", "repeat") and ends is None:
        seconds += step
        show_time()
    elif key == "ok" and action == "press" and ends is not None:
        loop.quit()
    elif key == "ok" and action == "press":
        ends = time.monotonic() + seconds
        show_time()


def on_finished(source: str) -> None:
    if source == layer:
        show({"text": "donE", "blink_ms": 300})


bus.add_signal_receiver(open_layer, "InterfacesAdded", bus_name=NAME)
bus.add_signal_receiver(on_key, "KeyEvent", bus_name=NAME, path=path)
bus.add_signal_receiver(on_finished, "CountdownFinished", bus_name=NAME, path_keyword="source")
try:
    open_layer(path)
except dbus.DBusException as error:
    print("Waiting for the panel:", error.get_dbus_message(), file=sys.stderr)
loop.run()

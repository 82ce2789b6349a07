# SPDX-License-Identifier: MIT
"""Requests that are far too large, for the tests and for the benchmark."""
import dbus

from harness import ROOT

PANEL = "[panel.p]\nboard = 'ht1621-6digit'\n[panel.k]\nchip = 'tm1638'\nkeys = 'all'\n"
MEGABYTES_30 = 30_000_000
LARGE_MESSAGES = {"max_message_size": 1 << 27, "max_incoming_bytes": 1 << 28,
                  "max_outgoing_bytes": 1 << 28}


def update(**changes):
    return "p", "Display.Update", "a{sv}", changes


def board(text, panel="p", chip="ht1621"):
    return ROOT, "Manager.TryBoard", "ss", panel, f"chip = '{chip}'\n{text}"


def names(count):
    return [f"n{number}" for number in range(count)]


def repeated(output, count=100_000):
    return "[" + f"{output}," * count + "]"


# Each makes the arguments of a call, and names the error that it gets; None if it is served.
REQUESTS = {
    "digits": (lambda _: update(digits=dbus.ByteArray(bytes(MEGABYTES_30))), "LimitsExceeded"),
    "SetDigits": (lambda _: ("p", "Display.SetDigits", "ay", bytes(MEGABYTES_30)),
                  "LimitsExceeded"),
    "WriteRam": (lambda _: ("p", "Lcd.WriteRam", "uay", 0, bytes(MEGABYTES_30)), "LimitsExceeded"),
    "text": (lambda _: update(text="8" * MEGABYTES_30), "LimitsExceeded"),
    "Notify": (lambda _: ("p", "Panel.Notify", "su", "8" * MEGABYTES_30, 1), "LimitsExceeded"),
    "zone": (lambda _: update(clock="", zone="a" * MEGABYTES_30), "InvalidArgs"),
    "layer name": (lambda _: ("p", "Panel.OpenNamedLayer", "si", "a" * MEGABYTES_30, 0),
                   "InvalidArgs"),
    "unknown keys": (lambda _: update(**dict.fromkeys(names(600_000), True)), "InvalidArgs"),
    "icons": (lambda _: update(icons=dict.fromkeys(names(600_000), True)), "LimitsExceeded"),
    "empty frames": (lambda _: update(frames=dbus.Array([b""] * 600_000, "ay")), "LimitsExceeded"),
    "segments": (lambda _: update(segments=dbus.Array([(0, 0, True)] * 200_000, "(uub)")),
                 "LimitsExceeded"),
    "forget": (lambda _: update(forget=["battery"] * 65_000), None),
    "GrabKeys": (lambda client: (client.open_layer("k"), "Layer.GrabKeys", "as",
                                 ["k1s1"] * 600_000), "LimitsExceeded"),
    "segment's outputs": (lambda _: board(f"digit = [{{ a = {repeated('[0,0]')} }}]"), None),
    "icon's outputs": (lambda _: board(
        f"digit = [{{ dp = {repeated('[0,0]', 80_000)} }}]\n"
        f"icons = {{ a = {repeated('[1,0]', 80_000)} }}"), None),
    "digits of a board": (lambda _: board(f"digit = {repeated('{}', 300_000)}"), "BadConfig"),
    "pins": (lambda _: board(f"digits = {repeated(1, 500_000)}", "k", "tm1638"), "BadConfig"),
    "dotted keys": (lambda _: board("".join(f"{name}.a=1\n{name}.b=1\n"
                                            for name in names(45_000))), "BadConfig"),
    "tables": (lambda _: board("".join(f"[{name}.a]\n[{name}]\n" for name in names(45_000))),
               "BadConfig"),
    "lists of tables": (lambda _: board("".join(f"[[{name}]]\n[[{name}]]\n"
                                                for name in names(45_000))), "BadConfig"),
    "glyph's name": (lambda _: board("glyphs = { 'e" + "\u0301\u0323" * 250_000 + "' = 'a' }"),
                     "BadConfig"),
    "board": (lambda _: board("#" * MEGABYTES_30), "BadConfig"),
}


def attempt(client, call):
    """Returns the last word of the error's name, or None."""
    try:
        client.call(*call)
        return None
    except dbus.DBusException as error:
        return error.get_dbus_name().split(".")[-1]

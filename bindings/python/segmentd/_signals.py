# SPDX-License-Identifier: MIT
"""Turns the daemon's signals into events."""
import time
from typing import Any

from .display import Display
from .events import Event, EventQueue

ENDINGS = {"CountdownFinished": "finished", "ScrollFinished": "scrolled", "Expired": "expired",
           "Closed": "closed", "Lost": "lost"}
INPUTS = ("KeyEvent", "KeyClick", "KeyCancel", "SwitchChanged")


class SignalReader:
    """It follows keys and switches, so that it can take them back if the daemon dies."""

    def __init__(self, events: EventQueue, switches: dict[str, str]) -> None:
        self._events = events
        self._levels = dict(switches)
        self._last_read = dict(switches)
        # For each key that is down, whether its release has been cancelled.
        self._held: dict[str, bool] = {}

    def hear(self, source: Display, member: str, arguments: tuple[Any, ...]) -> None:
        if member in INPUTS:
            self._hear_input(source, member, arguments)
        elif member in ENDINGS:
            self._events.put(Event("", ENDINGS[member], time.monotonic(), source))
        elif member == "NameOwnerChanged" and arguments[1]:
            self._lose_daemon(source)

    def _hear_input(self, panel: Display, member: str, arguments: tuple[Any, ...]) -> None:
        name, when = arguments[0], arguments[-1] / 1e6
        if member == "KeyCancel":
            self._held[name] = True
            return
        action = "click" if member == "KeyClick" else arguments[1]
        if member == "SwitchChanged":
            self._levels[name] = action
        if action == "press":
            self._held[name] = False
        cancelled = action == "release" and self._held.pop(name, False)
        moved = {self._last_read.get(name), action} == {"on", "off"}
        if action in ("on", "off"):
            self._last_read[name] = action
        self._events.put(Event(name, action, when, panel, cancelled, moved))

    def _lose_daemon(self, panel: Display) -> None:
        now = time.monotonic()
        known = [name for name, state in self._levels.items() if state != "unknown"]
        self._events.put(*(Event(name, "unknown", now, panel) for name in known),
                         *(Event(name, "release", now, panel, True) for name in self._held))
        self._levels = dict.fromkeys(self._levels, "unknown")
        self._held.clear()

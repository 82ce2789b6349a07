# SPDX-License-Identifier: MIT
"""What has been heard of keys and switches, so that it can be taken back if the daemon dies."""
from __future__ import annotations

import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .events import Event

if TYPE_CHECKING:
    from .display import Display


class HeardInputs:
    def __init__(self) -> None:
        self._levels: dict[str, str] = {}
        # For each key that is down, whether its release has been cancelled.
        self._held: dict[str, bool] = {}

    def note(self, switches: dict[str, str]) -> None:
        for name, state in switches.items():
            self._levels.setdefault(name, state)

    def hear(self, member: str, arguments: tuple[Any, ...], panel: Display) -> Iterator[Event]:
        name, when = arguments[0], arguments[-1] / 1e6
        if member == "KeyCancel":
            self._held[name] = True
            return
        action = "click" if member == "KeyClick" else arguments[1]
        if member == "SwitchChanged":
            self._levels[name] = action
        if action == "press":
            self._held[name] = False
        yield Event(name, action, when, panel, action == "release" and self._held.pop(name, False))

    def lose_daemon(self, panel: Display) -> Iterator[Event]:
        for name, state in list(self._levels.items()):
            if state != "unknown":
                self._levels[name] = "unknown"
                yield Event(name, "unknown", time.monotonic(), panel)
        for name in self._held:
            yield Event(name, "release", time.monotonic(), panel, cancelled=True)
        self._held.clear()

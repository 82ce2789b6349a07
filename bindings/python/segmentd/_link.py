# SPDX-License-Identifier: MIT
"""Keeps a panel's displays right through the daemon's restarts and reloads."""
from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

from ._bus import DRIVER, NAME, PATIENCE, PROPERTIES, ROOT, Bus
from ._content import Glass
from .errors import AccessDenied, Error, InvalidArgs, Unavailable
from .events import Event, EventQueue

if TYPE_CHECKING:
    from .display import Display

T = TypeVar("T")
log = logging.getLogger("segmentd")

ENDINGS = {"CountdownFinished": "finished", "ScrollFinished": "scrolled", "Expired": "expired"}
BOARD_ON_TRIAL = "(on trial)"
RETRY_PERIOD = 0.05


def find_panel(bus: Bus, name: str) -> tuple[str, str]:
    """Its name and its path. The name may be empty if there is only one."""
    objects = bus.call(ROOT, f"{DRIVER}.ObjectManager.GetManagedObjects")
    paths = {interfaces[f"{NAME}.Panel"]["Name"][1]: path for path, interfaces in objects.items()
             if f"{NAME}.Panel" in interfaces}
    known = ", ".join(sorted(paths))
    if not paths:
        raise Unavailable('no panel is configured; add one with "sudo segctl setup"')
    if not name and len(paths) > 1:
        raise InvalidArgs(f"name one of the panels: {known}")
    if name and name not in paths:
        raise InvalidArgs(f"there is no panel {name!r}; the panels are {known}")
    name = name or next(iter(paths))
    return name, paths[name]


class Link:
    def __init__(self, name: str, session: bool) -> None:
        # Held while a display is drawn on or restored.
        self.lock = threading.RLock()
        # The panel's own content first, and then its layers in the order of their opening.
        self.displays: list[Display] = []
        self.events = EventQueue()
        self.path = ""
        self._paths_to_close: set[str] = set()
        self._bus = Bus(session, self._hear, self.events.end)
        try:
            self.name, self.path = find_panel(self._bus, name)
            self._bus.follow(f"member='InterfacesAdded',arg0path='{self.path}'",
                             f"interface='{NAME}.Keypad',path='{self.path}'",
                             f"interface='{NAME}.Display',path_namespace='{self.path}'")
            self.glass = Glass(self._bus.properties(self.path))
        except BaseException:
            self._bus.close()
            raise

    def close(self) -> None:
        self.events.end(on_purpose=True)
        self._bus.close()

    def call(self, path: str, method: str, signature: str = "", *arguments: object,
             takes: float = 0) -> Any:
        try:
            return self._bus.call(path, method, signature, *arguments, takes=takes)
        except AccessDenied as error:
            # The bus has let us in, so someone is trying a board on this panel.
            raise Unavailable(str(error)) from None

    def exists(self, path: str) -> bool:
        try:
            self.call(path, f"{PROPERTIES}.Get", "ss", f"{NAME}.Display", "DigitCount")
        except Unavailable:
            return False
        return True

    def deliver(self, call: Callable[[], None]) -> bool:
        """False if the panel is away. What waits for it goes first."""
        with suppress(Unavailable):
            if not any(display._is_behind for display in self.displays):
                call()
                return True
        with suppress(Unavailable):
            self.restore()
            call()
            return True
        return False

    def patiently(self, call: Callable[[], T]) -> T:
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return call()
            except Unavailable:
                if time.monotonic() >= deadline:
                    raise
            time.sleep(RETRY_PERIOD)

    def close_named(self, path: str) -> None:
        """The daemon brings a named layer back, so its closing may have to wait for that."""
        self._paths_to_close.add(path)
        with suppress(Unavailable):
            self.restore()

    def restore(self) -> None:
        with self.lock:
            properties = self._bus.properties(self.path)
            if properties.get("Board", BOARD_ON_TRIAL) == BOARD_ON_TRIAL:
                raise Unavailable(f"someone is trying a board on panel {self.name}")
            self.glass = Glass(properties)
            for path in self._paths_to_close:
                if self.exists(path):
                    self.call(path, "Layer.Close")
            self._paths_to_close.clear()
            for display in self.displays:
                display._restore()

    def _restore_in_background(self) -> None:
        try:
            with self.lock:
                if self.displays:
                    self.restore()
        except Unavailable as error:
            log.debug("panel %s is away: %s", self.name, error)
        except Error as error:
            log.warning("panel %s is not restored: %s", self.name, error)

    def _hear(self, path: str, member: str, arguments: tuple[Any, ...]) -> None:
        displays = {display._path: display for display in list(self.displays)}
        has_new_daemon = member == "NameOwnerChanged" and arguments[2]
        if has_new_daemon or member == "InterfacesAdded":
            threading.Thread(target=self._restore_in_background, daemon=True).start()
        elif path not in displays:
            return
        elif member == "KeyEvent":
            key, action, usec = arguments
            self.events.put(Event(key, action, usec / 1e6, displays[path]))
        elif member == "KeyClick":
            key, usec = arguments
            self.events.put(Event(key, "click", usec / 1e6, displays[path]))
        elif member in ENDINGS and displays[path]._content.hear(ENDINGS[member]):
            self.events.put(Event("", ENDINGS[member], time.monotonic(), displays[path]))

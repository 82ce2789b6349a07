# SPDX-License-Identifier: MIT
"""One panel, followed through the daemon's restarts and reloads."""
import atexit
import logging
import time
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, Protocol

from jeepney import Message

from ._bus import DRIVER, NAME, PATIENCE, PROPERTIES, ROOT, Bus, await_reply, method_call
from ._call_queue import CallQueue
from .errors import AccessDenied, Error, InvalidArgs, Missing, Unavailable

log = logging.getLogger("segmentd")

GET_ALL = (f"{PROPERTIES}.GetAll", "s", "")
RETRY_PERIOD = 0.05


def find_panel(bus: Bus, name: str) -> tuple[str, str]:
    """Its name and its path. The name may be empty if there is only one."""
    objects = bus.call(method_call(ROOT, f"{DRIVER}.ObjectManager.GetManagedObjects"))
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


def values_of(variants: dict[str, tuple[str, Any]]) -> dict[str, Any]:
    return {name: value for name, (_, value) in variants.items()}


def names_in(properties: dict[str, Any]) -> set[str]:
    kinds = {"Icons": "icon:", "Bars": "bar:", "Fields": "field:", "Keys": "key "}
    return {kinds[kind] + name for kind in kinds for name in properties.get(kind, [])}


class Listener(Protocol):
    """One of the panel's objects on the bus."""

    path: str

    def hear(self, member: str, arguments: tuple[Any, ...]) -> None:
        """For the thread that reads the bus."""

    def reopen_if_lost(self) -> None:
        """For the call queue's thread, whenever the panel has come back."""


class Session:
    def __init__(self, name: str, session_bus: bool, on_end: Callable[[], None]) -> None:
        # The panel itself first, and then its layers.
        self.listeners: list[Listener] = []
        bus = Bus(session_bus, self._hear, on_end)
        self.calls = CallQueue(bus, self._check_in)
        try:
            self.name, self.path = find_panel(bus, name)
            bus.follow(f"member='InterfacesAdded',arg0path='{self.path}'",
                       f"interface='{NAME}.Keypad',path='{self.path}'",
                       f"interface='{NAME}.Display',path_namespace='{self.path}'",
                       f"interface='{NAME}.Layer',path_namespace='{self.path}'")
            # As they were when the panel last came.
            self.properties = values_of(bus.call(method_call(self.path, *GET_ALL)))
        except BaseException:
            self.calls.stop()
            raise
        atexit.register(self.calls.stop)

    def close(self) -> None:
        atexit.unregister(self.calls.stop)
        self.calls.stop()

    def call_once(self, message: Callable[[], Message], takes: float = 0) -> Any:
        replies: SimpleQueue[Message | Error] = SimpleQueue()
        self.calls.request(message, replies.put)
        return await_reply(replies, PATIENCE + takes)

    def call(self, message: Callable[[], Message], takes: float = 0,
             before_each_try: Callable[[], None] = lambda: None) -> Any:
        """Waits ten seconds for a panel that is away, beyond the time that the call takes."""
        deadline = time.monotonic() + PATIENCE
        while True:
            before_each_try()
            try:
                return self.call_once(message, takes)
            except (Unavailable, AccessDenied) as error:
                # The bus has let us in, so a denial means that someone is trying a board.
                if time.monotonic() >= deadline:
                    raise Unavailable(str(error)) from None
            time.sleep(RETRY_PERIOD)

    def has(self, layer_path: str) -> bool:
        """For the call queue's thread. Raises Unavailable while nobody can tell."""
        if not self._read_properties():
            raise Unavailable(f"the layers of panel {self.name} are set aside")
        return bool(layer_path) and self._exists(layer_path)

    def _exists(self, path: str) -> bool:
        try:
            self.calls.call(path, f"{PROPERTIES}.Get", "ss", f"{NAME}.Layer", "Priority")
        except Missing:
            return False
        return True

    def _read_properties(self) -> bool:
        """False during a trial and on a broken board, which are no change of the panel."""
        now = values_of(self.calls.call(self.path, *GET_ALL))
        if now.get("OnTrial") or now["FaultCode"] == "bad-board":
            return False
        gone = names_in(self.properties) - names_in(now)
        if gone and self.listeners[1:]:
            log.warning("panel %s no longer has %s, so layers go without", self.name,
                        ", ".join(sorted(gone)))
        self.properties = now
        return True

    def _check_in(self) -> None:
        if self.listeners and self._read_properties():
            for listener in list(self.listeners):
                listener.reopen_if_lost()

    def _hear(self, path: str, member: str, arguments: tuple[Any, ...]) -> None:
        by_path = {listener.path: listener for listener in list(self.listeners)}
        if member == "NameOwnerChanged" and by_path:
            self.listeners[0].hear(member, arguments)
        if member in ("NameOwnerChanged", "InterfacesAdded") and by_path:
            self.calls.note_return()
        elif path in by_path:
            by_path[path].hear(member, arguments)

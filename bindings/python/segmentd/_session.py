# SPDX-License-Identifier: MIT
"""One panel, followed through the daemon's restarts and reloads."""
from __future__ import annotations

import atexit
import logging
import time
from collections.abc import Callable
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any

from jeepney import Message

from ._bus import DRIVER, NAME, PATIENCE, PROPERTIES, ROOT, Bus, await_reply, method_call
from ._call_queue import CallQueue
from ._inputs import HeardInputs
from .errors import AccessDenied, Error, InvalidArgs, Missing, Unavailable
from .events import Event, EventQueue

if TYPE_CHECKING:
    from .display import Display

log = logging.getLogger("segmentd")

ENDINGS = {"CountdownFinished": "finished", "ScrollFinished": "scrolled", "Expired": "expired"}
INPUTS = ("KeyEvent", "KeyClick", "KeyCancel", "SwitchChanged")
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


class Session:
    def __init__(self, name: str, session_bus: bool) -> None:
        # The panel's own content first, and then its layers.
        self.displays: list[Display] = []
        self.events = EventQueue()
        self._inputs = HeardInputs()
        bus = Bus(session_bus, self._hear, self.events.end)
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
        self._inputs.note(self.properties.get("Switches", {}))
        atexit.register(self.calls.stop)

    def close(self) -> None:
        atexit.unregister(self.calls.stop)
        self.events.end(on_purpose=True)
        self.calls.stop()

    def call_once(self, message: Callable[[], Message], takes: float = 0) -> Any:
        replies: SimpleQueue[Message | Error] = SimpleQueue()
        self.calls.request(message, replies.put)
        return await_reply(replies, PATIENCE + takes)

    def call(self, message: Callable[[], Message], takes: float = 0) -> Any:
        """Waits ten seconds for a panel that is away, beyond the time that the call takes."""
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return self.call_once(message, takes)
            except (Unavailable, AccessDenied) as error:
                # The bus has let us in, so a denial means that someone is trying a board.
                if time.monotonic() >= deadline:
                    raise Unavailable(str(error)) from None
            time.sleep(RETRY_PERIOD)

    def digits_of(self, field: str | None) -> str:
        """What `forget` calls that field's digits, or the first field's."""
        starts = self.properties["FieldStarts"]
        return f"field:{field or min(starts, key=starts.get)}" if starts else "digits"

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
        if gone and self.displays[1:]:
            log.warning("panel %s no longer has %s, so layers go without", self.name,
                        ", ".join(sorted(gone)))
        self.properties = now
        return True

    def _check_in(self) -> None:
        if self.displays and self._read_properties():
            for display in list(self.displays):
                display._reopen_if_lost()

    def _hear(self, path: str, member: str, arguments: tuple[Any, ...]) -> None:
        displays = {display._path: display for display in list(self.displays)}
        if member == "NameOwnerChanged" and arguments[1] and displays:
            self.events.put(*self._inputs.lose_daemon(self.displays[0]))
        if member in ("NameOwnerChanged", "InterfacesAdded") and displays:
            self.calls.note_return()
        elif path not in displays:
            return
        elif member in INPUTS:
            self.events.put(*self._inputs.hear(member, arguments, displays[path]))
        elif member in ENDINGS:
            self.events.put(Event("", ENDINGS[member], time.monotonic(), displays[path]))
        elif member == "Closed":
            self.events.put(Event("", "closed", time.monotonic(), displays[path]))
            displays[path]._path = ""
        elif member == "Stepped":
            for inbox in list(displays[path]._step_inboxes):
                inbox.put(arguments[0])

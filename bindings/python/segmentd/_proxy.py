# SPDX-License-Identifier: MIT
"""The daemon's objects behind a Panel and a Layer, and the way of a call to them."""
import logging
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from jeepney import Message

from . import _values
from ._bus import method_call
from ._call_queue import Task
from ._session import GET_ALL, Session
from ._values import Changes
from .errors import Error, Missing, NotSupported, Unavailable

log = logging.getLogger("segmentd")

# What a question's caller waits for. A step is a text, and anything else is the reply.
Inbox = SimpleQueue[str | Message | Error]


def on_panel(grabs: list[str], keys: list[str]) -> list[str]:
    return [grab for grab in grabs if grab == "*" or grab.removeprefix("!") in keys]


class Proxy:
    kind = "panel"

    def __init__(self, session: Session, path: str) -> None:
        self.session = session
        self.path = path
        # Calls that wait are matched by this. Two proxies can stand for one named layer.
        self.subject: Hashable = self
        self.is_closed = False
        self.on_signal: Callable[[str, tuple[Any, ...]], None] = lambda member, arguments: None
        session.listeners.append(self)

    def require_open(self) -> None:
        if self.is_closed:
            raise Error(f"this {self.kind} is closed")

    def call(self, method: str, signature: str = "", *arguments: object, takes: float = 0) -> Any:
        """For calls that wait for the daemon."""
        self.require_open()
        return self.session.call(lambda: self.message(method, signature, *arguments), takes)

    def message(self, method: str, signature: str, *arguments: object) -> Message:
        # A layer that has yet to be opened has no path.
        path = self.path or f"{self.session.path}/unopened"
        return method_call(path, method, signature, *arguments)

    def deliver(self, shape: str, work: Callable[[], object]) -> None:
        """For calls that are made later if the daemon is away."""
        self.require_open()
        self.session.calls.deliver(Task(self.subject, shape, work))

    def draw(self, changes: Changes) -> None:
        asked = time.monotonic()
        self.require_open()
        self.session.calls.deliver(Task(self.subject, _values.shape_of(changes),
                                        lambda: self._update(changes, asked),
                                        lambda: self._would_take(changes)))

    def hear(self, member: str, arguments: tuple[Any, ...]) -> None:
        self.on_signal(member, arguments)

    # The rest is for the call queue's thread.

    def send(self, method: str, signature: str = "", *arguments: object) -> None:
        self.session.calls.call(self.path, method, signature, *arguments)

    def reopen_if_lost(self) -> None:
        """The panel's own content is never lost."""

    def _update(self, changes: Changes, asked: float) -> None:
        if waited_ms := int((time.monotonic() - asked) * 1000):
            changes = dict(changes, age_ms=min(changes.get("age_ms", 0) + waited_ms, 2**32 - 1))
        self.send("Display.Update", "a{sv}", _values.as_variants(changes))

    def _would_take(self, changes: Changes) -> bool:
        try:
            self.session.calls.call(self.session.path, "Panel.Preview", "a{sv}",
                                    _values.as_variants(changes))
        except Unavailable:
            raise
        except Error:
            return False
        return True


class LayerProxy(Proxy):
    """Beside the daemon's signals, it reports "Lost" when it has had to open its layer anew."""

    kind = "layer"

    def __init__(self, session: Session, opening: tuple[Any, ...], name: str | None) -> None:
        self.name = name
        self.inboxes: list[Inbox] = []
        self._opening = opening
        # By the method that sets them. The way out comes first.
        self._keys: dict[str, list[str]] = {"Layer.CloseOn": [], "Layer.GrabKeys": []}
        self._is_remembered = False
        super().__init__(session, "")
        self.subject = self if name is None else name

    def open(self) -> None:
        def work() -> None:
            if not self.path:
                self._open()

        self.deliver("open", work)

    def set_keys(self, method: str, keys: list[str]) -> None:
        def work() -> None:
            self.send(method, "as", keys)
            self._keys[method] = keys

        self.deliver(method, work)

    def remember(self) -> None:
        def work() -> None:
            self.send("Layer.Remember")
            self._is_remembered = True

        self.deliver("remember", work)

    def cancel(self, question: int) -> None:
        """Unlike a drawing, it opens no layer that has closed."""
        def work() -> None:
            with suppress(Missing):
                if self.path:
                    self.session.calls.call(self.path, "Layer.Cancel", "t", question)

        self.deliver(f"cancel {question}", work)

    def close(self) -> None:
        if self.is_closed:
            return
        self.is_closed = True
        is_named = self.name is not None
        with suppress(Error):
            self.session.calls.deliver(Task(self.subject, "close", self._close,
                                            ends_subject=not is_named,
                                            needs_daemon=lambda: is_named or bool(self.path)))

    def is_gone(self) -> bool:
        """As opposed to away: its panel has been removed, or is there without it."""
        try:
            self.session.call_once(lambda: method_call(self.session.path, *GET_ALL))
        except Missing:
            return True
        except Error:
            return False
        found = [True]

        def look() -> None:
            found[0] = self.session.has(self.path)

        self.deliver("look", look)
        return not found[0]

    def hear(self, member: str, arguments: tuple[Any, ...]) -> None:
        super().hear(member, arguments)
        if member == "Closed":
            self.path = ""
        elif member == "Stepped":
            for inbox in list(self.inboxes):
                inbox.put(arguments[0])

    # The rest is for the call queue's thread.

    def send(self, method: str, signature: str = "", *arguments: object) -> None:
        """A layer that a key or another client has closed is opened again by drawing on it."""
        if self.path:
            with suppress(Missing):
                return super().send(method, signature, *arguments)
        if not self.session.has(self.path):
            self._open()
        super().send(method, signature, *arguments)

    def reopen_if_lost(self) -> None:
        if not self.path or self.name is not None or self.is_closed or self.session.has(self.path):
            return
        try:
            self._open()
        except Unavailable:
            raise
        except Error as error:
            log.warning("a layer is lost, and cannot be opened again: %s", error)

    def _open(self) -> None:
        call = self.session.calls.call
        was_lost = bool(self.path) and self.name is None
        path = call(self.session.path, *self._opening)
        # A daemon of release 0.3.0 keeps no layer.
        with suppress(NotSupported):
            call(path, "Layer.Keep")
        for method, keys in self._keys.items():
            left = on_panel(keys, self.session.properties.get("Keys", []))
            if left:
                call(path, method, "as", left)
            elif keys and self.name is not None:
                # No key could close it.
                break
        if self._is_remembered:
            try:
                call(path, "Layer.Remember")
            except NotSupported as error:
                log.warning("layer %s is no longer remembered: %s", self.name, error)
        self.path = path
        if was_lost:
            self.on_signal("Lost", ())

    def _close(self) -> None:
        try:
            if self.path:
                super().send("Layer.Close")
        except Missing:
            if self.session.has(self.path):
                raise
        with suppress(ValueError):
            self.session.listeners.remove(self)

# SPDX-License-Identifier: MIT
"""What can be drawn on: a panel's own content, and its layers."""
from __future__ import annotations

import logging
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from . import _values
from ._bus import NAME, PROPERTIES
from ._content import Content
from ._values import Changes
from .errors import Error, InvalidArgs, NotSupported, Unavailable

if TYPE_CHECKING:
    from ._link import Link

T = TypeVar("T")
log = logging.getLogger("segmentd")


class Property(Generic[T]):
    """One of the daemon's, such as "Panel.Power". It is read anew each time."""

    def __init__(self, name: str) -> None:
        interface, self.name = name.split(".")
        self.interface = f"{NAME}.{interface}"

    def __get__(self, display: Display | None, owner: type | None = None) -> T:
        if display is None:
            return cast(T, self)
        _, value = display._call(f"{PROPERTIES}.Get", "ss", self.interface, self.name)
        return cast(T, value)

    def __set__(self, display: Display, value: T) -> None:
        raise AttributeError(f"{self.name} cannot be set")


class Display:
    """While the daemon is away, what is drawn waits for it. Any other call waits ten seconds."""

    text = Property[str]("Display.Text")
    lit_icons = Property[list[str]]("Display.LitIcons")
    blinking_icons = Property[list[str]]("Display.BlinkingIcons")

    def __init__(self, link: Link, path: str) -> None:
        self._link = link
        self._path = path
        # What the daemon would lose in a restart, or has not got yet.
        self._content = Content()
        self._is_saved_by_daemon = True
        self._is_behind = False
        link.displays.append(self)

    def show(self, text: str | None = None, **changes: Any) -> None:
        """Draws in one frame. It takes the keys of Update, as in show(number=180, unit="°")."""
        changes = _values.checked(dict(changes, text=text))
        with self._link.lock:
            self._require_open()
            is_drawn = self._link.deliver(lambda: self._update(changes))
            self._is_behind = not is_drawn
            if is_drawn and self._is_saved_by_daemon:
                return
            if self._content.apply(changes, self._link.glass):
                self._is_behind = True
                self._link.deliver(lambda: None)

    def clear(self) -> None:
        """Forgets all that is drawn here."""
        with self._link.lock:
            things = [f"{kind}:{name}" for kind in ("icon", "bar")
                      for name in self._link.glass.names[kind]]
            self._content.clear()
            self.show(forget=["digits", "segments", *things], awake=False)

    def timer_ms(self, field: str = "") -> int:
        """What a countdown has left, or the time elapsed."""
        return int(self._call("Display.TimerMs", "s", _values.text("field", field)))

    def pass_ms(self, field: str = "") -> int:
        """How long the text takes to scroll by once; 0 if it stands still."""
        return int(self._call("Display.PassTime", "s", _values.text("field", field)))

    def _require_open(self) -> None:
        if self not in self._link.displays:
            raise Error(f"this {type(self).__name__.lower()} is closed")

    def _call(self, method: str, signature: str = "", *arguments: object, takes: float = 0) -> Any:
        self._require_open()

        def call() -> Any:
            # A layer has a new path each time that it is opened.
            return self._link.call(self._path, method, signature, *arguments, takes=takes)

        return self._link.patiently(call)

    def _update(self, changes: Changes) -> None:
        self._link.call(self._path, "Display.Update", "a{sv}", _values.as_variants(changes))

    def _restore(self) -> None:
        if not self._is_behind:
            return
        for name, changes in self._content.updates():
            try:
                self._update(_values.checked(changes))
            except (InvalidArgs, NotSupported) as error:
                log.warning("%s is not drawn again: %s", name, error)
                self._content.drop(name)
        if self._is_saved_by_daemon:
            self._content.clear()
        self._is_behind = False


class Layer(Display):
    """From Panel.layer(). It comes back by itself after a restart or a reload."""

    priority = Property[int]("Layer.Priority")
    visible = Property[bool]("Layer.Visible")
    covered_by = Property[list[str]]("Layer.CoveredBy")

    def __init__(self, link: Link, opening: tuple[Any, ...], is_named: bool) -> None:
        # No layer has this path.
        super().__init__(link, f"{link.path}/unopened")
        self._opening = opening
        self._is_saved_by_daemon = is_named
        self._is_behind = True
        self._keys: list[str] = []

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def grab(self, keys: Iterable[str]) -> None:
        """Replaces the set of keys that only this program hears."""
        names = _values.names("grab", keys)
        with self._link.lock:
            self._require_open()
            if not self._link.deliver(lambda: self._grab(names)):
                self._is_behind = True
            self._keys = names

    def close(self) -> None:
        with self._link.lock:
            if self not in self._link.displays:
                return
            self._link.displays.remove(self)
            if self._is_saved_by_daemon:
                self._link.close_named(self._path)
            else:
                with suppress(Error):
                    self._link.call(self._path, "Layer.Close")

    def _grab(self, keys: list[str]) -> None:
        self._link.call(self._path, "Layer.GrabKeys", "as", keys)

    def _restore(self) -> None:
        is_open = self._link.exists(self._path)
        # A named layer that is gone has been closed by someone, and stays so until it is drawn on.
        if not self._is_behind and (is_open or self._is_saved_by_daemon):
            return
        self._is_behind = True
        if not is_open:
            self._path = self._link.call(self._link.path, *self._opening)
        for key in set(self._keys) - set(self._link.glass.keys):
            log.warning("the key %s is not grabbed again, since the panel has none", key)
        self._grab([key for key in self._keys if key in self._link.glass.keys])
        super()._restore()

    def _update(self, changes: Changes) -> None:
        try:
            super()._update(changes)
        except Unavailable:
            self._is_behind = True
            raise

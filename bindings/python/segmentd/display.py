# SPDX-License-Identifier: MIT
"""What can be drawn on: a panel's own content, and its layers."""
from __future__ import annotations

import difflib
import logging
import time
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Generic, NoReturn, TypeVar, cast

from . import _asking, _values
from ._bus import NAME, PROPERTIES, method_call
from ._call_queue import CallQueue, Task
from ._values import Changes
from .errors import Error, InvalidArgs, Missing, NotSupported, Unavailable
from .events import Event

if TYPE_CHECKING:
    from ._session import Session

T = TypeVar("T")
log = logging.getLogger("segmentd")
# A default that differs from None, which a caller gets from a reading that has failed.
NOT_GIVEN: Any = object()


def on_panel(grabs: list[str], keys: list[str]) -> list[str]:
    return [grab for grab in grabs if grab == "*" or grab.removeprefix("!") in keys]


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
    patterns = Property[dict[str, list[int]]]("Display.Patterns")
    sound = Property[list[int]]("Display.Sound")
    urgent = Property[bool]("Display.Urgent")

    def __init__(self, session: Session, path: str) -> None:
        self._session = session
        self._calls: CallQueue = session.calls
        self._path: str = path
        # Calls that wait are matched by this. Two objects can stand for one named layer.
        self._subject: Hashable = self
        self._is_closed: bool = False
        self._step_inboxes: list[_asking.Inbox] = []
        session.displays.append(self)

    def __setattr__(self, name: str, value: object) -> None:
        """A misspelt setting must not become a new attribute. A subclass may add its own."""
        kind = type(self)
        if name[0] != "_" and kind.__module__.startswith("segmentd.") and not hasattr(kind, name):
            alike = difflib.get_close_matches(name, dir(kind), 1)
            raise AttributeError(f"a {kind.__name__.lower()} has no {name!r}"
                                 + "".join(f"; did you mean {other!r}?" for other in alike))
        super().__setattr__(name, value)

    def show(self, text: str | None = NOT_GIVEN, *,
             number: float | Decimal | None = NOT_GIVEN, clock: str | None = None,
             countdown_ms: float | None = None, elapsed_ms: float | None = None,
             digits: Iterable[int] | None = None, cells: Iterable[int] | None = None,
             frames: Iterable[Iterable[int]] | None = None,
             field: str | None = None, align: str | None = None, decimals: int | None = None,
             unit: str | None = None, pad: int | None = None, zone: str | None = None,
             locale: str | None = None, paused: bool | None = None, frame_ms: float | None = None,
             scroll_ms: float | None = None, scroll_passes: int | None = None,
             blink_ms: float | None = None, blink_mask: int | None = None,
             blink_colon: bool | None = None, blink_restart: bool | None = None,
             icons: Mapping[str, bool] | None = None, bars: Mapping[str, float] | None = None,
             segments: Iterable[tuple[int, int, bool]] | None = None,
             blink_icons: Iterable[str] | None = None, blinking: Mapping[str, bool] | None = None,
             patterns: Mapping[str, Iterable[float]] | None = None,
             sound: Iterable[float] | None = None, urgent: bool | None = None,
             awake: bool | None = None, expires_ms: float | None = None,
             expired_text: str | None = None, age_ms: float | None = None,
             forget: Iterable[str] | None = None, **unknown: NoReturn) -> None:
        """Draws in one frame. It takes the keys of Update, as in show(number=180, unit="°")."""
        changes = {key: value for key, value in locals().items()
                   if key in _values.KEYS and value is not NOT_GIVEN}
        checked = _values.checked(changes | unknown)
        if ("text" in changes or "number" in changes) and not checked.keys() & _values.CONTENT:
            raise InvalidArgs('None is nothing to show; for dashes, give number=float("nan")')
        asked = time.monotonic()
        self._require_open()
        self._calls.deliver(Task(self._subject, _values.shape_of(checked),
                                   lambda: self._update(checked, asked),
                                   lambda: self._would_take(checked)))

    def clear(self) -> None:
        """Forgets all that is drawn here."""
        self._deliver("clear", lambda: self._send("Display.Clear"))

    def timer_ms(self, field: str = "") -> int:
        """What a countdown has left, or the time elapsed."""
        return int(self._call("Display.TimerMs", "s", _values.text("field", field)))

    def pass_ms(self, field: str = "") -> int:
        """How long the text takes to scroll by once; 0 if it stands still."""
        return int(self._call("Display.PassTime", "s", _values.text("field", field)))

    def _require_open(self) -> None:
        if self._is_closed:
            raise Error(f"this {type(self).__name__.lower()} is closed")

    def _call(self, method: str, signature: str = "", *arguments: object, takes: float = 0) -> Any:
        """For calls that wait for the daemon."""
        self._require_open()
        # A layer that has yet to be opened has no path.
        return self._session.call(lambda: method_call(
            self._path or f"{self._session.path}/unopened", method, signature, *arguments), takes)

    def _deliver(self, shape: str, work: Callable[[], object]) -> None:
        """For calls that are made later if the daemon is away."""
        self._require_open()
        self._calls.deliver(Task(self._subject, shape, work))

    # The rest is for the call queue's thread.

    def _send(self, method: str, signature: str = "", *arguments: object) -> None:
        self._calls.call(self._path, method, signature, *arguments)

    def _update(self, changes: Changes, asked: float) -> None:
        if waited_ms := int((time.monotonic() - asked) * 1000):
            changes = dict(changes, age_ms=min(changes.get("age_ms", 0) + waited_ms, 2**32 - 1))
        self._send("Display.Update", "a{sv}", _values.as_variants(changes))

    def _would_take(self, changes: Changes) -> bool:
        try:
            self._calls.call(self._session.path, "Panel.Preview", "a{sv}",
                               _values.as_variants(changes))
        except Unavailable:
            raise
        except Error:
            return False
        return True

    def _reopen_if_lost(self) -> None:
        """The panel's own content is never lost."""


class Layer(Display):
    """From Panel.layer(). The daemon keeps it through a restart or a reload."""

    priority = Property[int]("Layer.Priority")
    visible = Property[bool]("Layer.Visible")
    covered_by = Property[list[str]]("Layer.CoveredBy")

    def __init__(self, session: Session, opening: tuple[Any, ...], name: str | None) -> None:
        super().__init__(session, "")
        self._opening = opening
        self._is_named = name is not None
        self._subject = self if name is None else name
        # By the method that sets them. The way out comes first.
        self._keys: dict[str, list[str]] = {"Layer.CloseOn": [], "Layer.GrabKeys": []}

    def __repr__(self) -> str:
        return f"<Layer {self._subject if self._is_named else self._path} of {self._session.name}>"

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def grab(self, keys: Iterable[str]) -> None:
        """Replaces the set of keys that only this program hears."""
        names = _values.names("grab", keys)
        self._deliver("grab", lambda: self._set_keys("Layer.GrabKeys", names))

    def close_on(self, keys: Iterable[str]) -> None:
        """Replaces the set of keys that close this layer."""
        names = _values.names("close_on", keys)
        self._deliver("close_on", lambda: self._set_keys("Layer.CloseOn", names))

    def ask(self, kind: str, *, on_step: Callable[[Any], object] | None = None,
            **options: Any) -> Any:
        """Lets a person set a value, as in ask("number", start=180, max=250, timeout=30).

        A number or a duration is an int or a float, and any other answer is a str. It returns
        None for the key back, and raises TimeoutError or Cancelled.
        """
        return _asking.ask(self, kind, on_step, options)

    def close(self) -> None:
        if self._is_closed:
            return
        self._is_closed = True
        with suppress(Error):
            self._calls.deliver(Task(self._subject, "close", self._close,
                                       ends_subject=not self._is_named,
                                       needs_daemon=lambda: self._is_named or bool(self._path)))

    def _is_gone(self) -> bool:
        """As opposed to away: its panel is there, and it is not."""
        found = [True]

        def look() -> None:
            found[0] = self._session.has(self._path)

        self._deliver("look", look)
        return not found[0]

    # The rest is for the call queue's thread.

    def _open_once(self) -> None:
        if not self._path:
            self._open()

    def _open(self) -> None:
        was_lost = bool(self._path) and not self._is_named
        path = self._calls.call(self._session.path, *self._opening)
        # A daemon of release 0.3.0 keeps no layer.
        with suppress(NotSupported):
            self._calls.call(path, "Layer.Keep")
        for method, keys in self._keys.items():
            left = on_panel(keys, self._session.properties.get("Keys", []))
            if left:
                self._calls.call(path, method, "as", left)
            elif keys and self._is_named:
                # No key could close it.
                break
        self._path = path
        if was_lost:
            self._session.events.put(Event("", "lost", time.monotonic(), self))

    def _send(self, method: str, signature: str = "", *arguments: object) -> None:
        """A layer that a key or another client has closed is opened again by drawing on it."""
        if self._path:
            with suppress(Missing):
                return super()._send(method, signature, *arguments)
        if not self._session.has(self._path):
            self._open()
        super()._send(method, signature, *arguments)

    def _set_keys(self, method: str, keys: list[str]) -> None:
        self._send(method, "as", keys)
        self._keys[method] = keys

    def _close(self) -> None:
        try:
            if self._path:
                super()._send("Layer.Close")
        except Missing:
            if self._session.has(self._path):
                raise
        with suppress(ValueError):
            self._session.displays.remove(self)

    def _reopen_if_lost(self) -> None:
        if self._is_named or self._is_closed or not self._path or self._session.has(self._path):
            return
        try:
            self._open()
        except Unavailable:
            raise
        except Error as error:
            log.warning("a layer is lost, and cannot be opened again: %s", error)

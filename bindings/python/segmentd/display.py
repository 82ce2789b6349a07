# SPDX-License-Identifier: MIT
"""What can be drawn on: a panel's own content, and its layers."""
from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Generic, NoReturn, TypeVar, cast

from . import _asking, _values
from ._asking_async import ask_in_thread
from ._bus import NAME, PROPERTIES
from ._proxy import LayerProxy, Proxy
from .errors import InvalidArgs

T = TypeVar("T")
# A default that differs from None, which a caller gets from a reading that has failed.
NOT_GIVEN: Any = object()


class Property(Generic[T]):
    """One of the daemon's, such as "Panel.Power". It is read anew each time."""

    def __init__(self, name: str) -> None:
        interface, self.name = name.split(".")
        self.interface = f"{NAME}.{interface}"

    def __get__(self, display: Display | None, owner: type | None = None) -> T:
        if display is None:
            return cast(T, self)
        _, value = display._proxy.call(f"{PROPERTIES}.Get", "ss", self.interface, self.name)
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

    def __init__(self, proxy: Proxy) -> None:
        self._proxy = proxy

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
             locale: str | None = None, paused: bool | None = None, minutes: bool | None = None,
             exact: bool | None = None, frame_ms: float | None = None,
             scroll_ms: float | None = None, scroll_passes: int | None = None,
             blink_ms: float | None = None, blink_mask: int | None = None,
             blink_colon: bool | None = None, blink_restart: bool | None = None,
             icons: Mapping[str, bool] | None = None, bars: Mapping[str, float] | None = None,
             segments: Iterable[tuple[int, int, bool]] | None = None,
             blink_icons: Iterable[str] | None = None, blinking: Mapping[str, bool] | None = None,
             patterns: Mapping[str, Iterable[float]] | None = None,
             sound: Iterable[float] | None = None, urgent: bool | None = None,
             awake: bool | None = None, bright: bool | None = None, expires_ms: float | None = None,
             expired_text: str | None = None, age_ms: float | None = None,
             forget: Iterable[str] | None = None, **unknown: NoReturn) -> None:
        """Draws in one frame. It takes the keys of Update, as in show(number=180, unit="°")."""
        changes = {key: value for key, value in locals().items()
                   if key in _values.KEYS and value is not NOT_GIVEN}
        checked = _values.checked(changes | unknown)
        if ("text" in changes or "number" in changes) and not checked.keys() & _values.CONTENT:
            raise InvalidArgs('None is nothing to show; for dashes, give number=float("nan")')
        self._proxy.draw(checked)

    def clear(self) -> None:
        """Forgets all that is drawn here."""
        self._proxy.deliver("clear", lambda: self._proxy.send("Display.Clear"))

    def timer_ms(self, field: str = "") -> int:
        """What a countdown has left, or the time elapsed."""
        return int(self._proxy.call("Display.TimerMs", "s", _values.text("field", field)))

    def pass_ms(self, field: str = "") -> int:
        """How long the text takes to scroll by once; 0 if it stands still."""
        return int(self._proxy.call("Display.PassTime", "s", _values.text("field", field)))


class Layer(Display):
    """From Panel.layer(). The daemon keeps it through a restart or a reload."""

    priority = Property[int]("Layer.Priority")
    remembered = Property[bool]("Layer.Remembered")
    visible = Property[bool]("Layer.Visible")
    covered_by = Property[list[str]]("Layer.CoveredBy")

    _proxy: LayerProxy

    def __repr__(self) -> str:
        proxy = self._proxy
        return f"<Layer {proxy.path if proxy.name is None else proxy.name} of {proxy.session.name}>"

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def grab(self, keys: Iterable[str]) -> None:
        """Replaces the set of keys that only this program hears."""
        self._proxy.set_keys("Layer.GrabKeys", _values.names("grab", keys))

    def close_on(self, keys: Iterable[str]) -> None:
        """Replaces the set of keys that close this layer."""
        self._proxy.set_keys("Layer.CloseOn", _values.names("close_on", keys))

    def ask(self, kind: str, *, on_step: Callable[[Any], object] | None = None,
            **options: Any) -> Any:
        """Lets a person set a value, as in ask("number", start=180, max=250, timeout=30).

        A number or a duration is an int or a float, and any other answer is a str. It returns
        None for the key back, and raises TimeoutError or Cancelled.
        """
        return _asking.ask(self._proxy, kind, on_step, options, _asking.Caller())

    async def ask_async(self, kind: str, *, on_step: Callable[[Any], object] | None = None,
                        **options: Any) -> Any:
        """As ask(). Cancelling the task ends the question, and on_step is called in the loop."""
        return await ask_in_thread(
            lambda step, caller: _asking.ask(self._proxy, kind, step, options, caller), on_step)

    def close(self) -> None:
        self._proxy.close()

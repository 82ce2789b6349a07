# SPDX-License-Identifier: MIT
"""A front panel."""
from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from . import _apps, _asking, _values
from ._asking_async import ask_in_thread
from ._bus import NAME, PROPERTIES, ROOT, method_call, wants_session
from ._proxy import LayerProxy, Proxy, on_panel
from ._session import Session
from ._signals import SignalReader
from .display import Display, Layer, Property
from .errors import InvalidArgs, NotSupported, Offline, Unavailable
from .events import EventQueue, Events, Sieve, awaiting

T = TypeVar("T")

# What a wait is for may still be on its way when an app exits.
GRACE_AFTER_DEATH = 1.0


class Setting(Property[T]):
    def __init__(self, name: str, signature: str, check: Callable[[str, Any], T]) -> None:
        super().__init__(name)
        self.signature = signature
        self.check = check

    def __set__(self, display: Display, value: T) -> None:
        variant = (self.signature, self.check(self.name.lower(), value))
        display._proxy.call(f"{PROPERTIES}.Set", "ssv", self.interface, self.name, variant)


class Shown(Property[T]):
    """It is read once the chip has what was drawn before."""

    def __get__(self, display: Display | None, owner: type | None = None) -> T:
        with suppress(Offline):
            if display:
                display._proxy.call("Panel.Sync")
        return super().__get__(display, owner)


class Panel(Display):
    """Without a name, it is the one in SEGMENTD_PANEL, or else the only one.

    Without `session`, SEGMENTD_BUS chooses the bus. Any thread may use a panel and its layers.
    """

    name = ""
    brightness = Setting[int]("Panel.Brightness", "u", _values.level)
    power = Setting[bool]("Panel.Power", "b", _values.flag)
    muted = Setting[bool]("Panel.Muted", "b", _values.flag)

    shown_text = Property[str]("Panel.ShownText")
    shown_brightness = Property[int]("Panel.ShownBrightness")
    shown_icons = Shown[list[str]]("Panel.ShownIcons")
    shown_bars = Shown[dict[str, int]]("Panel.ShownBars")
    shown_cells = Shown[list[int]]("Panel.ShownCells")
    covered_by = Property[list[str]]("Panel.CoveredBy")
    state = Property[str]("Panel.State")
    fault = Property[str]("Panel.Fault")
    fault_code = Property[str]("Panel.FaultCode")
    part_faults = Property[dict[str, str]]("Panel.PartFaults")
    save_fault = Property[str]("Panel.SaveFault")
    idle = Property[str]("Panel.Idle")
    time_source = Property[str]("Panel.TimeSource")
    statistics = Property[dict[str, int]]("Panel.Statistics")
    pressed = Property[list[str]]("Keypad.Pressed")
    stuck = Property[list[str]]("Keypad.Stuck")
    beeping = Property[bool]("Simulator.Beeping")

    chip = Property[str]("Panel.Chip")
    board = Property[str]("Panel.Board")
    max_brightness = Property[int]("Panel.MaxBrightness")
    has_buzzer = Property[bool]("Panel.HasBuzzer")
    digit_count = Property[int]("Display.DigitCount")
    fields = Property[dict[str, int]]("Display.Fields")
    icons = Property[list[str]]("Display.Icons")
    bars = Property[dict[str, int]]("Display.Bars")

    def __init__(self, name: str | None = None, session: bool | None = None) -> None:
        self._is_on_session_bus = wants_session() if session is None else session
        self._events = EventQueue()
        self._session = Session(name or os.environ.get("SEGMENTD_PANEL") or "",
                                self._is_on_session_bus, self._events.end)
        self._signals = SignalReader(self._events, self._session.properties.get("Switches", {}))
        super().__init__(Proxy(self._session, self._session.path))
        self._proxy.on_signal = partial(self._signals.hear, self)
        self.name = self._session.name

    def __repr__(self) -> str:
        known = self._session.properties
        return f"<Panel {self.name}: {known.get('Chip')}, {known.get('DigitCount')} digits>"

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Its layers close with it, except named ones. The panel's own content stays."""
        if self._proxy.is_closed:
            return
        self._proxy.is_closed = True
        for layer in list(self._session.listeners):
            if isinstance(layer, LayerProxy):
                if layer.name is None:
                    layer.close()
                layer.is_closed = True
        self._events.end(on_purpose=True)
        self._session.close()

    @property
    def keys(self) -> list[str]:
        return list(self._session.properties.get("Keys", []))

    @property
    def chords(self) -> dict[str, list[str]]:
        return dict(self._session.properties.get("Chords", {}))

    @property
    def gestures(self) -> list[str]:
        return list(self._session.properties.get("Gestures", []))

    @property
    def switches(self) -> dict[str, str]:
        """Each is "on", "off" or "unknown". While the daemon is away, all are "unknown" at once."""
        names = self._session.properties.get("Switches", {})
        try:
            return dict(self._session.call_once(lambda: method_call(
                self._proxy.path, f"{PROPERTIES}.Get", "ss", f"{NAME}.Keypad", "Switches"))[1])
        except NotSupported:
            return {}
        except Unavailable:
            return dict.fromkeys(names, "unknown")

    @property
    def env(self) -> dict[str, str]:
        """The environment in which a child process uses this panel."""
        return dict(os.environ, SEGMENTD_PANEL=self.name,
                    SEGMENTD_BUS="session" if self._is_on_session_bus else "system")

    def layer(self, priority: int = 0, grab: Iterable[str] = (), name: str | None = None,
              close_on: Iterable[str] = (), remember: bool = False) -> Layer:
        """A layer above the panel's own content. One with a name outlives this program.

        With `remember` it outlives a power cut too. Where it cannot, NotSupported is raised, and
        the layer is left open.
        """
        if _values.flag("remember", remember) and name is None:
            raise NotSupported("only a layer with a name can be remembered")
        priority = _values.whole("priority", priority, -2**31, 2**31 - 1)
        keys, closing = _values.names("grab", grab), _values.names("close_on", close_on)
        if name is None:
            return self._open(("Panel.OpenLayer", "i", priority), keys, closing)
        # A failure would close the layer, which may be someone else's alarm.
        for key in keys + closing:
            if key not in on_panel([key], self.keys):
                raise InvalidArgs(f"there is no key {key!r}; the keys are {', '.join(self.keys)}")
        opening = ("Panel.OpenNamedLayer", "si", _values.text("name", name), priority)
        layer = self._open(opening, keys, closing, name)
        if remember:
            layer._proxy.remember()
        return layer

    def background(self) -> Layer:
        """A layer below the panel's own content."""
        return self._open(("Panel.OpenBackground",), [], [])

    def events(self, timeout: float | None = None, endings: bool = False) -> Events:
        """Key events since the panel was opened. It ends after `timeout` seconds without one.

        With `endings`, it also tells when something has finished, scrolled or expired, and when a
        layer is lost or a key has closed it. It serves `async for` too.
        """
        return Events(self._events, timeout, endings)

    def ask(self, kind: str, *, on_step: Callable[[Any], object] | None = None,
            priority: int = 0, **options: Any) -> Any:
        """As Layer.ask(), on a layer that closes with the question."""
        with self.layer(priority) as layer:
            return layer.ask(kind, on_step=on_step, **options)

    async def ask_async(self, kind: str, *, on_step: Callable[[Any], object] | None = None,
                        priority: int = 0, **options: Any) -> Any:
        """As Layer.ask_async(), on a layer that closes with the question."""
        def ask(step: Callable[[Any], None], caller: _asking.Caller) -> Any:
            with self.layer(priority) as layer:
                return _asking.ask(layer._proxy, kind, step, options, caller)

        return await ask_in_thread(ask, on_step)

    def wait_for_key(self, *keys: str, timeout: float | None = None) -> str | None:
        """Returns the next of these keys that is pressed, or switches that moves.

        With no name, any key will do. It returns None after the timeout. It takes events from the
        same queue as events(), and drops those of other keys.
        """
        event = self._events.next(timeout, self._awaiting(keys))
        return event.key if event else None

    async def wait_for_key_async(self, *keys: str, timeout: float | None = None) -> str | None:
        """As wait_for_key(). Cancelling it loses no key that it waits for."""
        event = await self._events.next_async(timeout, self._awaiting(keys))
        return event.key if event else None

    def notify(self, text: str, ms: float = 2000) -> None:
        """Shows a text above everything for a while."""
        self._proxy.call("Panel.Notify", "su", _values.text("text", text),
                         _values.milliseconds("ms", ms))

    def beep(self, ms: float | Iterable[float] = 100, times: int = 1) -> None:
        """A list has times on and off in turn. beep(0) is silence."""
        pattern = [_values.milliseconds("ms", each)
                   for each in _values.items("ms", ms if isinstance(ms, Iterable) else [ms])]
        self._proxy.call("Panel.Beep", "auu", pattern, _values.whole("times", times))

    def set_temporary_brightness(self, level: int) -> None:
        """Sets the brightness, but not the level that a power cut brings back."""
        self._proxy.call("Panel.SetTemporaryBrightness", "u", _values.level("level", level))

    def wake(self) -> None:
        """Lights a panel that has gone idle."""
        self._proxy.call("Panel.Wake")

    def sync(self) -> None:
        """Returns once the chip has all that was drawn before."""
        self._proxy.call("Panel.Sync")

    def preview(self, text: str | None = None, **changes: Any) -> str:
        """What show() would make a person read. It draws nothing."""
        variants = _values.as_variants(_values.checked(dict(changes, text=text)))
        return str(self._proxy.call("Panel.Preview", "a{sv}", variants))

    def reload(self) -> None:
        """Makes the daemon apply its configuration anew."""
        self._session.call(lambda: method_call(ROOT, "Manager.Reload"))

    def press(self, key: str, ms: float = 0) -> None:
        """Presses a key of a simulated panel, or turns its knob by one detent."""
        hold = _values.milliseconds("ms", ms)
        self._simulate("Simulator.Press", "su", _values.text("key", key), hold, takes=hold / 1000)

    def set_key(self, key: str, down: bool) -> None:
        """Holds a key of a simulated panel down, or lets it go. It also moves a switch."""
        self._simulate("Simulator.SetKey", "sb", _values.text("key", key),
                       _values.flag("down", down))

    def skip(self, seconds: float) -> None:
        """Lets that much time pass at once on a simulated panel."""
        ms = _values.large("seconds, in ms,", _values.number("seconds", seconds) * 1000)
        self._simulate("Simulator.Skip", "t", ms)

    def inject(self, fault: str) -> None:
        """Gives a simulated panel a fault, such as "unplug". "none" ends it."""
        self._simulate("Simulator.Inject", "s", _values.text("fault", fault))

    def wait_until(self, condition: Callable[[], object], timeout: float = 10) -> None:
        """For tests. Raises TimeoutError, with what the panel shows, if it stays false.

        It does so sooner if a program of the simulation has died.
        """
        deadline, death = time.monotonic() + timeout, None
        while not condition():
            if not death and (death := _apps.first_death()):
                deadline = min(deadline, time.monotonic() + GRACE_AFTER_DEATH)
            if time.monotonic() >= deadline:
                shown = f"the panel shows {self.shown_text!r} and the icons {self.shown_icons}"
                if death:
                    raise _apps.AppDied(f"{death}; {shown}")
                raise TimeoutError(f"after {timeout} s, {shown}")
            time.sleep(0.005)

    def wait_for_text(self, text: str, timeout: float = 10) -> None:
        """For tests. Waits until a person reads this, at once or as it scrolls by.

        Blanks around each line do not count.
        """
        def bare(lines: str) -> list[str]:
            return [line.strip() for line in lines.rstrip().split("\n")]

        self.wait_until(lambda: bare(text) == bare(self.shown_text)
                        or bare(text) == bare(self._proxy.call("Panel.WholeText")), timeout)

    def _awaiting(self, names: tuple[str, ...]) -> Sieve:
        known = [*self.keys, *self._session.properties.get("Switches", {})]
        for name in names:
            if name not in known:
                raise InvalidArgs(f"there is no key {name!r}; the keys are {', '.join(known)}")
        return awaiting(names)

    def _open(self, opening: tuple[Any, ...], keys: list[str], closing: list[str],
              name: str | None = None) -> Layer:
        self._proxy.require_open()
        proxy = LayerProxy(self._session, opening, name)
        layer = Layer(proxy)
        proxy.on_signal = partial(self._signals.hear, layer)
        try:
            proxy.open()
            if closing:
                layer.close_on(closing)
            if keys:
                layer.grab(keys)
        except BaseException:
            layer.close()
            raise
        return layer

    def _simulate(self, method: str, signature: str, *arguments: object, takes: float = 0) -> None:
        try:
            self._proxy.call(method, signature, *arguments, takes=takes)
        except NotSupported:
            raise NotSupported(f"panel {self.name} is not simulated") from None

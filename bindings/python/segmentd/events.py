# SPDX-License-Identifier: MIT
"""What happens at a panel."""
import asyncio
import time
from collections import deque
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from queue import Empty, SimpleQueue

from ._bus import CLOSED
from .display import Display
from .errors import Error

MOST_WAITING = 4096


@dataclass(frozen=True)
class Event:
    """A key's press, release, click, long, repeat or double; or a switch's new state.

    Or else an ending, which has no key: a countdown has finished, a text has scrolled,
    something has expired, or a layer is lost or closed.
    """
    key: str
    action: str
    # In seconds, as from time.monotonic().
    time: float
    # The panel, or the layer that had the ending.
    source: Display
    # Of a release: no person made it, but a fault, a reload or the daemon's end.
    cancelled: bool = False
    # Of a switch: it was last read at the other level. An outage alone moves none.
    moved: bool = field(default=False, compare=False, repr=False)


Fate = Enum("Fate", ["TAKE", "DROP", "LEAVE"])
Sieve = Callable[[Event], Fate]


def awaiting(names: tuple[str, ...]) -> Sieve:
    """Endings, and switches that are not named, are left for events()."""
    def sieve(event: Event) -> Fate:
        is_named = event.key in names
        if event.action == "press" and (is_named or not names) or event.moved and is_named:
            return Fate.TAKE
        is_of_key = event.key and event.action not in ("on", "off", "unknown")
        return Fate.DROP if is_of_key else Fate.LEAVE
    return sieve


@dataclass(eq=False)
class Slot:
    """It equals only itself, so a thread can remove it from a deque in one step."""

    event: Event


class EventQueue:
    """An app may never look, so only the newest events are kept.

    It has no lock, so that a signal handler may close the panel while the app takes an event.
    """

    def __init__(self) -> None:
        self._events: deque[Slot] = deque(maxlen=MOST_WAITING)
        self._waiters: set[Callable[[], None]] = set()
        self._has_ended = False
        self._was_closed = False

    def put(self, *events: Event) -> None:
        self._events.extend(list(map(Slot, events)))
        self._wake_all()

    def end(self, on_purpose: bool = False) -> None:
        if on_purpose:
            self._was_closed = True
        self._has_ended = True
        self._wake_all()

    def next(self, timeout: float | None, sieve: Sieve) -> Event | None:
        """None after the timeout, or once the panel is closed."""
        began = time.monotonic()
        waiter: SimpleQueue[None] = SimpleQueue()
        wake = partial(waiter.put, None)
        self._waiters.add(wake)
        try:
            while not self._was_closed:
                if event := self._sift(sieve):
                    return event
                left = None if timeout is None else max(began + timeout - time.monotonic(), 0)
                waiter.get(timeout=left)
        except Empty:
            pass
        finally:
            self._waiters.discard(wake)
        return None

    async def next_async(self, timeout: float | None, sieve: Sieve) -> Event | None:
        """As next(). Nothing is awaited once an event is taken, so cancelling loses none."""
        loop, has_news = asyncio.get_running_loop(), asyncio.Event()
        deadline = None if timeout is None else loop.time() + timeout

        def wake() -> None:
            # The loop may have closed.
            with suppress(RuntimeError):
                loop.call_soon_threadsafe(has_news.set)

        self._waiters.add(wake)
        try:
            # Other tasks get their turn even while events are always waiting.
            await asyncio.sleep(0)
            while not self._was_closed:
                has_news.clear()
                if event := self._sift(sieve):
                    return event
                async with asyncio.timeout_at(deadline):
                    await has_news.wait()
        except TimeoutError:
            pass
        finally:
            self._waiters.discard(wake)
        return None

    def _sift(self, sieve: Sieve) -> Event | None:
        for slot in self._events.copy():
            fate = sieve(slot.event)
            # Another thread may have taken it.
            with suppress(ValueError):
                if fate is not Fate.LEAVE:
                    self._events.remove(slot)
                if fate is Fate.TAKE:
                    return slot.event
        if self._has_ended and not self._was_closed:
            raise Error(CLOSED)
        return None

    def _wake_all(self) -> None:
        for wake in self._waiters.copy():
            wake()


class Events(Iterator[Event], AsyncIterator[Event]):
    """From Panel.events(). It serves both `for` and `async for`."""

    def __init__(self, queue: EventQueue, timeout: float | None, endings: bool) -> None:
        self._queue = queue
        self._timeout = timeout
        self._endings = endings
        self._has_ended = False

    def __next__(self) -> Event:
        if not self._has_ended and (event := self._queue.next(self._timeout, self._sieve)):
            return event
        self.close()
        raise StopIteration

    async def __anext__(self) -> Event:
        if not self._has_ended and (
                event := await self._queue.next_async(self._timeout, self._sieve)):
            return event
        self.close()
        raise StopAsyncIteration

    def close(self) -> None:
        self._has_ended = True

    def _sieve(self, event: Event) -> Fate:
        return Fate.TAKE if self._endings or event.key else Fate.DROP

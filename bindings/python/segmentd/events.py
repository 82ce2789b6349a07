# SPDX-License-Identifier: MIT
"""What happens at a panel."""

import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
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


class EventQueue:
    """An app may never look, so only the newest events are kept.

    It has no lock, so that a signal handler may close the panel while the app takes an event.
    """

    def __init__(self) -> None:
        self._events: deque[Event] = deque(maxlen=MOST_WAITING)
        self._waiters: set[SimpleQueue[None]] = set()
        self._has_ended = False
        self._was_closed = False

    def put(self, *events: Event) -> None:
        self._events.extend(events)
        self._wake_all()

    def end(self, on_purpose: bool = False) -> None:
        if on_purpose:
            self._was_closed = True
        self._has_ended = True
        self._wake_all()

    def take(self, timeout: float | None, endings: bool) -> Iterator[Event]:
        while event := self.next(timeout, lambda event: endings or bool(event.key)):
            yield event

    def next(self, timeout: float | None, is_wanted: Callable[[Event], bool]) -> Event | None:
        """None after the timeout, or once the panel is closed. Unwanted events are dropped."""
        began = time.monotonic()
        waiter: SimpleQueue[None] = SimpleQueue()
        self._waiters.add(waiter)
        try:
            while not self._was_closed:
                with suppress(IndexError):
                    while not is_wanted(event := self._events.popleft()):
                        pass
                    return event
                if self._has_ended and not self._was_closed:
                    raise Error(CLOSED)
                left = None if timeout is None else max(began + timeout - time.monotonic(), 0)
                waiter.get(timeout=left)
        except Empty:
            pass
        finally:
            self._waiters.discard(waiter)
        return None

    def _wake_all(self) -> None:
        for waiter in self._waiters.copy():
            waiter.put(None)

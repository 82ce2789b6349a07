# SPDX-License-Identifier: MIT
"""What happens at a panel."""
from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .errors import Error

if TYPE_CHECKING:
    from .display import Display

MOST_WAITING = 4096


@dataclass(frozen=True)
class Event:
    """A key's press, release, click, long, repeat or double.

    Or else an ending, which has no key: a countdown has finished, a text has scrolled, or
    something has expired.
    """
    key: str
    action: str
    # In seconds, as from time.monotonic().
    time: float
    # The panel, or the layer that had the ending.
    source: Display


class EventQueue:
    """An app may never look, so only the newest events are kept."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._events: deque[Event] = deque(maxlen=MOST_WAITING)
        self._has_ended = False
        self._was_closed = False

    def put(self, event: Event) -> None:
        with self._changed:
            self._events.append(event)
            self._changed.notify_all()

    def end(self, on_purpose: bool = False) -> None:
        with self._changed:
            self._has_ended = True
            self._was_closed |= on_purpose
            self._changed.notify_all()

    def take(self, timeout: float | None, endings: bool) -> Iterator[Event]:
        def has_news() -> bool:
            while self._events and not endings and not self._events[0].key:
                self._events.popleft()
            return bool(self._events) or self._has_ended

        while True:
            with self._changed:
                if not self._changed.wait_for(has_news, timeout) or self._was_closed:
                    return
                if not self._events:
                    raise Error("the connection to the bus is closed")
                event = self._events.popleft()
            yield event

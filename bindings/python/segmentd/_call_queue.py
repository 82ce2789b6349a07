# SPDX-License-Identifier: MIT
"""The thread that makes all of a panel's calls, in order, and holds them while it is away.

An app's threads only put things into its inbox. They take no lock, so a signal handler may draw.
"""
import logging
import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import Any

from jeepney import Message

from ._bus import CLOSED, Bus, ReplyHandler, method_call, result_of
from .errors import AccessDenied, Error, Unavailable

log = logging.getLogger("segmentd")

# How long a drawing call waits for a daemon that hangs.
LONGEST_BLOCK = 1.5
RETRY_PERIOD = 1.0
# More than the newest are held, since the daemon may refuse that one.
MOST_ALIKE = 3


@dataclass(eq=False)
class Task:
    """Work that waits for the panel. It raises Unavailable to be tried again."""
    # What it draws on, and what it does there. Of tasks that agree in both, the newest will do.
    subject: Hashable
    shape: Hashable
    work: Callable[[], object]
    # Whether the daemon would take it.
    is_acceptable: Callable[[], bool] = lambda: False
    # It makes all earlier tasks of its subject pointless.
    ends_subject: bool = False
    needs_daemon: Callable[[], bool] = lambda: True
    outcome: SimpleQueue[Error | None] = field(default_factory=SimpleQueue)
    is_awaited: bool = True

    def is_like(self, other: "Task") -> bool:
        return (self.subject, self.shape) == (other.subject, other.shape)

    def finish(self, error: Error | None = None) -> None:
        self.outcome.put(error)
        if error and not self.is_awaited:
            log.warning("a call that had to wait is lost: %s", error)
        self.is_awaited = False


class CallQueue:
    """`check_in` runs before the tasks, whenever the panel may have been away."""

    def __init__(self, bus: Bus, check_in: Callable[[], None]) -> None:
        self._bus = bus
        self._check_in = check_in
        self._inbox: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._tasks: list[Task] = []
        self._requests: list[tuple[Callable[[], Message], ReplyHandler]] = []
        self._sent: Task | None = None
        self._must_check_in = False
        self._calling_since: float | None = None
        self._is_leaving = False
        self._thread = threading.Thread(target=self._run, name="segmentd-calls", daemon=True)
        self._thread.start()

    # These are for any thread.

    def deliver(self, task: Task) -> None:
        """Raises the daemon's refusal. Returns early if the task has to wait."""
        self._post(lambda: self._add(task))
        now = time.monotonic()
        blocked_until = (self._calling_since or now) + LONGEST_BLOCK
        try:
            error = task.outcome.get(timeout=max(blocked_until - now, 0))
        except Empty:
            task.is_awaited = False
            error = None if task.outcome.empty() else task.outcome.get()
        if error:
            raise error

    def request(self, message: Callable[[], Message], on_reply: ReplyHandler) -> None:
        """Makes one call after the tasks. It fails if the daemon is away, and holds up nothing."""
        self._post(lambda: self._requests.append((message, on_reply)))

    def note_return(self) -> None:
        self._inbox.put(lambda: setattr(self, "_must_check_in", True))

    def stop(self) -> None:
        self._inbox.put(lambda: setattr(self, "_is_leaving", True))
        self._thread.join(LONGEST_BLOCK)

    def _post(self, action: Callable[[], None]) -> None:
        self._inbox.put(action)
        if self._is_leaving:
            raise Error(CLOSED)

    # The rest is for its own thread.

    def call(self, path: str, method: str, signature: str = "", *arguments: object) -> Any:
        """It has no timeout, since a call to a daemon that hangs must not be made twice."""
        replies: list[Message | Error] = []
        self._calling_since = time.monotonic()
        self._bus.send(method_call(path, method, signature, *arguments),
                       lambda reply: self._inbox.put(lambda: replies.append(reply)))
        while not replies and not self._is_leaving:
            self._inbox.get()()
        self._calling_since = None
        try:
            return result_of(replies[0] if replies else Unavailable("segmentd does not answer"))
        except AccessDenied as error:
            # The bus has let us in, so someone is trying a board on this panel.
            raise Unavailable(str(error)) from None

    def _add(self, task: Task) -> None:
        if task.ends_subject:
            pointless = [other for other in self._tasks if other.subject == task.subject]
        else:
            pointless = [other for other in self._tasks if other.is_like(task)][:1 - MOST_ALIKE]
        for other in pointless:
            self._finish(other)
        self._tasks.append(task)

    def _finish(self, task: Task, error: Error | None = None) -> None:
        if task in self._tasks:
            self._tasks.remove(task)
            task.finish(error)

    def _do(self, task: Task) -> None:
        newer = [other for other in self._tasks[1:] if other.is_like(task)]
        try:
            if not any(other.is_acceptable() for other in newer):
                self._sent = task
                task.work()
            self._finish(task)
        except Unavailable:
            raise
        except Error as error:
            self._finish(task, error)

    def _catch_up(self) -> Error | None:
        """Returns why the panel cannot be reached at all, if that is so."""
        try:
            while self._must_check_in:
                self._must_check_in = False
                self._check_in()
        except Error as error:
            self._must_check_in = True
            return error
        try:
            while self._tasks:
                self._do(self._tasks[0])
        except Unavailable:
            self._must_check_in = True
        return None

    def _turn(self) -> None:
        absence = self._catch_up()
        if self._must_check_in and not absence and not self._is_leaving:
            absence = self._catch_up()
        for task in list(self._tasks):
            if absence and not isinstance(absence, Unavailable):
                self._finish(task, absence)
            elif not task.needs_daemon():
                self._do(task)
            elif task.is_awaited:
                task.finish()
        while self._requests:
            message, on_reply = self._requests.pop(0)
            if absence:
                on_reply(absence)
            else:
                self._bus.send(message(), on_reply)

    def _run(self) -> None:
        while not self._is_leaving:
            with suppress(Empty):
                self._inbox.get(timeout=RETRY_PERIOD if self._tasks else None)()
            if not self._is_leaving:
                self._turn()
        self._hand_over()
        self._bus.close()

    def _hand_over(self) -> None:
        """The bus holds calls for a daemon that hangs, even once their sender has gone."""
        for task in self._tasks:
            if task is not self._sent:
                with suppress(Error):
                    task.work()

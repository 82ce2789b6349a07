# SPDX-License-Identifier: MIT
"""Waits for the answer to a question that the daemon asks."""
import time
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from jeepney import Message

from . import _values
from ._bus import method_call, result_of
from ._proxy import Inbox, LayerProxy
from .errors import Cancelled, Error, InvalidArgs, LimitsExceeded, Missing, Offline, Unavailable

Value = int | float | str
RETRY_PERIOD = 0.05


def typed(kind: str, text: str) -> Value:
    if kind not in ("number", "duration"):
        return text
    return float(text) if "." in text else int(text)


class Withdrawn(BaseException):
    """Nobody waits for the answer any more."""


class Caller:
    """Whoever waits for one question. Another thread may withdraw it."""

    def __init__(self, is_leaving: Callable[[], bool] = lambda: False) -> None:
        self.inbox: Inbox = SimpleQueue()
        # True from a cancel on, which is before withdraw() is called.
        self.is_leaving = is_leaving
        self._has_withdrawn = False

    def withdraw(self) -> None:
        self._has_withdrawn = True
        self.inbox.put("")

    def require_interest(self) -> None:
        if self._has_withdrawn:
            raise Withdrawn


def await_outcome(layer: LayerProxy, number: int, caller: Caller, timeout: float,
                  on_step: Callable[[str], object]) -> tuple[str, str]:
    path, away_since = layer.path, None
    while layer.path == path and not layer.is_closed:
        layer.session.calls.request(lambda: method_call(path, "Layer.WaitAnswer", "t", number),
                                    caller.inbox.put)
        asked = time.monotonic()
        while isinstance(news := caller.inbox.get(), str):
            caller.require_interest()
            on_step(news)
        try:
            outcome, value = result_of(news)
            return outcome, value
        except InvalidArgs:
            break
        except Missing:
            if layer.is_gone():
                break
        except (Unavailable, Offline, LimitsExceeded):
            pass
        except Error:
            if not layer.is_closed:
                raise
        if away_since is None or time.monotonic() - asked > RETRY_PERIOD:
            away_since = time.monotonic()
        # No key comes while the daemon is away, so the question times out there too.
        if timeout and time.monotonic() - away_since >= timeout:
            return "timeout", ""
        time.sleep(RETRY_PERIOD)
    return "cancelled", ""


def ask(layer: LayerProxy, kind: str, on_step: Callable[[Any], object] | None,
        options: dict[str, Any], caller: Caller) -> Value | None:
    def step(text: str) -> None:
        if on_step:
            on_step(typed(kind, text))

    def question() -> Message:
        """The call queue makes this after each earlier drawing, which it must not replace."""
        if caller.is_leaving():
            return layer.message("org.freedesktop.DBus.Peer.Ping", "")
        return layer.message("Layer.Ask", "sa{sv}", kind, variants)

    kind = _values.text("kind", kind)
    variants = _values.question_options(options)
    timeout = variants.get("timeout_ms", ("t", 0))[1] / 1000
    caller.require_interest()
    layer.deliver("open", lambda: layer.send("Display.Update", "a{sv}", {}))
    layer.inboxes.append(caller.inbox)
    number = 0
    try:
        number = layer.session.call(question, before_each_try=caller.require_interest) or 0
        if not number:
            raise Withdrawn
        outcome, value = await_outcome(layer, number, caller, timeout, step)
    except Error:
        raise
    except BaseException as cause:
        # Ctrl-C, a cancelled task or a failure of on_step: nobody waits for the answer any more.
        # Only Ctrl-C can come between a question and its number.
        with suppress(Error):
            if number or not isinstance(cause, Withdrawn):
                layer.cancel(number)
        raise
    finally:
        layer.inboxes.remove(caller.inbox)
    if outcome == "timeout":
        raise TimeoutError("nobody has answered the question")
    if outcome == "cancelled":
        raise Cancelled("the question has been replaced, or its panel has changed")
    return typed(kind, value) if outcome == "ok" else None

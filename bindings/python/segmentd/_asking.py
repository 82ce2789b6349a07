# SPDX-License-Identifier: MIT
"""Waits for the answer to a question that the daemon asks."""
from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any

from jeepney import Message

from . import _values
from ._bus import method_call, result_of
from .errors import Cancelled, Error, InvalidArgs, LimitsExceeded, Missing, Offline, Unavailable

if TYPE_CHECKING:
    from .display import Layer

Value = int | float | str
# A step is a text, and anything else is the reply.
Inbox = SimpleQueue[str | Message | Error]
RETRY_PERIOD = 0.05


def typed(kind: str, text: str) -> Value:
    if kind not in ("number", "duration"):
        return text
    return float(text) if "." in text else int(text)


def await_outcome(layer: Layer, number: int, inbox: Inbox, timeout: float,
                  on_step: Callable[[str], object]) -> tuple[str, str]:
    path, away_since = layer._path, None
    while layer._path == path and not layer._is_closed:
        layer._calls.request(lambda: method_call(path, "Layer.WaitAnswer", "t", number),
                               inbox.put)
        asked = time.monotonic()
        while isinstance(news := inbox.get(), str):
            on_step(news)
        try:
            outcome, value = result_of(news)
            return outcome, value
        except InvalidArgs:
            break
        except Missing:
            if layer._is_gone():
                break
        except (Unavailable, Offline, LimitsExceeded):
            pass
        except Error:
            if not layer._is_closed:
                raise
        if away_since is None or time.monotonic() - asked > RETRY_PERIOD:
            away_since = time.monotonic()
        # No key comes while the daemon is away, so the question times out there too.
        if timeout and time.monotonic() - away_since >= timeout:
            return "timeout", ""
        time.sleep(RETRY_PERIOD)
    return "cancelled", ""


def ask(layer: Layer, kind: str, on_step: Callable[[Any], object] | None,
        options: dict[str, Any]) -> Value | None:
    def step(text: str) -> None:
        if on_step:
            on_step(typed(kind, text))

    variants = _values.question_options(options)
    timeout = variants.get("timeout_ms", ("t", 0))[1] / 1000
    inbox: Inbox = SimpleQueue()
    layer._deliver("open", lambda: layer._send("Display.Update", "a{sv}", {}))
    layer._step_inboxes.append(inbox)
    try:
        number = layer._call("Layer.Ask", "sa{sv}", _values.text("kind", kind), variants)
        outcome, value = await_outcome(layer, number, inbox, timeout, step)
    except Error:
        raise
    except BaseException:
        # Ctrl-C, or a failure of on_step: nobody waits for the answer any more.
        with suppress(Error):
            layer.show(forget=[layer._session.digits_of(options.get("field"))])
        raise
    finally:
        layer._step_inboxes.remove(inbox)
    if outcome == "timeout":
        raise TimeoutError("nobody has answered the question")
    if outcome == "cancelled":
        raise Cancelled("the question has been replaced, or its panel has changed")
    return typed(kind, value) if outcome == "ok" else None

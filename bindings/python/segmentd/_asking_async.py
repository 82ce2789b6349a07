# SPDX-License-Identifier: MIT
"""Waits for a question in an event loop, while a thread makes the calls."""
import asyncio
import inspect
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ._asking import Caller

# It takes a function for the steps, and returns the answer.
Ask = Callable[[Callable[[Any], None], Caller], Any]

# How long a cancelled task waits for its question to end. With the daemon away, it ends later.
LONGEST_WITHDRAWAL = 2.0


async def ask_in_thread(ask: Ask, on_step: Callable[[Any], object] | None) -> Any:
    loop, task = asyncio.get_running_loop(), asyncio.current_task()
    earlier_cancels = task.cancelling() if task else 0
    # A task learns of its cancel only in the loop's next turn. By then, its question could have
    # replaced what the canceller drew.
    caller = Caller(lambda: task is not None and task.cancelling() > earlier_cancels)
    news: asyncio.Queue[tuple[str, Any]] = asyncio.Queue()
    has_ended = asyncio.Event()

    def in_loop(function: Callable[..., object], *arguments: object) -> None:
        # The loop may have closed.
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(function, *arguments)

    def work() -> None:
        try:
            answer = ask(lambda value: in_loop(news.put_nowait, ("step", value)), caller)
            in_loop(news.put_nowait, ("answer", answer))
        except BaseException as error:
            in_loop(news.put_nowait, ("error", error))
        in_loop(has_ended.set)

    threading.Thread(target=work, name="segmentd-question", daemon=True).start()
    try:
        while (item := await news.get())[0] == "step":
            if on_step and inspect.isawaitable(result := on_step(item[1])):
                await result
    except (Exception, asyncio.CancelledError):
        caller.withdraw()
        with suppress(TimeoutError):
            async with asyncio.timeout(LONGEST_WITHDRAWAL):
                await has_ended.wait()
        raise
    except BaseException:
        caller.withdraw()
        raise
    if item[0] == "error":
        raise item[1]
    return item[1]

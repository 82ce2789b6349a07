# SPDX-License-Identifier: MIT
"""The programs that a test has started, so that a wait can tell of one's death."""
import os
import signal
import subprocess
from contextlib import suppress
from typing import Any

from .errors import Error

# A test ends a program with one of these on purpose.
DELIBERATE = (signal.SIGKILL, signal.SIGTERM, signal.SIGINT, signal.SIGHUP)

watched: list[subprocess.Popen[Any]] = []


class AppDied(Error, TimeoutError):
    """What a test waits for will not come."""


def death_of(app: subprocess.Popen[Any]) -> str | None:
    """A status that the test has collected itself is no news to it."""
    if app.returncode is not None:
        return None
    with suppress(ChildProcessError):
        end = os.waitid(os.P_PID, app.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
        if end and end.si_code == os.CLD_EXITED and end.si_status:
            return f"{app.args!r} has exited with status {end.si_status}"
        if end and end.si_code != os.CLD_EXITED and end.si_status not in DELIBERATE:
            return f"{app.args!r} has died of {signal.Signals(end.si_status).name}"
    return None


def first_death() -> str | None:
    return next(filter(None, map(death_of, watched)), None)

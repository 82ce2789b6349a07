# SPDX-License-Identifier: MIT
"""Tests of an app or a script, with no hardware and no root.

    with segmentd.testing.simulated('panel.front.board = "tm1638-led-key"') as simulation:
        simulation.start("./my-app.py")
        panel = segmentd.Panel()
        panel.wait_for_text("HELLO")
        panel.press("s1")
"""
import os
import select
import shutil
import signal
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any
from unittest import mock

from . import _apps
from ._bus import ROOT, Bus, method_call
from .errors import BadConfig, Unavailable

# Unlike the session's own, this bus starts no service.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:path={}/bus</listen>
<auth>EXTERNAL</auth><policy context="default"><allow own="*"/><allow send_destination="*"/>
<allow receive_sender="*"/></policy></busconfig>"""
# Its input ends only if the test is killed. It then ends the process groups that it was told of.
GUARDIAN = 'PATH=/usr/bin:/bin; for group in $(cat); do kill -KILL -"$group"; done; rm -rf "$0"'
BAD_CONFIG_STATUS = 78
LONGEST_WAIT = 60


def find_program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        raise Unavailable(f"a simulation needs {name} on PATH")
    return os.path.abspath(path)


def end_with_children(process: subprocess.Popen[Any]) -> None:
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    with process:
        pass


class Simulation:
    """From simulated()."""

    def __init__(self, directory: Path, config: Path, cleanup: ExitStack) -> None:
        self._directory = directory
        self._config = config
        self._cleanup = cleanup
        self._program = find_program("segmentd")
        (directory / "disk").mkdir()
        self._daemon: subprocess.Popen[bytes] | None = None
        self._guardian = subprocess.Popen(
            ["/bin/sh", "-c", GUARDIAN, directory], bufsize=0, stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True)
        cleanup.callback(end_with_children, self._guardian)

    @property
    def env(self) -> dict[str, str]:
        """The environment in which a child process reaches this daemon."""
        address = f"unix:path={self._directory}/bus"
        # The system bus leads here too, so that a test cannot touch a real panel.
        return dict(os.environ, SEGMENTD_BUS="session", DBUS_SESSION_BUS_ADDRESS=address,
                    DBUS_SYSTEM_BUS_ADDRESS=address)

    @property
    def log(self) -> str:
        """What the daemon has logged."""
        return (self._directory / "log").read_text()

    def start(self, *command: str | os.PathLike[str], **options: Any) -> subprocess.Popen[Any]:
        """As subprocess.Popen. The program and its children are killed with the simulation."""
        app = self._start(*command, **options)
        _apps.watched.append(app)
        self._cleanup.callback(_apps.watched.remove, app)
        return app

    def _start(self, *command: str | os.PathLike[str], **options: Any) -> subprocess.Popen[Any]:
        options.setdefault("env", self.env)
        process = subprocess.Popen(command, start_new_session=True, **options)
        self._cleanup.callback(end_with_children, process)
        if self._guardian.stdin:
            self._guardian.stdin.write(b"%d\n" % process.pid)
        return process

    def stop(self) -> None:
        """Stops the daemon, until restart()."""
        if self._daemon:
            self._daemon.terminate()
            self._daemon.wait(LONGEST_WAIT)
        self._daemon = None

    def restart(self) -> None:
        """Returns once the daemon is running again."""
        self.stop()
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notices:
            (self._directory / "notify").unlink(missing_ok=True)
            notices.bind(f"{self._directory}/notify")
            with open(self._directory / "log", "ab") as log:
                self._daemon = self._start(
                    self._program, "--session", "--simulate", "--config", self._config, stderr=log,
                    env=dict(self.env, RUNTIME_DIRECTORY=str(self._directory),
                             STATE_DIRECTORY=str(self._directory / "disk"),
                             NOTIFY_SOCKET=notices.getsockname()))
            self._await_ready(self._daemon, notices)

    def power_cut(self) -> None:
        """Kills the daemon, and starts it as after a boot. Only what it remembers comes back."""
        if self._daemon:
            self._daemon.kill()
        self.stop()
        for file in [*self._directory.glob("*.state"), *self._directory.glob("started")]:
            file.unlink()
        self.restart()

    def reload(self, toml: str) -> None:
        """Changes the configuration of the running daemon."""
        if self._config.parent != self._directory:
            raise BadConfig("this simulation reads your file; change it, and call Panel.reload()")
        self._config.write_text(toml, encoding="utf-8")
        bus = Bus(True, lambda *signal: None, lambda: None)
        try:
            bus.call(method_call(ROOT, "Manager.Reload"))
        finally:
            bus.close()

    def _await_ready(self, daemon: subprocess.Popen[bytes], notices: socket.socket) -> None:
        for _ in range(LONGEST_WAIT * 100):
            if select.select([notices], [], [], 0.01)[0] and b"READY=1" in notices.recv(4096):
                return
            if daemon.poll() is not None:
                break
        error = BadConfig if daemon.returncode == BAD_CONFIG_STATUS else Unavailable
        raise error(f"segmentd has not started: {self.log.strip()}")

    def _start_bus(self) -> None:
        config = self._directory / "bus.conf"
        config.write_text(BUS_CONFIG.format(self._directory))
        with open(self._directory / "log", "ab") as log:
            bus = self._start(find_program("dbus-daemon"), "--nofork", "--print-address",
                              f"--config-file={config}", stdout=subprocess.PIPE, stderr=log)
        if not bus.stdout or not bus.stdout.readline():
            raise Unavailable(f"dbus-daemon has not started: {self.log.strip()}")
        (self._directory / "log").write_text("")


@contextmanager
def simulated(toml: str | os.PathLike[str]) -> Iterator[Simulation]:
    """Runs the real daemon on a private bus, with simulated chips.

    It takes the text of a configuration, or the path of its file. Inside it, Panel() and every
    child process reach that daemon.
    """
    with ExitStack() as cleanup:
        # A socket's path must be short, and TMPDIR may not be.
        directory = Path(cleanup.enter_context(tempfile.TemporaryDirectory(dir="/tmp")))
        config = directory / "segmentd.toml"
        if isinstance(toml, str) and ("=" in toml or not toml.endswith(".toml")):
            config.write_text(toml, encoding="utf-8")
        else:
            config = Path(toml).absolute()
        simulation = Simulation(directory, config, cleanup)
        cleanup.enter_context(mock.patch.dict(os.environ, simulation.env))
        os.environ.pop("SEGMENTD_PANEL", None)
        simulation._start_bus()
        simulation.restart()
        yield simulation

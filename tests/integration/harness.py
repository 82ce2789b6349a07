# SPDX-License-Identifier: MIT
"""The real daemon on a private bus, and the ways to talk to it."""
import json
import os
import re
import select
import signal
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import dbus
import pytest
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR", SOURCE / "build")).resolve()
SANITIZED = re.search(rb"__[at]san_init", (BUILD / "segmentd").read_bytes()) if (
    BUILD / "segmentd").exists() else None
NAME = "io.segmentd1"
ROOT = "/io/segmentd1"
BUS = os.environ.get("BUS", "dbus-daemon")
# The tests' own idea of what each character looks like.
SHAPES = {
    " ": "", "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
    "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "-": "g", "_": "d", "°": "abfg",
    "^": "abf", "/": "beg", "≡": "adg", "A": "abcefg", "b": "cdefg", "C": "adef", "c": "deg",
    "d": "bcdeg", "E": "adefg", "F": "aefg", "H": "bcefg", "h": "cefg", "I": "ef", "L": "def",
    "m": "aceg", "n": "ceg", "o": "cdeg", "P": "abefg", "r": "eg", "t": "defg", "U": "bcdef",
    "П": "abcef", "Г": "aef"}

BUS_CONFIG = """<busconfig><type>session</type><listen>{address}</listen><auth>EXTERNAL</auth>
<policy context="default"><allow user="*"/><allow own="*"/><allow send_destination="*"/>
<allow receive_sender="*"/></policy><servicedir>{services}</servicedir>{limits}
{policy}</busconfig>"""
SESSION_LIMITS = {"max_replies_per_connection": 50000, "max_connections_per_user": 100000}
# For each of the five chips: its settings, the outputs of a leftmost "1", and a key.
FIVE = {
    "cms1617": ("", [[1, 6], [1, 7]], (1, 9)),
    "sm1617": ("", [[1, 2], [1, 3]], (2, 8)),
    "cms1620b": ("", [[1, 2], [1, 3]], (2, 4)),
    "cms1650s": ("", [[1, 2], [1, 3]], (7, 3)),
    "cms1621c": ("board = 'ht1621-6digit'", [[1, 10], [2, 10]], None),
}


def cells(picture):
    """The byte cells of a picture such as " 21.5"."""
    return [sum(1 << "abcdefg".index(segment) for segment in SHAPES[character]) | 128 * len(point)
            for character, point in re.findall(r"(.)(\.?)", picture)]


DIGITS = cells("0123456789")


def refusal(action, *arguments, **options):
    with pytest.raises(dbus.DBusException) as caught:
        action(*arguments, **options)
    return caught.value.get_dbus_name().split(".")[-1], caught.value.get_dbus_message()


@pytest.fixture(autouse=True)
def time_limit():
    """Ends any wait of a test, such as for a line that never comes. A conftest imports this."""
    def give_up(*_):
        pytest.fail("the test has taken five minutes")

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(300)
    yield
    signal.alarm(0)


def wait_for(condition, timeout=30):
    """Returns the condition's first true value, and delivers signals meanwhile."""
    deadline = time.monotonic() + timeout
    while True:
        while GLib.MainContext.default().iteration(False):
            pass
        value = condition()
        if value:
            return value
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.002)


def line_of(process):
    return process.stdout.readline().rstrip("\n")


def tap_until_output(client, key, process, panel="front"):
    """The process gives no sign of when it starts to listen."""
    wait_for(lambda: client.tap(panel, key) or select.select([process.stdout], [], [], 0)[0])
    return process.stdout.readline()


def wired_panel(chip, first_line, name=None):
    """A panel's configuration, and the command that puts its chip on the rig."""
    name = name or chip
    extra, _, key = FIVE[chip]
    lines = {"clk": first_line, "dio": first_line + 1}
    if chip not in ("sm1617", "cms1650s"):
        lines["stb"] = first_line + 2
    text = f"[panel.{name}]\nchip = '{chip}'\n{extra}\n"
    text += "".join(f"{role} = {offset}\n" for role, offset in lines.items())
    text += f"keys = {{ ok = {list(key)} }}\n" if key else ""
    return text, f"attach {name} {chip} " + " ".join(map(str, lines.values()))


def ask_rig(path, command):
    with socket.socket(socket.AF_UNIX) as rig:
        rig.settimeout(120)
        rig.connect(str(path))
        rig.sendall(command.encode())
        reply = json.load(rig.makefile())
    assert not (isinstance(reply, dict) and "error" in reply), reply
    return reply


class Client:
    """A connection of its own, which records the daemon's signals."""

    def __init__(self, address, listen=True):
        self.bus = dbus.bus.BusConnection(address, mainloop=DBusGMainLoop())
        self.bus.set_exit_on_disconnect(False)
        self.signals = []
        self.replies = []
        if listen:
            self.bus.add_signal_receiver(self._record, path_keyword="path",
                                         member_keyword="member")

    def _record(self, *arguments, path, member):
        self.signals.append((member, path, arguments))

    def call(self, target, method, signature="", *arguments):
        path = target if target.startswith("/") else f"{ROOT}/{target}"
        interface, member = method.rsplit(".", 1)
        interface = interface if "." in interface else f"{NAME}.{interface}"
        return self.bus.call_blocking(NAME, path, interface, member, signature, arguments)

    def send(self, target, method, signature="", *arguments):
        """Does not wait. The reply's name, or None for success, is added to self.replies."""
        interface, member = method.split(".")
        self.bus.call_async(NAME, target if target.startswith("/") else f"{ROOT}/{target}",
                            f"{NAME}.{interface}", member, signature, arguments,
                            lambda *_: self.replies.append(None),
                            lambda error: self.replies.append(error.get_dbus_name()), timeout=600)

    def get(self, target, name):
        interface, member = name.split(".")
        return self.call(target, "org.freedesktop.DBus.Properties.Get", "ss",
                         f"{NAME}.{interface}", member)

    def set(self, target, name, value):
        self.call(target, "org.freedesktop.DBus.Properties.Set", "ssv",
                  f"{NAME}.Panel", name, value)

    def update(self, target, **changes):
        self.call(target, "Display.Update", "a{sv}", changes)

    def open_layer(self, panel, priority=0):
        return self.call(panel, "Panel.OpenLayer", "i", priority)

    def open_named(self, panel, name, priority=0):
        return self.call(panel, "Panel.OpenNamedLayer", "si", name, priority)

    def key(self, panel, key, down):
        self.call(panel, "Simulator.SetKey", "sb", key, down)

    def reading(self, panel):
        """What a person reads, once the chip has it."""
        self.call(panel, "Panel.Sync")
        text = self.get(panel, "Panel.ShownText")
        # Another client may have written since.
        self.call(panel, "Panel.Sync")
        return text

    def shown(self, panel):
        self.call(panel, "Panel.Sync")
        return list(self.get(panel, "Panel.ShownDigits"))

    def outputs(self, panel):
        self.call(panel, "Panel.Sync")
        return [list(output) for output in self.get(panel, "Simulator.Outputs")]

    def objects(self):
        return self.call(ROOT, "org.freedesktop.DBus.ObjectManager.GetManagedObjects")

    def heard(self, member):
        return [(path, arguments) for name, path, arguments in self.signals if name == member]

    def keys(self):
        return [f"{key} {action}" for _, (key, action, _) in self.heard("KeyEvent")]

    def announced(self, name):
        return [changed[name] for _, (_, changed, _) in self.heard("PropertiesChanged")
                if name in changed]

    def drain(self):
        """Delivers every signal that the daemon has sent so far."""
        self.bus.call_blocking(NAME, ROOT, "org.freedesktop.DBus.Peer", "Ping", "", ())
        wait_for(lambda: True)

    def tap(self, panel, key, ms=0):
        self.call(panel, "Simulator.Press", "su", key, ms)
        self.drain()


class Site:
    """A directory with a configuration, a bus, and the processes started there."""

    def __init__(self, directory, policy="", **limits):
        self.directory = Path(directory)
        self.config = self.directory / "segmentd.toml"
        self.address = f"unix:path={self.directory}/bus"
        self.disk = self.directory / "disk"
        self.disk.mkdir()
        # Both buses lead here, so that nothing can reach the machine's own.
        self.environment = dict(
            os.environ, DBUS_SESSION_BUS_ADDRESS=self.address, LC_ALL="C.UTF-8",
            SEGMENTD_BUS="", SEGMENTD_PANEL="",
            DBUS_SYSTEM_BUS_ADDRESS=self.address, STATE_DIRECTORY=str(self.disk),
            RUNTIME_DIRECTORY=str(self.directory), PATH=f"{BUILD}:{os.environ['PATH']}")
        self.children = []
        self.clients = []
        self.daemon = None
        self.start_bus({**SESSION_LIMITS, **limits}, policy)
        self.client = self.connect()

    def start_bus(self, limits, policy):
        config = self.directory / "bus.conf"
        (self.directory / "services").mkdir()
        config.write_text(BUS_CONFIG.format(
            address=self.address, services=self.directory / "services", policy=policy,
            limits="".join(
                f'<limit name="{name}">{value}</limit>' for name, value in limits.items())))
        if BUS == "dbus-broker":
            return self.start_broker(config)
        self.bus = self.spawn("dbus-daemon", "--nofork", "--print-address",
                              f"--config-file={config}", stderr=subprocess.DEVNULL)
        self.bus.stdout.readline()

    def start_broker(self, config):
        """The launcher wants its socket from systemd, and a journal; it gets stand-ins, as root."""
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(f"{self.directory}/bus")
            listener.listen()
            self.bus = self.spawn("unshare", "--mount", "/usr/bin/python3", "-B",
                                  Path(__file__).with_name("launch_broker.py"), config,
                                  stdin=listener)

    def await_listening(self, process):
        """A client answers a Ping only once it has made its first calls, and waits for signals."""
        bus = self.client.bus

        def its_name():
            for name in bus.list_names():
                with suppress(dbus.DBusException):
                    if process.pid == bus.call_blocking(
                            dbus.BUS_DAEMON_NAME, dbus.BUS_DAEMON_PATH, dbus.BUS_DAEMON_IFACE,
                            "GetConnectionUnixProcessID", "s", (name,)):
                        return name

        bus.call_blocking(wait_for(its_name), "/", "org.freedesktop.DBus.Peer", "Ping", "", ())

    def record_activation(self):
        """Returns a file that appears when a call makes dbus-daemon start the service."""
        marker = self.directory / "activated"
        (self.directory / "services" / f"{NAME}.service").write_text(
            f"[D-BUS Service]\nName={NAME}\nExec=/bin/sh -c 'touch {marker}; exit 1'\n")
        self.client.bus.call_blocking(dbus.BUS_DAEMON_NAME, dbus.BUS_DAEMON_PATH,
                                      dbus.BUS_DAEMON_IFACE, "ReloadConfig", "", ())
        return marker

    def connect(self, listen=True):
        self.clients.append(Client(self.address, listen))
        return self.clients[-1]

    def spawn(self, *command, environment=None, **options):
        options.setdefault("stdout", subprocess.PIPE)
        self.children.append(subprocess.Popen(
            list(map(str, command)), env={**self.environment, **(environment or {})}, text=True,
            start_new_session=True, **options))
        return self.children[-1]

    def run(self, *command, status=0, **options):
        done = subprocess.run(list(map(str, command)), env=self.environment, text=True,
                              capture_output=True, timeout=120, **options)
        assert done.returncode == status, done.stderr
        return done.stderr if status else done.stdout

    def segctl(self, *arguments, **options):
        return self.run("segctl", "--session", *arguments, **options)

    def busctl(self, verb, panel, interface, *arguments, **options):
        return self.run("busctl", "--", verb, NAME, f"{ROOT}/{panel}", f"{NAME}.{interface}",
                        *arguments, **options)

    def rig_environment(self, setup):
        return {"LD_PRELOAD": f"{BUILD}/tests/rig-preload.so", "RIG_SETUP": setup,
                "RIG_SOCKET": f"{self.directory}/rig",
                "ASAN_OPTIONS": "verify_asan_link_order=0"}

    def start(self, config=None, *arguments, rig=None, environment=None, may_fail=False,
              **options):
        """With `rig`, the real libgpiod runs over a stand-in kernel that those commands set up."""
        if config is not None:
            self.config.write_text(config)
        environment = {**(self.rig_environment(rig) if rig else {}), **(environment or {})}
        with open(self.directory / "log", "a") as log:
            self.daemon = self.spawn(BUILD / "segmentd", "--session", "--config", self.config,
                                     *arguments, *([] if rig else ["--simulate"]),
                                     environment=environment, stderr=log, **options)
        wait_for(lambda: self.client.bus.name_has_owner(NAME) or self.daemon.poll() is not None)
        if may_fail:
            return self.client
        assert self.daemon.poll() is None, self.log()
        self.client.drain()
        self.client.signals.clear()
        return self.client

    def stop(self, kill=False):
        daemon, self.daemon = self.daemon, None
        daemon.kill() if kill else daemon.terminate()
        assert daemon.wait(60) == (-9 if kill else 0), self.log()
        wait_for(lambda: not self.client.bus.name_has_owner(NAME))

    def cut_power(self):
        """The next start is as at a boot."""
        self.stop(kill=True)
        for file in [*self.directory.glob("*.state"), self.directory / "started",
                     self.directory / "time"]:
            file.unlink(missing_ok=True)

    def rig(self, command):
        return ask_rig(self.directory / "rig", command)

    def kilobytes(self, field):
        return int(re.search(field + r":\s+(\d+)",
                             Path(f"/proc/{self.daemon.pid}/status").read_text())[1])

    def log(self):
        return (self.directory / "log").read_text()

    def close(self):
        try:
            if self.daemon:
                self.stop()
        finally:
            for client in self.clients:
                client.bus.close()
            for child in reversed(self.children):
                if child.poll() is None:
                    os.killpg(child.pid, 9)
                child.wait()

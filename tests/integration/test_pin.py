# SPDX-License-Identifier: MIT
"""Two entries of different PINs, on the real libgpiod, look the same to everyone else."""
import json
import re
import signal
import tempfile

import dbus
import pytest

from harness import NAME, ROOT, Site, cells, wait_for

NUMERALS = [f"n{digit}" for digit in range(10)]
KEYS = {name: [1 + index // 8, 1 + index % 8]
        for index, name in enumerate([*NUMERALS, "up", "down", "ok"])}
CONFIG = ("[panel.p]\nchip = 'tm1638'\ndigits = [1, 2, 3, 4]\nclk = 0\ndio = 1\nstb = 2\n"
          "gpiochip = 'pinctrl-bcm2711'\ndebounce_ms = 0\npoll_ms = 2\nrepeat_ms = 0\n"
          "double_ms = 100\ngestures.once = { tap = 'n3', times = 1 }\n"
          + "".join(f"keys.{name} = {place}\n" for name, place in KEYS.items()))
RIG = "gpiochip 0 pinctrl-bcm2711 wired;attach p tm1638 0 1 2"
# They tell the time, or count with it.
TIMED = {"scans", "refreshes", "bit_time_ns", "rise_time_ns", "poll_period_ns"}


class Entry:
    """An app asks, a person presses, and a spy writes down all that it can get at."""

    def __init__(self, site):
        self.site, self.spy = site, site.start(CONFIG, "--verbose", rig=RIG)
        self.app = site.connect()
        self.layer = self.app.open_layer("p")
        self.app.call(self.layer, "Layer.Keep")
        self.notes = []

    def ask(self, **options):
        self.app.call(self.layer, "Layer.Ask", "sa{sv}", "pin", dict(length=3, **options))
        self.app.call("p", "Panel.Sync")
        wait_for(lambda: self.spy.announced("ShownText"))
        self.spy.signals.clear()
        self.counts = self.statistics()

    def statistics(self):
        return self.spy.get("p", "Panel.Statistics")

    def tap(self, *keys):
        for key in keys:
            for down in (1, 0):
                self.site.rig("key p {} {} {}".format(*KEYS[key], down))
                scans = self.statistics()["scans"]
                wait_for(lambda: self.statistics()["scans"] > scans + 3)

    def step_to(self, digit):
        self.tap(*["up"] * int(digit))
        wait_for(lambda: cells(digit)[0] in self.site.rig("look p")["ram"])

    def note(self):
        self.app.call("p", "Panel.Sync")
        self.spy.drain()
        objects = self.spy.objects()
        counts = objects[f"{ROOT}/p"][f"{NAME}.Panel"].pop("Statistics")
        files = [file.read_text() for folder in (self.site.directory, self.site.disk)
                 for file in sorted(folder.glob("p.*"), key=lambda file: len(file.name))]
        self.notes.append({
            "counts": {name: counts[name] - self.counts[name] for name in counts.keys() - TIMED},
            "objects": json.dumps(objects, sort_keys=True), "files": json.dumps(files),
            "signals": {member for member, _, _ in self.spy.signals},
            "heard": self.spy.keys() + self.app.keys(), "log": self.site.log()})

    def answer(self):
        return self.app.call(self.layer, "Layer.WaitAnswer", "t", 0)[1]

    def told(self):
        """Ids and times differ, and so do the checksums over them."""
        return [{what: re.sub(r"checksum = '\w+'|bus = \S+?n|\d{6,}|\S+:\d\d\.\d+", "",
                              each)
                 if isinstance(each, str) else each for what, each in note.items()}
                for note in self.notes]


def with_numerals(entry, pin):
    entry.ask(numerals=NUMERALS)
    for digit in pin:
        entry.tap(f"n{digit}")
        entry.note()
    entry.tap("ok")


def with_steps(entry, pin):
    entry.ask()
    for digit in pin:
        entry.step_to(digit)
        entry.note()
        entry.tap("ok")
    assert set(entry.spy.announced("ShownText")) <= {" --_", " ---"}


def covered(entry, pin):
    entry.ask(numerals=NUMERALS)
    entry.tap(f"n{pin[0]}")
    for grabs in (["*"], dbus.Array(signature="s")):
        cover = entry.spy.open_layer("p", 9)
        entry.spy.update(cover, text="HELP")
        entry.spy.call(cover, "Layer.GrabKeys", "as", grabs)
        entry.tap(*(f"n{digit}" for digit in pin))
        entry.note()
        entry.spy.call(cover, "Layer.Close")
    entry.app.call("p", "Panel.Sync")
    entry.tap(*(f"n{digit}" for digit in pin[1:]), "ok")


def across_a_restart(entry, pin):
    entry.ask()
    entry.step_to(pin[0])
    entry.tap("ok")
    entry.step_to(pin[1])
    entry.site.daemon.send_signal(signal.SIGUSR2)
    entry.site.daemon.wait()
    wait_for(lambda: not entry.spy.bus.name_has_owner(NAME))
    entry.site.start(None, "--verbose", rig=RIG)
    entry.counts = entry.statistics()
    entry.note()
    for digit in pin:
        entry.step_to(digit)
        entry.tap("ok")


@pytest.mark.parametrize("enter", [with_numerals, with_steps, covered, across_a_restart])
def test_nobody_else_can_tell_two_pins_apart(enter):
    told = []
    for pin in ("314", "152"):
        with tempfile.TemporaryDirectory() as directory:
            site = Site(directory)
            try:
                entry = Entry(site)
                enter(entry, pin)
                assert entry.answer() == pin
                assert not any(f'"{pin}"' in file.read_text()
                               for file in site.directory.glob("*.state"))
                told.append(entry.told())
            finally:
                site.close()
    for one, other in zip(*told, strict=True):
        for what in one:
            assert one[what] == other[what], what
    assert not any(note["heard"] or note["signals"] & {"Touched", "KeyClick"} for note in told[0])


def test_a_layer_above_a_pin_keeps_its_closing_key_and_its_question(site):
    client = site.start(CONFIG)
    client.call(client.open_layer("p"), "Layer.Ask", "sa{sv}", "pin", {})
    assert client.reading("p") == "0___"
    site.segctl("--layer", "alarm", "text", "E1", "--close-on", "ok")
    site.segctl("skip", 1)
    client.tap("p", "ok")
    assert client.reading("p") == "0___"
    client.call(client.open_layer("p", 1), "Layer.Ask", "sa{sv}", "number", {"start": 5})
    client.tap("p", "up")
    assert client.reading("p") == "   6"


def test_only_its_owner_can_read_a_trace(site):
    trace = site.directory / "trace.vcd"
    for _ in range(2):
        site.start(CONFIG, "--trace", trace)
        site.stop()
        assert trace.stat().st_mode & 0o777 == 0o600
        trace.chmod(0o666)

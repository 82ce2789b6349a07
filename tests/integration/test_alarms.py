# SPDX-License-Identifier: MIT
"""Alarms against all that could hide or silence one, and parts that have died."""
import json
import random

import dbus
import pytest

from harness import ROOT, refusal, wait_for

import segmentd

PANEL = """
[panel.front]
board = "tm1637-4digit"
host_keys = { ok = 17, back = 27 }
leds = { error = 16 }
buzzer = 12
key_beep_ms = 15
brightness = 3
double_ms = 0
idle = { dim_ms = 600000, off_ms = 1200000 }
"""
DAY = "86400000"
ALARM = ["--urgent", "--sound", DAY, "--grab", "*", "--close-on", "ok"]


class World:
    """Each method is something that happens. The model is only the list of alarms."""

    def __init__(self, site, seed):
        self.site, self.pick = site, random.Random(seed)
        self.client = site.start(PANEL)
        self.app = site.connect()
        self.alarms = []
        self.count = 0

    def alarm(self):
        self.count += 1
        text, priority = f"E{self.count}", self.pick.randrange(-1, 2)
        self.site.segctl("--layer", text, "--priority", priority, "text", text, *ALARM)
        self.alarms = sorted([*self.alarms, (priority, self.count)])

    def answer(self):
        self.skip(1000)
        self.client.tap("front", "ok")
        del self.alarms[-1:]

    def other_key(self):
        self.client.tap("front", "back")

    def skip(self, ms=3_600_000):
        self.client.call("front", "Simulator.Skip", "t", ms)

    def darken(self):
        name, value = self.pick.choice([("Power", False), ("Brightness", dbus.UInt32(0))])
        self.client.set("front", name, value)

    def mute(self):
        self.client.set("front", "Muted", self.pick.random() < 0.7)

    def notice(self):
        self.client.call("front", "Panel.Notify", "su", "Hi", 600_000)

    def beep(self):
        self.client.call("front", "Panel.Beep", "auu", self.pick.choice([[], [10, 500]]), 1)

    def menu(self):
        self.app.bus.close()
        self.app = self.site.connect()
        layer = self.app.open_layer("front", 2**31 - 1)
        self.app.call(layer, "Layer.Keep")
        self.app.call(layer, "Layer.GrabKeys", "as", ["*"])
        self.app.update(layer, text="APP", sound=[10, 600_000], segments=[(4, 1, True)])

    def lock(self):
        self.site.segctl("--layer", "lock", "--priority", 99, "--grab", "*", "text", "Loc")

    def trial(self):
        attempt = (ROOT, "Manager.TryBoard", "ss", "front")
        if self.alarms:
            assert "urgent" in refusal(self.client.call, *attempt, "chip = 'tm1637'")[1]
            return
        for board in ("chip = 'tm1637'", ""):
            self.client.call(*attempt, board)

    def fault(self):
        self.site.segctl("inject", self.pick.choice(["unplug", "busy@buzzer", "busy@error"]))
        wait_for(lambda: self.client.get("front", "Panel.Fault"))
        self.site.segctl("inject", "none")
        wait_for(lambda: not self.client.get("front", "Panel.Fault"))

    def reload(self):
        self.site.config.write_text(PANEL + f"refresh_ms = {self.pick.choice([100, 101])}")
        self.client.call(ROOT, "Manager.Reload")

    def kill(self):
        self.site.stop(kill=True)
        self.site.start()


@pytest.mark.parametrize("seed", [1, 2])
def test_an_alarm_is_seen_and_heard_until_it_is_answered(site, seed):
    world = World(site, seed)
    client = world.client
    events = [name for name in vars(World) if not name.startswith("_")]
    world.reload()
    for event in world.pick.sample(events * 6, k=len(events) * 6):
        client.drain()
        world.app.drain()
        world.app.signals.clear()
        client.signals.clear()
        before = list(world.alarms)
        getattr(world, event)()
        world.app.drain()
        assert not before or client.keys() == world.app.keys() == [], event
        if world.alarms:
            assert client.reading("front").strip() == f"E{world.alarms[-1][1]}", event
            assert client.outputs("front") and client.get("front", "Panel.ShownBrightness") == 3
            wait_for(lambda: client.get("front", "Simulator.Beeping"))
        if before and world.alarms and event not in ("fault", "reload", "kill"):
            assert False not in client.announced("Beeping"), event


@pytest.mark.parametrize("part, words", [
    ("buzzer", "beep"), ("buzzer", "test 1"), ("buzzer", "text E1 --sound 200"),
    ("error", "icon error"), ("error", "icon error 200,200"), ("error", "test 1")])
def test_a_command_that_needs_a_dead_part_fails(site, part, words):
    client = site.start(PANEL)
    site.segctl("status", "--check")
    site.segctl("inject", f"busy@{part}")
    assert f"{part}: the simulated line is busy" in site.segctl(*words.split(), status=1)
    assert client.reading("front").strip() == ("E1" if "E1" in words else "")
    site.segctl("text", "1")
    site.segctl("status", "--check", status=1)


def test_a_buzzer_that_fails_while_it_sounds_comes_back_with_its_sound(site):
    client = site.start(PANEL)
    site.segctl("text", "1", "--sound", DAY)
    for fault, sounds in [("busy@buzzer", False), ("none", True)]:
        site.segctl("inject", fault)
        wait_for(lambda: ("buzzer" in client.get("front", "Panel.PartFaults")) != sounds)
        assert client.get("front", "Simulator.Beeping") == sounds


def test_with_no_buzzer_the_rest_is_drawn(site, front):
    assert "no buzzer" in site.segctl("--layer", "a", "text", "E1", *ALARM, status=1)
    assert "showing, urgent; grabs *; closes on ok" in site.segctl("status")


@pytest.mark.parametrize("words, status, cause", [
    ("--layer a text E1 --sound 5", 1, "from 10"), ("--layer a icon nope 200,200", 1, "no icon"),
    ("--layer a text E1 --grab *,!nope", 1, "no key"), ("text E1 --close-on ok", 64, "--layer"),
    ("--layer a text E1 --close-on nope", 1, "no key"), ("text E1 --sound 2x", 64, "2x"),
    ("notify 1 --urgent", 64, "notice"), ("mute maybe", 64, "neither")])
def test_a_refused_alarm_leaves_nothing(site, words, status, cause):
    site.start(PANEL)
    assert cause in site.segctl(*words.split(), status=status)
    panel = json.loads(site.segctl("--json", "status"))[0]
    assert (panel["layers"], panel["shown_text"]) == ([], "    ")


def test_a_changed_board_takes_only_what_it_lacks_and_never_locks(site):
    client = site.start(PANEL)
    site.segctl("--layer", "a", "text", "E1", "--icon", "error=100,100", *ALARM)
    site.config.write_text(PANEL.replace("ok =", "enter =").replace("buzzer = 12\nkey_beep_ms = 15",
                                                                    ""))
    site.segctl("reload")
    client.tap("front", "back")
    assert client.keys() == ["back press", "back release"] and "grabs no keys" in site.log()
    assert [client.get("front/named/a", f"Display.{name}") for name in
            ("Text", "Urgent", "Patterns", "Sound")] == ["E1", True, {"error": [100, 100]}, []]


def test_muting_is_saved_unless_the_configuration_changes_it(site):
    site.start(PANEL)
    site.segctl("mute", "toggle")
    for config, state in [(PANEL, "on"), (PANEL + "muted = true", "on"), (PANEL, "off")]:
        site.stop(kill=True)
        site.start(config)
        assert site.segctl("mute") == state + "\n"


def test_python_hears_that_a_key_has_closed_its_layer():
    with segmentd.testing.simulated(PANEL) as simulation, segmentd.Panel() as panel:
        alarm = panel.layer(grab=["*"], close_on=["ok"])
        for _ in range(2):
            alarm.show("E1", urgent=True, sound=[200], patterns={"error": [100]})
            panel.skip(1)
            panel.press("ok")
            simulation.restart()
            assert panel.shown_text == "    "
            assert [(event.action, event.source) for event in panel.events(0, endings=True)] == [
                ("closed", alarm)]


def test_an_alarm_never_sounds_before_it_has_its_closing_key(site):
    client = site.start("[panel.p]\nchip = 'tm1637'\nbuzzer = 9\nhost_keys = { ok = 8, a = 7 }")
    alarm = ["--layer", "alarm", "text", "E1", "--sound", "200", "--grab", "*", "--close-on"]
    site.segctl(*alarm, "ok")
    client.drain()
    changed = [name for _, (_, names, _) in client.heard("PropertiesChanged") for name in names]
    assert changed.index("ClosingKeys") < min(changed.index("Sound"), changed.index("Grabs"))
    site.segctl(*alarm, "a", "--icon", "missing", status=1)
    assert client.get("p/named/alarm", "Layer.ClosingKeys") == ["ok"]


def test_empty_named_layers_give_way_when_the_panel_is_full(site, front):
    front.call(front.open_named("front", "lock"), "Layer.GrabKeys", "as", ["up"])
    front.open_layer("front")
    for job in range(62):
        front.update(front.open_named("front", f"job{job}"), text="run", expires_ms=3600000)
    assert "64 layers" in site.segctl("--layer", "alarm", "text", "E1", status=1)
    site.segctl("skip", "1h")
    site.segctl("--layer", "alarm", "text", "E1")
    status = site.segctl("status")
    assert front.reading("front") == "E1  " and status.count("  layer ") == 64
    assert "lock, named" in status and "job0, named" not in status

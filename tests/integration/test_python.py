# SPDX-License-Identifier: MIT
"""The Python module, as an app uses it. segmentd.testing runs the daemon."""
import ast
import graphlib
import inspect
import os
import re
import subprocess
import sys
import threading
import time
from decimal import Decimal

import pytest

from harness import ROOT, SOURCE, Client, refusal

import segmentd
from segmentd.testing import simulated

FRONT = """
[panel.front]
board = "tm1637-clock"
icons = { wifi = [[5, 1]], heat = [[5, 2]] }
bars = { level = [[6, 1], [6, 2]] }
keys = { up = [1, 1], ok = [1, 2] }
buzzer = 12
long_ms = 100
double_ms = 0
repeat_delay_ms = 0
"""


@pytest.fixture
def simulation():
    with simulated(FRONT) as running:
        yield running


@pytest.fixture
def panel(simulation):
    with segmentd.Panel() as opened:
        yield opened


def heard(panel, **options):
    """A reply follows the signals that were sent before it, so they have all arrived."""
    panel.state
    return [f"{event.key} {event.action}".strip() for event in panel.events(timeout=0, **options)]


def test_the_api_has_plain_names(panel):
    panel.show(number=21.46, unit="°C", icons={"wifi": True}, bars={"level": 50}, field=None)
    panel.brightness = 2
    assert (panel.shown_text, panel.shown_icons, panel.shown_bars) == (
        "21°C", ["wifi"], {"level": 1})
    assert (panel.name, panel.keys, panel.brightness, panel.power) == (
        "front", ["up", "ok"], 2, True)
    panel.show(countdown_ms=1.5 * 60_000, paused=True)
    assert (panel.shown_text, panel.timer_ms()) == ("01:30", 90_000)
    assert panel.preview(number=Decimal("-7.5")) == "  -8"
    panel.beep([60_000, 1], times=2)
    panel.wait_until(lambda: panel.beeping)
    panel.notify("Hi", 60_000)
    assert panel.covered_by == ["notice"]
    panel.clear()
    assert (panel.text, panel.lit_icons, panel.shown_bars) == ("", [], {"level": 0})
    panel.inject("unplug")
    panel.wait_until(lambda: panel.fault_code == "no-ack")
    with pytest.raises(segmentd.Offline):
        panel.sync()
    with pytest.raises(AttributeError):
        panel.shown_text = "1"
    with pytest.raises(TimeoutError, match="shows 'Hi  '"):
        panel.wait_for_text("Ho", timeout=0)


def test_a_large_counter_stays_exact():
    with simulated("panel.wide.board = 'tm1640-16digit'"), segmentd.Panel("wide") as panel:
        panel.show(number=2**53 + 1)
        assert panel.shown_text == "9007199254740993"
        assert panel.keys == []
        with pytest.raises(segmentd.NotSupported, match="no buzzer"):
            panel.beep()


@pytest.mark.parametrize("changes, error, cause", [
    ({"txt": "1"}, segmentd.InvalidArgs, "no change 'txt'"),
    ({"text": 1}, segmentd.InvalidArgs, "text needs a text"),
    ({"text": "a\0b"}, segmentd.InvalidArgs, "cannot carry"),
    ({"text": "\udc80"}, segmentd.InvalidArgs, "cannot carry"),
    ({"text": "\U0001ffff"}, segmentd.InvalidArgs, "cannot carry"),
    ({"text": "x" * 10**8}, segmentd.LimitsExceeded, "4096"),
    ({"text": "°" * 4000}, segmentd.LimitsExceeded, "4096"),
    ({"number": "1"}, segmentd.InvalidArgs, "needs a number"),
    ({"number": 1, "text": "1"}, segmentd.InvalidArgs, "only one"),
    ({"countdown_ms": -1}, segmentd.InvalidArgs, "from 0"),
    ({"countdown_ms": 10**400}, segmentd.InvalidArgs, "from 0"),
    ({"countdown_ms": float("nan")}, segmentd.InvalidArgs, "from 0"),
    ({"digits": range(10**9)}, segmentd.LimitsExceeded, "items"),
    ({"icons": ["wifi"]}, segmentd.InvalidArgs, "needs a dict"),
    ({"icons": {"wifi": "off"}}, segmentd.InvalidArgs, "True or False"),
    ({"text": "1", "icons": {"lamp": True}}, segmentd.InvalidArgs, "no icon"),
    ({"segments": [(1, 1)]}, segmentd.InvalidArgs, "common, segment, on"),
])
def test_a_refusal_is_an_exception_and_changes_nothing(simulation, panel, changes, error, cause):
    layer = panel.layer()
    layer.show("OLd")
    with pytest.raises(error, match=cause):
        layer.show(**changes)
    assert panel.shown_text == "OLd "
    simulation.restart()
    panel.wait_for_text("OLd")


def test_a_wrong_panel_or_key_is_named(simulation, panel, monkeypatch):
    with pytest.raises(segmentd.InvalidArgs, match="the panels are front"):
        segmentd.Panel("back")
    with pytest.raises(segmentd.InvalidArgs, match="no key"):
        panel.layer(grab=["ok", "down"])
    with pytest.raises(segmentd.InvalidArgs, match="cannot name a layer"):
        panel.layer(name="../x")
    assert "layer" not in subprocess.check_output(["segctl", "status"], text=True)
    simulation.reload(FRONT + "[panel.back-side]\nchip = 'tm1637'")
    with pytest.raises(segmentd.InvalidArgs, match="back-side, front"):
        segmentd.Panel()
    assert subprocess.check_output(["segctl", "shown"], env=panel.env) == b"    \n"
    monkeypatch.setenv("SEGMENTD_PANEL", "back-side")
    assert segmentd.Panel().digit_count == 6
    simulation.stop()
    with pytest.raises(segmentd.Unavailable, match="not running"):
        segmentd.Panel()


def test_keys_are_events_and_a_grab_keeps_them_from_others(panel):
    with segmentd.Panel() as other:
        panel.press("up")
        with panel.layer(grab=["ok"]):
            panel.press("ok", 300)
        panel.press("ok")
        up, ok = ([f"{key} press", f"{key} release", f"{key} click"] for key in ("up", "ok"))
        assert heard(panel) == up + ["ok press", "ok long", "ok release"] + ok
        assert heard(other) == up + ok


def test_endings_come_only_when_asked_for_and_only_once(simulation, panel):
    panel.show(countdown_ms=1)
    panel.wait_until(lambda: panel.timer_ms() == 0)
    assert heard(panel) == []
    layer = panel.layer()
    for changes, action in [({"text": "1", "expires_ms": 20}, "expired"),
                            ({"text": "1", "scroll_passes": 1, "scroll_ms": 10}, "scrolled"),
                            ({"countdown_ms": 20}, "finished")]:
        layer.show(**changes)
        event = next(panel.events(timeout=30, endings=True))
        assert (event.action, event.source) == (action, layer)
    simulation.restart()
    panel.wait_until(lambda: layer.visible)
    assert heard(panel, endings=True) == []


def test_forged_events_are_ignored(simulation, panel):
    import dbus.lowlevel

    forger = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    victim = forger.get(panel.layer()._proxy.path, "Layer.Owner")
    for path, interface, member, signature, arguments in [
            ("/org/freedesktop/DBus", "org.freedesktop.DBus", "NameOwnerChanged", "sss",
             ["io.segmentd1", "", forger.bus.get_unique_name()]),
            (f"{ROOT}/front", "io.segmentd1.Keypad", "KeyEvent", "sst", ["ok", "press", 1]),
            (f"{ROOT}/front", "io.segmentd1.Keypad", "KeyClick", "i", [1])]:
        signal = dbus.lowlevel.SignalMessage(path, interface, member)
        signal.set_destination(victim)
        signal.append(*arguments, signature=signature)
        forger.bus.send_message(signal)
    forger.tap("front", "up")
    forger.bus.close()
    assert heard(panel) == ["up press", "up release", "up click"]


def test_layers_and_grabs_come_back_while_the_app_does_nothing(simulation, panel):
    low, high = panel.layer(), panel.layer(grab=["ok"])
    low.show("LO", icons={"wifi": True})
    high.show("HI")
    panel.layer().close()
    with segmentd.Panel() as other:
        for upset in (simulation.restart, lambda: simulation.reload(FRONT + "brightness = 1")):
            upset()
            other.wait_until(lambda: (other.shown_text, other.shown_icons) == ("HI  ", ["wifi"]))
            other.press("ok")
            assert heard(other) == []
            assert heard(panel)[0] == "ok press"


def test_time_runs_on_and_drawing_waits_while_the_daemon_is_away(simulation, panel):
    layer, alarm = panel.layer(), panel.layer(5, name="alarm")
    alarm.show("E1")
    layer.show(elapsed_ms=0)
    began = time.monotonic()
    simulation.stop()
    panel.show(number=21, expires_ms=1, expired_text="--", icons={"heat": True})
    panel.show(icons={"wifi": True})
    alarm.close()
    late = panel.layer(-1)
    late.show(bars={"level": 100})
    simulation.restart()
    away = time.monotonic() - began
    assert layer.timer_ms() >= away * 1000 - 1
    layer.close()
    assert (panel.shown_text, panel.shown_icons, panel.shown_bars) == (
        "  --", ["wifi"], {"level": 2})


def test_what_a_changed_board_lacks_is_left_out(simulation, panel, caplog):
    layer = panel.layer(grab=["up", "ok"])
    layer.show("12", icons={"wifi": True, "heat": True})
    simulation.reload(FRONT.replace("wifi", "eth").replace("up =", "plus ="))
    panel.wait_until(lambda: (panel.shown_text, panel.shown_icons) == ("12  ", ["heat"]))
    panel.wait_until(lambda: panel.keys == ["plus", "ok"])
    assert "icon:wifi" in caplog.text and "key up" in caplog.text


def test_an_app_waits_for_a_trial_to_end(simulation, panel):
    layer = panel.layer()
    mapper = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    mapper.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'")
    layer.show("APP")
    panel.show(icons={"wifi": True})
    mapper.bus.close()
    panel.wait_until(lambda: (panel.shown_text, panel.shown_icons) == ("APP ", ["wifi"]))


def test_a_named_layer_outlives_the_app_and_others_may_close_it(simulation, panel):
    with segmentd.Panel() as app:
        app.layer(100, name="alarm").show("E1")
        app.layer(200).show("APP")
    assert panel.shown_text == "E1  "
    alarm = panel.layer(100, name="alarm")
    subprocess.run(["segctl", "--layer", "alarm", "clear"], check=True)
    simulation.restart()
    assert panel.shown_text == "    "
    alarm.show("E2")
    assert (panel.shown_text, alarm.priority) == ("E2  ", 100)


def test_closing_ends_events_and_leaves_nothing_behind(simulation):
    def in_use():
        return len(os.listdir("/proc/self/fd")), threading.active_count()

    before = in_use()
    with segmentd.Panel() as panel:
        layer = panel.layer()
        listener = threading.Thread(target=lambda: list(panel.events()))
        listener.start()
    listener.join()
    assert in_use() <= before
    with pytest.raises(segmentd.Error, match="layer is closed"):
        layer.show("1")


def test_an_app_learns_that_the_bus_has_gone():
    with simulated(FRONT):
        panel = segmentd.Panel()
    for use in (lambda: list(panel.events()), lambda: panel.show("1")):
        with pytest.raises(segmentd.Error, match="bus is closed"):
            use()


def test_a_simulation_needs_no_root_and_cleans_up(tmp_path):
    environment = dict(os.environ)
    (tmp_path / "wired.toml").write_text("[panel.p]\nboard = 'tm1637-clock'\nclk = 23\ndio = 24")
    with simulated(tmp_path / "wired.toml") as simulation:
        script = simulation.start("sh", "-c", "segctl text 12; sleep 600")
        segmentd.Panel().wait_for_text("12")
    assert script.poll() is not None and os.environ == environment
    with pytest.raises(segmentd.BadConfig, match="segmentd.toml:1"), simulated("panel.p.chip = 1"):
        pass


def test_a_simulation_says_what_it_lacks():
    code = "import segmentd; segmentd.testing.simulated('').__enter__()"
    failed = subprocess.run([sys.executable, "-Bc", code], env=dict(os.environ, PATH="/none"),
                            capture_output=True, text=True)
    assert "needs segmentd on PATH" in failed.stderr


def test_the_module_has_the_version_of_the_daemon():
    project = (SOURCE / "bindings/python/pyproject.toml").read_text()
    version = re.search('^version = "(.*)"', project, re.M)[1]
    assert subprocess.check_output(["segmentd", "--version"], text=True) == f"segmentd {version}\n"
    assert segmentd.__version__ == version


def test_the_modules_imports_go_one_way():
    needs = {}
    for source in (SOURCE / "bindings/python/segmentd").glob("*.py"):
        imports = [node for node in ast.walk(ast.parse(source.read_text()))
                   if isinstance(node, ast.ImportFrom) and node.level]
        needs[source.stem] = {node.module or name.name for node in imports for name in node.names}
    assert "display" in needs["panel"]
    # It raises CycleError, which names the circle.
    graphlib.TopologicalSorter(needs).prepare()


def test_the_module_knows_every_key_of_the_daemon(simulation, panel):
    client = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    _, daemons = refusal(client.update, "front", nothing=1)
    with pytest.raises(segmentd.InvalidArgs) as modules:
        panel.show(nothing=1)
    assert (sorted(str(modules.value).split(" are ")[1].split(", "))
            == sorted(daemons.split(" are ")[1].split(", ")))
    assert {*inspect.signature(panel.show).parameters} == {*daemons.split(" are ")[1].split(", "),
                                                           "unknown"}


def test_a_newcomers_slips_say_what_is_wanted(panel):
    for slip, words in [(lambda: setattr(panel, "brightness", 0.5), "max_brightness"),
                        (lambda: panel.beep(0.5), "give 500"),
                        (lambda: panel.notify("hi", 1.5), "give 1500"),
                        (lambda: panel.show(number=None, unit="°"), "nothing to show"),
                        (lambda: panel.show(None), "nothing to show"),
                        (lambda: panel.show(1234), "number=1234")]:
        with pytest.raises(segmentd.InvalidArgs, match=words):
            slip()
    with pytest.raises(AttributeError, match="did you mean 'brightness'"):
        panel.brightnes = 3
    panel.show(None, icons={"wifi": True})
    assert panel.shown_icons == ["wifi"]
    assert repr(panel) == "<Panel front: tm1637, 4 digits>"
    assert repr(panel.layer(name="alarm")) == "<Layer alarm of front>"

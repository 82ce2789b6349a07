# SPDX-License-Identifier: MIT
"""Switches, cancelled releases and gestures, as clients see them."""
import pytest

from harness import ROOT, line_of, refusal, tap_until_output, wait_for

import segmentd
from segmentd.testing import simulated

PANEL = """
[panel.front]
chip = "cms1620b"
keys = { ok = [2, 1], up = [2, 2], drawer = [2, 3] }
host_keys = { door = 17 }
chords = { both = ["ok", "up"] }
switches = ["door", "drawer"]
long_ms = 0
repeat_ms = 0
gestures.wipe = { hold = "ok", ms = 300, text = "rSt" }
"""


def states(client):
    return [f"{name} {state}" for _, (name, state, _) in client.heard("SwitchChanged")]


def test_a_switch_stays_put_and_is_unknown_in_between(site):
    client = site.start(PANEL)
    assert [client.get("front", f"Keypad.{name}") for name in ("Keys", "Chords", "Gestures")] == [
        ["ok", "up", "both", "wipe"], {"both": ["ok", "up"]}, ["wipe"]]
    site.segctl("switch", "door", "on")
    site.segctl("switch", "drawer", "on")
    site.stop(kill=True)
    site.start()
    assert client.get("front", "Keypad.Switches") == {"door": "on", "drawer": "on"}
    client.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'cms1620b'")
    assert site.segctl("switch", "door") == "unknown\n"
    client.call(ROOT, "Manager.Reload")
    client.drain()
    assert sorted(states(client)) == ["door on", "door unknown", "drawer on", "drawer unknown"]
    assert client.get("front", "Keypad.Pressed") == []
    site.segctl("switch", "door", "--wait", "on")
    site.segctl("switch", "door", "--wait", "off", "--timeout", "0.1", status=124)
    assert "the switches are door, drawer" in site.segctl("switch", "ok", status=1)
    assert "is a switch" in refusal(client.tap, "front", "door")[1]


@pytest.mark.parametrize("kill", [False, True])
def test_segctl_tells_of_the_daemons_end_however_it_comes(site, kill):
    client = site.start(PANEL.replace(', "drawer"]', "]"))
    plain, cancels, waiter = (site.spawn("segctl", "--session", "keys", *words) for words in (
        [], ["--action", "cancel"], ["--wait", "drawer", "up", "--action", "release", "--follow"]))
    site.await_listening(cancels)
    for listener in (plain, waiter):
        tap_until_output(client, "up", listener)
    client.key("front", "drawer", True)
    assert "drawer press\n" in plain.stdout
    site.stop(kill)
    assert sorted([line_of(plain), line_of(plain)]) == ["door unknown", "drawer release"]
    assert line_of(cancels) == "drawer cancel"
    site.start()
    assert line_of(plain) == "door off"
    waiter.terminate()
    assert "drawer" not in waiter.stdout.read()


def test_python_tells_of_the_daemons_death():
    with simulated(PANEL) as simulation, segmentd.Panel() as panel:
        panel.set_key("up", True)
        assert panel.wait_for_key("ok", "up", timeout=30) == "up"
        simulation._daemon.kill()
        events = panel.events(30)
        heard = [next(events) for _ in range(3)]
        assert [(event.key, event.action, event.cancelled) for event in heard] == [
            ("door", "unknown", False), ("drawer", "unknown", False), ("up", "release", True)]
        assert panel.switches == {"door": "unknown", "drawer": "unknown"}
        assert panel.wait_for_key(timeout=0) is None


def test_a_hold_fires_by_itself_and_the_simulator_can_make_it_at_once(site):
    client = site.start(PANEL)
    client.key("front", "ok", True)
    wait_for(lambda: client.heard("KeyClick"))
    assert client.reading("front") == "rSt "
    site.config.write_text(PANEL + "poll_ms = 11")
    site.segctl("reload")
    client.tap("front", "wipe")
    assert client.keys() == ["ok press", "wipe press", "wipe release", "ok release", "wipe press",
                             "wipe release"]
    signals = [name for name, _, _ in client.signals if name.startswith("Key")]
    assert signals[4:6] == ["KeyCancel", "KeyEvent"]

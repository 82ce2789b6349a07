# SPDX-License-Identifier: MIT
"""The Python module while the daemon is away or hangs, and while signals interrupt the app."""
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from harness import Client, wait_for

import segmentd
from segmentd.testing import simulated

ROWS = """
[panel.p]
chip = "tm1638"
fields = { top = [1, 2, 3, 4], low = [5, 6, 7, 8] }
icons = { a = [[1, 9]], b = [[2, 9]] }
bars = { level = [[3, 9], [4, 9]] }
keys = { ok = [1, 1] }
"""


@pytest.fixture
def simulation():
    with simulated(ROWS) as running:
        yield running


@pytest.fixture
def panel(simulation):
    with segmentd.Panel() as opened:
        yield opened


def endings(panel):
    panel.state
    return [(event.action, event.source) for event in panel.events(0, endings=True)]


def random_update(pick):
    number, icon = pick.randrange(100), pick.choice("ab")
    return dict(field=pick.choice([None, None, "top", "low"]), **pick.choice([
        {"text": f"{number}"}, {"text": f"{number}\nA{number % 9}"}, {"number": number},
        {"digits": [number] * 3}, {"countdown_ms": number * 1000, "paused": True},
        {"icons": {icon: number % 3 > 0}}, {"bars": {"level": number}},
        {"segments": [(pick.choice([1, 2]), 7, number % 2)]}, {"blinking": {icon: number < 50}},
        {"forget": [pick.choice(["digits", "segments", "level", icon, "top", "low"])]}]))


@pytest.mark.parametrize("seed", range(3))
def test_calls_that_have_waited_draw_what_they_would_have(simulation, panel, seed):
    def draw():
        pick = random.Random(seed)
        layer.clear()
        for _ in range(500):
            layer.show(**random_update(pick))

    def picture():
        return panel.shown_text, layer.lit_icons, layer.blinking_icons, panel.shown_bars

    layer = panel.layer()
    draw()
    direct = picture()
    simulation.stop()
    draw()
    simulation.restart()
    assert picture() == direct


def test_of_many_values_only_the_newest_is_sent(simulation, panel):
    spy = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    simulation.stop()
    for number in range(1000):
        panel.show(str(number))
        panel.layer().close()
    assert len(panel._session.calls._tasks) <= 3
    simulation.restart()
    assert panel.text == "999"
    spy.drain()
    assert spy.announced("Text") == ["999"]
    spy.bus.close()


@pytest.mark.parametrize("bad_call, cause", [
    (lambda panel: panel.show("°" * 3000), "4096"),
    (lambda panel: panel.layer(name="../x"), "cannot name a layer"),
    (lambda panel: [panel.layer() for _ in range(17)], "16 layers")])
def test_a_late_refusal_costs_only_that_call(simulation, panel, caplog, bad_call, cause):
    simulation.stop()
    panel.show("Good")
    bad_call(panel)
    panel.show(icons={"a": True})
    simulation.restart()
    assert (panel.text, panel.lit_icons) == ("Good", ["a"])
    panel.show("On")
    assert panel.text == "On" and caplog.text.count(cause) == 1


def test_an_alarm_is_closed_when_the_daemon_is_back(simulation, panel):
    subprocess.run(["segctl", "--layer", "alarm", "text", "E1"], check=True)
    simulation.stop()
    panel.layer(name="alarm").close()
    simulation.restart()
    assert panel.shown_text.strip() == ""


def test_what_ends_while_the_daemon_is_away_gives_one_event(simulation, panel):
    layer, text = panel.layer(), panel.layer()
    layer.show("21", expires_ms=1000)
    ends = time.monotonic() + 1
    text.show("123456789", field="low", scroll_ms=60_000, scroll_passes=2)
    simulation.stop()
    wait_for(lambda: time.monotonic() > ends)
    for expected in ([("expired", layer)], []):
        simulation.restart()
        assert endings(panel) == expected
    assert (panel.shown_text, text.pass_ms("low")) == ("    \n1234", 11 * 60_000)


def test_a_lost_layer_is_opened_again_with_its_grabs(simulation, panel):
    layer = panel.layer(grab=["ok"])
    simulation.stop()
    next(simulation._directory.glob("p.@*")).write_text("damaged")
    simulation.restart()
    event = next(panel.events(30, endings=True))
    assert (event.action, event.source) == ("lost", layer)
    with segmentd.Panel() as other:
        other.press("ok")
        assert list(other.events(0)) == []
    assert next(panel.events(30)).key == "ok"


def test_a_hung_daemon_blocks_no_drawing_and_gets_each_call_once(simulation, panel):
    simulation._daemon.send_signal(signal.SIGSTOP)
    with panel:
        # Each of these would raise Unavailable if it waited for a reply.
        panel.show(countdown_ms=0)
        panel.show(icons={"a": True})
    spy = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    simulation._daemon.send_signal(signal.SIGCONT)
    wait_for(lambda: spy.get("p", "Display.LitIcons") == ["a"])
    spy.drain()
    assert len(spy.heard("CountdownFinished")) == 1
    spy.bus.close()


def test_a_signal_with_a_file_descriptor_is_ignored(simulation, panel):
    from jeepney import DBusAddress, HeaderFields, message_bus, new_signal
    from jeepney.io.blocking import open_dbus_connection

    spy = Client(simulation.env["DBUS_SESSION_BUS_ADDRESS"])
    forged = new_signal(DBusAddress("/x", interface="a.b"), "C", "u", (0,))
    victim = spy.get(panel.layer()._proxy.path, "Layer.Owner")
    forged.header.fields[HeaderFields.destination] = victim
    with open_dbus_connection("SESSION") as forger:
        forger.sock.sendall(forged.serialise(serial=9).replace(b"g\0\1u", b"g\0\1h"))
        forger.send_and_get_reply(message_bus.GetId())
    spy.tap("p", "ok")
    spy.bus.close()
    assert next(panel.events(30)).key == "ok"


INTERRUPTED = """
import segmentd, signal
def leave(*_):
    panel.show("OFF")
    panel.close()
    raise SystemExit
for delay in range(1, 40):
    panel = segmentd.Panel()
    signal.signal(signal.SIGALRM, leave)
    layer = panel.layer()
    try:
        signal.setitimer(signal.ITIMER_REAL, delay / 10000)
        while True:
            layer.show("On")
            list(panel.events(0))
    except SystemExit:
        pass
"""


def test_a_signal_handler_may_draw_and_close(simulation, panel):
    assert simulation.start(sys.executable, "-c", INTERRUPTED).wait(60) == 0
    assert panel.shown_text.strip() == "OFF"


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_simulation_ends_with_a_test_that_is_killed(how):
    def is_running(pid):
        try:
            return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
        except OSError:
            return False

    test = subprocess.run([sys.executable, "-c", f"""
import os, segmentd
with segmentd.testing.simulated("") as simulation:
    print(simulation._directory, open(f"/proc/self/task/{{os.getpid()}}/children").read())
    os.kill(os.getpid(), {how})
"""], stdout=subprocess.PIPE, text=True, timeout=60, env=dict(os.environ, PYTHONUNBUFFERED="1"))
    directory, *children = test.stdout.split()
    assert len(children) == 3
    wait_for(lambda: not any(map(is_running, children)) and not os.path.exists(directory))

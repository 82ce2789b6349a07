# SPDX-License-Identifier: MIT
"""Layer.Ask, from D-Bus, from Python and from the manual."""
import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import dbus
import pytest

from harness import ROOT, SOURCE, line_of, refusal, wait_for
from manual import blocks

import segmentd
from segmentd.testing import simulated

PANEL = """
[panel.front]
board = "tm1637-clock"
host_keys = { ok = 17, back = 27 }
knobs = [{ a = 5, b = 6, left = "down", right = "up" }]
debounce_ms = 0
"""
MENU = "front/named/menu"


@pytest.fixture
def front(site):
    client = site.start(PANEL)
    client.open_named("front", "menu")
    return client


def ask(client, kind="number", layer=MENU, **options):
    return client.call(layer, "Layer.Ask", "sa{sv}", kind, options)


def answer(client, number=0, layer=MENU):
    return tuple(client.call(layer, "Layer.WaitAnswer", "t", number))


def press(client, keys):
    for key in keys.split():
        client.tap("front", key)


def skip(client, ms):
    client.call("front", "Simulator.Skip", "t", ms)


def steps(client):
    return [value for _, (value,) in client.heard("Stepped")]


@pytest.mark.parametrize("how", ["busctl", "C"])
def test_a_set_point(site, front, how):
    code = blocks("docs/questions.md")[0].code if how == "busctl" else (
        f"cc {SOURCE}/examples/set-point.c -lsystemd; ./a.out")
    script = site.spawn("sh", "-ec", code, cwd=site.directory)
    wait_for(lambda: front.reading("front") == " 180")
    press(front, "up ok")
    assert "185" in script.communicate(timeout=60)[0] and script.returncode == 0


@pytest.mark.parametrize("kind, options, cause", [
    ("colour", {}, "no question"), ("number", {"maxi": 1}, "no option"),
    ("number", {"length": 1}, "no option `length`"), ("number", {"max": True}, "has type b"),
    ("number", {"min": 5, "max": 4}, "above"), ("number", {"step": 0.0}, "above 0"),
    ("number", {"start": float("inf")}, "not a number"), ("number", {"ok": "go"}, "no key"),
    ("number", {"numerals": ["up"]}, "ten keys"), ("choice", {"choices": ["a"] * 257}, "256"),
    ("duration", {"start": -1}, "from 0"), ("pin", {}, "named layer")])
def test_a_refusal_leaves_the_old_question(front, kind, options, cause):
    number = ask(front, start=7)
    name, message = refusal(ask, front, kind, **options)
    assert name == "InvalidArgs" and cause in message
    press(front, "up ok")
    assert answer(front, number) == ("ok", "8")


def test_nobody_changes_what_they_cannot_see(site, front):
    ask(front, start=5)
    site.segctl("--layer", "alarm", "text", "E1")
    press(front, "up ok")
    assert front.keys() == ["up press", "up release", "ok press", "ok release"]
    site.segctl("--layer", "alarm", "clear")
    for hide, show in [("notify Hi 600000", "skip 600"), ("off", "on")]:
        site.segctl(*hide.split())
        press(front, "up ok")
        site.segctl(*show.split())
    site.segctl("inject", "unplug")
    wait_for(lambda: front.get("front", "Panel.State") == "offline")
    press(front, "up ok")
    site.segctl("inject", "none")
    wait_for(lambda: front.get("front", "Panel.State") == "online")
    press(front, "ok")
    assert (answer(front), len(front.keys())) == (("ok", "5"), 4)


def test_a_long_label_shows_first_and_its_key_only_brings_the_value(front):
    for end_label in (lambda: press(front, "ok"), lambda: skip(front, 1000)):
        ask(front, start=100, label="HEAt")
        assert front.reading("front") == "HEAt"
        end_label()
        assert front.reading("front") == " 100" and front.get(MENU, "Layer.Asking")


def test_steps_between_two_questions_go_to_the_next_and_an_ok_does_not(front):
    first = ask(front, start=1)
    press(front, "ok up ok up")
    assert front.reading("front") == "   1"
    ask(front, start=100, label="HEAt")
    assert (front.reading("front"), answer(front, first)) == (" 102", ("ok", "1"))
    press(front, "back up")
    skip(front, 1000)
    assert (front.reading("front"), answer(front), steps(front)) == ("    ", ("back", ""), ["102"])
    ask(front, start=5)
    assert front.reading("front") == "   5" and front.keys() == []


def test_each_way_to_end_answers_those_who_wait(site, front):
    for end, outcome in [(lambda: skip(front, 60_000), "timeout"),
                         (lambda: front.update(MENU, text="1"), "cancelled"),
                         (lambda: front.call(MENU, "Display.Clear"), "cancelled"),
                         (lambda: ask(front), "cancelled")]:
        number = ask(front, timeout_ms=60_000)
        front.send(MENU, "Layer.WaitAnswer", "t", number)
        end()
        assert wait_for(lambda: front.replies).pop() is None
        assert answer(front, number) == (outcome, "")
    for _ in range(65):
        front.send(MENU, "Layer.WaitAnswer", "t", 0)
    assert wait_for(lambda: front.replies).pop().endswith("LimitsExceeded")
    front.call(MENU, "Layer.Close")
    wait_for(lambda: front.replies == [None] * 64)


def test_a_pin_goes_only_to_its_owner(site, front):
    app = site.connect()
    layer = app.open_layer("front", 1)
    app.call(layer, "Layer.Keep")
    ask(app, layer=layer)
    press(front, "up")
    ask(app, "pin", layer, length=2)
    press(front, "down ok down down ok")
    assert refusal(answer, front, 0, layer)[0] == "AccessDenied"
    assert answer(app, 0, layer) == ("ok", "98")
    site.stop(kill=True)
    site.start()
    assert answer(app, 0, layer) == ("cancelled", "")
    app.drain()
    assert (steps(app), steps(front)) == (["1"], [])


def test_a_board_without_its_keys_cancels_it(site, front):
    ask(front)
    site.config.write_text(PANEL.replace("ok =", "go ="))
    front.call(ROOT, "Manager.Reload")
    assert answer(front) == ("cancelled", "") and 'no key "ok"' in site.log()


def walk(value, turns, least, most, step):
    for turn in turns:
        value = min(max(value + turn * step, least), most)
    return value


def minutes(seconds):
    return f"{seconds // 60:02}:{seconds % 60:02}"


# For each kind: its options, its parts, and what is read and answered after the first part's turns.
KINDS = {
    "number": ({"start": 10, "min": -5, "max": 25, "step": 5}, 1,
               lambda turns: (f"{walk(10, turns, -5, 25, 5)}",) * 2),
    "duration": ({"start": 60, "max": 180}, 1,
                 lambda turns: (minutes(walk(60, turns, 0, 180, 60)),
                                f"{walk(60, turns, 0, 180, 60)}")),
    "choice": ({"choices": dbus.Array("AbC")}, 1, lambda turns: ("AbC"[sum(turns) % 3],) * 2),
    "time": ({"start": "23:30"}, 2, lambda turns: (f"{(23 + sum(turns)) % 24:02}:30",) * 2),
    "pin": ({"length": 1}, 1, lambda turns: (f"{sum(turns) % 10}",) * 2),
}


@pytest.mark.parametrize("seed", [1, 2])
def test_each_step_counts_once_and_the_answer_is_what_was_shown(site, front, seed):
    def turn(count):
        turns = [pick.choice([1, -1]) for _ in range(count)]
        press(front, " ".join("up" if each > 0 else "down" for each in turns))
        return turns

    pick, early = random.Random(seed), []
    layer = front.open_layer("front", 1)
    front.call(layer, "Layer.Keep")
    for kind in pick.sample([*KINDS] * 4, k=4 * len(KINDS)):
        options, parts, model = KINDS[kind]
        number = ask(front, kind, layer, **options)
        turns = early
        for _ in range(pick.randrange(4)):
            turns += turn(pick.randrange(4))
            if pick.random() < 0.3:
                site.stop(kill=True)
                site.start()
                turns = [] if kind == "pin" else turns
        assert front.reading("front").strip() == model(turns)[0]
        press(front, "ok " * parts)
        assert answer(front, number, layer) == ("ok", model(turns)[1])
        early = turn(pick.randrange(3))


def test_segctl_asks_on_a_named_layer_and_takes_its_question_with_it(site, front):
    def asker(start):
        process = site.spawn("segctl", "--session", "ask", "number", start, "--layer", "menu",
                             stderr=subprocess.PIPE)
        wait_for(lambda: front.reading("front").strip() == str(start))
        return process

    first, second = asker(11), asker(77)
    assert first.wait(30) == 1 and "cancelled" in first.stderr.read()
    press(front, "up")
    second.send_signal(signal.SIGINT)
    assert second.wait(30) == -signal.SIGINT and front.reading("front") == "    "


@pytest.fixture
def python():
    with simulated(PANEL) as simulation, ThreadPoolExecutor() as pool, segmentd.Panel() as panel:
        yield simulation, panel, pool


def test_python_asks_while_another_thread_draws(python):
    simulation, panel, pool = python
    seen, menu = [], panel.layer()
    asked = pool.submit(menu.ask, "number", start=180, step=5, on_step=seen.append)
    panel.wait_for_text("180")
    panel.press("up")
    simulation.restart()
    panel.show(icons={"colon": False})
    panel.press("up")
    panel.press("ok")
    assert (asked.result(30), seen) == (190, [185, 190])
    for act, error in [(lambda: panel.skip(30), TimeoutError), (menu.clear, segmentd.Cancelled),
                       (lambda: panel.press("back"), type(None))]:
        asked = pool.submit(menu.ask, "duration", start=600, timeout=30)
        panel.wait_for_text("10:00")
        act()
        assert type(asked.exception(30)) is error
    assert asked.result() is None
    with pytest.raises(segmentd.InvalidArgs, match="no option"):
        panel.ask("number", maxi=1)


def test_ctrl_c_ends_pythons_question(python):
    simulation, panel, _ = python
    app = simulation.start(sys.executable, "-uc", """
import segmentd, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    segmentd.Panel().layer().ask("choice", choices=["On", "OFF"], on_step=print)
except KeyboardInterrupt:
    print("interrupted")
    signal.pause()
""", stdout=subprocess.PIPE, text=True)
    panel.wait_for_text("On", timeout=30)
    panel.press("up")
    assert line_of(app) == "OFF"
    app.send_signal(signal.SIGINT)
    assert (line_of(app), panel.shown_text) == ("interrupted", "    ")

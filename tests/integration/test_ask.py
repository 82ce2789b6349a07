# SPDX-License-Identifier: MIT
"""segctl ask, through simulated keys."""
import json
import subprocess

import pytest

from harness import ROOT, wait_for

PANELS = """
[panel.front]
board = "tm1637-clock"
text = "IdLE"
keys = { up = [1, 1], down = [1, 2], ok = [1, 3], back = [1, 4] }
knobs = [{ a = 5, b = 6, left = "less", right = "more" }]
repeat_delay_ms = 400
repeat_ms = 10

[panel.meter]
board = "tm1621-two-row"
host_keys = { up = 1, down = 2, ok = 3 }
"""


@pytest.fixture
def front(site):
    site.environment["SEGMENTD_PANEL"] = "front"
    return site.start(PANELS)


def ask(site, words, shows, panel="front"):
    asker = site.spawn("segctl", "--session", "--panel", panel, "ask", *words.split(),
                       stderr=subprocess.PIPE)
    wait_for(lambda: site.client.reading(panel) == shows or asker.poll() is not None)
    return asker


def press(client, keys, panel="front"):
    for key in keys.split():
        client.tap(panel, key)


def outcome(asker):
    return *asker.communicate(timeout=60), asker.returncode


@pytest.mark.parametrize("words, shows, keys, answer", [
    ("number 180 --min 30 --max 250 --step 5 --unit °", "180°", "up up down ok", "185"),
    ("number -1 --min -5 --up more --down less --ok back", "  -1", "less less more back", "-2"),
    ("choice on off time text", "on  ", "down down ok", "time"),
    ("choice -- --help %s", "--he", "up ok", "%s"),
    ("duration 23:00", "23:00", "up ok", "1440"),
    ("number 1 --max 9 --label P1 --steps", "P1 1", "up up down ok", "2\n3\n2\n2"),
    ("time 06:30", "06:30", "down ok up ok", "05:31"),
    ("pin 2", "  0_", "ok down ok", "09"),
])
def test_the_answer_is_printed_and_the_panel_is_as_before(site, front, words, shows, keys, answer):
    asker = ask(site, words, shows)
    press(front, keys)
    assert outcome(asker) == (answer + "\n", "", 0)
    assert front.reading("front") == "IdLE"
    assert front.keys() == []


def test_back_and_a_timeout_print_nothing(site, front):
    asker = ask(site, "pin", "0___")
    press(front, "ok back")
    assert outcome(asker) == ("", "", 2)
    assert outcome(site.spawn("segctl", "--session", "ask", "time", "--timeout", "0.05")) == (
        "", None, 124)


def test_each_key_starts_the_timeout_anew(site, front):
    asker = ask(site, "number 0 --max 5 --timeout 2", "   0")
    front.tap("front", "up", 3000)
    press(front, "ok")
    assert outcome(asker) == ("5\n", "", 0)


def test_a_held_key_crosses_a_long_range(site, front):
    ask(site, "number 0", "   0")
    front.key("front", "up", True)
    # In single steps it would take 100 s.
    wait_for(lambda: front.reading("front") == "9999")


def test_it_blinks_in_its_field_and_hears_only_its_panel(site, front):
    site.segctl("--panel", "meter", "number", "21.5")
    asker = ask(site, "number 20 --step 0.5 --field bottom --json", " 21.5\n 20.0", "meter")
    wait_for(lambda: not any(front.shown("meter")[4:]) and any(front.shown("meter")[:4]))
    press(front, "up ok")
    press(front, "down ok", "meter")
    assert json.loads(outcome(asker)[0]) == {"panel": "meter", "answer": "19.5"}


@pytest.mark.parametrize("words, status, cause", [
    ("number 5 --ok enter", 1, 'no key "enter"; its keys are'),
    ("number 5 --back esc", 1, "--back"),
    ("number 5 --up ok", 64, "both up and ok"),
    ("number 5 --min 6", 64, "below --min"),
    ("number 5 --max 10000", 1, "cannot show 10000"),
    ("number 500 --step 0.1", 1, "cannot show 500.0"),
    ("number 5 --field top", 1, "no field"),
    ("pin 5", 1, "PIN of 5"),
    ("choice a " + "b" * 5000, 1, "the limit"),
    ("choice", 64, 'required; see "segctl ask choice --help"'),
    ("pin --layer x", 64, "layer of its own"),
    ("", 64, 'see "segctl ask --help"'),
], ids=lambda value: str(value)[:30])
def test_an_error_comes_before_anything_is_drawn(site, front, words, status, cause):
    assert cause in site.segctl("ask", *words.split(), status=status)
    front.drain()
    assert not front.heard("InterfacesAdded")


def test_a_question_lives_through_a_restart_a_kill_a_reload_and_a_trial(site, front):
    def trial():
        other = site.connect()
        other.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'\nkeys.ok = [1, 3]")
        other.tap("front", "ok")
        other.call(ROOT, "Manager.TryBoard", "ss", "front", "")

    def reload():
        site.config.write_text(PANELS.replace("tm1637-clock", "tm1637-4digit"))
        site.segctl("reload")

    asker = ask(site, "pin", "0___")
    for upset in [lambda: (site.stop(), site.start()),
                  lambda: (site.stop(kill=True), site.start()), reload, trial]:
        press(front, "up ok")
        wait_for(lambda: front.reading("front") == "-0__")
        upset()
        wait_for(lambda: front.reading("front") == "0___")
    press(front, "up ok up ok up ok down ok")
    assert outcome(asker) == ("1119\n", "", 0)
    assert "1119" not in site.log()


def test_a_question_ends_if_a_reload_leaves_it_no_room(site, front):
    asker = ask(site, "number 1000", "1000")
    site.config.write_text(PANELS.replace('text = "IdLE"', "digits = [1, 2, 3]"))
    site.segctl("reload")
    assert "cannot show 1000" in outcome(asker)[1]


def test_a_question_does_not_start_a_daemon_that_was_stopped(site, front):
    activated = site.record_activation()
    asker = ask(site, "pin --timeout 2", "0___")
    site.stop()
    assert outcome(asker) == ("", "", 124)
    assert not activated.exists()

# SPDX-License-Identifier: MIT
"""Keys that nobody meant, as segctl sees them. tests/unit has the rules."""
import json

from harness import line_of, wait_for

HOB = """
[panel.front]
board = "tm1638-led-key"
gestures.wipe = { hold = "s1", ms = 300 }
"""


def test_the_lamp_test_takes_every_key_and_prints_it(site):
    client = site.start(HOB)
    test = site.spawn("segctl", "--session", "test", "1h")
    wait_for(lambda: all(client.shown("front")))
    client.tap("front", "s1", 400)
    assert [line_of(test), line_of(test)] == ["s1 press", "wipe press"]
    test.terminate()
    assert test.wait() == 0 and client.keys() == []


def test_a_stuck_key_is_named_until_it_is_up_and_is_no_fault(site):
    client = site.start(HOB)
    client.key("front", "s2", True)
    wait_for(lambda: "s2 press" in client.keys())
    site.segctl("skip", "1m")
    wait_for(lambda: client.announced("Stuck") == [["s2"]])
    assert "stuck       s2" in site.segctl("status", "--check")
    assert json.loads(site.segctl("--json", "status"))[0]["stuck"] == ["s2"]
    assert "s2 release" not in client.keys()
    client.key("front", "s2", False)
    wait_for(lambda: client.announced("Stuck") == [["s2"], []])

# SPDX-License-Identifier: MIT
"""Numbers and timers read as what was sent, through each interface."""
import subprocess
from decimal import Decimal

import pytest

import segmentd
from harness import cells, refusal, wait_for

PANELS = """
panel.six.chip = "tm1637"
panel.long.board = "tm1640-16digit"
panel.clock = { board = "tm1637-clock", keys = { up = [1, 1], ok = [1, 2], down = [1, 3] } }
"""


@pytest.fixture
def client(site, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", site.address)
    return site.start(PANELS)


def test_a_decimal_text_keeps_its_last_digit(site, client):
    for text, send in {
            "99999999999999.99": lambda text: site.segctl("-p", "long", "number", text),
            "99999999999999.97": lambda text: site.segctl("-p", "long", "number", "-", input=text),
            "99999999999999.93": lambda text: client.update("long", number=text)}.items():
        send(text)
        assert client.shown("long") == cells(text)
    with segmentd.Panel("long") as panel:
        panel.show(number=Decimal("99999999999999.91"))
        assert client.shown("long") == cells("99999999999999.91")
        panel.show(number=Decimal("1.50"), exact=True)
        assert client.reading("long").strip() == "1.50"


def test_a_question_has_places_on_glass_with_no_points_and_keeps_its_multiplier(site, client):
    ask = site.spawn("segctl", "--session", "-p", "clock", "ask", "number", "21.5", "--step", "0.5")
    wait_for(lambda: client.reading("clock") == "21_5")
    client.tap("clock", "up")
    client.tap("clock", "ok")
    assert ask.communicate()[0] == "22.0\n"
    assert "would read as \"HI\"" in site.segctl("-p", "clock", "ask", "number", 1, "--max", 1000,
                                                 "--unit", "k", status=1)


@pytest.mark.parametrize("command", ["number", "text"])
def test_a_pipe_skips_to_its_newest_whole_line(site, client, command):
    pipe = site.spawn("segctl", "--session", "-p", "six", command, "-", stdin=subprocess.PIPE)
    pipe.stdin.write("".join(f"{count}\n" for count in range(100_000, 120_000)) + "12")
    pipe.stdin.flush()
    wait_for(lambda: client.reading("six") == "119999")
    assert client.get("six", "Panel.Statistics")["frames"] < 2000
    pipe.communicate("3456")
    assert (pipe.returncode, client.reading("six")) == (0, "123456")


def test_a_bad_line_counts_though_it_is_skipped(site, client):
    assert site.segctl("-p", "six", "number", "-", input="1\nerr\n3\n", status=1) == (
        'segctl: warning: "err" is not a number\n')
    assert client.reading("six") == "     3"
    assert "the limit" in site.segctl("-p", "six", "text", "-", input=f"4\n{'x' * 5000}\n5\n",
                                      status=1)
    assert client.reading("six") == "4     "


def test_a_text_that_is_no_number_is_refused(client):
    for text in ("", "1,5", "12 kg", "9" * 100_000):
        name, message = refusal(client.update, "six", number=text)
        assert name == "InvalidArgs" and "must be a number" in message and len(message) < 300


def test_an_exact_number_is_whole_or_none_also_after_a_restart_and_a_cut(site, client):
    site.segctl("-p", "six", "number", "12344.88", "--exact")
    assert client.reading("six") == "    HI"
    site.segctl("-p", "six", "--layer", "price", "--remember", "number", "12.50", "--exact")
    for end in (site.stop, site.cut_power):
        end()
        assert site.start().shown("six") == cells("  12.50")


def test_python_refuses_a_bar_as_a_share(site, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", site.address)
    site.start("panel.p.board = 'ht1621-6digit'")
    with segmentd.Panel() as panel:
        panel.show(bars={"battery": 90.4})
        with pytest.raises(segmentd.InvalidArgs, match="percent from 0 to 100, not the share 0.9"):
            panel.show(bars={"battery": 0.9})
        panel.sync()
        assert panel.shown_bars == {"battery": 3}

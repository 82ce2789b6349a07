# SPDX-License-Identifier: MIT
"""segctl setup, with and without a terminal, over the real libgpiod."""
import os
import signal
import subprocess
import tomllib

import pytest

from harness import SOURCE, cells, wait_for
from person import BOARD, converse, describe

PI = "gpiochip 0 pinctrl-bcm2711 wired;"
CLOCK = ["--board", "tm1637-clock", "--clk", "pin16", "--dio", "24"]


def fresh_install(site, wiring):
    fake = site.directory / "bin/systemctl"
    fake.parent.mkdir()
    fake.write_text('#!/bin/sh\necho "ran systemctl $*"\n')
    fake.chmod(0o755)
    site.environment["PATH"] = f"{fake.parent}:{site.environment['PATH']}"
    return site.start("", rig=PI + wiring)


def before_stages(site, name):
    return (site.directory / name).read_text().split("stages.")[0]


def assert_as_it_was(site):
    assert not list(site.directory.glob("conf.d")) + list(site.directory.glob("boards"))
    assert site.segctl("--json", "list") == "[]\n"


def sees(site, ram):
    return lambda _: "yes" if wait_for(lambda: site.rig("look p")["ram"][:4] == ram) else "no"


def test_from_a_fresh_install_to_the_status_service(site):
    client = fresh_install(site, "attach p tm1637 2 24")
    status, said = converse(site, ["setup"], {
        r"module is this\? ": ["tm9999", "TM1637-clock"],
        r"has CLK.*\] ": ["2", "41", "3"], r"has DIO.*\] ": ["GPIO2", ""], r"like this.*\] ": [""],
        r'show "12:34".*\) ': [sees(site, [0x06, 0xDB, 0x4F, 0x66])], r"service\?.*\] ": [""]})
    assert status == 0
    for words in ("Four digits with a colon", "pin 2 is 5 V power", "no pin 41", "has clk already",
                  "CLK -->  GPIO2  3 # o 4", "17 # # 18 GPIO24 <-- DIO", "not from 5 V",
                  "CLK is on GPIO2, header pin 3", "DIO is on GPIO24, header pin 18",
                  "which I2C may have", "ran systemctl enable --now segmentd-status"):
        assert words in said
    assert before_stages(site, "conf.d/front.toml").endswith(
        '[panel.front]\nboard = "tm1637-clock"\nclk = "pin3"\ndio = "pin18"\n')
    assert client.get("front", "Panel.State") == "online"


@pytest.mark.parametrize("digits, stages", [
    ("1, 2, 3, 4", {"boot": "boot", "emergency": "SOS", "shutdown": "----", "off": "OFF"}),
    ("1, 2, 3", {"emergency": "SOS", "off": "OFF"}), ("1, 2", None)])
def test_it_writes_the_stages_that_fit(site, digits, stages):
    client = fresh_install(site, "attach p tm1637 23 24")
    board = site.directory / "mine.toml"
    board.write_text(f"chip = 'tm1637'\ndigits = [{digits}]")
    site.segctl("setup", "--board", board, *CLOCK[2:], stdin=subprocess.DEVNULL)
    written = tomllib.loads((site.directory / "conf.d/front.toml").read_text())
    assert written["panel"]["front"].get("stages") == stages
    assert "remember" not in written["panel"]["front"]
    assert client.reading("front").strip() == ""
    checked = site.run("segmentd", "--check", "--config", site.config)
    assert checked.endswith(f", {len(stages)} stages\n" if stages else " keys\n")


def test_a_second_panel_is_offered_free_pins_and_its_chips_boards(site):
    fresh_install(site, "attach p tm1637 23 24;attach q tm1637 17 27")
    rest = {r"like this.*\] ": [""], r"its icons.*\) ": ["yes"], r"service\?.*\] ": ["no"]}
    board = site.directory / "Mine.toml"
    board.write_text((SOURCE / "boards/tm1637-clock.toml").read_text())
    status, said = converse(site, ["setup", "--board", str(board), *CLOCK[2:]], rest)
    assert status == 0, said
    assert f'board = "{board}"' in (site.directory / "conf.d/front.toml").read_text()

    status, said = converse(site, ["--panel", "back", "setup"], {
        r"module is this\? ": ["TM1637"], r"bare chip:.*\] ": ["tm1637-clock"],
        r"has CLK.*\] ": [""], r"has DIO.*\] ": [""], r"like this.*\] ": [""],
        r"its icons.*\) ": ["yes"], r"service\?.*\] ": ["no"]})
    assert status == 0 and "These boards have that chip" in said, said
    assert before_stages(site, "conf.d/back.toml").endswith(
        'board = "tm1637-clock"\nclk = "pin11"\ndio = "pin13"\n')


def test_swapped_wires_and_a_panel_upside_down(site):
    client = fresh_install(site, "attach p tm1637 24 23")
    status, said = converse(site, ["setup", *CLOCK], {
        r"like this.*\] ": [""], r"its icons.*\) ": ["no", "yes"], r"is wrong\? ": ["2"],
        r"service\?.*\] ": ["no"]})
    assert status == 0 and "the other way round" in said and "ran systemctl" not in said
    assert before_stages(site, "conf.d/front.toml").endswith(
        'clk = 24\ndio = "pin16"\nrotate = true\n')
    client.update("front", text="1234")
    assert client.shown("front") == cells("1234")


def test_a_chip_that_cannot_answer_is_swapped_when_it_stays_dark(site):
    fresh_install(site, "attach p tm1640 24 23")
    status, _ = converse(site, ["setup", "--board", "tm1640-16digit", *CLOCK[2:]], {
        r"like this.*\] ": [""], r"its icons.*\) ": ["no", sees(site, cells("1234"))],
        r"is wrong\? ": ["1"], r"service\?.*\] ": ["no"]})
    assert status == 0 and "clk = 24" in (site.directory / "conf.d/front.toml").read_text()


def test_a_scrambled_panel_goes_on_into_map(site):
    client = fresh_install(site, "attach p cms1650s 23 24")
    status, said = converse(site, ["--panel", "p", "setup", "--board", "cms1650s", *CLOCK[2:]], {
        r"like this.*\] ": [""], r"its icons.*\) ": ["no", "yes"], r"is wrong\? ": ["3"],
        r"How many.*\? ": ["4"], r"is lit\? ": lambda _: describe(site.rig("look p")["outputs"]),
        "no more: ": [""], r"service\?.*\] ": ["no"]})
    assert status == 0, said
    assert (site.directory / "boards/p-board.toml").read_text() == BOARD
    assert client.get("p", "Panel.Board") == "p-board"


@pytest.mark.parametrize("fault, words, swaps", [
    ("inject p unplug", "power and ground", True), ("inject p stuck-low=dio", "a short", False),
    ("hold 23 w1-gpio", "held by w1-gpio", False)])
def test_a_fault_is_named_and_giving_up_changes_nothing(site, fault, words, swaps):
    fresh_install(site, f"attach p tm1637 23 24;{fault}")
    assert words in site.segctl("setup", *CLOCK, stdin=subprocess.DEVNULL, status=1)
    assert_as_it_was(site)
    status, said = converse(site, ["setup", *CLOCK],
                            {r"like this.*\] ": [""], r"Try again.*\] ": ["yes", "quit"]})
    assert status == 1 and words in said and ("Trying clock" in said) == swaps
    assert_as_it_was(site)


@pytest.mark.parametrize("stop", [
    lambda child: child.sendintr(), lambda child: child.sendeof(),
    lambda child: child.kill(signal.SIGTERM), lambda child: child.kill(signal.SIGHUP)])
def test_an_interrupted_setup_puts_back_the_panel_that_it_replaced(site, stop):
    client = fresh_install(site, "attach p tm1637 23 24")
    site.segctl("setup", *CLOCK, stdin=subprocess.DEVNULL)
    before = (site.directory / "conf.d/front.toml").read_text()
    status, _ = converse(site, ["setup", "--board", "tm1637-6digit", *CLOCK[2:]], {
        r"Replace it.*\] ": ["yes"], r"like this.*\] ": [""], r"its icons.*\) ": [stop]})
    assert status == 1 and (site.directory / "conf.d/front.toml").read_text() == before
    assert client.get("front", "Display.DigitCount") == 4


def test_with_no_terminal_it_asks_nothing(site):
    def setup(*arguments, status=0):
        return site.segctl("setup", *arguments, stdin=subprocess.DEVNULL, status=status)

    fresh_install(site, "attach p tm1637 23 24")
    assert "--board" in setup(status=64) and "--dio" in setup(*CLOCK[:4], status=64)
    assert "cannot name" in setup("--panel", "../x", *CLOCK, status=64)
    assert "no board or chip" in setup("--board", "x", status=1)
    assert "is ground" in setup(*CLOCK[:5], "pin6", status=1)
    assert "no line a" in setup(*CLOCK[:5], 'a"#', status=1)
    assert "the daemon reads" in setup("--config", site.directory / "x/y.toml", *CLOCK, status=1)
    assert_as_it_was(site)
    said = site.run("sh", "-c", f"segctl setup --config {site.config} {' '.join(CLOCK)} 2>&1",
                    stdin=subprocess.DEVNULL)
    assert "CLK is on GPIO23, header pin 16" in said and "DIO is on GPIO24, header pin 18" in said
    assert "already" in setup(*CLOCK, status=1)
    assert "used twice" in setup("--panel", "second", *CLOCK, status=1)
    assert os.listdir(site.directory / "conf.d") == ["front.toml"]


def test_remove_frees_the_lines_and_keeps_each_file(site):
    fresh_install(site, "attach p tm1637 23 24")
    for name in (["front"], []):
        site.segctl("setup", *CLOCK, stdin=subprocess.DEVNULL)
        site.segctl("remove", *name)
        assert site.segctl("--json", "list") == "[]\n" and site.rig("holder 23") == ""
    kept = sorted((site.directory / "conf.d").iterdir())
    assert [file.name for file in kept] == ["front.toml.removed", "front.toml.removed2"]
    assert all('clk = "pin16"' in file.read_text() for file in kept)


@pytest.mark.parametrize("main, own, words", [
    ("[panel.front]\nchip = 'tm1637'\nbackend = 'sim'", "[panel.front]\ntext = '1'",
     "another file"),
    ("", "[panel.front]\nchip = 'tm1637'\nbackend = 'sim'\n[panel.b]", "by hand"),
    ("nonsense", "[panel.front]\nchip = 'tm1637'\nbackend = 'sim'", "not valid TOML")])
def test_a_remove_that_fails_changes_nothing(site, main, own, words):
    fresh_install(site, "attach p tm1637 23 24")
    assert "setup has added no panel" in site.segctl("remove", "front", status=1)
    site.segctl("remove", "../segmentd", status=64)
    (site.directory / "conf.d").mkdir()
    (site.directory / "conf.d/front.toml").write_text(own)
    site.config.write_text(main)
    assert words in site.segctl("remove", "front", status=1)
    assert os.listdir(site.directory / "conf.d") == ["front.toml"]


def test_it_says_so_if_it_needs_root(site):
    site.directory.chmod(0o555)
    unprivileged = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0)
    said = site.run(*unprivileged, "segctl", "setup", "--config", site.config, status=1)
    site.directory.chmod(0o700)
    assert "sudo segctl setup" in said

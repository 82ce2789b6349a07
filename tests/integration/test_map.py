# SPDX-License-Identifier: MIT
import itertools

from harness import wait_for
from person import BOARD, converse, describe

PANEL = "[panel.p]\nchip = 'cms1650s'\n"


def test_map_writes_a_board_and_installs_it(site):
    client = site.start(PANEL)
    client.update("p", text="8")
    board = site.directory / "found.toml"
    board.write_text("precious")
    assert "nothing was written" in site.segctl("map", board, input="no\n", status=1)
    assert board.read_text() == "precious"

    status, said = converse(site, ["--session", "map", "--force", board], {
        r"How many.*\? ": ["help", "4"],
        r"What is lit\? ": lambda _: describe(client.outputs("p")),
        "no more: ": [lambda _: client.tap("p", "k3s2") or "menu", ""],
        r"yes/no\) ": "yes"})
    assert status == 0 and 'set board = "found"' in said
    assert board.read_text() == BOARD + "\n[keys]\nmenu = [3, 2]\n"
    wait_for(lambda: client.get("p", "Display.Text") == "8")
    board.unlink()
    site.config.write_text("[panel.p]\nboard = 'found'\ntext = '1'")
    site.segctl("reload")
    assert client.outputs("p") == [[4, 6], [4, 7]]


def test_a_reload_a_restart_and_a_loose_wire_lose_nothing(site):
    config = PANEL + "clk = 1\ndio = 2"
    rig = "gpiochip 0 pinctrl-rp1 wired;attach p cms1650s 1 2"
    client = site.start(config, rig=rig)
    client.update("p", text="8")
    questions = itertools.count(1)

    def lit():
        return site.rig("look p")["outputs"]

    def look(child):
        seen, question = lit(), next(questions)
        if question == 2:
            site.segctl("reload")
        elif question == 4:
            site.stop()
            site.start(rig=rig)
        elif question == 6:
            site.rig("inject p unplug")
            child.expect("offline.*Your answers are kept")
            site.rig("inject p none")
            child.expect("is back")
        wait_for(lambda: lit() == seen)
        return describe(seen)

    status, said = converse(site, ["--session", "map"], {
        r"How many.*\? ": ["4"], r"What is lit\? ": look, "no more: ": [""],
        r"its icons\? .yes/no\) ": ["yes"], r"Install.*yes/no\) ": ["no"]})
    assert status == 0 and BOARD in said.replace("\r", "") and "sudo install" in said
    wait_for(lambda: client.get("p", "Display.Text") == "8")

# SPDX-License-Identifier: MIT
"""Each recipe of the manual, with what the page says of it."""
import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack

import pytest

from harness import Client, wait_for
from manual import blocks
from status_service import Systemd

import segmentd
from segmentd.testing import simulated

PANEL, *RECIPES = blocks("docs/recipes.md")
PATIENCE = 30


def name_of_test(heading):
    return "test_" + heading.lower().replace(" ", "_").replace("-", "_").replace("'", "")


class Recipe:
    def __init__(self, name, directory, cleanup):
        self.code = {block.file or block.language: block.code for block in RECIPES
                     if name_of_test(block.heading) == name}
        self.directory = directory
        self.cleanup = cleanup
        self.config = PANEL.code + self.code.get("toml", "")

    def start(self):
        self.simulation = self.cleanup.enter_context(simulated(self.config))
        self.panel = self.cleanup.enter_context(segmentd.Panel())
        for language, program in (("sh", "sh"), ("python", sys.executable)):
            if language in self.code:
                self.program = self.simulation.start(program, "-c", self.code[language],
                                                     cwd=self.directory, stdout=subprocess.DEVNULL)
        return self.panel

    def shows(self, text):
        self.panel.wait_for_text(text, PATIENCE)


@pytest.fixture
def recipe(request, tmp_path):
    """The one whose heading is the test's name."""
    with ExitStack() as cleanup:
        yield Recipe(request.node.name, tmp_path, cleanup)


def test_every_recipe_has_a_test():
    assert {name_of_test(block.heading) for block in RECIPES} <= set(globals())


def test_a_reading_that_cannot_go_stale(recipe):
    (recipe.directory / "temperature").write_text("21.46")
    recipe.start()
    recipe.shows("21.5°")
    os.utime(recipe.directory / "temperature", (0, 0))
    recipe.shows("----")
    (recipe.directory / "temperature").touch()
    recipe.shows("21.5°")
    subprocess.run(["sh", "-c", f"kill -KILL -{recipe.program.pid}"], check=True)
    recipe.panel.skip(3)
    recipe.shows("----")


def test_an_alarm(recipe):
    panel = recipe.start()
    panel.layer(priority=10, grab=["ok"]).show("APP")
    recipe.shows("E1")
    panel.wait_until(lambda: panel.beeping, PATIENCE)
    assert recipe.program.wait(PATIENCE) == 0
    recipe.simulation.power_cut()
    panel.layer(priority=10, grab=["ok"]).show("APP")
    panel.wait_until(lambda: panel.beeping, PATIENCE)
    panel.skip(1)
    panel.press("ok")
    assert panel.shown_text == "APP "
    assert {event.key for event in panel.events(timeout=0)} <= {"door"}
    panel.wait_until(lambda: not panel.beeping, PATIENCE)


def test_an_error_code(recipe):
    panel = recipe.start()
    systemd = Systemd(Client(os.environ["DBUS_SESSION_BUS_ADDRESS"]).bus)
    recipe.cleanup.callback(systemd.bus.close)
    (recipe.directory / "status.toml").write_text(recipe.code["/etc/segmentd/status.toml"])
    recipe.simulation.start("segmentd-status", "--config", recipe.directory / "status.toml")
    systemd.await_question("ListUnits")
    systemd.goes("failed failed")
    wait_for(lambda: panel.shown_text == "E2  ")
    wait_for(lambda: panel.beeping)


def test_a_mute_key(recipe):
    recipe.config += "long_ms = 50"
    panel = recipe.start()
    # The script gives no sign of when it listens.
    panel.wait_until(lambda: panel.muted or panel.press("back", 300), PATIENCE)


def test_a_set_point(recipe):
    panel = recipe.start()
    recipe.shows("20.0")
    for key in ("up", "up", "up", "ok"):
        panel.press(key)
    assert recipe.program.wait(PATIENCE) == 0
    assert (recipe.directory / "set-point").read_text() == "21.5\n"


def test_short_and_long_presses(recipe):
    panel = recipe.start()
    recipe.shows("IdLE")
    panel.press("ok")
    recipe.shows("run")
    panel.set_key("ok", True)
    recipe.shows("OFF")


def test_a_reset_key(recipe):
    recipe.config = recipe.config.replace("3000", "100").replace("10000", "600000")
    panel = recipe.start()
    asked = recipe.directory / "asked"
    panel.wait_until(lambda: panel.press("wipe") or asked.exists() and asked.read_text(), PATIENCE)
    panel.set_key("back", True)
    recipe.shows("boot")
    panel.set_key("back", False)
    panel.wait_until(lambda: asked.read_text().endswith("wipe press\nreboot press\n"), PATIENCE)


def test_a_child_lock(recipe):
    panel = recipe.start()
    assert recipe.program.wait(PATIENCE) == 0
    recipe.simulation.power_cut()
    for key in ("ok", "up", "back", "unlock", "down"):
        panel.press(key)
    assert [event.key for event in panel.events(0) if event.action == "press"] == ["back", "down"]


def saved_as(name):
    return next(block.code for block in RECIPES if block.file == name)


def line_of_service(key):
    return re.search(f"^{key}=(.*)", saved_as("wake.service"), re.M)[1].split()


def test_a_script_as_a_service(recipe):
    panel = recipe.start()
    script = recipe.simulation.start("sh", "-c", saved_as("wake.sh"))
    panel.wait_until(lambda: panel.beeping, PATIENCE)
    os.killpg(script.pid, 9)
    assert panel.shown_text.strip()
    subprocess.run(line_of_service("ExecStopPost"), check=True)
    recipe.shows("")


def test_a_bedside_alarm(recipe):
    for name in ("wake.sh", "wake.service", "wake.timer"):
        text = saved_as(name).replace("/usr/local/bin", str(recipe.directory))
        (recipe.directory / name).write_text(text.replace("=segctl", f"={shutil.which('segctl')}"))
    (recipe.directory / "sleep").write_text('#!/bin/sh\necho "$1"; read -r _')
    for name in ("wake.sh", "sleep"):
        (recipe.directory / name).chmod(0o755)
    verify = ["systemd-analyze", "verify", recipe.directory / "wake.timer"]
    assert "wake." not in subprocess.run(verify, capture_output=True, text=True).stderr

    panel = recipe.start()
    script = recipe.simulation.start(
        recipe.directory / "wake.sh", stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
        env=dict(os.environ, PATH=f"{recipe.directory}:{os.environ['PATH']}"))
    for key, printed in [("back", "9m\n"), ("ok", "")]:
        panel.wait_until(lambda: panel.beeping and panel.shown_text.strip(), PATIENCE)
        panel.skip(1)
        panel.press(key)
        assert script.stdout.readline() == printed and not panel.shown_text.strip()
        if printed:
            print(file=script.stdin, flush=True)
    assert script.wait(PATIENCE) == 0


def test_an_installers_menu(recipe):
    def choose(item, value):
        recipe.shows("P01")
        for _ in range(item - 1):
            panel.press("up")
        panel.press("ok")
        recipe.shows(value)

    panel = recipe.start()
    choose(2, "0")
    for key in ("up", "ok"):
        panel.press(key)
    choose(2, "1")
    panel.press("back")
    choose(3, "0")
    panel.set_key("door", True)
    assert recipe.program.wait(PATIENCE) == 0
    recipe.shows("")
    assert {file.name: file.read_text() for file in recipe.directory.iterdir()} == {"P02": "1\n"}

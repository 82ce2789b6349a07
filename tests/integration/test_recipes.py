# SPDX-License-Identifier: MIT
"""Each recipe of the manual, with what the page says of it."""
import os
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
    return "test_" + heading.lower().replace(" ", "_").replace("-", "_")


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


def test_sleep(recipe):
    panel = recipe.start()
    for seconds, state in [(30, "dim"), (270, "dark")]:
        panel.skip(seconds)
        assert panel.idle == state
    panel.press("ok")
    assert panel.idle != "dark" and not list(panel.events(timeout=0))


def test_two_modules_as_one(recipe):
    recipe.config = recipe.config.replace("dio = 24\n", "")
    recipe.start()
    recipe.shows("1234567.8")


def test_a_stopwatch(recipe):
    panel = recipe.start()
    recipe.shows("0.00.0")
    panel.press("ok")
    panel.wait_until(lambda: panel.timer_ms() > 200, PATIENCE)
    panel.press("ok")
    panel.press("back")
    panel.wait_until(lambda: panel.timer_ms() == 0, PATIENCE)

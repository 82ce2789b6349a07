# SPDX-License-Identifier: MIT
"""A test of thermostat.py, with no hardware and no root. Run it with pytest."""
from pathlib import Path

import pytest

import segmentd
from segmentd.testing import simulated

HERE = Path(__file__).parent


@pytest.fixture
def sensor(tmp_path):
    (tmp_path / "sensor").write_text("21500")
    return tmp_path / "sensor"


@pytest.fixture
def simulation():
    with simulated(HERE / "thermostat.toml") as running:
        yield running


@pytest.fixture
def panel(simulation, sensor):
    simulation.start(HERE / "thermostat.py", sensor, "0.1")
    with segmentd.Panel() as panel:
        panel.wait_for_text("21.5\n20.0")
        yield panel


def test_it_heats_once_the_set_point_is_raised(panel):
    assert "heat" not in panel.shown_icons
    panel.press("ok")
    panel.wait_for_text("SEt\n20.0")
    for key in ["up"] * 5 + ["ok"]:
        panel.press(key)
    panel.wait_for_text("21.5\n22.5")
    panel.wait_until(lambda: "heat" in panel.shown_icons)


def test_a_dead_sensor_leaves_dashes(panel, sensor):
    sensor.unlink()
    # One more reading may be on its way.
    panel.wait_until(lambda: panel.skip(10) or panel.shown_text.startswith("----"))
    sensor.write_text("-3200")
    panel.wait_for_text("-3.2\n20.0")


def test_the_menu_outlives_a_restart(simulation, panel):
    panel.press("ok")
    panel.wait_for_text("SEt\n20.0")
    panel.press("down")
    panel.wait_for_text("SEt\n19.5")
    simulation.restart()
    panel.wait_for_text("SEt\n19.5")


def enter_pin(panel, pin):
    panel.press("service")
    panel.wait_for_text("PIn\n0___")
    for digit in pin:
        for key in ["up"] * int(digit) + ["ok"]:
            panel.press(key)


def test_the_service_menu_needs_its_pin(panel):
    enter_pin(panel, "1000")
    panel.wait_for_text("21.5\n20.0")
    enter_pin(panel, "1100")
    panel.wait_for_text("bAnd\n1.0")
    panel.press("ok")
    panel.wait_for_text("OFFS\n0.0")
    for key in ("up", "ok"):
        panel.press(key)
    panel.wait_for_text("HI\n30.0")
    panel.press("back")
    panel.wait_for_text("21.6\n20.0")


def test_the_service_menu_returns_home_by_itself(panel):
    enter_pin(panel, "1100")
    panel.wait_for_text("bAnd\n1.0")
    panel.skip(30)
    panel.wait_for_text("21.5\n20.0")

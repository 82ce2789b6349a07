# SPDX-License-Identifier: MIT
"""A test of washer.py, with no hardware and no root. Run it with pytest."""
from pathlib import Path

import pytest

import segmentd
from segmentd.testing import simulated

HERE = Path(__file__).parent


@pytest.fixture
def simulation():
    with simulated(HERE / "washer.toml") as running:
        yield running


@pytest.fixture
def app(simulation):
    return simulation.start(HERE / "washer.py")


@pytest.fixture
def washing(app):
    with segmentd.Panel() as panel:
        panel.wait_for_text("Cott", timeout=30)
        panel.press("up")
        panel.press("ok")
        panel.wait_for_text("1:20")
        yield panel


def test_an_open_door_holds_the_time(washing):
    washing.skip(20 * 60)
    washing.set_key("door", True)
    washing.wait_for_text("door")
    washing.skip(3600)
    washing.set_key("door", False)
    washing.wait_for_text("1:00")


def test_it_washes_on_through_a_restart_of_the_daemon(simulation, washing):
    simulation.restart()
    washing.wait_until(lambda: washing.skip(600) or washing.shown_text == "End ")


def test_the_alarm_outlasts_a_power_cut_until_it_is_answered(simulation, app, washing):
    washing.skip(80 * 60)
    washing.wait_for_text("End")
    app.kill()
    # Nothing but a stop tells when another program's change is on the disk.
    simulation.stop()
    simulation.power_cut()
    simulation.start(HERE / "washer.py")
    assert washing.shown_text == "End "
    washing.wait_until(lambda: washing.beeping)
    washing.skip(1)
    washing.press("ok")
    washing.wait_for_text("Cott", timeout=30)


def test_holding_back_stops_it(washing):
    washing.set_key("back", True)
    washing.wait_for_text("Cott")


def test_a_kill_leaves_nothing_stale(app, washing):
    app.kill()
    washing.wait_for_text("")

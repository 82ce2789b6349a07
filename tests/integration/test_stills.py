# SPDX-License-Identifier: MIT
"""segmentd --stage and --show, over the real libgpiod, i2c-dev and spidev."""
import signal
import subprocess

import pytest

from harness import BUILD, wait_for
from recording import changes, outputs, shown_and_said

STAGES = "stages = { boot = 'boot', emergency = 'E1', shutdown = '----', off = '0FF' }\n"
FRONT = "[panel.front]\nboard = 'tm1637-4digit'\nclk = 1\ndio = 2\n"
BACK = "[panel.back]\nchip = 'tm1637'\ndigits = [1, 2, 3]\nclk = 6\ndio = 7\n"
TWO_CHIPS = "attach front tm1637 1 2;attach back tm1637 6 7"
LINES, WITH_STROBE = "clk = 1\ndio = 2\n", "clk = 1\ndio = 2\nstb = 3\n"
I2C, SPI = "i2c = '/dev/i2c-1'\n", "spi = '/dev/spidev0.0'\n"
NODES = "node /dev/i2c-1 i2c 1 2 3;node /dev/spidev0.0 spi 1 2 3"


class Still:
    """One run, on a rig of its own. It has no bus and no runtime folder."""

    def __init__(self, site, config, *words, chips=TWO_CHIPS):
        self.site, self.record = site, site.directory / "still"
        self.record.write_text("")
        if config is not None:
            site.config.write_text(config)
        rig = f"gpiochip 0 pinctrl-bcm2711 wired;{chips};record {self.record}"
        self.process = site.spawn(
            BUILD / "segmentd", *([] if "--config" in words else ["--config", site.config]), *words,
            stderr=subprocess.PIPE, environment={**site.rig_environment(rig),
                                                 "RUNTIME_DIRECTORY": "",
                                                 "DBUS_SYSTEM_BUS_ADDRESS": ""})

    def ends(self, status=0):
        self.said = self.process.communicate(timeout=60)[1]
        assert self.process.returncode == status, self.said
        return self

    def readings(self, chip="front"):
        return shown_and_said(self.record.read_text(), chip)

    def changes(self, subject):
        return [change.state for change in changes(self.record.read_text(), subject)]


@pytest.mark.parametrize("stage, text", [
    ("boot", "boot"), ("emergency", "E1  "), ("shutdown", "----"), ("off", "0FF ")])
def test_a_stage_lights_the_panels_that_have_it_and_nothing_else(site, stage, text):
    parts = "brightness = 0\nleds.error = 3\nbuzzer = 4\nhost_keys.ok = 5\nbacklight = 8\n"
    still = Still(site, FRONT + STAGES + parts + BACK + "backlight = 9", "--stage", stage).ends()
    assert (still.readings(), still.changes("back")) == ([text], [])
    assert still.changes("front")[-1][0] == 1
    assert [still.changes(f"line{line}") for line in (3, 4, 5, 8, 9)] == [[], [], [], [1], []]


@pytest.mark.parametrize("settings, chips", [
    ("chip = 'cms1617'\n" + WITH_STROBE, ["cms1617 1 2 3"]),
    ("chip = 'cms1620b'\nkeys = 'all'\n" + SPI, ["cms1620b 1 2 3"]),
    ("chip = 'sm1617'\nkeys = 'all'\n" + LINES, ["sm1617 1 2"]),
    ("chip = 'cms1650s'\nkeys = 'all'\n" + LINES, ["cms1650s 1 2"]),
    ("chip = 'cms1650s'\n" + I2C, ["cms1650s 1 2"]),
    ("board = 'ht1621-6digit'\n" + WITH_STROBE, ["ht1621 1 2 3"]),
    ("board = 'ht16k33-14seg'\naddress = [0x70, 0x71]\n" + I2C,
     ["ht16k33:70 1 2", "ht16k33:71 1 2"]),
    ("board = 'max7219-8digit'\n" + WITH_STROBE, ["max7219 1 2 3"]),
    ("chip = 'max7219'\nmodules = 2\n" + SPI, ["max7219:2 1 2 3"]),
    ("board = 'tm1637-4digit'\nclk = 1\ndio = [2, 3]\n", ["tm1637 1 2", "tm1637 1 3"])])
def test_each_family_and_bus_shows_what_the_daemon_would(site, settings, chips):
    text = "12345" if len(chips) > 1 else "12"
    setup = ";".join(f"attach m{i} {chip}" for i, chip in enumerate(chips)) + ";" + NODES
    still = Still(site, f"[panel.p]\n{settings}text = '{text}'", "--show", text, chips=setup).ends()
    site.start(rig=f"gpiochip 0 pinctrl-bcm2711 wired;{setup}").call("p", "Panel.Sync")
    for i in range(len(chips)):
        seen, last = site.rig(f"look m{i}"), still.changes(f"m{i}")[-1]
        assert seen["outputs"]
        assert (outputs(last), last[0]) == (seen["outputs"], seen["brightness"])


def test_a_neighbour_on_the_same_clock_is_held_deaf(site):
    config = "".join(f"[panel.{name}]\nchip = 'tm1628'\ndigits = [1, 2, 3, 4]\n{LINES}stb = {stb}\n"
                     for name, stb in [("back", 4), ("front", 3)])
    still = Still(site, config + STAGES, "--stage", "boot", chips="attach front tm1628 1 2 3")
    assert (still.ends().readings(), still.changes("line4")) == (["boot"], [1])


@pytest.mark.parametrize("config, chips, text, reason", [
    (BACK, "attach front tm1637 1 2", "E1", "back: the chip does not acknowledge"),
    (BACK + "gpiochip = 'none'", TWO_CHIPS, "E1", "back: no GPIO chip"),
    ("[panel.back]\nchip = 'ht16k33'\n" + I2C, TWO_CHIPS, "E1", "back: cannot open /dev/i2c-1"),
    ("[panel.back]\nboard = 'bad'\nclk = 6\ndio = 7", TWO_CHIPS, "E1", "bad.toml:1"),
    (BACK, TWO_CHIPS, "E123", 'back: "E123" does not fit on 3 digits')])
def test_a_panel_that_fails_costs_the_others_nothing(site, config, chips, text, reason):
    (site.directory / "boards").mkdir()
    (site.directory / "boards/bad.toml").write_text("nonsense")
    still = Still(site, config + "\n" + FRONT, "--show", text, "--wait", 0, chips=chips).ends(1)
    assert reason in still.said and "front" not in still.said
    assert still.readings() == [text.ljust(4)]


def test_it_waits_for_a_device_that_is_still_appearing(site):
    config = FRONT + STAGES + "[panel.late]\nchip = 'cms1650s'\n" + I2C + STAGES
    still = Still(site, config, "--stage", "boot", "--wait", "forever",
                  chips="attach front tm1637 1 2;attach late cms1650s 11 12")
    wait_for(still.readings)
    site.rig("node /dev/i2c-1 i2c 11 12 13")
    assert [still.ends().readings(chip) for chip in ("front", "late")] == [["boot"]] * 2


def test_the_daemons_start_ends_a_stage_that_waits(site):
    still = Still(site, FRONT + STAGES + BACK + "stages.boot = 'b'", "--stage", "boot", "--wait",
                  "forever", chips="attach front tm1637 1 2")
    wait_for(still.readings)
    site.start(rig="gpiochip 0 pinctrl-bcm2711 wired")
    assert "back: the daemon is driving it" in still.ends(1).said


@pytest.mark.parametrize("place, chip", [(I2C, "cms1650s 1 2"), (SPI, "cms1620b 1 2 3")])
def test_a_panel_that_the_daemon_drives_is_refused_whatever_the_configuration(site, place, chip):
    setup = f"attach front {chip};{NODES}"
    other = site.directory / "other.toml"
    other.write_text(f"[panel.front]\nchip = '{chip.split()[0]}'\n{place}")
    site.start(other.read_text(), rig=f"gpiochip 0 pinctrl-bcm2711 wired;{setup}")
    for config, reason in [(site.config, "the daemon is driving it"), (other, "another segmentd")]:
        still = Still(site, None, "--config", config, "--show", "1", "--wait", 0, chips=setup)
        assert reason in still.ends(1).said and still.changes("front") == []
    site.stop()
    assert Still(site, None, "--show", "1", chips=setup).ends().readings() == ["1   "]


def test_another_address_on_the_daemons_bus_is_free(site):
    setup = f"attach a ht16k33:70 1 2;attach b ht16k33:71 1 2;{NODES}"
    other = site.directory / "other.toml"
    other.write_text(f"[panel.b]\nboard = 'ht16k33-4digit'\naddress = 0x71\n{I2C}")
    site.start(f"[panel.a]\nboard = 'ht16k33-4digit'\n{I2C}",
               rig=f"gpiochip 0 pinctrl-bcm2711 wired;{setup}")
    assert Still(site, None, "--config", other, "--show", "1", chips=setup).ends().changes("b")


@pytest.mark.parametrize("words, status, said", [
    (["--stage", "bot"], 64, "the stages are boot, emergency, shutdown, off"),
    (["--stage", "boot", "--show", "1"], 64, "only one of"),
    (["--at-end", "sleep"], 64, "the actions are poweroff, halt, reboot, kexec"),
    (["--wait", "1"], 64, "are for --stage"),
    (["--show", "1", "--wait", "soon"], 64, "whole seconds"),
    (["--show", "1", "--check"], 64, "draw nothing"),
    (["--show", "\x1b[2J%s{}"], 1, "does not fit"),
    (["--config", "/no/such.toml", "--stage", "boot"], 78, "/no/such.toml")])
def test_a_slip_is_named_and_draws_nothing(site, words, status, said):
    still = Still(site, FRONT + STAGES, *words).ends(status)
    assert said in still.said and "\x1b" not in still.said
    assert still.readings() == []


@pytest.mark.parametrize("action", ["reboot", "kexec"])
def test_the_end_of_a_reboot_is_the_start_of_a_boot(site, action):
    assert Still(site, FRONT + STAGES, "--at-end", action).ends().readings() == ["boot"]


def test_a_limit_ends_whatever_is_under_way(site):
    still = Still(site, BACK + FRONT, "--show", "1", "--wait", "forever", "--limit", 1,
                  chips="attach front tm1637 1 2")
    still.ends(-signal.SIGALRM)


def test_a_text_may_begin_with_dashes(site):
    assert Still(site, FRONT, "--show", "----").ends().readings() == ["----"]


def test_a_text_that_has_lost_a_module_is_dashes(site):
    config = FRONT.replace("dio = 2", "dio = [2, 3]")
    still = Still(site, config, "--show", "12345678", "--wait", 1, chips="attach front tm1637 1 2")
    # The loss shows only in the first frame.
    assert still.ends(1).readings() == ["1234", "----"]

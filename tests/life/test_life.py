# SPDX-License-Identifier: MIT
"""Boots a real systemd with the package installed, and reads the chips' pictures off its console.

tests/life/story does the guest's part of each test. What it says is in brackets here.
"""
import os
import re
import subprocess

import pytest

from recording import changes, reading, shown_and_said

CHIPS = ["lines", "i2c", "spi"]
# Seven segments have no other S and O.
SOS, OFF, STOP_TEXT, DARK = "505 ", "0FF ", "8   ", "    "

pytestmark = pytest.mark.skipif("BOOT" not in os.environ, reason="scripts/test-system runs it")


def live(story, second_disk=""):
    boot = [*os.environ["BOOT"].split("\n"), f"init=/src/tests/life/init LIFE={story}"]
    console = subprocess.run(boot, stdout=subprocess.PIPE, text=True, errors="replace",
                             env=dict(os.environ, SECOND_DISK=str(second_disk))).stdout
    print(console)
    return console


def seconds_at(console, pattern):
    """By the kernel's clock, of the last line that matches."""
    return float(re.findall(rf"\[ *([0-9.]+)\] {pattern}", console)[-1])


def test_a_slow_boot_then_upsets_under_an_alarm_then_a_reboot():
    console = live("reboot")
    for chip in CHIPS:
        assert shown_and_said(console, chip) == [
            "boot", "[early unit done]", "[up]", "APP ", "E1  ",
            "[restart]", "[bus killed]",
            "[restart into a broken configuration]", STOP_TEXT,
            "[hook with a writable root]", DARK,
            "[start]", "E1  ", "[show while it runs]", "[stop]", STOP_TEXT, "[start]", "E1  ",
            "[reboot]", "----", "[last write begins]", "[last write done]", "boot"], chip


def test_a_missing_disk_and_the_way_back_then_a_slow_power_off():
    console = live("emergency")
    for chip in CHIPS:
        assert shown_and_said(console, chip) == [
            "boot", "[early unit done]", SOS, "[repaired]", "boot", "[up]", "APP ",
            "[rescue]", SOS, "[default]", "APP ",
            "[poweroff]", "----", "[last write begins]", "[last write done]", OFF], chip


def test_a_read_only_root_with_a_missing_chip_and_a_missing_device():
    """The boot's stage never stops trying those two, so a boot that waited for it would not end."""
    console = live("read_only")
    for chip in CHIPS:
        assert [each for each in shown_and_said(console, chip) if each != "[soft-reboot]"] == [
            "boot", "[up]", "APP ", "[stop, then poweroff]", STOP_TEXT, "----", OFF], chip
    assert seconds_at(console, "reboot: Power down") - seconds_at(console, "rig: ") < 5


def test_a_broken_configuration_stops_neither_the_boot_nor_its_end():
    console = live("broken")
    for chip in CHIPS:
        assert shown_and_said(console, chip) == ["[up]", "[poweroff]"], chip
    assert "reboot: Power down" in console


def without_words(story):
    return [each for each in story if not each.startswith("[")]


def story_of_pages(console, chip):
    """The status service stops before the daemon, which may or may not have time to draw that."""
    story = shown_and_said(console, chip)
    return story[:-3] + story[-2:] if story[-3:] == [DARK, "----", OFF] else story


def first_showing(console, chip, text):
    return next(change for change in changes(console, chip) if reading(change.state) == text)


def test_two_power_cuts_and_then_units_that_fail_crash_and_never_start(tmp_path):
    disk = tmp_path / "disk"
    subprocess.run(["mkfs.ext4", "-q", disk, "16M"], check=True)
    assert shown_and_said(live("alarm", disk), "lines")[:2] == ["boot", "[alarm, then cut]"]

    console = live("answer", disk)
    assert shown_and_said(console, "lines")[:3] == ["boot", "E1  ", "[answer]"]
    assert "life: cut" in console
    # Within a frame, a chip gets its digits and then its brightness.
    assert changes(console.split("life: answer")[0], "lines")[-1].state[0] == 7

    console = live("alerts", disk)
    assert first_showing(console, "spi", "E4  ").ns >= 120e9
    assert without_words(story_of_pages(console, "spi")) == [
        "boot", "IdLE", "E4  ", "IdLE", "----", OFF]
    assert story_of_pages(console, "lines") == [
        "boot", "IdLE", "[up]", "[a unit fails]", "E2  ", "[reset]", "IdLE",
        "[crash 1]", "[crash 2]", "[crash 3]", "E2  ", "[stop]", "IdLE", "[poweroff]", "----", OFF]
    assert first_showing(console, "lines", "E2  ").state[0] == 7

# SPDX-License-Identifier: MIT
"""grant-devices on a BusyBox userland, which has no ACLs."""
import os
import re
import shutil

import pytest

from grants import Machine
from harness import SANITIZED

pytestmark = pytest.mark.skipif(os.geteuid() != 0 or bool(SANITIZED),
                                reason="it needs root, and a build that can give that up")


@pytest.fixture
def machine(site):
    made = Machine(site)
    try:
        for node in ("i2c-10", "i2c-7", "gpiochip0"):
            made.add_node(node)
    except OSError:
        pytest.skip("this root cannot make a device node")
    (made.dev / "i2c-6").symlink_to("i2c-10")
    site.config.write_text(f"[panel.p]\nchip = 'ht16k33'\ni2c = '{made.dev}/i2c-6'\n"
                           "leds.standby = { led = 'a:b c' }")
    return made


def test_only_the_named_nodes_change_their_owner_and_a_failure_is_told(site, machine):
    dev = machine.dev
    leds = [machine.add_led(name) for name in ("a:b c", "other")]
    for granted_before in (dev / "i2c-7", leds[1]):
        shutil.chown(granted_before, "nobody")
    for words in (["from-udev"], ["gpio", dev / "gpiochip0"]):
        done = machine.run(*words)
        assert done.returncode == 0, done.stderr
    assert [(dev / node).owner() for node in ("i2c-10", "i2c-7", "gpiochip0")] == [
        "nobody", "root", "nobody"]
    assert [led.owner() for led in leds] == ["nobody", "root"]
    site.config.write_text("nonsense")
    failed = machine.run("from-udev")
    assert failed.returncode == 1 and "nothing changes" in failed.stderr
    assert (dev / "i2c-10").owner() == "nobody"


def test_a_path_that_is_no_such_node_is_never_granted(site, machine):
    secret, disk = site.directory / "secret", machine.add_node("mmcblk0")
    secret.touch()
    (machine.dev / "i2c-5").symlink_to(disk)
    site.config.write_text("".join(f"[panel.p{i}]\nchip = 'ht16k33'\ni2c = '{path}'\n"
                                   for i, path in enumerate([secret, disk, machine.dev / "i2c-5"])))
    assert machine.run("from-udev").returncode == 0
    assert (secret.owner(), disk.owner()) == ("root", "root")


def test_it_runs_no_more_programs_for_more_devices(machine):
    def programs():
        trace = machine.run("from-udev", shell_options=["-x"]).stderr
        return re.findall(r"^\++ \S*?(segmentd|chown|find|sed|[gs]etfacl) ", trace, re.M)

    for granted_before in (machine.dev / "i2c-7", machine.add_led("a:b c")):
        shutil.chown(granted_before, "nobody")
    few = programs()
    many = [machine.add_node(f"input/event{i}") for i in range(100)]
    many += [machine.add_led(f"led{i}") for i in range(100)]
    for granted_before in many:
        shutil.chown(granted_before, "nobody")
    shutil.chown(machine.dev / "i2c-10", "root")
    assert programs() == few and "find" in few
    assert {path.owner() for path in many} == {"root"}

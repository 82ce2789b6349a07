# SPDX-License-Identifier: MIT
"""The real daemon on i2c-dev and spidev. Only the kernel is a stand-in."""
import subprocess

import pytest

from harness import FIVE, wait_for
from person import converse

NODES = {"i2c": "/dev/i2c-1", "smbus": "/dev/i2c-1", "spi": "/dev/spidev0.0",
         "spi4": "/dev/spidev0.0"}


def panel(chip, kind):
    """A configuration, the chip on the rig, and its controller there."""
    lines = "1 2 3" if "spi" in kind else "1 2"
    return (f"[panel.p]\nchip = '{chip}'\n{'spi' if 'spi' in kind else 'i2c'} = '{NODES[kind]}'\n"
            f"keys.ok = {list(FIVE[chip][2])}\ntext = '1'\n",
            f"attach p {chip} {lines}", f"node {NODES[kind]} {kind} {lines}")


def fault(site):
    return site.client.get("p", "Panel.Fault")


def shows_a_one(site, chip):
    return not fault(site) and site.rig("look p")["outputs"] == FIVE[chip][1]


@pytest.mark.parametrize("chip, kind", [
    ("cms1650s", "i2c"), ("cms1650s", "smbus"), ("cms1617", "spi"), ("cms1620b", "spi4")])
def test_digits_keys_presence_and_recovery(site, chip, kind):
    config, *rig = panel(chip, kind)
    client = site.start(config, rig=";".join(rig))
    assert shows_a_one(site, chip) and site.rig("look p")["violations"] == []
    site.rig("key p {} {} 1".format(*FIVE[chip][2]))
    wait_for(lambda: "ok press" in client.keys())
    site.rig("inject p unplug")
    wait_for(lambda: client.get("p", "Panel.State") == "offline" and "ok release" in client.keys())
    site.rig("inject p none")
    wait_for(lambda: shows_a_one(site, chip))
    assert client.get("p", "Panel.Statistics")["gpio_calls"] == 0


@pytest.mark.parametrize("chip, kind", [("cms1650s", "i2c"), ("cms1620b", "spi")])
def test_a_node_that_is_missing_forbidden_late_or_gone(site, chip, kind):
    config, attach, node = panel(chip, kind)
    site.start(config, rig=attach)
    assert f"cannot open {NODES[kind]}" in fault(site) and f"dtparam={kind}" in fault(site)
    assert "comes up by itself" in site.segctl("status")
    site.rig(f"forbid {NODES[kind]} 1")
    site.rig(node)
    wait_for(lambda: "systemctl reload segmentd" in fault(site))
    site.rig(f"forbid {NODES[kind]} 0")
    wait_for(lambda: shows_a_one(site, chip))
    site.rig(f"no-node {NODES[kind]}")
    wait_for(lambda: fault(site))
    site.rig(node)
    wait_for(lambda: shows_a_one(site, chip))


def test_an_address_that_a_kernel_driver_holds(site):
    config, *rig = panel("cms1650s", "i2c")
    site.start(config, rig=";".join(rig + ["bind /dev/i2c-1 36"]))
    assert "a kernel driver holds address 0x36 of /dev/i2c-1" in fault(site)
    assert site.rig("look p")["outputs"] == []
    site.rig("bind /dev/i2c-1 68")
    wait_for(lambda: shows_a_one(site, "cms1650s"))


def test_an_adapter_by_its_name(site):
    def name(number, text):
        folder = site.directory / f"sys/bus/i2c/devices/i2c-{number}"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "name").write_text(text + "\n")

    config, *rig = panel("cms1650s", "i2c")
    site.environment["SEGMENTD_SYSFS"] = f"{site.directory}/sys"
    name(0, "HDMI")
    site.start(config.replace("/dev/i2c-1", "bcm2835 (i2c@7e804000)"), rig=";".join(rig))
    assert 'one that is there: /dev/i2c-0 ("HDMI")' in fault(site)
    name(1, "bcm2835 (i2c@7e804000)")
    wait_for(lambda: shows_a_one(site, "cms1650s"))
    assert site.run("segmentd", "--config", site.config, "--list-devices") == "/dev/i2c-1\n"


@pytest.mark.parametrize("board, wires, advice", [
    ("cms1650s", ["--i2c", "1"], "reboot"), ("cms1620b", ["--spi", "/dev/spidev0.0"], "reboot"),
    ("tm1637", ["--gpiochip", "mcp23017", "--clk", "1", "--dio", "2"], "one of those paths")])
def test_setup_promises_nothing_of_a_panel_that_it_takes_back(site, board, wires, advice):
    site.start("", rig="gpiochip 0 mcp23017 wired;gpiochip 1 mcp23017")
    said = site.segctl("setup", "--board", board, *wires, stdin=subprocess.DEVNULL, status=1)
    assert advice in said and "run setup again" in said
    assert "by itself" not in said and "segctl reload" not in said


def test_setup_offers_the_bus_that_suits_the_chip(site):
    site.start("", rig=";".join(panel("cms1650s", "i2c")[1:]))
    assert "cannot work on SPI" in site.segctl("setup", "--board", "tm1637-clock", "--spi",
                                               "/dev/spidev0.0", stdin=subprocess.DEVNULL, status=1)
    site.segctl("--panel", "p", "setup", "--board", "cms1650s", "--i2c", "1",
                stdin=subprocess.DEVNULL)
    status, said = converse(site, ["--session", "--panel", "p", "setup", "--board", "cms1650s"], {
        r"Replace it.*\] ": ["yes"], r"has CLK.*\] ": ["I2C"], r"Which I2C bus.*\] ": [""],
        r"like this.*\] ": [""], r"its icons.*\) ": ["yes"], r"service\?.*\] ": ["no"]})
    assert status == 0 and "DIO -->  GPIO2  3" in said and "Warning" not in said
    assert (site.directory / "conf.d/p.toml").read_text().split("stages.")[0].endswith(
        'i2c = "/dev/i2c-1"\n')

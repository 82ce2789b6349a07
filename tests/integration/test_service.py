# SPDX-License-Identifier: MIT
"""Start, stop, reload, saved state and systemd's protocol."""
import re
import signal
import socket
import subprocess

import dbus
import pytest

from conftest import FRONT
from harness import BUILD, ROOT, cells, wait_for, wired_panel

DAEMON = BUILD / "segmentd"
PI = "gpiochip 0 pinctrl-bcm2711 wired;"


def test_check(site):
    site.config.write_text(FRONT)
    (site.directory / "conf.d").mkdir()
    (site.directory / "conf.d/more.toml").write_text("[panel.b]\nchip = 'tm1640'")
    assert site.run(DAEMON, "--check", "--simulate", "--config", site.config) == (
        "front: tm1637, 4 digits, 2 icons, 3 keys\nb: tm1640, 16 digits, 0 icons, 0 keys\n")
    for mode in ("--check", "--session"):
        assert 'segmentd.toml:2: panel "front" lacks "clk"' in site.run(
            DAEMON, mode, "--config", site.config, status=78)
    assert "No such file" in site.run(DAEMON, "--config", site.directory / "none", status=78)


def test_with_no_panel_nothing_is_driven(site):
    site.start("", rig=PI)
    assert site.rig("claims") == []
    assert 'no panel is configured; add one with "sudo segctl setup"' in site.segctl(
        "text", "1", status=1)
    assert "another segmentd" in site.run(DAEMON, "--session", "--config", site.config, status=1)


def test_a_bad_board_file_affects_only_its_panels(site):
    (site.directory / "boards").mkdir()
    (site.directory / "boards/bad.toml").write_text("chip = 'tm1637'\ndigits = [9]")
    (site.directory / "boards/unused.toml").write_text("= nonsense")
    client = site.start(FRONT + "[panel.other]\nboard = 'bad'")
    site.segctl("--panel", "front", "text", "1234")
    assert client.get("other", "Panel.State") == "offline"
    assert "bad.toml:2: " in client.get("other", "Panel.Fault")
    assert "bad.toml:2: " in site.segctl("--panel", "other", "text", "1", status=1)
    assert "bad.toml:2: " in site.segctl("boards", "--config", site.config)
    (site.directory / "boards/bad.toml").write_text("chip = 'tm1637'")
    site.segctl("reload")
    assert client.get("other", "Panel.State") == "online"
    site.segctl("--panel", "other", "text", "1")


def test_reload(site):
    client = site.start(FRONT + "[panel.old]\nchip = 'cms1620b'\nkeys = 'all'")
    client.update("front", text="1234")
    layer = client.open_layer("front")
    client.key("old", "k2s1", True)
    wait_for(client.keys)
    frames = client.get("front", "Panel.Statistics")["frames"]

    site.config.write_text(FRONT + "[panel.new]\nchip = 'nope'")
    assert "segmentd.toml:7: unknown chip" in site.segctl("reload", status=1)
    assert f"{ROOT}/old" in client.objects()

    client.signals.clear()
    site.config.write_text(FRONT + "[panel.new]\nchip = 'tm1637'")
    site.daemon.send_signal(signal.SIGHUP)
    wait_for(lambda: client.heard("InterfacesAdded"))
    assert [path for _, (path, _) in client.heard("InterfacesAdded")] == [f"{ROOT}/new"]
    assert [path for _, (path, _) in client.heard("InterfacesRemoved")] == [f"{ROOT}/old"]
    assert client.keys()[-1] == "k2s1 release"
    assert client.get("front", "Panel.Statistics")["frames"] == frames
    assert layer in client.objects()

    site.config.write_text(FRONT + "brightness = 1")
    site.segctl("reload")
    assert client.get("front", "Panel.Brightness") == 1
    assert client.shown("front") == cells("1234")


def test_a_stop_releases_held_keys(site, front):
    front.key("front", "ok", True)
    wait_for(front.keys)
    site.stop()
    wait_for(lambda: front.keys()[-1] == "ok release")


def test_content_survives_a_crash_and_a_restart(site, front):
    front.update("front", text="12:34", icons={"wifi": True})
    front.set("front", "Brightness", dbus.UInt32(2))
    front.set("front", "Power", False)
    front.update(front.open_layer("front"), text="9999")
    wait_for(lambda: "power = false" in (site.directory / "front.state").read_text())
    for kill in (True, False):
        site.stop(kill)
        site.start()
        assert front.shown("front") == cells("1234")
        assert front.get("front", "Display.LitIcons") == ["wifi"]
        assert front.get("front", "Panel.Brightness") == 2
        assert not front.get("front", "Panel.Power")


def test_a_damaged_or_outdated_state_costs_one_log_line(site):
    for count, state in enumerate([b"\x00\xff", b"version = 3\nnew = 1", b"version = 1"], 1):
        (site.directory / "front.state").write_bytes(state)
        assert site.start(FRONT + "text = '1234'").shown("front") == cells("1234")
        assert site.log().count("ignoring its saved state") == count
        site.stop()


def test_systemd_hears_of_readiness_outages_and_only_real_progress(site):
    config, attach = wired_panel("sm1617", 0)
    messages = []
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(f"{site.directory}/notify")
        manager.settimeout(30)

        def hears(wanted):
            while wanted not in messages:
                messages.append(manager.recv(999).decode())
            messages.clear()

        site.start(config, rig=PI + attach, environment={
            "NOTIFY_SOCKET": manager.getsockname(), "WATCHDOG_USEC": "300000"})
        hears("READY=1")
        site.rig("inject sm1617 unplug")
        hears("STATUS=1 panel; sm1617 is offline: the chip does not acknowledge")
        site.rig("inject sm1617 none")
        hears("STATUS=1 panel")

        def falls_silent():
            try:
                return not manager.recv(999)
            except TimeoutError:
                return True

        site.rig("stall 1")
        manager.settimeout(1)
        wait_for(falls_silent)
        site.client.update("sm1617", text="1")
        site.rig("stall 0")
        manager.settimeout(30)
        hears("WATCHDOG=1")


def test_the_daemon_ends_when_its_bus_does(site, front):
    daemon, site.daemon = site.daemon, None
    site.bus.kill()
    assert daemon.wait(30) == 1


@pytest.mark.parametrize("key", ["power", "sleep", "suspend", "restart"])
def test_a_code_that_logind_acts_on_comes_only_from_keycodes(site, key):
    def check(more):
        site.config.write_text(f"[panel.p]\nchip = 'tm1637'\nkeys.{key} = [1, 1]\n{more}")
        return site.spawn(DAEMON, "--check", "--simulate", "--config", site.config,
                          stderr=subprocess.STDOUT).communicate()[0]

    assert ", uinput" not in check("uinput = true")
    assert f'add keycodes = {{ {key} = "KEY_{key.upper()}" }}' in check("uinput = true")
    assert check(f"uinput = true\nkeycodes.{key} = 'KEY_{key}'").endswith("1 key, uinput\n")


def test_a_drop_in_changes_settings_but_cannot_be_a_second_panel(site):
    def drop_in(name, text):
        (site.directory / "conf.d" / name).write_text("[panel.p]\n" + text)

    (site.directory / "conf.d").mkdir()
    drop_in("a.toml", "brightness = 1\ntext = '7'\nSCL = 9")
    drop_in("b.toml", "brightness = 7")
    drop_in("c.toml", "board = 'tm1637-6digit'")
    client = site.start("[panel.p]\nboard = 'tm1637-clock'\nclk = 1\ndio = 2\nbrightness = 2")
    assert client.get("p", "Panel.Brightness") == 7
    assert client.shown("p") == cells("7     ")
    for text, words in [("brightness = 9", "d.toml:2: "), ("dio = 9", "d.toml:2: line 9 is used"),
                        ("chip = 'tm1637'\nclk = 5\ndio = 6", "the one at .*segmentd.toml:1")]:
        drop_in("d.toml", text)
        assert re.search(words, site.segctl("reload", status=1))

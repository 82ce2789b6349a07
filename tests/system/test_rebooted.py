# SPDX-License-Identifier: MIT
"""The second boot, which is on dbus-broker and has no RTC."""
import ctypes
import json
import re
import struct
from pathlib import Path

from guest import eventually, journal, rig, run, shows_the_clock, spawn, time_source, unit
from recording import shown_and_said

STATUS = Path("/etc/segmentd/status.toml")


def icon_is_lit():
    return [6, 1] in rig("look sm1617")["outputs"]


def test_the_clock_is_there_with_nobody_asking():
    assert unit("ActiveState", "dbus-broker") == "active"
    eventually(lambda: Path("/run/rig").exists() and shows_the_clock())


def pictures_from_now_on():
    """Returns a function that gives them."""
    earlier = len(shown_and_said(run("dmesg"), "sm1617"))
    return lambda: shown_and_said(run("dmesg"), "sm1617")[earlier:]


def test_the_clock_blinks_until_the_time_is_set_and_not_after_a_restart():
    assert not list(Path("/sys/class/rtc").glob("*"))
    rig("record /dev/kmsg")
    run("systemctl", "restart", "segmentd")
    assert time_source() == "unknown"
    pictures = pictures_from_now_on()
    eventually(lambda: pictures().count("    ") >= 2)

    run("date", "-s", "+5 minutes")
    run("segctl", "clock", "%M%S")
    pictures = pictures_from_now_on()
    for _ in range(2):
        count = len(pictures())
        eventually(lambda: len(pictures()) >= count + 4)
        assert time_source() == "manual"
        run("systemctl", "restart", "segmentd")
    assert "    " not in pictures()
    run("segctl", "clear")


def test_the_policy_holds_on_this_bus_too():
    assert "front" in run("segctl", "list", user="member")
    assert "usermod -aG segmentd" in run("segctl", "list", user="stranger", fails=True)


def test_the_python_package_serves_an_app_and_its_tests():
    run("dpkg", "-i", "/src/python3-segmentd.deb")
    python = ["python3", "-I", "-u", "-c"]
    app = spawn(*python, "import segmentd\n"
                "panel = segmentd.Panel()\n"
                "panel.layer().show('HELP')\n"
                "list(panel.events())", user="member")
    for _ in range(2):
        eventually(lambda: run("segctl", "shown").strip() == "HELP")
        run("systemctl", "restart", "segmentd")
    app.terminate()
    eventually(shows_the_clock)
    assert "AccessDenied: only root and the group" in run(
        *python, "import segmentd; segmentd.Panel()", user="stranger", fails=True)
    assert run(*python, "import segmentd.testing\n"
               "with segmentd.testing.simulated('panel.p.board = \"tm1637-clock\"'):\n"
               "    print(segmentd.Panel().digit_count)", user="stranger") == "4\n"


def test_an_icon_follows_a_real_carrier():
    run("ip", "link", "add", "eth7", "type", "veth", "peer", "name", "peer7")
    run("ip", "link", "set", "eth7", "up")
    assert not icon_is_lit()
    for state in ("up", "down"):
        run("ip", "link", "set", "peer7", state)
        eventually(lambda: icon_is_lit() == (state == "up"))


def test_the_clock_shows_dashes_while_the_time_is_unset():
    run("date", "-u", "-s", "2001-01-01")
    eventually(lambda: rig("look sm1617")["ram"][:4] == [0x40, 0xC0, 0x40, 0x40])
    run("date", "-u", "-s", "2031-01-01")
    eventually(shows_the_clock)


def test_a_reload_and_an_icon_that_follows_a_real_unit():
    STATUS.write_text("[panel.front]\nicon = 1")
    run("systemctl", "reload", "segmentd-status", fails=True)
    eventually(lambda: "status.toml:2: " in journal(unit="segmentd-status"))
    STATUS.write_text("[panel.front]\nicons.eth = { service = 'player' }")
    run("systemctl", "reload", "segmentd-status")
    run("systemd-run", "--unit=player", "sleep", "infinity")
    eventually(icon_is_lit)
    run("systemctl", "stop", "player")
    eventually(lambda: not icon_is_lit())


def test_icons_follow_an_alias_a_mount_and_a_device_and_the_clock_waits_for_its_time():
    def bind(settings):
        STATUS.write_text("[panel.front]\n" + settings)
        run("systemctl", "reload", "segmentd-status")

    Path("/run/systemd/system/main.service").write_text("[Service]\nExecStart=sleep infinity\n")
    Path("/run/systemd/system/other.service").symlink_to("main.service")
    run("systemctl", "daemon-reload")
    for condition, on, off in [
            ("service = 'other'", "systemctl start main", "systemctl stop main"),
            ("service = 'mnt.mount'", "mount -t tmpfs none /mnt", "umount /mnt"),
            ("exists = '/dev/ttyUSB*'", "mknod /dev/ttyUSB0 c 188 0", "rm /dev/ttyUSB0")]:
        bind(f"icons.eth = {{ {condition} }}")
        for command in (on, off):
            run(*command.split())
            eventually(lambda: icon_is_lit() == (command == on))

    bind("pages = [{ clock = '', needs_sync = true }]")
    eventually(lambda: rig("look sm1617")["ram"][:4] == [0x40, 0xC0, 0x40, 0x40])
    # As an NTP client does: ADJ_MAXERROR, and an error of a millisecond.
    ctypes.CDLL(None).adjtimex(ctypes.create_string_buffer(struct.pack("Illl", 4, 0, 0, 1000), 256))
    eventually(shows_the_clock)
    assert time_source() == "ntp"


def test_an_update_of_tzdata_reaches_the_panel_and_changes_nothing_else(tmp_path):
    STATUS.write_text("[panel.front]\npages = [{ clock = '%-z', zone = 'Etc/GMT+5' }]")
    run("systemctl", "reload", "segmentd-status")
    eventually(lambda: shown_and_said(run("dmesg"), "sm1617")[-1] == "-500")
    pictures = pictures_from_now_on()
    pid = unit("MainPID", "segmentd-status")

    # dpkg's triggers go by the path, so any package with a file there stands for tzdata.
    zones = Path("/usr/share/zoneinfo")
    (zones / "Etc/GMT+5").write_bytes((zones / "Etc/GMT+4").read_bytes())
    (zones / "tzdata.zi").write_text(
        (zones / "tzdata.zi").read_text().replace("Z Etc/GMT+5 -5", "Z Etc/GMT+5 -4"))
    for name, text in {"usr/share/zoneinfo/news": "",
                       "DEBIAN/control": "Package: zones\nVersion: 1\nArchitecture: all\n"
                                         "Maintainer: none\nDescription: none\n"}.items():
        (tmp_path / "zones" / name).parent.mkdir(parents=True)
        (tmp_path / "zones" / name).write_text(text)
    run("dpkg-deb", "-Znone", "--build", tmp_path / "zones")
    run("dpkg", "-i", tmp_path / "zones.deb")

    assert unit("MainPID", "segmentd-status") != pid
    eventually(lambda: unit("NFileDescriptorStore", "segmentd-status") == "0")
    eventually(lambda: len(json.loads(run("segctl", "--json", "status"))[0]["layers"]) == 1)
    assert pictures() == ["-400"]

    run("systemctl", "stop", "segmentd-status")
    eventually(lambda: pictures()[-1] == "    ")
    STATUS.write_text("")
    run("systemctl", "start", "segmentd-status")


def test_it_is_restarted_if_it_hangs():
    def feeding():
        return unit("WatchdogTimestampMonotonic", "segmentd-status")

    assert unit("WatchdogUSec", "segmentd-status") == "1min"
    folder = Path("/run/systemd/system/segmentd-status.service.d")
    folder.mkdir(parents=True)
    (folder / "quick.conf").write_text("[Service]\nWatchdogSec=15\n")
    run("systemctl", "daemon-reload")
    run("systemctl", "restart", "segmentd-status")
    pid = unit("MainPID", "segmentd-status")
    for _ in range(2):
        last = feeding()
        eventually(lambda: feeding() != last)
    assert unit("MainPID", "segmentd-status") == pid
    run("sh", "-c", f"kill -STOP {pid}")
    (folder / "quick.conf").unlink()
    eventually(lambda: unit("MainPID", "segmentd-status") not in (pid, "0"))
    run("systemctl", "daemon-reload")
    run("systemctl", "restart", "segmentd-status")
    eventually(shows_the_clock)


def test_it_is_confined_and_does_not_start_a_stopped_daemon():
    score = re.search(r"level for segmentd-status.service: ([0-9.]+)",
                      run("systemd-analyze", "security", "segmentd-status"))[1]
    assert float(score) <= 2.0
    pid = unit("MainPID", "segmentd-status")
    run("systemctl", "stop", "segmentd")
    run("systemctl", "reload", "segmentd-status")
    assert unit("ActiveState") == "inactive"
    run("systemctl", "start", "segmentd")
    eventually(shows_the_clock)
    assert unit("MainPID", "segmentd-status") == pid

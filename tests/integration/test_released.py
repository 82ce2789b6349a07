# SPDX-License-Identifier: MIT
"""Programs and files made for an earlier release keep working. See tests/released."""
import json
import re
import shutil
import subprocess
import time
from xml.etree import ElementTree

import dbus
import pytest

from harness import ROOT, SOURCE, cells, tap_until_output, wait_for
from status_service import Status, Systemd


@pytest.fixture(params=sorted(path.name for path in (SOURCE / "tests/released").glob("*.*.*")))
def release(request):
    return SOURCE / "tests/released" / request.param


def releases_with(name):
    return pytest.mark.parametrize("release", sorted(
        path for path in (SOURCE / "tests/released").iterdir() if (path / name).exists()),
        ids=lambda path: path.name)


def lit_by(release, kind):
    return json.loads((release / "outputs.json").read_text())[kind]


def members(xml):
    return {(interface.get("name"), member.tag, member.get("name"), member.get("type"),
             member.get("access"),
             tuple((argument.get("type"), argument.get("direction"))
                   for argument in member.findall("arg")))
            for interface in ElementTree.fromstring(xml).findall("interface")
            for member in interface}


def test_the_daemon_serves_every_member(site, release):
    shutil.copytree(release, site.directory, dirs_exist_ok=True)
    client = site.start()
    served = set()
    for path in (ROOT, "glass", "seven", client.open_layer("seven")):
        served |= members(client.call(path, "org.freedesktop.DBus.Introspectable.Introspect"))
    assert members((release / "io.segmentd1.xml").read_text()) - served == set()


def test_the_configuration_lights_the_same_outputs(site, release):
    shutil.copytree(release, site.directory, dirs_exist_ok=True)
    site.run("segmentd", "--check", "--config", site.config)
    client = site.start()
    for panel, outputs in lit_by(release, "configuration").items():
        assert client.outputs(panel) == outputs, panel


@pytest.mark.parametrize("copied", [True, False], ids=["its-own-files", "todays-of-that-name"])
def test_the_boards_light_the_same_outputs(site, release, copied):
    boards = lit_by(release, "boards")
    if copied:
        shutil.copytree(release / "boards", site.directory / "boards")
    else:
        del boards["example"]
    client = site.start("".join(f"panel.{name}.board = '{name}'\n" for name in boards))
    for name, outputs in boards.items():
        panel = name.replace("-", "_")
        client.update(panel, text="12345678"[:client.get(panel, "Display.DigitCount")],
                      icons=dbus.Dictionary.fromkeys(client.get(panel, "Display.Icons"), True)
                      or dbus.Dictionary(signature="sb"))
        assert client.outputs(panel) == outputs, name


def with_checksum(text):
    """From version 4 on, the first line is the FNV-1a hash of the others."""
    value = 0xcbf29ce484222325
    for byte in text.encode():
        value = (value ^ byte) * 0x100000001b3 % 2**64
    return f"checksum = '{value:016x}'\n{text}"


def as_if_written_now(state):
    """State never outlives a boot, and its times count from that boot."""
    started = max(map(int, re.findall(r"started_ns = (\d+)", state)), default=0)
    shift = time.monotonic_ns() - started
    moved = re.sub(r"(_ns = |\[true, |,\], )(\d+)", lambda old: f"{old[1]}{int(old[2]) + shift}",
                   state)
    if not state.startswith("checksum"):
        return moved
    assert with_checksum(state.split("\n", 1)[1]) == state
    return with_checksum(moved.split("\n", 1)[1])


def copy_state(release, site):
    shutil.copytree(release / "state", site.directory, dirs_exist_ok=True)
    for state in site.directory.glob("*.state"):
        state.write_text(as_if_written_now(state.read_text()))


def test_saved_state_opens_whole_and_is_saved_whole_again(site, release):
    copy_state(release, site)
    lit = lit_by(release, "state")
    # Those releases rounded these countdowns down, to 1h40 and 50h.
    del lit["countdown"]
    for _ in range(2):
        client = site.start()
        assert client.shown("countdown") == cells("1h41" if release.name < "0.3" else "51h ")
        for panel, outputs in lit.items():
            assert client.outputs(panel) == outputs, panel
        assert client.get("text", "Display.Text") == "1°"
        assert client.get("dark", "Display.Text") == "8"
        assert client.get("dark", "Panel.Brightness") == 7
        site.stop()
    assert "warning" not in site.log()


@releases_with("state/alarm.heat.state")
def test_a_saved_alarm_and_a_saved_question_go_on(site, release):
    alarm, menu = "alarm/named/heat", "asking/named/menu"
    answered = int(re.search(r"answer]]\nid = (\d+)",
                             (release / "state/asking.menu.state").read_text())[1])
    copy_state(release, site)
    site.start()
    site.stop()
    client = site.start()

    assert client.get("alarm", "Panel.Muted")
    assert client.get("alarm", "Keypad.Switches") == {"door": "on"}
    assert client.get(alarm, "Layer.Priority") == 7
    assert client.get(alarm, "Layer.Grabs") == ["!stop", "*"]
    assert client.get(alarm, "Layer.ClosingKeys") == ["ok"]
    assert client.get(alarm, "Display.Urgent")
    assert client.get(alarm, "Display.Sound") == [200, 300]
    assert client.get(alarm, "Display.Patterns") == {"wifi": [86400000, 10]}
    client.call("alarm", "Simulator.Skip", "t", 86400000)
    # The kept layer above it was a client's on another bus.
    assert client.reading("alarm").strip() == "old"
    assert client.get(alarm, "Display.Sound") == []

    assert client.call(menu, "Layer.WaitAnswer", "t", answered) == ("ok", "OFF")
    client.tap("asking", "up")
    client.tap("asking", "ok")
    assert client.call(menu, "Layer.WaitAnswer", "t", 0) == ("ok", "190")
    assert "warning" not in site.log()


@releases_with("remembered")
def test_what_was_remembered_opens_whole_and_is_remembered_whole_again(site, release):
    for file in (release / "remembered").glob("*.remembered"):
        shutil.copy(file, site.disk)
    alarm = "front/named/alarm"
    for level in (7, 6):
        client = site.start((release / "remembered/segmentd.toml").read_text())
        for panel, outputs in lit_by(release, "remembered").items():
            assert client.outputs(panel) == outputs, panel
        assert client.get("front", "Panel.Brightness") == level
        assert client.get("front", "Panel.Muted") and not client.get("off", "Panel.Power")
        assert client.get(alarm, "Layer.Priority") == 7
        assert client.get(alarm, "Layer.Grabs") == ["!stop", "*"]
        assert client.get(alarm, "Layer.ClosingKeys") == ["ok"]
        assert client.get(alarm, "Display.Urgent")
        assert client.get(alarm, "Display.Sound") == [200, 300]
        assert client.get("front/named/lock", "Layer.Grabs") == ["stop"]
        # That release remembered a timer's grab without the timer.
        assert f"{ROOT}/timer/named/t" not in client.objects()
        site.segctl("--panel", "front", "brightness", 6)
        site.cut_power()
    assert "warning" not in site.log()


@releases_with("status")
def test_the_status_service_goes_on_from_its_runtime_files(site, front, release):
    shutil.copytree(release / "status", site.directory, dirs_exist_ok=True)
    crashes = site.directory / "crashes"
    crashes.write_text(re.sub(r"(?<=_ns = )\d+", str(time.monotonic_ns()), crashes.read_text()))
    Systemd(front.bus).goes("active running")
    front.call("front", "Panel.SetTemporaryBrightness", "u", 1)

    status = Status(site, re.sub(r"night = .*", "", (release / "status/status.toml").read_text()))
    wait_for(lambda: front.get("front", "Panel.ShownIcons") == ["wifi"])
    wait_for(lambda: front.get("front", "Panel.Brightness") == 4)
    assert front.reading("front") == "IdLE"
    assert status.log() == ""


def test_segctl_prints_every_json_key(site, release):
    def printed(*arguments):
        return json.loads(site.segctl("--json", *arguments))

    shutil.copytree(release, site.directory, dirs_exist_ok=True)
    client = site.start()
    listener = site.spawn("segctl", "--session", "--json", "--panel", "seven", "keys")
    client.open_named("anode", "alarm")
    ask = site.spawn("segctl", "--session", "--json", "--panel", "everything", "ask", "number", 1)
    today = {
        "ask": json.loads(tap_until_output(client, "ok", ask, "everything")),
        "shown": printed("--panel", "seven", "shown"),
        "layers": printed("--panel", "anode", "status")[0]["layers"][0],
        "list": printed("list")[0],
        "status": printed("status")[0],
        "statistics": printed("status")[0]["statistics"],
        "brightness": printed("--panel", "seven", "brightness"),
        "boards": printed("boards", "--config", site.config)[0],
        "import-openvfd": printed("import-openvfd", SOURCE / "tests/fuzz/seeds/vfd.conf"),
        "keys": json.loads(tap_until_output(client, "k1s1", listener, "seven")),
        "decode": json.loads(site.segctl("--json", "decode", "--chip", "tm1638",
                                         SOURCE / "tests/fuzz/seeds/capture.vcd").splitlines()[0]),
    }
    if (release / "conf.d/inputs.toml").exists():
        today["mute"] = printed("--panel", "oven", "mute")
        today["switch"] = printed("--panel", "oven", "switch", "door")
    for command, keys in json.loads((release / "segctl.json").read_text()).items():
        assert {key: type(today[command].get(key)).__name__ for key in keys} == keys


@releases_with("keys.txt")
def test_segctl_keys_prints_the_same_lines_and_no_more(site, release):
    client = site.start("[panel.front]\nchip = 'cms1620b'\nkeys = { ok = [2, 1], hi = [2, 2] }\n"
                        "repeat_delay_ms = 900\nrepeat_ms = 60000\ndouble_ms = 60000\n")
    listener = site.spawn("segctl", "--session", "keys")
    tap_until_output(client, "hi", listener)
    client.tap("front", "ok")
    client.key("front", "ok", True)
    wait_for(lambda: "ok long" in client.keys())
    client.key("front", "ok", False)
    wait_for(lambda: client.keys().count("ok release") == 2)
    client.tap("front", "hi")

    lines = []
    while lines.count("ok release\n") < 2 or lines[-1] != "hi press\n":
        lines.append(listener.stdout.readline())
    assert ("".join(line for line in lines if not line.startswith("hi "))
            == (release / "keys.txt").read_text())


@releases_with("status.toml")
def test_the_status_file_shows_the_same_pages_and_icons(site, release):
    shutil.copytree(release, site.directory, dirs_exist_ok=True)
    zone = site.directory / "sys/class/thermal/thermal_zone0"
    zone.mkdir(parents=True)
    (zone / "temp").write_text("21000\n")
    client = site.start()
    site.environment["SEGMENTD_SYSFS"] = f"{site.directory}/sys"
    client.call("seven", "Display.Clear")
    client.call("rows", "Display.Clear")
    status = site.spawn("segmentd-status", "--session", "--config", site.directory / "status.toml",
                        stderr=subprocess.PIPE)

    wait_for(lambda: client.shown("rows") == cells("  42"))
    wait_for(lambda: "wifi" in client.get("everything", "Panel.ShownIcons"))
    for page in (cells("HEL0"), cells("2020"), cells("  0°"),
                 cells("42°C"), cells("127_")):
        wait_for(lambda: client.shown("seven") == page)
        client.tap("seven", "k1s1")
    status.terminate()
    assert status.communicate()[1] == ""

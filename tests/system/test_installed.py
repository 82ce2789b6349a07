# SPDX-License-Identifier: MIT
"""Runs as root in a virtual machine, in this order, on the package as shipped."""
import fcntl
import json
import os
import re
import signal
import struct
import time
from pathlib import Path

import pytest

from guest import (CONFIG, GOOD, MODULES, UINPUT, WIRING, all_show_a_one, eventually, has_output,
                   journal, press, rig, run, spawn, tap, unit)
from harness import FIVE, NAME, ROOT, cells
from host_parts import (EV_KEY, EV_REL, EV_SND, EV_SW, KEY_A, KEY_ENTER, REL_X, SND_TONE, SW_LID,
                        InputDevice, move)


def test_a_fresh_install_runs_with_no_panel():
    run("dpkg", "-i", "/src/segmentd.deb")
    run("useradd", "-U", "-G", "segmentd", "member")
    run("useradd", "-U", "stranger")
    assert (unit("ActiveState"), unit("StatusText")) == ("active", "0 panels")
    assert unit("UnitFileState") == "enabled"


def test_the_sandbox():
    score = re.search(r"level for segmentd.service: ([0-9.]+)",
                      run("systemd-analyze", "security", "segmentd"))[1]
    print("exposure", score)
    assert float(score) <= 2.0
    status = Path(f"/proc/{unit('MainPID')}/status").read_text()
    assert "CapBnd:\t0000000000000000" in status and "Uid:\t0" not in status


def test_the_stages_are_confined_and_no_boot_waits_for_them():
    for stage in ("boot", "emergency", "shutdown"):
        name = f"segmentd-stage-{stage}.service"
        score = re.search(r"level for \S+: ([0-9.]+)", run("systemd-analyze", "security", name))[1]
        print(stage, "exposure", score)
        assert float(score) <= 2.5
        assert unit("InvocationID", name) == "", "the package must not start it"
    assert all(each.startswith("segmentd-stage-")
               for each in unit("Before", "segmentd-stage-boot").split())


def test_a_gpio_chip_that_comes_late_is_picked_up():
    CONFIG.write_text(GOOD)
    run("systemctl", "reload", "segmentd")
    eventually(lambda: "cms1617 is offline: no GPIO chip" in unit("StatusText"))
    # Raspberry Pi OS has this rule and this group.
    run("groupadd", "gpio")
    Path("/etc/udev/rules.d/99-com.rules").write_text(
        'SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"\n')
    run("udevadm", "control", "--reload")
    run("sh", "-ec", MODULES)
    run("systemd-run", "kernel-bridge", WIRING, "/run/rig")
    eventually(lambda: unit("StatusText") == "5 panels")
    assert {"# group: gpio", "group::rw-", "user:segmentd:rw-"} <= set(
        run("getfacl", "/dev/gpiochip0").splitlines())


def test_the_journal_has_priorities_and_no_second_timestamp():
    entries = map(json.loads, journal("-o", "json").splitlines())
    assert ("4", "cms1617: offline:") in [(entry["PRIORITY"], entry["MESSAGE"][:17])
                                          for entry in entries]


def test_a_member_lights_all_five_chips():
    for chip in FIVE:
        run("busctl", "call", NAME, f"{ROOT}/{chip}", f"{NAME}.Display", "SetText", "s", "1",
            user="member")
    eventually(all_show_a_one)
    assert [rig(f"look {chip}")["violations"] for chip in FIVE] == [[]] * 5


def test_a_member_hears_keys_and_a_stranger_nothing(client):
    spy = spawn("dbus-monitor", "--system", "type='signal',path_namespace='/io'", user="stranger")
    assert "NameAcquired" in spy.stdout.readline()
    for chip in list(FIVE)[:4]:
        member = spawn("segctl", "--panel", chip, "keys", "--wait", "ok", user="member")
        eventually(lambda: tap(client, chip) or has_output(member))
        assert member.communicate()[0] == "ok press\n"
    run("busctl", "emit", "/io/control", "io.control.Control", "Heard")
    for line in spy.stdout:
        assert "segmentd1" not in line
        if "Heard" in line:
            break
    spy.kill()
    assert "Heard" in line


def test_a_stranger_can_neither_write_nor_read():
    panel = [NAME, f"{ROOT}/sm1617"]
    for command in (["call", *panel, f"{NAME}.Display", "SetText", "s", "8"],
                    ["get-property", *panel, f"{NAME}.Keypad", "Pressed"],
                    ["set-property", *panel, f"{NAME}.Panel", "Power", "b", "0"]):
        assert "Access denied" in run("busctl", *command, user="stranger", fails=True)
    assert "usermod -aG segmentd" in run("segctl", "list", user="stranger", fails=True)
    assert all_show_a_one()


def test_reload_with_a_bad_and_a_good_file():
    revision = rig("look cms1620b")["revision"]
    CONFIG.write_text(GOOD + "brightnes = 1")
    run("systemctl", "reload", "segmentd", fails=True)
    assert "brightnes" in run("segctl", "reload", user="member", fails=True)
    CONFIG.write_text(GOOD + "[panel.extra]\nchip = 'tm1637'\nbackend = 'sim'")
    run("systemctl", "reload", "segmentd")
    assert "extra" in run("segctl", "list")
    assert all_show_a_one() and rig("look cms1620b")["revision"] == revision


@pytest.mark.parametrize("name", ["KILL", "STOP"])
def test_the_picture_is_back_after(name):
    pid = unit("MainPID")
    run("systemctl", "kill", "-s", name, "segmentd")
    for chip in FIVE:
        rig(f"inject {chip} brownout")
    eventually(lambda: unit("MainPID") not in (pid, "0") and unit("SubState") == "running")
    eventually(all_show_a_one)


def test_a_stalled_subscriber_ends_in_a_working_daemon():
    limits = Path("/etc/dbus-1/system.d/limits.conf")
    limits.write_text('<busconfig><limit name="max_incoming_bytes">30000</limit>'
                      '<limit name="max_outgoing_bytes">30000</limit></busconfig>')
    run("systemctl", "reload", "dbus")
    run("systemctl", "restart", "segmentd")
    pid = unit("MainPID")
    spy = spawn("dbus-monitor", "--system", "type='signal',path_namespace='/io'", user="member")
    spy.stdout.readline()
    spy.send_signal(signal.SIGSTOP)
    run("segctl", "--panel", "extra", "text", "0123456789", "--scroll-ms", "10")
    eventually(lambda: unit("MainPID") not in (pid, "0") and unit("SubState") == "running")
    assert re.search("a subscriber has stopped reading.*Watchdog timeout", journal(), re.DOTALL)
    run("segctl", "--panel", "extra", "text", "1")
    eventually(all_show_a_one)
    spy.kill()
    limits.unlink()
    run("systemctl", "reload", "dbus")
    run("systemctl", "restart", "segmentd")


def test_the_clock_follows_a_step_and_a_new_zone(client):
    assert client.get("cms1650s", "Panel.TimeSource") == "rtc"
    layer = client.open_layer("cms1650s")
    client.call(layer, "Display.ShowClock", "s", "%d%H")
    run("date", "-u", "-s", "2030-01-15 10:00")
    eventually(lambda: client.shown("cms1650s") == cells("1510"))
    run("ln", "-sf", "/usr/share/zoneinfo/Asia/Tokyo", "/etc/localtime")
    eventually(lambda: client.shown("cms1650s") == cells("1519"))


def test_uinput_is_granted_only_when_asked_for(client):
    assert "segmentd" not in run("getfacl", "/dev/uinput")
    CONFIG.write_text(UINPUT)
    run("systemctl", "reload", "segmentd")
    node = eventually(lambda: [path.parents[1].name
                               for path in Path("/sys/class/input").glob("event*/device/name")
                               if path.read_text() == "segmentd sm1617\n"])[0]
    eventually(lambda: "segmentd sm1617" in journal(unit="systemd-logind"))
    with open(f"/dev/input/{node}", "rb", buffering=0) as device:
        fcntl.fcntl(device, fcntl.F_SETFL, os.O_NONBLOCK)

        def key_events():
            events = struct.iter_unpack("llHHi", device.read(4096) or b"")
            return [(code, value) for _, _, kind, code, value in events if kind == 1 and value < 2]

        tap(client, "sm1617")
        assert key_events() == [(116, 1), (116, 0)]
        eventually(lambda: "Power key pressed" in journal(unit="systemd-logind"))

        client.call(client.open_layer("sm1617"), "Layer.GrabKeys", "as", ["ok"])
        client.signals.clear()
        for down, event in ((True, "ok press"), (False, "ok release")):
            press("sm1617", down)
            eventually(lambda: event in client.keys())
        assert key_events() == []
    CONFIG.write_text(GOOD)
    run("systemctl", "reload", "segmentd")
    assert "segmentd" not in run("getfacl", "/dev/uinput")


def test_panels_on_the_kernels_own_buses(client):
    buses = {"on_i2c": ("cms1650s", "i2c = 'segmentd rig'", "/dev/i2c-7"),
             "on_spi": ("cms1620b", "spi = '/dev/spidev7.0'", "/dev/spidev7.0")}
    # Without the other panels, whose emulated GPIO calls could starve the watchdog.
    CONFIG.write_text("".join(
        f"[panel.{name}]\nchip = '{chip}'\n{place}\nkeys.ok = {list(FIVE[chip][2])}\ntext = '1'\n"
        "poll_ms = 200\nrefresh_ms = 3000\n" for name, (chip, place, _) in buses.items()))
    run("systemctl", "reload", "segmentd")
    assert "no I2C adapter is named" in client.get("on_i2c", "Panel.Fault")
    assert "cannot open /dev/spidev7.0" in client.get("on_spi", "Panel.Fault")

    Path("/sys/module/segmentd_rig/parameters/buses").write_text("1")
    for name, (chip, _, node) in buses.items():
        eventually(lambda: client.get(name, "Panel.State") == "online")
        for down in (1, 0):
            rig("key {} {} {} {}".format(name, *FIVE[chip][2], down))
            eventually(lambda: len(client.get(name, "Keypad.Pressed")) == down)
        seen = rig(f"look {name}")
        assert (seen["outputs"], seen["violations"]) == (FIVE[chip][1], [])
        rig(f"inject {name} unplug")
        eventually(lambda: client.get(name, "Panel.State") == "offline")
        rig(f"inject {name} none")
        eventually(lambda: rig(f"look {name}")["outputs"] == FIVE[chip][1])
        assert node in unit("DeviceAllow")
    assert "segmentd" not in run("getfacl", "/dev/i2c-8") and "i2c-8" not in unit("DeviceAllow")

    CONFIG.write_text(GOOD)
    run("systemctl", "reload", "segmentd")
    assert "segmentd" not in run("getfacl", "/dev/i2c-7", "/dev/spidev7.0")
    assert sorted(unit("DeviceAllow").split("\n")) == ["/dev/uinput rw", "char-gpiochip rw"]


def with_parts(settings):
    """One panel with no scans, so that nothing else calls the rig."""
    CONFIG.write_text("[panel.sm1617]\nchip = 'sm1617'\nclk = 3\ndio = 4\nrefresh_ms = 3600000\n"
                      "double_ms = 0\nlong_ms = 0\nrepeat_ms = 0\n" + settings)
    run("systemctl", "reload", "segmentd")


def clicks(client):
    return [key for _, (key, _) in client.heard("KeyClick")]


def test_a_key_and_a_knob_by_the_kernels_edge_events(client):
    lines = [f"{{ line = {offset}, gpiochip = 'contacts' }}" for offset in range(3)]
    with_parts(f"host_keys.ok = {lines[0]}\nleds.standby = 20\nhost_keys.polled = 21\n"
               f"knobs = [{{ a = {lines[1]}, b = {lines[2]}, left = 'down', right = 'up' }},"
               "{ a = 22, b = 23, left = 'less', right = 'more' }]")
    assert "key ok: no GPIO chip is labelled contacts" in client.get("sm1617", "Panel.Fault")
    move(0, 1)
    eventually(lambda: "contacts" not in client.get("sm1617", "Panel.Fault"))
    (part, fault), = client.get("sm1617", "Panel.PartFaults").items()
    assert part == "knob:more" and "line 22 of pinctrl-bcm2711 has no interrupt" in fault
    for level, event in [(0, "ok press"), (1, "ok release")]:
        move(0, level)
        eventually(lambda: event in client.keys())
    for first, second in [(1, 2), (1, 2), (2, 1)]:
        for line, level in [(first, 0), (second, 0), (first, 1), (second, 1)]:
            move(line, level)
    eventually(lambda: clicks(client) == ["ok", "up", "up", "down"])
    run("segctl", "icon", "standby")
    assert rig("level 20")


def test_a_key_a_knob_and_a_beeper_on_event_nodes_and_no_other_node(client):
    keys, keyboard = (InputDevice(name, EV_KEY, KEY_ENTER) for name in ("gpio-keys", "keyboard"))
    beeper = InputDevice("pwm-beeper", EV_SND, SND_TONE)
    with_parts("host_keys.ok = { input = 'gpio-keys', code = 'KEY_ENTER' }\n"
               "knobs = [{ input = 'rotary@11', left = 'down', right = 'up' }]\n"
               "buzzer = { input = 'pwm-beeper', hz = 2700 }")
    eventually(lambda: client.get("sm1617", "Panel.Fault").startswith("knob up: no input device"))
    knob = InputDevice("rotary@11", EV_REL, REL_X)
    eventually(lambda: not client.get("sm1617", "Panel.Fault"))
    assert sorted(line for line in unit("DeviceAllow").split("\n") if "/input/" in line) == sorted(
        f"{device.node()} rw" for device in (keys, knob, beeper))
    assert "segmentd" not in run("getfacl", keyboard.node())

    knob.emit(1, -1)
    keys.emit(1, 0, 1)
    eventually(lambda: clicks(client) == ["up", "down", "ok"])
    # Far more than the queue holds, while nobody reads it.
    run("systemctl", "kill", "-s", "STOP", "segmentd")
    keys.emit(*[0, 1] * 200, 0)
    run("systemctl", "kill", "-s", "CONT", "segmentd")
    eventually(lambda: client.get("sm1617", "Keypad.Pressed") == [])
    keys.emit(1)
    eventually(lambda: client.get("sm1617", "Keypad.Pressed") == ["ok"])
    keys.remove()
    eventually(lambda: client.get("sm1617", "Keypad.Pressed") == [])

    run("segctl", "beep", "300", "300", "600000")
    eventually(lambda: beeper.sounds() == [0, 2700, 0, 2700])
    run("systemctl", "kill", "-s", "KILL", "segmentd")
    eventually(lambda: beeper.sounds()[-1] == 0 and unit("SubState") == "running")
    for device in (keyboard, knob, beeper):
        device.remove()


def test_only_the_kernels_leds_that_are_named_are_driven(client):
    status, other = (Path("/sys/class/leds", name) for name in ("green:status", "other"))
    run("modprobe", "ledtrig-heartbeat")
    with_parts("leds.standby = { led = 'green:status' }")
    assert client.get("sm1617", "Panel.FaultCode") == "no-led"
    for led in (other, status):
        Path("/sys/module/segmentd_rig/parameters/led").write_text(led.name)
    eventually(lambda: not client.get("sm1617", "Panel.Fault"))
    run("segctl", "icon", "standby")
    assert (status / "brightness").read_text() == "200\n"
    assert "[none]" in (status / "trigger").read_text()
    assert "[heartbeat]" in (other / "trigger").read_text()
    assert run("find", f"{status}/", f"{other}/", "-user", "segmentd") == f"{status}/brightness\n"
    with_parts("")
    assert (status / "brightness").owner() == "root"
    eventually(lambda: (status / "brightness").read_text() == "0\n")


def test_a_grabbed_device_serves_each_of_its_parts_and_no_other_reader(client):
    keys = InputDevice("grabbed", EV_KEY, KEY_ENTER, KEY_A)
    with_parts("host_keys.a = { input = 'grabbed', code = 'KEY_A' }\n"
               "host_keys.ok = { input = 'grabbed', code = 'KEY_ENTER', grab = true }")
    eventually(lambda: not client.get("sm1617", "Panel.Fault"))
    other = os.open(keys.node(), os.O_RDONLY | os.O_NONBLOCK)
    keys.emit(1, 0)
    keys.code = KEY_A
    keys.emit(1, 0)
    eventually(lambda: clicks(client) == ["ok", "a"])
    with pytest.raises(BlockingIOError):
        os.read(other, 4096)
    os.close(other)
    keys.remove()


def test_a_lid_on_an_event_node_is_read_at_the_open_and_after_an_overflow(client):
    lid = InputDevice("lid", EV_SW, SW_LID)
    lid.emit(1)
    with_parts("host_keys.lid = { input = 'lid', code = 'SW_LID' }\nswitches = ['lid']")
    eventually(lambda: run("segctl", "switch", "lid") == "on\n")
    client.drain()
    assert "off" not in [state for _, (_, state, _) in client.heard("SwitchChanged")]
    run("systemctl", "kill", "-s", "STOP", "segmentd")
    lid.emit(*[0, 1] * 200, 0)
    run("systemctl", "kill", "-s", "CONT", "segmentd")
    eventually(lambda: run("segctl", "switch", "lid") == "off\n")
    lid.remove()
    eventually(lambda: run("segctl", "switch", "lid") == "unknown\n")


def test_only_a_whole_hold_starts_its_unit(client):
    def starts():
        return len(Path("/run/wiped").read_text())

    def hold(seconds):
        keys.emit(1)
        time.sleep(seconds)
        keys.emit(0)

    keys = InputDevice("keys", EV_KEY, KEY_ENTER)
    with_parts("host_keys.ok = { input = 'keys', code = 'KEY_ENTER' }\n"
               "gestures.wipe = { hold = 'ok', ms = 2000 }\n"
               "gestures.longer = { hold = 'ok', ms = 600000 }")
    Path("/run/wiped").write_text("")
    Path("/run/systemd/system/wipe.service").write_text(
        "[Service]\nType=oneshot\nExecStart=/bin/sh -c 'echo >>/run/wiped'\n")
    run("systemctl", "daemon-reload")
    run("systemctl", "start", "segmentd-key@wipe", "segmentd-key@none")
    eventually(lambda: 'there is no key "none"' in journal(unit="segmentd-key@none"))
    run("systemctl", "stop", "segmentd-key@none")
    assert float(re.search(r"level for \S+: ([0-9.]+)",
                           run("systemd-analyze", "security", "segmentd-key@wipe"))[1]) <= 2.0
    eventually(lambda: not client.get("sm1617", "Panel.Fault"))

    hold(0.1)
    run("segctl", "--layer", "alarm", "--close-on", "ok", "--urgent", "segment", "1", "1")
    hold(2.5)
    run("busctl", "emit", f"{ROOT}/sm1617", f"{NAME}.Keypad", "KeyEvent", "sst", "wipe", "press",
        "1", user="member")
    client.call(ROOT, "Manager.TryBoard", "ss", "sm1617", "chip = 'sm1617'\nkeys.wipe = [2, 8]")
    for down, event in ((True, "wipe press"), (False, "wipe release")):
        press("sm1617", down)
        eventually(lambda: event in client.keys())
    run("systemctl", "restart", "segmentd")
    keys.emit(1)
    time.sleep(2.5)
    keys.remove()
    eventually(lambda: client.heard("KeyCancel"))
    keys = InputDevice("keys", EV_KEY, KEY_ENTER)
    eventually(lambda: not client.get("sm1617", "Panel.Fault"))
    assert starts() == 0

    hold(2.5)
    eventually(starts)
    eventually(lambda: unit("ActiveState", "wipe") == "inactive")
    assert starts() == 1 and unit("NRestarts", "segmentd-key@wipe") == "0"
    run("systemctl", "stop", "segmentd-key@wipe")
    run("systemctl", "reset-failed")
    keys.remove()


def test_a_suspend_is_like_a_stop():
    with_parts("stop_text = '-'")
    run("segctl", "text", "1")
    # This looks at the panel in place of the kernel's sleep, from which no alarm woke the guest.
    look = Path("/run/look")
    look.write_text("cd /src/tests/integration; python3 -c 'from harness import ask_rig\n"
                    'print(ask_rig("/run/rig", "look sm1617")["outputs"])\' >/run/asleep\n'
                    "touch /run/woken\n")
    drop_in = Path("/run/systemd/system/systemd-suspend.service.d/look.conf")
    drop_in.parent.mkdir(parents=True)
    drop_in.write_text(f"[Service]\nExecStart=\nExecStart=/bin/sh {look}\n")
    run("systemctl", "daemon-reload")
    run("systemctl", "suspend")
    eventually(Path("/run/woken").exists)
    assert Path("/run/asleep").read_text() == "[[1, 7]]\n"
    eventually(lambda: rig("look sm1617")["outputs"] == FIVE["sm1617"][1])
    CONFIG.write_text(GOOD)
    run("systemctl", "reload", "segmentd")
    assert "/input/" not in unit("DeviceAllow")
    for chip in FIVE:
        run("segctl", "--panel", chip, "text", "1")


APP = """
import signal
from harness import Client
client = Client("unix:path=/run/dbus/system_bus_socket")
layer = client.open_layer("sm1617")
client.call(layer, "Layer.Keep")
client.update(layer, text="7")
print(layer, flush=True)
signal.pause()
"""


def test_a_restart_and_an_upgrade_keep_the_picture_and_a_members_layer():
    app = spawn("python3", "-Bc", APP, user="member")
    assert app.stdout.readline().startswith(ROOT)
    for upset in (["systemctl", "restart", "segmentd"], ["dpkg", "-i", "/src/segmentd.deb"]):
        pid = unit("MainPID")
        run(*upset)
        assert unit("MainPID") != pid
        assert run("segctl", "--panel", "sm1617", "shown").strip() == "7"
    assert CONFIG.read_text() == GOOD
    app.kill()
    eventually(all_show_a_one)


def test_a_member_cannot_forge_a_key(client):
    for interface in (f"{NAME}.Keypad", "io.control.Control"):
        run("busctl", "emit", f"--destination={client.bus.get_unique_name()}", f"{ROOT}/sm1617",
            interface, "Forged", "s", interface, user="member")
    assert eventually(lambda: client.heard("Forged")) == [
        (f"{ROOT}/sm1617", ("io.control.Control",))]


def test_stop_blanks_and_a_call_starts_it_again():
    run("systemctl", "stop", "segmentd")
    assert unit("Result") == "success"
    assert [rig(f"look {chip}")["outputs"] for chip in FIVE] == [[]] * 5
    run("busctl", "call", NAME, f"{ROOT}/sm1617", f"{NAME}.Panel", "Sync", user="member")
    eventually(all_show_a_one)


def test_a_bad_configuration_does_not_loop():
    CONFIG.write_text("nonsense")
    run("systemctl", "restart", "segmentd", fails=True)
    assert (unit("SubState"), unit("ExecMainStatus")) == ("failed", "78")
    assert "segmentd is not running" in run("segctl", "list", fails=True)


def test_a_purge_leaves_nothing():
    CONFIG.write_text(GOOD)
    run("systemctl", "restart", "segmentd")
    run("segctl", "--panel", "sm1617", "--layer", "alarm", "--remember", "text", "E1")
    assert Path("/var/lib/segmentd/sm1617.remembered").exists()
    run("dpkg", "--purge", "segmentd")
    assert run("find", "/etc", "/usr", "/run/", "/var/lib", "-xdev", "-path", "/run/systemd",
               "-prune", "-o", "-iname", "*segmentd*", "-not", "-name", "segmentd-rig*",
               "-print") == ""
    assert "segmentd" not in run("getfacl", "/dev/gpiochip0")

# SPDX-License-Identifier: MIT
"""Each rule of what a power cut keeps, crossed with what could defeat it."""
import json
import resource
import shutil

import dbus
import pytest

from disk import Disk
from harness import ROOT, SANITIZED, SOURCE, refusal, wait_for
from recording import changes, reading

import segmentd
from segmentd.testing import simulated

PANEL = "[panel.p]\nboard = 'tm1637-4digit'\nbuzzer = 9\nhost_keys.ok = 8\nleds.error = 7\n"
CONFIG = PANEL + "remember = ['brightness', 'muted', 'power']\n"
ALARM = "--layer alarm --remember text E1 --urgent --sound 200,200 --grab * --close-on ok".split()
LAYER = "p/named/alarm"


@pytest.fixture
def disk(site):
    rig = Disk(site)
    site.start(CONFIG, environment=rig.environment)
    yield rig
    rig.plan("")


def boot(site, config=None, **options):
    site.cut_power()
    return site.start(config, **options)


def controls(client):
    return [client.get("p", f"Panel.{name}") for name in ("Brightness", "Muted", "Power")]


def layers(site):
    panel, = json.loads(site.segctl("--json", "status"))
    return {layer["name"]: layer for layer in panel["layers"]}


def save_fault(site):
    return site.client.get("p", "Panel.SaveFault")


def test_by_default_brightness_and_muting_get_one_write_a_minute_and_one_at_a_stop(site):
    disk = Disk(site)
    client = site.start(PANEL, environment=disk.environment)
    assert not list(site.disk.iterdir())
    site.segctl("brightness", 7)
    assert disk.writes() == 1
    for command in ("brightness 2", "brightness 3", "mute on", "off"):
        site.segctl(*command.split())
    assert disk.writes() == 1
    boot(site, environment=disk.environment)
    assert controls(client) == [7, False, True]
    for command in ("brightness 2", "brightness 3", "mute on"):
        site.segctl(*command.split())
    site.stop()
    site.start()
    assert controls(boot(site)) == [3, True, True]
    assert controls(boot(site, PANEL + "remember = []")) == [4, False, True]


def test_an_alarms_expiry_starts_anew_at_each_boot_and_its_renewal_writes_nothing(site, disk):
    site.segctl(*ALARM, "--expires", "1h", "--expired-text", "old")
    writes = disk.writes()
    site.segctl(*ALARM, "--expires", "1h", "--expired-text", "old")
    assert disk.writes() == writes
    for _ in range(2):
        site.segctl("skip", "50m")
        site.stop()
        site.start()
        assert boot(site).reading("p") == "E1  "
        assert layers(site)["alarm"]["urgent"] and layers(site)["alarm"]["sound"]
    site.segctl("skip", "1h")
    assert site.client.reading("p") == "old " and not layers(site)["alarm"]["sound"]


@pytest.mark.parametrize("rest", ["--awake", "--urgent", "--icon error=off", "--blink-icons error"])
def test_a_layer_that_has_lost_its_picture_locks_nothing(site, disk, rest):
    def expire():
        site.segctl("skip", "2h")

    for picture, end in [("countdown 600", lambda: boot(site)), ("text E1 --expires 1h", expire),
                         ("text E1 --expires 1h --expired-text ", expire)]:
        site.segctl(*f"--layer t --remember --grab * text E1 {rest}".split())
        site.segctl("--layer", "t", *picture.split(" "))
        assert layers(site)["t"]["grabs"] == ["*"]
        end()
        site.client.signals.clear()
        site.client.tap("p", "ok")
        assert site.client.keys() == ["ok press", "ok release"]


@pytest.mark.parametrize("command, word", [
    ("brightness 7", "set"), ("mute on", "set"), ("off", "set"), ("--layer alarm clear", "cleared"),
    ("--layer alarm text E2", "drawn")])
def test_a_change_that_cannot_be_remembered_is_made_and_then_fails(site, disk, command, word):
    site.segctl(*ALARM)
    before = controls(site.client), layers(site)
    disk.plan("fail write")
    assert f"it is {word}, but may not last" in site.segctl(*command.split(), status=1)
    assert (controls(site.client), layers(site)) != before
    site.segctl("text", 1)


def test_an_alarm_and_the_brightness_are_in_the_first_frame_of_a_boot(site):
    record = site.directory / "record"
    rig = f"gpiochip 0 pinctrl-bcm2711 wired;attach p tm1637 0 1;record {record}"
    site.start(CONFIG + "clk = 0\ndio = 1\ntext = '8888'\nstages.boot = 'boot'", rig=rig)
    site.segctl("brightness", 7)
    site.segctl(*ALARM)
    before = changes(record.read_text(), "p")[-1].state
    site.cut_power()
    record.write_text("")
    client = site.start(rig=rig)
    assert reading(before) == "E1  "
    assert [each.state for each in changes(record.read_text(), "p")
            if reading(each.state) != "    "] == [before]
    assert client.get(LAYER, "Display.Sound") == [200, 200]
    assert client.get(LAYER, "Layer.Grabs") == ["*"]
    assert "alarm, named: priority 0, remembered, showing" in site.segctl("status")


def test_an_answered_alarm_stays_away(site, disk):
    site.segctl(*ALARM)
    client = boot(site, environment=disk.environment)
    site.segctl("skip", 1)
    client.tap("p", "ok")
    wait_for(lambda: "alarm" not in (site.disk / "p.remembered").read_text())
    boot(site)
    assert not layers(site)


@pytest.mark.parametrize("remember, expected", [
    ("", [4, False, True]), ("'Brightness'", [7, False, True]),
    ("'muted', 'power'", [4, True, False])])
def test_only_what_is_named_is_remembered(site, remember, expected):
    site.start(PANEL + f"remember = [{remember}]")
    for command in ("brightness 7", "mute on", "off", "--layer other text 1", "text 2"):
        site.segctl(*command.split())
    assert bool(list(site.disk.iterdir())) == bool(remember)
    assert controls(boot(site)) == expected
    assert site.client.reading("p") == "    "


@pytest.mark.parametrize("value, cause", [
    ("['text']", '"text" cannot be remembered; give any of brightness, muted, power'),
    ("true", "needs a list"), ("[1]", "needs text")])
def test_a_wrong_setting_is_refused(site, value, cause):
    site.config.write_text(f"panel.p.chip = 'tm1637'\npanel.p.remember = {value}")
    error = site.run("segmentd", "--check", "--simulate", "--config", site.config, status=78)
    assert "toml:2: " in error and cause in error


def test_darkness_comes_back_as_the_lowest_light_but_not_in_a_restart(site, disk):
    site.segctl("brightness", 0)
    site.segctl(*ALARM)
    site.stop()
    assert controls(site.start())[0] == 0
    assert controls(boot(site))[0] == 1


def test_a_changed_configuration_wins_for_good(site, disk):
    site.segctl("brightness", 7)
    site.segctl("mute", "on")
    assert controls(boot(site, CONFIG + "brightness = 2")) == [2, True, True]
    site.stop()
    site.start()
    assert controls(boot(site, CONFIG)) == [4, True, True]


def test_what_is_borrowed_is_not_remembered_even_after_a_restart(site, disk):
    site.segctl("brightness", 7)
    site.client.call("p", "Panel.SetTemporaryBrightness", "u", 0)
    error, _ = refusal(site.client.call, "p", "Panel.SetTemporaryBrightness", "u", 9)
    assert error == "InvalidArgs"
    site.segctl("test", 10)
    site.stop()
    assert controls(site.start(environment=disk.environment))[0] == 0
    assert disk.writes() == 1
    assert controls(boot(site))[0] == 7


@pytest.mark.parametrize("drawing, shown", [
    ("text E1 --expires 1h", None), ("countdown 1h", None), ("stopwatch", None),
    ("text HELLO --passes 999", None), ("icon error --expires 1h", None),
    ("number 5 --expires 1h --expired-text -", "   -"), ("countdown 1h --icon error", "    "),
    ("digits 06 5b", "12  ")])
def test_what_ends_in_time_has_ended_at_a_boot_but_not_at_a_restart(site, disk, drawing, shown):
    site.segctl("--layer", "alarm", "--remember", "--grab", "*", *drawing.split())
    site.segctl("brightness", 7)
    site.stop(kill=True)
    site.start()
    assert layers(site)["alarm"]["remembered"]
    assert layers(site)["alarm"]["visible"] == ("icon" != drawing[:4])
    client = boot(site)
    assert (client.reading("p") if layers(site) else None) == shown


def test_a_question_is_cancelled_and_a_bare_lock_stays(site, disk):
    client = site.client
    for name in ("lock", "menu"):
        layer = client.open_named("p", name)
        client.call(layer, "Layer.GrabKeys", "as", ["*"])
        client.call(layer, "Layer.Remember")
    site.config.write_text(CONFIG + "host_keys.up = 5\nhost_keys.down = 6")
    site.segctl("reload")
    client.call(layer, "Layer.Ask", "sa{sv}", "number", {})
    client.call("p", "Panel.Sync")
    boot(site)
    assert {name: layer["grabs"] for name, layer in layers(site).items()} == {"lock": ["*"]}


def test_nothing_is_written_while_nothing_that_is_remembered_changes(site, disk):
    site.segctl("text", "1")
    site.segctl("brightness", 4)
    assert disk.steps() == []
    site.segctl(*ALARM)
    for command in (ALARM, ["text", "2"], ["--layer", "other", "text", "3"],
                    ["--layer", "led", "--remember", "icon", "error", "--expires", "1h"]):
        site.segctl(*command)
    for start_again in (site.stop, site.cut_power):
        start_again()
        site.start(environment=disk.environment)
    site.stop()
    assert disk.writes() == 1


def test_a_change_without_sync_reaches_the_disk_and_a_stop_waits_for_it(site, disk):
    site.client.set("p", "Brightness", dbus.UInt32(6))
    wait_for((site.disk / "p.remembered").exists)
    disk.plan("slow 100")
    for level in (7, 8):
        site.client.set("p", "Brightness", dbus.UInt32(level))
    site.stop()
    (site.directory / "p.state").unlink()
    assert controls(site.start())[0] == 8


def test_a_hung_disk_holds_up_only_the_sync_of_whoever_needs_it(site, disk):
    disk.plan("hang")
    site.client.set("p", "Brightness", dbus.UInt32(7))
    site.client.send("p", "Panel.Sync")
    other = site.connect()
    other.update("p", text="1234")
    other.call("p", "Panel.Sync")
    other.tap("p", "ok")
    assert other.keys() == ["ok press", "ok release"]
    assert wait_for(lambda: site.client.replies) == [None]
    assert "within two seconds" in save_fault(site)
    disk.plan("")
    wait_for(lambda: other.announced("SaveFault")[-1:] == [""])


@pytest.mark.parametrize("step", ["write", "fsync", "rename"])
def test_a_failing_disk_says_so_and_is_tried_again(site, disk, step):
    disk.plan(f"fail {step}")
    assert "it is drawn, but may not last: cannot write" in site.segctl(*ALARM, status=1)
    assert site.client.reading("p") == "E1  "
    site.segctl("status", "--check", status=1)
    assert "No space left on device" in site.segctl("status")
    disk.plan("")
    wait_for(lambda: not save_fault(site))
    assert [file.name for file in site.disk.iterdir()] == ["p.remembered"]
    assert site.log().count("will not survive a power cut") == 1
    assert boot(site).reading("p") == "E1  "


@pytest.mark.parametrize("folder, cause", [("", "STATE_DIRECTORY is not set"),
                                           ("/nowhere", "No such file"),
                                           ("/dev/null", "Not a dir")])
@pytest.mark.parametrize("config", [PANEL, CONFIG])
def test_with_no_folder_all_else_works(site, folder, cause, config):
    client = site.start(config, environment={"STATE_DIRECTORY": folder})
    assert (cause in save_fault(site)) == (config == CONFIG)
    assert cause in site.segctl(*ALARM, status=1)
    assert refusal(client.call, LAYER, "Layer.Remember")[0] == "NotSupported"
    site.segctl("brightness", 7, status=int(config == CONFIG))
    site.stop()
    site.start(environment={"STATE_DIRECTORY": folder})
    assert client.reading("p") == "E1  " and not client.get(LAYER, "Layer.Remembered")


@pytest.mark.skipif(SANITIZED, reason="a sanitizer needs terabytes of address space")
def test_what_it_could_save_it_reads_in_the_memory_that_it_ran_in(site):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (64 << 20, 64 << 20))

    client = site.start("[panel.p]\nboard = 'max7219-8digit'\nmodules = 4", preexec_fn=cap)
    frames = dbus.Array([dbus.ByteArray(bytes([frame % 255 + 1] * 32)) for frame in range(1024)])
    for layer in (client.open_named("p", f"l{count}") for count in range(12)):
        client.update(layer, frames=frames)
        client.call(layer, "Layer.Remember")
    client.call("p", "Panel.Sync")
    ran_in = site.kilobytes("VmHWM")
    boot(site, preexec_fn=cap)
    assert len(layers(site)) == 12 and site.kilobytes("VmHWM") < 1.5 * ran_in

    (site.disk / "p.remembered").write_text("version = [" + "1," * 2_000_000 + "]")
    boot(site, preexec_fn=cap)
    assert "not enough memory" in site.log() and layers(site) == {}


def test_only_a_named_layer_is_remembered(site, disk):
    error, cause = refusal(site.client.call, site.client.open_layer("p"), "Layer.Remember")
    assert error == "NotSupported" and "owner" in cause
    assert "--layer" in site.segctl("--remember", "text", "1", status=64)


def test_with_a_full_run_the_disk_has_the_later_save(site, disk):
    site.segctl(*ALARM)
    disk.fill_run()
    site.segctl("--layer", "alarm", "text", "E2", status=1)
    site.segctl("brightness", 7, status=1)
    assert "No space left" in save_fault(site)
    site.segctl("status", "--check", status=1)
    site.stop(kill=True)
    client = site.start()
    assert (client.reading("p"), controls(client)[0], save_fault(site)) == ("E2  ", 7, "")


def test_with_a_full_disk_the_run_has_the_later_save(site, disk):
    site.segctl(*ALARM)
    site.segctl("--layer", "other", "--remember", "text", "1")
    disk.plan("fail write")
    for command in ("--layer alarm clear", "--layer other text 2", "brightness 7"):
        site.segctl(*command.split(), status=1)
    site.stop(kill=True)
    client = site.start()
    assert (client.reading("p"), controls(client)[0]) == ("2   ", 7)
    site.stop()
    site.start()
    assert boot(site).reading("p") == "2   "


@pytest.mark.parametrize("damage", [lambda text: text[:-9], lambda text: "", lambda text: "\0" * 99,
                                    lambda text: text.replace("E1", "E2")])
def test_a_damaged_file_costs_a_log_line(site, disk, damage):
    site.segctl(*ALARM)
    file = site.disk / "p.remembered"
    file.write_text(damage(file.read_text()))
    assert boot(site).reading("p") == "    "
    assert site.log().count("ignoring what it has remembered") == 1 and not save_fault(site)


def test_a_start_removes_unfinished_files(site):
    left = [site.directory / "p.state.12.new", site.directory / "p.alarm.state.12.new",
            site.disk / "p.remembered.12.new", site.disk / "not-ours.new"]
    for file in left:
        file.touch()
    site.start(CONFIG)
    assert [file.exists() for file in left] == [False, False, False, True]


def test_a_trial_and_a_broken_board_change_nothing(site, disk):
    site.segctl("--layer", "alarm", "--remember", "text", "E1")
    site.segctl("brightness", 7)
    client = site.client
    client.call(ROOT, "Manager.TryBoard", "ss", "p", "chip = 'tm1637'")
    client.set("p", "Brightness", dbus.UInt32(2))
    assert refusal(client.call, client.open_named("p", "x"), "Layer.Remember")[0] == "NotSupported"
    (site.directory / "bad.toml").write_text("nonsense")
    boot(site, CONFIG.replace("tm1637-4digit", "./bad.toml") + "[panel.q]\nchip = 'tm1637'")
    boot(site, CONFIG)
    assert (client.reading("p"), controls(client)[0]) == ("E1  ", 7)


def test_a_reload_onto_another_board_keeps_what_has_a_place(site, disk):
    site.segctl(*ALARM)
    site.config.write_text(CONFIG.replace("4digit", "6digit").replace("host_keys.ok = 8", ""))
    site.segctl("reload")
    site.stop()
    site.start()
    client = boot(site, CONFIG)
    assert client.reading("p") == "E1  " and client.get(LAYER, "Layer.Grabs") == []


@pytest.mark.parametrize("while_it_runs", [True, False])
def test_a_removed_panel_takes_along_what_it_remembered(site, disk, while_it_runs):
    site.segctl(*ALARM)
    site.config.write_text("")
    if while_it_runs:
        site.segctl("reload")
    else:
        site.stop()
        site.start()
    wait_for(lambda: not list(site.disk.iterdir()))
    site.config.write_text(CONFIG)
    site.segctl("reload")
    assert not layers(site)


def test_an_upgrade_keeps_the_brightness_and_then_remembers_it(site):
    shutil.copytree(SOURCE / "tests/released/0.1.0/state", site.directory, dirs_exist_ok=True)
    (site.directory / "conf.d").mkdir()
    (site.directory / "conf.d/new.toml").write_text("panel.dark.remember = ['brightness', 'power']")
    names = ("Panel.Brightness", "Panel.Power")
    before = [site.start().get("dark", names[0]), site.client.get("dark", names[1])]
    wait_for((site.disk / "dark.remembered").exists)
    assert before != [4, True] and [boot(site).get("dark", name) for name in names] == before


def test_python_and_its_test_kit():
    with simulated(CONFIG) as simulation, segmentd.Panel() as panel:
        with pytest.raises(segmentd.NotSupported):
            panel.layer(remember=True)
        alarm = panel.layer(name="alarm", close_on=["ok"], remember=True)
        alarm.show("E1")
        panel.skip(1)
        panel.press("ok")
        alarm.show("E2")
        panel.brightness = 7
        panel.set_temporary_brightness(1)
        panel.show("APP")
        panel.sync()
        simulation.power_cut()
        assert (panel.shown_text, panel.text, panel.brightness) == ("E2  ", "", 7)
        assert alarm.remembered and panel.save_fault == ""

# SPDX-License-Identifier: MIT
"""The real status service beside the real daemon."""
import os
import signal
import time
from contextlib import suppress

import dbus
import dbus.service
import pytest

from conftest import FRONT
from harness import ROOT, SOURCE, cells, wait_for
from status_service import Status

ICONS = ["eth", "usb", "sd", "hdmi", "bluetooth", "busy", "play"]
BOX = ("[panel.box]\nchip = 'tm1637'\ndigits = [1, 2, 3, 4]\nsegments = [1, 2, 3, 4, 5, 6, 7]\n"
       + "".join(f"icons.{name} = [5, {pin}]\n" for pin, name in enumerate(ICONS, 1)))


def put(site, files):
    for name, text in files.items():
        (site.directory / name).parent.mkdir(parents=True, exist_ok=True)
        (site.directory / name).write_text(text + "\n")


def shows(client, panel, wanted):
    wait_for(lambda: client.shown(panel) == (wanted() if callable(wanted) else wanted))


def lights(client, icons):
    wait_for(lambda: client.get("box", "Panel.ShownIcons") == icons)


def the_time():
    return cells(time.strftime("%H%M"))


def test_by_default_every_panel_shows_the_clock_below_all_else(site):
    status = Status(site, "")
    client = site.start(FRONT + "[panel.lcd]\nchip = 'ht1621'")
    shows(client, "front", the_time)
    site.segctl("-p", "front", "text", "----")
    assert client.shown("front") == cells("----")
    site.segctl("-p", "front", "clear")
    shows(client, "front", the_time)

    site.config.write_text(FRONT + "poll_ms = 9\n" + "".join(
        f"[panel.n{number}]\nboard = 'tm1637-clock'\n" for number in range(20)))
    site.segctl("reload")
    for panel in ("front", "n0", "n9"):
        shows(client, panel, the_time)
    site.stop(kill=True)
    site.start()
    shows(client, "front", the_time)
    mapper = site.connect()
    mapper.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'")
    mapper.bus.close()
    wait_for(lambda: client.get("front", "Display.DigitCount") == 4)
    shows(client, "front", the_time)
    status.stop()
    shows(client, "front", [0] * 4)


def test_its_page_is_in_the_first_frame_after_a_restart(site, front):
    status = Status(site, "panel.front.pages = [{ text = '12', icon = 'wifi' }]")
    shows(front, "front", cells("12  "))
    status.process.send_signal(signal.SIGSTOP)
    site.stop(kill=True)
    site.start()
    assert front.shown("front") == cells("12  ")
    status.process.send_signal(signal.SIGCONT)
    site.config.write_text(FRONT.replace("wifi", "wlan"))
    site.segctl("reload")
    wait_for(lambda: 'no icon "wifi"' in status.log())


def test_the_key_steps_through_each_kind_of_page(site):
    put(site, {"sys/class/thermal/thermal_zone0/type": "battery", "oven": " 21460\r",
               "sys/class/thermal/thermal_zone0/temp": "9000", "word": "HI\nthere",
               "sys/class/thermal/thermal_zone1/type": "cpu-thermal",
               "sys/class/thermal/thermal_zone1/temp": "47600",
               "sys/class/hwmon/hwmon0/name": "nvme",
               "sys/class/hwmon/hwmon0/temp1_input": "-5000"})
    client = site.start("[panel.p]\nchip = 'tm1637'\nkeys.menu = [1, 1]")
    pages = [("text = 12", cells("12    ")),
             ("temperature = 'cpu'", cells("  48°C")),
             ("temperature = 'nvme'", cells("  -5°C")),
             ("temperature = 'gpu'", None),
             ("address = 'lo'", cells("127.0.0.1")),
             (f"file = '{site.directory}/word'", cells("HI    ")),
             (f"file = '{site.directory}/oven', scale = 0.001, decimals = 1, unit = '°'",
              cells("  21.5°"))]
    Status(site, "[panel.p]\nnext_key = 'menu'\npages = ["
           + "".join(f"{{ {page}, seconds = 600 }}," for page, _ in pages) + "]")
    for number, shown in enumerate(shown for _, shown in pages if shown):
        if number:
            client.tap("p", "menu")
        shows(client, "p", shown)
    put(site, {"oven": "7000"})
    shows(client, "p", cells("   7.0°"))


def test_each_field_has_its_round_and_a_long_text_its_pass(site):
    client = site.start("[panel.p]\nboard = 'tm1621-two-row'")
    Status(site, "[panel.p]\npages = [{ text = '1234567', seconds = 0.1, scroll_ms = 100 },"
           "{ text = '8', field = 'top', seconds = 600 }, { text = '1', field = 'bottom' }]")
    shows(client, "p", cells("8   1   "))
    assert cells("45671   ") in client.announced("ShownDigits")


def test_a_bad_file_or_name_costs_one_page(site, front):
    os.mkfifo(site.directory / "pipe")
    (site.directory / "binary").write_bytes(b"\x7fELF\x01\x02")
    with open(site.directory / "huge", "w") as huge:
        huge.write("1" * 100000)
        huge.truncate(2**33)
    paths = ["/dev/zero", "/", *(site.directory / name for name in "pipe binary huge late".split())]
    status = Status(site, "[panel.front]\nnext_key = 'x'\nicons.y = { link = 'lo' }\npages = ["
                    + "".join(f"{{ file = '{path}' }}," for path in paths)
                    + "{ text = '1', field = 'z' }, { text = '1234', seconds = 0.1 }]")
    shows(front, "front", cells("1234"))
    put(site, {"late": "5678"})
    shows(front, "front", cells("5678"))
    assert status.log().count("a page is skipped") == 7
    assert 'no key "x"' in status.log() and 'no icon "y"' in status.log()
    status.stop()


def test_a_wrong_file_changes_nothing(site, front):
    status = Status(site, "panel.front.pages = [{ text = '1111' }]")
    shows(front, "front", cells("1111"))
    status.reload("\n[panel.front]\npages = 5")
    wait_for(lambda: "status.toml:3: " in status.log())
    assert front.shown("front") == cells("1111")
    assert "status.toml:3: " in site.run("segmentd-status", "--check", "--config", status.config,
                                         status=78)
    status.reload("panel.front.pages = [{ text = '2222' }]")
    shows(front, "front", cells("2222"))
    status.reload("[panel.other]")
    shows(front, "front", [0] * 4)
    assert site.run("segmentd-status", "--check", "--config", SOURCE / "examples/status.toml") == (
        "front: 8 pages, 4 icons, night, 4 alerts\n")


@pytest.mark.parametrize("files, icons", [
    ({"sys/bus/mmc/devices/mmc0:1/type": "MMC", "sys/bus/usb/drivers/usb-storage/bind": "",
      "sys/class/drm/card0-HDMI-A-1/status": "disconnected"}, []),
    ({"sys/bus/mmc/devices/mmc0:1/type": "SD", "sys/bus/usb/drivers/uas/1-1:1.0": "",
      "sys/class/drm/card0-HDMI-A-1/status": "connected", "sys/class/bluetooth/hci0": ""},
     ["usb", "sd", "hdmi", "bluetooth"])])
def test_icons_with_the_usual_names(site, files, icons):
    put(site, files)
    client = site.start(BOX.replace("icons.eth", "icons.other"))
    Status(site, "")
    shows(client, "box", the_time)
    lights(client, icons)


class Unit(dbus.service.Object):
    """As much of systemd as tells a unit's state."""

    state = "inactive"
    refusals = 0

    @dbus.service.method("org.freedesktop.DBus.Properties", "ss", "v")
    def Get(self, interface, name):
        if self.refusals:
            self.refusals -= 1
            raise dbus.DBusException(name="org.freedesktop.DBus.Error.NoReply")
        return self.state

    @dbus.service.signal("org.freedesktop.DBus.Properties", "sa{sv}as")
    def PropertiesChanged(self, interface, changed, invalidated):
        self.state = changed["ActiveState"]


class Manager(dbus.service.Object):
    """It knows the unit by an alias too, once it is loaded."""

    loaded = None

    @dbus.service.method("org.freedesktop.systemd1.Manager", "s", "o")
    def GetUnit(self, name):
        if not self.loaded or name != "my-player.service":
            raise dbus.DBusException(name="org.freedesktop.systemd1.NoSuchUnit")
        return self.loaded

    @dbus.service.signal("org.freedesktop.systemd1.Manager", "so")
    def UnitNew(self, name, path):
        self.loaded = path


def test_icons_follow_links_paths_and_units(site):
    client = site.start(BOX)
    client.bus.request_name("org.freedesktop.systemd1")
    path = "/org/freedesktop/systemd1/unit/mpd_2eservice"
    manager, unit = Manager(client.bus, "/org/freedesktop/systemd1"), Unit(client.bus, path)
    Status(site, f"""[panel.box.icons]
        eth = {{ link = "l*" }}
        usb = {{ link = "no-such" }}
        sd = {{ exists = "{site.directory}/media/*/photos" }}
        busy = {{ exists = "{site.directory}/run/backup/*.lock" }}
        play = {{ service = "my-player" }}""")
    lights(client, ["eth"])
    put(site, {"run/backup/a.lock": "", "media/card/photos": ""})
    lights(client, ["eth", "sd", "busy"])
    (site.directory / "run/backup/a.lock").unlink()
    unit.state = "active"
    manager.UnitNew("mpd.service", path)
    lights(client, ["eth", "sd", "play"])
    unit.PropertiesChanged("org.freedesktop.systemd1.Unit", {"ActiveState": "inactive"}, [])
    lights(client, ["eth", "sd"])


def test_a_unit_is_asked_about_again_if_systemd_has_not_answered(site):
    client = site.start(BOX)
    client.bus.request_name("org.freedesktop.systemd1")
    path = "/org/freedesktop/systemd1/unit/mpd_2eservice"
    manager, unit = Manager(client.bus, "/org/freedesktop/systemd1"), Unit(client.bus, path)
    manager.loaded, unit.state, unit.refusals = path, "refreshing", 1
    Status(site, "panel.box.icons.play = { service = 'my-player' }")
    lights(client, ["play"])
    assert unit.refusals == 0


def test_a_silent_systemd_holds_up_no_page(site):
    client = site.start(BOX)
    silent = site.spawn("/usr/bin/python3", "-c", "import dbus, time; bus = dbus.SessionBus(); "
                        "bus.request_name('org.freedesktop.systemd1'); print(flush=True); "
                        "time.sleep(300)")
    silent.stdout.readline()
    Status(site, "[panel.box]\npages = [{ text = 'HI' }]\nicons.play = { service = 'my-player' }")
    # A call to it would time out after 25 seconds.
    wait_for(lambda: client.shown("box") == cells("HI  "), timeout=20)


@pytest.mark.parametrize("page, text, reading", [
    ("match = '^[0-9.]+'", "0.42 0.30 0.25 1/99 7", " 0.42"),
    ("match = 't=(-?[0-9]+)', scale = 0.001, decimals = 1", "4b : crc=1c YES\n4b t=-1250", " -1.3"),
    ("scale = 2, offset = -1, pad = 3", "4", " 007"),
    ("as_text = true", "0042", "0042"),
    ("seconds = 5", "1.10", " 1.10"),
    ("seconds = 5", "2E3", " 2E3"),
    ("seconds = 5", "42", "  42"),
    ("seconds = 5", "3.14159", "3.142"),
    ("scale = 0.1", "215,0", " 21.5"),
    ("scale = 1", "0,125", "0.125"),
    ("scale = 1", "1,234", "----"),
    ("unit = 'A'", "Err", "----"),
    ("max_age = 0.1", "42", "----")])
def test_a_file_comes_out_right_with_no_script(site, page, text, reading):
    client = site.start("[panel.p]\nboard = 'tm1637-4digit'\nicons.celsius = [5, 1]")
    put(site, {"28-01/w1_slave": text})
    Status(site, f"[panel.p]\npages = [{{ file = '{site.directory}/28-*/w1_slave', {page}, "
           "icon = 'celsius' }]")
    wait_for(lambda: client.reading("p") == reading)
    assert client.get("p", "Panel.ShownIcons") == ["celsius"]


@pytest.mark.parametrize("options, reading", [
    ("unit = '°F', offset = -2", "120°F"), ("unit = 'F'", "122F"), ("unit = '°f'", "122°f"),
    ("unit = 'K'", "323K"), ("unit = '°F', scale = 1.8, offset = 32", "122°F"),
    ("unit = '°F', scale = 1, offset = 1", "51°F")])
def test_the_unit_converts_a_temperature_unless_there_is_a_scale(site, options, reading):
    client = site.start("[panel.p]\nboard = 'tm1637-6digit'")
    put(site, {"sys/class/thermal/thermal_zone0/temp": "50000"})
    Status(site, f"panel.p.pages = [{{ temperature = 'cpu', {options} }}]")
    wait_for(lambda: client.reading("p").strip() == reading)


@pytest.mark.parametrize("trouble", ["the service hangs", "the file is from the future"])
def test_an_old_value_turns_to_dashes_even_if(site, front, trouble):
    def fresh_value_shows():
        put(site, {"new": "42"})
        if "future" in trouble:
            os.utime(site.directory / "new", (time.time() + 3600,) * 2)
        os.rename(site.directory / "new", site.directory / "value")
        return front.reading("front") == "  42"

    status = Status(site, f"panel.front.pages = [{{ file = '{site.directory}/value', "
                    "max_age = 1 }]")
    wait_for(fresh_value_shows)
    if "hangs" in trouble:
        wait_for(lambda: fresh_value_shows() and any(
            "expires_ns" in file.read_text() for file in site.directory.glob("front.@*.state")))
        status.process.send_signal(signal.SIGSTOP)
    wait_for(lambda: front.reading("front") == "----")


@pytest.mark.parametrize("config, before, after", [
    ("pages = [{ temperature = 'cpu' }]", "50°C", "----"),
    ("pages = [{ text = 'IdLE' }]\nalerts.E123 = { link = 'lo' }", "E123", "IdLE")])
def test_what_a_hung_service_has_said_ends_within_a_minute(site, front, config, before, after):
    def is_stopped_in_time():
        status.process.send_signal(signal.SIGSTOP)
        if front.reading("front") == before and any(
                "expires_ns" in file.read_text() for file in site.directory.glob("front.@*.state")):
            return True
        status.process.send_signal(signal.SIGCONT)

    put(site, {"sys/class/thermal/thermal_zone0/temp": "50000"})
    status = Status(site, "[panel.front]\n" + config)
    wait_for(lambda: "IdLE" not in config or "IdLE" in site.segctl("status"))
    wait_for(lambda: front.reading("front") == before and is_stopped_in_time())
    site.segctl("skip", 60)
    wait_for(lambda: front.reading("front") == after)


def test_an_expression_that_never_ends_holds_up_no_other_page(site, front):
    put(site, {"a": "a" * 60000,
               "sys/class/thermal/thermal_zone0/temp": "50000"})
    status = Status(site, f"[panel.frnt]\n[panel.front]\npages = [{{ file = '{site.directory}/a', "
                    r"match = '(a*)*(a*)*\1\2b' }, { address = '[l]o' }, "
                    "{ temperature = 'cpu', unit = '°F' }]")
    wait_for(lambda: front.reading("front") == " 122")
    assert "there is no panel frnt; the panels are front" in status.log()
    status.stop()


def test_one_worker_does_every_reading_and_a_hung_one_holds_up_nothing(site):
    client = site.start(BOX)
    put(site, {"value": "0"})
    pages = f"[panel.box]\npages = [{{ file = '{site.directory}/value' }}]\n"
    status = Status(site, pages)
    shows(client, "box", cells("   0"))
    worker, = status.workers()
    for value in "12":
        put(site, {"value": value})
        shows(client, "box", cells("   " + value))
    assert status.workers() == {worker}

    # As on a dead mount. The first icon gets this worker, and is then stuck.
    os.kill(worker, signal.SIGSTOP)
    put(site, {"value": "3", "a.lock": "", "b.lock": ""})
    status.reload(pages + f"icons.busy = {{ exists = '{site.directory}/a.lock' }}\n"
                  f"icons.play = {{ exists = '{site.directory}/b.lock' }}")
    shows(client, "box", cells("   3"))
    wait_for(lambda: "play" in client.get("box", "Panel.ShownIcons"))

    # A worker must not keep the service's connection, and so its layer, alive.
    status.process.kill()
    try:
        shows(client, "box", cells("    "))
    finally:
        with suppress(ProcessLookupError):
            os.kill(worker, signal.SIGKILL)


def test_icons_follow_hours_and_traffic(site):
    client = site.start(BOX)
    first, last = (time.strftime("%H:%M", time.localtime(time.time() + ahead))
                   for ahead in (-3600, 3600))
    Status(site, f"[panel.box.icons]\neth = {{ from = '{first}', to = '{last}' }}\n"
           f"usb = {{ from = '{last}', to = '{first}' }}\nsd = {{ activity = 'mmcblk1' }}")
    lights(client, ["eth"])
    wait_for(lambda: put(site, {"sys/class/block/mmcblk1/stat": str(time.monotonic())})
             or ["eth", "sd"] in client.announced("ShownIcons"))
    lights(client, ["eth"])


def test_a_panel_that_is_added_again_at_night_is_dimmed(site, front):
    status = Status(site, night(-2))
    wait_for(lambda: front.get("front", "Panel.Brightness") == 1)
    site.config.write_text(BOX)
    site.segctl("reload")
    wait_for(lambda: "there is no panel front" in status.log())
    site.config.write_text(FRONT)
    site.segctl("reload")
    wait_for(lambda: front.get("front", "Panel.Brightness") == 1)


def night(begins_in_hours):
    first, last = (time.strftime("%H:%M", time.localtime(time.time() + hours * 3600))
                   for hours in (begins_in_hours, begins_in_hours + 4))
    return f"[panel.front]\nnight = {{ from = '{first}', to = '{last}', brightness = 1 }}\n"


def test_a_key_lights_a_dark_night_for_a_while_even_if_it_is_grabbed(site, front):
    Status(site, night(-2).replace("brightness = 1", "brightness = 0, wake_seconds = 0.3"))
    site.segctl("--layer", "lock", "--grab", "*", "icon", "wifi")
    wait_for(lambda: front.get("front", "Panel.Brightness") == 0)
    front.drain()
    front.signals.clear()
    wait_for(lambda: front.tap("front", "ok") or front.announced("Brightness"))
    wait_for(lambda: front.announced("Brightness")[:2] == [4, 0])


def test_the_days_level_returns_unless_someone_has_set_another(site, front):
    def level_becomes(level):
        wait_for(lambda: front.get("front", "Panel.Brightness") == level)

    def reload(config, text):
        status.reload(config + f"pages = [{{ text = '{text}' }}]")
        shows(front, "front", cells(text))

    site.segctl("brightness", "7")
    status = Status(site, night(-2))
    level_becomes(1)
    wait_for((site.directory / "front.night").exists)
    status.process.kill()
    status = Status(site, night(-2) + "pages = [{ text = '0000' }]")
    shows(front, "front", cells("0000"))
    status.reload(night(6))
    level_becomes(7)

    status.reload(night(-2))
    level_becomes(1)
    site.segctl("brightness", "3")
    site.stop()
    site.start()
    for config, text in [(night(-2), "1111"), (night(6), "2222"), (night(6), "3333")]:
        reload(config, text)
        assert front.get("front", "Panel.Brightness") == 3

    status.reload(night(-2))
    level_becomes(1)
    status.stop()
    level_becomes(3)


def test_the_morning_restores_the_lasting_level_too(site, front):
    site.segctl("brightness", "6")
    status = Status(site, night(-2))
    wait_for(lambda: front.get("front", "Panel.Brightness") == 1)
    site.segctl("brightness", "+1")
    site.segctl("brightness", "-1")
    status.reload(night(6))
    wait_for(lambda: front.get("front", "Panel.Brightness") == 6)
    status.stop()
    # A stop writes what waits for its minute.
    site.stop()
    site.start()
    site.cut_power()
    site.start()
    assert front.get("front", "Panel.Brightness") == 6


def test_a_call_that_comes_too_late_does_not_start_the_daemon(site, front):
    activated = site.record_activation()
    status = Status(site, night(-2))
    wait_for((site.directory / "front.night").exists)
    # Its last act is to end the night, with no chance to learn that the daemon has gone.
    status.process.send_signal(signal.SIGSTOP)
    os.waitpid(status.process.pid, os.WUNTRACED)
    site.stop()
    status.process.terminate()
    status.process.send_signal(signal.SIGCONT)
    assert status.process.wait(30) == 0
    assert not activated.exists()

    site.segctl("list", status=1)
    assert activated.exists()


@pytest.mark.parametrize("spell", ["a restart", "a trial"])
def test_what_changes_while_the_panel_is_away_is_seen(site, spell):
    flag = site.directory / "flags/flag"
    flag.parent.mkdir()
    client = site.start(BOX)
    status = Status(site, f"""[panel.box]
        pages = [{{ text = '1111', when = {{ exists = '{flag}' }} }},
                 {{ text = '0000', when = {{ exists = '{flag}', not = true }} }}]
        icons.busy = {{ exists = '{flag}' }}
        alerts.E1 = {{ exists = '{flag}', text = '1111' }}""")
    shows(client, "box", cells("0000"))
    if spell == "a restart":
        site.stop()
    else:
        client.call(ROOT, "Manager.TryBoard", "ss", "box", "chip = 'tm1637'")
    flag.touch()
    wait_for(lambda: "alert E1 begins" in status.log())
    if spell == "a restart":
        site.start()
    else:
        client.call(ROOT, "Manager.TryBoard", "ss", "box", "")
    lights(client, ["busy"])
    flag.unlink()
    lights(client, [])
    shows(client, "box", cells("0000"))

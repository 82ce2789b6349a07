# SPDX-License-Identifier: MIT
"""Alerts of the real status service. tests/life has those that need a real systemd."""
import json
import os
import shutil
import signal
import time

import pytest

from harness import wait_for
from status_service import Status, Systemd

PANEL = """
[panel.p]
board = "tm1637-4digit"
host_keys = { ok = 5, up = 6, down = 7 }
leds.error = 8
buzzer = 9
"""
IDLE = "[panel.p]\npages = [{ text = 'IdLE' }]\n"


@pytest.fixture
def panel(site):
    return site.start(PANEL)


@pytest.fixture
def flag(site):
    return site.directory / "flag"


def shows(site, text, panel="p"):
    wait_for(lambda: site.client.reading(panel).strip() == text)


def answer(site):
    # The alert gets its key just after its text.
    wait_for(lambda: "closes on ok" in site.segctl("status"))
    site.segctl("skip", 1)
    site.client.tap("p", "ok")


def put(file, text):
    file.with_suffix(".new").write_text(text)
    file.with_suffix(".new").replace(file)


def test_it_covers_an_app_sounds_and_returns_only_after_its_condition_has_ended(site, panel, flag):
    panel.update(panel.open_layer("p", 999), text="APP")
    status = Status(site, IDLE + f"""alerts.door = {{ exists = '{flag}', text = 'E1', \
        icon = 'error', sound = [900, 10], close_on = ['ok'] }}""")
    for count in (1, 2):
        flag.touch()
        shows(site, "E1")
        wait_for(lambda: panel.get("p", "Simulator.Beeping"))
        assert panel.get("p", "Panel.ShownIcons") == ["error"]
        answer(site)
        shows(site, "APP")
        flag.unlink()
        wait_for(lambda: status.log().count("alert door ends") == count)
    assert status.log().count("alert door begins") == 2 and not panel.keys()


def test_restarts_and_reloads_neither_lose_it_nor_raise_it_again(site, panel, flag):
    def config(after):
        return IDLE + f"alerts.E1 = {{ exists = '{flag}', close_on = 'ok', after = {after} }}"

    flag.touch()
    status = Status(site, config(0))
    shows(site, "E1")
    status.stop()
    shows(site, "")
    status = Status(site, config(3600))
    shows(site, "E1")
    site.cut_power()
    site.start()
    shows(site, "E1")
    answer(site)
    wait_for(lambda: "is answered" in status.log())
    status.process.kill()
    site.stop()
    status = Status(site, config(0))
    site.start()
    status_shows_nothing_else(site, status, config(0))
    assert status.log().count("begins") == 1


def status_shows_nothing_else(site, status, config):
    """A page that a reload brings is drawn after the alerts have been looked at."""
    shows(site, "IdLE")
    for text in ("1111", "2222"):
        status.reload(config.replace("IdLE", text))
        shows(site, text)
    assert not [text for text in site.client.announced("ShownText") if text.startswith("E")]


def test_two_that_sound_on_a_dead_display_stay_silenced(site, panel, flag):
    def comes_up(name):
        """Returns its sound."""
        def layer():
            layers = json.loads(site.segctl("--json", "status"))[0]["layers"]
            return [(layer["sound"],) for layer in layers
                    if layer["text"] == name and layer["closing_keys"]]
        return wait_for(layer)[0][0]

    flag.touch()
    config = IDLE + "".join(f"alerts.{name} = {{ exists = '{flag}', sound = [900, 10], "
                            "close_on = 'ok' }\n" for name in ("E1", "E2"))
    site.segctl("inject", "unplug")
    wait_for(lambda: panel.get("p", "Panel.State") == "offline")
    status = Status(site, config)
    assert comes_up("E1") and comes_up("E2")
    panel.tap("p", "ok")
    wait_for(lambda: "is silenced" in status.log())
    assert not comes_up("E1")
    status.stop()
    status = Status(site, config)
    assert not comes_up("E2")
    flag.unlink()
    wait_for(lambda: status.log().count(" ends") == 2)
    flag.touch()
    assert comes_up("E1")


def test_a_stall_of_the_daemon_leaks_no_layer(site, panel, flag):
    status = Status(site, IDLE + f"alerts.E1 = {{ exists = '{flag}', urgent = true }}")
    shows(site, "IdLE")
    site.daemon.send_signal(signal.SIGSTOP)
    flag.touch()
    wait_for(lambda: "answer" in status.log())
    site.daemon.send_signal(signal.SIGCONT)
    shows(site, "E1")
    assert len(json.loads(site.segctl("--json", "status"))[0]["layers"]) == 2


def test_a_wrong_reload_changes_nothing_and_a_removed_alert_ends(site, panel):
    status = Status(site, IDLE + "alerts.E1 = { link = 'lo', urgent = true }")
    shows(site, "E1")
    status.reload(IDLE + "alerts.E1 = { temperature = 'cpu', above = 80, clears_at = 90 }")
    wait_for(lambda: 'status.toml:3: "clears_at" is 90' in status.log())
    shows(site, "E1")
    status.reload(IDLE)
    shows(site, "IdLE")


def test_what_the_panel_lacks_costs_only_that_part(site):
    site.start("panel.p.board = 'tm1637-4digit'")
    status = Status(site, IDLE + "alerts.E1 = { link = 'lo', icon = 'x', field = 'y', "
                    "close_on = 'z', sound = [99] }")
    shows(site, "E1")
    for lack in ('no icon "x"', 'no field "y"', 'no key "z"', "no buzzer"):
        assert status.log().count(lack) == 1


def test_one_that_passes_gives_way_to_a_question(site, panel):
    Status(site, IDLE + "alerts.FULL = { link = 'lo', text = 'a long one' }")
    wait_for(lambda: "priority 1000" in site.segctl("status"))
    asking = site.spawn("segctl", "--session", "ask", "number", 5)
    shows(site, "5")
    assert panel.get("p", "Panel.HasQuestion")
    panel.tap("p", "ok")
    assert asking.stdout.readline() == "5\n"


def test_a_threshold_with_its_hysteresis_for_an_icon_a_page_and_an_alert(site, panel, flag):
    hot = f"file = '{flag}', scale = 0.1, above = 80, clears_at = 70"
    put(flag, "800")
    Status(site, f"""[panel.p]
        icons.error = {{ {hot} }}
        pages = [{{ file = '{flag}', when = {{ {hot} }} }}]
        alerts.Hot = {{ file = '{flag}', scale = 0.1, above = 90, urgent = true }}""")
    for value, text, icons in [("801", "801", ["error"]), ("901", "Hot", ["error"]),
                               ("701", "701", ["error"]), ("700", "", [])]:
        put(flag, value)
        shows(site, text)
        wait_for(lambda: panel.get("p", "Panel.ShownIcons") == icons)


def test_a_match_and_its_opposite(site, panel, flag):
    Status(site, IDLE + f"""
        alerts.E1 = {{ file = '{flag}', match = '\\[U*_[U_]*\\]', urgent = true }}
        alerts.E2 = {{ file = '{flag}', match = 'md0', not = true, close_on = 'ok' }}""")
    shows(site, "E2")
    for state, text in [("[UU]", "IdLE"), ("[U_]", "E1"), ("[UU]", "IdLE")]:
        put(flag, f"Personalities : [raid1]\nmd0 : active\n  100 blocks [2/2] {state}\n")
        shows(site, text)


def test_a_match_reads_the_last_64_kib_of_a_log(site, panel, flag):
    chatter = "all is well\n" * 5000
    put(flag, chatter * 9 + "ERROR\n" + chatter)
    Status(site, IDLE + f"alerts.Err = {{ file = '{flag}', match = '^ERROR', urgent = true }}")
    shows(site, "Err")
    # The cut falls just before this ERROR, which begins no line.
    put(flag, chatter * 2 + "no " + "ERROR".ljust(65535) + "\n")
    shows(site, "IdLE")


def test_a_file_that_is_there_but_cannot_be_read_is_unknown(site, panel, flag):
    put(flag, "ERROR")
    config = IDLE + f"""alerts.Err = {{ file = '{flag}', match = 'ERROR', urgent = true }}
        alerts.tick = {{ file = '{flag}2', match = 'x' }}"""
    status = Status(site, config)
    shows(site, "Err")
    put(flag, "\0")
    wait_for(lambda: "not a text file" in status.log())
    put(site.directory / "flag2", "x")
    wait_for(lambda: "alert tick begins" in status.log())
    assert "Err ends" not in status.log() and status.log().count("not a text file") == 1
    flag.unlink()
    wait_for(lambda: "alert Err ends" in status.log())


def test_a_disk_reads_as_in_df_unless_it_is_not_mounted(site, panel):
    (site.directory / "data").mkdir()
    status = Status(site, f"panel.p.pages = [{{ disk = '{site.directory}/data' }}]")
    wait_for(lambda: panel.reading("p").strip() + "%" in site.run(
        "df", "--output=pcent", site.directory).split())
    (site.directory / "fstab").write_text(f"/dev/sdz {site.directory}/data/ ext4 nofail 0 0\n")
    shows(site, "")
    assert "it is not mounted" in status.log()


def test_a_hung_source_holds_up_no_alert_and_is_not_taken_for_a_cold_one(site, panel, flag):
    Systemd(panel.bus)
    put(site.directory / "sensor", "20")
    status = Status(site, IDLE + f"""
        alerts.dEAd = {{ file = '{site.directory}/sensor', above = 80, close_on = 'ok' }}""")
    shows(site, "IdLE")
    for worker in wait_for(status.workers):
        os.kill(worker, signal.SIGSTOP)
    shows(site, "dEAd")
    status.reload(status.config.read_text()
                  + f"\nalerts.E1 = {{ exists = '{flag}', urgent = true }}")
    for change, text in [(flag.touch, "E1"), (flag.unlink, "dEAd")]:
        change()
        shows(site, text)


def test_a_path_is_followed_when_a_folder_above_it_moves(site, panel):
    (site.directory / "a/b").mkdir(parents=True)
    (site.directory / "a/b/flag").touch()
    Status(site, IDLE + f"alerts.E1 = {{ exists = '{site.directory}/a/b/flag', urgent = true }}")
    for text, names in [("E1", "ac"), ("IdLE", "ca"), ("E1", "ac")]:
        shows(site, text)
        shutil.move(*(site.directory / name for name in names))


def test_more_panels_than_a_client_has_layers(site):
    site.start("".join(f"panel.p{i}.board = 'tm1637-4digit'\n" for i in range(20)))
    Status(site, "".join(f"panel.p{i}.alerts.E1 = {{ link = 'lo', urgent = true }}\n"
                         for i in range(20)))
    for i in range(20):
        shows(site, "E1", f"p{i}")


def test_a_restart_is_no_failure_until_the_third_crash(site, panel):
    systemd = Systemd(panel.bus)
    status = Status(site, "[panel.p]\npages = [{ failed = '*' }]\n"
                    "alerts.E1 = { failed = 'boiler', icon = 'error', text = '', urgent = true }")
    systemd.await_question("ListUnits")
    for _ in range(3):
        assert "begins" not in status.log()
        systemd.goes("active running", "failed failed", "activating auto-restart")
        systemd.await_question("ListUnits")
    wait_for(lambda: panel.get("p", "Panel.ShownIcons") == ["error"])
    systemd.goes("inactive dead")
    wait_for(lambda: "alert E1 ends" in status.log())
    systemd.goes("failed failed")
    wait_for(lambda: "boiler" in [each.get("io.segmentd1.Display", {}).get("Text")
                                  for each in panel.objects().values()])


def test_a_unit_that_is_not_up_is_no_news_in_a_boot_or_a_shutdown(site, panel):
    config = IDLE + "alerts.E1 = { service = 'boiler', not = true, urgent = true }"
    status = Status(site, config)
    status_shows_nothing_else(site, status, config)
    systemd = Systemd(panel.bus, "starting", time.monotonic())
    systemd.await_question("UserspaceTimestampMonotonic")
    status.reload(config)
    status_shows_nothing_else(site, status, config)

    systemd.goes("active running")
    systemd.await_question("ActiveState")
    systemd.values["SystemState"] = "stopping"
    systemd.goes("inactive dead")
    for _ in range(2):
        systemd.await_question("SystemState")
    assert "begins" not in status.log()
    systemd.values["SystemState"] = "running"
    shows(site, "E1")


def test_a_shutdown_excuses_a_unit_that_fails_while_systemd_is_asked_about_another(site, panel):
    class SlowToStop(Systemd):
        def Get(self, interface, name):
            if self.values["SystemState"] == "stopping" and name == "SystemState":
                self.goes("failed failed")
                self.bus.flush()
            if name in ("SystemState", "UserspaceTimestampMonotonic"):
                time.sleep(0.2)
            return super().Get(interface, name)

    systemd = SlowToStop(panel.bus)
    systemd.goes("active running")
    status = Status(site, IDLE + "alerts.E1 = { service = 'boiler', not = true }\n"
                                 "alerts.E2 = { failed = 'boiler' }")
    wait_for(lambda: {"ActiveState", "ListUnits"} <= set(systemd.questions))
    shows(site, "IdLE")
    systemd.values["SystemState"] = "stopping"
    systemd.goes("inactive dead")
    for _ in range(3):
        systemd.await_question("SystemState")
    assert "begins" not in status.log()

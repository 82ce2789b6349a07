# SPDX-License-Identifier: MIT
"""Keys, knobs, LEDs, a buzzer and idling: on the real libgpiod, and simulated."""
import pytest

from harness import ROOT, refusal, tap_until_output, wait_for

RIG = "gpiochip 0 pinctrl-bcm2711 wired;attach p tm1637 1 2"
OVEN = """[panel.front]
board = "tm1637-4digit"
clk = 1
dio = 2
double_ms = 0
host_keys = { ok = "pin11", door = { line = 4, active = "high" } }
knobs = [{ a = 5, b = 6, left = "down", right = "up" }]
leds = { standby = { line = 13, active = "low" } }
buzzer = 12
"""


def clicks(client):
    return [str(key) for _, (key, _) in client.heard("KeyClick")]


def test_keys_and_a_knob_by_edge_events(site):
    client = site.start(OVEN, rig=RIG + ";contact 4 0")
    for line, level, event in [(17, 0, "ok press"), (17, 1, "ok release"), (4, 1, "door press")]:
        site.rig(f"contact {line} {level}")
        wait_for(lambda: event in client.keys())
    site.rig("turn 5 6 3 4000")
    site.rig("turn 6 5 2 4000")
    wait_for(lambda: [key for key in clicks(client) if key != "ok"] == ["up"] * 3 + ["down"] * 2)
    site.stop()
    wait_for(lambda: "door release" in client.keys())
    assert "door" not in clicks(client)


@pytest.mark.parametrize("read_us, apart_us", [(0, 20), (400, 450)])
def test_edges_that_an_expander_stamps_in_pin_order_turn_no_knob_the_wrong_way(site, read_us,
                                                                               apart_us):
    client = site.start(OVEN + "refresh_ms = 3600000", rig=f"{RIG};contact 4 0;cost {read_us}000")
    for level in (0, 1, 0, 1):
        site.rig(f"together 6 5 {level} {apart_us}")
    site.rig("turn 6 5 1 40000")
    wait_for(lambda: "down" in clicks(client))
    assert clicks(client) == ["down"]


def test_keys_and_switches_on_lines_with_no_interrupt_are_polled(site):
    client = site.start(OVEN + "switches = ['door']", rig=RIG + ";no-interrupt 17;no-interrupt 4")
    assert client.get("front", "Panel.Fault") == "" and site.segctl("switch", "door") == "on\n"
    for level, event in [(0, "ok press"), (1, "ok release")]:
        site.rig(f"contact 17 {level}")
        wait_for(lambda: event in client.keys())
    site.rig("contact 4 0")
    site.segctl("switch", "door", "--wait", "off")


def test_a_busy_line_or_a_missing_device_costs_only_its_part(site):
    client = site.start(OVEN.replace('"pin11"', '"pin11", go = { input = "none", code = "KEY_A" }'),
                        rig=RIG + ";contact 4 0;hold 17 gpio-keys;no-interrupt 6")
    assert client.get("front", "Panel.State") == "online"
    for fault in ["key ok: line 17 of pinctrl-bcm2711 is busy: held by gpio-keys",
                  'key go: no input device is called "none"',
                  "knob up: line 6 of pinctrl-bcm2711 has no interrupt"]:
        assert fault in client.get("front", "Panel.Fault")
    site.segctl("text", "1")
    site.rig("contact 17 0")
    site.rig("hold 17")
    wait_for(lambda: "ok press" in client.keys())
    assert "key ok" not in client.get("front", "Panel.Fault")


def test_an_led_outlasts_the_digits_and_only_a_reload_that_changes_the_panel_ends_a_beep(site):
    client = site.start(OVEN, rig=RIG)
    assert (site.rig("level 12"), site.rig("level 13")) == (False, True)
    site.segctl("off")
    site.segctl("icon", "standby")
    assert not site.rig("level 13") and client.get("front", "Panel.ShownIcons") == ["standby"]
    site.segctl("beep", "600000")
    wait_for(lambda: site.rig("level 12"))
    for config, sounds in [(OVEN, True), (OVEN + "poll_ms = 11", False)]:
        site.config.write_text(config)
        site.segctl("reload")
        site.segctl("icon", "standby")
        assert site.rig("level 12") == sounds
    assert not site.rig("level 13")


def test_an_led_of_the_kernel_may_come_late_and_is_dark_after_a_stop(site):
    def brightness():
        return (led / "brightness").read_text().split()[0]

    led = site.directory / "sys/class/leds/green:status"
    site.environment["SEGMENTD_SYSFS"] = f"{site.directory}/sys"
    client = site.start(OVEN.replace('line = 13, active = "low"', 'led = "green:status"'), rig=RIG)
    assert client.get("front", "Panel.FaultCode") == "no-led"
    led.mkdir(parents=True)
    for name in ("max_brightness", "brightness"):
        (led / name).write_text("255\n")
    wait_for(lambda: not client.get("front", "Panel.Fault"))
    assert brightness() == "0"
    site.segctl("icon", "standby")
    assert brightness() == "255"
    led.rename(site.directory / "gone")
    wait_for(lambda: client.get("front", "Panel.FaultCode") == "no-led")
    (site.directory / "gone").rename(led)
    wait_for(lambda: not client.get("front", "Panel.Fault") and brightness() == "255")
    site.stop()
    assert brightness() == "0"


def test_check_names_what_a_panel_drops_of_its_board(site):
    site.config.write_text("[panel.p]\nboard = 'tm1638-led-key'\nbackend = 'sim'\n"
                           "icons = { led1 = [1, 9] }")
    assert site.run("sh", "-c", f"segmentd --check --config {site.config} 2>&1 | sort") == (
        "p: tm1638, 8 digits, 1 icon, 8 keys\np: warning: its own \"icons\" replaces the board's, "
        "and so drops led2, led3, led4, led5, led6, led7, led8\n")


def test_only_the_configured_event_nodes_are_listed(site):
    site.config.write_text(OVEN.replace("12", "{ input = '/dev/input/by-path/beeper' }"))
    assert site.run("segmentd", "--config", site.config,
                    "--list-devices") == "/dev/input/by-path/beeper\n"


def test_all_parts_are_simulated_and_segctl_works_them(site):
    client = site.start(OVEN.replace("12", "{ input = 'pwm-beeper' }") + "key_beep_ms = 900")
    for key in ("ok", "up", "down"):
        site.segctl("press", key)
    site.segctl("press", "door", "1050")
    client.drain()
    assert clicks(client) == ["ok", "up", "down"] and "door long" in client.keys()
    assert True in client.announced("Beeping")
    site.segctl("off")
    site.segctl("icon", "standby")
    site.segctl("beep", "300000", "10", "--times", "2")
    wait_for(lambda: site.segctl("view", "--once").split()[2:5] == ["(dark)", "beep", "standby"])
    site.segctl("beep", "0")
    wait_for(lambda: not client.get("front", "Simulator.Beeping"))


def test_a_panel_without_parts_has_no_buzzer_and_no_second_thread(site, front):
    assert refusal(front.call, "front", "Panel.Beep", "auu", [10], 1)[0] == "NotSupported"
    assert site.run("sh", "-c", f"cat /proc/{site.daemon.pid}/task/*/comm").count("scheduler") == 1


def test_keys_waits_for_one_of_several_and_prints_clicks_only_if_asked(site, front):
    for words, line in [("--wait up ok", "ok press\n"), ("--action click", "ok click\n")]:
        assert tap_until_output(front, "ok", site.spawn("segctl", "--session", "keys",
                                                        *words.split())) == line


def test_keys_grabs_again_after_a_restart(site, front):
    grabber = site.spawn("segctl", "--session", "keys", "--grab", "--action", "click")
    for key in ("ok", "up"):
        wait_for(lambda: "process" in site.segctl("status"))
        wait_for(lambda: front.signals.clear() or front.tap("front", key) or not front.keys())
        assert clicks(front) == []
        wait_for(lambda: grabber.stdout.readline() == f"{key} click\n")
        site.stop()
        site.start()


@pytest.mark.parametrize("wake", ["wake", "notify 1", "press ok"])
def test_an_idle_panel_is_woken(site, wake):
    client = site.start(OVEN + "text = '1'\nidle = { dim_ms = 100, off_ms = 400 }")
    wait_for(lambda: client.get("front", "Panel.Idle") == "dark" and not client.outputs("front"))
    client.drain()
    client.signals.clear()
    site.segctl(*wake.split())
    wait_for(lambda: "awake" in client.announced("Idle"))
    assert client.keys() == [] and client.get("front", "Panel.Brightness") == 4


def test_a_suspend_darkens_every_panel_until_the_system_is_back(site):
    client = site.start(OVEN + "text = '1'\n[panel.b]\nchip = 'tm1637'\nstop_text = '-'")
    for suspended, front, other in [(True, [], [[1, 7]]), (False, [[1, 2], [1, 3]], [])]:
        client.call(ROOT, "Manager.Suspend", "b", suspended)
        assert [[list(output) for output in client.get(name, "Simulator.Outputs")]
                for name in ("front", "b")] == [front, other]

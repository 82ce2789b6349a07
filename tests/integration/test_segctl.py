# SPDX-License-Identifier: MIT
import json
import os
import re
import select
import signal
import subprocess

import pexpect
import pyte
import pytest

from conftest import FRONT
from harness import BUILD, ROOT, SOURCE, cells, refusal, tap_until_output, wait_for
from person import converse


def test_drawing_commands(site, front):
    for arguments, shown in [
        (["text", "12:34"], cells("1234")),
        (["text", "-5"], cells("-5  ")),
        (["text", "-5°C"], cells("-5°C")),
        (["text", "--", "--:--"], cells("----")),
        (["text", "-.5"], cells("-_5 ")),
        (["text", "--:--", "--align", "right"], cells("----")),
        (["text", "-E6-"], cells("-E6-")),
        (["number", "-inf"], cells("  L0")),
        (["text", "010"], cells("010 ")),
        (["text", "on"], cells("on  ")),
        (["text", "7", "--align", "right", "--icon", "wifi"], [0, 0, 0, 7]),
        (["digits", "3f", "0x06"], [0x3F, 6, 0, 0]),
        (["segment", "3", "1", "on"], [0x3F, 6, 1, 0]),
        (["clear"], [0] * 4),
        (["frames", "01,02", "08", "--frame-ms", "600000"], [1, 2, 0, 0]),
        (["clock", "42"], cells("42  ")),
        (["countdown", "0"], cells("0000")),
        (["notify", "9", "600000"], cells("9   ")),
    ]:
        site.segctl(*arguments)
        assert front.get("front", "Panel.ShownDigits") == shown, arguments


def test_controls_and_reports(site, front):
    for arguments in (["text", "\x1b[2J"], ["icon", "wifi", "on"], ["brightness", "8"], ["off"]):
        site.segctl(*arguments)
    status, = json.loads(site.segctl("--json", "status"))
    assert (status["power"], status["brightness"], status["shown_icons"]) == (False, 8, ["wifi"])
    assert status["text"] == "\x1b[2J" and status["statistics"]["bit_time_ns"] >= 2000
    assert r'"\x1b[2J"' in site.segctl("status")
    assert site.segctl("brightness") == "8\n"
    assert site.segctl("list").split()[:2] == ["front", "tm1637"]
    assert json.loads(site.segctl("list", "--json"))[0]["path"] == f"{ROOT}/front"
    assert len(json.loads(site.segctl("--json", "boards", "--config", site.config))) == len(
        list((SOURCE / "boards").glob("*.toml")))


def test_errors_say_what_to_do(site):
    assert "segmentd is not running" in site.segctl("list", status=1)
    site.start(FRONT + "[panel.back]\nchip = 'tm1637'")
    assert "--panel: back, front" in site.segctl("on", status=1)
    assert "the panels are back, front" in site.segctl("--panel", "x", "on", status=1)
    assert "has no keys" in site.segctl("-p", "back", "keys", status=1)
    assert "hexadecimal" in site.segctl("-p", "back", "digits", "100", status=64)
    assert "not valid UTF-8" in site.segctl("-p", "back", "text", "\udcff", status=1)
    assert '"nan"' in site.segctl("keys", "--timeout", "nan", status=64)
    assert "negative" in site.segctl("text", "1", "--blink-mask", "-1", status=64)
    assert '"dance"' in site.segctl("dance", status=64)
    assert "timed out" in site.segctl("-p", "front", "keys", "--wait", "ok", "--timeout", "0.05",
                                      status=124)


def test_numbers_are_decimal_and_brightness_takes_steps(site, front):
    for word, level in [("08", 8), ("+1", 8), ("-1", 7), ("-03", 4), ("+1", 5), ("-9", 0)]:
        site.segctl("brightness", word)
        assert front.get("front", "Panel.Brightness") == level
    site.segctl("frames", "01", "02", "--frame-ms", "010")
    wait_for(lambda: "frame_ms = 10\n" in (site.directory / "front.state").read_text())


@pytest.mark.parametrize("arguments", [
    "digits zz", "icon wifi maybe", "segment 1 1 maybe", "frames 1,x", "brightness up",
    "text 1 --icon wifi=maybe", "text 1 --blnk", "text 1 -.5", "bar x -1"])
def test_a_bad_command_line_exits_with_64(site, front, arguments):
    site.segctl(*arguments.split(), status=64)


def test_times_take_units(site, front):
    for word, ms in [("90s", 90_000), ("1h30m", 5_400_000), ("1.5min", 90_000), ("1500ms", 1500),
                     ("1m 5S", 65_000), ("1:30", 90_000), ("90", 90_000)]:
        site.segctl("frames", "01", "02", "--frame-ms", word if word != "90" else "90000")
        wait_for(lambda: f"frame_ms = {ms}\n" in (site.directory / "front.state").read_text())
        site.segctl("stopwatch", word)
        assert ms <= front.call("front", "Display.TimerMs", "s", "") < ms + 60_000, word
    site.segctl("icon", "wifi", "200ms,1s")
    assert front.get("front", "Display.Patterns") == {"wifi": [200, 1000]}
    site.segctl("keys", "--wait", "ok", "--timeout", "50ms", status=124)
    for words in ("notify hi 5x", "notify hi 1.5", "countdown 1h30", "countdown s", "skip 1..2s"):
        assert "such as 500ms" in site.segctl(*words.split(), status=64)
    assert "too long" in site.segctl("test", "50d", status=64)
    assert "write 5s" in site.run("sh", "-c", "segctl --session notify hi 5 2>&1")


def test_a_stopped_daemon_is_not_called_absent(site, front):
    site.daemon.send_signal(signal.SIGSTOP)
    try:
        assert "does not answer" in site.segctl("list", status=1)
    finally:
        site.daemon.send_signal(signal.SIGCONT)


def test_status_says_what_hides_the_text(site):
    client = site.start("[panel.p]\nboard = 'ht1621-6digit'\ntext = '12'")
    assert "hint" not in site.segctl("status")
    client.call("p", "Lcd.WriteRam", "uay", 0, [0] * 12)
    assert "WriteRam, hide the digits" in site.segctl("status")
    site.segctl("forget", "segments")
    site.segctl("notify", "3", "600000")
    assert "a notice hides" in site.segctl("status")


@pytest.mark.parametrize("darken, remedy", [
    ("off", "segctl on"), ("brightness 0", "segctl brightness"), ("skip 2h", "segctl wake")])
def test_a_drawing_on_a_dark_panel_gets_a_hint(site, darken, remedy):
    site.start("[panel.p]\nchip = 'tm1637'\nkeys = 'all'\nidle = { off_ms = 3600000 }")
    site.segctl(*darken.split())
    assert remedy in site.segctl("status")
    assert remedy in converse(site, ["--session", "text", "1"], {})[1]
    assert site.run("sh", "-c", "segctl --session text 1 2>&1") == ""
    assert converse(site, ["--session", "text", "1", "--urgent"], {}) == (0, "")


def test_the_lamp_test_shows_through_a_notice(site, front):
    site.segctl("notify", "1", "600000")
    site.spawn("segctl", "--session", "test", "600000")
    wait_for(lambda: len(front.outputs("front")) == 4 * 7 + 2)


def test_a_pipe_outlives_an_outage_and_a_restart(site, front):
    writer = site.spawn("segctl", "--session", "text", "-", stdin=subprocess.PIPE,
                        stderr=subprocess.PIPE)
    front.call("front", "Simulator.Inject", "s", "unplug")
    print("1111", file=writer.stdin, flush=True)
    assert "warning: panel front is offline" in writer.stderr.readline()
    site.stop()
    print("2222", file=writer.stdin, flush=True)
    assert "warning: segmentd is not running" in writer.stderr.readline()
    site.start()
    writer.communicate("3333\n")
    assert writer.returncode == 0 and front.shown("front") == cells("3333")


@pytest.mark.parametrize("darken", ["off", "brightness 0"])
@pytest.mark.parametrize("end, status", [(signal.SIGINT, 0), (signal.SIGKILL, -9)])
def test_the_lamp_test_restores_a_dark_panel_however_it_ends(site, front, darken, end, status):
    site.segctl("text", "1234")
    site.segctl(*darken.split())
    lamp = site.spawn("segctl", "--session", "test", "600000")
    wait_for(lambda: len(front.outputs("front")) == 4 * 7 + 2)
    assert front.get("front", "Panel.ShownBrightness") == 8
    lamp.send_signal(end)
    assert lamp.wait(30) == status
    wait_for(lambda: front.get("front", "Panel.ShownBrightness") == 0)
    assert (front.outputs("front"), front.shown("front")) == ([], cells("1234"))


def test_pipes_carry_each_line_at_once(site, front):
    writer = site.spawn("segctl", "--session", "text", "-", stdin=subprocess.PIPE)
    for number in ("1234", "5678"):
        print(number, file=writer.stdin, flush=True)
        wait_for(lambda: front.shown("front") == cells(number))
    reader = site.spawn("segctl", "--session", "--json", "keys")
    assert json.loads(tap_until_output(front, "up", reader))["key"] == "up"
    waiter = site.spawn("segctl", "--session", "keys", "--wait", "ok")
    assert tap_until_output(front, "ok", waiter) == "ok press\n"
    assert waiter.wait(30) == 0


class Terminal:
    def __init__(self, site, *command):
        self.screen = pyte.Screen(80, 24)
        self.stream = pyte.ByteStream(self.screen)
        self.child = pexpect.spawn(str(command[0]), list(command[1:]), dimensions=(24, 80),
                                   env={**site.environment, "TERM": "linux", "SKIP_BUILD": "1"})

    def text(self):
        while select.select([self.child], [], [], 0)[0]:
            self.stream.feed(self.child.read_nonblocking(65536))
        return "\n".join(self.screen.display)

    def quit(self):
        self.child.send("q")
        self.child.expect(pexpect.EOF)
        return self.child.wait()


def test_view_draws_digits_and_presses_keys(site, front):
    site.segctl("text", "17:0")
    assert site.segctl("view", "--once").splitlines()[1:] == [
        "       ━━    ━━",
        "   ┃     ┃• ┃  ┃",
        "",
        "   ┃     ┃• ┃  ┃",
        "             ━━"]
    view = Terminal(site, BUILD / "segctl", "--session", "view")
    wait_for(lambda: "2=ok" in view.text())
    assert [view.screen.buffer[2][x].fg for x in (0, 3)] == ["black", "red"]
    view.child.send(" 2")
    wait_for(lambda: "ok:press" in view.text())
    assert view.quit() == 0
    wait_for(lambda: "ok release" in front.keys())


def test_view_takes_arrows_and_draws_dark_segments_thin(site):
    client = site.start("[panel.p]\nchip = 'tm1637'\ntext = '1'\ndouble_ms = 0\n"
                        "keys = { back = [1, 1], ok = [1, 2], down = [1, 3], up = [1, 4] }")
    view = Terminal(site, BUILD / "segctl", "--session", "view")
    wait_for(lambda: "q: quit" in view.text())
    assert view.screen.display[2].startswith("│  ┃  │  │")
    for typed, key in [("\x1b[A", "up"), ("\x1b[B", "down"), ("\r", "ok"), ("\x1b", "back")]:
        view.child.send(typed)
        wait_for(lambda: client.keys()[-1:] == [f"{key} release"])
    assert view.quit() == 0


def test_view_shows_a_simulated_glass_while_map_asks_about_it(site, front):
    view = Terminal(site, BUILD / "segctl", "--session", "view")
    mapper = Terminal(site, BUILD / "segctl", "--session", "map")
    wait_for(lambda: "How many digits" in mapper.text())
    wait_for(lambda: "(on trial)" in view.text() and view.text().count("┃") == 16)
    mapper.child.sendline("4")
    wait_for(lambda: "What is lit?" in mapper.text())
    wait_for(lambda: view.text().count("┃") == 4)
    assert view.quit() == 0
    mapper.child.close()


def test_view_gives_a_press_for_each_quick_tap(site, front):
    view = Terminal(site, BUILD / "segctl", "--session", "view")
    wait_for(lambda: "2=ok" in view.text())
    view.child.send("2222")
    wait_for(lambda: front.keys().count("ok release") == 4)
    assert view.quit() == 0
    assert front.keys().count("ok press") == 4


def test_view_has_no_colour_if_asked_and_outlives_a_reload_and_a_restart(site, front):
    site.environment["NO_COLOR"] = "1"
    site.segctl("text", "1")
    view = Terminal(site, BUILD / "segctl", "--session", "view")
    wait_for(lambda: "2=ok" in view.text())
    assert view.screen.display[2].strip() == "┃"
    assert {cell.fg for row in view.screen.buffer.values() for cell in row.values()} == {"default"}
    view.child.send(" 2")
    wait_for(lambda: "ok:press" in view.text())
    site.config.write_text(FRONT.replace("ok =", "enter ="))
    site.segctl("reload")
    view.child.send(" ")
    wait_for(lambda: "2=enter" in view.text())
    activated = site.record_activation()
    site.stop()
    wait_for(lambda: "not running" in view.text())
    assert not activated.exists()
    site.start()
    wait_for(lambda: "events:" in view.text())
    view.child.send("2")
    wait_for(lambda: "enter:press" in view.text())
    assert view.quit() == 0


def test_import_openvfd(site):
    conf = site.directory / "vfd.conf"
    conf.write_text("vfd_chars='0,1,2,3,4'\r\nvfd_dot_bits='0,1,2,3,4,5,6'\r\n"
                    "VFD_DISPLAY_TYPE=\"0x05,0,0,0x06\"", encoding="utf-16")
    client = site.start("[panel.p]\ntext = '12:34'\n" + site.segctl("import-openvfd", conf))
    assert client.get("p", "Panel.Ram") == [0x10] + cells("1234")


def test_help_groups_the_commands(site):
    groups = dict(re.findall(r"^(\w[\w ]+):\n((?:  .*\n)+)", site.segctl("--help"), re.M))
    assert re.findall(r"^  (\w+)", groups["Timers"], re.M) == [
        "countdown", "stopwatch", "pause", "resume"]
    assert "  setup " in groups["Setting up"] and "  text " in groups["Digits"]


def test_each_command_has_its_whole_help(site):
    assert site.segctl("help") == site.segctl("--help")
    for command in [*re.findall(r"^  ([a-z][a-z-]*) ", site.segctl("help"), re.M), "ask number"]:
        said = site.segctl("help", *command.split())
        assert said == site.segctl(*command.split(), "--help") and "--panel" in said
    for option in ("--layer", "--field", "--priority", "--expires", "--urgent", "--align"):
        assert option in site.segctl("help", "text") and option not in site.segctl("help", "list")


@pytest.mark.parametrize("typed, meant", [
    ("stauts", "status"), ("Status", "status"), ("help txet", "text"), ("bright 3", "brightness"),
    ("ask nubmer 5", "number"), ("text 1 --layre=x", "--layer"), ("--jsno list", "--json")])
def test_a_slip_gets_a_suggestion(site, typed, meant):
    assert f'did you mean "{meant}"?' in site.segctl(*typed.split(), status=64)


def test_habits_from_systemctl_work(site, front):
    assert site.run("segctl", "--user", "status", "front").startswith("front\n")
    site.segctl("text", "7", "--align", "Right")
    assert site.segctl("shown", "front") == "   7\n"
    assert "did you mean" not in site.segctl("xyzzy", status=64)


def test_completion(site, front):
    def complete(line):
        script = (f"source {SOURCE}/cli/segctl.bash; COMP_WORDS=({line}); "
                  'COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _segctl; echo "${COMPREPLY[@]}"')
        return site.run("bash", "-c", script).split()

    assert complete("segctl b") == ["bar", "brightness", "beep", "boards"]
    assert complete("segctl --panel f") == ["front"]
    assert complete("segctl icon w") == ["wifi"]
    assert complete("segctl keys --wa") == ["--wait"]
    assert complete("segctl text --e") == ["--expired-text", "--expires"]
    assert complete("segctl icon --l") == ["--layer"]
    assert complete("segctl help cou") == ["countdown"]
    assert complete("segctl status f") == ["front"]
    assert complete("segctl mute t") == ["toggle"]
    assert complete("segctl forget w") == ["wifi"]
    assert complete("segctl ask n") == ["number"]
    assert complete("segctl ask number 5 --st") == ["--step", "--steps"]


def test_the_demo_tours_and_leaves_nothing_running(site):
    demo = site.spawn(SOURCE / "scripts/demo", environment={"SKIP_BUILD": "1"},
                      stdin=subprocess.DEVNULL)
    tour = demo.stdout.read()
    assert demo.wait() == 0
    assert "once its knob has been turned" in tour
    assert "fan    a(uu) 11 1 5 1 6 1 7 1 8 1 11 1 12 2 5 2 7 2 8 2 10 2 11\n" in tour
    with pytest.raises(ProcessLookupError):
        os.killpg(demo.pid, 0)


def test_the_demo_fits_a_small_terminal(site):
    demo = Terminal(site, SOURCE / "scripts/demo")
    wait_for(lambda: all(word in demo.text() for word in ("> oven", "radio sm1617", "busctl")))
    demo.child.send(re.search(r"(\w)=door", demo.text())[1])
    wait_for(lambda: "door:on" in demo.text())
    assert demo.quit() == 0


@pytest.mark.parametrize("fault, code", [
    ("unplug", "no-ack"), ("stuck-high=clk", "line-stuck"), ("stuck-low=dio", "data-stuck-low"),
    ("busy", "line-busy"), ("gpio-error", "io-error"), ("dead-keys=01", "keys-garbled")])
def test_a_fault_has_a_code_that_the_manual_lists(site, front, fault, code):
    front.call("front", "Simulator.Inject", "s", fault)
    wait_for(lambda: json.loads(site.segctl("--json", "status"))[0]["fault_code"] == code)
    assert f"`{code}`" in (SOURCE / "docs/faults.md").read_text()
    front.call("front", "Simulator.Inject", "s", "none")
    wait_for(lambda: front.announced("FaultCode")[-1:] == [""])


def test_it_can_send_every_key_of_update(site, front):
    keys = refusal(front.update, "front", nothing=1)[1].split("the changes are ")[1].split(", ")
    monitor = site.spawn("busctl", "--json=short", "monitor", "--match=member='Update'")

    def monitor_has_seen_an_empty_update():
        front.update("front")
        return select.select([monitor.stdout], [], [], 0)[0]

    def next_keys():
        while True:
            message = json.loads(monitor.stdout.readline())
            if message.get("member") == "Update" and message["payload"]["data"][0]:
                return message["payload"]["data"][0]

    wait_for(monitor_has_seen_an_empty_update)
    commands = [
        "text 1 --align left --scroll-ms 99 --passes 1 --blink-ms 99 --blink-mask 1 --blink-colon",
        "text 1 --blink-restart --expires 1 --expired-text 2 --urgent --awake --bright --sound 99",
        "number 1 --decimals 1 --unit V --pad 2 --exact --blink-icons wifi", "digits 1", "cells 1",
        "clock --zone UTC --locale C", "countdown 1 --minutes --paused", "stopwatch",
        "frames 1 --frame-ms 99", "icon wifi blink", "icon wifi 99,99", "segment 1 1", "bar x 1",
        "--field x text 1", "forget digits"]
    sent = set()
    for command in commands:
        # The panel has no buzzer, bar or field, so some of them fail.
        site.spawn("segctl", "--session", *command.split(), stderr=subprocess.DEVNULL).wait()
        sent.update(next_keys())
    assert set(keys) - sent == {"age_ms"}

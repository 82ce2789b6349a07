# SPDX-License-Identifier: MIT
"""The examples for MPD and MQTT, run as their units say, against real servers on Unix sockets."""
import getpass
import os
import re
import shlex
import signal
import subprocess
import wave

import pytest

from harness import SOURCE, wait_for

PANEL = """
[panel.p]
board = "tm1637-clock"
host_keys = { ok = 1, door = 2 }
switches = ["door"]
knobs = [{ a = 5, b = 6, left = "down", right = "up" }]
"""


class Example:
    def __init__(self, site, name):
        self.site = site
        unit = (SOURCE / f"examples/{name}.service").read_text()
        self.lines = {key: shlex.split(value.replace("/usr/local/bin", f"{SOURCE}/examples"))
                      for key, value in re.findall(r"^(Exec\w+)=(.*)", unit, re.M)}
        self.process = site.spawn(*self.lines["ExecStart"], cwd=site.directory)

    def kill(self, ending=signal.SIGKILL):
        """As systemd does at a stop, or after a SIGKILL."""
        os.killpg(self.process.pid, ending)
        self.process.wait()
        self.site.run(*self.lines["ExecStopPost"])


class Server:
    def __init__(self, site, command, probe):
        self.site, self.command, self.probe = site, command, probe
        self.start()

    def start(self):
        self.process = self.site.spawn(*self.command)
        wait_for(lambda: subprocess.run(self.probe, env=self.site.environment,
                                        capture_output=True).returncode == 0)

    def stop(self):
        self.process.terminate()
        self.process.wait(30)


@pytest.fixture
def panel(site):
    site.environment["SEGMENTD_BUS"] = "session"
    return site.start(PANEL)


def shows(site, pattern):
    wait_for(lambda: re.fullmatch(pattern, site.client.call("p", "Panel.WholeText")))


def has_timer(site):
    return any(each.get("io.segmentd1.Display", {}).get("TimerStarts")
               for each in site.client.objects().values())


@pytest.fixture
def mpd(site):
    folder = site.directory
    (folder / "music").mkdir()
    for name in "ab":
        with wave.open(str(folder / f"music/{name}.wav"), "wb") as song:
            song.setparams((1, 1, 8000, 0, "NONE", ""))
            song.writeframes(bytes(8000 * 600))
    (folder / "mpd.conf").write_text(f"""
        music_directory "{folder}/music"
        db_file "{folder}/mpd.db"
        state_file "{folder}/mpd.saved"
        bind_to_address "{folder}/mpd.socket"
        zeroconf_enabled "no"
        audio_output {{
            type "null"
            name "nowhere"
            mixer_type "software"
        }}""")
    site.environment["MPD_HOST"] = f"{folder}/mpd.socket"
    server = Server(site, ["mpd", "--no-daemon", folder / "mpd.conf"], ["mpc", "status"])
    for command in ("update --wait", "add a.wav b.wav", "volume 50"):
        site.run("mpc", *command.split())
    return server


def test_the_front_for_mpd(site, panel, mpd):
    front = Example(site, "mpd-front")
    shows(site, r"\d\d:\d\d")
    assert not has_timer(site)
    panel.tap("p", "ok")
    shows(site, "tr 1")
    shows(site, r"00:0\d")
    panel.tap("p", "up")
    shows(site, "U 52")
    site.run("mpc", "next")
    shows(site, "tr 2")
    panel.tap("p", "ok")
    wait_for(lambda: "paused" in site.run("mpc", "status"))
    site.run("mpc", "seek", "3:21")
    shows(site, "03:21")
    for lit in (False, True):
        wait_for(lambda: any(panel.shown("p")) == lit)

    mpd.stop()
    wait_for(lambda: not has_timer(site))
    mpd.start()
    shows(site, "03:21")
    site.stop()
    site.run("mpc", "seek", "4:56")
    site.start()
    shows(site, "04:56")
    panel.tap("p", "down")
    shows(site, "U 50")
    site.run("mpc", "stop")
    wait_for(lambda: not has_timer(site))
    front.kill()
    shows(site, " *")


def test_a_key_for_mpd_acts_at_once_or_not_at_all(site, panel, mpd):
    def is_pressing():
        return subprocess.run(["pgrep", "-s", str(front.process.pid), "-r", "R,S", "timeout"],
                              capture_output=True).returncode == 0

    front = Example(site, "mpd-front")
    shows(site, r"\d\d:\d\d")
    site.segctl("inject", "unplug")
    wait_for(lambda: panel.get("p", "Panel.State") == "offline")
    site.run("mpc", "play")
    wait_for(lambda: has_timer(site))
    panel.tap("p", "up")
    wait_for(lambda: "52%" in site.run("mpc", "volume"))

    wait_for(lambda: not is_pressing())
    mpd.process.send_signal(signal.SIGSTOP)
    panel.tap("p", "up")
    wait_for(is_pressing)
    wait_for(lambda: not is_pressing())
    mpd.process.send_signal(signal.SIGCONT)
    assert "52%" in site.run("mpc", "volume")


def stand_in(site, name, script):
    (site.directory / name).write_text("#!/bin/sh\n" + script)
    (site.directory / name).chmod(0o755)
    site.environment["PATH"] = f"{site.directory}:{site.environment['PATH']}"


def test_an_unknown_volume_is_no_number(site, panel):
    stand_in(site, "mpc",
             "case $* in idle*) echo mixer; exec sleep 900 ;; *volume*) echo ' -1%' ;; esac")
    Example(site, "mpd-front")
    wait_for(lambda: "U --" in panel.announced("ShownText"))


@pytest.fixture
def broker(site):
    path = site.directory / "mqtt.socket"
    (site.directory / "rights").write_text("topic readwrite panel/#\n")
    (site.directory / "mosquitto.conf").write_text(
        f"listener 0 {path}\nallow_anonymous true\nuser {getpass.getuser()}\nlog_dest none\n"
        f"acl_file {site.directory}/rights\n")
    site.environment.update(MQTT_OPTIONS=f"--unix {path}", SWITCHES="door")
    return Server(site, ["mosquitto", "-c", site.directory / "mosquitto.conf"],
                  ["mosquitto_pub", "--unix", path, "-t", "probe", "-n"])


def mqtt(site, verb, topic, *options):
    return [f"mosquitto_{verb}", *site.environment["MQTT_OPTIONS"].split(), "-t", f"panel/{topic}",
            *options]


def publish_until(site, topic, payload, text):
    """The bridge gives no sign of when it has subscribed."""
    def arrives():
        subprocess.run(mqtt(site, "pub", topic, "-s"), input=payload, check=True)
        return site.client.call("p", "Panel.WholeText").strip() == text
    wait_for(arrives)


def retained_door(site):
    return site.run(*mqtt(site, "sub", "switch/door", "-C", "1")).strip()


def test_the_bridge_for_mqtt(site, panel, broker):
    site.run(*mqtt(site, "pub", "reading", "-r", "-m", "666"))
    bridge = Example(site, "mqtt-bridge")
    publish_until(site, "reading", b"21", "21")
    assert " 666" not in panel.announced("ShownText")
    wait_for(lambda: site.segctl("skip", 61) or panel.reading("p") == "----")

    assert retained_door(site) == "off"
    keys = site.spawn(*mqtt(site, "sub", "key/#", "-v", "-C", "1"))
    wait_for(lambda: panel.tap("p", "ok") or keys.poll() is not None)
    assert keys.stdout.read() in ("panel/key/ok press\n", "panel/key/ok release\n")

    broker.stop()
    site.segctl("switch", "door", "on")
    broker.start()
    wait_for(lambda: retained_door(site) == "on")
    site.stop()
    wait_for(lambda: retained_door(site) == "unknown")
    site.start()
    wait_for(lambda: retained_door(site) == "on")
    publish_until(site, "reading", b"22", "22")
    bridge.kill()
    assert panel.reading("p") == "    "


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_a_switch_is_unknown_once_the_bridge_has_gone(site, panel, broker, ending):
    bridge = Example(site, "mqtt-bridge")
    assert retained_door(site) == "off"
    bridge.kill(ending)
    wait_for(lambda: retained_door(site) == "unknown")


def test_the_bridge_pauses_when_it_is_refused(site, panel):
    """mosquitto_sub exits with 0 then."""
    tries = site.directory / "tries"
    stand_in(site, "mosquitto_sub", f"case $* in */notice) date +%s.%N >>{tries} ;; esac")
    Example(site, "mqtt-bridge")
    wait_for(lambda: tries.exists() and len(tries.read_text().split()) >= 2)
    first, second, *_ = map(float, tries.read_text().split())
    assert second - first >= 1


def test_a_message_is_one_notice_of_whole_characters(site, panel, broker):
    Example(site, "mqtt-bridge")
    publish_until(site, "notice", ("1" + "°" * 50).encode(), "1" + "°" * 39)
    publish_until(site, "notice", b"7\n" * 1000, " ".join("7" * 40))


def test_a_message_is_only_ever_text(site, panel, broker):
    Example(site, "mqtt-bridge")
    publish_until(site, "notice", b"HELLO", "HELLO")
    for text in ("--help", "$(touch made)", "`touch made`; touch made", "%s%n \\n", "-", "* ' \""):
        subprocess.run(mqtt(site, "pub", "notice", "-s"), input=text.encode(), check=True)
        wait_for(lambda: panel.call("p", "Panel.WholeText").strip() == text)
        site.segctl("notify", "", "0")
    for payload in (b"\xff\0\x1b[2J", b"8" * 100000):
        for topic in ("notice", "reading"):
            subprocess.run(mqtt(site, "pub", topic, "-s"), input=payload, check=True)
    publish_until(site, "notice", b"HELLO", "HELLO")
    wait_for(lambda: site.segctl("skip", 4) or panel.reading("p").strip() in ("HI", "----"))
    assert not (site.directory / "made").exists()

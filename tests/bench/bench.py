# SPDX-License-Identifier: MIT
"""Measures the real daemon over the real libgpiod. docs/performance.md gives the method."""
import itertools
import os
import random
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import dbus
from gi.repository import GLib

from harness import BUILD, DIGITS, FIVE, ROOT, SOURCE, wait_for, wired_panel
from measuring import (LOAD, NODES, PI_4_NS, PI_ZERO_NS, counted, cpu_time, daemon, missed,
                       next_signal, p95, padding_for, place, report, start_textbook,
                       wake_ups_within)
from oversized import LARGE_MESSAGES, PANEL, REQUESTS, attempt


def medians(writes):
    return (statistics.median(write["calls"] for write in writes),
            statistics.median(write["ns"] for write in writes) / 1000)


def textbook(chip):
    with place() as site:
        driver, _ = start_textbook(site, chip, padding_for(PI_4_NS))
        for cell in DIGITS * 4:
            time.sleep(0.003)
            print(chip, cell, file=driver.stdin, flush=True)
            driver.stdout.readline()
        return medians(site.rig("writes"))


def digit_change(chip, keys):
    with daemon([chip], keys=keys, settings="refresh_ms = 3600000\n") as site:
        for number in range(101):
            site.client.update("p0", text=str(number % 10))
            time.sleep(0.013)
            if number == 0:
                site.rig("writes")
        return medians(site.rig("writes"))


def wire():
    for chip, most_calls, most_us in [("cms1617", 88, 170), ("cms1620b", 88, 170),
                                      ("sm1617", 89, 205), ("cms1650s", 59, 90),
                                      ("cms1621c", 48, 143)]:
        (calls, us), base, keyless = digit_change(chip, True), textbook(chip), digit_change(
            chip, False)
        report(f"{chip}: one digit, calls", calls, most_calls, "",
               f"no keys {keyless[0]:.0f}; textbook {base[0]:.0f}, {base[0] / calls:.1f}x")
        report(f"{chip}: one digit, first edge to last", us, most_us, "us",
               f"no keys {keyless[1]:.0f}; textbook {base[1]:.0f}, {base[1] / us:.0f}x")


def calls():
    limits = {"SetText": 1.3, "SetNumber": 1.3, "text with expires_ms": 1.3, "kept SetText": 2}
    for fault in (None, "slow=330"):
        with daemon(["sm1617"], fault=fault) as site:
            *setters, ping = map(int, site.run(LOAD, f"{ROOT}/p0", "round-trips", 20000).split())
            for name, took in zip(limits, setters):
                report(f"{name} against Ping, {fault or 'fast'}", took / ping, limits[name], "x",
                       f"{took / 1000:.0f} us and {ping / 1000:.0f} us")
    report("4,096 bytes laid out on 32 uneven digits",
           int(subprocess.check_output(BUILD / "tests/bench/layout")) / 1e6, 1, "ms")


def restarts():
    with daemon(["cms1620b"]) as site:
        layer = site.client.open_layer("p0")
        site.client.call(layer, "Layer.Keep")
        site.client.update(layer, text="1234")
        setup = f"gpiochip 0 pinctrl-bcm2711 wired;{wired_panel('cms1620b', 0, 'p0')[1]}"
        delays = []
        for _ in range(20):
            site.stop(kill=True)
            began = time.monotonic_ns()
            site.start(rig=f"{setup};cost {padding_for(PI_4_NS)}")
            delays.append((site.rig("changed p0") - began) / 1e6)
            assert site.client.reading("p0") == "1234"
        report("exec to a kept layer on the wire, median", statistics.median(delays), 10, "ms")
    with place() as site:
        site.start("".join(f"panel.p{i}.chip = 'tm1637'\n" for i in range(64)))
        for panel, name in itertools.product(range(64), repeat=2):
            site.client.update(site.client.open_named(f"p{panel}", f"n{name}"), text=str(name))
        began = time.monotonic()
        # A wait with a timeout looks only every 50 ms.
        site.daemon.terminate()
        site.daemon.wait()
        site.stop()
        site.start()
        assert site.client.reading("p63").strip() == "63"
        report("restart of 64 panels with 64 named layers", time.monotonic() - began, 1, "s")


def keys():
    pause = random.Random(1)
    for chip, flood in [("cms1620b", False), ("cms1620b", True), ("sm1617", False)]:
        with daemon([chip], settings="double_ms = 0\n") as site:
            heard = []
            site.client.bus.add_signal_receiver(
                lambda *_: heard.append(time.monotonic_ns()), "KeyEvent")
            flooder = flood and site.spawn(LOAD, f"{ROOT}/p0", "calls", 10**9)
            delays = []
            for down in [1, 0] * 100:
                time.sleep(pause.uniform(0.03, 0.04) if down else 0.03)
                wait_for(lambda: True)
                heard.clear()
                moved = site.rig("key p0 {} {} {}".format(*FIVE[chip][2], down))
                while not heard:
                    GLib.MainContext.default().iteration(True)
                delays += [(heard[0] - moved) / 1e6] * down
            if flooder:
                flooder.kill()
            report(f"{chip}: key to signal, p95{', flooded' * flood}",
                   p95(delays), 15, "ms")


COUNTER = """
import segmentd
panel = segmentd.Panel(session=True)
layer, count = panel.layer(grab=["up"]), 0
layer.show(number=count)
for event in panel.events():
    if event.action == "press":
        count += 1
        layer.show(number=count)
"""


def apps():
    pause = random.Random(1)
    for name, command in [("segctl ask", ["segctl", "--session", "ask", "number", 0]),
                          ("a Python app", [sys.executable, "-Bc", COUNTER])]:
        with daemon(["cms1620b"], settings="keys = { up = [2, 1], down = [2, 2], ok = [2, 3] }\n",
                    keys=False) as site:
            app = site.spawn(*command, environment={"PYTHONPATH": f"{SOURCE}/bindings/python"})
            wait_for(lambda: site.client.reading("p0") == "   0")
            time.sleep(0.5)
            before = cpu_time(app)
            time.sleep(5)
            report(f"{name}: CPU in 5 s of waiting", (cpu_time(app) - before) / 1e6, 0, "ms")
            delays = []
            for count in range(1, 101):
                moved = site.rig("key p0 2 1 1")
                time.sleep(0.05)
                delays.append((site.rig("changed p0") - moved) / 1e6)
                site.rig("key p0 2 1 0")
                time.sleep(pause.uniform(0.04, 0.05))
                assert delays[-1] > 0 and site.client.reading("p0") == f"{count:4}"
            report(f"{name}: key to digit on the wire, p95", p95(delays), 20, "ms")


def questions():
    settings = ("keys = { ok = [2, 3], more = [2, 1] }\nrefresh_ms = 3600000\n"
                "knobs = [{ a = 12, b = 13, left = 'down', right = 'up' }]\n")
    with daemon(["cms1620b"], settings=settings, keys=False) as site:
        layer, heard, delays, lags = site.client.open_named("p0", "menu"), [], [], []
        site.client.bus.add_signal_receiver(lambda _: heard.append(time.monotonic_ns()), "Stepped")
        site.client.call(layer, "Layer.Ask", "sa{sv}", "number", {})
        for _ in range(100):
            for line, level in [(12, 0), (13, 0), (12, 1), (13, 1)]:
                time.sleep(0.005)
                moved = site.rig(f"contact {line} {level}")
            next_signal(heard)
            time.sleep(0.02)
            delays.append((site.rig("changed p0") - moved) / 1e6)
        report("a detent to its digit on the wire, p95", p95(delays), 1.6, "ms")
        site.client.call(layer, "Layer.Ask", "sa{sv}", "number", {"up": "more"})
        for _ in range(100):
            site.rig("key p0 2 1 1")
            signalled = next_signal(heard)
            time.sleep(0.03)
            lags.append((site.rig("changed p0") - signalled) / 1e6)
            site.rig("key p0 2 1 0")
            time.sleep(0.04)
        report("a chip's key: its digit after its signal, p95", p95(lags), 0.5, "ms")
        report("resident memory with a question", site.kilobytes("VmRSS") / 1000, 10, "MB")
    with daemon(["cms1620b"], settings=settings.split("\n", 1)[1] + "host_keys.ok = 14\n",
                keys=False) as site:
        site.client.update("p0", text="8", blink_ms=500)
        blinking = wake_ups_within(site, 5)
        site.client.call(site.client.open_named("p0", "menu"), "Layer.Ask", "sa{sv}", "number", {})
        report("wake-ups of a question, against a blink", wake_ups_within(site, 5) / blinking, 1.1,
               "x")


def clock():
    with daemon(["sm1617"]) as site:
        site.client.call("p0", "Display.ShowClock", "s", "%H%M%S")
        time.sleep(0.1)
        site.rig("writes")
        time.sleep(10)
        offset = time.time_ns() - time.monotonic_ns()
        report("clock after the second, worst of 10",
               max((write["ended"] + offset) % 10**9 for write in site.rig("writes")) / 1e6,
               20, "ms")


def cpu_percent(chips, seconds=10, **options):
    with daemon(chips, **options) as site:
        time.sleep(0.5)

        def used():
            spun = site.rig(f"spun {NODES['spi']}") if options.get("bus") == "spi" else 0
            return cpu_time(site.daemon) - spun

        before = used()
        time.sleep(seconds)
        return (used() - before) / seconds / 1e7


def cpu():
    one = cpu_percent(["cms1620b"])
    report("idle CPU, CMS1620B with keys", one, 2.5, "%")
    report("the same over SPI, against lines", cpu_percent(["cms1620b"], bus="spi") / one, 0.7, "x")
    report("idle CPU, CMS1620B with no keys", cpu_percent(["cms1620b"], keys=False), 0.1, "%")
    for chip in ("cms1620b", "sm1617"):
        report(f"scans at 16 us a call, {chip}", cpu_percent([chip], 5, cost=PI_ZERO_NS), 6, "%")
        report(f"scans on a 100 us line, {chip}", cpu_percent([chip], 5, fault="slow=100"), 6, "%")
    report("retries for an unplugged SM1617", cpu_percent(["sm1617"], 5, fault="unplug"), 1, "%")
    report("each of 10 panels against one", cpu_percent(["cms1620b"] * 10) / 10 / one, 1.2, "x")


def waiting():
    with daemon(["sm1617"], keys=False, settings="refresh_ms = 3600000\n") as site:
        site.client.update("p0", elapsed_ms=0, decimals=2, paused=True)
        report("wake-ups in 5 s, a paused timer", wake_ups_within(site, 5), 0)
        site.client.update("p0", number=21.5, expires_ms=60000)
        report("wake-ups in 5 s, a waiting expiry", wake_ups_within(site, 5), 0)


def parts():
    settings = ("refresh_ms = 3600000\ndouble_ms = 0\nhost_keys.ok = 10\nbuzzer = 11\n"
                "key_beep_ms = 15\nknobs = [{ a = 12, b = 13, left = 'l', right = 'r' }]\n")
    with daemon(["sm1617"], keys=False, settings=settings) as site:
        report("wake-ups in 5 s, idle host key and knob", wake_ups_within(site, 5), 0)
        heard, delays, lags, errors = [], [], [], []
        site.client.bus.add_signal_receiver(
            lambda key, action, _: heard.append((time.monotonic_ns(), key, action)), "KeyEvent")
        site.rig("edges 11")
        for _ in range(100):
            moved = site.rig("contact 10 0")
            signalled = next_signal(heard)[0]
            time.sleep(0.04)
            site.rig("contact 10 1")
            next_signal(heard)
            time.sleep(0.03)
            began, ended = site.rig("edges 11")
            delays.append((signalled - moved) / 1e6)
            lags.append(abs(began - signalled) / 1e6)
            errors.append(abs((ended - began) / 1e6 - 15))
        report("a host key's edge to its signal, p95", p95(delays), 5, "ms")
        report("a key's signal to its beep, p95", p95(lags), 5, "ms")
        report("the error in a beep's length, p95", p95(errors), 5, "ms")
        site.client.update("p0", text="a text that scrolls", scroll_ms=20)
        site.rig("turn 12 13 1000 4000")
        time.sleep(0.1)
        site.client.drain()
        steps = [key for _, key, action in heard if action == "press"]
        report("detents lost or reversed, of 1,000",
               abs(1000 - steps.count("r")) + steps.count("l"), 0)
    with daemon(["cms1620b"], settings="idle.off_ms = 6000\n") as site:
        awake = counted(site, 5)["gpio_calls"]
        time.sleep(1)
        report("GPIO calls, dark against awake", counted(site, 5)["gpio_calls"] / awake, 0.333, "x")


def inputs():
    settings = ("refresh_ms = 3600000\nhost_keys = { door = 10, ok = 11 }\nswitches = ['door']\n"
                "gestures.wipe = { hold = 'ok', ms = 100 }\n")
    with daemon(["sm1617"], keys=False, settings=settings) as site:
        report("wake-ups in 5 s, an idle switch", wake_ups_within(site, 5), 0)
        heard, delays, lags = [], [], []
        site.client.bus.add_signal_receiver(
            lambda *_: heard.append(time.monotonic_ns()), "SwitchChanged")
        site.client.bus.add_signal_receiver(
            lambda key, _: key == "wipe" and heard.append(time.monotonic_ns()), "KeyClick")
        for level in [0, 1] * 50:
            moved = site.rig(f"contact 10 {level}")
            delays.append((next_signal(heard) - moved) / 1e6)
            pressed = site.rig("contact 11 0")
            lags.append((next_signal(heard) - pressed) / 1e6 - 100)
            site.rig("contact 11 1")
            time.sleep(0.05)
        report("a host switch's edge to its signal, p95", p95(delays), 5, "ms")
        report("a hold's signal after its time, worst", max(lags), 15, "ms")


def polled():
    settings = "refresh_ms = 3600000\ndouble_ms = 0\n" + "".join(
        f"host_keys.k{line} = {line}\n" for line in range(10, 18))
    habits = [f"no-interrupt {line}" for line in range(10, 18)]
    with daemon(["sm1617"], keys=False, settings=settings, habits=habits) as site:
        # A program that only wakes as often shows what the machine itself takes for that.
        napper = site.spawn(LOAD, "/", "naps", 10**6)
        pause, heard, delays = random.Random(1), [], []
        time.sleep(0.5)
        before = cpu_time(site.daemon), cpu_time(napper)
        time.sleep(10)
        used, floor = ((cpu_time(each) - was) / 1e8
                       for each, was in zip((site.daemon, napper), before))
        report("CPU for eight polled lines", used, 0.3, "%", f"waking alone takes {floor:.2f}%")
        site.client.bus.add_signal_receiver(
            lambda *_: heard.append(time.monotonic_ns()), "KeyEvent")
        for level in [0, 1] * 100:
            time.sleep(pause.uniform(0.03, 0.05))
            moved = site.rig(f"contact 10 {level}")
            delays.append((next_signal(heard) - moved) / 1e6)
        report("a polled key to its signal, p95", p95(delays), 20, "ms")


def rhythms():
    with daemon(["cms1620b"], settings="buzzer = 11\nleds.error = 12\n") as site:
        site.client.update("p0", text="a text that scrolls", scroll_ms=20)
        site.rig("edges 11"), site.rig("edges 12")
        site.client.update("p0", sound=[70, 70], patterns={"error": dbus.Array([70, 70])})
        time.sleep(60)
        for name, line in [("sound", 11), ("pattern", 12)]:
            errors = [edge / 1e6 - 70 * i for i, edge in enumerate(site.rig(f"edges {line}"))]
            report(f"a {name}'s edge against its time, p95",
                   p95([abs(error - errors[0]) for error in errors]), 2, "ms")
            report(f"a {name}'s drift in a minute",
                   abs(statistics.median(errors[-50:]) - statistics.median(errors[:50])), 0.5, "ms")
    with daemon(["cms1620b"], keys=False,
                settings="buzzer = 11\nleds.error = 12\nrefresh_ms = 3600000\n") as site:
        site.client.set("p0", "Muted", True)
        site.client.update("p0", sound=[10, 10])
        report("wake-ups in 5 s, a muted sound", wake_ups_within(site, 5), 0)
        site.client.update("p0", patterns={"error": dbus.Array([10, 13])})
        report("calls to the chip for an LED's pattern", counted(site, 2)["gpio_calls"], 0)
        heard = []
        site.client.bus.add_signal_receiver(lambda *_: heard.append(1), "PropertiesChanged")
        time.sleep(4)
        site.client.update("p0", forget=["error"])
        wait_for(lambda: True)
        report("its announcements a second", (len(heard) - 2) / 4, 50)


def modules():
    for board, place_of_four, chips in [
            ("tm1637-4digit", "dio = [2, 3, 4, 5]", [f"tm1637 1 {2 + i}" for i in range(4)]),
            ("ht16k33-4digit", "dio = 2\naddress = [0x70, 0x71, 0x72, 0x73]",
             [f"ht16k33:7{i} 1 2" for i in range(4)])]:
        with place() as site:
            site.start(f"[panel.p]\nboard = '{board}'\nclk = 1\n{place_of_four}\n"
                       "refresh_ms = 3600000",
                       rig=f"gpiochip 0 pinctrl-bcm2711 wired;cost {padding_for(PI_4_NS)};"
                       + ";".join(f"attach m{i} {chip}" for i, chip in enumerate(chips)))
            spreads = []
            for number in range(100):
                site.client.update("p", text=str(number % 10) * 16)
                time.sleep(0.02)
                times = [site.rig(f"changed m{i}") for i in range(4)]
                spreads.append((max(times) - min(times)) / 1e6)
            report(f"four of {board}, first to last, p95", p95(spreads), 5, "ms")


def oversized():
    with place(**LARGE_MESSAGES) as site:
        client = site.start(PANEL, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS,
                                                                         (1 << 30, 1 << 30)))
        seconds, megabytes = {}, {}
        for name, (make, error) in REQUESTS.items():
            call, before = make(client), cpu_time(site.daemon)
            assert attempt(client, call) == error
            client.drain()
            seconds[name] = (cpu_time(site.daemon) - before) / 1e9
            megabytes[name] = site.kilobytes("VmRSS") / 1000
        for what, each, most, unit in [("CPU", seconds, 0.5, "s"),
                                       ("memory afterwards", megabytes, 60, "MB")]:
            report(f"oversized requests, {what}, worst of {len(each)}", max(each.values()), most,
                   unit, max(each, key=each.get))


def scans():
    for chip, most in [("cms1617", 11500), ("cms1620b", 8300), ("cms1650s", 3200)]:
        with daemon([chip]) as site:
            report(f"{chip}: GPIO calls a second, idle", counted(site, 5)["gpio_calls"] / 5, most)
    for chip, bus in [("cms1620b", "spi"), ("cms1650s", "i2c")]:
        with daemon([chip], bus=bus, settings="refresh_ms = 3600000\n") as site:
            gained = counted(site, 1)
            report(f"system calls for a key scan, {bus}", gained["bus_calls"] / gained["scans"], 1)


def panels():
    """Both daemons run at once and are measured in turn, so that they see the same machine."""
    def set_text(site):
        before = cpu_time(site.daemon)
        site.run(LOAD, f"{ROOT}/p0", "calls", 3000)
        return cpu_time(site.daemon) - before

    def segctl(site):
        began = time.monotonic()
        site.segctl("--panel", "p0", "text", next(numbers))
        return time.monotonic() - began

    numbers = itertools.count()
    options = {"keys": False, "settings": "refresh_ms = 3600000\n"}
    with daemon(["sm1617"], **options) as one, daemon(["sm1617"] * 64, **options) as many:
        for name, measure, rounds in [("the daemon's CPU for SetText", set_text, 15),
                                      ("the time of segctl text", segctl, 100)]:
            report(f"{name}, 64 panels to one",
                   statistics.median(measure(many) / measure(one) for _ in range(rounds)), 1.2, "x")


def memory():
    def kilobytes(field):
        return int(re.search(field + r":\s+(\d+)",
                             Path(f"/proc/{site.daemon.pid}/smaps_rollup").read_text())[1])

    def growth(mode, count):
        before = kilobytes("Anonymous")
        site.run(LOAD, f"{ROOT}/p2", mode, count)
        return kilobytes("Anonymous") - before

    with daemon(list(FIVE)) as site:
        # The heap and the stacks first have to reach their working size.
        for mode, count in (("layers", 5000), ("calls", 100000)):
            site.run(LOAD, f"{ROOT}/p2", mode, count)
        report("resident memory, five panels", kilobytes("Rss") / 1000, 10, "MB")
        # A leak shows in every round. A new peak of the threads' heap shows in one.
        for mode, count in (("calls", 100000), ("layers", 10000)):
            growths = [growth(mode, count) for _ in range(10)]
            report(f"growth over {count} {mode}, median of 10", statistics.median(growths), 0, "kB",
                   f"{sum(growths)} kB in all")


def status():
    icons = "".join(f"icons.{name} = [6, {pin}]\n" for pin, name in enumerate(
        ["eth", "wifi", "usb", "sd", "hdmi", "bluetooth"], 1))
    with daemon(["sm1617"], settings=icons) as site:
        service = site.spawn("segmentd-status", "--session", "--config", "/dev/null")
        wait_for(lambda: any(site.client.shown("p0")))
        time.sleep(0.5)
        before = cpu_time(service)
        time.sleep(20)
        report("status service, CPU", (cpu_time(service) - before) / 20 / 1e7, 0.05, "%")
        report("status service, resident memory", int(re.search(r"Rss:\s+(\d+)", Path(
            f"/proc/{service.pid}/smaps_rollup").read_text())[1]) / 1000, 8, "MB")


def compiler():
    """The peak that the kernel reports for a process is that of its largest descendant."""
    with tempfile.TemporaryDirectory() as directory:
        shutil.copytree(SOURCE, directory, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".git", "build", "build-*", "obj-*"))
        build = subprocess.Popen(["debian/rules", "build"], cwd=directory, stdout=sys.stderr, env={
            "PATH": os.defpath, "DEB_BUILD_OPTIONS": f"nocheck terse parallel={os.cpu_count()}"})
        _, failed, usage = os.wait4(build.pid, 0)
        assert not failed
        report("largest job of the package build", usage.ru_maxrss / 1000, 350, "MB")


if __name__ == "__main__":
    sections = {each.__name__: each for each in (
        wire, scans, calls, restarts, panels, keys, apps, questions, parts, inputs, polled,
        rhythms, modules, clock, cpu, waiting, memory, oversized, status, compiler)}
    for chosen in sys.argv[1:] or sections:
        sections[chosen]()
    sys.exit(f"missed: {'; '.join(missed)}" if missed else 0)

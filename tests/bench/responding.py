# SPDX-License-Identifier: MIT
"""From a key, a knob or a switch to its signal, digit or sound."""
import os
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path

import dbus
from gi.repository import GLib

from harness import BUILD, FIVE, ROOT, SOURCE, wait_for
from measuring import (LOAD, counted, cpu_time, daemon, floor_us, medians, next_signal, p95, report,
                       wake_ups_within)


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


def busy():
    """The daemon and the bus have the usual priority, as in their units. The finger has more."""
    pause, cores = random.Random(1), os.sched_getaffinity(0)
    if os.geteuid():
        return print("a busy machine: skipped, since only root can raise a priority")
    os.sched_setaffinity(0, sorted(cores)[:2])
    for chip in ("cms1620b", "sm1617"):
        with daemon([chip], settings="double_ms = 0\n") as site:
            for _ in range(8):
                site.spawn("sh", "-c", "while :; do :; done")
            heard, presses = [], []
            site.client.bus.add_signal_receiver(
                lambda key, action, _: action == "press" and heard.append(time.monotonic_ns()),
                "KeyEvent")
            change_nice(-20)
            for _ in range(200):
                for down, seconds in ((1, 0.04), (0, pause.uniform(0.06, 0.07))):
                    presses += [site.rig("key p0 {} {} {}".format(*FIVE[chip][2], down))] * down
                    run_for(seconds)
            change_nice(20)
            report(f"{chip}, 8 busy processes: 40 ms taps missed", 200 - len(heard), 0)
            report(f"{chip}, 8 busy processes: key to signal, p95",
                   p95([(signal - max(press for press in presses if press < signal)) / 1e6
                        for signal in heard]), 20, "ms")
    os.sched_setaffinity(0, cores)


def change_nice(step):
    """Where the kernel groups each session's processes, only the group's priority counts."""
    nice = os.nice(step)
    if (group := Path("/proc/self/autogroup")).exists():
        group.write_text(str(nice))


def run_for(seconds):
    loop = GLib.MainLoop()
    GLib.timeout_add(round(seconds * 1000), loop.quit)
    loop.run()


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
        relay, waits = site.spawn(BUILD / "tests/bench/relay", stdin=subprocess.PIPE), []
        site.rig("writes")
        for _ in range(500):
            for line, level in [(12, 0), (13, 0), (12, 1), (13, 1)]:
                time.sleep(0.005)
                moved = site.rig(f"contact {line} {level}")
            next_signal(heard)
            time.sleep(0.02)
            delays.append((site.rig("changed p0") - moved) / 1e6)
            print(time.monotonic_ns(), file=relay.stdin, flush=True)
            waits.append(int(relay.stdout.readline()) / 1e6)
        floor = p95(waits) + floor_us(medians(site.rig("writes"))[0]) / 1000
        report("a detent to its digit, p95, against its floor", p95(delays) / floor, 1.25, "x",
               f"{p95(delays):.2f} and {floor:.2f} ms")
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
        report("CPU for eight polled lines, against waking", used / floor, 3, "x",
               f"{used:.2f}% and {floor:.2f}%")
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

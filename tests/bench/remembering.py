# SPDX-License-Identifier: MIT
"""The benchmark's section on the disk, whose every fsync is made to take 500 ms."""
import itertools
import random
import threading
import time

import dbus

from disk import Disk
from harness import BUILD, ROOT, wired_panel
from measuring import LOAD, PI_4_NS, next_signal, p95, padding_for, place, report

# Only a simulated panel can skip time.
SKIPPING = "[panel.day]\nboard = 'tm1637-clock'\nbackend = 'sim'\nremember = ['brightness']"


def keep_changing(site, done):
    for level in itertools.cycle(range(1, 9)):
        if done.wait(0.25):
            return
        site.busctl("set-property", "p0", "Panel", "Brightness", "u", level)


def key_delays(site):
    pause, heard, delays = random.Random(1), [], []
    site.client.bus.add_signal_receiver(lambda *_: heard.append(time.monotonic_ns()), "KeyEvent")
    for down in [1, 0] * 100:
        time.sleep(pause.uniform(0.03, 0.04))
        moved = site.rig(f"key p0 2 4 {down}")
        delays += [(next_signal(heard) - moved) / 1e6] * down
    return delays


def disk():
    config, attach = wired_panel("cms1620b", 0, "p0")
    with place() as site:
        report("writes in a day of brightness changes, by default",
               int(site.run(BUILD / "tests/bench/wear", site.directory)), 1440)
        slow = Disk(site)
        slow.plan("slow 500")
        rig = site.rig_environment(
            f"gpiochip 0 pinctrl-bcm2711 wired;{attach};cost {padding_for(PI_4_NS)}")
        preload = {"LD_PRELOAD": f"{slow.environment['LD_PRELOAD']} {rig['LD_PRELOAD']}"}
        client = site.start(config + "double_ms = 0\nremember = ['brightness']\n" + SKIPPING,
                            rig=rig["RIG_SETUP"], environment=slow.environment | preload)
        for panel in ("p0", "day"):
            site.segctl("--panel", panel, "--layer", "alarm", "--remember", "clock")
        before = slow.writes()
        site.segctl("--panel", "day", "skip", "24h")
        time.sleep(3)
        report("writes in an idle day, skipped, and 3 s", slow.writes() - before, 0)

        began = time.monotonic()
        for number in range(20000):
            client.update("p0/named/alarm", text=str(number))
            client.set("p0", "Brightness", dbus.UInt32(number % 8 + 1))
        # The first write needs no wait.
        report("writes a second in a flood without Sync",
               (slow.writes() - before - 1) / (time.monotonic() - began), 1)
        client.call("p0/named/alarm", "Layer.Close")

        done = threading.Event()
        changer = threading.Thread(target=keep_changing, args=(site, done))
        changer.start()
        try:
            text, *_, ping = map(int, site.run(LOAD, f"{ROOT}/p0", "round-trips", 20000).split())
            report("SetText against Ping, the disk busy", text / ping, 1.3, "x")
            report("key to signal, p95, the disk busy", p95(key_delays(site)), 15, "ms")
        finally:
            done.set()
            changer.join()

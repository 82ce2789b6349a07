# SPDX-License-Identifier: MIT
"""What the benchmark's sections share: a daemon on the rig, and ways to measure it."""
import functools
import re
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from gi.repository import GLib

from harness import BUILD, Site, wired_panel

PI_4_NS = 1150
PI_ZERO_NS = 16000
LOAD = BUILD / "tests/bench/load"
NODES = {"i2c": "/dev/i2c-1", "spi": "/dev/spidev0.0"}
missed = []


def report(name, value, limit, unit="", note=""):
    if value > limit:
        missed.append(name)
    print(f"{name:<46} {value:8.2f} {unit:<3} at most {limit:<5} "
          f"{'MISSED' if value > limit else 'ok':<7}{note}", flush=True)


@contextmanager
def place(**limits):
    # The state is saved here, and /run is a tmpfs too.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as directory:
        site = Site(directory, **limits)
        site.client = site.connect(listen=False)
        site.clients[0].bus.close()
        try:
            yield site
        finally:
            site.close()


@contextmanager
def daemon(chips, cost=PI_4_NS, keys=True, fault=None, settings="", bus=None, habits=()):
    """Panels p0, p1 and so on. Ends with a check that no chip has seen a violation."""
    panels = [wired_panel(chip, 3 * i, f"p{i}") for i, chip in enumerate(chips)]
    settings += "gpiochip = 'pinctrl-bcm2711'\n"
    config = "".join((text if keys else re.sub("keys = .*", "", text)) + settings
                     for text, _ in panels)
    setup = [f"gpiochip 0 pinctrl-bcm2711 wired;cost {padding_for(cost)}",
             *(attach for _, attach in panels), *habits]
    if bus:
        config = re.sub("(clk|dio|stb) = .*", "", config) + f"{bus} = '{NODES[bus]}'"
        setup.append(f"node {NODES[bus]} {bus} 0 1 2")
    with place() as site:
        site.start(config, rig=";".join(setup + [f"inject p0 {fault}"] * bool(fault)))
        yield site
        for i in range(len(chips)):
            assert site.rig(f"look p{i}")["violations"] == []


def start_textbook(site, chip, padding):
    setup = f"gpiochip 0 pinctrl-bcm2711 wired;cost {padding};{wired_panel(chip, 0)[1]}"
    driver = site.spawn(BUILD / "tests/bench/textbook", stdin=subprocess.PIPE,
                        environment=site.rig_environment(setup))
    return driver, int(driver.stdout.readline())


def start_floor(site, calls, period_ms, rounds):
    """A program that only wakes that often, and makes that many GPIO calls."""
    setup = (f"gpiochip 0 pinctrl-bcm2711 wired;cost {padding_for(PI_4_NS)};"
             + wired_panel("cms1620b", 0)[1])
    return site.spawn(BUILD / "tests/bench/textbook", calls, period_ms, rounds,
                      environment=site.rig_environment(setup))


@functools.cache
def padding_for(cost):
    """The time to spend in the stand-in, so that a whole call through libgpiod has this cost."""
    with place() as site:
        padding = 2 * cost - start_textbook(site, "cms1620b", cost)[1]
        print(f"(a GPIO call costs {start_textbook(site, 'cms1620b', padding)[1]} ns)")
        return padding


def cpu_time(process):
    return sum(int(task.read_text().split()[0])
               for task in Path(f"/proc/{process.pid}/task").glob("*/schedstat"))


def resident_megabytes(process):
    rollup = Path(f"/proc/{process.pid}/smaps_rollup").read_text()
    return int(re.search(r"Rss:\s+(\d+)", rollup)[1]) / 1000


def wake_ups(process):
    return sum(int(task.read_text().split()[2])
               for task in Path(f"/proc/{process.pid}/task").glob("*/schedstat"))


def wake_ups_within(site, seconds):
    time.sleep(0.5)
    before = wake_ups(site.daemon)
    time.sleep(seconds)
    return wake_ups(site.daemon) - before


def p95(values):
    return statistics.quantiles(values, n=20)[-1]


def next_signal(heard):
    while not heard:
        GLib.MainContext.default().iteration(True)
    return heard.pop(0)


def counted(site, seconds):
    """What each of the daemon's counters gains in that time."""
    time.sleep(0.2)
    before = site.client.get("p0", "Panel.Statistics")
    time.sleep(seconds)
    return {name: count - before[name]
            for name, count in site.client.get("p0", "Panel.Statistics").items()}


def medians(writes):
    return (statistics.median(write["calls"] for write in writes),
            statistics.median(write["ns"] for write in writes) / 1000)


def floor_us(count):
    with place() as site:
        return int(start_floor(site, int(count), 13, 100).stdout.readline()) / 1000

# SPDX-License-Identifier: MIT
"""What clients' calls cost the daemon, in time and in memory."""
import itertools
import re
import resource
import statistics
import subprocess
import time
from pathlib import Path

from harness import BUILD, FIVE, ROOT
from measuring import LOAD, cpu_time, daemon, place, report
from oversized import LARGE_MESSAGES, PANEL, REQUESTS, attempt


def calls():
    limits = {"SetText": 1.3, "SetNumber": 1.4, "an exact number": 1.4,
              "text with expires_ms": 1.4, "kept SetText": 2.2}
    for fault in (None, "slow=330"):
        with daemon(["sm1617"], fault=fault) as site:
            *setters, ping = map(int, site.run(LOAD, f"{ROOT}/p0", "round-trips", 20000).split())
            for name, took in zip(limits, setters):
                report(f"{name} against Ping, {fault or 'fast'}", took / ping, limits[name], "x",
                       f"{took / 1000:.0f} us and {ping / 1000:.0f} us")
    report("4,096 bytes laid out on 32 uneven digits",
           int(subprocess.check_output(BUILD / "tests/bench/layout")) / 1e6, 1, "ms")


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

    def restart_p0(site):
        """A line that is measured while 63 others start may seem slow until its next refresh."""
        site.config.write_text(site.config.read_text().replace("3600000", "3000000", 1))
        site.segctl("reload")

    numbers = itertools.count()
    options = {"keys": False, "settings": "refresh_ms = 3600000\n"}
    with daemon(["sm1617"], **options) as one, daemon(["sm1617"] * 64, **options) as many:
        restart_p0(one)
        restart_p0(many)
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
        for what, each, most, unit in [("CPU", seconds, 1, "s"),
                                       ("memory afterwards", megabytes, 60, "MB")]:
            report(f"oversized requests, {what}, worst of {len(each)}", max(each.values()), most,
                   unit, max(each, key=each.get))

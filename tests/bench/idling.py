# SPDX-License-Identifier: MIT
"""What the daemon costs while nothing changes."""
import time

from measuring import (NODES, PI_ZERO_NS, cpu_time, daemon, place, report, start_floor,
                       wake_ups_within)


def cpu_percent(chips, seconds=10, **options):
    with daemon(chips, **options) as site:
        time.sleep(0.5)

        def used():
            spun = site.rig(f"spun {NODES['spi']}") if options.get("bus") == "spi" else 0
            return cpu_time(site.daemon) - spun

        before = used()
        time.sleep(seconds)
        return (used() - before) / seconds / 1e7


def idle_against_floor():
    """Both run at once, so that they see the same machine. A scan makes 81 calls."""
    with daemon(["cms1620b"]) as site, place() as other:
        programs = site.daemon, start_floor(other, 81, 10, 10**6)
        time.sleep(0.5)
        before = list(map(cpu_time, programs))
        time.sleep(10)
        used, floor = ((cpu_time(each) - was) / 1e8 for each, was in zip(programs, before))
        report("idle CPU with keys, against its calls alone", used / floor, 1.55, "x",
               f"{used:.2f}% and {floor:.2f}%")


def cpu():
    idle_against_floor()
    one = cpu_percent(["cms1620b"])
    report("idle CPU over SPI, against lines", cpu_percent(["cms1620b"], bus="spi") / one, 0.8, "x")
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

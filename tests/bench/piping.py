# SPDX-License-Identifier: MIT
"""How far a panel is behind a sensor that prints into segctl."""
import subprocess
import time

from harness import DIGITS, wait_for
from measuring import daemon, report, resident_megabytes

# Each line is the millisecond at which it was due, so a sensor that is held up counts as behind.
SENSOR = """
import itertools, os, sys, time
for due in itertools.count(time.monotonic_ns() // 10**6):
    time.sleep(max(due / 1000 - time.monotonic(), 0))
    os.write(1, b"%d\\n" % (100000 + due % 900000) * (int(sys.argv[1]) // 1000))
"""


def worst_lag(site, seconds):
    lags, end = [], time.monotonic() + seconds
    while time.monotonic() < end:
        shown = site.client.get("p0", "Panel.ShownDigits")
        due = int("".join(str(DIGITS.index(cell)) for cell in shown)) - 100000
        lags.append((time.monotonic_ns() // 10**6 - due) % 900000)
        time.sleep(0.003)
    return max(lags)


def pipes():
    for command in ("number", "text"):
        for rate in (1000, 100_000):
            with daemon(["sm1617"]) as site:
                sensor = site.spawn("/usr/bin/python3", "-c", SENSOR, rate)
                segctl = site.spawn("segctl", "--session", command, "-", stdin=sensor.stdout,
                                    stderr=subprocess.DEVNULL)
                wait_for(lambda: all(site.client.shown("p0")))
                worst_lag(site, 1)
                before = resident_megabytes(segctl)
                report(f"segctl {command} -, {rate} a second, worst lag", worst_lag(site, 5), 50,
                       "ms")
                report("its growth meanwhile", resident_megabytes(segctl) - before, 0, "MB")
        with daemon(["sm1617"]) as site:
            began = time.monotonic()
            site.segctl(command, "-", input="".join(f"{line / 10}\n" for line in range(20_000)))
            report(f"20,000 lines into segctl {command} -", time.monotonic() - began, 0.5, "s")

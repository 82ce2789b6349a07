# SPDX-License-Identifier: MIT
"""What the status service costs."""
import time

from harness import wait_for
from measuring import cpu_time, daemon, report, resident_megabytes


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
        report("status service, resident memory", resident_megabytes(service), 8, "MB")

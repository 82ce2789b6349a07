# SPDX-License-Identifier: MIT
"""What the status service costs."""
import time
from types import SimpleNamespace

from harness import wait_for
from measuring import cpu_time, daemon, report, resident_megabytes
from status_service import Status, Systemd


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


def alerts():
    def cost(site, settings):
        service = Status(site, "[panel.p0]\n" + settings)
        wait_for(lambda: any(site.client.shown("p0")))
        settled = time.monotonic() + 2
        wait_for(lambda: time.monotonic() > settled)
        programs = [service.process, *(SimpleNamespace(pid=pid) for pid in service.workers())]
        before = sum(map(cpu_time, programs))
        time.sleep(20)
        percent = (sum(map(cpu_time, programs)) - before) / 20 / 1e7
        megabytes = resident_megabytes(service.process)
        service.stop()
        return percent, megabytes

    with daemon(["sm1617"]) as site:
        Systemd(site.client.bus).goes("active running")
        (site.directory / "sensor").write_text("t=20000\n")
        quiet = ["service = 'boiler', not = true", "failed = '*'", "link = 'no-such'",
                 f"exists = '{site.directory}/flags/*'"]
        events = "".join(f"alerts.E{i} = {{ {quiet[i % 4]} }}\n" for i in range(10))
        files = "".join(f"alerts.F{i} = {{ file = '{site.directory}/sensor', "
                        "match = 't=([0-9]+)', above = 80000 }\n" for i in range(10))
        report("ten alerts on events, CPU beyond none", cost(site, events)[0] - cost(site, "")[0],
               0.001, "%")
        percent, megabytes = cost(site, events + files)
        report("ten more that poll files, CPU", percent, 0.5, "%")
        report("the same, resident memory", megabytes, 8, "MB")

        def raised(count):
            return cost(site, "".join(f"alerts.F{i} = {{ file = '{site.directory}/sensor', "
                                      "match = 't=([0-9]+)', above = 1, urgent = true }\n"
                                      for i in range(count)))[0]
        report("256 raised alerts, CPU against 64", raised(256) / raised(64), 5, "x")

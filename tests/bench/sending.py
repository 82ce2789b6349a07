# SPDX-License-Identifier: MIT
"""What a frame and a scan cost on the wire, and when they get there."""
import time

from harness import DIGITS
from measuring import (PI_4_NS, counted, daemon, floor_us, medians, p95, padding_for, place, report,
                       start_textbook)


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
    for chip, most_calls, most_time in [("cms1617", 88, 1.7), ("cms1620b", 88, 1.75),
                                        ("sm1617", 89, 3.1), ("cms1650s", 59, 1.4),
                                        ("cms1621c", 48, 2.3)]:
        (calls, us), base, keyless = digit_change(chip, True), textbook(chip), digit_change(
            chip, False)
        report(f"{chip}: one digit, calls", calls, most_calls, "",
               f"no keys {keyless[0]:.0f}; textbook {base[0]:.0f}, {base[0] / calls:.1f}x")
        report(f"{chip}: its time, against its calls alone", us / floor_us(calls), most_time, "x",
               f"{us:.0f} us; no keys {keyless[1]:.0f}; textbook {base[1] / us:.0f}x")


def scans():
    for chip, most in [("cms1617", 11500), ("cms1620b", 8300), ("cms1650s", 3200)]:
        with daemon([chip]) as site:
            report(f"{chip}: GPIO calls a second, idle", counted(site, 5)["gpio_calls"] / 5, most)
    for chip, bus in [("cms1620b", "spi"), ("cms1650s", "i2c")]:
        with daemon([chip], bus=bus, settings="refresh_ms = 3600000\n") as site:
            gained = counted(site, 1)
            report(f"system calls for a key scan, {bus}", gained["bus_calls"] / gained["scans"], 1)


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

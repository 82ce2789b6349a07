# SPDX-License-Identifier: MIT
"""The benchmark's sections on starts: of the daemon, of a stage and of grant-devices."""
import itertools
import os
import shutil
import statistics
import subprocess
import time

from grants import Machine
from harness import BUILD, wait_for, wired_panel
from measuring import PI_4_NS, daemon, padding_for, place, report
from recording import changes


def run_daemon(*arguments):
    return subprocess.run([BUILD / "segmentd", *arguments], capture_output=True)


def seconds(run, *arguments):
    began = time.monotonic()
    assert run(*arguments).returncode == 0
    return time.monotonic() - began


def restarts():
    with daemon(["cms1620b"]) as site:
        layer = site.client.open_layer("p0")
        site.client.call(layer, "Layer.Keep")
        site.client.update(layer, text="1234")
        setup = f"gpiochip 0 pinctrl-bcm2711 wired;{wired_panel('cms1620b', 0, 'p0')[1]}"
        delays, floors = [], []
        for _ in range(40):
            site.stop(kill=True)
            floors.append(seconds(run_daemon, "--version") * 1000)
            began = time.monotonic_ns()
            site.start(rig=f"{setup};cost {padding_for(PI_4_NS)}")
            delays.append((site.rig("changed p0") - began) / 1e6)
            assert site.client.reading("p0") == "1234"
        own, floor = statistics.median(delays), statistics.median(floors)
        report("exec to a kept layer on the wire, against --version", own / floor, 1.9, "x",
               f"{own:.1f} ms and {floor:.1f} ms")
    with place() as site:
        site.start("".join(f"panel.p{i}.chip = 'tm1637'\n" for i in range(64)))
        for panel, name in itertools.product(range(64), repeat=2):
            site.client.update(site.client.open_named(f"p{panel}", f"n{name}"), text=str(name))
        times = []
        for _ in range(5):
            began = time.monotonic()
            # A wait with a timeout looks only every 50 ms.
            site.daemon.terminate()
            site.daemon.wait()
            site.stop()
            site.start()
            assert site.client.reading("p63").strip() == "63"
            times.append(time.monotonic() - began)
        report("restart of 64 panels with 64 named layers", statistics.median(times), 1, "s")


def starts():
    """A stage and the daemon are started in turn, so that they see the same machine."""
    config, attach = wired_panel("cms1620b", 0, "p0")
    with place() as site:
        record = site.directory / "record"
        setup = (f"gpiochip 0 pinctrl-bcm2711 wired;{attach};cost {padding_for(PI_4_NS)};"
                 f"record {record}")
        site.config.write_text(config + "text = 'boot'\nstages.boot = 'boot'")

        def until_lit(start):
            record.write_text("")
            began = time.monotonic_ns()
            start()
            return (wait_for(lambda: changes(record.read_text(), "p0"))[-1].ns - began) / 1e6

        def stage():
            site.spawn(BUILD / "segmentd", "--config", site.config, "--stage", "boot",
                       environment=site.rig_environment(setup)).wait()

        stages, daemons = [], []
        for _ in range(40):
            stages.append(until_lit(stage))
            daemons.append(until_lit(lambda: site.start(rig=setup)))
            site.stop(kill=True)
        own, base = statistics.median(stages), statistics.median(daemons)
        report("exec to a lit chip, --stage against the daemon", own / base, 1, "x",
               f"{own:.1f} ms and {base:.1f} ms")


def grants():
    if os.geteuid() != 0 or not shutil.which("getfacl"):
        return print("grant-devices: skipped, since it needs root and getfacl")
    for count in (0, 250):
        with place() as site:
            machine = Machine(site, ["flock", "getfacl", "setfacl"])
            for number in range(count):
                machine.add_node(f"input/event{number}")
                machine.add_led(f"led{number}")
            node = machine.add_node("i2c-1")
            site.config.write_text(f"panel.p = {{ chip = 'ht16k33', i2c = '{node}' }}")
            (site.directory / "sys/class/i2c-dev").mkdir(parents=True)
            report(f"grant-devices against --check, {2 * count} devices", statistics.median(
                seconds(machine.run) / seconds(run_daemon, "--check", "--config", site.config)
                for _ in range(100)), 4, "x")

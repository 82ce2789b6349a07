#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A factory's test of any panel. It exits with 0 for a pass, and with 1 for a fail.

The tester works each input that is asked for, and then says what was seen and heard.
Usage: end-of-line.py [SECONDS_FOR_EACH_INPUT]
"""
import subprocess
import sys
import time

import segmentd


def is_worked(panel: segmentd.Panel, name: str, action: str, seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while event := next(panel.events(max(deadline - time.monotonic(), 0)), None):
        if (event.key, event.action) == (name, action):
            return True
    return False


def tester_agrees(question: str) -> bool:
    print(question, "[y/n]", flush=True)
    return sys.stdin.readline().strip().lower().startswith("y")


def failures(panel: segmentd.Panel, seconds: float) -> list[str]:
    fingers = [key for key in panel.keys if key not in panel.chords and key not in panel.gestures]
    steps = [(key, "press") for key in fingers]
    for switch, state in panel.switches.items():
        steps += [(switch, "off" if state == "on" else "on"), (switch, state)]
    failed = []

    # The grab keeps the tester's keys from the appliance's own programs.
    with panel.layer(priority=2**31 - 1, grab=["*"]) as layer:
        layer.show(awake=True)
        with subprocess.Popen(["segctl", "test", "600000"], env=panel.env) as lamps:
            if not tester_agrees("Is everything lit?"):
                failed.append("the display")
            lamps.terminate()
        for name, action in steps:
            print(f"{name}: {action}", flush=True)
            if not is_worked(panel, name, action, seconds):
                failed.append(f"{name} {action}")
        if panel.has_buzzer:
            layer.show(sound=[200, 200], urgent=True)
            if not tester_agrees("Does it beep?"):
                failed.append("the buzzer")
        return failed + [panel.fault] * bool(panel.fault)


with segmentd.Panel() as panel:
    failed = failures(panel, float(sys.argv[1]) if len(sys.argv) > 1 else 20)
print("FAIL: " + "; ".join(failed) if failed else "PASS")
sys.exit(1 if failed else 0)

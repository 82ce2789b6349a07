# SPDX-License-Identifier: MIT
"""What the tests in the virtual machine share."""
import json
import select
import subprocess
from pathlib import Path

from harness import FIVE, ask_rig, cells, wait_for, wired_panel

CONFIG = Path("/etc/segmentd/segmentd.toml")
PANELS = [wired_panel(chip, 3 * i) for i, chip in enumerate(FIVE)]
# Each GPIO call is a trip through an emulated kernel, so scans are kept few.
GOOD = "".join(text + "poll_ms = 200\nrefresh_ms = 3000\n" for text, _ in PANELS)
UINPUT = GOOD.replace("[panel.sm1617]", "[panel.sm1617]\nuinput = true\n"
                      "keycodes = { ok = 'KEY_POWER' }")
# The module's I2C adapter and SPI controller are on the last five lines.
WIRING = ";".join([attach for _, attach in PANELS]
                  + ["attach on_i2c cms1650s 40 41", "attach on_spi cms1620b 42 43 44"])
MODULES = "modprobe -a i2c-algo-bit spi-bitbang; insmod /src/tests/system/module/segmentd_rig.ko"


def as_user(user):
    return ["setpriv", "--reuid", user, "--regid", user, "--init-groups"] if user else []


def run(*command, user=None, fails=False):
    done = subprocess.run(as_user(user) + list(command), capture_output=True, text=True)
    assert (done.returncode != 0) == fails, done.stdout + done.stderr + journal()
    return done.stderr if fails else done.stdout


def spawn(*command, user=None):
    return subprocess.Popen(as_user(user) + list(command), stdout=subprocess.PIPE, text=True)


def journal(*options, unit="segmentd"):
    return subprocess.run(["journalctl", "-u", unit, *(options or ["-o", "cat"])],
                          capture_output=True, text=True).stdout


def unit(name, of="segmentd"):
    return run("systemctl", "show", "--value", "-p", name, of).strip()


def rig(command):
    return ask_rig("/run/rig", command)


def eventually(condition):
    return wait_for(condition, timeout=90)


def all_show_a_one():
    return all(rig(f"look {chip}")["outputs"] == one for chip, (_, one, _) in FIVE.items())


def shows_the_clock():
    return [cell & 0x7F for cell in rig("look sm1617")["ram"][:4]] == cells(
        run("date", "+%H%M").strip())


def time_source():
    return json.loads(run("segctl", "--json", "status"))[0]["time_source"]


def press(chip, down):
    rig("key {} {} {} {}".format(chip, *FIVE[chip][2], int(down)))


def tap(client, chip):
    for down in (True, False):
        press(chip, down)
        eventually(lambda: bool(client.get(chip, "Keypad.Pressed")) == down)


def has_output(process):
    return bool(select.select([process.stdout], [], [], 0)[0])

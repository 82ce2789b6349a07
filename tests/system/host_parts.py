# SPDX-License-Identifier: MIT
"""What stands in for a front panel's keys, knob and beeper in the virtual machine."""
import fcntl
import os
import struct
import time
from pathlib import Path

EV_KEY, EV_REL, EV_SW, EV_SND = 1, 2, 5, 0x12
KEY_ENTER, KEY_A, REL_X, SW_LID, SND_TONE = 28, 30, 0, 0, 2
EVENT = "llHHi"
UI_DEV_CREATE, UI_SET_EVBIT = 0x5501, 0x40045564
UI_SET_BIT = {EV_KEY: 0x40045565, EV_REL: 0x40045566, EV_SW: 0x4004556D, EV_SND: 0x4004556A}


def move(line, level):
    Path("/sys/module/segmentd_rig/parameters/contact").write_text(f"{line} {level}")
    # The first version of the kernel's interface reads the level only after the interrupt.
    time.sleep(0.05)


class InputDevice:
    """A real evdev node with keys, an axis or a sound. It emits the first code."""

    def __init__(self, name, kind, code, *more):
        self.name, self.kind, self.code = name, kind, code
        self.fd = os.open("/dev/uinput", os.O_RDWR | os.O_NONBLOCK)
        self.heard = []
        fcntl.ioctl(self.fd, UI_SET_EVBIT, kind)
        for each in (code, *more):
            fcntl.ioctl(self.fd, UI_SET_BIT[kind], each)
        os.write(self.fd, name.encode().ljust(1116, b"\0"))
        fcntl.ioctl(self.fd, UI_DEV_CREATE)

    def node(self):
        return next(f"/dev/input/{path.parents[1].name}"
                    for path in Path("/sys/class/input").glob("event*/device/name")
                    if path.read_text().strip() == self.name)

    def emit(self, *values):
        os.write(self.fd, b"".join(struct.pack(EVENT, 0, 0, self.kind, self.code, value)
                                   + struct.pack(EVENT, 0, 0, 0, 0, 0) for value in values))

    def sounds(self):
        try:
            self.heard += [value for *_, kind, _, value
                           in struct.iter_unpack(EVENT, os.read(self.fd, 4096)) if kind == EV_SND]
        except BlockingIOError:
            pass
        return self.heard

    def remove(self):
        os.close(self.fd)

# SPDX-License-Identifier: MIT
"""The real status service at a site, and a stand-in for systemd."""
import signal
from contextlib import suppress
from pathlib import Path

import dbus
import dbus.service

from harness import wait_for

SYSTEMD = "org.freedesktop.systemd1"


class Status:
    def __init__(self, site, config):
        self.site = site
        self.config = site.directory / "status.toml"
        self.config.write_text(config)
        with open(site.directory / "status.log", "a") as log:
            self.process = site.spawn("segmentd-status", "--session", "--config", self.config,
                                      environment={"SEGMENTD_SYSFS": f"{site.directory}/sys",
                                                   "SEGMENTD_FSTAB": f"{site.directory}/fstab"},
                                      stderr=log)

    def reload(self, config):
        self.config.write_text(config)
        self.process.send_signal(signal.SIGHUP)

    def log(self):
        return (self.site.directory / "status.log").read_text()

    def workers(self):
        found = set()
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                state, parent = stat.read_text().rsplit(")", 1)[1].split()[:2]
                if int(parent) == self.process.pid and state != "Z":
                    found.add(int(stat.parent.name))
        return found

    def stop(self):
        self.process.terminate()
        assert self.process.wait(30) == 0, self.log()


class Systemd(dbus.service.FallbackObject):
    """As much of it as tells of one service, boiler, and of the machine's phase."""

    UNIT = "/org/freedesktop/systemd1/unit/boiler_2eservice"

    def __init__(self, bus, state="running", began=0):
        super().__init__(bus, "/org/freedesktop/systemd1")
        self.bus, self.questions = bus, []
        self.values = {"ActiveState": "inactive", "SubState": "dead", "SystemState": state,
                       "UserspaceTimestampMonotonic": dbus.UInt64(began * 1e6)}
        bus.request_name(SYSTEMD)

    @dbus.service.method("org.freedesktop.DBus.Properties", "ss", "v")
    def Get(self, interface, name):
        self.questions.append(name)
        return self.values[name]

    @dbus.service.method(f"{SYSTEMD}.Manager", "s", "o")
    def GetUnit(self, name):
        return self.UNIT

    @dbus.service.method(f"{SYSTEMD}.Manager", "", "a(ssssssouso)")
    def ListUnits(self):
        self.questions.append("ListUnits")
        return [("boiler.service", "", "loaded", self.values["ActiveState"],
                 self.values["SubState"], "", self.UNIT, 0, "", "/")]

    def goes(self, *states):
        for state in states:
            changes = dict(zip(("ActiveState", "SubState"), state.split()))
            self.values.update(changes)
            message = dbus.lowlevel.SignalMessage(self.UNIT, "org.freedesktop.DBus.Properties",
                                                  "PropertiesChanged")
            message.append(f"{SYSTEMD}.Unit", changes, [], signature="sa{sv}as")
            self.bus.send_message(message)

    def await_question(self, name):
        self.questions.clear()
        wait_for(lambda: name in self.questions)

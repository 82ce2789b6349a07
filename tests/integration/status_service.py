# SPDX-License-Identifier: MIT
"""The real status service at a site."""
import signal
from contextlib import suppress
from pathlib import Path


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

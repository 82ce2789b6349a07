# SPDX-License-Identifier: MIT
"""grant-devices on a BusyBox userland, with /dev and /sys in a folder. It needs root."""
import os
import shutil
import stat
import subprocess

from harness import BUILD, SOURCE


class Machine:
    def __init__(self, site, more_tools=()):
        self.site = site
        self.dev, self.tools = site.directory / "dev", site.directory / "bin"
        site.directory.chmod(0o755)
        (self.dev / "input").mkdir(parents=True)
        self.tools.mkdir()
        for applet in ("chown", "find", "sed", "sh"):
            (self.tools / applet).symlink_to(shutil.which("busybox"))
        for tool in more_tools:
            (self.tools / tool).symlink_to(shutil.which(tool))
        self.script = site.directory / "grant-devices"
        self.script.write_text(
            (SOURCE / "units/grant-devices.in").read_text().replace("user=segmentd", "user=nobody")
            .replace("/dev/null", "NULL").replace("/dev/", f"{self.dev}/")
            .replace("NULL", "/dev/null").replace("/sys/", f"{site.directory}/sys/")
            .replace("/run/systemd/system", f"{self.dev}/no-systemd")
            .replace("'@bindir@/segmentd'", f"'{BUILD}/segmentd' --config {site.config}"))

    def add_node(self, name):
        os.mknod(self.dev / name, stat.S_IFCHR | 0o600, os.makedev(1, 3))
        return self.dev / name

    def add_led(self, name):
        led = self.site.directory / f"sys/class/leds/{name}/brightness"
        led.parent.mkdir(parents=True)
        led.touch()
        return led

    def run(self, *arguments, shell_options=()):
        return subprocess.run(
            [self.tools / "sh", *shell_options, self.script, *arguments], capture_output=True,
            text=True,
            env={"PATH": str(self.tools), "SEGMENTD_SYSFS": f"{self.site.directory}/sys"})

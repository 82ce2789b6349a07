# SPDX-License-Identifier: MIT
"""grant-devices on a BusyBox userland, which has no ACLs."""
import os
import pwd
import shutil
import stat
import subprocess

import pytest

from harness import BUILD, SANITIZED, SOURCE

pytestmark = pytest.mark.skipif(os.geteuid() != 0 or bool(SANITIZED),
                                reason="it needs root, and a build that can give that up")


def test_only_the_named_nodes_change_their_owner_and_a_failure_is_told(site):
    dev, tools = site.directory / "dev", site.directory / "bin"
    site.directory.chmod(0o755)
    dev.mkdir()
    tools.mkdir()
    try:
        for node in ("i2c-10", "i2c-7", "gpiochip0"):
            os.mknod(dev / node, stat.S_IFCHR | 0o600, os.makedev(1, 3))
        os.chown(dev / "i2c-7", pwd.getpwnam("nobody").pw_uid, 0)
    except OSError:
        pytest.skip("this root cannot make a device node")
    (dev / "i2c-6").symlink_to("i2c-10")
    leds = [site.directory / f"sys/class/leds/{name}/brightness" for name in ("a:b c", "other")]
    for led in leds:
        led.parent.mkdir(parents=True)
        led.touch()
    shutil.chown(leds[1], "nobody")
    for applet in ("chown", "find", "grep", "readlink", "sed", "sh", "sort"):
        (tools / applet).symlink_to(shutil.which("busybox"))
    script = site.directory / "grant-devices"
    script.write_text(
        (SOURCE / "units/grant-devices.in").read_text().replace("user=segmentd", "user=nobody")
        .replace("/dev/null", "NULL").replace("/dev/", f"{dev}/").replace("NULL", "/dev/null")
        .replace("/sys/", f"{site.directory}/sys/")
        .replace("/run/systemd/system", f"{dev}/no-systemd")
        .replace("'@bindir@/segmentd'", f"'{BUILD}/segmentd' --config {site.config}"))

    def run(*arguments):
        return subprocess.run([tools / "sh", script, *arguments], capture_output=True, text=True,
                              env={"PATH": str(tools), "SEGMENTD_SYSFS": f"{site.directory}/sys"})

    site.config.write_text(f"[panel.p]\nchip = 'ht16k33'\ni2c = '{dev}/i2c-6'\n"
                           "leds.standby = { led = 'a:b c' }")
    for words in (["from-udev"], ["gpio", dev / "gpiochip0"]):
        done = run(*words)
        assert done.returncode == 0, done.stderr
    assert [(dev / node).owner() for node in ("i2c-10", "i2c-7", "gpiochip0")] == [
        "nobody", "root", "nobody"]
    assert [led.owner() for led in leds] == ["nobody", "root"]
    site.config.write_text("nonsense")
    failed = run("from-udev")
    assert failed.returncode == 1 and "nothing changes" in failed.stderr
    assert (dev / "i2c-10").owner() == "nobody"

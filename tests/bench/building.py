# SPDX-License-Identifier: MIT
"""What the package's build costs."""
import os
import shutil
import subprocess
import sys
import tempfile

from harness import SOURCE
from measuring import report


def compiler():
    """The peak that the kernel reports for a process is that of its largest descendant."""
    with tempfile.TemporaryDirectory() as directory:
        shutil.copytree(SOURCE, directory, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".git", "build", "build-*", "obj-*"))
        build = subprocess.Popen(["debian/rules", "build"], cwd=directory, stdout=sys.stderr, env={
            "PATH": os.defpath, "DEB_BUILD_OPTIONS": f"nocheck terse parallel={os.cpu_count()}"})
        _, failed, usage = os.wait4(build.pid, 0)
        assert not failed
        report("largest job of the package build", usage.ru_maxrss / 1000, 350, "MB")

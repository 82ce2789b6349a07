# SPDX-License-Identifier: MIT
"""Runs dbus-broker on the listening socket at standard input, in a mount namespace of its own."""
import os
import socket
import subprocess
import sys

subprocess.run(["mount", "-t", "tmpfs", "tmpfs", "/run"], check=True)
os.makedirs("/run/systemd/journal")
journal = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
os.dup2(journal.fileno(), 9)
journal.bind("/run/systemd/journal/socket")
os.dup2(0, 3)
# The launcher looks for the broker in /usr/bin, where it need not be installed.
subprocess.run(["mount", "-t", "overlay", "overlay", "-o",
                f"ro,lowerdir={os.environ['BROKER']}:/usr/bin", "/usr/bin"], check=True)
os.environ.update(LISTEN_FDS="1", LISTEN_PID=str(os.getpid()))
os.execvp("dbus-broker-launch",
          ["dbus-broker-launch", "--scope", "user", "--config-file", sys.argv[1]])

# SPDX-License-Identifier: MIT
import os
import sys
import tempfile

import pytest

from harness import BUILD, SOURCE, Site, time_limit  # noqa: F401

# The module and the programs under test, also for child processes.
MODULE = str(SOURCE / "bindings/python")
sys.path.insert(0, MODULE)
os.environ.update(PYTHONPATH=MODULE, PYTHONDONTWRITEBYTECODE="1",
                  PATH=f"{BUILD}:{os.environ['PATH']}")

FRONT = """
[panel.front]
board = "tm1637-clock"
icons = { wifi = [[5, 1]] }
keys = { up = [1, 1], ok = [1, 2], power = [1, 3] }
"""


@pytest.fixture
def site(request):
    """An indirect parameter gives the limits of its bus."""
    # pytest's own directories are too long a path for a socket.
    with tempfile.TemporaryDirectory() as directory:
        place = Site(directory, **getattr(request, "param", {}))
        yield place
        place.close()


@pytest.fixture
def front(site):
    """A client of a daemon with one simulated panel."""
    return site.start(FRONT)

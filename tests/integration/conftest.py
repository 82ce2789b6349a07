# SPDX-License-Identifier: MIT
import tempfile

import pytest

from harness import Site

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

# SPDX-License-Identifier: MIT
from pathlib import Path

import pytest

from harness import Client, time_limit  # noqa: F401


@pytest.fixture(autouse=True)
def in_the_guest():
    if not Path("/src/segmentd.deb").exists():
        pytest.skip("needs the machine that scripts/test-system boots")


@pytest.fixture
def client():
    connection = Client("unix:path=/run/dbus/system_bus_socket")
    yield connection
    connection.bus.close()

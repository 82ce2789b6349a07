# SPDX-License-Identifier: MIT
"""The front panels of segmentd.

    with segmentd.Panel("front") as panel:
        panel.show(number=21.5, unit="°C")
        for event in panel.events():
            print(event.key, event.action)
"""
from importlib import import_module
from types import ModuleType

from .display import Display, Layer
from .errors import (AccessDenied, BadConfig, Cancelled, Error, InvalidArgs, LimitsExceeded,
                     NotSupported, Offline, Unavailable)
from .events import Event
from .panel import Panel

__version__ = "0.6.0"
__all__ = ["AccessDenied", "BadConfig", "Cancelled", "Display", "Error", "Event", "InvalidArgs",
           "Layer", "LimitsExceeded", "NotSupported", "Offline", "Panel", "Unavailable"]


def __getattr__(name: str) -> ModuleType:
    """segmentd.testing is loaded when it is first used, so that an app does not pay for it."""
    if name != "testing":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(".testing", __name__)

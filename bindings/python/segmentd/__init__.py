# SPDX-License-Identifier: MIT
"""The front panels of segmentd.

    with segmentd.Panel("front") as panel:
        panel.show(number=21.5, unit="°C")
        for event in panel.events():
            print(event.key, event.action)
"""
from .display import Display, Layer
from .errors import (AccessDenied, BadConfig, Error, InvalidArgs, LimitsExceeded, NotSupported,
                     Offline, Unavailable)
from .events import Event
from .panel import Panel

__all__ = ["AccessDenied", "BadConfig", "Display", "Error", "Event", "InvalidArgs", "Layer",
           "LimitsExceeded", "NotSupported", "Offline", "Panel", "Unavailable"]

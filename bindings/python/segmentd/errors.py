# SPDX-License-Identifier: MIT
"""The daemon's refusals have the names of its D-Bus errors. A refused call changes nothing."""


class Error(Exception):
    """What all of this module's exceptions have in common."""


class InvalidArgs(Error, ValueError):
    """A value is out of range, or names something that the panel does not have."""


class NotSupported(Error):
    """This panel cannot do that, such as beep without a buzzer."""


class LimitsExceeded(Error):
    """A text is too long, or there are too many layers."""


class AccessDenied(Error):
    """Only root and the group segmentd may use the panels."""


class Offline(Error):
    """The chip does not answer."""


class BadConfig(Error):
    """The daemon cannot use its configuration."""


class Cancelled(Error):
    """Something has replaced a question, closed its layer or changed its panel."""


class Unavailable(Error):
    """The daemon or the panel is not there."""


class Missing(Unavailable):
    """The daemon runs, but it does not have that panel or layer."""

# SPDX-License-Identifier: MIT
"""What is too large is refused or served, and its memory given back. The benchmark times it."""
import resource

import pytest

from harness import SANITIZED, refusal
from oversized import LARGE_MESSAGES, PANEL, REQUESTS, attempt


@pytest.mark.skipif(bool(SANITIZED), reason="a sanitizer takes memory of its own")
@pytest.mark.parametrize("site", [LARGE_MESSAGES], indirect=True)
def test_each_request_is_answered_within_a_gibibyte(site):
    client = site.start(PANEL, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS,
                                                                     (1 << 30, 1 << 30)))
    for name, (make, error) in REQUESTS.items():
        assert attempt(client, make(client)) == error, name
        client.drain()
        assert site.kilobytes("VmRSS") < 60_000, name


def test_bad_locale_names_do_not_crowd_out_good_ones(front):
    for number in range(20 if SANITIZED else 1100):
        name, message = refusal(front.update, "front", clock="", locale=f"xx_{number}")
        assert name == "InvalidArgs" and "restart segmentd" in message
    front.update("front", clock="")
    front.update("front", clock="", locale="de_DE.UTF-8")

# SPDX-License-Identifier: MIT
"""What the module draws again after a restart, against what the daemon showed before it."""
import random

import pytest

import segmentd
from segmentd.testing import simulated

HOUR = 3_600_000
BOARDS = {
    "no fields": "board = 'tm1637-4digit'\nicons = { a = [[5, 1]], b = [[5, 2]] }",
    "fields": "chip = 'tm1638'\nfields = { top = [1, 2, 3, 4], low = [5, 6, 7, 8] }\n"
              "icons = { a = [[1, 9]], top = [[2, 9]] }",
    "digits in no field": "chip = 'tm1638'\nfields = { top = [2, 3, 4], low = [6, 7] }\n"
                          "icons = { a = [[1, 9]], b = [[2, 9]] }",
}


def random_update(pick, panel):
    number, icon = pick.randrange(100), pick.choice(panel.icons)
    fields = list(panel.fields)
    changes = pick.choice([
        {"text": f"{number}"}, {"text": f"{number}\nA{number % 9}"}, {"number": number},
        {"digits": [6, 91, 79, 102, 109, 125, 7, 127][:pick.choice([2, panel.digit_count])]},
        {"countdown_ms": number * 1000, "paused": True},
        {"elapsed_ms": number * 1000, "paused": True}, {"align": pick.choice(["left", "right"])},
        {"pad": 2}, {"icons": {icon: number % 3 > 0}}, {"bars": {"level": number}},
        {"segments": [(pick.choice([1, 2]), 7, number % 2)]}, {"blink_icons": [icon]}, {},
        {"forget": [pick.choice(["digits", "segments", "level", icon, f"icon:{icon}", *fields])]}])
    if fields and pick.random() < 0.4:
        changes["field"] = pick.choice(fields)
    if pick.random() < 0.3:
        changes["expires_ms"] = pick.choice([1, HOUR])
        changes["expired_text"] = pick.choice([None, "--", "E1\nE2"])
    return changes


@pytest.mark.parametrize("board", BOARDS)
def test_a_restored_layer_shows_what_it_did(board):
    pick = random.Random(board)
    steps = [[6, 1], [6, 2]] if board == "no fields" else [[3, 9], [4, 9]]
    config = f"[panel.p]\n{BOARDS[board]}\nbars.level = {steps}\n"
    with simulated(config) as simulation, segmentd.Panel() as panel:
        def picture():
            return panel.shown_text, layer.lit_icons, layer.blinking_icons, panel.shown_bars

        panel.show(digits=[8] * panel.digit_count)
        layer = panel.layer()
        for round in range(250):
            history = [random_update(pick, panel) for _ in range(6)]
            for changes in history:
                try:
                    layer.show(**changes)
                except segmentd.InvalidArgs:
                    continue
                if changes.get("expires_ms") == 1:
                    # Once this later expiry has come, so has that one.
                    panel.show(icons={"a": True}, expires_ms=2)
                    panel.wait_until(lambda: not panel.lit_icons)
            before = picture()
            simulation.reload(config + f"refresh_ms = {1001 + round}")
            layer.show()
            assert picture() == before, history

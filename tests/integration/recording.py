# SPDX-License-Identifier: MIT
"""Reads what the rig's command "record" has written."""
import json
import re
from collections import namedtuple

from harness import SHAPES

Change = namedtuple("Change", "ns state")
CHARACTERS = {segments: character for character, segments in reversed(SHAPES.items())}


def changes(text, subject):
    return [Change(int(ns), json.loads(state))
            for ns, state in re.findall(rf"rig: (\d+) {subject} (\S+)", text)]


def outputs(picture):
    """As the rig's "look" and Simulator.Outputs give them."""
    return [[common, segment] for common, mask in enumerate(picture[1])
            for segment in range(64) if mask >> segment & 1]


def reading(picture):
    """Of a module whose commons 1 to 4 are its digits, and whose segments 1 to 7 are a to g."""
    lit = outputs(picture)
    return "".join(CHARACTERS.get("".join(name for pin, name in enumerate("abcdefg", 1)
                                          if [common, pin] in lit), "?") for common in range(1, 5))


def is_between(before, reading, after):
    """A chip takes a frame digit by digit, from the left."""
    return any(reading == after[:count] + before[count:] for count in range(1, len(reading)))


def shown_and_said(text, chip):
    """All that a chip has shown, from its first light on. A dark chip reads as blanks.

    What a test has written into the record as "life: WORDS" stands in between, in brackets.
    """
    story = ["    "]
    for picture, words in re.findall(rf"rig: \d+ {chip} (\S+)|life: ([^\r\n]*)", text):
        if words:
            story.append(f"[{words}]")
            continue
        now = reading(json.loads(picture))
        shown = [i for i, each in enumerate(story) if not each.startswith("[")]
        # A reading that is only the way from one picture to the next does not count.
        while len(shown) > 1 and is_between(story[shown[-2]], story[shown[-1]], now):
            del story[shown.pop()]
        if story[shown[-1]] != now:
            story.append(now)
    return story[1:]

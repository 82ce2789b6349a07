# SPDX-License-Identifier: MIT
"""The code in the manual's pages."""
import re
from collections import namedtuple

from harness import SOURCE

Block = namedtuple("Block", "heading file language code")


def blocks(page):
    """`file` is the name that the paragraph before a block says to save it as."""
    heading, found = "", []
    pattern = r"^#+ ([^\n]*)$|(?:Save this\s+as `([^`]*)`:\n\n)?^```(\w*)\n(.*?)^```$"
    for match in re.finditer(pattern, (SOURCE / page).read_text(), re.M | re.S):
        if match[1]:
            heading = match[1]
        else:
            found.append(Block(heading, match[2], match[3], match[4]))
    return found


def commands(session):
    """Each line that follows a prompt, with the lines that it prints."""
    return [(line, printed.splitlines())
            for line, printed in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M)]

# SPDX-License-Identifier: MIT
"""A person at a pseudo-terminal, in front of a four-digit panel whose wiring runs backwards."""
import pexpect

BOARD = ('chip = "cms1650s"\ndigits = [4, 3, 2, 1]\nsegments = [8, 7, 6, 5, 4, 3, 2]\n'
         "colons = [{ after = 2, at = [[3, 1]] }]\n")


def describe(outputs):
    """The colon is SEG1 of DIG3."""
    return " ".join(f"{5 - common}{'gfedcba'[segment - 2]}" if segment > 1 else ":" * (common == 3)
                    for common, segment in outputs)


def assert_it_fits(screen):
    """What leads up to one question, after the echo of the last answer."""
    lines = screen.splitlines()
    assert len(lines) <= 24 and all(len(line) <= 80 for line in lines), screen


def converse(site, arguments, answers):
    """Answers by the first pattern that fits, with a text, a function or the next of a list.

    Returns the exit status and all that was said, which must fit a terminal of 80 by 24.
    """
    child = pexpect.spawn("segctl", list(map(str, arguments)), env=site.environment,
                          encoding="utf-8", timeout=60, dimensions=(24, 80))
    child.delaybeforesend = None
    said = ""
    while (asked := child.expect([*answers, pexpect.EOF])) < len(answers):
        said += child.before + child.after
        assert_it_fits(child.before + child.after)
        answer = list(answers.values())[asked]
        answer = answer.pop(0) if isinstance(answer, list) else answer
        answer = answer(child) if callable(answer) else answer
        if answer is not None:
            child.sendline(answer)
    said += child.before
    child.close()
    return child.exitstatus, said

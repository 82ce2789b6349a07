# SPDX-License-Identifier: MIT
"""Measures the real daemon over the real libgpiod. docs/performance.md gives the method."""
import sys

from building import compiler
from calling import calls, memory, oversized, panels
from idling import cpu, waiting
from measuring import missed
from piping import pipes
from remembering import disk
from responding import apps, busy, inputs, keys, parts, polled, questions, rhythms
from sending import clock, modules, scans, wire
from starting import grants, restarts, starts
from watching import alerts, status

if __name__ == "__main__":
    sections = {each.__name__: each for each in (
        wire, scans, calls, pipes, restarts, starts, grants, disk, panels, keys, busy, apps,
        questions, parts, inputs, polled, rhythms, modules, clock, cpu, waiting, memory, oversized,
        status, alerts, compiler)}
    for chosen in sys.argv[1:] or sections:
        sections[chosen]()
    sys.exit(f"missed: {'; '.join(missed)}" if missed else 0)

# SPDX-License-Identifier: MIT
"""From Python's values to those on the bus. The bus drops a client that sends a malformed one."""
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from itertools import islice
from typing import Any, cast

from .errors import InvalidArgs, LimitsExceeded

Changes = dict[str, Any]

LONGEST_TEXT = 4096
MOST_ITEMS = 65536
NONCHARACTERS = "".join(chr(plane << 16 | last) for plane in range(17) for last in (0xfffe, 0xffff))
UNFIT_FOR_THE_BUS = re.compile(f"[\0\ud800-\udfff\ufdd0-\ufdef{NONCHARACTERS}]")


def text(name: str, value: object) -> str:
    if name == "text" and isinstance(value, numbers.Number):
        raise InvalidArgs(f"text needs a text, not {value!r}; use show(number={value!r}), or str()")
    if not isinstance(value, str):
        raise InvalidArgs(f"{name} needs a text, not {value!r}")
    if len(value) > LONGEST_TEXT:
        raise LimitsExceeded(f"{name} is longer than {LONGEST_TEXT} bytes, which is the limit")
    if UNFIT_FOR_THE_BUS.search(value):
        raise InvalidArgs(f"{name} holds a character that D-Bus cannot carry: {value!r}")
    return value


def flag(name: str, value: object) -> bool:
    if value not in (False, True):
        raise InvalidArgs(f"{name} needs True or False, not {value!r}")
    return bool(value)


def whole(name: str, value: Any, least: int = 0, most: int = 2**32 - 1) -> int:
    """A float is rounded, so that 1.5 * 1000 serves as a time."""
    if not isinstance(value, numbers.Real) or not least <= cast(float, value) <= most:
        raise InvalidArgs(f"{name} needs a number from {least} to {most}, not {value!r}")
    return round(float(value))


def steps(name: str, value: Any, wanted: str) -> int:
    """0.9 was meant as nine tenths of the whole, and would be rounded to the lowest step."""
    if isinstance(value, numbers.Real) and 0 < cast(float, value) < 1:
        raise InvalidArgs(f"{name} needs {wanted}, not the share {value!r}")
    return whole(name, value)


def level(name: str, value: Any) -> int:
    return steps(name, value, "a level from 0 to max_brightness")


def milliseconds(name: str, value: Any) -> int:
    """Nobody sees or hears a few milliseconds, so a small fraction was meant as seconds."""
    ms = whole(name, value)
    if value < 10 and value != ms:
        raise InvalidArgs(f"{name} needs milliseconds; for {value} s, give {float(value) * 1000:g}")
    return ms


def large(name: str, value: object) -> int:
    return whole(name, value, most=2**53)


def number(name: str, value: Any) -> int | float:
    if isinstance(value, numbers.Integral) and -2**63 <= int(value) < 2**64:
        return int(value)
    if not isinstance(value, (numbers.Real, Decimal)):
        raise InvalidArgs(f"{name} needs a number, not {value!r}")
    try:
        return float(value)
    except OverflowError:
        return float("inf" if cast(float, value) > 0 else "-inf")


def reading(name: str, value: Any) -> int | float | str:
    """A Decimal goes as a text, which keeps every digit."""
    if isinstance(value, Decimal):
        return "nan" if value.is_nan() else text(name, str(value))
    return number(name, value)


def items(name: str, value: object) -> list[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InvalidArgs(f"{name} needs a list, not {value!r}")
    first = list(islice(value, MOST_ITEMS + 1))
    if len(first) > MOST_ITEMS:
        raise LimitsExceeded(f"{name} has more than {MOST_ITEMS} items, which is the limit")
    return first


def pairs(name: str, value: object) -> list[Any]:
    if not isinstance(value, Mapping):
        raise InvalidArgs(f"{name} needs a dict, not {value!r}")
    return items(name, value.items())


def names(name: str, value: object) -> list[str]:
    return [text(name, item) for item in items(name, [value] if isinstance(value, str) else value)]


def wholes(name: str, value: object) -> list[int]:
    return [whole(name, item) for item in items(name, value)]


def frames(name: str, value: object) -> list[list[int]]:
    return [wholes(name, frame) for frame in items(name, value)]


def icons(name: str, value: object) -> dict[str, bool]:
    return {text(name, icon): flag(name, on) for icon, on in pairs(name, value)}


def bars(name: str, value: object) -> dict[str, int]:
    return {text(name, bar): steps(name, percent, "percent from 0 to 100")
            for bar, percent in pairs(name, value)}


def patterns(name: str, value: object) -> dict[str, list[int]]:
    return {text(name, icon): wholes(name, times) for icon, times in pairs(name, value)}


def segments(name: str, value: object) -> list[tuple[int, int, bool]]:
    triples = [items(name, triple) for triple in items(name, value)]
    if any(len(triple) != 3 for triple in triples):
        raise InvalidArgs(f"{name} needs a list of (common, segment, on)")
    return [(whole(name, common), whole(name, pin), flag(name, on)) for common, pin, on in triples]


# The keys of Update, by their signature and their check.
KINDS: list[tuple[str, Callable[[str, Any], Any], str]] = [
    ("s", text, "text clock field unit zone locale align expired_text"),
    ("b", flag, "paused minutes exact blink_colon blink_restart awake urgent bright"),
    ("t", large, "countdown_ms elapsed_ms decimals pad frame_ms scroll_ms scroll_passes blink_ms "
                 "blink_mask expires_ms age_ms"),
    ("d", reading, "number"),
    ("au", wholes, "digits cells sound"),
    ("aau", frames, "frames"),
    ("as", names, "blink_icons forget"),
    ("a{sb}", icons, "icons blinking"),
    ("a{su}", bars, "bars"),
    ("a{sau}", patterns, "patterns"),
    ("a(uub)", segments, "segments"),
]
KEYS = {key: (signature, check) for signature, check, keys in KINDS for key in keys.split()}
# The keys that draw something by themselves.
CONTENT = set("text number clock countdown_ms elapsed_ms digits cells frames icons bars segments "
              "blink_icons blinking patterns sound urgent awake bright forget paused".split())


def checked(changes: Changes) -> Changes:
    """A copy that shares nothing with the caller's. A key whose value is None is left out."""
    for key in changes:
        if key not in KEYS:
            raise InvalidArgs(f"there is no change {key!r}; the changes are {', '.join(KEYS)}")
    return {key: KEYS[key][1](key, value) for key, value in changes.items() if value is not None}


def as_variants(changes: Changes) -> dict[str, tuple[str, Any]]:
    variants = {key: (KEYS[key][0], value) for key, value in changes.items()}
    value = changes.get("number")
    # A double would lose the last digits of a large counter.
    if isinstance(value, int):
        variants["number"] = ("x" if value < 0 else "t", value)
    if isinstance(value, str):
        variants["number"] = ("s", value)
    return variants


def shape_of(changes: Changes) -> frozenset[tuple[str, object]]:
    """Its keys, and what each of them reaches. A newer update of one shape undoes an older."""
    def reach(key: str, value: Any) -> object:
        if key in ("text", "clock"):
            return value.removesuffix("\n").count("\n")
        if key == "segments":
            return frozenset(triple[:2] for triple in value)
        if key == "forget" or isinstance(value, dict):
            return frozenset(value)
        return value if key in ("field", "paused") else None

    return frozenset((key, reach(key, value)) for key, value in changes.items())


def question_options(options: dict[str, Any]) -> dict[str, tuple[str, Any]]:
    """Each gets the type that its value has. The daemon knows which options there are."""
    def variant(name: str, value: Any) -> tuple[str, Any]:
        if isinstance(value, bool):
            return "b", value
        if isinstance(value, (str, Decimal)):
            return "s", text(name, value if isinstance(value, str) else f"{value:f}")
        if isinstance(value, Iterable):
            return "as", names(name, value)
        if name == "timeout_ms":
            return "t", large(name, value)
        amount = number(name, value)
        return "d" if isinstance(amount, float) else "x" if amount < 0 else "t", amount

    given = {name: value for name, value in options.items() if value is not None}
    if "timeout" in given:
        given["timeout_ms"] = number("timeout", given.pop("timeout")) * 1000
    return {text("an option", name): variant(name, value) for name, value in given.items()}

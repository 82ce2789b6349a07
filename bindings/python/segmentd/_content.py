# SPDX-License-Identifier: MIT
"""What a display holds now, so that it can be drawn again after a restart."""
import math
import threading
import time
from dataclasses import dataclass
from typing import Any

from ._values import Changes

SOURCES = {"text", "number", "digits", "cells", "clock", "countdown_ms", "elapsed_ms", "frames"}
MARKS = {"icons", "bars", "segments", "awake"}
NOT_FOR_DIGITS = MARKS | {"field", "forget", "blink_icons", "blink_restart", "expires_ms"}
# Raw cells also reach digits that are in no field. This stands for all digits, those too.
ALL_DIGITS = "*"


class Glass:
    """The names that a panel has, and where its fields are."""

    def __init__(self, properties: dict[str, Any]) -> None:
        starts = properties["FieldStarts"]
        # From the left. With no fields, all digits count as one with no name.
        self.fields = {name: range(starts[name], starts[name] + properties["Fields"][name])
                       for name in sorted(starts, key=starts.get)}
        self.has_digits_in_no_field = sum(properties["Fields"].values()) < properties["DigitCount"]
        self.first_field: str = next(iter(self.fields), "")
        self.names = {"field": list(self.fields), "icon": properties["Icons"],
                      "bar": list(properties["Bars"])}
        self.keys: list[str] = properties.get("Keys", [])

    def lines(self, text: str) -> dict[str, str]:
        """A line for each field. The last one takes all that is left."""
        return dict(zip(self.fields, text.removesuffix("\n").split("\n", len(self.fields) - 1)))

    def share(self, changes: Changes, field: str) -> Changes:
        """What one field gets of digits that were sent to none."""
        first, end = self.fields[field].start, self.fields[field].stop
        share = dict(changes, field=field)
        for key in changes.keys() & {"text", "clock"}:
            share[key] = self.lines(changes[key])[field]
        for key in changes.keys() & {"digits", "cells"}:
            share[key] = changes[key][first:end]
        if "frames" in changes:
            share["frames"] = [frame[first:end] for frame in changes["frames"]]
        if "blink_mask" in changes:
            share["blink_mask"] = changes["blink_mask"] % (1 << end) >> first
        if "\n" in changes.get("expired_text", "").removesuffix("\n"):
            share["expired_text"] = self.lines(changes["expired_text"]).get(field, "")
        return share

    def reached_by(self, changes: Changes) -> list[str]:
        """The fields that a source draws in, if it names none."""
        if changes.keys() & {"digits", "cells", "frames"}:
            whole = [ALL_DIGITS] if self.fields and self.has_digits_in_no_field else []
            return whole + list(self.fields) or [""]
        lines = self.lines(changes.get("text", changes.get("clock", "")))
        return list(lines) or [""]


@dataclass
class Item:
    """One field's digits, or one icon, bar or segment, as an update that sets just that."""
    changes: Changes
    expires: float = math.inf
    # When its timer had the value in `changes`.
    since: float = 0
    # Digits from one update that named no field have the same batch.
    batch: object = None
    # It was sent by itself, so the daemon knows nothing of its batch.
    was_redrawn: bool = False
    has_finished: bool = False

    def age(self, now: float) -> None:
        ms = 0 if self.changes.get("paused") else (now - self.since) * 1000
        self.since = now
        if "countdown_ms" in self.changes:
            self.changes["countdown_ms"] = max(0, self.changes["countdown_ms"] - ms)
        if "elapsed_ms" in self.changes:
            self.changes["elapsed_ms"] += ms


def forgotten(name: str) -> Item:
    return Item({"forget": ["digits" if name in ("field:", f"field:{ALL_DIGITS}") else name]})


class Content:
    """It holds one item for each thing, so it does not grow however long an app runs."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        # By a name such as "icon:wifi", the oldest first.
        self._items: dict[str, Item] = {}

    def clear(self) -> None:
        with self._lock:
            self._items.clear()

    def drop(self, name: str) -> None:
        with self._lock:
            self._items.pop(name, None)

    def apply(self, changes: Changes, glass: Glass) -> bool:
        """True if it has reached a field that the daemon no longer connects with the first."""
        now = time.monotonic()
        expires = now + changes.get("expires_ms", math.inf) / 1000
        with self._lock:
            self._age(now)
            for name in changes.get("forget", []):
                self._forget(name, glass)
            self._set_marks(changes, expires)
            if changes.keys() & SOURCES:
                self._set_digits(changes, glass, expires, now)
                return False
            changed = self._change_digits(changes, glass, expires)
            return len(changed) > 1 and any(item.was_redrawn for item in changed)

    def updates(self) -> list[tuple[str, Changes]]:
        """Those that draw it as it is now, each with the name of its item."""
        now = time.monotonic()
        with self._lock:
            self._age(now)
            updates = []
            for name, item in self._items.items():
                item.was_redrawn = True
                changes = dict(item.changes)
                if item.expires < math.inf:
                    changes["expires_ms"] = math.ceil((item.expires - now) * 1000)
                else:
                    changes.pop("expired_text", None)
                updates.append((name, changes))
            return updates

    def hear(self, ending: str) -> bool:
        """False if it is no news, because a countdown at zero has only been drawn again."""
        with self._lock:
            self._age(time.monotonic())
            if ending == "scrolled":
                self._forget_oldest_scroll()
            if ending != "finished":
                return True
            over = [item for item in self._items.values()
                    if item.changes.get("countdown_ms", math.inf) < 500]
            for item in over:
                if not item.has_finished:
                    item.has_finished = True
                    return True
            return not over

    def _put(self, name: str, item: Item) -> None:
        self._items.pop(name, None)
        self._items[name] = item

    def _age(self, now: float) -> None:
        for name, item in list(self._items.items()):
            item.age(now)
            if now >= item.expires:
                self._expire(name, item)

    def _expire(self, name: str, item: Item) -> None:
        old = item.changes
        if name == f"field:{ALL_DIGITS}":
            del self._items[name]
        elif name.startswith("field:") and "expired_text" in old:
            align = old.get("align", "right" if "number" in old else "left")
            self._items[name] = Item({"text": old["expired_text"], "align": align,
                                      "field": old.get("field")}, batch=item.batch,
                                     was_redrawn=item.was_redrawn)
        elif name.startswith(("field:", "icon:", "bar:")):
            self._items[name] = forgotten(name)
            self._stop_blinking(name)
        else:
            del self._items[name]

    def _forget(self, name: str, glass: Glass) -> None:
        whole_kind = {"digits": "field:", "segments": "segment:"}.get(name)
        if whole_kind:
            self._items = {other: item for other, item in self._items.items()
                           if not other.startswith(whole_kind)}
            self._put(name, Item({"forget": [name]}))
        for kind, known in glass.names.items():
            plain = name.removeprefix(f"{kind}:")
            if plain in known:
                self._put(f"{kind}:{plain}", forgotten(f"{kind}:{plain}"))
                self._stop_blinking(f"{kind}:{plain}")

    def _stop_blinking(self, name: str) -> None:
        if blinking := self._items.get("blink_icons"):
            icons = blinking.changes["blink_icons"]
            blinking.changes["blink_icons"] = [icon for icon in icons if f"icon:{icon}" != name]

    def _forget_oldest_scroll(self) -> None:
        for name, item in self._items.items():
            if item.changes.get("scroll_passes"):
                together = [other for other, each in self._items.items()
                            if item.batch and each.batch is item.batch]
                self._items.update({other: forgotten(other) for other in together or [name]})
                return

    def _set_marks(self, changes: Changes, expires: float) -> None:
        for bar, percent in changes.get("bars", {}).items():
            self._put(f"bar:{bar}", Item({"bars": {bar: percent}}, expires))
        for icon, on in changes.get("icons", {}).items():
            self._put(f"icon:{icon}", Item({"icons": {icon: on}}, expires))
        for common, pin, on in changes.get("segments", []):
            self._put(f"segment:{common},{pin}", Item({"segments": [(common, pin, on)]}, expires))
        if "awake" in changes:
            self._put("awake", Item({"awake": changes["awake"]}, expires))
        if "blink_icons" in changes:
            self._put("blink_icons", Item({"blink_icons": list(changes["blink_icons"])}))

    def _set_digits(self, changes: Changes, glass: Glass, expires: float, now: float) -> None:
        digits = {key: value for key, value in changes.items() if key not in NOT_FOR_DIGITS}
        if "field" in changes:
            field = changes["field"]
            self._put(f"field:{field}", Item(dict(digits, field=field), expires, now))
            return
        batch = object()
        for field in glass.reached_by(digits):
            share = glass.share(digits, field) if field in glass.fields else dict(digits)
            self._put(f"field:{field}", Item(share, expires, now, batch))

    def _change_digits(self, changes: Changes, glass: Glass, expires: float) -> list[Item]:
        """Options, a pause or a new expiry for the digits that are there. Returns those."""
        options = {key: value for key, value in changes.items() if key not in NOT_FOR_DIGITS}
        renews = "expires_ms" in changes and not changes.keys() & MARKS
        if not renews:
            options.pop("expired_text", None)
        if not options and not renews:
            return []
        field = changes.get("field", glass.first_field)
        first = self._items.setdefault(f"field:{field}", Item({"field": field or None}))
        if "field" in changes:
            first.batch = None
        together = [item for item in self._items.values()
                    if item is first or (first.batch and item.batch is first.batch)]
        for item in together:
            own_field = item.changes.get("field")
            is_shared = "field" not in changes and own_field in glass.fields
            item.changes.update(glass.share(options, str(own_field)) if is_shared else options)
            if renews:
                item.expires = expires
        return together

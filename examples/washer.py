#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""A washer's front panel, in asyncio. washer.toml describes it, and washer.service runs it."""
import asyncio
from contextlib import suppress

import segmentd

MINUTES = {"Cott": 140, "SYnt": 80, "SPin": 12}


class Washer:
    def __init__(self, panel: segmentd.Panel) -> None:
        self.panel = panel
        # These two close with the program, however it ends.
        self.timer = panel.layer()
        self.warning = panel.layer(priority=10)
        self.is_door_shut = False
        # While it washes, this gets the text of its alarm, or None if a person stops it.
        self.end: asyncio.Future[str | None] | None = None

    def follow_door(self, state: str) -> None:
        """A door that cannot be read may be open."""
        self.is_door_shut = state == "off"
        if self.end:
            # The timer may just have been lost.
            with suppress(segmentd.InvalidArgs):
                self.timer.show(paused=not self.is_door_shut)
        if self.is_door_shut:
            self.warning.clear()
        else:
            self.warning.show("door", blink_ms=500)

    def finish(self, alarm: str | None) -> None:
        if self.end and not self.end.done():
            self.end.set_result(alarm)

    async def listen(self) -> None:
        self.follow_door(self.panel.switches["door"])
        async for event in self.panel.events(endings=True):
            if event.key == "door":
                self.follow_door(event.action)
            elif (event.key, event.action) == ("back", "long"):
                self.finish(None)
            elif event.source is self.timer:
                self.finish("End" if event.action == "finished" else "Err")

    def raise_alarm(self, text: str) -> None:
        """The washing stays wet through a power cut, so the alarm does too."""
        try:
            alarm = self.panel.layer(100, name="end", close_on=["ok"], remember=True)
        except segmentd.NotSupported:
            alarm = self.panel.layer(100, name="end", close_on=["ok"])
        alarm.show(text, urgent=True, sound=[200, 200, 200, 9400])

    async def wash(self, minutes: int) -> None:
        self.end = asyncio.get_running_loop().create_future()
        self.timer.show(countdown_ms=minutes * 60_000, minutes=True, paused=not self.is_door_shut)
        if alarm := await self.end:
            self.raise_alarm(alarm)
        self.end = None
        self.timer.clear()

    async def serve(self) -> None:
        while True:
            with suppress(segmentd.Cancelled, segmentd.Unavailable):
                if programme := await self.panel.ask_async("choice", choices=list(MINUTES)):
                    await self.wash(MINUTES[programme])


async def main() -> None:
    with segmentd.Panel() as panel:
        washer = Washer(panel)
        await asyncio.gather(washer.listen(), washer.serve())


if __name__ == "__main__":
    asyncio.run(main())

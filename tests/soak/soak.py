# SPDX-License-Identifier: MIT
"""Runs the real daemon under seeded random use and faults. A model says what must be lit."""
import os
import random
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

import dbus

from harness import DIGITS, ROOT, SANITIZED, Site, refusal, wait_for, wired_panel

# Each chip has digits on commons 1 to 4, and a key.
CHIPS = {"cms1620b": (2, 4), "sm1617": (2, 8), "cms1650s": (7, 3)}
SEGMENTS = {"cms1620b": [1, 2, 3, 4, 5, 6, 12]}
ICON = {"cms1620b": [1, 13], "sm1617": [1, 8], "cms1650s": [1, 8]}
FAULTS = ["brownout", "unplug", "power-cycle", "stuck-low=dio", "stuck-high=clk", "gpio-error",
          "slow=20", "shifter=10", "dead-keys=c1", "idle-code=21", "flip", "mid-frame"]
BACKGROUND, OWN = -1000, -500
# Shares of the run. Memory is compared within one process, so restarts come first.
RESTARTS, WARM_UP = 0.35, 0.5
MOST_GROWTH_KB = 256


@dataclass
class Content:
    path: str
    priority: int = OWN
    owner: object = None
    fields: dict = field(default_factory=dict)
    icon: bool = None
    name: str = ""
    kept: bool = False


@dataclass
class Panel:
    name: str
    contents: list
    poll_ms: int = 10
    power: bool = True
    held: bool = False
    trial: object = None

    def lit(self):
        if self.trial or not self.power:
            return []
        fields, icon = {}, False
        for content in sorted(self.contents, key=lambda content: content.priority):
            fields.update(content.fields)
            icon = icon if content.icon is None else content.icon
        text = fields.get("left", "  ") + fields.get("right", "  ")
        pins = SEGMENTS.get(self.name, range(1, 8))
        return sorted([[common, pin] for common, digit in enumerate(text, 1) if digit != " "
                       for bit, pin in enumerate(pins) if DIGITS[int(digit)] >> bit & 1]
                      + [ICON[self.name]] * icon)

    def drop_layers(self, owner=None):
        self.contents[1:] = [layer for layer in self.contents[1:]
                             if layer.name or (layer.owner is not owner if owner else layer.kept)]


class Soak:
    def __init__(self, site, seed):
        self.site = site
        self.random = random.Random(seed)
        self.panels = [Panel(chip, [Content(chip)]) for chip in CHIPS]
        self.extra = False
        self.down = set()
        self.presses = Counter()
        self.expired = set()
        self.host_events = []
        self.write_config()
        site.client.bus.close()
        site.client = self.main = site.connect(listen=False)
        self.main.bus.add_signal_receiver(self.on_key, "KeyEvent", path_keyword="path")
        self.main.bus.add_signal_receiver(lambda path: self.expired.add(path), "Expired",
                                          path_keyword="path")
        self.start()
        self.clients = [site.connect(listen=False) for _ in range(4)]

    def start(self):
        self.site.start(rig="gpiochip 0 pinctrl-bcm2711 wired;" + ";".join(
            wired_panel(chip, 3 * i)[1] for i, chip in enumerate(CHIPS)))

    def on_key(self, key, action, usec, path):
        if key != "ok":
            self.host_events.append(f"{key} {action}")
        elif action in ("press", "release"):
            # A key out of turn counts as down for ever, so that check() fails.
            self.down ^= {path} if (action == "press") != (path in self.down) else {usec}
            self.presses[path] += action == "press"

    def write_config(self, tail=""):
        self.site.config.write_text("".join(
            wired_panel(panel.name, 3 * i)[0]
            + f"digits = [1, 2, 3, 4]\nsegments = {list(SEGMENTS.get(panel.name, range(1, 8)))}\n"
            f"fields = {{ left = [1, 2], right = [3, 4] }}\nicons.dot = {ICON[panel.name]}\n"
            f"refresh_ms = 100\npoll_ms = {panel.poll_ms}\n"
            f"host_keys.door = {10 + 5 * i}\nbuzzer = {11 + 5 * i}\nkey_beep_ms = 5\n"
            f"knobs = [{{ a = {12 + 5 * i}, b = {13 + 5 * i}, left = 'l', right = 'r' }}]\n"
            f"leds.standby = {14 + 5 * i}\n"
            for i, panel in enumerate(self.panels))
            + "[panel.extra]\nchip = 'tm1637'\nbackend = 'sim'\ntext = 'it scrolls'\n" * self.extra
            + tail)

    def write(self, panel):
        content = self.random.choice(panel.contents)
        client = content.owner or self.main
        name, number = self.random.choice(["left", "right"]), self.random.randrange(100)
        kind = self.random.randrange(9)
        if kind == 0:
            content.icon = self.random.random() < 0.5
            client.call(content.path, "Display.SetIcon", "sb", "dot", content.icon)
        elif kind == 1:
            content.fields.pop(name, None)
            client.update(content.path, forget=[name])
        elif kind == 2:
            content.fields[name] = f"{number:2}"
            client.update(content.path, field=name, number=number + 0.25)
        elif kind == 3:
            content.fields[name] = f"{number:02}"
            client.update(content.path, field=name, number=number, pad=2, expires_ms=3600000)
        elif kind == 4:
            content.fields.pop(name, None)
            client.update(content.path, field=name, text="88", expires_ms=number + 1)
            self.await_expiry(content)
        elif kind == 5:
            content.fields[name] = f"{number:02}"
            client.update(content.path, field=name, elapsed_ms=0, expires_ms=20,
                          expired_text=f"{number:02}")
            self.await_expiry(content)
        elif kind == 6:
            content.fields[name] = f"{number:2}"
            client.update(content.path, field=name, paused=True,
                          **{self.random.choice(["countdown_ms", "elapsed_ms"]): number * 1000})
        else:
            content.fields[name] = f"{number:02}"
            client.call(content.path, "Display.SetField", "ss", name, f"{number:02}")

    def await_expiry(self, content):
        """A content that is covered gives no other sign."""
        path = content.path if content.path.startswith("/") else f"{ROOT}/{content.path}"
        wait_for(lambda: path in self.expired)
        self.expired.remove(path)

    def switch(self, panel):
        panel.power = self.random.random() < 0.8
        self.main.set(panel.name, "Power", panel.power)

    def open_or_close(self, panel):
        if len(panel.contents) > self.random.randrange(1, 6):
            layer = panel.contents.pop(self.random.randrange(1, len(panel.contents)))
            return (layer.owner or self.main).call(layer.path, "Layer.Close")
        name = self.random.choice(["alarm", "door", "", ""])
        if name and not any(content.name == name for content in panel.contents):
            priority = self.random.randrange(2)
            return panel.contents.append(Content(
                self.main.open_named(panel.name, name, priority), priority, name=name))
        owner, priority = self.random.choice(self.clients), self.random.choice([BACKGROUND, 0, 1])
        path = (owner.call(panel.name, "Panel.OpenBackground") if priority == BACKGROUND
                else owner.open_layer(panel.name, priority))
        kept = self.random.random() < 0.7
        if kept:
            owner.call(path, "Layer.Keep")
        panel.contents.append(Content(path, priority, owner, kept=kept))

    def restart(self, _):
        """The chips are new ones too, and no client draws anything again."""
        for panel in self.panels:
            with suppress(dbus.DBusException):
                self.main.call(panel.name, "Panel.Sync")
            panel.trial, panel.held = None, False
            panel.drop_layers()
        self.site.stop(kill=self.random.random() < 0.7)
        if self.random.random() < 0.3:
            self.kill_client(None)
        self.write_config()
        self.start()
        self.down.clear()

    def kill_client(self, _):
        client = self.clients.pop(self.random.randrange(len(self.clients)))
        client.bus.close()
        self.site.clients.remove(client)
        self.clients.append(self.site.connect(listen=False))
        for panel in self.panels:
            panel.drop_layers(client)
            if panel.trial is client:
                panel.trial = None
                wait_for(lambda: self.main.objects().get(f"{ROOT}/{panel.name}", {}).get(
                    "io.segmentd1.Panel", {}).get("Board") == "")

    def await_recovery(self, panel):
        """After a fault, the picture can be right while the panel still waits for its retry."""
        def refreshes():
            return self.main.get(panel.name, "Panel.Statistics")["refreshes"]

        before = refreshes()
        wait_for(lambda: refreshes() > before + 1 and not self.main.get(panel.name, "Panel.Fault"))

    def kill_a_lamp_test(self, panel):
        if not panel.power:
            return
        self.await_recovery(panel)
        lamp = self.site.spawn("segctl", "--session", "--panel", panel.name, "test", "600000")
        wait_for(lambda: len(self.site.rig(f"look {panel.name}")["outputs"]) == 29)
        lamp.kill()
        lamp.communicate()
        self.site.children.remove(lamp)

    def reload(self, panel):
        if self.random.random() < 0.2:
            self.write_config("nonsense")
            return refusal(self.main.call, ROOT, "Manager.Reload")
        panel.poll_ms = 21 - panel.poll_ms
        panel.drop_layers()
        self.extra = self.random.random() < 0.5
        self.write_config()
        self.main.call(ROOT, "Manager.Reload")
        for each in self.panels:
            each.trial = None

    def try_a_board(self, panel):
        client = panel.trial or self.random.choice(self.clients)
        board = "" if panel.trial else f"chip = '{panel.name}'\nkeys.ok = {list(CHIPS[panel.name])}"
        client.call(ROOT, "Manager.TryBoard", "ss", panel.name, board)
        panel.trial = client if board else None
        panel.drop_layers()
        if board:
            refusal(self.main.update, panel.name, text="8")

    def move_key(self, panel):
        panel.held = not panel.held
        self.site.rig("key {} {} {} {}".format(panel.name, *CHIPS[panel.name], int(panel.held)))

    def work_the_host(self, panel):
        key, buzzer, a, b, led = range(10 + 5 * self.panels.index(panel), 25)[:5]
        lit, right = self.random.random() < 0.5, self.random.random() < 0.5
        self.host_events.clear()
        for level, event in [(0, "door press"), (1, "door release")]:
            for bounce in (level, 1 - level, level):
                self.site.rig(f"contact {key} {bounce}")
            wait_for(lambda: event in self.host_events)
        self.site.rig(f"turn {a} {b} 2 4000" if right else f"turn {b} {a} 2 4000")
        wait_for(lambda: self.host_events.count("r release" if right else "l release") == 2)
        assert ("l press" if right else "r press") not in self.host_events
        self.main.call(panel.name, "Panel.Beep", "auu", [5, 5], 3)
        self.main.update(panel.name, icons={"standby": lit})
        wait_for(lambda: (self.site.rig(f"level {buzzer}"),
                          self.site.rig(f"level {led}")) == (False, lit))
        self.site.rig(f"edges {buzzer}")
        self.site.rig(f"edges {led}")

    def strike(self, panel):
        self.site.rig(f"inject {panel.name} {self.random.choice(FAULTS)}")
        for _ in range(self.random.randrange(4)):
            time.sleep(self.random.uniform(0, 0.05))
            self.random.choice([self.move_key] + [self.write] * 3 * (not panel.trial))(panel)
        self.site.rig(f"inject {panel.name} none")

    def step(self, may_restart):
        panel = self.random.choice(self.panels)
        actions = [self.kill_client, self.reload, self.try_a_board, self.move_key, self.strike]
        actions += [self.restart] * may_restart
        if not panel.trial:
            actions += [self.write] * 12 + [self.open_or_close] * 4 + [
                self.switch, self.kill_a_lamp_test, self.work_the_host]
        action = self.random.choice(actions)
        action(panel)
        return action.__name__

    def check(self):
        def seen():
            return ([self.site.rig(f"look {panel.name}")["outputs"] for panel in self.panels],
                    self.down)

        # The keys of a board on trial go only to the client that tries it.
        wanted = ([panel.lit() for panel in self.panels],
                  {f"{ROOT}/{each.name}" for each in self.panels if each.held and not each.trial})
        try:
            wait_for(lambda: seen() == wanted, timeout=10)
        except AssertionError:
            sys.exit(f"seen {seen()}\nwanted {wanted}\n{self.site.log()[-2000:]}")

    def usage(self):
        """In one and the same state, so that two readings can be compared."""
        self.extra = False
        for panel in self.panels:
            panel.poll_ms, panel.trial = 21 - panel.poll_ms, None
            panel.drop_layers()
        self.write_config()
        self.main.call(ROOT, "Manager.Reload")
        self.check()
        return (self.site.kilobytes("RssAnon"),
                min(len(os.listdir(f"/proc/{self.site.daemon.pid}/fd")) for _ in range(200)))


def run(site, seconds, seed):
    soak = Soak(site, seed)
    began, done, before = time.monotonic(), Counter(), None
    while (elapsed := time.monotonic() - began) < seconds:
        done[soak.step(elapsed < seconds * RESTARTS)] += 1
        soak.check()
        if not before and elapsed > seconds * WARM_UP:
            before = soak.usage()
    after = soak.usage()
    print(f"{sum(done.values())} steps: {dict(done)}; {sum(soak.presses.values())} presses")
    print(f"memory {before[0]} kB, then {after[0]} kB; descriptors {before[1]}, then {after[1]}")
    site.stop()
    wait_for(lambda: not soak.down)
    assert after[1] == before[1], "descriptors have grown"
    # A sanitizer holds on to freed memory, and reports leaks at the exit instead.
    assert SANITIZED or after[0] - before[0] <= MOST_GROWTH_KB, "memory has grown"
    print("The soak passed.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        place = Site(directory)
        try:
            run(place, float(sys.argv[1]), int(sys.argv[2]))
        finally:
            place.close()

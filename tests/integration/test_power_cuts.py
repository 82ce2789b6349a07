# SPDX-License-Identifier: MIT
"""The real daemon against a model, through kills, failing writes and cuts in mid-save."""
import itertools
import random
from contextlib import suppress

import dbus
import pytest

from disk import Disk
from harness import NAME

CONFIG = "[panel.p]\nboard = 'tm1637-4digit'\nremember = ['brightness', 'muted']"
STEPS_OF_A_SAVE = ["write", "fsync", "rename", "fsync"]


class Model:
    def __init__(self, site, seed):
        self.site, self.disk, self.random = site, Disk(site), random.Random(seed)
        self.client = site.start(CONFIG, environment=self.disk.environment)
        # Each state since the last that a Sync has vouched for.
        self.history = [{"brightness": 4, "muted": False}]
        self.texts = map(str, itertools.count())
        self.is_run_full = False
        self.cut_before = set()

    def look(self):
        objects = self.client.objects()
        panel = objects["/io/segmentd1/p"][f"{NAME}.Panel"]
        return {"brightness": panel["Brightness"], "muted": panel["Muted"],
                **{each[f"{NAME}.Layer"]["Name"]: each[f"{NAME}.Display"]["Text"]
                   for each in objects.values() if each.get(f"{NAME}.Layer", {}).get("Remembered")}}

    def change(self):
        state = dict(self.history[-1])
        what = self.random.choice(["brightness", "muted", "a", "a", "b", "b"])
        closes = what in "ab" and what in state and self.random.random() < 0.5
        if what == "brightness":
            state[what] = (state[what] + self.random.randrange(7)) % 8 + 1
        elif closes:
            del state[what]
        else:
            state[what] = not state[what] if what == "muted" else next(self.texts)
        self.history.append(state)

        if what == "brightness":
            self.client.set("p", "Brightness", dbus.UInt32(state[what]))
        elif what == "muted":
            self.client.set("p", "Muted", state[what])
        elif closes:
            self.client.call(f"p/named/{what}", "Layer.Close")
        else:
            self.client.update(self.client.open_named("p", what), text=state[what])
            self.client.call(f"p/named/{what}", "Layer.Remember")

    def change_and_sync(self):
        self.change()
        self.client.call("p", "Panel.Sync")
        if not self.client.get("p", "Panel.SaveFault"):
            del self.history[:-1]

    def kill(self):
        self.site.stop(kill=True)
        self.site.start(environment=self.disk.environment)
        seen = self.look()
        if self.is_run_full:
            for what in ("brightness", "muted", "a", "b"):
                assert seen.get(what) in [state.get(what) for state in self.history]
        else:
            assert seen == self.history[-1]
        self.history.append(seen)

    def cut(self):
        self.site.cut_power()
        self.disk.lose_what_is_not_synced(self.random)
        self.disk.fill_run(False)
        self.is_run_full = False
        self.site.start(environment=self.disk.environment)
        seen = self.look()
        assert seen in self.history
        self.history = [seen]

    def cut_in_a_save(self):
        self.disk.plan("")
        self.change_and_sync()
        step = min({*range(len(STEPS_OF_A_SAVE))} - self.cut_before or {self.random.randrange(4)})
        self.disk.plan(f"cut {len(self.disk.steps()) + step}")
        with suppress(dbus.DBusException):
            self.change_and_sync()
        assert self.site.daemon.wait(30) == -9
        self.cut_before.add(step)
        self.cut()

    def fail_or_mend(self):
        self.disk.plan(self.random.choice(["", "", *(f"fail {step}" for step in STEPS_OF_A_SAVE)]))

    def fill_run(self):
        self.is_run_full = True
        self.disk.fill_run()


@pytest.mark.parametrize("seed", [1, 2])
def test_the_state_is_an_old_one_or_the_new_and_never_older_than_a_good_sync(site, seed):
    model = Model(site, seed)
    weights = {model.change: 8, model.change_and_sync: 6, model.kill: 2, model.cut: 2,
               model.cut_in_a_save: 2, model.fail_or_mend: 2, model.fill_run: 1}
    for step in model.random.choices(list(weights), weights.values(), k=150):
        step()
    assert len(model.cut_before) == len(STEPS_OF_A_SAVE)
    assert "ignoring" not in site.log()

# SPDX-License-Identifier: MIT
"""The other side of tests/rig/disk.cpp."""
from harness import BUILD


class Disk:
    def __init__(self, site):
        self.site = site
        self.rig = site.directory / "disk-rig"
        self.rig.mkdir()
        self.environment = {"LD_PRELOAD": f"{BUILD}/tests/disk-preload.so",
                            "DISK_RIG": str(self.rig), "ASAN_OPTIONS": "verify_asan_link_order=0"}
        self.power_on()

    def power_on(self):
        self.at_boot = {file.name: file.read_bytes() for file in self.site.disk.iterdir()}
        (self.rig / "journal").write_text("")
        self.plan("")

    def plan(self, words):
        """One of "fail STEP", "slow MS", "hang" and "cut STEPS"."""
        (self.rig / "next-plan").write_text(words)
        (self.rig / "next-plan").replace(self.rig / "plan")

    def fill_run(self, full=True):
        flag = self.rig / "run-is-full"
        flag.touch() if full else flag.unlink(missing_ok=True)

    def steps(self):
        return [line.split(" ") for line in (self.rig / "journal").read_text().splitlines()]

    def writes(self):
        return sum(step[0] == "write" for step in self.steps())

    def lose_what_is_not_synced(self, random):
        """Leaves one of the states that POSIX allows after a power cut."""
        names = {name: {"data": data, "synced": True} for name, data in self.at_boot.items()}
        folders = [dict(names)]
        for step, name, detail in self.steps():
            if step == "write":
                names[name] = {"data": (self.rig / detail).read_bytes(), "synced": False}
            elif step == "fsync" and name == ".":
                folders.clear()
            elif step == "fsync":
                names[name]["synced"] = True
            elif step == "rename":
                names[detail] = names.pop(name)
            else:
                names.pop(name, None)
            folders.append(dict(names))
        for file in self.site.disk.iterdir():
            file.unlink()
        for name, file in random.choice(folders).items():
            length = len(file["data"]) if file["synced"] else random.randint(0, len(file["data"]))
            (self.site.disk / name).write_bytes(file["data"][:length])
        self.power_on()

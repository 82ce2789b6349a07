# SPDX-License-Identifier: MIT
"""The tutorial runs word for word, and what is made from the product is current."""
import json
import re
import subprocess
import sys

import pytest

from harness import BUILD, SOURCE, wait_for
from manual import blocks, commands

import segmentd
from segmentd.testing import simulated

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
PANEL = blocks("docs/recipes.md")[0].code
FAMILIES = {"strobed": "tm1638", "two-wire": "tm1637", "i2c-like": "tm1650", "ht16k33": "ht16k33",
            "lcd": "ht1621", "max7219": "max7219"}


def test_the_tutorial(site):
    """Its "sh" blocks are left out, since they install packages or need a board."""
    clone, home = site.directory / "clone", site.directory / "home"
    clone.mkdir()
    (clone / "build").symlink_to(BUILD)
    (clone / "bindings").symlink_to(SOURCE / "bindings")
    shell = site.spawn("bash", stdin=subprocess.PIPE, cwd=clone, environment={
        "HOME": str(home), "PATH": "/usr/bin:/bin", "PYTHONPATH": ""})

    def enter(line):
        print(line, "echo done: $?", sep="\n", file=shell.stdin, flush=True)
        printed = []
        while not (reply := shell.stdout.readline()).startswith("done: "):
            assert reply, "the shell has ended"
            printed.append(re.sub(r"passed in \S+", "passed in 2.61s", reply.rstrip()))
        return reply == "done: 0\n", printed

    for block in blocks("docs/tutorial.md"):
        if block.file:
            (home / "oven" / block.file).write_text(block.code)
        for line, expected in commands(block.code) if block.language == "console" else []:
            if expected:
                # A person types more slowly than a program in the background starts.
                wait_for(lambda: enter(line) == (True, expected), timeout=90)
            else:
                assert enter(line) == (True, []), line
    unit = (home / "oven/oven.service").read_text()
    (home / "oven/oven.service").write_text(unit.replace("/usr/local/bin", f"{home}/oven"))
    assert "oven.service" not in subprocess.run(
        ["systemd-analyze", "verify", home / "oven/oven.service"], capture_output=True,
        text=True).stderr


def test_the_python_page_and_the_readme():
    first, *_, test = [block.code for block in blocks("docs/python.md")
                       if block.language == "python"]
    subprocess.run([sys.executable, "-c", test], check=True)
    oven = blocks("README.md")[1].code.replace("20:00", "0.01")
    with simulated(PANEL.replace("error =", "heat =")) as simulation:
        panel = segmentd.Panel()
        app = simulation.start(sys.executable, "-uc", first, stdout=subprocess.PIPE, text=True)
        panel.wait_for_text("180°", timeout=30)
        panel.press("up")
        assert app.stdout.readline() == "up press\n"
        app.kill()
        panel.wait_for_text("", timeout=30)
        script = simulation.start("sh", "-ec", oven)
        panel.wait_for_text("180°", timeout=30)
        panel.press("ok")
        assert script.wait(30) == 0


@pytest.mark.parametrize("file, tool", [
    ("reference.md", ["reference.py"]), ("segments.svg", ["digits.py", "segments"]),
    ("font7.svg", ["digits.py", "font7"]), ("font14.svg", ["digits.py", "font14"]),
    *((f"wiring-{family}.svg", ["wiring.py", family]) for family in FAMILIES)])
def test_what_is_made_is_current(file, tool):
    made = subprocess.check_output([sys.executable, *tool], cwd=SOURCE / "docs/tools")
    assert made == (SOURCE / "docs" / file).read_bytes(), "run scripts/make-docs"


@pytest.mark.parametrize("family, chip", FAMILIES.items())
def test_each_wiring_table_fits_the_header_and_its_settings(site, family, chip):
    header = {"2": "5 V", "3": "GPIO2", "5": "GPIO3", "16": "GPIO23", "17": "3.3 V", "18": "GPIO24",
              "20": "ground", "22": "GPIO25"}
    part = (SOURCE / "docs/wiring.md").read_text().split(f"wiring-{family}.svg")[1].split("\n#")[0]
    labels, pins, purposes = (row.split(" | ")[1:] for row in re.findall(r"\| (.*) \|", part))
    settings = re.findall(r"`(\w+ = \d+)`", part)
    assert labels[:2] == ["VCC", "GND"] and purposes == [header[pin] for pin in pins]
    assert settings == ["i2c = 1"] or purposes[2:] == [f"GPIO{each[6:]}" for each in settings]
    site.config.write_text("\n".join([f"[panel.p]\nchip = '{chip}'", *settings]))
    site.run("segmentd", "--check", "--config", site.config)


def test_every_link_leads_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            linked = page.parent / target if target else page
            assert linked.exists(), (page.name, target)
            headings = re.findall("^#+ (.*)", linked.read_text(), re.M) if anchor else [""]
            assert anchor in [re.sub("[^a-z0-9 -]", "", heading.lower()).replace(" ", "-")
                              for heading in headings], (page.name, target, anchor)


def test_the_man_page_has_every_command_and_json_member(site, front):
    page = (SOURCE / "docs/man/segctl.1.scd").read_text()
    for command in re.findall(r"^  ([a-z][a-z-]*) ", site.segctl("--help"), re.M):
        assert re.search(rf"\*{command}[* ]", page), command
    front.open_layer("front")
    status = json.loads(site.segctl("--json", "status"))[0]
    documented = set(re.findall(r"\w+", page.split("# JSON")[1]))
    assert set(status) | set(status["layers"][0]) <= documented

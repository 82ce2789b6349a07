# SPDX-License-Identifier: MIT
"""docs/languages.md, word for word, and the bus policy that such apps rely on."""
import os
import shutil
from xml.etree import ElementTree

import pytest

from harness import SANITIZED, SOURCE, cells, wait_for
from manual import blocks

XML = SOURCE / "dbus/io.segmentd1.xml"
POLICY = SOURCE / "dbus/io.segmentd1.conf"
once = pytest.mark.skipif(bool(SANITIZED), reason="the plain build has tried these compilers")


def build(site, heading):
    """Saves the section's files, and runs its commands."""
    section = [block for block in blocks("docs/languages.md") if block.heading == heading]
    has_sdbus_1 = site.run("pkg-config", "--modversion", "sdbus-c++").startswith("1.")
    for block in section:
        if block.file:
            (site.directory / block.file).write_text(
                block.code.replace("sdbus::ServiceName", "std::string") if has_sdbus_1
                else block.code)
    (site.directory / "examples").symlink_to(SOURCE / "examples")
    site.run("sh", "-ec", f"XML='{XML}'\n{section[0].code}", cwd=site.directory)


def test_the_counter_in_c_lives_through_a_restart(site):
    client = site.start("[panel.front]\nboard = 'tm1637-4digit'\n"
                        "keys = { up = [1, 1], down = [1, 2] }")
    build(site, "C with sd-bus")
    site.spawn(site.directory / "counter")
    wait_for(lambda: client.reading("front") == "   0")
    for key, before, after in [("up", 0, 1), ("up", 1, 2), ("down", 2, 1)]:
        site.stop(kill=True)
        site.start()
        assert client.reading("front") == f"{before:4}"
        client.tap("front", key)
        wait_for(lambda: client.reading("front") == f"{after:4}")
        client.drain()
    assert client.keys() == []


@once
@pytest.mark.parametrize("heading, picture", [("C with GLib", "1 2 "),
                                              ("C++ with sdbus-c++", "  22")])
def test_generated_code_draws(site, front, heading, picture):
    build(site, heading)
    site.run(site.directory / "app")
    assert front.shown("front") == cells(picture)


@pytest.mark.skipif(not shutil.which("/usr/lib/qt5/bin/qdbusxml2cpp"), reason="needs Qt's tools")
def test_qt_generates_every_interface(site):
    site.environment["PATH"] += ":/usr/lib/qt5/bin"
    site.environment["QT_SELECT"] = "qt5"
    build(site, "Qt")
    header = (site.directory / "seg.h").read_text()
    for interface in ElementTree.parse(XML).findall("interface"):
        assert f"class IoSegmentd1{interface.get('name').split('.')[-1]}Interface" in header
        for method in interface.findall("method"):
            assert f" {method.get('name')}(" in header


def test_glib_gets_every_list_of_bytes_as_bytes():
    for element in ElementTree.parse(XML).findall(".//*[@type='ay']"):
        assert element.find("*[@name='org.gtk.GDBus.C.ForceGVariant']") is not None


@pytest.mark.skipif(os.geteuid() != 0, reason="needs root, to be another user too")
@pytest.mark.parametrize("site", [{"policy": f"<include>{POLICY}</include>"}], indirect=True)
def test_the_policy_refuses_forged_signals(site, front):
    site.directory.chmod(0o755)
    (site.directory / "bus").chmod(0o777)
    names = [interface.get("name") for interface in ElementTree.parse(XML).findall("interface")]
    for interface in [*names, "io.control.Control"]:
        for destination in ([], [f"--destination={front.bus.get_unique_name()}"]):
            site.run("busctl", "emit", *destination, "/io/segmentd1/front", interface, "Forged",
                     "s", interface, user=65534, group=65534)
    wait_for(lambda: len(front.heard("Forged")) >= 2)
    front.tap("front", "ok")
    assert [name for _, (name,) in front.heard("Forged")] == ["io.control.Control"] * 2
    assert front.keys() == ["ok press", "ok release"]

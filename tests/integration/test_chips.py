# SPDX-License-Identifier: MIT
"""The HT16K33, the MAX7219 and the HT1622 among neighbours, and as others' decoders read them."""
import re

import pytest

from harness import wait_for

PI = "gpiochip 0 pinctrl-bcm2711 wired;"


def settled(site, name):
    wait_for(lambda: site.client.get(name, "Panel.Statistics")["refreshes"] > 2)
    seen = site.rig(f"look {name}")
    assert seen["violations"] == [] and seen["ram"] == site.client.get(name, "Panel.Ram")
    return seen["outputs"]


@pytest.mark.parametrize("place", ["clk = 1\ndio = 2", "i2c = 1"])
def test_several_ht16k33_on_one_bus(site, place):
    client = site.start(
        "".join(f"[panel.p{n}]\nboard = 'ht16k33-4digit'\naddress = 0x7{n}\n{place}\n"
                f"text = '{' ' * n}-'\nrefresh_ms = 20\n" for n in range(3)),
        rig=PI + "attach p0 ht16k33 1 2;attach p1 ht16k33:71 1 2;node /dev/i2c-1 i2c 1 2")
    assert [settled(site, name) for name in ("p0", "p1")] == [[[0, 6]], [[1, 6]]]
    assert client.get("p2", "Panel.Fault") == "the chip does not acknowledge"


@pytest.mark.parametrize("neighbour, driven_high", [("max7219", True), ("tm1638", False)])
def test_a_cascade_beside_a_neighbour_on_its_lines(site, neighbour, driven_high):
    lines = "clk = 1\ndio = 2\nrefresh_ms = 20\n"
    site.start(f"[panel.p]\nchip = 'max7219'\nmodules = 2\ntext = '-        -'\nstb = 3\n{lines}"
               f"[panel.q]\nchip = '{neighbour}'\ntext = '88888888'\nstb = 4\n{lines}",
               rig=f"{PI}attach p max7219:2 1 2 3;attach q {neighbour} 1 2 4")
    assert settled(site, "p") == [[0, 7], [9, 7]] and len(settled(site, "q")) == 56
    assert site.rig("driven-high 2") == driven_high


def test_the_ht1622s_ram_is_64_nibbles(site):
    site.start("[panel.p]\nboard = 'ht1622-10char'\ntext = '-'\nclk = 1\ndio = 2\nstb = 3\n"
               "refresh_ms = 20", rig=PI + "attach p ht1622 1 2 3")
    assert settled(site, "p") == [[3, 18], [4, 19]]


SPI = "spi:clk=p_clk:mosi=p_dio:cs=p_stb:cpol=1:cpha=1"


@pytest.mark.parametrize("board, decoders, annotation, said, cells", [
    ("ht16k33-4digit", "i2c:scl=p_clk:sda=p_dio", "i2c=address-write:data-write:nack",
     "70 21 70 A0 70 00 07( 00){15} 70 E3 70 81", "07 00 00 00"),
    ("max7219-8digit", SPI + ",max7219", "max7219",
     "test: off Scan limit: 8 Decode: 0b00000000 Digit 1: 00 .* Digit 8: 70 Intensity: 3 "
     "Shutdown: off", "07" + " 00" * 7),
    # Twelve bits are the 100 and the frame's first command: SYS DIS, and then LCD ON.
    ("ht1622-10char", SPI + ":wordsize=12", "spi=mosi-data", "^800 .*806", "0007")])
def test_sigrok_and_segctl_decode_the_trace(site, board, decoders, annotation, said, cells):
    trace = site.directory / "trace.vcd"
    site.start(f"[panel.p]\nboard = '{board}'\ntext = '7'", "--trace", trace)
    site.stop()
    lines = site.run("sigrok-cli", "-I", "vcd:compress=10000", "-i", trace, "-P", decoders,
                     "-A", annotation)
    words = re.sub(r"\w+-1: (Write\n|(Address|Data) write: )?", "", lines).replace("\n", " ")
    assert re.search(said, words)
    decoded = site.run("segctl", "decode", "--board", board, trace)
    assert re.search("digits +" + cells, decoded) and "objection" not in decoded

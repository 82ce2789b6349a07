# SPDX-License-Identifier: MIT
"""Several modules as one panel, on the real libgpiod and on simulated chips."""
import pytest

from harness import ROOT, refusal, wait_for

PI = "gpiochip 0 pinctrl-bcm2711 wired;"
ONE, SEVEN, DASH = [2, 3], [1, 2, 3], [7]


def pins(site, name):
    return [segment for _, segment in site.rig(f"look {name}")["outputs"]]


@pytest.mark.parametrize("chip, place, wiring", [
    ("tm1637", "clk = 1\ndio = [2, 3]", "attach a tm1637 1 2;attach b tm1637 1 3"),
    ("cms1650s", "clk = 1\ndio = [2, 3]", "attach a cms1650s 1 2;attach b cms1650s 1 3"),
    ("cms1620b", "clk = 1\ndio = 2\nstb = [3, 4]",
     "attach a cms1620b 1 2 3;attach b cms1620b 1 2 4"),
    ("ht1621", "clk = 1\ndio = 2\nstb = [3, 4]", "attach a ht1621 1 2 3;attach b ht1621 1 2 4"),
    ("max7219", "spi = ['spidev0.0', 'spidev0.1']", "attach a max7219 1 2 3;attach b max7219 4 5 6;"
     "node /dev/spidev0.0 spi 1 2 3;node /dev/spidev0.1 spi 4 5 6"),
    ("ht16k33", "clk = 1\ndio = 2\naddress = [0x71, 0x70]",
     "attach a ht16k33:71 1 2;attach b ht16k33 1 2"),
    ("ht16k33", "i2c = 1\naddress = [0x70, 0x71]\nreverse_modules = true",
     "attach a ht16k33:71 1 2;attach b ht16k33 1 2;node /dev/i2c-1 i2c 1 2")])
def test_a_text_runs_across_the_modules_of_each_family(site, chip, place, wiring):
    segments = [1, 2, 3, 4, 5, 6, 12 if chip == "cms1620b" else 7]
    client = site.start(f"[panel.p]\nchip = '{chip}'\ndigits = [1]\nsegments = {segments}\n{place}",
                        rig=PI + wiring)
    client.update("p", text="17")
    assert client.reading("p") == "17"
    assert (pins(site, "a"), pins(site, "b")) == (ONE, SEVEN)
    assert [site.rig(f"look {name}")["violations"] for name in "ab"] == [[], []]
    client.set("p", "Power", False)
    client.call("p", "Panel.Sync")
    assert pins(site, "a") == pins(site, "b") == []


def test_a_lost_module_is_named_and_the_other_shows_dashes_and_keeps_its_keys(site):
    client = site.start("[panel.p]\nchip = 'tm1637'\ndigits = [1]\nclk = 1\ndio = [2, 3]\n"
                        "keys = { ok = [1, 1] }\ntext = '17'",
                        rig=PI + "attach a tm1637 1 2;attach b tm1637 1 3")
    site.rig("key b 1 1 1")
    wait_for(lambda: client.keys()[:1] == ["ok-2 press"])
    site.rig("inject b unplug")
    wait_for(lambda: pins(site, "a") == DASH and "ok-2 release" in client.keys())
    assert client.get("p", "Panel.State") == "offline"
    assert client.get("p", "Panel.Fault").startswith("module 2 (dio 3): ")
    assert refusal(client.call, "p", "Panel.Sync")[0] == "Offline"
    site.rig("key a 1 1 1")
    wait_for(lambda: "ok press" in client.keys())
    site.rig("inject b none")
    wait_for(lambda: (pins(site, "a"), pins(site, "b")) == (ONE, SEVEN))


def test_simulated_modules_and_a_trial_on_the_first(site):
    client = site.start("[panel.p]\nboard = 'tm1638-led-key'\nstb = [1, 2]")
    client.update("p", text=" " * 8 + "1")
    assert client.outputs("p") == [[9, 2], [9, 3]]
    assert len(client.get("p", "Panel.Ram")) == 32
    client.tap("p", "s8-2")
    assert client.keys() == ["s8-2 press", "s8-2 release"]
    client.call("p", "Simulator.Inject", "s", "unplug@2")
    wait_for(lambda: "module 2" in client.get("p", "Panel.Fault"))
    assert "no such part" in refusal(client.call, "p", "Simulator.Inject", "s", "unplug@3")[1]
    client.call(ROOT, "Manager.TryBoard", "ss", "p", "chip = 'tm1638'")
    assert client.get("p", "Display.DigitCount") == 8


@pytest.mark.parametrize("chip, place", [("cms1620b", "dio = 2\nstb = [3, 4]"),
                                         ("tm1637", "dio = [2, 4]")])
def test_a_trial_holds_the_other_modules_line_high(site, chip, place):
    client = site.start(f"[panel.p]\nchip = '{chip}'\nclk = 1\n{place}", rig=PI)
    client.call(ROOT, "Manager.TryBoard", "ss", "p", f"chip = '{chip}'")
    assert (site.rig("holder 4"), site.rig("level 4")) == ("segmentd", True)


def test_a_gpio_chip_that_is_slow_to_open_stalls_only_its_own_panel(site):
    client = site.start("".join(
        f"[panel.{name}]\nchip = 'tm1637'\ngpiochip = {number}\nclk = 1\ndio = 2\ntext = '1'\n"
        for number, name in [(1, "expander"), (0, "p")]),
        rig=PI + "gpiochip 1 mcp23017;stall-open 1 1;attach a tm1637 1 2;hold 2 other")
    site.rig("hold 2")
    wait_for(lambda: client.get("p", "Panel.State") == "online")
    site.rig("stall-open 1 0")

# SPDX-License-Identifier: MIT
"""The real daemon over the real libgpiod. Only the kernel is a stand-in."""
import re

import pytest

from harness import FIVE, cells, wait_for, wired_panel

PI = "gpiochip 0 pinctrl-bcm2711 wired;"
ONE = [[1, 2], [1, 3]]


def lit(site, name):
    site.client.call(name, "Panel.Sync")
    seen = site.rig(f"look {name}")
    assert seen["violations"] == []
    return seen["outputs"]


def state(site, name):
    return site.client.get(name, "Panel.State")


def test_all_five_chips_show_digits_and_report_keys(site):
    panels = [wired_panel(chip, 3 * i) for i, chip in enumerate(FIVE)]
    client = site.start("".join(text for text, _ in panels),
                        rig=PI + ";".join(attach for _, attach in panels))
    for chip, (_, one, key) in FIVE.items():
        site.busctl("call", chip, "Display", "SetText", "s", "1")
        for down, event in [(1, "ok press"), (0, "ok release")] if key else []:
            client.signals.clear()
            site.rig(f"key {chip} {key[0]} {key[1]} {down}")
            wait_for(lambda: event in client.keys())
        assert lit(site, chip) == one


@pytest.mark.parametrize("number, label", [(0, "pinctrl-bcm2835"), (4, "pinctrl-rp1"),
                                           (15, "pinctrl-bcm2711")])
def test_the_header_is_found_by_label(site, number, label):
    site.start("[panel.p]\nchip = 'tm1637'\nclk = 'GPIO23'\ndio = 24\ntext = '1'\nread_back = true",
               rig=f"gpiochip 0 other;gpiochip 2 expander;gpiochip {number} {label} wired;"
                   "attach p tm1637 23 24")
    assert lit(site, "p") == ONE
    assert site.rig("claims") == [[number, 23], [number, 24]]


def test_writes_are_read_back_by_default_on_an_rp1_alone(site):
    def calls(label, setting):
        client = site.start("[panel.p]\nchip = 'tm1637'\nclk = 1\ndio = 2\nrefresh_ms = 3600000\n"
                            + setting, rig=f"gpiochip 0 {label} wired;attach p tm1637 1 2")
        counts = []
        for text in "123456789":
            client.update("p", text=text)
            client.call("p", "Panel.Sync")
            counts.append(wait_for(lambda: site.rig("writes"))[-1]["calls"])
        site.stop()
        # The first may have run into the chip's set-up, and a busy machine splits some.
        return max(counts[1:])

    with_reads = [calls("pinctrl-rp1", ""), calls("pinctrl-bcm2711", "read_back = true")]
    without = [calls("pinctrl-bcm2711", ""), calls("pinctrl-rp1", "read_back = false")]
    assert min(with_reads) > 1.3 * max(without)


@pytest.mark.parametrize("gpiochip", ["expander", "gpiochip2", "/dev/gpiochip2"])
def test_another_chip_may_come_late_and_go(site, gpiochip):
    config, attach = wired_panel("sm1617", 0, "p")
    site.start(config + f"gpiochip = '{gpiochip}'\ntext = '1'",
               rig="gpiochip 0 pinctrl-rp1;" + attach)
    for _ in range(2):
        wait_for(lambda: state(site, "p") == "offline")
        site.rig("gpiochip 2 expander wired")
        wait_for(lambda: state(site, "p") == "online")
        assert site.rig("look p")["outputs"] == ONE
        site.rig("remove 2")


@pytest.mark.parametrize("label, cells, line", [
    ("sck", 2, [7, 5, 0]), ("sck", 3, [7, 0, 5, 0]), ("spi-gpio-0", 2, []), ("spi_gpio", 2, []),
    ("sck", 2, [8, 5, 0])])
def test_the_hint_names_the_driver_that_holds_a_line(site, label, cells, line):
    sysfs = site.directory / "sys"

    def put(path, numbers):
        (sysfs / path).parent.mkdir(parents=True, exist_ok=True)
        (sysfs / path).write_bytes(b"".join(each.to_bytes(4, "big") for each in numbers))

    for chip in range(4):
        put(f"bus/gpio/devices/gpiochip{chip}/of_node/phandle", [7])
        put(f"bus/gpio/devices/gpiochip{chip}/of_node/#gpio-cells", [cells])
    put("bus/platform/devices/spi-gpio-0/of_node/sck-gpios", line)
    (sysfs / "bus/platform/devices/spi-gpio-0/driver").symlink_to("../../drivers/spi_gpio")
    config, attach = wired_panel("sm1617", 4, "p")
    site.start(config, rig=PI + f"hold 5 {label};" + attach,
               environment={"SEGMENTD_SYSFS": str(sysfs)})
    assert bool(re.search(r"hint +unbind the driver spi_gpio \(platform device spi-gpio-0\)",
                          site.segctl("status"))) == (line[:1] != [8])
    assert site.client.get("p", "Panel.FaultDriver") == (
        "" if line[:1] == [8] else "spi_gpio (platform device spi-gpio-0)")
    site.rig("hold 5")
    wait_for(lambda: state(site, "p") == "online")
    assert site.client.get("p", "Panel.FaultDriver") == ""


def test_a_busy_line_is_named_and_taken_once_free(site):
    config, attach = wired_panel("sm1617", 4, "p")
    site.start(config + "text = '1'", rig=PI + "hold 5 w1-gpio;" + attach)
    status = site.segctl("status")
    assert "line 5 of pinctrl-bcm2711 is busy: held by w1-gpio" in status
    assert re.search("hint +stop what holds the line", status)
    assert "w1-gpio" in site.segctl("text", "1", status=1)
    site.rig("hold 5")
    wait_for(lambda: state(site, "p") == "online")
    assert lit(site, "p") == ONE


def test_a_missing_line_is_named(site):
    client = site.start("[panel.p]\nchip = 'tm1637'\nclk = 'LED'\ndio = 9", rig=PI)
    assert "no line LED of pinctrl-bcm2711" in client.get("p", "Panel.Fault")


def test_panels_share_lines_also_across_a_reload(site):
    def panel(name, chip, lines):
        return (f"[panel.{name}]\nchip = '{chip}'\nclk = {lines[0]}\ndio = {lines[1]}\n"
                + (f"stb = {lines[2]}\n" if lines[2:] else "") + "keys = 'all'\ntext = '1'\n")

    wiring = {"a": ("tm1638", [1, 2, 3]), "c": ("tm1637", [5, 6]), "d": ("tm1650", [5, 7]),
              "b": ("cms1620b", [1, 2, 4])}
    texts = [panel(name, *rest) for name, rest in wiring.items()]
    client = site.start("".join(texts[:3]), rig=PI + ";".join(
        f"attach {name} {chip} " + " ".join(map(str, lines))
        for name, (chip, lines) in wiring.items()))
    revision = site.rig("look a")["revision"]
    site.config.write_text("".join(texts))
    site.segctl("reload")
    assert lit(site, "b") == ONE
    assert site.rig("look a")["revision"] == revision
    for number in range(50):
        for name in wiring:
            client.update(name, text=str(50 - number))
    site.rig("key b 2 3 1")
    assert wait_for(client.keys)[0] == "k2s3 press"
    assert [lit(site, name) for name in wiring] == [ONE] * 4


def test_a_short_on_one_panel_spares_another_on_its_clock(site):
    client = site.start("panel.p = { chip = 'tm1637', clk = 1, dio = 2 }\n"
                        "panel.q = { chip = 'tm1637', clk = 1, dio = 3, keys = 'all' }",
                        rig=PI + "attach p tm1637 1 2;attach q tm1637 1 3;inject p stuck-high=dio")
    assert "data line is stuck high" in client.get("p", "Panel.Fault")
    wait_for(lambda: client.get("q", "Panel.Statistics")["refreshes"])
    assert client.get("q", "Panel.Statistics")["missed_acks"] == 0


def test_an_outage_is_one_log_line_and_spares_other_panels(site):
    (first, attach), (second, more) = wired_panel("sm1617", 0, "p"), wired_panel("sm1617", 3, "q")
    client = site.start(first + second, rig=f"{PI}{attach};{more}")
    site.rig("inject p unplug")
    wait_for(lambda: state(site, "p") == "offline")
    missed = client.get("p", "Panel.Statistics")["missed_acks"]
    wait_for(lambda: client.get("p", "Panel.Statistics")["missed_acks"] > missed + 4)
    client.update("p", text="1")
    client.update("q", text="1")
    assert lit(site, "q") == ONE
    site.rig("inject p none")
    wait_for(lambda: state(site, "p") == "online")
    assert site.rig("look p")["outputs"] == ONE
    assert site.log().count("offline") == 1


def test_replies_do_not_wait_for_the_wire(site):
    config, attach = wired_panel("sm1617", 0, "p")
    client = site.start(config, rig=f"{PI}{attach};inject p slow=330")
    assert client.get("p", "Panel.Statistics")["rise_time_ns"] > 100000
    site.rig("stall 1")
    for number in range(1000):
        client.call("p", "Display.SetText", "s", f"{number:06}")
    site.rig("stall 0")
    assert client.shown("p") == site.rig("look p")["ram"] == cells("000999")
    assert client.get("p", "Panel.Statistics")["merged_updates"] > 990


def decode(site, decoder, annotation):
    lines = site.run("sigrok-cli", "-I", "vcd:compress=10000", "-i", site.directory / "trace.vcd",
                     "-P", decoder, "-A", annotation)
    return " ".join(line.split()[-1] for line in lines.splitlines())


SPI = "spi:clk=p_clk:mosi=p_dio:cs=p_stb:cpol=1:cpha=1"
I2C = "i2c:scl=p_clk:sda=p_dio:address_format=unshifted"
I2C_ALL = "i2c=address-read:address-write:data-read:data-write:nack"
LSB = (SPI + ":bitorder=lsb-first", "spi=mosi-data")


@pytest.mark.parametrize("backend", ["sim", "gpiod"])
@pytest.mark.parametrize("chip, decoder, start, stop", [
    ("cms1617", LSB, "00 40 C0 F0 03 00 00 CC 00 00 8B", "80 .*C0 00 00"),
    ("cms1620b", LSB, "42 00 00 00 00 40 C0 3F( 00){13} 8B", "80 .*C0 00"),
    # Read MSB first, so mirrored: 42 FF 44, 40, C0 3F and five 00, 8B; then 80.
    # The host does not read the ninth bit after a key byte, so the trace shows it high.
    ("sm1617", (I2C, I2C_ALL), "42 FF NACK 22 02 03 FC( 00){5} D1", "01 .*03 00"),
    ("cms1650s", (I2C, I2C_ALL), "4F 2E NACK 68 3F 6A 00 6C 00 6E 00 48 41", "68 00 48 11"),
    # Twelve bits are the 100 and the frame's first command: SYS DIS, LCD ON; then LCD OFF.
    ("cms1621c", (SPI + ":wordsize=12", "spi=mosi-data"), "^800 .*806", "804"),
])
def test_sigrok_decodes_the_trace(site, backend, chip, decoder, start, stop):
    config, attach = wired_panel(chip, 0, "p")
    site.start(config + "text = '0'", "--trace", site.directory / "trace.vcd",
               rig=PI + attach if backend == "gpiod" else None)
    site.stop()
    assert re.search(f"{start} (.* )?{stop}", re.sub("(Read|Write) ", "", decode(site, *decoder)))


def test_stop_text_stays_lit(site):
    site.start("[panel.p]\nchip = 'tm1650'\nstop_text = '1234'\nbrightness = 0", "--trace",
               site.directory / "trace.vcd")
    site.stop()
    assert re.sub("Write ", "", decode(site, I2C, I2C_ALL)).endswith(
        "48 11 68 06 6A 5B 6C 4F 6E 66")


def test_a_line_by_its_header_pin(site):
    site.start("[panel.p]\nchip = 'tm1637'\nclk = 'pin16'\ndio = 'pin18'\ntext = '1'\n"
               "[panel.q]\nchip = 'tm1637'\ngpiochip = 0\nclk = 'pin38'\ndio = 'pin39'",
               rig=PI + "attach p tm1637 23 24")
    assert lit(site, "p") == ONE
    assert site.client.get("q", "Panel.Fault") == "header pin 39 is ground, not a GPIO line"
    assert site.rig("claims") == [[0, 23], [0, 24]]


@pytest.mark.parametrize("model, status", [("Raspberry Pi 4 Model B Rev 1.4", 78),
                                           ("Raspberry Pi Compute Module 3 Rev 1.0", 0)])
def test_only_a_compute_module_has_lines_beyond_the_header(site, model, status):
    (site.directory / "model").write_text(model + "\0")
    site.config.write_text("[panel.p]\nchip = 'tm1637'\nclk = 38\ndio = 40")
    site.environment.update(site.rig_environment(PI), RIG_MODEL=f"{site.directory}/model")
    said = site.run("segmentd", "--check", "--config", site.config, status=status)
    assert ('is GPIO20: write "pin38"' if status else "p: tm1637") in said


def test_two_chips_with_one_label_are_told_apart_by_their_devices(site):
    config, attach = wired_panel("sm1617", 0, "p")
    client = site.start(config + "gpiochip = 'mcp23017'",
                        rig=f"gpiochip 1 mcp23017;gpiochip 2 mcp23017 wired;{attach}")
    assert re.search("gpiochip1 at /sys/.*bank1.gpio, gpiochip2 at", client.get("p", "Panel.Fault"))
    assert site.rig("claims") == []
    site.config.write_text(config + "gpiochip = '/sys/devices/platform/bank2.gpio'\ntext = '1'")
    site.segctl("reload")
    assert lit(site, "p") == ONE


@pytest.mark.parametrize("kernel", ["link 4 0", "no-bias"])
def test_a_link_to_the_chip_or_a_kernel_without_bias_is_no_obstacle(site, kernel):
    config, attach = wired_panel("sm1617", 0, "p")
    site.start(config + "text = '1'", rig=f"{PI}{kernel};{attach}")
    assert lit(site, "p") == ONE


def test_one_line_under_two_spellings_is_one_line(site):
    client = site.start(
        "panel.a = { chip = 'tm1637', gpiochip = 'bank', clk = 1, dio = 2, keys = 'all' }\n"
        "panel.b = { chip = 'tm1637', gpiochip = '/dev/gpiochip3', clk = 'GPIO1', dio = 3 }\n",
        rig="attach a tm1637 1 2;attach b tm1637 1 3")
    site.rig("gpiochip 3 bank wired")
    wait_for(lambda: state(site, "a") == state(site, "b") == "online")
    for number in range(50):
        for name in "ab":
            client.update(name, text=str(50 - number))
    assert [lit(site, name) for name in "ab"] == [ONE] * 2
    with site.config.open("a") as config:
        config.write("panel.c = { chip = 'tm1637', gpiochip = 3, clk = 'GPIO2', dio = 5 }")
    site.segctl("reload")
    assert 'is also "dio" of panel "a"' in client.get("c", "Panel.Fault")


def test_calls_to_one_gpio_chip_never_overlap(site):
    panels = [wired_panel("cms1620b", 3 * i, f"p{i}") for i in range(4)]
    client = site.start("".join(text + "poll_ms = 1\n" for text, _ in panels),
                        rig=PI + "cost 5000;" + ";".join(attach for _, attach in panels))
    wait_for(lambda: client.get("p3", "Panel.Statistics")["scans"] > 20)
    assert site.rig("overlaps") == 0

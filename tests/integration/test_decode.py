# SPDX-License-Identifier: MIT
"""segctl decode, on segmentd's own traces and on captures that are made here."""
import json
import re
import subprocess

import pytest

from harness import FIVE, SANITIZED, wait_for, wired_panel

HEADER = ("$comment Acquisition with 3/8 channels at 1 MHz $end $timescale 1 us $end\n"
          "$var wire 1 c D1 $end $var wire 1 d D0 $end $var wire 1 s chip select $end\n"
          "$var wire 8 v bus $end $enddefinitions $end\n")
SIGNALS = ["--clk", "D1", "--dio", "d0", "--stb", "chip select"]


def decode(site, *arguments, **options):
    lines = site.run("segctl", "--json", "decode", *arguments, **options).splitlines()
    return [f"{change['what']} {change['value']}" for change in map(json.loads, lines)]


def strobed(frames, start=0):
    """Data moves in the same sample as the rising clock, and the strobe with both its ends."""
    now = start
    for frame in frames:
        bits = [byte >> bit & 1 for byte in frame for bit in range(8)]
        for count, bit in enumerate(bits, 1):
            yield f"#{now + 3} 0c 0s\n#{now + 6} 1c {bit}d{' 1s' * (count == len(bits))}\n"
            now += 6


@pytest.mark.parametrize("chip, ram", [
    ("cms1617", "60 00 00 00"), ("sm1617", "06 00 00 00 00 00"), ("cms1620b", "06 00 00 00"),
    ("cms1650s", "06 00 00 00"), ("cms1621c", "00 " * 10 + "06 00")])
@pytest.mark.parametrize("through_sigrok", [False, True])
def test_each_familys_own_trace(site, chip, ram, through_sigrok):
    trace = site.directory / "trace.vcd"
    client = site.start(wired_panel(chip, 0, "p")[0], "--trace", trace)
    client.update("p", text="1")
    client.call("p", "Panel.Sync")
    if key := FIVE[chip][2]:
        client.tap("p", "ok")
    site.stop()
    if through_sigrok:
        trace.write_text(site.run("sigrok-cli", "-I", "vcd:compress=2000", "-i", trace,
                                  "-O", "vcd"))
    changes = decode(site, "--chip", chip, trace)
    assert [change for change in changes if change.startswith("ram " + ram)]
    assert [change for change in changes if change.startswith(("keys", "objection"))] == (
        ["keys none", "keys k{}s{}".format(*key), "keys none"] if key else [])
    assert f"brightness {4 if key else 1}" in changes


def test_a_coarse_capture_that_begins_in_mid_frame(site):
    board, capture = site.directory / "mower.toml", site.directory / "capture.vcd"
    board.write_text("chip = 'tm1668'\ndigits = [2, 1]\nkeys.go = [2, 1]")
    frames = [[0xC0, 0xFF], [0x8A], [0x03], [0xC0, 0x06, 0, 0x5B], [0x42, 2, 0, 0, 0, 0], [0x48]]
    capture.write_text(f"META samplerate: 1000000\n{HEADER}#0 $dumpvars 1c zd 0s b1010 v $end\n"
                       + "A0: 0.08 V DC\n".join(strobed(frames)) + "#1")
    assert decode(site, "--board", board, *SIGNALS, capture) == [
        "brightness 3", "mode 03 (7 commons)", "ram 06 00 5B" + " 00" * 11, "digits 5B 06",
        "text 21", "keys go", "objection test mode: the data command's test bit is set"]
    assert site.run("segctl", "decode", "--board", board, *SIGNALS, "-",
                    input=capture.read_text()).startswith("   0.000144 brightness 3\n")


def test_a_board_also_gives_what_a_person_reads(site):
    frames = [[0xC0, 0x40, 0, 0x79, 0, 0xFD, 0, 0x13]]
    board = site.directory / "board.toml"
    board.write_text("chip = 'tm1668'")
    assert "text -E6.?" in decode(site, "--board", board, *SIGNALS, "-", input=(
        HEADER + "#0 1c 1d 1s\n" + "".join(strobed(frames))))


def test_a_clock_that_is_too_fast_is_an_objection(site):
    text = HEADER.replace("1 MHz", "1 GHz").replace("1 us", "10ns") + "#0 1c 1d 1s\n"
    assert "objection short pulse: clock low for less than 500 ns" in decode(
        site, "--chip", "tm1668", *SIGNALS, "-", input=text + "".join(strobed([[0x88]])))


@pytest.mark.parametrize("text, words", [
    ("", "empty"), ("PK\x03\x04", "sigrok-cli -i FILE.sr -O vcd"), ("time,D0\n0,1", "not a VCD"),
    ("$\0t\0", "UTF-16"), ("$timescale 1 us", "ends within"), ("$timescale 1 h $end", "timescale"),
    ("$var wire 1 c D1 $end $enddefinitions $end", "no $timescale"),
    (HEADER.replace("D1", "\x9b2J"), 'no signal "D1"; give --clk one of'),
    (HEADER + "#5 1c\n#4 0c\n", "-:5: time goes back"), (HEADER + "#1e3 1c", "not a time"),
    (HEADER + f"#{2**63} 1c", "not a time"), (HEADER + "hello", "neither a time nor a value"),
    (HEADER + "#0 1c\n#9 0c\n", "no command for a tm1668")])
def test_anything_else_gets_a_clear_error(site, text, words):
    said = site.run("segctl", "decode", "--chip", "tm1668", *SIGNALS, "-", input=text, status=1)
    assert words in said and "\x9b" not in said


def test_a_missing_file_or_chip(site):
    assert "Is a directory" in site.run("segctl", "decode", "--chip", "tm1637", "/", status=1)
    assert "--chip or --board" in site.run("segctl", "decode", "x.vcd", status=64)


@pytest.mark.skipif(bool(SANITIZED), reason="a sanitizer takes memory of its own")
def test_a_long_capture_takes_no_more_memory(site):
    def feed(first, count):
        for number in range(first, first + count):
            decoder.stdin.write("".join(strobed([[0xC0] + [number % 251] * 14], 1000 * number)))
        decoder.stdin.write("$comment " + "x" * 1000000 + " $end\n")
        decoder.stdin.flush()
        return int(re.search(r"VmHWM:\s+(\d+)", open(f"/proc/{decoder.pid}/status").read())[1])

    decoder = site.spawn("segctl", "decode", "--chip", "tm1668", *SIGNALS, "-",
                         stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    decoder.stdin.write(HEADER)
    before = feed(0, 100)
    assert feed(100, 1000) - before < 200
    decoder.stdin.close()
    assert wait_for(lambda: decoder.poll() is not None) and decoder.returncode == 0


def loads(*frames):
    """A Saleae export that begins with a bare LOAD, and then has these words for a MAX7219."""
    rows = [(0, 0, 0), (0, 0, 1)]
    for frame in frames:
        for bit in (word >> place & 1 for word in frame for place in range(15, -1, -1)):
            rows += [(0, bit, 0), (1, bit, 0)]
        rows += [(0, 0, 0), (0, 0, 1)]
    return "Time [s],CLK,MOSI,CS#\r\n" + "".join(
        f"{count / 1e6 - 1:.9f},{clk},{dio},{stb}\r\n"
        for count, (clk, dio, stb) in enumerate(rows))


def test_a_max7219s_registers_and_only_what_was_sent(site):
    text = loads([0x0A03], [0x09FF], [0x0B07], [0x080F], [0x0F01], [0x0F00])
    assert decode(site, "--board", "max7219-8digit", "-", input=text) == [
        "decode FF", "scan-limit 8", "ram" + " 00" * 7 + " 0F", "digits 00" + " 3F" * 7,
        "text  0000000", "test on", "digits" + " FF" * 8, "text " + "8." * 8, "test off",
        "digits 00" + " 3F" * 7, "text  0000000"]


def test_a_cascade_is_pointed_out_and_then_shown_whole(site):
    text = loads([0x0102, 0x0101])
    assert "give --modules 2" in decode(site, "--chip", "max7219", "-", input=text)[-1]
    assert decode(site, "--chip", "max7219", "--modules", "2", "-", input=text) == [
        "ram 01" + " 00" * 7 + " 02" + " 00" * 7]


def test_no_objection_is_finer_than_the_samples(site):
    # At 12 MHz, data moves one sample of 83 ns before the clock rises.
    samples = [(0, "1c 1d 1s"), (12, "0s")] + [
        step for bit in range(8) for step in [
            (24 + 24 * bit, "0c"), (35 + 24 * bit, f"{0x88 >> bit & 1}d"), (36 + 24 * bit, "1c")]]
    text = HEADER[HEADER.index("$timescale"):].replace("1 us", "1 ns") + "".join(
        f"#{round(sample * 1000 / 12)} {values}\n" for sample, values in samples + [(240, "1s")])
    assert not [change for change in decode(site, "--chip", "tm1668", *SIGNALS, "-", input=text)
                if "setup" in change]


def test_a_saleae_session_gets_advice_of_its_own(site):
    (site.directory / "a.sal").write_bytes(b"PK\x03\x04")
    assert "Export Raw Data" in site.run("segctl", "decode", "--chip", "tm1637",
                                         site.directory / "a.sal", status=1)

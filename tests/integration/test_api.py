# SPDX-License-Identifier: MIT
import os
import time

import dbus
import pytest

from conftest import FRONT
from harness import FIVE, ROOT, cells, refusal, wait_for, wired_panel


def test_busctl_drives_all_five_chips_at_once(site):
    client = site.start("".join(wired_panel(chip, 3 * i)[0] for i, chip in enumerate(FIVE)))
    for chip, (_, one, key) in FIVE.items():
        site.busctl("call", chip, "Display", "SetText", "s", "1")
        assert client.outputs(chip) == one
        interfaces = client.objects()[f"{ROOT}/{chip}"]
        assert ("io.segmentd1.Keypad" in interfaces) == bool(key)
        assert ("io.segmentd1.Lcd" in interfaces) == (not key)
        assert client.get(chip, "Panel.State") == ("online" if key else "unverified")
        site.busctl("set-property", chip, "Panel", "Brightness", "u", "0")
        assert client.outputs(chip) == []
        assert client.get(chip, "Simulator.Violations") == []


def test_every_change_is_announced(site, front):
    front.update("front", text="12:34", icons={"wifi": True})
    front.set("front", "Brightness", dbus.UInt32(7))
    front.set("front", "Power", False)
    front.set("front", "Power", True)
    front.tap("front", "ok")
    wait_for(lambda: cells("1234") in front.announced("ShownDigits"))
    wait_for(lambda: any(front.announced("Outputs")))
    front.call("front", "Simulator.Inject", "s", "unplug")
    wait_for(lambda: front.announced("State") == ["offline"])
    assert front.announced("Text") == ["12:34"]
    assert front.announced("LitIcons") == [["wifi"]]
    assert front.announced("ShownIcons") == [["colon", "wifi"]]
    assert front.announced("Ram") == [[0x06, 0xDB, 0x4F, 0x66, 1, 0]]
    assert front.announced("Brightness") == [7]
    assert front.announced("Power") == [False, True]
    assert front.announced("Pressed") == [["ok"], []]
    assert front.announced("Fault") == ["the chip does not acknowledge"]
    assert refusal(front.call, "front", "Panel.Sync")[0] == "Offline"


def test_a_flood_is_merged_and_announced_at_most_50_times_a_second(site, front):
    began = time.monotonic()
    for number in range(1000, 2000):
        front.call("front", "Display.SetText", "s", str(number))
    wait_for(lambda: front.announced("ShownDigits")[-1:] == [cells("1999")])
    assert len(front.announced("ShownDigits")) <= 1 + 50 * (time.monotonic() - began)
    wait_for(lambda: front.announced("Text")[-1] == "1999")


def test_refused_calls_name_the_cause_and_change_nothing(site, front):
    front.update("front", text="1234")
    for changes, kind, words in [
        ({"txt": "1"}, "InvalidArgs", 'no change "txt"; the changes are text, number, digits'),
        ({"text": 1}, "InvalidArgs", "text has type i; it must be s"),
        ({"text": "1", "scroll_ms": -5}, "InvalidArgs", "scroll_ms is -5"),
        ({"text": "1", "scroll_ms": 1.5}, "InvalidArgs", "must be an integer"),
        ({"text": "1", "icons": {"%n": True}}, "InvalidArgs", '"%n"; the icons are colon, wifi'),
        ({"text": "1" * 4097}, "LimitsExceeded", "4096"),
        ({"frames": dbus.Array([b"1"] * 1025, "ay")}, "LimitsExceeded", "1024"),
    ]:
        name, message = refusal(front.update, "front", **changes)
        assert name == kind and words in message
    assert "from 0 to 8" in site.busctl("set-property", "front", "Panel", "Brightness", "u", "9",
                                        status=1)
    assert "up, ok, power" in refusal(front.key, "front", "nope", True)[1]
    assert "brownout" in refusal(front.call, "front", "Simulator.Inject", "s", "melt")[1]
    assert front.shown("front") == cells("1234")


@pytest.mark.parametrize("signature", "ynqiuxt")
def test_any_integer_type_serves(site, front, signature):
    site.busctl("call", "front", "Display", "Update", "a{sv}", "2", "digits", "ay", "1", "6",
                "blink_ms", signature, "0")
    assert front.shown("front") == [6, 0, 0, 0]


def test_lcd_ram(site):
    client = site.start("[panel.my-lcd]\nchip = 'cms1621e'\ncommons = 3\nbias = '1/2'")
    client.call("my_lcd", "Lcd.WriteRam", "uay", 30, [1, 6])
    assert client.outputs("my_lcd") == [[0, 30], [1, 31], [2, 31]]
    assert (client.get("my_lcd", "Lcd.Bias"), client.get("my_lcd", "Lcd.Commons")) == ("1/2", 3)
    for first, nibbles in [(31, [0, 0]), (2**32 - 1, [0, 0]), (30, [0, 8])]:
        assert refusal(client.call, "my_lcd", "Lcd.WriteRam", "uay", first,
                       nibbles)[0] == "InvalidArgs"
    assert refusal(client.update, "my_lcd", text="1")[0] == "NotSupported"
    client.call("my_lcd", "Display.SetSegment", "uub", 1, 31, False)
    assert client.outputs("my_lcd") == [[0, 30], [2, 31]]


def test_scrolling_and_countdown_run_with_no_client(site, front):
    front.update("front", text="123456", scroll_ms=200)
    wait_for(lambda: cells("3456") in front.announced("ShownDigits"))
    front.update("front", countdown_ms=50)
    assert wait_for(lambda: front.heard("CountdownFinished")) == [(f"{ROOT}/front", ())]
    assert front.shown("front") == cells("0000")


def test_the_clock_shows_local_time_and_turns_over(site):
    client = site.start("[panel.p]\nchip = 'tm1637'", environment={"TZ": "XXX-5"})
    client.call("p", "Display.ShowClock", "s", "%H%M%S")
    for _ in range(2):
        before = client.shown("p")
        wait_for(lambda: before != client.shown("p") == cells(
            time.strftime("%H%M%S", time.gmtime(time.time() + 5 * 3600))))


def test_gestures_arrive_in_order_with_their_times(site):
    client = site.start("[panel.p]\nchip = 'cms1620b'\nkeys = { a = [2, 1], b = [2, 2] }\n"
                        "chords = { ab = ['a', 'b'] }\nlong_ms = 20000\ndouble_ms = 20000\n"
                        "repeat_delay_ms = 0\n"
                        "[panel.q]\nchip = 'cms1620b'\nkeys = { c = [2, 1] }\nlong_ms = 250\n"
                        "repeat_delay_ms = 200")
    client.tap("p", "a")
    for key, down in [("a", True), ("b", True), ("b", False), ("a", False)]:
        client.key("p", key, down)
        wait_for(lambda: (key in client.get("p", "Keypad.Pressed")) == down)
    client.drain()
    assert client.keys() == ["a press", "a release", "a press", "a double", "b press", "ab press",
                             "ab release", "b release", "a release"]
    client.signals.clear()
    client.key("q", "c", True)
    wait_for(lambda: len(client.keys()) >= 4)
    times = [arguments[2] for _, arguments in client.heard("KeyEvent")][:4]
    assert client.keys()[:4] == ["c press", "c repeat", "c long", "c repeat"]
    assert [usec - times[0] for usec in times] == [0, 200000, 250000, 300000]


def test_layers_of_several_clients_one_of_which_is_killed(site, front):
    menu = site.connect()
    front.update("front", text="1111", icons={"wifi": True})
    layer = menu.open_layer("front", 5)
    menu.update(layer, text="2222")
    assert front.shown("front") == cells("2222")
    assert front.get("front", "Panel.ShownIcons") == ["wifi"]
    for method, arguments in [("Display.SetText", ("s", "9")), ("Display.Clear", ()),
                              ("Layer.Close", ()), ("Layer.GrabKeys", ("as", ["ok"]))]:
        assert refusal(front.call, layer, method, *arguments)[0] == "AccessDenied"

    lamp = site.spawn("segctl", "--session", "test", "600000")
    wait_for(lambda: front.shown("front") == [0x7F] * 4)
    assert not menu.get(layer, "Layer.Visible")
    frames = front.get("front", "Panel.Statistics")["frames"]
    os.kill(lamp.pid, 9)
    wait_for(lambda: front.shown("front") == cells("2222"))
    assert front.get("front", "Panel.Statistics")["frames"] == frames + 1

    site.busctl("call", "front", "Panel", "Notify", "su", "3333", "600000")
    assert front.shown("front") == cells("3333")
    front.call("front", "Panel.Notify", "su", "4444", 30)
    wait_for(lambda: front.shown("front") == cells("2222"))
    menu.call(layer, "Layer.Close")
    assert front.shown("front") == cells("1111")
    wait_for(lambda: len(front.heard("InterfacesRemoved")) == 2)
    assert len([path for _, (path, _) in front.heard("InterfacesAdded") if "layer" in path]) == 2
    assert [True, False, True, False, True] == [
        changed["Visible"] for path, (_, changed, _) in front.heard("PropertiesChanged")
        if path == layer and "Visible" in changed]


def test_a_client_that_leaves_while_its_layer_opens(site, front):
    for _ in range(30):
        hasty = site.connect(listen=False)
        call = dbus.lowlevel.MethodCallMessage("io.segmentd1", f"{ROOT}/front",
                                               "io.segmentd1.Panel", "OpenLayer")
        call.append(1, signature="i")
        hasty.bus.send_message(call)
        hasty.bus.flush()
        name = hasty.bus.get_unique_name()
        hasty.bus.close()
        wait_for(lambda: not front.bus.name_has_owner(name))
    wait_for(lambda: list(front.objects()) in ([f"{ROOT}/front"], [ROOT, f"{ROOT}/front"]))


def test_a_board_on_trial_ends_with_its_client(site, front):
    front.update("front", text="1234")
    mapper = site.connect()
    for board, words in [("chip = 1", "board:1:"), ("chip = 'tm1638'", "not have a tm1638")]:
        name, message = refusal(mapper.call, ROOT, "Manager.TryBoard", "ss", "front", board)
        assert name == "BadConfig" and words in message
    mapper.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'")
    assert front.shown("front") == [0] * 6
    assert refusal(front.call, ROOT, "Manager.TryBoard", "ss", "front", "")[0] == "AccessDenied"
    mapper.bus.close()
    wait_for(lambda: front.get("front", "Display.DigitCount") == 4)
    assert front.shown("front") == cells("1234")


def test_layer_limits(site, front):
    for _ in range(4):
        client = site.connect(listen=False)
        for _ in range(16):
            client.open_layer("front")
        assert refusal(client.open_layer, "front") == (
            "LimitsExceeded", "this client has 16 layers, which is the limit; close one")
    assert "64 layers" in refusal(front.open_layer, "front")[1]


def test_a_grabbed_key_goes_to_the_owner_alone(site, front):
    menu = site.connect()
    layer = menu.open_layer("front")
    menu.call(layer, "Layer.GrabKeys", "as", ["ok"])
    front.key("front", "ok", True)
    wait_for(lambda: "ok press" in menu.keys())
    assert front.get("front", "Keypad.Pressed") == []
    menu.call(layer, "Layer.Close")
    front.key("front", "ok", False)
    wait_for(lambda: "ok release" in menu.keys())
    front.drain()
    assert front.keys() == []


def test_simulated_presses_take_turns_and_reply_after_their_release(site, front):
    for _ in range(3):
        front.send("front", "Simulator.Press", "su", "ok", 0)
    front.tap("front", "ok", 1050)
    assert front.replies == [None] * 3
    assert [key for key in front.keys() if key.split()[1] not in ("double", "repeat")] == [
        "ok press", "ok release"] * 3 + ["ok press", "ok long", "ok release"]
    assert refusal(front.tap, "front", "nope")[0] == "InvalidArgs"
    assert refusal(front.tap, "front", "ok", 600001)[0] == "InvalidArgs"
    front.send("front", "Simulator.Press", "su", "ok", 600000)
    site.config.write_text(FRONT + "brightness = 1")
    front.call(ROOT, "Manager.Reload")
    assert wait_for(lambda: front.replies[3:]) == ["io.segmentd1.Error.Offline"]

# SPDX-License-Identifier: MIT
"""Expiry, timers and named layers, on the bus and through restarts."""
import dbus
import pytest

from conftest import FRONT
from harness import ROOT, refusal, wait_for

ALARM = f"{ROOT}/front/named/alarm"
HOUR = 3_600_000


def come_back(site, how):
    if how == "reload":
        site.config.write_text(FRONT + "poll_ms = 11")
        return site.client.call(ROOT, "Manager.Reload")
    site.stop()
    site.start()


def test_a_dead_producer_leaves_dashes(site, front):
    site.busctl("call", "front", "Display", "Update", "a{sv}", "3", "number", "d", "21",
                "expires_ms", "u", "50", "expired_text", "s", "----")
    assert wait_for(lambda: front.heard("Expired")) == [(f"{ROOT}/front", ())]
    assert front.reading("front") == "----"
    wait_for(lambda: front.announced("ShownText")[-1:] == ["----"])


def test_a_change_of_character_alone_is_announced(front):
    for text in "5S":
        front.update("front", text=text)
        wait_for(lambda: front.announced("ShownText")[-1:] == [text + "   "])


@pytest.mark.parametrize("how", ["restart", "reload"])
def test_expiry_and_timers_run_on(site, front, how):
    layer = front.open_named("front", "alarm")
    front.update(layer, text="AL", expires_ms=400)
    front.update("front", countdown_ms=HOUR, paused=True, icons={"wifi": True}, expires_ms=HOUR)
    come_back(site, how)
    wait_for(lambda: front.reading("front") == "60:00")
    assert front.call("front", "Display.TimerMs", "s", "") == HOUR
    assert front.get("front", "Panel.ShownIcons") == ["colon", "wifi"]
    front.update("front", paused=False)
    wait_for(lambda: front.call("front", "Display.TimerMs", "s", "") < HOUR)
    assert refusal(front.call, layer, "Display.TimerMs", "s", "")[0] == "InvalidArgs"


def test_one_script_raises_an_alarm_above_an_app_and_another_ends_it(site, front):
    front.update(front.open_layer("front", 10), text="APP")
    assert ALARM in site.busctl("call", "front", "Panel", "OpenNamedLayer", "si", "alarm", "100")
    site.busctl("call", "front/named/alarm", "Display", "SetText", "s", "E1")
    assert front.reading("front") == "E1  "
    assert front.open_named("front", "alarm", 5) == ALARM
    assert front.reading("front") == "APP "
    assert front.get(ALARM, "Layer.CoveredBy") == ["layer"]
    assert wait_for(lambda: front.announced("Priority")) == [5]
    site.busctl("call", "front/named/alarm", "Layer", "Close")
    assert ALARM not in front.objects()
    assert front.get(front.open_named("front", "alarm"), "Display.Text") == ""


@pytest.mark.parametrize("how", ["restart", "reload"])
def test_named_layers_come_back_in_their_order_unless_they_were_closed(site, front, how):
    for name, priority in [("z", 1), ("a-b", 1), ("low", -1), ("closed", 9)]:
        front.update(front.open_named("front", name, priority), text=name[:4])
    wait_for((site.directory / "front.closed.state").exists)
    front.call("front/named/closed", "Layer.Close")
    come_back(site, how)
    assert front.reading("front") == "a-b "
    assert {str(each["io.segmentd1.Layer"]["Name"]): each["io.segmentd1.Layer"]["Priority"]
            for each in front.objects().values() if "io.segmentd1.Layer" in each} == {
                "z": 1, "a-b": 1, "low": -1}
    assert front.open_named("front", "a_b", 1) == f"{ROOT}/front/named/a_b"
    assert front.reading("front") == "a-b "


def test_named_layers_outlast_a_trial_and_go_with_their_panel(site, front):
    front.update(front.open_named("front", "alarm"), text="E1")
    for board, reading in [("chip = 'tm1637'\ndigits = [1]", " "), ("", "E1  ")]:
        front.call(ROOT, "Manager.TryBoard", "ss", "front", board)
        assert front.reading("front") == reading
    site.config.write_text(FRONT.replace("front", "back"))
    front.call(ROOT, "Manager.Reload")
    assert not list(site.directory.glob("front.*"))


def test_a_damaged_layer_costs_only_itself(site, front):
    front.update(front.open_named("front", "good"), text="1")
    site.stop()
    (site.directory / "front.bad.state").write_text("version = 3\npriority = 1e99")
    assert site.start().reading("front") == "1   "
    assert "ignoring its saved layer bad" in site.log()


def test_a_layers_name_is_a_name(site, front):
    for name in ["", "../x", "a/b", "a.b", "a b", "é", "x" * 33]:
        assert "cannot name a layer" in refusal(front.open_named, "front", name)[1]


def test_a_full_panel_says_how_to_list_and_close_layers(front):
    for number in range(64):
        front.update(front.open_named("front", str(number)), text="1")
    for attempt in [(front.open_named, "front", "more"), (front.open_layer, "front")]:
        name, message = refusal(*attempt)
        assert name == "LimitsExceeded"
        assert "segctl status" in message and "segctl --layer NAME clear" in message
    front.open_named("front", "63", 1)


def test_the_largest_content_is_read_back(site):
    fields = ", ".join(f"f{i} = [{i + 1}]" for i in range(32))
    client = site.start(f"[panel.p]\nchip = 'max7219'\nmodules = 4\nfields = {{ {fields} }}")
    controls = "\x01" * 4096
    for i in range(32):
        client.update("p", field=f"f{i}", text=controls, unit=controls, expired_text=controls,
                      expires_ms=dbus.UInt32(HOUR))
    come_back(site, "restart")
    assert client.get("p", "Display.Text") == "\n".join([controls] * 32)


def test_a_preview_tells_what_fits_and_draws_nothing(front):
    def preview(**changes):
        return front.call("front", "Panel.Preview", "a{sv}", changes)

    front.update("front", text="1234")
    assert preview(number=21.46, unit="°C") == "21°C"
    assert preview(text="9:05") == " 9:05"
    assert preview(number=12345) == "  HI"
    assert refusal(preview, field="top", text="1")[0] == "InvalidArgs"
    assert front.reading("front") == "1234"

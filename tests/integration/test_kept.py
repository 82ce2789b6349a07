# SPDX-License-Identifier: MIT
"""Layers that the daemon keeps. No client here ever draws anything again."""
import dbus
import pytest

from conftest import FRONT
from harness import ROOT, Site, cells, refusal, wait_for, wired_panel


def kept(client, text, priority=0, grabs=(), panel="front", **changes):
    layer = client.open_layer(panel, priority)
    client.call(layer, "Layer.Keep")
    client.call(layer, "Layer.GrabKeys", "as", grabs)
    client.update(layer, text=text, **changes)
    return layer


def restart(site, kill=True):
    site.stop(kill)
    site.start()


def reconfigure(site, config=FRONT + "poll_ms = 11"):
    site.config.write_text(config)
    site.client.call(ROOT, "Manager.Reload")


def leave(site, client):
    name = client.bus.get_unique_name()
    client.bus.close()
    wait_for(lambda: not site.client.bus.name_has_owner(name))


def layers(client):
    return [path for path, has in client.objects().items() if "io.segmentd1.Layer" in has]


UPSETS = {"kill": restart, "stop": lambda site: restart(site, kill=False), "reload": reconfigure}


@pytest.mark.parametrize("upset", UPSETS)
def test_path_place_content_and_grabs_come_back(site, front, upset):
    app = site.connect()
    clock = app.call("front", "Panel.OpenBackground")
    app.call(clock, "Layer.Keep")
    app.update(clock, text="bG", icons={"wifi": True})
    menu = kept(app, "APP", grabs=["ok"])
    site.segctl("--layer", "alarm", "text", "E1")
    newest = kept(app, "77")
    plain = app.open_layer("front", 9)
    app.update(plain, text="GOnE")
    assert (app.get(menu, "Layer.Kept"), app.get(plain, "Layer.Kept")) == (True, False)

    UPSETS[upset](site)
    assert front.get("front", "Panel.ShownIcons") == ["wifi"]
    front.tap("front", "ok")
    app.drain()
    assert (app.keys(), front.keys()) == (["ok press", "ok release"], [])
    assert refusal(front.update, menu, text="1")[0] == "AccessDenied"
    for layer, text in [(newest, "77"), ("front/named/alarm", "E1"), (menu, "APP")]:
        assert front.reading("front").strip() == text
        app.call(layer, "Layer.Close")
    assert app.get(clock, "Layer.Background") and front.reading("front").strip() == "bG"


def test_the_chip_never_holds_what_the_layer_hides(site):
    config, attach = wired_panel("cms1620b", 0, "p")
    client = site.start(config + "text = '8888'", rig="gpiochip 0 pinctrl-bcm2711 wired;" + attach)
    kept(client, "1", panel="p")
    client.call("p", "Panel.Sync")
    before = bytes(client.get("p", "Panel.Ram")).hex(" ")
    site.stop(kill=True)
    trace = site.directory / "trace.vcd"
    site.start(None, "--trace", trace, rig="gpiochip 0 pinctrl-bcm2711 wired;" + attach)
    site.stop()
    rams = [line.split("ram", 1)[1].strip() for line in
            site.segctl("decode", "--chip", "cms1620b", trace).splitlines() if " ram " in line]
    assert rams[0] == before and set(" ".join(rams[1:]).split()) <= {"00"}


@pytest.mark.parametrize("away", ["stopped", "on trial", "broken"])
def test_a_layer_whose_owner_has_left_never_shows(site, away):
    board = site.directory / "mine.toml"
    board.write_text("chip = 'tm1637'\ndigits = [1, 2, 3, 4]")
    front = site.start("panel.front.board = 'mine.toml'\npanel.other.chip = 'tm1637'")
    stays, goes, mapper = site.connect(), site.connect(), site.connect()
    kept(stays, "1")
    kept(goes, "2")
    if away == "on trial":
        mapper.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'")
    else:
        site.stop(kill=True)
    if away == "broken":
        whole = board.read_text()
        board.write_text("chip = ")
        site.start()
        board.write_text(whole)
    leave(site, goes)
    site.start() if away == "stopped" else front.call(ROOT, "Manager.Reload")
    assert front.reading("front") == "1   " and "2   " not in front.announced("ShownText")[1:]
    assert len(list(site.directory.glob("front.@*"))) == 1


def test_the_same_name_on_a_new_bus_gets_nothing(site, front):
    kept(front, "1")
    site.stop(kill=True)
    (site.directory / "2").mkdir()
    again = Site(site.directory / "2")
    try:
        client = again.start(FRONT, environment={"RUNTIME_DIRECTORY": str(site.directory)})
        assert client.bus.get_unique_name() == front.bus.get_unique_name()
        assert layers(client) == []
    finally:
        again.close()


def test_a_changed_board_takes_only_what_it_lacks(site, front):
    app = site.connect()
    kept(app, "12", grabs=["up", "ok"], icons={"wifi": True, "colon": True})
    reconfigure(site, FRONT.replace("wifi", "eth").replace("up =", "plus ="))
    assert 'no icon "wifi"' in site.log() and 'no key "up"' in site.log()
    reconfigure(site, FRONT)
    assert (front.shown("front"), front.get("front", "Panel.ShownIcons")) == (
        cells("12  "), ["colon"])
    front.tap("front", "ok")
    front.tap("front", "up")
    assert front.keys() == ["up press", "up release"]


@pytest.mark.parametrize("running", [True, False])
def test_it_closes_with_its_panel(site, front, running):
    kept(front, "12")
    if running:
        reconfigure(site, "")
    else:
        site.stop()
        site.start("")
    reconfigure(site)
    assert layers(front) == [] and not list(site.directory.glob("front.@*"))


def test_a_trial_sets_layers_aside_and_has_the_keys_to_itself(site, front):
    layer = kept(front, "12", icons={"wifi": True})
    mapper = site.connect()
    mapper.call(ROOT, "Manager.TryBoard", "ss", "front", "chip = 'tm1637'\nkeys.ok = [1, 1]")
    assert front.get("front", "Panel.OnTrial") and layers(front) == []
    assert refusal(mapper.call, mapper.open_layer("front"), "Layer.Keep")[0] == "NotSupported"
    mapper.tap("front", "ok")
    front.drain()
    assert (mapper.keys(), front.keys()) == (["ok press", "ok release"], [])
    restart(site)
    assert not front.get("front", "Panel.OnTrial")
    assert (front.get(layer, "Display.Text"), front.get(layer, "Display.LitIcons")) == (
        "12", ["wifi"])


def test_a_kill_takes_back_nothing_that_was_reported_as_done(site, front):
    for words, text in [("text own", "own"), ("text 1", "1"), ("--layer alarm text E1", "E1"),
                        ("--layer alarm clear", "1"), ("clear", "")]:
        # The first of two changes leaves the next timed save 100 ms away.
        front.set("front", "Brightness", dbus.UInt32(len(words) % 8))
        site.segctl(*words.split())
        restart(site)
        assert front.reading("front").strip() == text


def test_what_expired_meanwhile_is_announced_once_and_never_shown(site, front):
    layer = kept(front, "21", expires_ms=dbus.UInt32(3_600_000), expired_text="--")
    site.stop(kill=True)
    # In this time namespace, the system has slept for two hours.
    command = ["unshare", "--user", "--map-root-user", "--time", "--boottime", "7200"]
    if site.spawn(*command, "true").wait(30):
        pytest.skip("this kernel gives no time namespace")
    site.daemon = site.spawn(*command, "segmentd", "--session", "--simulate", "--config",
                             site.config)
    wait_for(lambda: front.heard("Expired"))
    assert front.reading("front") == "--  " and front.heard("Expired") == [(layer, ())]


def test_a_damaged_file_costs_only_its_own_layer(site, front):
    first, second = kept(front, "1"), kept(front, "2")
    site.stop()
    file = site.directory / f"front.@{second.rpartition('layer')[2]}.state"
    file.write_text(file.read_text().replace('text = "2"', 'text = "3"'))
    site.start()
    assert layers(front) == [first] and "damaged" in site.log() and not file.exists()

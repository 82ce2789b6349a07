# SPDX-License-Identifier: MIT
"""No way of ending, and no shortage, may end in a signal; and nothing grows without a bound."""
import itertools
import resource
import signal
import socket
import time

import dbus
import pytest

from conftest import FRONT
from harness import BUS, NAME, ROOT, SANITIZED, cells, refusal, wait_for, wired_panel

PI = "gpiochip 0 pinctrl-bcm2711 wired;"
ONE = [[1, 2], [1, 3]]
P, ATTACH_P = wired_panel("sm1617", 0, "p")
Q, ATTACH_Q = wired_panel("sm1617", 3, "q")
RIG = f"{PI}{ATTACH_P};{ATTACH_Q}"
LIMITS = "org.freedesktop.DBus.Error.LimitsExceeded"
plain_build = pytest.mark.skipif(bool(SANITIZED), reason="a sanitizer takes memory of its own")
no_asan = pytest.mark.skipif(bool(SANITIZED) and SANITIZED[0] == b"__asan_init",
                             reason="with no descriptor for a pipe, UBSan calls any object invalid")


def shows_a_one(site, name):
    return site.rig(f"look {name}")["outputs"] == ONE


@pytest.mark.parametrize("call", [
    ("p", "Panel.Sync"), (ROOT, "Manager.Reload"),
    (ROOT, "Manager.TryBoard", "ss", "p", "chip = 'sm1617'")], ids=lambda call: call[1])
def test_the_bus_goes_while_a_call_waits(site, call):
    client = site.start(P, rig=RIG)
    site.config.write_text(P + "poll_ms = 11")
    site.rig("stall 1")
    client.update("p", text="42")
    client.send(*call)
    client.drain()
    site.bus.kill()
    site.bus.wait()
    site.rig("stall 0")
    daemon, site.daemon = site.daemon, None
    assert daemon.wait(30) == 1
    assert "error: " in site.log() and '"42"' in (site.directory / "p.state").read_text()


@pytest.mark.parametrize("threads, needs", [
    ("main", ["a thread", "an eventfd", "a socket", "segmentd.toml"]), ("others", ["gpiochip0"])],
    ids=["main", "others"])
def test_each_acquisition_of_a_start_fails_in_turn(site, threads, needs):
    """The threads are counted apart, since their acquisitions mix in a new order each time."""
    site.config.write_text(P + "text = '1'")
    for count in itertools.count(1):
        site.start(rig=f"{RIG};fail {count} {threads}", may_fail=True)
        if site.daemon.poll() is None:
            wait_for(lambda: shows_a_one(site, "p") and (site.directory / "p.state").exists())
            site.stop()
            (site.directory / "p.state").unlink()
        else:
            assert site.daemon.returncode in (1, 78), site.log()
            site.daemon = None
        if site.log().count("rig: refusing") < count:
            break
    for what in needs:
        assert what + "\n" in site.log()
    assert "Sanitizer" not in site.log()


def test_each_acquisition_of_a_reload_fails_in_turn(site):
    client = site.start(P + "text = '1'", rig=RIG)
    for count in itertools.count(1):
        site.config.write_text(P + "text = '1'\n" + Q + "text = '1'")
        site.rig(f"fail {count}")
        try:
            client.call(ROOT, "Manager.Reload")
            wait_for(lambda: shows_a_one(site, "q") and (site.directory / "q.state").exists())
        except dbus.DBusException as error:
            assert "Too many open files" in error.get_dbus_message()
        site.rig("fail 0")
        assert shows_a_one(site, "p")
        site.config.write_text(P + "text = '1'")
        client.call(ROOT, "Manager.Reload")
        if site.log().count("rig: refusing") < count:
            break
    assert "refusing a thread" in site.log()


def many(count):
    return "".join(f"[panel.n{i}]\nchip = 'tm1640'\ngpiochip = 'pinctrl-bcm2711'\n"
                   f"clk = {10 + 2 * i}\ndio = {11 + 2 * i}\n" for i in range(count))


@pytest.mark.parametrize("kind, limit, runs_out", [
    pytest.param(resource.RLIMIT_NOFILE, 32, True, id="descriptors", marks=no_asan),
    pytest.param(resource.RLIMIT_AS, 2**30, False, id="address space", marks=plain_build)])
def test_a_reload_to_64_panels_under_a_limit(site, kind, limit, runs_out):
    client = site.start(P, rig=RIG, preexec_fn=lambda: resource.setrlimit(kind, (limit, limit)))
    site.config.write_text(P + many(63))
    client.call(ROOT, "Manager.Reload")
    faults = {client.get(f"n{i}", "Panel.Fault") for i in range(63)}
    assert any("open files" in fault for fault in faults) if runs_out else faults == {""}
    client.update("p", text="1")
    wait_for(lambda: shows_a_one(site, "p") and '"1"' in (site.directory / "p.state").read_text())
    site.config.write_text(P)
    client.call(ROOT, "Manager.Reload")


@plain_build
def test_waiting_trials_and_syncs_have_a_limit(site):
    client = site.start(P + Q, rig=RIG)
    client.call(ROOT, "Manager.TryBoard", "ss", "q",
                f"chip = 'sm1617'\ndescription = '{'x' * 1000000}'")
    site.rig("stall 1")
    client.update("q", text="1")
    before = site.kilobytes("VmHWM")
    for number in range(2000):
        client.send(ROOT, "Manager.TryBoard", "ss", "p",
                    f"chip = 'sm1617'\ndescription = '{number}'")
        client.send("q", "Panel.Sync")
    wait_for(lambda: len(client.replies) == 4000 - 256 - 1024)
    assert set(client.replies) == {LIMITS}
    assert site.kilobytes("VmHWM") - before < 10000
    site.rig("stall 0")
    wait_for(lambda: client.replies.count(None) == 256 + 1024)


@pytest.mark.skipif(BUS == "dbus-broker", reason="these limits are dbus-daemon's")
@pytest.mark.parametrize("site", [{"max_incoming_bytes": 30000, "max_outgoing_bytes": 30000}],
                         indirect=True)
def test_a_stalled_subscriber_withholds_the_watchdog_until_it_goes(site):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(f"{site.directory}/notify")
        site.client.bus.close()
        site.client = site.connect(listen=False)
        site.start(FRONT, environment={"NOTIFY_SOCKET": manager.getsockname(),
                                       "WATCHDOG_USEC": "300000"})
        spy = site.spawn("dbus-monitor", "--session", "type='signal'")
        spy.stdout.readline()
        spy.send_signal(signal.SIGSTOP)
        site.client.update("front", text="0123456789", scroll_ms=10)

        def is_fed():
            try:
                return bool(manager.recv(999))
            except TimeoutError:
                return False

        manager.settimeout(1)
        wait_for(lambda: not is_fed() and "a subscriber has stopped reading" in site.log(), 90)
        spy.kill()
        wait_for(is_fed)
        site.client.update("front", text="1234")
        assert site.client.shown("front") == cells("1234")


def test_what_happened_before_the_name_was_taken_is_heard(site, front):
    heard = []
    front.bus.add_signal_receiver(lambda *_, member: heard.append(member), bus_name=NAME,
                                  member_keyword="member")
    front.update("front", countdown_ms=1000)
    ends = time.monotonic() + 1
    site.stop()
    wait_for(lambda: time.monotonic() > ends)
    wait_for(lambda: True)
    heard.clear()
    site.start()
    wait_for(lambda: "CountdownFinished" in heard)
    assert heard.index("InterfacesAdded") < heard.index("CountdownFinished")


def test_a_failed_save_is_tried_again(site):
    folder = site.directory / "state"
    client = site.start(FRONT, environment={"RUNTIME_DIRECTORY": str(folder)})
    client.update("front", text="42")
    wait_for(lambda: "will not survive a restart" in site.log())
    # Layers are not saved, and this one outlasts the save that the update asked for.
    layer = client.open_layer("front")
    client.update(layer, text="1", scroll_ms=50, scroll_passes=1)
    wait_for(lambda: client.heard("ScrollFinished"))
    folder.mkdir()
    wait_for(lambda: (folder / "front.state").exists())
    assert '"42"' in (folder / "front.state").read_text()


def test_a_reload_drops_only_the_icon_that_is_gone(site, front):
    front.update("front", text="1234", icons={"wifi": True, "colon": True})
    site.config.write_text(FRONT.replace("wifi", "wlan"))
    site.segctl("reload")
    assert front.shown("front") == cells("1234")
    assert front.get("front", "Display.LitIcons") == ["colon"]


def test_others_cannot_write_what_a_trial_would_throw_away(site):
    client = site.start("[panel.p]\nboard = 'ht1621-6digit'")
    mapper = site.connect()
    mapper.call(ROOT, "Manager.TryBoard", "ss", "p", "chip = 'ht1621'")
    for action in (lambda: client.update("p", text="1"), lambda: client.set("p", "Power", False),
                   lambda: client.set("p", "Brightness", dbus.UInt32(0)),
                   lambda: client.call("p", "Display.Clear"), lambda: client.open_layer("p"),
                   lambda: client.call("p", "Panel.Notify", "su", "1", 9),
                   lambda: client.call("p", "Lcd.WriteRam", "uay", 0, [1])):
        name, message = refusal(action)
        assert name == "AccessDenied" and "another client is trying a board" in message
    mapper.set("p", "Power", False)


def test_a_layers_path_is_not_used_again_after_a_restart(site, front):
    first = front.open_layer("front")
    site.stop(kill=True)
    assert site.start().open_layer("front") != first

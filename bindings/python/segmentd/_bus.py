# SPDX-License-Identifier: MIT
"""A connection to the daemon, which any thread may use."""
import os
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from jeepney import (DBusAddress, HeaderFields, Message, MessageFlag, MessageType, message_bus,
                     new_method_call)
from jeepney.io.blocking import open_dbus_connection

from . import errors

NAME = "io.segmentd1"
ROOT = "/io/segmentd1"
DRIVER = "org.freedesktop.DBus"
PROPERTIES = f"{DRIVER}.Properties"
PATIENCE = 10.0

REFUSALS: dict[str, type[errors.Error]] = {
    "InvalidArgs": errors.InvalidArgs,
    "NotSupported": errors.NotSupported,
    "UnknownInterface": errors.NotSupported,
    "UnknownMethod": errors.NotSupported,
    "UnknownProperty": errors.NotSupported,
    "LimitsExceeded": errors.LimitsExceeded,
    "AccessDenied": errors.AccessDenied,
    "Offline": errors.Offline,
    "BadConfig": errors.BadConfig,
    "UnknownObject": errors.Unavailable,
}

# It gets the path, the member and the arguments.
SignalHandler = Callable[[str, str, tuple[Any, ...]], None]


def wants_session() -> bool:
    bus = os.environ.get("SEGMENTD_BUS") or "system"
    if bus not in ("session", "system"):
        raise errors.InvalidArgs(f"SEGMENTD_BUS is {bus!r}; it must be session or system")
    return bus == "session"


def exception_for(reply: Message) -> errors.Error:
    name = reply.header.fields[HeaderFields.error_name].rpartition(".")[2]
    text = str(reply.body[0]) if reply.body else name
    if reply.header.fields.get(HeaderFields.sender) != DRIVER:
        return REFUSALS.get(name, errors.Error)(text)
    if name == "AccessDenied":
        return errors.AccessDenied("only root and the group segmentd may use the panels")
    if name == "LimitsExceeded":
        return errors.LimitsExceeded(text)
    return errors.Unavailable(f"segmentd is not running: {text}")


class Bus:
    """Both handlers run on the thread that reads replies, so they must make no call."""

    def __init__(self, session: bool, on_signal: SignalHandler, on_end: Callable[[], None]) -> None:
        kind = "session" if session else "system"
        try:
            self._connection = open_dbus_connection(kind.upper(), auth_timeout=PATIENCE)
        except (OSError, KeyError, ValueError, RuntimeError) as error:
            raise errors.Unavailable(f"cannot connect to the {kind} bus: {error!r}") from error
        self._on_signal = on_signal
        self._on_end = on_end
        self._lock = threading.Lock()
        self._sending = threading.Lock()
        self._replies: dict[int, SimpleQueue[Message | None]] = {}
        self._daemon: str | None = None
        self._reader = threading.Thread(target=self._read, name="segmentd", daemon=True)
        self._reader.start()

    def close(self) -> None:
        with self._lock, suppress(OSError):
            self._connection.sock.shutdown(socket.SHUT_RDWR)
        self._reader.join()

    def follow(self, *rules: str) -> None:
        """Passes on the daemon's signals that match, and NameOwnerChanged for the daemon."""
        self._send(message_bus.AddMatch(
            f"type='signal',sender='{DRIVER}',member='NameOwnerChanged',arg0='{NAME}'"))
        for rule in rules:
            self._send(message_bus.AddMatch(f"type='signal',sender='{NAME}',{rule}"))
        owner = self._send(message_bus.GetNameOwner(NAME))
        with self._lock:
            if self._daemon is None:
                self._daemon = owner

    def call(self, path: str, method: str, signature: str = "", *arguments: object,
             takes: float = 0) -> Any:
        """The method is as "Panel.Sync". The call itself takes this many seconds."""
        interface, _, member = method.rpartition(".")
        if "." not in interface:
            interface = f"{NAME}.{interface}"
        message = new_method_call(DBusAddress(path, NAME, interface), member, signature or None,
                                  arguments)
        # An app may start the service, but not again once someone has stopped it.
        if self._daemon is not None:
            message.header.flags |= MessageFlag.no_auto_start
        return self._send(message, PATIENCE + takes)

    def properties(self, path: str) -> dict[str, Any]:
        """Those of all its interfaces."""
        variants = self.call(path, f"{PROPERTIES}.GetAll", "s", "")
        return {name: value for name, (_, value) in variants.items()}

    def _send(self, message: Message, timeout: float = PATIENCE) -> Any:
        answer: SimpleQueue[Message | None] = SimpleQueue()
        with self._lock:
            serial = next(self._connection.outgoing_serial)
            self._replies[serial] = answer
        try:
            with self._sending:
                self._connection.send(message, serial=serial)
            reply = answer.get(timeout=timeout)
        except Empty:
            raise errors.Unavailable("segmentd does not answer") from None
        except OSError:
            reply = None
        finally:
            with self._lock:
                del self._replies[serial]
        if reply is None:
            raise errors.Error("the connection to the bus is closed")
        if reply.header.message_type == MessageType.error:
            raise exception_for(reply)
        return reply.body[0] if reply.body else None

    def _read(self) -> None:
        try:
            while True:
                self._dispatch(self._connection.receive())
        except OSError:
            pass
        finally:
            with self._lock:
                self._connection.close()
                for answer in self._replies.values():
                    answer.put(None)
            self._on_end()

    def _dispatch(self, message: Message) -> None:
        fields = message.header.fields
        sender = fields.get(HeaderFields.sender)
        member = fields.get(HeaderFields.member)
        if message.header.message_type != MessageType.signal:
            with self._lock:
                if answer := self._replies.get(fields.get(HeaderFields.reply_serial)):
                    answer.put(message)
            return
        if sender == DRIVER and member == "NameOwnerChanged":
            with self._lock:
                self._daemon = message.body[2]
        elif sender != self._daemon:
            # Any user can address a signal to us, and a key may switch the machine off.
            return
        self._on_signal(fields[HeaderFields.path], member, message.body)

# SPDX-License-Identifier: MIT
"""A connection to the bus. One thread at a time may send, and a thread of its own reads."""
import itertools
import os
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from io import BufferedReader
from queue import Empty, SimpleQueue
from typing import Any

from jeepney import (DBusAddress, HeaderFields, Message, MessageFlag, MessageType, message_bus,
                     new_method_call)
from jeepney.bus import get_bus
from jeepney.io.blocking import prep_socket
from jeepney.low_level import calc_msg_size

from . import errors

NAME = "io.segmentd1"
ROOT = "/io/segmentd1"
DRIVER = "org.freedesktop.DBus"
PROPERTIES = f"{DRIVER}.Properties"
PATIENCE = 10.0
FIXED_HEADER_SIZE = 16
CLOSED = "the connection to the bus is closed"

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
    "UnknownObject": errors.Missing,
}

# It gets the path, the member and the arguments.
SignalHandler = Callable[[str, str, tuple[Any, ...]], None]
# It gets the reply, or the error in its place.
ReplyHandler = Callable[[Message | errors.Error], None]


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


def method_call(path: str, method: str, signature: str = "", *arguments: object) -> Message:
    """The method is as "Panel.Sync"."""
    interface, _, member = method.rpartition(".")
    if "." not in interface:
        interface = f"{NAME}.{interface}"
    return new_method_call(DBusAddress(path, NAME, interface), member, signature or None, arguments)


def result_of(reply: Message | errors.Error) -> Any:
    if isinstance(reply, errors.Error):
        raise reply
    if reply.header.message_type == MessageType.error:
        raise exception_for(reply)
    return reply.body[0] if len(reply.body) == 1 else reply.body


def await_reply(replies: SimpleQueue[Message | errors.Error], timeout: float) -> Any:
    try:
        return result_of(replies.get(timeout=timeout))
    except Empty:
        raise errors.Unavailable("segmentd does not answer") from None


class Bus:
    """All handlers run on the thread that reads, so they must not wait."""

    def __init__(self, session: bool, on_signal: SignalHandler, on_end: Callable[[], None]) -> None:
        kind = "session" if session else "system"
        try:
            self._socket: socket.socket = prep_socket(get_bus(kind.upper()), timeout=PATIENCE)
        except (OSError, KeyError, ValueError, RuntimeError) as error:
            raise errors.Unavailable(f"cannot connect to the {kind} bus: {error!r}") from error
        self._on_signal = on_signal
        self._on_end = on_end
        self._serials = itertools.count()
        self._handlers: dict[int, ReplyHandler] = {}
        self._daemon: str | None = None
        self._reader = threading.Thread(target=self._read, name="segmentd-reader", daemon=True)
        self._reader.start()
        self.send(message_bus.Hello(), lambda reply: None)

    def close(self) -> None:
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._reader.join()
        self._socket.close()

    def follow(self, *rules: str) -> None:
        """Passes on the daemon's signals that match, and NameOwnerChanged for the daemon."""
        def note_owner(reply: Message | errors.Error) -> None:
            with suppress(errors.Error):
                self._daemon = result_of(reply)

        self.call(message_bus.AddMatch(
            f"type='signal',sender='{DRIVER}',member='NameOwnerChanged',arg0='{NAME}'"))
        self.send(message_bus.GetNameOwner(NAME), note_owner)
        for rule in rules:
            self.call(message_bus.AddMatch(f"type='signal',sender='{NAME}',{rule}"))

    def send(self, message: Message, on_reply: ReplyHandler) -> None:
        # An app may start the service, but not again once someone has stopped it.
        if self._daemon is not None:
            message.header.flags |= MessageFlag.no_auto_start
        serial = next(self._serials) % (2**32 - 1) + 1
        self._handlers[serial] = on_reply
        try:
            self._socket.sendall(message.serialise(serial=serial), socket.MSG_NOSIGNAL)
        except OSError:
            self._reply(serial, errors.Error(CLOSED))

    def call(self, message: Message) -> Any:
        replies: SimpleQueue[Message | errors.Error] = SimpleQueue()
        self.send(message, replies.put)
        return await_reply(replies, PATIENCE)

    def _reply(self, serial: int, reply: Message | errors.Error) -> None:
        if handler := self._handlers.pop(serial, None):
            handler(reply)

    def _read(self) -> None:
        with suppress(OSError, EOFError), self._socket.makefile("rb") as stream:
            while True:
                if message := read_message(stream):
                    self._dispatch(message)
        # From here on a send fails by itself, so no call is left without a reply.
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        for serial in list(self._handlers):
            self._reply(serial, errors.Error(CLOSED))
        self._on_end()

    def _dispatch(self, message: Message) -> None:
        fields = message.header.fields
        sender = fields.get(HeaderFields.sender)
        member = fields.get(HeaderFields.member)
        if message.header.message_type in (MessageType.method_return, MessageType.error):
            self._reply(fields[HeaderFields.reply_serial], message)
            return
        if message.header.message_type != MessageType.signal:
            return
        if sender == DRIVER and member == "NameOwnerChanged":
            self._daemon = message.body[2]
        elif sender != self._daemon:
            # A session bus lets anyone address a signal to us, and a key may power off.
            return
        self._on_signal(fields[HeaderFields.path], member, message.body)


def read_message(stream: BufferedReader) -> Message | None:
    """None for one that Jeepney cannot parse, such as one with a file descriptor in it."""
    data = stream.read(FIXED_HEADER_SIZE)
    if len(data) < FIXED_HEADER_SIZE:
        raise EOFError
    data += stream.read(calc_msg_size(data) - FIXED_HEADER_SIZE)
    try:
        return Message.from_buffer(data)
    except Exception:
        return None

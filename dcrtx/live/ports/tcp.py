"""A TCP server. Each client gets the stream from the next whole frame on."""

import math
import selectors
import socket
import sys
import time
from contextlib import suppress
from threading import Lock, Thread

from dcrtx.errors import DcrtxError, system_error
from dcrtx.language import _, fill
from dcrtx.live.ports.losses import Cause, Losses
from dcrtx.live.ports.outlet import POLL, READ_SIZE, SOCKET_HOLDS, Outlet, Port, wait_while_shrinking

MOST_CLIENTS = 64
_MOST_WAITING = 256
"""More than the system's queue of connections holds."""
_NOT_SENT_BYTES = slice(144, 148)
"""Where Linux has tcpi_notsent_bytes in its struct tcp_info."""
_SENDS_EVERY = 25.0
"""Seconds. A client that has been silent for longer is not expected to send again."""


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()


class _Client:
    """One connection, with its own queue."""

    def __init__(self, connection: socket.socket, losses: Losses) -> None:
        # With a timeout, Python sends only once there is room, and so the system takes a piece whole.
        connection.settimeout(POLL)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        self.connection = connection
        self.outlet = Outlet(self._write, self._unsent, losses)
        self.input_has_ended = False
        """It has left, or it only listens from now on. Only writing to it tells which."""
        self._last_input = -math.inf
        self._output_has_ended = False
        self.at_risk = 0
        """Bytes that its own system may hold, and would discard if the connection were reset."""

    def _write(self, data: bytes) -> int:
        try:
            return self.connection.send(data)
        except TimeoutError as error:
            if error.errno:  # It is the connection that has timed out.
                raise
            return 0

    def _unsent(self) -> int:
        """What the system holds because the client has no room for it. Only Linux tells."""
        if sys.platform == "linux" and not self._output_has_ended:
            with suppress(OSError):
                info = self.connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _NOT_SENT_BYTES.stop)
                return int.from_bytes(info[_NOT_SENT_BYTES], sys.byteorder)
        return 0

    def end_output(self) -> None:
        """Send the FIN, once all else is sent. Linux would count it as an unsent byte."""
        self._output_has_ended = True
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_WR)

    def discard_input(self) -> None:
        """Programs such as gpsd send set-up commands, and would block if nobody read them."""
        try:
            self.input_has_ended = not self.connection.recv(READ_SIZE)
        except OSError as error:
            self.input_has_ended = True
            self.outlet.error = error
        self._last_input = time.monotonic()

    def has_sent_within(self, seconds: float) -> bool:
        return not self.input_has_ended and time.monotonic() - self._last_input < seconds

    def close(self, cause: Cause) -> None:
        self.outlet.close(cause)
        unsent = self._unsent()
        if cause is not Cause.NO_READER:
            cause = Cause.UNCONFIRMED if unsent else Cause.UNSEEN
        self.outlet.lose_last(min(unsent + self.at_risk, self.outlet.written), cause)
        _hang_up(self.connection)


class TcpPort(Port):
    def __init__(self, host: str, port: int) -> None:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._server = socket.create_server((host, port), family=family)
        except (OSError, TypeError, ValueError, OverflowError) as error:
            problem = _("cannot listen on {host}:{port}: {cause}", host=host, port=port, cause=system_error(error))
            raise DcrtxError(problem) from None

        self.port: int = self._server.getsockname()[1]
        super().__init__(fill("TCP {host}:{port}", host=host, port=self.port))
        self._clients: list[_Client] = []
        self._lock = Lock()
        self._closed = False
        self._server.setblocking(False)
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._server, selectors.EVENT_READ)  # Windows cannot select from nothing.
        Thread(target=self._keep_serving, daemon=True).start()

    def _keep_serving(self) -> None:
        """Clients also come, send and leave while nothing is sent to them."""
        while not self._closed:
            self._refresh_clients()
            time.sleep(POLL)

    def _refresh_clients(self) -> list[_Client]:
        """Read the clients' input, remove those that have left, accept new ones, and return all that are there."""
        with self._lock:
            if not self._closed:
                self._discard_input()
                for client in [client for client in self._clients if client.outlet.error]:
                    self._remove(client, Cause.NO_READER)
                self._accept_waiting()
            return self._clients.copy()

    def _discard_input(self) -> None:
        for key, _events in self._selector.select(0):
            if client := key.data:
                client.discard_input()
                if client.input_has_ended:
                    self._selector.unregister(client.connection)

    def _accept_waiting(self) -> None:
        """Outside Linux, a client that has already reset its connection makes one of these calls fail."""
        for _attempt in range(_MOST_WAITING):
            try:
                connection, _address = self._server.accept()
            except BlockingIOError:
                return
            except OSError:
                continue

            try:
                self._admit(connection)
            except OSError:
                connection.close()

    def _admit(self, connection: socket.socket) -> None:
        if len(self._clients) >= MOST_CLIENTS and not self._make_room():
            self.losses.refused_clients += 1
            connection.close()
            return

        client = _Client(connection, self.losses)
        self._clients.append(client)
        self._selector.register(connection, selectors.EVENT_READ, client)

    def _make_room(self) -> bool:
        """Remove the client that has most likely left: its input has ended, and the least was written to it."""
        for _round in range(2):  # Its last command comes before the end of its input.
            self._discard_input()

        ended = [client for client in self._clients if client.input_has_ended]
        if ended:
            self._remove(min(ended, key=lambda client: client.outlet.written), Cause.NO_READER)
        return bool(ended)

    def _remove(self, client: _Client, cause: Cause) -> None:
        self._clients.remove(client)
        if not client.input_has_ended:
            self._selector.unregister(client.connection)
        client.close(cause)

    @property
    def connected(self) -> bool:
        return bool(self._refresh_clients())

    def send(self, data: bytes, frames: int = 1) -> None:
        clients = self._refresh_clients()
        for client in clients:
            client.outlet.send(data, frames)
        if not clients:
            self.losses.add(Cause.NO_READER, frames, len(data))

    def left(self) -> int:
        return sum(client.outlet.left() for client in self._refresh_clients())

    def drain(self, patience: float | None = None) -> None:
        if not patience:
            patience = max((client.outlet.patience(SOCKET_HOLDS) for client in self._refresh_clients()), default=0)
        wait_while_shrinking(lambda: sum(client.outlet.pending() for client in self._refresh_clients()), patience)
        self._linger(patience)

    def _linger(self, patience: float) -> None:
        """Let clients that send read to the end and hang up first.

        Input to a closed socket resets the connection, and a client on Windows then loses what it has not read.
        """

        def senders() -> list[_Client]:
            recently = min(patience, _SENDS_EVERY)
            clients = self._refresh_clients()
            return [each for each in clients if each.has_sent_within(recently) and not each.outlet.pending()]

        for client in self._refresh_clients():
            if not client.outlet.pending():
                client.end_output()

        wait_while_shrinking(lambda: len(senders()), patience)
        for client in senders():
            client.at_risk = SOCKET_HOLDS

    def close(self) -> None:
        with self._lock:
            if self._closed:
                return

            self._closed = True
            self._discard_input()  # Closing with unread input would reset the connection.
            for client in self._clients.copy():
                self._remove(client, Cause.NO_READER if client.outlet.error else Cause.SLOW_READER)
            self._selector.close()
            _hang_up(self._server)

"""A TCP server. Each client gets the stream from the next whole frame on."""

import socket
from contextlib import suppress
from threading import Lock, Thread

from dcrtx.errors import DcrtxError
from dcrtx.streams.live.outlet import Outlet, wait_while_shrinking

MOST_CLIENTS = 64


def _discard_input(client: socket.socket) -> None:
    """Programs such as gpsd send set-up commands, and would block if nobody read them."""
    with suppress(OSError):
        while client.recv(4096):
            pass


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()


class TcpPort:
    def __init__(self, host: str, port: int) -> None:
        try:
            self._server = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
        except (OSError, TypeError, ValueError) as error:
            raise DcrtxError(f"cannot listen on {host}:{port}: {getattr(error, 'strerror', None) or error}") from None
        self.name = f"TCP {host}:{self._server.getsockname()[1]}"
        self._clients: dict[socket.socket, Outlet] = {}
        self._lock, self._dropped = Lock(), 0
        Thread(target=self._accept, daemon=True).start()

    def _accept(self) -> None:
        while self._server.fileno() >= 0:
            with suppress(OSError):
                client, _ = self._server.accept()
                with self._lock:
                    if len(self._clients) >= MOST_CLIENTS:
                        client.close()
                        continue
                    self._clients[client] = Outlet(client.sendall)
                Thread(target=_discard_input, args=(client,), daemon=True).start()
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)

    def _outlets(self) -> list[Outlet]:
        with self._lock:
            for client in [client for client, outlet in self._clients.items() if outlet.error]:
                self._dropped += self._clients.pop(client).dropped
                _hang_up(client)
            return list(self._clients.values())

    @property
    def connected(self) -> bool:
        return bool(self._outlets())

    @property
    def dropped(self) -> int:
        return sum(outlet.dropped for outlet in self._outlets()) + self._dropped

    def send(self, data: bytes) -> None:
        for outlet in self._outlets():
            outlet.send(data)

    def drain(self) -> None:
        wait_while_shrinking(lambda: sum(outlet.left() for outlet in self._outlets()))

    def close(self) -> None:
        with self._lock:
            for connection in self._server, *self._clients:
                _hang_up(connection)

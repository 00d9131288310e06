"""A pseudo-terminal, which programs open like a receiver's serial port. Only Unix has them."""

import fcntl
import os
import select
import sys
import termios
import time
import tty
from contextlib import suppress

from dcrtx.streams.live.outlet import POLL, Outlet, wait_while_shrinking

_SETTLING = 0.25
"""Serial libraries empty the port just after they open it."""


class PseudoTerminal:
    """Frames are kept until the first reader comes. Between later readers they are lost, as with a real receiver."""

    def __init__(self) -> None:
        self._master, device = os.openpty()
        tty.setraw(device)
        self.path = os.ttyname(device)
        os.close(device)
        os.set_blocking(self._master, False)
        self.name = f"pseudo-terminal {self.path}"
        self._had_reader = self._closed = False
        self._outlet = Outlet(self._write)

    def _poll(self, events: int, timeout: float) -> int:
        poll = select.poll()
        poll.register(self._master, events)
        return sum(found for _, found in poll.poll(timeout * 1000))

    @property
    def connected(self) -> bool:
        return not self._closed and not self._poll(0, 0) & select.POLLHUP

    @property
    def dropped(self) -> int:
        return self._outlet.dropped

    def _write(self, data: bytes) -> None:
        while not self._had_reader and not self._closed:
            self._had_reader = self.connected
            time.sleep(_SETTLING if self._had_reader else POLL)
        while data and self.connected:
            with suppress(OSError):
                found = self._poll(select.POLLIN | select.POLLOUT, POLL)
                if found & select.POLLIN:
                    os.read(self._master, 4096)  # Set-up commands from the reader.
                if found & select.POLLOUT:
                    data = data[os.write(self._master, data) :]

    def send(self, data: bytes) -> None:
        self._outlet.send(data)

    def drain(self) -> None:
        """What the reader has not taken is lost when the terminal closes."""
        wait_while_shrinking(self._outlet.left)
        with suppress(OSError):
            if self.connected:
                device = os.open(self.path, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
                for _ in range(2):  # The kernel hands the data over a little after it was written.
                    time.sleep(_SETTLING)
                    wait_while_shrinking(lambda: _unread(device))
                os.close(device)

    def close(self) -> None:
        self._closed = True
        os.close(self._master)


def _unread(device: int) -> int:
    return int.from_bytes(fcntl.ioctl(device, termios.FIONREAD, bytes(4)), sys.byteorder)

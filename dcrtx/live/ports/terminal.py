"""A pseudo-terminal, which programs open like a receiver's serial port. Only Unix has them."""

import fcntl
import os
import select
import sys
import termios
import time
import tty
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock

from dcrtx.errors import SettingError
from dcrtx.files.reading import StrPath
from dcrtx.language import _
from dcrtx.live.ports.link import Link
from dcrtx.live.ports.losses import Cause
from dcrtx.live.ports.outlet import POLL, READ_SIZE, SLOWEST_READER, TERMINAL_HOLDS, Outlet, Port, wait_while_shrinking

_SETTLING = 0.25
"""Serial libraries empty the port just after they open it."""
_FIRST_READER_WITHIN = 2.0
"""Seconds for which a run that has ended still waits for its first reader."""
_LAST_PIECE_WITHIN = 0.5
"""Seconds that a reader gets, as the terminal closes, to finish the piece that it has begun."""
_MODES = range(0o1000)


class PseudoTerminal(Port):
    """Frames are kept until the first reader comes. Between later readers they are lost, as with a real receiver.

    `path` gives it a fixed name, as a link that is removed at the end. `mode` sets its permissions: a program that
    runs as another user, as gpsd does, needs 0o666. The first reader gets nothing for `settling` seconds.
    """

    def __init__(self, path: StrPath | None = None, mode: int | None = None, settling: float = _SETTLING) -> None:
        if mode is not None and mode not in _MODES:
            raise SettingError(_("expected permissions such as 0o660 or 0o666, not {mode!r:.60}", mode=mode))

        self._master, self._device = _open_terminal(mode)
        try:
            self._link = Link(path, self._device) if path else None
        except BaseException:
            os.close(self._master)
            raise

        self.path = str(self._link.path) if self._link else self._device
        """What a reader opens."""
        super().__init__(_("pseudo-terminal {path}", path=self.path))
        self._settling = settling
        self._had_reader = False
        self._closed = False
        self._read_by = 0.0
        """When the slowest reader will have taken all that was written."""
        self._lock = Lock()
        self._outlet = Outlet(self._write, self._unread, self.losses)

    @property
    def connected(self) -> bool:
        if self._closed:
            return False

        with self._lock:
            hung_up = _poll(self._master, 0, 0) & select.POLLHUP
        return not hung_up

    def _wait_for_first_reader(self) -> None:
        self._had_reader = self.connected
        time.sleep(self._settling if self._had_reader else POLL)

    def _write(self, data: bytes) -> int:
        if not self._had_reader:
            self._wait_for_first_reader()
            return 0

        ready = _poll(self._master, select.POLLIN | select.POLLOUT, POLL)
        if ready & select.POLLHUP:
            raise BrokenPipeError

        if ready & select.POLLIN:
            self._discard_input()
        if ready & select.POLLOUT:
            with suppress(BlockingIOError):
                size = os.write(self._master, data)
                unread = min(self._estimate_unread() + size, TERMINAL_HOLDS)
                self._read_by = time.monotonic() + unread / SLOWEST_READER
                return size
        return 0

    def _discard_input(self) -> None:
        """Programs such as gpsd send set-up commands, and would block if nobody read them."""
        with suppress(OSError):
            os.read(self._master, READ_SIZE)

    @contextmanager
    def _readers_end(self) -> Iterator[int]:
        """It is opened only for a moment, since it would hide that the reader has left."""
        with self._lock:
            device = os.open(self._device, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
            try:
                yield device
            finally:
                os.close(device)

    def _estimate_unread(self) -> int:
        """For a reader that has taken exclusive use, as screen and Qt do, and so keeps us from looking."""
        return max(0, int((self._read_by - time.monotonic()) * SLOWEST_READER))

    def _is_exclusive(self) -> bool:
        with suppress(OSError), self._readers_end():
            return False
        return True

    def _unread(self) -> int:
        with suppress(OSError), self._readers_end() as device:
            return _count_waiting(device)
        return 0

    def send(self, data: bytes, frames: int = 1) -> None:
        self._outlet.send(data, frames)

    def left(self) -> int:
        return self._outlet.left()

    def _pending(self) -> int:
        self._discard_input()
        return self._outlet.pending() if self.connected else 0

    def drain(self, patience: float | None = None) -> None:
        """What the reader has not taken is lost when the terminal closes."""
        patience = patience or self._outlet.patience(TERMINAL_HOLDS)
        if not self._had_reader:
            wait_while_shrinking(self.left, min(patience, _FIRST_READER_WITHIN))
        wait_while_shrinking(self._pending, patience)

        if self._is_exclusive():
            wait_while_shrinking(lambda: self.connected and self._estimate_unread() > 0, patience)

    def close(self) -> None:
        if self._closed:
            return

        cause = Cause.SLOW_READER if self.connected else Cause.NO_READER
        is_full = self.left() > 0
        self._outlet.close(cause)
        try:
            self._outlet.lose_last(self._take_back_whole_pieces(), cause)
        except OSError:
            unread = min(self._outlet.written, TERMINAL_HOLDS) if is_full else self._estimate_unread()
            self._outlet.lose_last(unread, Cause.UNSEEN)

        self._closed = True
        if self._link:
            self._link.remove()
        os.close(self._master)

    def _take_back(self) -> bytes:
        """Empty the terminal. Reading is the only way to learn how much it holds."""
        unread = b""
        with self._readers_end() as device:
            while _count_waiting(device):
                with suppress(BlockingIOError):  # The reader is in a read of its own.
                    unread += os.read(device, READ_SIZE)
        return unread

    def _take_back_whole_pieces(self) -> int:
        """Returns their size. A reader that is within a piece may still finish it."""
        unread = self._take_back()
        rest = self._outlet.rest_of_piece(len(unread))
        if not rest or not self.connected:
            return len(unread)

        given = os.write(self._master, unread[:rest])
        wait_while_shrinking(self._unread, _LAST_PIECE_WITHIN)
        return len(unread) - given + len(self._take_back())


def _poll(descriptor: int, events: int, timeout: float) -> int:
    poll = select.poll()
    poll.register(descriptor, events)
    found = dict(poll.poll(timeout * 1000))
    return found.get(descriptor, 0)


def _count_waiting(device: int) -> int:
    """The bytes that are seen to wait for the reader. Linux shows only the first 4,095."""
    _poll(device, select.POLLIN, 0)  # It makes the kernel hand over what was just written.
    count = fcntl.ioctl(device, termios.FIONREAD, bytes(4))
    return int.from_bytes(count, sys.byteorder)


def _open_terminal(mode: int | None) -> tuple[int, str]:
    """Our end, and the name of the end that readers open."""
    master, device = os.openpty()
    tty.setraw(device)
    if mode is not None:
        os.fchmod(device, mode)

    name = os.ttyname(device)
    os.close(device)
    os.set_blocking(master, False)
    return master, name

"""What the ports have in common: a queue for each reader, and the count of what that reader did not get."""

import time
from collections import deque
from collections.abc import Callable
from queue import Queue
from threading import Thread
from typing import NamedTuple

from dcrtx.live.ports.losses import Cause, Losses

BACKLOG = 50_000
"""Frames, or a module's seconds, that are kept for a reader who has fallen behind. Further ones are dropped, whole."""
SLOWEST_READER = 960
"""Bytes a second, as at 9600 baud."""
TERMINAL_HOLDS = 21_000
"""Bytes in a pseudo-terminal. It shows no progress while they are read."""
SOCKET_HOLDS = 1 << 17
"""Bytes in a client's socket, with the usual buffer. It too shows no progress while they are read."""
_LONGEST_PAUSE = 5.0
"""Seconds between two reads of a reader that has not stalled."""
POLL = 0.02
READ_SIZE = 1 << 16
_STOP_WITHIN = 2.0
"""Seconds for which `close` tries to get the thread out of a write."""
_PRUNE_EVERY = 1024
"""After so many pieces, the sizes of those that have been delivered are forgotten."""


class Port:
    """The base of the pseudo-terminal, the TCP server and the serial port.

    A piece is the bytes of one second, and is never mixed with another.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.losses = Losses()

    @property
    def connected(self) -> bool:
        raise NotImplementedError

    def send(self, data: bytes, frames: int = 1) -> None:
        """Queue a piece that holds so many frames."""
        raise NotImplementedError

    def left(self) -> int:
        """How many pieces were sent and are not yet written."""
        raise NotImplementedError

    def drain(self, patience: float | None = None) -> None:
        """Wait for the readers to take what is left, until they show no progress for `patience` seconds.

        By default that is long enough for the slowest reader.
        """
        raise NotImplementedError

    def close(self) -> None:
        """Add what is left to `losses`, and close the port."""
        raise NotImplementedError


def wait_while_shrinking(left: Callable[[], int], patience: float = _LONGEST_PAUSE, poll: float = POLL) -> bool:
    """False if something is still left that has not moved for `patience` seconds."""
    last = left()
    since = time.monotonic()
    while last and time.monotonic() - since < patience:
        time.sleep(poll)
        now = left()
        if now != last:
            last = now
            since = time.monotonic()
    return not last


class _Piece(NamedTuple):
    data: bytes
    frames: int


class _Written(NamedTuple):
    size: int
    frames: int


class Outlet:
    """Writes to one reader from a thread of its own.

    `write` returns how many bytes the system took, and raises OSError if the reader is gone. `unread` gives how many
    of the written bytes the system is seen to hold.
    """

    def __init__(self, write: Callable[[bytes], int], unread: Callable[[], int], losses: Losses) -> None:
        self._write = write
        self._unread = unread
        self._losses = losses
        self._queue: Queue[_Piece | None] = Queue()
        self._closing: Cause | None = None
        self._recent: deque[_Written] = deque()
        """The last pieces that were written, back to the oldest that the system may still hold."""
        self._recent_size = 0
        self._offered = 0
        self.written = 0
        """In bytes."""
        self.error: OSError | None = None
        """Why the reader is gone."""
        self._thread = Thread(target=self._work, daemon=True)
        self._thread.start()

    def _work(self) -> None:
        for number, piece in enumerate(iter(self._queue.get, None), 1):
            self._put_out(piece)
            if number % _PRUNE_EVERY == 0:
                self._forget_delivered()
            self._queue.task_done()

    def _put_out(self, piece: _Piece) -> None:
        rest = piece.data
        try:
            while rest and not self._closing:
                rest = rest[self._write(rest) :]
        except OSError as error:
            self.error = error

        if rest:
            self._losses.add(self._closing or Cause.NO_READER, piece.frames, len(rest))
        if size := len(piece.data) - len(rest):
            self._recent.append(_Written(size, frames=0 if rest else piece.frames))
            self._recent_size += size
            self.written += size

    def _forget_delivered(self) -> None:
        held = self._unread() + SOCKET_HOLDS
        while self._recent and self._recent_size - self._recent[0].size > held:
            self._recent_size -= self._recent.popleft().size

    def send(self, data: bytes, frames: int) -> None:
        self._offered += len(data)
        if self._queue.qsize() < BACKLOG:
            self._queue.put(_Piece(data, frames))
        else:
            self._losses.add(Cause.SLOW_READER, frames, len(data))

    def left(self) -> int:
        return 0 if self._closing else self._queue.unfinished_tasks

    def pending(self) -> int:
        """A figure that changes as the reader takes more, and is 0 once it is seen to have taken all."""
        return self.left() + self._unread()

    def patience(self, hidden: int) -> float:
        """The seconds for which the slowest reader shows no progress, if the system hides so many bytes."""
        return _LONGEST_PAUSE + min(self._offered, hidden) / SLOWEST_READER

    def close(self, cause: Cause, interrupt: Callable[[], object] = lambda: None) -> bool:
        """Count what is queued as lost, and end the thread. False if `interrupt` cannot get it out of a write."""
        self._closing = cause
        self._queue.put(None)

        deadline = time.monotonic() + _STOP_WITHIN
        self._thread.join(POLL)
        while self._thread.is_alive() and time.monotonic() < deadline:
            interrupt()
            self._thread.join(POLL)
        return not self._thread.is_alive()

    def _last_pieces(self, size: int) -> list[_Written]:
        """Those that the last `size` written bytes belong to, the newest first."""
        pieces = []
        for piece in reversed(self._recent.copy()):
            if size <= 0:
                break
            pieces.append(piece)
            size -= piece.size
        return pieces

    def rest_of_piece(self, unread: int) -> int:
        """How many of the last `unread` bytes belong to a piece that the reader has begun."""
        pieces = self._last_pieces(unread)
        begun = sum(piece.size for piece in pieces) - unread
        return pieces[-1].size - begun if begun > 0 else 0

    def lose_last(self, size: int, cause: Cause) -> None:
        """Count the last `size` written bytes as lost, with each frame of their pieces."""
        frames = sum(piece.frames for piece in self._last_pieces(size))
        self._losses.add(cause, frames, size)

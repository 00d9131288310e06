"""What the ports have in common."""

import time
from collections.abc import Callable
from queue import Full, Queue
from threading import Thread
from typing import Protocol

BACKLOG = 50_000
"""Frames that are kept for a reader who has fallen behind. Further ones are dropped, whole."""
_PATIENCE = 2.0
POLL = 0.02


class Port(Protocol):
    name: str

    @property
    def connected(self) -> bool: ...

    @property
    def dropped(self) -> int: ...

    def send(self, data: bytes) -> None: ...

    def drain(self) -> None:
        """Wait for the readers to take what is left, as long as they keep at it."""

    def close(self) -> None: ...


def wait_while_shrinking(left: Callable[[], int]) -> None:
    last, since = left(), time.monotonic()
    while last and time.monotonic() - since < _PATIENCE:
        time.sleep(POLL)
        if (now := left()) != last:
            last, since = now, time.monotonic()


class Outlet:
    """Writes to one reader from a thread of its own."""

    def __init__(self, write: Callable[[bytes], object]) -> None:
        self._write = write
        self._queue: Queue[bytes] = Queue(BACKLOG)
        self.dropped = 0
        self.error: OSError | None = None
        """Why the reader is gone."""
        Thread(target=self._work, daemon=True).start()

    def _work(self) -> None:
        try:
            while True:
                self._write(self._queue.get())
                self._queue.task_done()
        except OSError as error:
            self.error = error

    def send(self, data: bytes) -> None:
        try:
            self._queue.put_nowait(data)
        except Full:
            self.dropped += 1

    def left(self) -> int:
        return 0 if self.error else self._queue.unfinished_tasks

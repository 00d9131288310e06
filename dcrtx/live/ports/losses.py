"""What a port has not delivered, counted by its cause."""

from collections import Counter
from collections.abc import Collection, Iterator
from enum import Enum, auto
from threading import Lock

from dcrtx.language import _, ngettext


class Cause(Enum):
    SLOW_READER = auto()
    """The reader was connected, and did not take it."""
    NO_READER = auto()
    """The reader had left, or none had come."""
    UNCONFIRMED = auto()
    """The system still held it when the port closed, and may yet deliver it."""
    UNSEEN = auto()
    """It is where we cannot look, and a slow reader would not have taken it yet."""


class Losses:
    """The frames and bytes that one port has not delivered. A frame counts once for each reader that missed it."""

    def __init__(self) -> None:
        self.frames: Counter[Cause] = Counter()
        self.bytes: Counter[Cause] = Counter()
        self.refused_clients = 0
        self._lock = Lock()

    def add(self, cause: Cause, frames: int, size: int) -> None:
        with self._lock:
            self.frames[cause] += frames
            self.bytes[cause] += size

    def warnings(self, port: str, causes: Collection[Cause]) -> Iterator[str]:
        """A line for each of the causes that has cost something, and one for the clients that were turned away."""
        for cause in causes:
            if self.bytes[cause]:
                yield _warning(port, cause, self.frames[cause], self.bytes[cause])

        if self.refused_clients:
            yield ngettext(
                "{port}: {count:,} client was turned away, because too many were connected",
                "{port}: {count:,} clients were turned away, because too many were connected",
                self.refused_clients,
                port=port,
            )


def _warning(port: str, cause: Cause, count: int, size: int) -> str:
    """The size is named too, since a module also writes in the seconds that have no frame."""
    frames = ngettext("{count:,} frame", "{count:,} frames", count)
    values = {"port": port, "frames": frames, "size": size}
    match cause:
        case Cause.SLOW_READER:
            return _("{port}: {frames} dropped for a slow reader ({size:,} bytes)", **values)
        case Cause.NO_READER:
            return _("{port}: {frames} dropped, because a reader had left or not yet come ({size:,} bytes)", **values)
        case Cause.UNCONFIRMED | Cause.UNSEEN:
            return _("{port}: {frames} may not have reached the reader before the end ({size:,} bytes)", **values)

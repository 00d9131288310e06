"""What the way from the satellite does to frames: losses, outages and bit errors, all from a seed."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import repeat
from random import Random
from typing import NamedTuple

from dcrtx.errors import DcrtxError
from dcrtx.message.clock import to_gps
from dcrtx.message.frame import FRAME_BITS
from dcrtx.message.transmission import Transmission


class Outage(NamedTuple):
    """No satellite is heard for `length`, from a time or from an offset after the stream's first frame."""

    start: datetime | timedelta
    length: timedelta

    def covers(self, second: int, first: int) -> bool:
        start = to_gps(self.start) if isinstance(self.start, datetime) else first + self.start.total_seconds()
        return start <= second < start + self.length.total_seconds()


@dataclass(frozen=True)
class Impairments:
    """Each satellite's losses and errors are drawn by themselves, so that adding one leaves the others as they were."""

    loss: float = 0
    """The share of frames that are lost."""
    burst: float = 1
    """The mean number of frames lost in a row (a two-state Gilbert model). With 1, losses are independent."""
    bit_errors: float = 0
    """The probability that a bit is flipped."""
    outages: Sequence[Outage] = ()
    seed: int = 0

    def __post_init__(self) -> None:
        for name, share in ("loss", self.loss), ("bit errors", self.bit_errors):
            if not 0 <= share <= 1:
                raise DcrtxError(f"{name}: expected a share from 0 to 1, not {share}")
        if not 1 <= self.burst < math.inf:
            raise DcrtxError(f"burst: expected 1 or more frames, not {self.burst}")
        if self.burst > 1 and self.loss > self.burst / (self.burst + 1):
            raise DcrtxError(f"bursts of {self.burst:g} frames are too short for a loss of {self.loss:g}")

    def __bool__(self) -> bool:
        return bool(self.loss or self.bit_errors or self.outages)

    def losses(self, random: Random) -> Iterator[bool]:
        """Whether each frame of one satellite is lost."""
        after_lost = after_heard = self.loss
        if self.burst > 1:
            after_lost, after_heard = 1 - 1 / self.burst, self.loss / (1 - self.loss) / self.burst
        lost = random.random() < self.loss
        while True:
            yield lost
            lost = random.random() < (after_lost if lost else after_heard)

    def _flips(self, random: Random) -> Iterator[int]:
        """For each frame, a mask of its wrong bits. The gaps between them are drawn, not each bit."""
        if not self.bit_errors:
            yield from repeat(0)
        scale = math.log1p(-self.bit_errors) if self.bit_errors < 1 else -math.inf
        mask, position = 0, -1.0
        while True:
            position += 1 + min(math.log1p(-random.random()) / scale, 1e15) // 1
            while position >= FRAME_BITS:
                yield mask
                mask, position = 0, position - FRAME_BITS
            mask |= 1 << int(position)

    def apply(self, frames: Iterable[Transmission]) -> Iterator[Transmission]:
        """The frames that arrive."""
        fates: dict[int | None, Iterator[tuple[bool, int]]] = {}
        first = None
        for sent in frames:
            if sent.prn not in fates:
                losses, flips = (Random(f"{self.seed}/{sent.prn}/{purpose}") for purpose in ("loss", "bits"))
                fates[sent.prn] = zip(self.losses(losses), self._flips(flips), strict=True)
            lost, mask = next(fates[sent.prn])
            if sent.second is not None:
                first = sent.second if first is None else first
                lost = lost or any(outage.covers(sent.second, first) for outage in self.outages)
            if not lost:
                yield sent._replace(bits=sent.bits ^ mask) if mask else sent

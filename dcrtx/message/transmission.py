"""A frame in a stream, with the second and the satellite where those are known."""

from datetime import datetime
from typing import NamedTuple

from dcrtx.message.clock import from_gps, to_gps
from dcrtx.message.frame import Frame, to_hex

PRNS = range(183, 192)
DEFAULT_PRN = 186


class Transmission(NamedTuple):
    """`bits` are the 250 bits as they are, valid or not. `second` is the GPS second at which the frame starts."""

    bits: int
    second: int | None = None
    prn: int | None = None
    free_format: bool = False
    """Whether an MT44 is the old free format, which nothing in its bits says."""

    @property
    def time(self) -> datetime | None:
        """When the frame ends, which is when a receiver stamps it."""
        return None if self.second is None else from_gps(self.second + 1)

    @property
    def frame(self) -> Frame:
        return Frame.from_int(self.bits, free_format=self.free_format)

    @property
    def hex(self) -> str:
        return to_hex(self.bits)


def second_before(end: datetime) -> int:
    """The GPS second at which a frame started, from the time at which it ended."""
    return round(to_gps(end)) - 1

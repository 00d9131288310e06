"""From runs to the frames that a satellite sends, each with its preamble, counter and CRC."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, islice
from operator import attrgetter, getitem
from typing import NamedTuple

from dcrtx.message.clock import SLOT
from dcrtx.message.frame import FORMS, Forms, form_at, message_type_of
from dcrtx.message.mt44 import DCX_SECOND, TRANSMITTING, DcxNull, FreeFormat
from dcrtx.message.transmission import Transmission
from dcrtx.scheduler.steps import IDLE, Run

_STATUS_EVERY = 60
"""Once in this many seconds, the DCX null message says which satellites transmit instead of whom they serve."""


class Block(NamedTuple):
    """Frames, and the GPS second at which each starts."""

    seconds: Sequence[int]
    frames: list[int]


class Channel:
    """With `all_slots`, every second has a frame. `dcx` says whether MT44 fills its own second with its null."""

    def __init__(self, *, all_slots: bool = False, dcx: bool = True) -> None:
        self._all_slots, self._dcx = all_slots, dcx
        self._null = Forms(DcxNull().pack())
        self._status = Forms(DcxNull(mask_type="status", satellites=TRANSMITTING).pack())

    def block(self, run: Run) -> Block:
        seconds: Sequence[int] = run.seconds
        first = form_at(run.seconds.start, run.counter)
        frames = list(map(getitem, map(attrgetter("forms"), run.sent), islice(cycle(range(FORMS)), first, None)))
        if self._all_slots:
            seconds, reports = range(run.start, run.end), frames
            frames = list(map(self._filler, seconds))
            frames[run.seconds.start - run.start :: SLOT] = reports
        elif run.alert:
            seconds, frames = [*seconds, run.end - 1], [*frames, 0]
        if run.alert:
            frames[-1] = run.alert.forms[_dcx_form(run.end - 1)]
        return Block(seconds, frames)

    def _filler(self, second: int) -> int:
        if not self._dcx or second % SLOT != DCX_SECOND:
            return IDLE.forms[second % 3]
        return (self._status if second % _STATUS_EVERY == DCX_SECOND else self._null)[_dcx_form(second)]


def _dcx_form(second: int) -> int:
    """MT44 has a counter of its own, which steps with each of its slots."""
    return form_at(second, second // SLOT)


def transmissions(blocks: Iterable[Block], prns: Sequence[int]) -> Iterator[Transmission]:
    """All satellites send the same bits in the same second."""
    for block in blocks:
        for second, bits in zip(*block, strict=True):
            free_format = second % SLOT == 0 and message_type_of(bits) == FreeFormat.TYPE
            for prn in prns:
                yield Transmission(bits, second, prn, free_format)

"""A recording, reduced to what the scheduler decides: which message took which slot."""

from collections.abc import Iterable
from typing import NamedTuple

from dcrtx.message.base import Message, Null
from dcrtx.message.clock import SLOT
from dcrtx.message.frame import identity
from dcrtx.message.mt43 import Report
from dcrtx.message.mt44 import DCX_SECOND, Alert, FreeFormat
from dcrtx.message.transmission import Transmission


class Heard(NamedTuple):
    message: Message
    identity: int
    second: int | None
    """The start of the slot nearest to the frame's stamp, which a logger may have set a second late."""
    counter: int


class Recording:
    """Frames of other types are passed over, and those of several satellites in one slot count once."""

    def __init__(self, frames: Iterable[Transmission]) -> None:
        self.frames = 0
        self.first: dict[int, Heard] = {}
        """The first reception of each message, by its identity."""
        slots: dict[int, Heard] = {}
        for sent in frames:
            self.frames += 1
            message, _, counter = sent.frame
            if not isinstance(message, Report | FreeFormat | Alert | Null):
                continue
            offset = DCX_SECOND if isinstance(message, Alert) else 0
            second = None if sent.second is None else (sent.second - offset + 1) // SLOT * SLOT + offset
            if isinstance(message, Null):
                # MT63 also fills the other three seconds.
                if second is not None and second == sent.second:
                    slots.setdefault(second, Heard(message, 0, second, counter))
                continue
            known = self.first.get(name := identity(message))
            heard = Heard(known.message if known else message, name, second, counter)
            if known is None or (second is not None and (known.second is None or second < known.second)):
                self.first[name] = heard
            if second is not None:
                slots[second] = heard
        self.slots = dict(sorted(slots.items()))
        """By the second at which each starts. It is empty if the frames have no times."""
        self.start, self.end = min(slots, default=0), max(slots, default=0)
        self.first_only = len(slots) == sum(heard.second is not None for heard in self.first.values())
        """Whether it holds no repeat, and so says nothing about the slots that it lacks."""

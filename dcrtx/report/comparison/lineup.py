"""One run of the scheduler, looked at in the slots that a recording holds."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from dcrtx.message.base import Message
from dcrtx.message.clock import SLOT
from dcrtx.message.frame import COUNTER_STEPS, identity
from dcrtx.report.comparison.recording import Heard, Recording
from dcrtx.report.history import History, Part, Stretch
from dcrtx.scheduler.wheel import served

_LISTENING_BEFORE = 300
"""A recording of first receptions does not say when it began. It is taken to be this many seconds before its first."""


class Miss(NamedTuple):
    heard: Heard
    simulated_class: int


@dataclass
class SlotScore:
    """The recorded MT43 slots. Each is of one kind: given, absent, alone or contested."""

    total: int = 0
    same_message: int = 0
    same_class: int = 0
    given: int = 0
    """A message taken from the recording changed the classes on air here, so the slot tests nothing."""
    absent: int = 0
    """The simulation has nothing of the recorded class on air."""
    alone: int = 0
    """The recorded class is the only one on air, or both are idle."""
    contested: int = 0
    """The wheel had to choose between the recorded class and others."""
    chance: float = 0
    """How many contested slots a draw by the ratio's weights would get right."""
    misses: list[Miss] = field(default_factory=list)
    """The contested slots that went to another class."""


def _class_of(message: Message | None) -> int:
    return getattr(message, "report_class", 0)


class Lineup:
    def __init__(self, history: History, recording: Recording) -> None:
        self._history, self._recording = history, recording
        self._starts = [stretch.seconds.start for stretch in history.stretches]
        self._parts: dict[int, list[Part]] = {}
        self._at: dict[int, tuple[Message, int]] = {}
        self._first_heard: dict[Part, list[int]] = {}
        slots = np.array([*recording.slots, np.iinfo(np.int64).max])
        for part in history.parts.values():
            name, seconds = identity(part.message), np.asarray(part.seconds)
            heard = seconds[slots[np.searchsorted(slots, seconds)] == seconds].tolist()
            self._parts.setdefault(name, []).append(part)
            self._at.update(dict.fromkeys(heard, (part.message, name)))
            self._first_heard[part] = heard[:1]

    def first_sent(self, name: int) -> int | None:
        return min((part.seconds[0] for part in self._parts.get(name, ()) if part.seconds), default=None)

    def first_reception(self, name: int) -> int | None:
        """When the recording's receiver would first have had a message."""
        parts, start = self._parts.get(name, ()), self._recording.start
        if not self._recording.first_only:
            return min((second for part in parts for second in self._first_heard[part]), default=None)
        first = self.first_sent(name)
        if first is None or first >= start - _LISTENING_BEFORE:
            return first
        later = (part.seconds[bisect_left(part.seconds, start) :] for part in parts)
        return min((seconds[0] for seconds in later if seconds), default=None)

    def _stretch(self, second: int) -> Stretch | None:
        index = bisect_right(self._starts, second) - 1
        return self._history.stretches[index] if index >= 0 and second <= self._history.end else None

    def served_at(self, second: int) -> tuple[int, ...]:
        stretch = self._stretch(second)
        return served(stretch.classes) if stretch else ()

    def _slots(self) -> list[tuple[int, Heard]]:
        return [(second, heard) for second, heard in self._recording.slots.items() if second % SLOT == 0]

    def score(self, weights: Mapping[int, int], given: Collection[int]) -> SlotScore:
        score = SlotScore()
        for second, heard in self._slots():
            (message, name), classes = self._at.get(second, (None, 0)), self.served_at(second) or (0,)
            wanted, got = _class_of(heard.message), _class_of(message)
            score.total += 1
            score.same_message += name == heard.identity
            score.same_class += got == wanted
            if second in given:
                score.given += 1
            elif wanted not in classes:
                score.absent += 1
            elif len(classes) == 1:
                score.alone += 1
            else:
                score.contested += 1
                score.chance += weights[wanted] / sum(weights[each] for each in classes)
                score.misses += [] if got == wanted else [Miss(heard, got)]
        return score

    def counter_offsets(self) -> Counter[int]:
        """By how much the recorded counter is ahead, in each slot in which both send a report."""
        offsets: Counter[int] = Counter()
        for second, heard in self._slots():
            if heard.identity and second in self._at and (stretch := self._stretch(second)):
                offsets[(heard.counter - stretch.counter - stretch.seconds.index(second)) % COUNTER_STEPS] += 1
        return offsets

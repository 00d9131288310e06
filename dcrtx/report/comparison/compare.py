"""Which messages a simulation and a recording share, and how well the slots agree."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from dcrtx.errors import DcrtxError
from dcrtx.message.base import Message
from dcrtx.message.clock import SLOT, from_gps, to_gps
from dcrtx.message.frame import COUNTER_STEPS, identity
from dcrtx.message.rules import CLASSES
from dcrtx.message.update import GROUND_DELAY, Update
from dcrtx.report.comparison import traffic
from dcrtx.report.comparison.lineup import Lineup, SlotScore
from dcrtx.report.comparison.matching import Difference, Issued, differences, near_matches, only_reordered
from dcrtx.report.comparison.recording import Heard, Recording
from dcrtx.report.history import History
from dcrtx.scheduler.scheduler import Scheduler
from dcrtx.scheduler.wheel import RATIO, positions

_DAY = 86400
_RUNS_ON = 3600
"""Seconds simulated beyond the recording, for messages that come too late."""
_LONGEST_BACKGROUND_DAYS = 62
Status = Literal["match", "near", "missing", "extra"]


@dataclass(frozen=True)
class Settings:
    delay: timedelta = GROUND_DELAY
    ratio: Sequence[int] = RATIO
    phase: int = 0
    counter: int = 0
    fit: bool = False
    """Whether to replace `phase` and `counter` by those that fit the recording best."""
    replay: bool = False
    """Whether recorded messages that no telegram explains go on air too, at their recorded times."""
    background: Mapping[int, datetime | None] = field(default_factory=dict)
    """Classes that are on air from the start, each until a time or throughout."""

    def __post_init__(self) -> None:
        Scheduler(0, delay=self.delay, ratio=self.ratio, phase=self.phase, counter=self.counter)


class Pair(NamedTuple):
    """A message. It is missing from the simulation if only the recording has it. Times are slots' GPS seconds."""

    status: Status
    message: Message
    recorded: int | None
    simulated: int | None
    source: str = ""
    differences: Sequence[Difference] = ()
    reordered: bool = False

    @property
    def error(self) -> int | None:
        """In slots; positive if the simulation is later."""
        return None if self.recorded is None or self.simulated is None else (self.simulated - self.recorded) // SLOT


class Comparison:
    def __init__(self, updates: Sequence[Update], recording: Recording, settings: Settings) -> None:
        self.recording, self.settings, self._updates = recording, settings, updates
        if not recording.slots and (settings.fit or settings.replay or settings.background):
            raise DcrtxError("the recording has no times, which --fit, --replay and --background need")
        if settings.background and recording.end - recording.start > _LONGEST_BACKGROUND_DAYS * _DAY:
            raise DcrtxError(f"--background takes a recording of at most {_LONGEST_BACKGROUND_DAYS} days")
        self._sources = {
            identity(message): Issued(message, update.source, to_gps(update.time))
            for update in reversed(updates)
            for message in update.messages
        }
        self._near = near_matches(
            {name: issued for name, issued in self._sources.items() if name not in recording.first},
            (heard for name, heard in recording.first.items() if name not in self._sources),
        )
        unexplained = (heard for name, heard in recording.first.items() if self._ours(name) is None)
        self._leads = {heard: 0 for heard in unexplained if settings.replay and traffic.can_schedule(heard)}
        self._weights = dict(zip(CLASSES, settings.ratio, strict=True))
        self.replayed = len(self._leads)
        self.phase, self.counter, self.phases_as_good = settings.phase, settings.counter, 0

        lineup = self._play(self.phase)
        openers = sorted((heard for heard in self._leads if _opens(lineup, heard)), key=lambda h: h.second or 0)
        self._given = {heard.second for heard in openers if heard.second}
        if settings.fit:
            marks = [self._marks(self._play(phase)) for phase in range(len(positions(settings.ratio)))]
            self.phase, self.phases_as_good = marks.index(max(marks)), marks.count(max(marks))
            lineup = self._play(self.phase)
        for heard in openers:
            if lineup.first_sent(heard.identity) != heard.second:
                self._date_back(heard)
                lineup = self._play(self.phase)

        self.slots: SlotScore = lineup.score(self._weights, self._given)
        offsets = lineup.counter_offsets()
        offset = offsets.most_common(1)[0][0] if settings.fit and offsets else 0
        self.counter = (self.counter + offset) % COUNTER_STEPS
        self.counters_compared, self.counters_equal = offsets.total(), offsets[offset]
        self.pairs = sorted(self._pairs(lineup), key=lambda pair: pair.recorded or pair.simulated or 0)
        self.outside = len(self._sources) - sum(pair.status != "missing" for pair in self.pairs)
        """The number of simulated messages that the recording could not have held."""

    def _ours(self, name: int) -> int | None:
        """The simulated message that stands for a recorded one."""
        return name if name in self._sources else self._near.get(name)

    def _play(self, phase: int, until: float | None = None) -> Lineup:
        settings, recording = self.settings, self.recording
        until = until or (recording.end + _RUNS_ON if recording.slots else math.inf)
        updates = [*self._updates, *(traffic.recorded(heard, lead) for heard, lead in self._leads.items())]
        updates = [update for update in updates if to_gps(update.time) < until]
        start = min((math.ceil(to_gps(update.time)) for update in updates), default=recording.start)
        for report_class, end in settings.background.items():
            updates += traffic.background(report_class, from_gps(max(start, recording.start - _DAY)), end)
        scheduler = Scheduler(start, delay=settings.delay, ratio=settings.ratio, phase=phase, counter=settings.counter)
        for update in traffic.in_order(updates, settings.delay):
            scheduler.submit(update)
        return Lineup(History(scheduler.advance(until, idle=False)), recording)

    def _marks(self, lineup: Lineup) -> tuple[int, int, int]:
        score = lineup.score(self._weights, self._given)
        ours = ((self._ours(name), heard.second) for name, heard in self.recording.first.items())
        on_time = sum(name is not None and lineup.first_reception(name) == second for name, second in ours)
        return score.same_class, on_time, score.same_message

    def _date_back(self, heard: Heard) -> None:
        """A message that changed the classes on air did so when it was ready, some slots before it was sent."""
        assert heard.second is not None
        for lead in range(1, len(positions(self.settings.ratio))):
            self._leads[heard] = lead
            if sent := self._play(self.phase, heard.second + 1).first_sent(heard.identity):
                if sent == heard.second:
                    return
                break
        self._leads[heard] = 0

    def _pairs(self, lineup: Lineup) -> Iterator[Pair]:
        recording, paired = self.recording, {*self.recording.first, *self._near.values()}
        near = ((self._sources[ours].message, recording.first[theirs].message) for theirs, ours in self._near.items())
        reordered = only_reordered(near)
        for name, heard in recording.first.items():
            if (ours := self._ours(name)) is None:
                yield Pair("missing", heard.message, heard.second, None)
                continue
            (message, source, _), simulated = self._sources[ours], lineup.first_reception(ours)
            if ours == name:
                yield Pair("match", heard.message, heard.second, simulated, source)
            else:
                found = differences(message, heard.message)
                yield Pair("near", heard.message, heard.second, simulated, source, found, message in reordered)
        categories = {heard.message.category for heard in recording.first.values()}
        for name, (message, source, _) in self._sources.items():
            if name in paired:
                continue
            # A list of first receptions may have been filtered by category.
            kept = message.category in categories or not recording.first_only
            if not recording.slots:
                yield Pair("extra", message, None, lineup.first_sent(name), source)
            elif kept and (second := lineup.first_reception(name)) and second <= recording.end:
                yield Pair("extra", message, None, second, source)


def _opens(lineup: Lineup, heard: Heard) -> bool:
    assert heard.second is not None
    return heard.second % SLOT == 0 and lineup.served_at(heard.second) != lineup.served_at(heard.second - SLOT)

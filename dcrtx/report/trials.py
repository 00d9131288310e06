"""How long a receiver takes to hold a report when frames are lost, from seeded trials."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcrtx.errors import DcrtxError
from dcrtx.message.clock import SLOT, show_duration, show_time, to_gps
from dcrtx.message.transmission import PRNS
from dcrtx.report.areas import describe_places, find_places, places
from dcrtx.report.history import FRAME_SECONDS, History, Version
from dcrtx.simulation.sources import checked
from dcrtx.streams.impairments import Impairments

MOST_TRIALS = 1_000_000
_DRAWN_SLOTS = 1 << 20
"""The losses are drawn once, for this many slots. Each trial enters them at a random place."""
_Floats = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True)
class Listener:
    """A receiver: where it is, when it is switched on, and how well it hears."""

    areas: Sequence[str] = ()
    """Names of places, such as "Kochi" or "高知県". With none, every report concerns it."""
    switch_on: datetime | timedelta | Literal["before", "random"] = "before"
    """A time, an offset from the simulation's start, before every report, or at random while each is on air."""
    loss: float = 0
    """The share of its frames that each satellite loses."""
    burst: float = 1
    """The mean number of slots lost in a row. With 1, losses are independent."""
    satellites: int = 1
    trials: int = 1000
    seed: int = 0

    def __post_init__(self) -> None:
        if isinstance(self.areas, str):
            object.__setattr__(self, "areas", (self.areas,))
        find_places(self.areas)
        Impairments(self.loss, self.burst)
        if isinstance(self.switch_on, datetime):
            checked("switch_on", self.switch_on)
        elif not isinstance(self.switch_on, timedelta) and self.switch_on not in ("before", "random"):
            raise DcrtxError(f"switch_on: expected a time, an offset, 'before' or 'random', not {self.switch_on!r}")
        for name, low, high in ("satellites", 1, len(PRNS)), ("trials", 1, MOST_TRIALS), ("seed", 0, 2**63):
            if not low <= getattr(self, name) <= high:
                raise DcrtxError(f"{name}: expected {low} to {high:,}, not {getattr(self, name)}")


def conditions(listener: Listener) -> list[str]:
    """The listener in words."""
    if isinstance(listener.switch_on, datetime):
        when = f"at {show_time(listener.switch_on)}"
    elif isinstance(listener.switch_on, timedelta):
        when = f"{show_duration(listener.switch_on.total_seconds())} after the start"
    else:
        when = "before each report" if listener.switch_on == "before" else "at random while each report is on air"
    manner = f"in bursts of {listener.burst:g} slots on average" if listener.burst > 1 else "independently"
    loss = f"{listener.loss * 100:g}% of frames lost {manner}" if listener.loss else "no frame lost"
    satellites = f"{listener.satellites} satellite{'s' * (listener.satellites > 1)}"
    area = [f"Area: {describe_places(find_places(listener.areas))}."] if listener.areas else []
    return [*area, f"Switched on {when}; {satellites}; {loss}; {listener.trials:,} trials, seed {listener.seed}."]


class Spread(NamedTuple):
    """Seconds until the receiver holds some parts. None if more trials than that percentile allows never do."""

    parts: int
    median: float | None
    p95: float | None
    p99: float | None
    missed: float
    """The share of trials in which the report went off air first."""

    @classmethod
    def of(cls, waits: Sequence[_Floats]) -> "Spread":
        longest = np.sort(np.max(waits, axis=0))
        ranked = (float(longest[math.ceil(len(longest) * percent / 100) - 1]) for percent in (50, 95, 99))
        median, p95, p99 = (round(wait, 1) if wait < math.inf else None for wait in ranked)
        return cls(len(waits), median, p95, p99, float(np.isinf(longest).mean()))


class Reception(NamedTuple):
    version: Version
    area: Spread | None
    """For the parts that name the listener's area."""
    whole: Spread


def _heard(listener: Listener) -> NDArray[np.bool_]:
    """Whether any satellite is heard in each slot."""
    if not listener.loss:
        return np.ones(1, bool)
    model = Impairments(listener.loss, listener.burst)
    draws = (model.losses(Random(f"{listener.seed}/{satellite}")) for satellite in range(listener.satellites))
    return np.asarray(np.any([~np.fromiter(lost, bool, _DRAWN_SLOTS) for lost in draws], axis=0))


def _waits(sent: Sequence[int], starts: _Floats, heard: NDArray[np.bool_], entries: NDArray[np.int64]) -> _Floats:
    """For each trial, the time from its start to the end of the first of these transmissions that it hears."""
    seconds, waits = np.asarray(sent, np.int64), np.full(len(starts), np.inf)
    trials, turns = np.arange(len(starts)), np.searchsorted(seconds, starts)
    while (left := turns < len(seconds)).any():
        trials, turns = trials[left], turns[left]
        got = heard[(entries[trials] + seconds[turns] // SLOT) % len(heard)]
        waits[trials[got]] = seconds[turns[got]] + FRAME_SECONDS - starts[trials[got]]
        trials, turns = trials[~got], turns[~got] + 1
    return waits


def receptions(history: History, listener: Listener) -> Iterator[Reception]:
    """Each report that names the listener's area or no place at all, and is on air once the listener is on.

    A wait counts from the report's issue or from switching on, whichever is later, and starts with no part held.
    """
    heard, wanted, switch_on = _heard(listener), find_places(listener.areas), -math.inf
    if isinstance(listener.switch_on, datetime):
        switch_on = to_gps(listener.switch_on)
    elif isinstance(listener.switch_on, timedelta):
        switch_on = history.start + listener.switch_on.total_seconds()
    # Every report meets the same trials, so its figures do not depend on which others are listed.
    random = np.random.default_rng(listener.seed)
    entries, moments = random.integers(_DRAWN_SLOTS, size=listener.trials), random.random(listener.trials)
    for version in history.versions:
        named = [places(message) for message in version.messages] if wanted else []
        own = [index for index, found in enumerate(named) if found & wanted]
        if version.end <= switch_on or (any(named) and not own):
            continue
        starts = np.full(listener.trials, max(version.issued, switch_on), float)
        if listener.switch_on == "random":
            starts = version.ready + moments * (version.end - version.ready)
        waits = [_waits(version.sent(part), starts, heard, entries) for part in version.parts]
        yield Reception(version, Spread.of([waits[index] for index in own]) if own else None, Spread.of(waits))

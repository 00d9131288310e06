"""The simulation against the wall clock."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import count, islice
from typing import Any

from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.files import StrPath
from dcrtx.encoder.reading.inputs import Item, Shift
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.clock import from_gps, to_gps
from dcrtx.message.transmission import Transmission
from dcrtx.scheduler.channel import Channel, transmissions
from dcrtx.scheduler.steps import Run
from dcrtx.simulation.broadcast import Simulation
from dcrtx.simulation.station import Step
from dcrtx.simulation.watch import Watcher

NEAR_NOW = 5
"""Seconds within which a time counts as now."""
_FOLLOWS_WITHIN = timedelta(days=1)


class Pace:
    """Every deadline counts from the same origin, so lateness never adds up."""

    def __init__(
        self, speed: float, clock: Callable[[], float] = time.monotonic, sleep: Callable[[float], None] = time.sleep
    ) -> None:
        self._speed, self._clock, self._sleep = speed, clock, sleep
        self._origin: tuple[float, float] | None = None

    def wait_for(self, second: int) -> None:
        """Return when a GPS second has come. A run in real time that starts about now follows the time of day."""
        if self._origin is None:
            now = to_gps(datetime.now(UTC))
            self._origin = now if self._speed == 1 and abs(now - second) < NEAR_NOW else second, self._clock()
        due = self._origin[1] + (second - self._origin[0]) / self._speed
        while (left := due - self._clock()) > 0:
            self._sleep(min(left, 60))


class LiveSimulation(Simulation):
    """With a `watcher` it goes on for ever, or for its duration, and takes in what is dropped at each second."""

    def __init__(self, *paths: StrPath, watcher: Watcher | None = None, **settings: Any) -> None:
        super().__init__(*paths, **settings)
        self._watcher, self._moves_content = watcher, settings.get("shift_to") is not None
        self._shifts: dict[str, tuple[datetime, timedelta]] = {}
        if watcher and self.start is None:
            self.start = settings.get("shift_to") or datetime.now(UTC)

    def play(self, pace: Pace, *, prns: Sequence[int], all_slots: bool = False) -> Iterator[Transmission]:
        """Each frame at the moment when it ends, which is when a receiver would put it out."""
        channel = Channel(all_slots=all_slots, dcx=self._dcx)
        for run in (step for step in self._checked() if isinstance(step, Run)):
            pace.wait_for(run.start)
            for sent in transmissions([channel.block(run)], prns):
                assert sent.second is not None
                pace.wait_for(sent.second + 1)
                yield sent
            pace.wait_for(run.end)

    def _steps(self) -> Iterator[Step]:
        if self._watcher is None or self.start is None:
            yield from super()._steps()
            return
        (station, closes), inputs = self._window(), iter(self._inputs)
        ahead = deque(islice(inputs, 1))
        for second in count(math.ceil(to_gps(self.start))):
            if second >= closes:
                return
            now = from_gps(second)
            while ahead and (isinstance(ahead[0], Outcome) or ahead[0].time <= now):
                item = ahead.popleft()
                ahead.extend(islice(inputs, 1))
                yield from [item] if isinstance(item, Outcome) else station.feed(item)
            for item in self._watcher.poll():
                if isinstance(item, Outcome):
                    yield item
                else:
                    yield from station.feed(item.shifted(now - item.time, self._content_shift(item, now)))
            yield from station.advance(second + 1)

    def _content_shift(self, item: Item, now: datetime) -> timedelta:
        """A follow-up moves as the telegram before it did, so that an event keeps its origin time."""
        if not self._moves_content:
            return timedelta()
        event = item.root.text_or_empty("Head/EventID").partition(" ")[0] if isinstance(item, Telegram) else "bulletin"
        sent, shift = self._shifts.get(event, (item.time, timedelta()))
        if not event or not timedelta() < item.time - sent < _FOLLOWS_WITHIN:
            shift = Shift.between(item.time, now).content
        self._shifts[event] = item.time, shift
        return shift

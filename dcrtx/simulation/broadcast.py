"""A broadcast in simulated time."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime, timedelta
from functools import partial

from dcrtx.encoder.editions import DEFAULT_EDITION, edition_named
from dcrtx.encoder.encoder import Encoder
from dcrtx.encoder.outcome import TOO_LATE, Outcome
from dcrtx.encoder.reading.files import StrPath
from dcrtx.errors import DcrtxError, InputError
from dcrtx.message.clock import to_gps
from dcrtx.message.transmission import DEFAULT_PRN, PRNS, Transmission
from dcrtx.message.update import GROUND_DELAY
from dcrtx.scheduler.channel import Block, Channel, transmissions
from dcrtx.scheduler.scheduler import Scheduler
from dcrtx.scheduler.steps import Event, Run
from dcrtx.scheduler.wheel import RATIO
from dcrtx.simulation.sources import gather
from dcrtx.simulation.station import Station, Step
from dcrtx.streams.writing import block_chunks


class Simulation:
    """What the satellites send for some inputs, from the first of them until nothing is on air.

    `start` and `duration` choose another window; what came before it still counts. `phase` and `counter` are the
    state of the wheel and of the MT43 counter at the first input. Nothing is stored: each method runs the model anew
    and gives its results as they come. An input that cannot be used raises InputError there, unless `on_step` is
    given, which is then called with every step of the first run.
    """

    def __init__(
        self,
        *paths: StrPath,
        edition: str = DEFAULT_EDITION,
        start: datetime | None = None,
        duration: timedelta | None = None,
        delay: timedelta = GROUND_DELAY,
        drill: bool = False,
        shift_to: datetime | None = None,
        map_2026: bool = False,
        ratio: Sequence[int] = RATIO,
        phase: int = 0,
        counter: int = 0,
        on_step: Callable[[Step], object] | None = None,
    ) -> None:
        for name, length in ("delay", delay), ("duration", timedelta() if duration is None else duration):
            if not isinstance(length, timedelta) or length < timedelta():
                raise DcrtxError(f"{name}: expected a timedelta that is not negative, not {length!r:.60}")
        self._paths = paths
        self._dcx, self._on_step = edition_named(edition).dcx, on_step
        self._encoder = partial(Encoder, edition, map_2026=map_2026, drill=drill, delay=delay)
        self._scheduler = partial(Scheduler, delay=delay, ratio=ratio, phase=phase, counter=counter)
        self._followed = False
        self._scheduler(0)  # Refuses bad settings at once.
        self._inputs = gather(paths, start, shift_to)
        self.start = start or self._inputs.first_time
        """None if there is neither a start nor a usable input."""
        self.duration = duration
        self.last_input = self._inputs.last_time

    def run(self) -> Iterator[Step]:
        """In order of time: the Outcome of each input, each Event, and the Runs of slots between them."""
        on_step, self._followed = None if self._followed else self._on_step, True
        for step in self._steps():
            if on_step:
                on_step(step)
            yield step

    def events(self) -> Iterator[Event]:
        """Each start, update and end of a report."""
        return (step for step in self._checked() if isinstance(step, Event))

    def slots(self, *, prns: Sequence[int] = (DEFAULT_PRN,), all_slots: bool = False) -> Iterator[Transmission]:
        """Every MT43 slot and each DCX alert or, with `all_slots`, a frame for every second."""
        return transmissions(self._blocks(all_slots), _satellites(prns))

    def stream(
        self,
        format: str,
        *,
        prns: Sequence[int] = (DEFAULT_PRN,),
        all_slots: bool = False,
        time_sentences: bool = False,
    ) -> Iterator[bytes]:
        """The slots as hex, tsv, jsonl, nmea, ubx or l1s, in pieces."""
        return block_chunks(self._blocks(all_slots), _satellites(prns), format, time_sentences=time_sentences)

    def _window(self) -> tuple[Station, float]:
        """A new station, and the GPS second at which the simulation closes."""
        assert self.start is not None
        opens = math.ceil(to_gps(self.start))
        first = math.ceil(to_gps(self._inputs.first_time or self.start))
        station = Station(self._encoder(), self._scheduler(min(opens, first)), opens)
        return station, math.inf if self.duration is None else opens + self.duration.total_seconds()

    def _steps(self) -> Iterator[Step]:
        if self.start is None:
            yield from self._inputs.problems
            return
        station, closes = self._window()
        for item in self._inputs:
            if isinstance(item, Outcome):
                yield item
            elif to_gps(item.time) < closes:
                yield from station.feed(item)
            else:
                yield Outcome(item.source, item.time, reason=TOO_LATE)
        yield from station.advance(closes, idle=closes < math.inf)

    def _checked(self) -> Iterator[Step]:
        for step in self.run():
            if isinstance(step, Outcome) and step.error and not self._on_step:
                raise step.error
            yield step
        if self.start is None and not self._on_step:
            raise InputError(", ".join(map(str, self._paths)) or "no path", "no telegram found")

    def _blocks(self, all_slots: bool) -> Iterator[Block]:
        channel = Channel(all_slots=all_slots, dcx=self._dcx)
        return (channel.block(step) for step in self._checked() if isinstance(step, Run))


def _satellites(prns: Sequence[int]) -> list[int]:
    if not isinstance(prns, Collection) or not prns or any(prn not in PRNS for prn in prns):
        raise DcrtxError(f"prns: expected a list of one or more of {PRNS[0]} to {PRNS[-1]}, not {prns!r}")
    return list(dict.fromkeys(prns))

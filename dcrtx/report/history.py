"""A finished simulation, kept for looking back: each version of each report, and when its parts were sent."""

from array import array
from bisect import bisect_left
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from dcrtx.encoder.outcome import Outcome
from dcrtx.message.base import Message
from dcrtx.message.clock import SLOT, to_gps
from dcrtx.scheduler.steps import IDLE, Event, Run

FRAME_SECONDS = 1
"""A receiver has a message when its frame ends, this long after its slot starts."""
ALREADY_ON_AIR = "already on air"
"""The cause of a report that began before the simulation's window. It is timed from the window's start."""


@dataclass(eq=False)
class Part:
    """One message of one report, with the GPS second at which each of its transmissions starts."""

    message: Message
    seconds: "array[int]" = field(default_factory=lambda: array("q"))


@dataclass(eq=False)
class Version:
    """A report from its start or an update until its next update or its end. Times are GPS seconds."""

    key: str
    parts: list[Part]
    new_parts: list[Part]
    """Those that the version before it had not sent already."""
    issued: float
    """When JMA sent the telegram; without one, the same as `ready`."""
    ready: float
    cause: str
    source: str
    end: float = 0
    fate: Literal["on air", "replaced", "ended"] = "on air"
    end_cause: str = ""
    end_source: str = ""

    @property
    def messages(self) -> list[Message]:
        return [part.message for part in self.parts]

    @property
    def report_class(self) -> int | None:
        """None for DCX."""
        return getattr(self.parts[0].message, "report_class", None)

    def sent(self, part: Part) -> Sequence[int]:
        """The transmissions of a part during this version."""
        return part.seconds[bisect_left(part.seconds, self.ready) : bisect_left(part.seconds, self.end)]


class Stretch(NamedTuple):
    """MT43 slots, one or more, with the same classes on air. `counter` is that of the first."""

    seconds: range
    classes: tuple[int, ...]
    case: int | None
    counter: int


class History:
    """Idle time takes no memory, and a busy slot eight bytes."""

    def __init__(self, steps: Iterable[Outcome | Event | Run]) -> None:
        self.start = self.end = 0
        self.outcomes: list[Outcome] = []
        self.versions: list[Version] = []
        self.stretches: list[Stretch] = []
        self.parts: dict[tuple[str, int], Part] = {}
        self._on_air: dict[str, Version] = {}
        self._issued: defaultdict[tuple[str, str], deque[float]] = defaultdict(deque)
        for step in steps:
            if isinstance(step, Run):
                self._add_run(step)
            elif isinstance(step, Event):
                self._add_event(step)
            else:
                self._add_outcome(step)
        for version in self._on_air.values():
            version.end = max(self.end, version.ready)

    @property
    def slots(self) -> int:
        return sum(len(stretch.seconds) for stretch in self.stretches)

    def slots_by_class(self) -> Counter[int | None]:
        counts: Counter[int | None] = Counter()
        for part in self.parts.values():
            counts[getattr(part.message, "report_class", None)] += len(part.seconds)
        return counts

    def _add_outcome(self, outcome: Outcome) -> None:
        self.outcomes.append(outcome)
        for update in outcome.updates:
            if update.messages:
                self._issued[update.key, update.source].append(to_gps(update.time))

    def _add_event(self, event: Event) -> None:
        now, old = to_gps(event.time), self._on_air.pop(event.key, None)
        if old:
            old.end, old.end_cause = now, event.cause
            old.fate = "ended" if event.kind == "end" else "replaced"
            old.end_source = "" if event.source == old.source else event.source
        if event.kind == "end":
            return
        by_bits = {(event.key, message.pack()): message for message in event.messages}
        parts = [self.parts.setdefault(name, Part(message)) for name, message in by_bits.items()]
        known = [part for part in old.parts if part not in old.new_parts or old.sent(part)] if old else []
        waiting = self._issued[event.key, event.source]
        issued = waiting.popleft() if waiting and event.cause != ALREADY_ON_AIR else now
        new_parts = [part for part in parts if part not in known]
        self._on_air[event.key] = Version(event.key, parts, new_parts, issued, now, event.cause, event.source)
        self.versions.append(self._on_air[event.key])

    def _add_run(self, run: Run) -> None:
        self.start, self.end = self.start or run.start, run.end
        if run.alert:
            self.parts[run.alert.key, run.alert.forms.payload].seconds.append(run.end - 1)
        if not run.seconds:
            return
        if self.stretches and (last := self.stretches[-1]).classes == run.classes:
            self.stretches[-1] = last._replace(seconds=range(last.seconds.start, run.end, SLOT))
        else:
            self.stretches.append(Stretch(run.seconds, run.classes, run.case, run.counter))
        if run.sent[0] is not IDLE:
            notes = {item: self.parts[item.key, item.forms.payload].seconds.append for item in set(run.sent)}
            for second, item in zip(run.seconds, run.sent, strict=True):
                notes[item](second)

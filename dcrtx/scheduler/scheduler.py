"""The SimPy model. Its time is GPS seconds.

The ground delay and the lifetimes are SimPy processes. Slots are not: between two events their order is periodic,
so they are filled in runs just before each event. A report that is ready as a slot starts can take that slot, and
one whose lifetime ends as a slot starts cannot.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from datetime import timedelta
from typing import Literal, NamedTuple

import simpy

from dcrtx.errors import DcrtxError
from dcrtx.message.clock import SLOT, from_gps, next_slot, to_gps
from dcrtx.message.frame import COUNTER_STEPS, Forms
from dcrtx.message.mt44 import DCX_SECOND, Alert
from dcrtx.message.rules import CLASSES
from dcrtx.message.update import GROUND_DELAY, Update
from dcrtx.scheduler.queues import DcxQueue, Rotation
from dcrtx.scheduler.steps import IDLE, Event, OnAir, Run
from dcrtx.scheduler.wheel import RATIO, Wheel, served

_LONGEST_RUN = 4096 * SLOT
_Process = Generator[simpy.Event, None, None]


class _Report(NamedTuple):
    update: Update
    items: dict[int, OnAir]
    """By their bits."""


class Scheduler:
    """`phase` is the wheel's position at the GPS second `start`, and `counter` that of the first MT43 frame."""

    def __init__(
        self,
        start: int,
        *,
        delay: timedelta = GROUND_DELAY,
        ratio: Sequence[int] = RATIO,
        phase: int = 0,
        counter: int = 0,
    ) -> None:
        if not 0 <= counter < COUNTER_STEPS:
            raise DcrtxError(f"counter: expected 0 to {COUNTER_STEPS - 1}, not {counter}")
        self._env = simpy.Environment(start - 1)
        self._delay, self._wheel, self._counter = delay.total_seconds(), Wheel(ratio, phase), counter
        self._filled = start
        self._rotations = {report_class: Rotation() for report_class in CLASSES}
        self._dcx = DcxQueue()
        self._reports: dict[str, _Report] = {}
        self._on_their_way = 0
        self._events: list[Event] = []

    @property
    def on_air(self) -> list[Update]:
        return [report.update for report in self._reports.values()]

    def submit(self, update: Update) -> None:
        """Take an update whose time has not been passed yet."""
        self._on_their_way += 1
        self._env.process(self._uplink(update))

    def advance(self, until: float, *, idle: bool = True) -> Iterator[Event | Run]:
        """Everything that happens before a GPS time. Without `idle`, it stops early once nothing is on air."""
        while idle or self._reports or self._on_their_way:
            due = min(self._env.peek(), until)
            if self._dcx and self._dcx_second < due:
                yield from self._fill(self._dcx_second + 1)
            elif due < until:
                yield from self._step(due)
            else:
                yield from self._fill(until) if until < math.inf else ()
                return

    def _step(self, due: float) -> Iterator[Event | Run]:
        if self._filled < due:
            yield from self._fill(due)
        self._env.step()
        if self._events:
            events, self._events = self._events, []
            yield from events

    # Reports

    def _uplink(self, update: Update) -> _Process:
        ready = to_gps(update.time) + (self._delay if update.delayed else 0)
        yield self._env.timeout(max(0, ready - self._env.now))
        yield self._env.timeout(0)  # A lifetime that ends at this very moment ends first.
        self._on_their_way -= 1
        if update.messages:
            report = self._put(update)
            if update.lifetime is not None:
                yield from self._live(report, update.lifetime.total_seconds())
        elif update.key in self._reports:
            self._events.append(self._end(update.key, self._env.now, update.cause, update.source))

    def _live(self, report: _Report, lifetime: float) -> _Process:
        """A lifetime counts from the first transmission, or from being ready if there never is one."""
        key = report.update.key
        yield self._env.timeout(lifetime)
        first = min((item.sent_at for item in report.items.values() if item.sent_at is not None), default=None)
        if first is not None and first + lifetime > self._env.now and self._reports.get(key) is report:
            yield self._env.timeout(first + lifetime - self._env.now)
        if self._reports.get(key) is report:
            cause = "lifetime over" if first is not None else "lifetime over, never sent"
            self._events.append(self._end(key, self._env.now, cause))

    def _queue(self, item: OnAir) -> Rotation | DcxQueue:
        return self._dcx if isinstance(item.message, Alert) else self._rotations[item.report_class]

    def _put(self, update: Update) -> _Report:
        old = self._reports.get(update.key)
        kept, items = dict(old.items) if old else {}, {}
        for message in update.messages:
            payload = message.pack()
            if payload in items:
                continue
            item = None if isinstance(message, Alert) else kept.pop(payload, None)
            if item is None:
                item = OnAir(message, update.key, getattr(message, "report_class", 0), Forms(payload))
                self._queue(item).add(item)
            item.sent_at, items[payload] = None, item
        for item in kept.values():
            self._queue(item).remove(item)
        self._reports[update.key] = report = _Report(update, items)
        kind: Literal["start", "update"] = "update" if old else "start"
        time = from_gps(self._env.now)
        self._events.append(Event(time, kind, update.key, update.cause, update.messages, update.source))
        return report

    def _end(self, key: str, second: float, cause: str, source: str = "") -> Event:
        update, items = self._reports.pop(key)
        for item in items.values():
            self._queue(item).remove(item)
        return Event(from_gps(second), "end", key, cause, update.messages, source or update.source)

    # Slots

    @property
    def _dcx_second(self) -> int:
        return next_slot(self._filled - DCX_SECOND) + DCX_SECOND

    def _fill(self, until: float) -> Iterator[Event | Run]:
        while self._filled < until:
            end = min(math.ceil(until), self._filled + _LONGEST_RUN)
            if self._dcx and self._dcx_second < end:
                alert = self._dcx.take()
                yield self._run(self._dcx_second + 1, alert)
                if not any(item in self._dcx for item in self._reports[alert.key].items.values()):
                    yield self._end(alert.key, self._filled, "all repeats sent")
            else:
                yield self._run(end)

    def _run(self, end: int, alert: OnAir | None = None) -> Run:
        start, counter, self._filled = self._filled, self._counter, end
        seconds = range(next_slot(start), end, SLOT)
        classes = tuple(report_class for report_class, rotation in self._rotations.items() if rotation)
        if not classes or not seconds:
            return Run(start, end, [IDLE] * len(seconds), counter, classes, alert)
        self._counter = (counter + len(seconds)) % COUNTER_STEPS
        return Run(start, end, self._share(seconds, served(classes)), counter, classes, alert)

    def _share(self, seconds: range, classes: tuple[int, ...]) -> list[OnAir]:
        order = self._wheel.turn(len(seconds), classes)
        taken: dict[int, Iterator[OnAir]] = {}
        for report_class in classes:
            rotation = self._rotations[report_class]
            items, slot = rotation.take(order.count(report_class)), -1
            for item in items[: len(rotation)]:
                slot = order.index(report_class, slot + 1)
                if item.sent_at is None:
                    item.sent_at = seconds[slot]
            taken[report_class] = iter(items)
        return list(map(next, map(taken.__getitem__, order)))

"""A simulation for people: what started, changed and ended, and a summary."""

from collections import Counter
from collections.abc import Iterable, Iterator
from operator import attrgetter

from dcrtx import codes
from dcrtx.encoder.outcome import Outcome
from dcrtx.message.clock import JST, from_gps, show_duration, show_time
from dcrtx.message.describe import summary, title
from dcrtx.scheduler.steps import Event, Run

_PLAIN_CAUSES = ("issued", "cancelled", "corrected")
HEADING = "JST       UTC       event   class  report"


def event_line(event: Event) -> str:
    first = event.messages[0]
    what = f"{title(first)}: {summary(event.messages)}"
    if event.kind == "end":
        what = f"{what if len(what) <= 60 else what[:59] + '~'} [{event.cause}]"
    else:
        what += f" ({len(event.messages)} messages)" if len(event.messages) > 1 else ""
        what += "" if event.cause in _PLAIN_CAUSES else f" [{event.cause}]"
    times = f"{event.time.astimezone(JST):%H:%M:%S}  {event.time:%H:%M:%S}"
    return f"{times}  {event.kind:6}  {getattr(first, 'report_class', 'DCX')!s:5}  {what}"


class _Totals:
    def __init__(self) -> None:
        self.inputs: Counter[str] = Counter()
        self.events: Counter[str] = Counter()
        self.slots: Counter[int] = Counter()
        self.span: tuple[int, int] | None = None

    def add(self, step: Outcome | Event | Run) -> None:
        if isinstance(step, Event):
            self.events[step.kind] += 1
        elif isinstance(step, Run):
            self.slots.update(map(attrgetter("report_class"), step.sent))
            self.span = self.span[0] if self.span else step.start, step.end
        elif step.error or step.messages or step.reason:
            self.inputs["refused" if step.error else "broadcast" if step.messages else "not broadcast"] += 1

    def lines(self) -> Iterator[str]:
        if self.span is None:
            yield from ["Nothing went on air.\n"] if self.inputs.keys() - {"refused"} else []
            return
        start, end = self.span
        yield f"\nSimulated {show_duration(end - start)}\n"
        yield f"  from     {show_time(from_gps(start))}\n  until    {show_time(from_gps(end))}\n"
        yield f"  inputs   {', '.join(f'{count:,} {fate}' for fate, count in sorted(self.inputs.items())) or 'none'}\n"
        yield f"  reports  {self.events['start']:,} started, {self.events['update']:,} updated, "
        yield f"{self.events['end']:,} ended\n  slots    {self.slots.total():,}\n"
        names = {code: f"class {code}, {entry.en}" for code, entry in codes.table("report_class").items()}
        for code, name in (names | {0: "idle (MT63)"}).items():
            if count := self.slots[code]:
                yield f"    {name:26}{count:>10,}  {count / self.slots.total():6.1%}\n"


def timeline(steps: Iterable[Outcome | Event | Run]) -> Iterator[str]:
    totals, day = _Totals(), None
    for step in steps:
        totals.add(step)
        if isinstance(step, Event):
            if (today := step.time.astimezone(JST).date()) != day:
                yield f"\n{today} JST\n" if day else f"{today} JST\n{HEADING}\n"
                day = today
            yield f"{event_line(step)}\n"
    yield from totals.lines()

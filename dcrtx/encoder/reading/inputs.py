"""Everything that the user named, in order of time.

A first pass notes only when each telegram was sent. The second parses them one second's worth at a time, so
memory does not grow with the size of the telegrams.
"""

from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import chain, groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.bulletin import Bulletin
from dcrtx.encoder.reading.files import Document, Opener, StrPath, documents, read_limited
from dcrtx.encoder.reading.telegram import Telegram, peek_time
from dcrtx.encoder.reading.written import Written, records, reports
from dcrtx.errors import InputError
from dcrtx.message.mt43 import Report

Item = Telegram | Bulletin | Written
_MINUTE = timedelta(minutes=1)
_ANY_LEAP_YEAR = datetime(2024, 7, 1, tzinfo=UTC)


class Shift(NamedTuple):
    """A move in time. The times inside messages have no seconds, so they move by whole minutes, rounded down."""

    arrival: timedelta = timedelta()
    content: timedelta = timedelta()

    @classmethod
    def between(cls, old: datetime, new: datetime) -> "Shift":
        return cls(new - old, (new - old) // _MINUTE * _MINUTE)


def _load(name: str, opener: Opener) -> Telegram:
    return Telegram.parse(read_limited(name, opener), name)


def _given(item: Item) -> Item:
    return item


def _moved(load: Callable[[], Item], shift: Shift) -> Item:
    return load().shifted(*shift)


class Inputs:
    """`problems` holds the files that gave nothing in the first pass; iterating gives them first."""

    def __init__(self, paths: Iterable[StrPath] = (), *, telegrams_only: bool = False) -> None:
        self.problems: list[Outcome] = []
        self.message_files: list[Document] = []
        self._timed: list[tuple[datetime, Callable[[], Item]]] = []
        self._telegrams_only = telegrams_only
        for document in documents(paths):
            try:
                if isinstance(document, InputError):
                    raise document
                self._note(document)
            except InputError as error:
                self.problems.append(Outcome.failed(error))

    def _note(self, document: Document) -> None:
        if document.kind == "telegram":
            load = partial(_load, document.name, document.open)
            self._timed.append((peek_time(document.head) or load().time, load))
        elif document.kind == "bulletin":
            if bulletin := Bulletin.parse(document.read(), document.name):
                self._add(bulletin)
            else:
                self.problems.append(Outcome(document.name, reason="a communications test describes no earthquake"))
        elif document.kind == "stray":
            ours = document.name.lower().endswith((".toml", ".jsonl"))
            why = "a scenario or a file of messages is read only when it is named itself" if ours else "not a telegram"
            self.problems.append(Outcome(document.name, reason=f"passed over: {why}"))
        elif self._telegrams_only:
            raise InputError(document.name, "expected a telegram, not a scenario or a file of messages")
        elif document.kind == "messages":
            self.message_files.append(document)
        else:
            self._add_scenario(document)

    def _add(self, item: Item) -> None:
        self._timed.append((item.time, partial(_given, item)))

    def _add_scenario(self, document: Document) -> None:
        from dcrtx.encoder.reading.scenario import read_scenario

        for item in read_scenario(document):
            if isinstance(item, Written):
                self._add(item)
            else:
                placed = Inputs([item.path], telegrams_only=True)
                if not placed._timed and not any(problem.error for problem in placed.problems):
                    self.problems.append(Outcome.failed(InputError(document.name, f"no telegram in {item.path}")))
                placed.shift_to(item.time)
                self.problems += placed.problems
                self._timed += placed._timed

    def schedule_message_files(self, start: datetime | None) -> None:
        """Take the JSONL files in as reports. Records without a time begin at `start`, or with the other inputs."""
        for document in self.message_files:
            for item in reports(document, start or self.first_time or self._own_start(document)):
                if isinstance(item, InputError):
                    self.problems.append(Outcome.failed(item))
                else:
                    self._add(item)
        self.message_files = []

    def _own_start(self, document: Document) -> datetime:
        sound = (record for record in records(document) if isinstance(record, tuple))
        first = next(sound, (0, None, None))
        dated = (r for r in chain([first], sound) if r[1] and r[2] and (r[2].time or isinstance(r[1].message, Report)))
        _, frame, sent = next(dated, first)
        if sent and sent.time:
            return sent.time
        start = _ANY_LEAP_YEAR
        if frame and isinstance(frame.message, Report):
            start = start.replace(**dict(frame.message.report_time))
        if frame:
            warning = f"the records have no time, so they start at {start:%Y-%m-%d %H:%M} UTC; --start sets another"
            self.problems.append(Outcome(document.name, warnings=(f"{document.name}: {warning}",)))
        return start

    @property
    def first_time(self) -> datetime | None:
        return min((time for time, _ in self._timed), default=None)

    @property
    def last_time(self) -> datetime | None:
        return max((time for time, _ in self._timed), default=None)

    def shift_to(self, time: datetime) -> None:
        """Move everything, so that the first input arrives at `time`."""
        if first := self.first_time:
            shift = Shift.between(first, time)
            self._timed = [(old + shift.arrival, partial(_moved, load, shift)) for old, load in self._timed]

    def __len__(self) -> int:
        return len(self.problems) + len(self._timed)

    def __iter__(self) -> Iterator[Item | Outcome]:
        """The inputs in order of time, with an Outcome in place of each that is unusable or a duplicate."""
        yield from self.problems
        for _, group in groupby(sorted(self._timed, key=itemgetter(0)), key=itemgetter(0)):
            loads = [load for _, load in group]
            yield from _within_a_second(map(_tried, loads)) if len(loads) > 1 else map(_tried, loads)


def _tried(load: Callable[[], Item]) -> Item | Outcome:
    try:
        return load()
    except InputError as error:
        return Outcome.failed(error)


def _within_a_second(items: Iterable[Item | Outcome]) -> Iterator[Item | Outcome]:
    """Telegrams by rank and digest, which is computed only once two share a rank. Then bulletins, then the rest."""
    ranks: dict[tuple[object, ...], dict[bytes, Telegram]] = {}
    bulletins, written = [], []
    for item in items:
        if isinstance(item, Outcome):
            yield item
        elif isinstance(item, Bulletin):
            bulletins.append(item)
        elif isinstance(item, Written):
            written.append(item)
        elif not (alike := ranks.setdefault(item.rank(), {})):
            alike[b""] = item
        else:
            if only := alike.pop(b"", None):
                alike[only.digest()] = only
            if (first := alike.setdefault(item.digest(), item)) is not item:
                yield Outcome(item.source, item.time, reason=f"a duplicate of {first.source}")
    yield from (telegram for _, alike in sorted(ranks.items()) for _, telegram in sorted(alike.items()))
    yield from sorted(bulletins, key=attrgetter("origin", "number", "part"))
    yield from written

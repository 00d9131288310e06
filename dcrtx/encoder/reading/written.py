"""Messages that users give directly, in a scenario or a JSONL file, rather than as a telegram."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Self

from dcrtx.encoder.reading.files import Document, reading
from dcrtx.encoder.reading.text import text_lines
from dcrtx.errors import InputError
from dcrtx.message import rules
from dcrtx.message.base import Message
from dcrtx.message.clock import from_gps
from dcrtx.message.frame import Frame, identity
from dcrtx.message.jsonl import load_record
from dcrtx.message.moments import shift_message
from dcrtx.message.mt43 import Report
from dcrtx.message.mt44 import Alert, FreeFormat
from dcrtx.message.transmission import Transmission
from dcrtx.message.update import Update

_DCX_REPEATS_WITHIN = timedelta(minutes=1)


@dataclass(frozen=True, slots=True)
class Written:
    update: Update
    warnings: tuple[str, ...] = ()

    @property
    def time(self) -> datetime:
        return self.update.time

    @property
    def source(self) -> str:
        return self.update.source

    def shifted(self, arrival: timedelta, content: timedelta) -> Self:
        messages = tuple(shift_message(message, self.time, content) for message in self.update.messages)
        return replace(self, update=replace(self.update, time=self.time + arrival, messages=messages))


def check_class(message: Message) -> None:
    if isinstance(message, Report | FreeFormat) and message.report_class not in rules.CLASSES:
        raise ValueError(f"report class {message.report_class} has no share of the slots; use 1, 2, 3 or 7")


def records(document: Document) -> Iterator[tuple[int, Frame, Transmission] | InputError]:
    """Each record of a JSONL file with its line number, or what is wrong with it."""
    try:
        with reading(document.name), document.open() as file:
            for number, line in enumerate(text_lines(file), 1):
                try:
                    if line.strip():
                        yield number, *load_record(line)
                except ValueError as error:
                    yield InputError(document.name, str(error), number)
    except InputError as error:
        yield error


def reports(document: Document, start: datetime) -> Iterator[Written | InputError]:
    """The records of a JSONL file as reports to schedule, each from its time or else from `start`.

    A recording holds every repeat. A message is taken again only once its lifetime has run out.
    """
    until: dict[int, datetime] = {}
    for record in records(document):
        if isinstance(record, InputError):
            yield record
            continue
        number, (message, _, _), sent = record
        if not isinstance(message, Report | FreeFormat | Alert):
            continue
        try:
            check_class(message)
        except ValueError as error:
            yield InputError(document.name, str(error), number)
            continue
        time = start if sent.second is None else from_gps(sent.second)
        lifetime = None if isinstance(message, Alert) else rules.lifetime(message)
        if time >= until.get(bits := identity(message), time):
            until[bits] = time + (lifetime or _DCX_REPEATS_WITHIN)
            source = f"{document.name}:{number}"
            key = f"{message.category}/{source}"
            yield Written(Update(time, key, (message,), lifetime, source=source, delayed=False))

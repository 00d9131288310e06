"""The statistics as aligned text, JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from dcrtx.message.clock import JST, from_gps, iso, show_duration, show_time
from dcrtx.report import statistics
from dcrtx.report.history import History
from dcrtx.report.statistics import ClassRow, ReceiverRow, ReportRow, SkippedRow
from dcrtx.report.trials import Listener, conditions

VERSION = 1
COLUMNS = {
    "reports": ReportRow._fields,
    "classes": ClassRow._fields,
    "receiver": ReceiverRow._fields,
    "skipped": SkippedRow._fields,
}
_WIDEST_SUMMARY = 60


def aligned(heads: str, rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Lines of a table. `heads` are split at `|`; one that starts with `>` is set to the right.

    Only the last column may hold Japanese, whose characters are twice as wide.
    """
    names = heads.split("|")
    lines = [[name.lstrip(">") for name in names], *(["-" if cell is None else str(cell) for cell in r] for r in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = zip(names, line, widths, strict=True)
        text = "  ".join(cell.rjust(width) if name[:1] == ">" else cell.ljust(width) for name, cell, width in cells)
        yield " ".join(text.rstrip().splitlines()) + "\n"


def wait(seconds: float | None, otherwise: str = "-") -> str:
    return otherwise if seconds is None else show_duration(seconds)


def percent(share: float | None) -> str:
    return "-" if share is None else "<0.1%" if 0 < share < 0.0005 else f"{share:.1%}"


def jst(time: datetime | None) -> str:
    return f"{time.astimezone(JST):%Y-%m-%d %H:%M:%S}" if time else "-"


def brief(text: str) -> str:
    return text if len(text) <= _WIDEST_SUMMARY else text[: _WIDEST_SUMMARY - 1] + "~"


def plain(value: Any) -> Any:
    """A value as JSON and CSV hold it."""
    if isinstance(value, datetime):
        return iso(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def as_json(document: dict[str, Any]) -> str:
    return json.dumps({"version": VERSION, **document}, ensure_ascii=False, indent=2, default=iso) + "\n"


def _csv_cell(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else plain(value)


class Tables:
    """Each table of COLUMNS is an attribute, worked out when it is first asked for."""

    def __init__(self, history: History, listener: Listener) -> None:
        self.history, self.listener = history, listener

    @cached_property
    def reports(self) -> list[ReportRow]:
        return statistics.report_rows(self.history)

    @cached_property
    def classes(self) -> list[ClassRow]:
        return statistics.class_rows(self.history, self.reports)

    @cached_property
    def receiver(self) -> list[ReceiverRow]:
        return statistics.receiver_rows(self.history, self.reports, self.listener)

    @cached_property
    def skipped(self) -> list[SkippedRow]:
        return statistics.skipped_rows(self.history)

    def records(self, name: str) -> list[dict[str, Any]]:
        return [{column: plain(value) for column, value in row._asdict().items()} for row in getattr(self, name)]

    def json(self, names: Sequence[str]) -> str:
        history, document = self.history, {}
        for name, second in ("start", history.start), ("end", history.end):
            document[name] = from_gps(second) if history.end else None
        listener = dict(vars(self.listener))
        if isinstance(offset := self.listener.switch_on, timedelta):
            listener["switch_on"] = offset.total_seconds()
        settings = {"listener": listener} if "receiver" in names else {}
        return as_json({**document, **settings, **{name: self.records(name) for name in names}})

    def csv(self, name: str) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(COLUMNS[name])
        writer.writerows(map(_csv_cell, row) for row in getattr(self, name))
        return text.getvalue()

    def text(self, names: Sequence[str]) -> Iterator[str]:
        if self.history.end:
            start, end = (show_time(from_gps(second)) for second in (self.history.start, self.history.end))
            yield f"Simulated from {start} until {end}\n"
        else:
            yield "Nothing went on air.\n"
        for name in names:
            yield "\n"
            yield from _TEXTS[name](self)


def _reports_text(tables: Tables) -> Iterator[str]:
    yield "Reports: the wait from JMA's telegram until the first and the last part was sent\n"
    yield from aligned(
        ">no.|issued (JST)|>class|>parts|>first|>last|>repeat|>sent|then|report",
        (
            (
                *(row.report, jst(row.issued), row.report_class or "DCX", row.parts),
                *(wait(row.first_wait), wait(row.last_wait), wait(row.repeat_period), f"{row.transmissions:,}"),
                row.fate if row.complete else f"{row.fate}, INCOMPLETE",
                brief(f"{row.title}: {row.summary}"),
            )
            for row in tables.reports
        ),
    )


def _classes_text(tables: Tables) -> Iterator[str]:
    yield "Classes: the share of the slots, and the worst waits\n"
    yield from aligned(
        "class|>slots|>share|>reports|>incomplete|>worst first|>worst last|>longest gap",
        (
            (
                *(f"{row.report_class or ' '} {row.name}", f"{row.slots:,}", percent(row.share)),
                *(row.reports, row.incomplete),
                *(wait(row.worst_first_wait), wait(row.worst_last_wait), wait(row.longest_gap)),
            )
            for row in tables.classes
        ),
    )


def _receiver_text(tables: Tables) -> Iterator[str]:
    yield "Receiver: the time until it holds the parts that name its area, or the whole report\n"
    yield from (f"{line}\n" for line in conditions(tables.listener))
    if not tables.receiver:
        yield "No report concerns this receiver while it is on.\n"
        return
    yield from aligned(
        ">no.|issued (JST)|needs|>parts|>median|>95%|>99%|>missed|report",
        (
            (
                *(row.report, jst(row.issued), row.needs, row.parts),
                *(wait(row.median, "never"), wait(row.p95, "never"), wait(row.p99, "never"), percent(row.missed)),
                brief(f"{row.title}: {row.summary}"),
            )
            for row in tables.receiver
        ),
    )


def _skipped_text(tables: Tables) -> Iterator[str]:
    yield f"Not broadcast: {len(tables.skipped):,}\n"
    if tables.skipped:
        yield from aligned("sent (JST)|input", ((jst(r.time), f"{r.source}: {r.reason}") for r in tables.skipped))


_TEXTS = {"reports": _reports_text, "classes": _classes_text, "receiver": _receiver_text, "skipped": _skipped_text}

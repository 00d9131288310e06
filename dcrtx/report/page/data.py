"""What the page's script works from. Times are GPS seconds; model.js is the reader."""

import base64
from datetime import UTC, datetime
from typing import Any

import numpy as np

from dcrtx.message.base import Message
from dcrtx.message.clock import SLOT, from_gps, to_gps
from dcrtx.message.describe import field_texts
from dcrtx.message.frame import FRAME_BITS, MODELS, PREAMBLES
from dcrtx.message.model import layout
from dcrtx.report.history import ALREADY_ON_AIR, History, Part, Version
from dcrtx.report.page.telegrams import telegram_texts
from dcrtx.report.statistics import ReportRow
from dcrtx.report.tables import Tables
from dcrtx.scheduler.wheel import served

_COUNTER_BITS, _CRC_BITS = 6, 24


def _bit_fields(model: type[Message]) -> list[tuple[int, int, str, str]]:
    """The offset, width, symbol and name of everything in a frame, spare bits included."""
    fields = [
        (0, model.START, "", "preamble"),
        *((c.offset, c.width, c.symbol, c.name) for c in layout(model).constants),
        *((leaf.offset, leaf.codec.width, leaf.symbol, leaf.name) for leaf in layout(model).leaves()),
        (FRAME_BITS - _CRC_BITS - _COUNTER_BITS, _COUNTER_BITS, "", "counter"),
        (FRAME_BITS - _CRC_BITS, _CRC_BITS, "", "CRC"),
    ]
    fields.sort()
    ends = (offset + width for offset, width, _, _ in fields)
    spare = [(end, after[0] - end, "", "spare") for end, after in zip(ends, fields[1:], strict=False) if end < after[0]]
    return sorted(fields + spare)


def _clock(history: History) -> list[tuple[float, float]]:
    """From which GPS second on which offset gives Unix time. A leap second can come each half year."""
    start, end = from_gps(history.start), from_gps(history.end)
    halves = (datetime(year, month, 1, tzinfo=UTC) for year in range(start.year, end.year + 1) for month in (1, 7))
    return [(to_gps(time), time.timestamp() - to_gps(time)) for time in (start, *(t for t in halves if t > start))]


def _slots(parts: list[Part]) -> tuple[str, list[tuple[int, int]]]:
    """The part in each busy MT43 slot, as 32-bit numbers in base64, and the second and part of each DCX frame."""
    seconds = np.concatenate([np.empty(0, np.int64), *(np.asarray(part.seconds) for part in parts)])
    numbers = np.repeat(np.arange(len(parts), dtype="<u4"), [len(part.seconds) for part in parts])
    order = np.argsort(seconds)
    seconds, numbers = seconds[order], numbers[order]
    dcx = seconds % SLOT != 0
    alerts = list(zip(seconds[dcx].tolist(), numbers[dcx].tolist(), strict=True))
    return base64.b64encode(numbers[~dcx].tobytes()).decode(), alerts


def _report(version: Version, row: ReportRow, numbers: dict[Part, int]) -> dict[str, Any]:
    return row._asdict() | {
        "issued": version.issued,
        "ready": version.ready,
        "until": version.end,
        "cause": version.cause,
        "end_source": version.end_source,
        "parts": [numbers[part] for part in version.parts],
        "sent": [next(iter(version.sent(part)), None) for part in version.parts],
    }


def _part(part: Part, since: Version) -> dict[str, Any]:
    return {
        "bits": f"{part.message.pack():X}",
        "fields": list(field_texts(part.message, from_gps(since.ready))),
        "first": part.seconds[0] if part.seconds and since.cause != ALREADY_ON_AIR else None,
    }


def page_data(tables: Tables) -> dict[str, Any]:
    history = tables.history
    since = {part: version for version in reversed(history.versions) for part in version.parts}
    parts = list(history.parts.values())
    numbers = {part: number for number, part in enumerate(parts)}
    slots, alerts = _slots(parts)
    categories = {row.category for row in tables.reports}
    sources = dict.fromkeys(version.source for version in history.versions if version.source)
    kinds, texts = {outcome.source: outcome.kind for outcome in history.outcomes}, telegram_texts(sources)
    return {
        "start": history.start,
        "end": history.end,
        "clock": _clock(history),
        "preambles": list(PREAMBLES.values()),
        "lanes": [
            {"category": name, "title": model.TITLE, "ja": model.TITLE_JA, "layout": _bit_fields(model)}
            for name, model in MODELS.items()
            if name in categories
        ],
        "reports": [_report(*pair, numbers) for pair in zip(history.versions, tables.reports, strict=True)],
        "parts": [_part(part, since[part]) for part in parts],
        "stretches": [
            {"start": seconds.start, "count": len(seconds), "case": case, "counter": counter}
            | {"classes": served(classes), "withheld": served(classes) != classes}
            for seconds, classes, case, counter in history.stretches
            if classes
        ],
        "slots": slots,
        "alerts": alerts,
        "telegrams": [(source, {"kind": kinds.get(source), "text": texts.get(source)}) for source in sources],
        "receiver": [
            (row.report, row.needs, row.parts, row.median, row.p95, row.p99, row.missed) for row in tables.receiver
        ],
        "skipped": [(row.time and to_gps(row.time), *row[1:]) for row in tables.skipped],
    }

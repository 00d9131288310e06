"""The times inside a message as full dates, and messages moved in time."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

from dcrtx.message.base import Message
from dcrtx.message.model import BitModel
from dcrtx.message.mt43 import Report, Tsunami
from dcrtx.message.mt44 import Alert
from dcrtx.message.times import ArrivalTime, DayTime, ReportTime, VagueTime

M = TypeVar("M", bound=BitModel)
_WEEK = timedelta(weeks=1)
_MINUTE = timedelta(minutes=1)


def _monday(time: datetime) -> datetime:
    time = time.astimezone(UTC)
    return time.replace(hour=0, minute=0, second=0, microsecond=0) - timedelta(days=time.weekday())


def onset_fields(onset: datetime, sent: datetime) -> dict[str, Any]:
    """The DCX fields for an onset. Only the week of sending and the next can be told apart."""
    return {"next_week": _monday(onset) > _monday(sent), "onset_minute": (onset - _monday(onset)) // _MINUTE}


def _is_blank(message: Message, value: object) -> bool:
    """Before edition 017 a lift without an arrival time carried zeros, which do not mean midnight."""
    lifted = isinstance(message, Tsunami) and message.warning in ("lifted", "no_tsunami")
    return lifted and isinstance(value, ArrivalTime) and value.pack() == 0


def _walk(model: BitModel, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in model:
        yield prefix + name, value
        if isinstance(value, tuple):
            for index, entry in enumerate(value):
                if isinstance(entry, BitModel):
                    yield from _walk(entry, f"{prefix}{name}.{index}.")


def resolve_times(message: Message, reference: datetime) -> dict[str, datetime]:
    """Each time in a message as a full UTC date, by field path. `reference` is when the message was received."""
    if isinstance(message, Alert) and isinstance(message.onset_minute, int):
        return {"onset": _monday(reference) + message.next_week * _WEEK + message.onset_minute * _MINUTE}
    if not isinstance(message, Report):
        return {}
    reported = message.report_time.resolve(reference)
    times = {
        path: value.resolve(reported)
        for path, value in _walk(message)
        if isinstance(value, ReportTime | DayTime | VagueTime | ArrivalTime) and not _is_blank(message, value)
    }
    return {path: time for path, time in times.items() if time is not None}


def shift_message(message: Message, reference: datetime, shift: timedelta) -> Message:
    """The message with every time in it moved. `reference` is when it was sent before the move."""
    times = {path: time + shift for path, time in resolve_times(message, reference).items()}
    if "onset" in times:
        return message.replace(**onset_fields(times["onset"], reference + shift))

    def moved(value: Any, path: str) -> Any:
        if isinstance(value, tuple):
            return tuple(moved(entry, f"{path}.{index}") for index, entry in enumerate(value))
        if path not in times:
            return rebuilt(value, f"{path}.") if isinstance(value, BitModel) else value
        if isinstance(value, ArrivalTime):
            return ArrivalTime.of(times[path], times["report_time"])
        new = type(value).of(times[path])
        return new.replace(**{name: part for name, part in value if part == "unknown"})

    def rebuilt(model: M, prefix: str) -> M:
        return model.replace(**{name: moved(value, prefix + name) for name, value in model})

    return rebuilt(message, "") if times else message

"""The inputs of a run, each with its place in time."""

from collections.abc import Iterable
from datetime import datetime

from dcrtx.encoder.reading.files import StrPath
from dcrtx.encoder.reading.inputs import Inputs
from dcrtx.errors import SettingError
from dcrtx.message.clock import checked_time


def checked(name: str, time: datetime | None) -> datetime | None:
    if time is not None and not isinstance(time, datetime):
        raise SettingError(f"{name}: expected a datetime with a time zone, not {time!r:.60}")
    try:
        return time and checked_time(time)
    except ValueError as error:
        raise SettingError(f"{name}: {error}") from None


def gather(paths: Iterable[StrPath], start: datetime | None = None, shift_to: datetime | None = None) -> Inputs:
    start, shift_to = checked("start", start), checked("shift_to", shift_to)
    inputs = Inputs(paths)
    inputs.schedule_message_files(start)
    if shift_to:
        inputs.shift_to(shift_to)
    return inputs

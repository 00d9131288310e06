"""The messages for one event of a scenario: defaults, and as many parts as its text or its list needs."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from pydantic import ValidationError

from dcrtx.encoder.parts import chunks, text_pages
from dcrtx.encoder.reading.values import FieldError, Reader, check_reach, moment
from dcrtx.message import rules
from dcrtx.message.base import Message
from dcrtx.message.codecs import Slots
from dcrtx.message.model import explain, layout
from dcrtx.message.moments import onset_fields, resolve_times
from dcrtx.message.mt43 import Nankai, Report
from dcrtx.message.mt44 import Alert, FreeFormat


@contextmanager
def _field(name: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise FieldError(name, str(error)) from None


def _parts(model: type[Message], values: dict[str, Any], text: Any) -> list[dict[str, Any]]:
    """The fields of each message, when a text or the closing list needs more than one."""
    if text is not None:
        if not isinstance(text, str) or not 0 < len(text.encode()) <= Nankai.MOST_PAGES * Nankai.PAGE_BYTES:
            raise FieldError("text", f"expected 1 to {Nankai.MOST_PAGES * Nankai.PAGE_BYTES} bytes of text")
        return [{**values, **page} for page in text_pages(text)]
    name, _, _, codec = layout(model).fields[-1]
    if isinstance(codec, Slots) and name in values:
        return [{**values, name: entries} for entries in chunks(model, values[name])]
    return [values]


def build_messages(
    model: type[Message], given: Mapping[str, Any], now: datetime
) -> tuple[tuple[Message, ...], list[str]]:
    """The messages, and warnings. Raises ValueError, or FieldError where one field is at fault."""
    given, reader, onset = dict(given), Reader(now, now), None
    text = given.pop("text", None) if model is Nankai else None
    sub_code = given.pop("sub_code", None) if model is FreeFormat else None
    if isinstance(given.get("report_time"), str | datetime):
        with _field("report_time"):
            reader.reported = moment(given["report_time"], now)
    if issubclass(model, Alert) and "onset_minute" not in given:
        with _field("onset"):
            onset = moment(given.pop("onset", "0s"), now)
        given.update(onset_fields(onset, now))
    by_rule = issubclass(model, Report | FreeFormat) and "report_class" not in given
    values = reader.fields(model, {"report_class": rules.REGULAR, **given} if by_rule else given)
    try:
        messages = [model(**part) for part in _parts(model, values, text)]
    except ValidationError as error:
        raise ValueError(explain(error)) from None
    if onset:
        with _field("onset"):
            check_reach(onset, resolve_times(messages[0], now)["onset"])
    if by_rule:
        messages = [message.replace(report_class=rules.usual_class(message)) for message in messages]
    if sub_code is not None and isinstance(messages[0], FreeFormat):
        with _field("sub_code"):
            messages = [messages[0].with_sub_code(sub_code)]
    return tuple(messages), reader.warnings

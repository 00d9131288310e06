"""Messages from the fields that a person writes in a scenario: names for codes, offsets for times, defaults."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from difflib import get_close_matches
from typing import Any
from unicodedata import normalize

from pydantic import ValidationError

from dcrtx import codes
from dcrtx.encoder.parts import chunks, text_pages
from dcrtx.errors import FrameError
from dcrtx.message import rules
from dcrtx.message.base import Message
from dcrtx.message.clock import checked_time, parse_duration
from dcrtx.message.codecs import Choice, Codec, FlagSet, Hex, Number, Slots
from dcrtx.message.model import BitModel, Group, explain, layout
from dcrtx.message.moments import onset_fields
from dcrtx.message.mt43 import Nankai, Position, Report
from dcrtx.message.mt44 import Alert, FreeFormat
from dcrtx.message.times import ArrivalTime, DayTime, ReportTime, VagueTime

_TIMES = (ReportTime, DayTime, VagueTime)


class FieldError(ValueError):
    """`path` is the field as the user wrote it, such as `entries.0.region`."""

    def __init__(self, path: str, cause: str) -> None:
        super().__init__(f"{path}: {cause}")
        self.key = [step for step in path.split(".") if not step.isdigit()][-1:]


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    known = sorted(known)
    near = get_close_matches(normalize("NFKC", str(name)).lower(), known, n=1)
    hint = f"did you mean {near[0]!r}?" if near else f"expected one of {', '.join(known)}"
    return f"no {what} is called {name!r:.60}; {hint}"


def _moment(value: Any, now: datetime) -> datetime:
    """A full time, or an offset from the event such as "+10m" or "-20s"."""
    if isinstance(value, datetime):
        return checked_time(value)
    if not isinstance(value, str):
        raise ValueError(f'expected an offset such as "+10m" or a full time, not {value!r:.60}')
    return now - parse_duration(value[1:]) if value.startswith("-") else now + parse_duration(value.lstrip("+"))


def _group(codec: Group, value: Any, path: str, now: datetime) -> Any:
    model = codec.layout.model
    if isinstance(value, dict):
        return _fields(model, value, f"{path}.", now)
    if value in codec.special.values():
        return value
    if issubclass(model, _TIMES):
        return model.of(_moment(value, now))
    if model is ArrivalTime:
        return ArrivalTime.of(_moment(value, now), now)
    if model is Position:
        if not isinstance(value, list) or len(value) != 2 or any(type(v) not in (int, float) for v in value):
            raise ValueError("expected [latitude, longitude] in degrees")
        return Position.of(*value)
    if isinstance(value, str | int) and codec.layout.fields[-1].codec.table:
        return _fields(model, {codec.layout.fields[-1].name: value}, f"{path}.", now)
    raise codec.misfit(value)


def _value(codec: Codec, value: Any, path: str, now: datetime) -> Any:
    try:
        if isinstance(codec, Group):
            return _group(codec, value, path, now)
        if isinstance(codec, Slots | FlagSet) and not isinstance(value, list):
            raise ValueError(f"expected a list, not {value!r:.60}")
        if isinstance(codec, Slots):
            return [_value(codec.item, entry, f"{path}.{index}", now) for index, entry in enumerate(value)]
        if isinstance(codec, FlagSet) and codec.table:
            value = [codes.find(codec.table, name) if isinstance(name, str) else name for name in value]
        elif isinstance(codec, Choice) and type(value) is int and str(value) in codec.keys.values():
            value = str(value)  # `intensity = 7` means the intensity, not the code.
        elif isinstance(value, str) and codec.table and not _is_word(codec, value):
            value = codes.find(codec.table, value)
        elif isinstance(codec, Hex) and isinstance(value, str):
            value = value.zfill(codec.digits)
        return codec.normalise(value)
    except FieldError:
        raise
    except ValueError as error:
        raise FieldError(path, str(error)) from None


def _is_word(codec: Codec, value: str) -> bool:
    words = codec.keys if isinstance(codec, Choice) else codec.special if isinstance(codec, Number) else {}
    return value in words.values()


def _fields(model: type[BitModel], given: Mapping[str, Any], prefix: str, now: datetime) -> dict[str, Any]:
    codecs = {field.name: field.codec for field in layout(model).fields}
    for name in given:
        if name not in codecs:
            raise FieldError(prefix + name, unknown("field", name, codecs))
    values = {name: _value(codecs[name], value, prefix + name, now) for name, value in given.items()}
    for name, codec in codecs.items():
        if isinstance(codec, Group) and issubclass(codec.layout.model, _TIMES):
            values.setdefault(name, codec.layout.model.of(now))
    return values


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


def build_messages(model: type[Message], given: Mapping[str, Any], now: datetime) -> tuple[Message, ...]:
    """The messages for one event of a scenario. Raises ValueError, or FieldError where one field is at fault."""
    given = dict(given)
    text = given.pop("text", None) if model is Nankai else None
    sub_code = given.pop("sub_code", None) if model is FreeFormat else None
    if issubclass(model, Alert) and "onset_minute" not in given:
        try:
            onset = _moment(given.pop("onset", "0s"), now)
        except ValueError as error:
            raise FieldError("onset", str(error)) from None
        given.update(onset_fields(onset, now))
    by_rule = issubclass(model, Report | FreeFormat) and "report_class" not in given
    values = _fields(model, {"report_class": rules.REGULAR, **given} if by_rule else given, "", now)
    try:
        messages = [model(**part) for part in _parts(model, values, text)]
    except ValidationError as error:
        raise ValueError(explain(error)) from None
    if by_rule:
        messages = [message.replace(report_class=rules.usual_class(message)) for message in messages]
    if sub_code is not None and isinstance(messages[0], FreeFormat):
        try:
            return (messages[0].with_sub_code(sub_code),)
        except FrameError as error:
            raise FieldError("sub_code", str(error)) from None
    return tuple(messages)

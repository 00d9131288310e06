"""The values that a person writes in a scenario: names for codes, quantities, and offsets for times."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from difflib import get_close_matches
from typing import Any
from unicodedata import normalize

from dcrtx import codes
from dcrtx.message.clock import checked_time, parse_duration, show_time
from dcrtx.message.codecs import Choice, Codec, FlagSet, Hex, Number, Slots
from dcrtx.message.model import BitModel, Group, layout
from dcrtx.message.mt43 import Position, TsunamiForecast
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


def moment(value: Any, now: datetime) -> datetime:
    """A full time, or an offset from the event such as "+10m" or "-20s"."""
    if isinstance(value, datetime):
        return checked_time(value)
    if not isinstance(value, str):
        raise ValueError(f'expected an offset such as "+10m" or a full time, not {value!s:.60}')
    return now - parse_duration(value[1:]) if value.startswith("-") else now + parse_duration(value.lstrip("+"))


def check_reach(time: datetime, read_back: datetime | None) -> None:
    """No field holds a whole date, so one that is too far off would be received as another."""
    if read_back and read_back != time.replace(second=0, microsecond=0):
        raise ValueError(f"{show_time(time)} is too far from the report; it would be read as {show_time(read_back)}")


def _choice(codec: Choice, value: Any) -> Any:
    """A bare number is the quantity, as in `height = 5`. It never stands for a code, which is written "code 9"."""
    words, text = list(codec.keys.values()), normalize("NFKC", str(value)).strip()
    if match := re.fullmatch(r"code (\d{1,4})", text):
        return int(match[1])
    for word in text, f"{text}m", f"level_{text}", f"class_{text}":
        if word in words:
            return word
    if isinstance(value, str) and not text.isdecimal():
        with suppress(ValueError):
            return codes.find(codec.table, value)
    near = [word for word in words if text and word.startswith(text)] or get_close_matches(text.lower(), words, n=1)
    hint = f"did you mean {' or '.join(map(repr, near))}?" if near else f"expected one of {', '.join(words)}"
    raise ValueError(f"no {codec.table.replace('_', ' ')} is called {value!r:.60}; {hint}")


@dataclass
class Reader:
    """Reads the fields of one event. Offsets count from `now`, and `reported` is the message's report time."""

    now: datetime
    reported: datetime
    warnings: list[str] = field(default_factory=list)

    def fields(self, model: type[BitModel], given: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
        codecs = {each.name: each.codec for each in layout(model).fields}
        for name in given:
            if name not in codecs:
                raise FieldError(prefix + name, unknown("field", name, codecs))
        values = {name: self._value(codecs[name], value, prefix + name) for name, value in given.items()}
        for name, codec in codecs.items():
            if isinstance(codec, Group) and issubclass(codec.layout.model, _TIMES):
                values.setdefault(name, codec.layout.model.of(self.now))
        return values

    def _value(self, codec: Codec, value: Any, path: str) -> Any:
        try:
            if isinstance(codec, Group):
                return self._group(codec, value, path)
            if isinstance(codec, Slots | FlagSet) and not isinstance(value, list):
                raise ValueError(f"expected a list, not {value!r:.60}")
            if isinstance(codec, Slots):
                return [
                    part for n, entry in enumerate(value) for part in self._entries(codec.item, entry, f"{path}.{n}")
                ]
            if isinstance(codec, FlagSet) and codec.table:
                value = [self._code(codec.table, each, path) for each in value]
            elif isinstance(codec, Choice):
                value = _choice(codec, value)
            elif isinstance(codec, Number) and codec.table and value not in codec.special.values():
                value = self._code(codec.table, value, path)
            elif isinstance(codec, Hex) and isinstance(value, str):
                value = value.zfill(codec.digits)
            return codec.normalise(value)
        except FieldError:
            raise
        except ValueError as error:
            raise FieldError(path, str(error)) from None

    def _code(self, table: str, value: Any, path: str) -> Any:
        if type(value) is int and value not in codes.table(table):
            self.warnings.append(f"{path}: no {table.replace('_', ' ')} has the code {value}; it is sent as it is")
        return codes.find(table, value) if isinstance(value, str) else value

    def _entries(self, codec: Codec, given: Any, path: str) -> list[Any]:
        """Warnings list single coasts, so the name of a group of them, such as Aomori, gives an entry for each."""
        entry = self._value(codec, given, path)
        named = isinstance(given.get("region") if isinstance(given, dict) else given, str)
        if named and isinstance(codec, Group) and codec.layout.model is TsunamiForecast:
            return [{**entry, "region": code} for code in codes.TSUNAMI_GROUPS.get(entry["region"], [entry["region"]])]
        return [entry]

    def _group(self, codec: Group, value: Any, path: str) -> Any:
        model = codec.layout.model
        if isinstance(value, dict):
            return self.fields(model, value, f"{path}.")
        if value in codec.special.values():
            return value
        if issubclass(model, (*_TIMES, ArrivalTime)):
            time = moment(value, self.now)
            sent = model.of(time) if issubclass(model, _TIMES) else ArrivalTime.of(time, self.reported)
            check_reach(time, sent.resolve(self.now if model is ReportTime else self.reported))
            return sent
        if model is Position:
            if not isinstance(value, list) or len(value) != 2 or any(type(v) not in (int, float) for v in value):
                raise ValueError("expected [latitude, longitude] in degrees")
            return Position.of(*value)
        if isinstance(value, str | int) and codec.layout.fields[-1].codec.table:
            return self.fields(model, {codec.layout.fields[-1].name: value}, f"{path}.")
        raise codec.misfit(value)

"""Scenarios: TOML files that place telegrams and messages in time. docs/scenarios.md describes version 1."""

import os
import re
import tomllib
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from dcrtx.encoder.parts import cancelled
from dcrtx.encoder.reading.fields import build_messages
from dcrtx.encoder.reading.files import Document
from dcrtx.encoder.reading.text import UNDECODABLE, decode_text
from dcrtx.encoder.reading.values import FieldError, unknown
from dcrtx.encoder.reading.written import Written, check_class
from dcrtx.errors import InputError
from dcrtx.message import rules
from dcrtx.message.clock import checked_time, parse_duration, parse_time
from dcrtx.message.frame import MODELS
from dcrtx.message.mt43 import Report
from dcrtx.message.mt44 import Alert, FreeFormat
from dcrtx.message.update import Update

VERSION = 1
_CATEGORIES = [name for name, model in MODELS.items() if issubclass(model, Report | Alert | FreeFormat)]
_ACTIONS = ("category", "telegram", "cancel", "end")


class Placement(NamedTuple):
    """The telegrams under `path` are to be moved so that the first arrives at `time`."""

    path: Path
    time: datetime


def _text(event: dict[str, Any], key: str, default: str | None = None) -> str:
    value = event.pop(key, default)
    if not isinstance(value, str):
        raise FieldError(key, "missing" if value is None else f"expected text in quotes, not {value!s:.60}")
    return value


def _duration(event: dict[str, Any], key: str, default: str | None = None) -> timedelta:
    if not isinstance(event.get(key, ""), str):
        raise FieldError(key, f'expected a duration in quotes, such as "10m", not {event[key]!s:.60}')
    text = _text(event, key, default)
    try:
        return parse_duration(text.removeprefix("+"))
    except ValueError as error:
        raise FieldError(key, str(error)) from None


class _Scenario:
    def __init__(self, document: Document) -> None:
        self.name = document.name
        try:
            text = re.sub(r"\r+\n?", "\n", decode_text(document.read()))
            self.table = tomllib.loads(text)
        except UnicodeError:
            raise InputError(self.name, UNDECODABLE) from None
        except (ValueError, RecursionError) as error:
            place = re.search(r" \(at line (\d+), column \d+\)$", str(error))
            cause = str(error)[: place.start()] if place else str(error)
            raise InputError(self.name, f"not valid TOML: {cause}", int(place[1]) if place else None) from None
        self.lines = text.split("\n")
        headers = (n for n, line in enumerate(self.lines) if re.match(r"\s*\[\[\s*event\s*\]\]", line))
        self.sections = list(pairwise([0, *headers, len(self.lines)]))
        self.reports: dict[str, Update] = {}

    def line_of(self, index: int | None, keys: list[str] | None = None) -> int:
        """The line of a key in an event (or above all events), or else that of the event."""
        section = 0 if index is None else index + 1
        first, end = self.sections[section if section < len(self.sections) else 0]
        for key in keys or ():
            for number in range(first, end):
                if re.search(rf"(?<!\w){re.escape(key)}\s*=", self.lines[number]):
                    return number + 1
        return first + 1

    def start(self) -> datetime:
        if (version := self.table.get("version")) != VERSION:
            found = "missing" if version is None else f"{version!r:.20} is not supported"
            raise FieldError("version", f"{found}; this dcrtx reads `version = {VERSION}`")
        for key in sorted(self.table.keys() - {"version", "start", "event"}):
            raise FieldError(key, unknown("setting", key, ("version", "start", "event")))
        events = self.table.get("event")
        if not isinstance(events, list) or not events or not all(isinstance(event, dict) for event in events):
            raise FieldError("event", "expected at least one [[event]]")
        try:
            start = self.table["start"]
            return checked_time(start) if isinstance(start, datetime) else parse_time(str(start))
        except KeyError:
            raise FieldError("start", "missing; write it like start = 2026-09-01T09:00:00+09:00") from None
        except ValueError as error:
            raise FieldError("start", str(error)) from None

    def items(self) -> Iterator[Written | Placement]:
        index = None
        try:
            start, timed = self.start(), []
            for index, event in enumerate(self.table["event"]):
                timed.append((checked_time(start + _duration(event, "at", "0s")), index))
            for time, index in sorted(timed):
                yield self.event(self.table["event"][index], time, index)
        except ValueError as error:
            raise InputError(self.name, str(error), self.line_of(index, getattr(error, "key", None))) from None

    def event(self, event: dict[str, Any], time: datetime, index: int) -> Written | Placement:
        actions = [action for action in _ACTIONS if action in event]
        if len(actions) != 1:
            raise ValueError(f"an event needs exactly one of {', '.join(_ACTIONS)}")
        action, target = actions[0], _text(event, actions[0])
        source = f"{self.name}:{self.line_of(index)}"
        if action == "category":
            return self.issue(target, event, time, source, _text(event, "id", f"#{index + 1}"))
        for key in event:
            raise FieldError(key, f"does not go with {action}")
        if action == "telegram":
            path = Path(self.name).parent / target
            if not os.path.exists(path):  # noqa: PTH110  # Path.exists raises for a name that is too long.
                raise FieldError(action, f"{path} does not exist")
            return Placement(path, time)
        if target not in self.reports:
            raise FieldError(action, unknown("earlier event", target, self.reports or ["(none has an id)"]))
        report = replace(self.reports[target], time=time, source=source)
        if action == "end":
            return Written(replace(report, messages=(), cause="ended by the scenario"))
        if not isinstance(report.messages[0], Report):
            raise FieldError(action, 'only MT43 reports are cancelled; for DCX send alert_type = "all_clear"')
        messages = tuple(cancelled(message, time) for message in report.messages)
        return Written(replace(report, messages=messages, lifetime=rules.lifetime(messages[0]), cause="cancelled"))

    def issue(self, category: str, event: dict[str, Any], time: datetime, source: str, name: str) -> Written:
        if category not in _CATEGORIES:
            raise FieldError("category", unknown("category", category, _CATEGORIES))
        model = MODELS[category]
        lifetime = _duration(event, "lifetime") if "lifetime" in event and not issubclass(model, Alert) else None
        messages, warnings = build_messages(model, event, time)
        check_class(messages[0])
        if lifetime is None and not issubclass(model, Alert):
            lifetime = max(map(rules.lifetime, messages))
        self.reports[name] = Update(time, f"{category}/{self.name}/{name}", messages, lifetime, source=source)
        return Written(self.reports[name], tuple(f"{source}: {text}" for text in warnings))


def read_scenario(document: Document) -> list[Written | Placement]:
    """All of a scenario or, since half of one would be a wrong broadcast, an InputError."""
    return list(_Scenario(document).items())

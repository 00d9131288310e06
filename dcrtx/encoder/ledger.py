"""The reports that come from one telegram each: whether a draft is an update, and what a cancellation repeats."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from dcrtx.encoder.job import Draft
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.parts import cancelled
from dcrtx.message import rules
from dcrtx.message.base import Message

Origin = tuple[str, str]
"""The kind of a telegram and its event."""
_HEADER = dict.fromkeys(("report_class", "report_time", "info_type"))


class Change(NamedTuple):
    """The new state of a report. `fresh` are those of its messages that were not on air before."""

    key: str
    messages: tuple[Message, ...]
    fresh: tuple[Message, ...]
    pooled: bool = False

    @classmethod
    def of(cls, key: str, old: Sequence[Message], new: tuple[Message, ...], pooled: bool = False) -> "Change":
        known = set(old)
        return cls(key, new, tuple(message for message in new if message not in known) if known else new, pooled)


class _Report(NamedTuple):
    origin: Origin
    messages: tuple[Message, ...]
    until: datetime
    cancelled: bool = False

    def body(self) -> list[dict[str, Any]]:
        return [{**vars(message), **_HEADER} for message in self.messages]


class Ledger:
    def __init__(self) -> None:
        self._on_air: Memory[str, _Report] = Memory()
        self._by_origin: Memory[Origin, dict[str, _Report]] = Memory()

    def issue(self, origin: Origin, drafts: Sequence[Draft], now: datetime) -> Iterator[Change]:
        """The test for "nothing new" is per kind and event: a VXSE53 goes out even if it repeats a VXSE52."""
        # After a telegram that is not broadcast, a cancellation is of that one, and has nothing to repeat.
        earlier = (self._by_origin.get(origin, now) or {}) if drafts else {}
        self._by_origin.put(origin, earlier, now)
        for key, messages, resend in drafts:
            current = self._current(key, now)
            if not messages:
                earlier.pop(key, None)
                # It can be on air beyond `until`, since its lifetime counts from its first transmission.
                if (known := self._on_air.get(key, now)) and known.messages:
                    self._on_air.put(key, known._replace(messages=(), until=now), now)
                    yield Change(key, (), ())
                continue
            report, last = _report(origin, tuple(messages), now), earlier.get(key)
            if last and not resend and not last.cancelled and now < last.until and last.body() == report.body():
                continue
            earlier[key] = report
            if not current or current.messages != report.messages:
                yield self._put(key, report, now)

    def cancel(self, origin: Origin, reported: datetime, now: datetime) -> Iterator[Change]:
        earlier = self._by_origin.get(origin, now) or {}
        for key, last in earlier.items():
            if last.cancelled:
                continue
            messages = tuple(cancelled(message, reported) for message in last.messages)
            earlier[key] = report = _report(origin, messages, now)._replace(cancelled=True)
            # A report that another telegram has taken over since then goes on beside the cancellation.
            current = self._current(key, now)
            yield self._put(f"{key}/cancelled" if current and current.origin != origin else key, report, now)

    def knows(self, origin: Origin, now: datetime) -> bool:
        return self._by_origin.get(origin, now) is not None

    def _current(self, key: str, now: datetime) -> _Report | None:
        report = self._on_air.get(key, now)
        return report if report and now < report.until else None

    def _put(self, key: str, report: _Report, now: datetime) -> Change:
        current = self._current(key, now)
        self._on_air.put(key, report, now)
        return Change.of(key, current.messages if current else (), report.messages)


def _report(origin: Origin, messages: tuple[Message, ...], now: datetime) -> _Report:
    return _Report(origin, messages, now + rules.lifetime(messages[0]))

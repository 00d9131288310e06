"""What the category modules work with, and what they hand back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from dcrtx.encoder.editions import Edition
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.reading.bulletin import Bulletin
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message import rules
from dcrtx.message.base import Message
from dcrtx.message.model import BitModel
from dcrtx.message.mt43 import Report
from dcrtx.message.times import ReportTime

S = TypeVar("S", Telegram, Bulletin)


class NotBroadcast(Exception):
    """The telegram is sound, but the satellites send nothing for it. The argument says why."""


class Draft(NamedTuple):
    """The new messages of one report. With none, the report ends if it is on air."""

    key: str
    messages: Sequence[Message] = ()
    resend: bool = False
    """Whether it goes out even if only its report time is new."""


class Entry(NamedTuple):
    """One entry of a nationwide pool."""

    item: BitModel
    lifted: bool = False


class Holding(NamedTuple):
    """The entries that one owner (a river, an office, a kind of warning in a region) now has in the pools."""

    model: type[Report]
    owner: str
    entries: frozenset[Entry]
    renews: bool = False
    """Whether it goes out even if the owner already holds the same entries."""
    valid_until: datetime | None = None


Plan = Sequence[Draft | Holding]


@dataclass
class Job(Generic[S]):
    """One telegram being encoded. A category module changes `memory` only once nothing can fail any more."""

    telegram: S
    kind: str
    info_type: str
    edition: Edition
    memory: Memory[str, Any]
    held: Callable[[str], frozenset[Entry]]
    """Gives the entries that an owner has in the pools."""
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def report_time(self) -> datetime:
        return self.telegram.report_time

    @cached_property
    def _at(self) -> ReportTime:
        return ReportTime.of(self.report_time)

    def header(self, category: str, condition: Any = None) -> dict[str, Any]:
        corrects = self.info_type == "correction" and category not in ("eew", "tsunami")
        return {
            "report_class": rules.DRILL if self.telegram.drill else rules.rule(category, condition).report_class,
            "report_time": self._at,
            "info_type": "correction" if corrects else "issue",
        }

    def warn(self, line: int | None, text: str) -> None:
        self.warnings.append(f"{self.telegram.source}{f':{line}' if line else ''}: {text}")

    def code(self, node: Node, first: int, other: int, last: int | None = None) -> int:
        """A JMA code. One outside the field's range goes out as the table's "other" code, as on air."""
        code = node.number()
        if first <= code <= (last or other):
            return code
        self.warn(node.line, f'code {code} is outside the range of its field and is sent as {other}, "other"')
        return other

"""Pairs the messages that are alike but not equal, and says how they differ."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from dcrtx.message.base import Message
from dcrtx.message.describe import field_texts
from dcrtx.report.comparison.recording import Heard


class Issued(NamedTuple):
    """A simulated message, with the input that first gave it and the GPS second of that."""

    message: Message
    source: str
    second: float


class Difference(NamedTuple):
    field: str
    simulated: str | None
    recorded: str | None


def _fields(message: Message) -> dict[str, list[str]]:
    fields: dict[str, list[str]] = {}
    name = ""
    for label, text in field_texts(message):
        name = label or name
        fields.setdefault(name, []).append(text)
    return fields


def differences(simulated: Message, recorded: Message) -> list[Difference]:
    """The entries of a list are numbered from 1."""
    ours, theirs, found = _fields(simulated), _fields(recorded), []
    for name in ours:
        pairs = list(zip_longest(ours[name], theirs[name]))
        for number, (one, other) in enumerate(pairs, 1):
            if one != other:
                found.append(Difference(f"{name} {number}" if len(pairs) > 1 else name, one, other))
    return found


def _report(message: Message) -> tuple[object, ...]:
    """What the parts of one report have in common. DCX has a hazard in place of a report time."""
    return message.category, *(getattr(message, name, None) for name in ("report_time", "origin_time", "hazard"))


def _likenesses(message: Message) -> Iterator[object]:
    yield _report(message)[:2] if hasattr(message, "report_time") else _report(message)
    yield tuple(value for name, value in message if name != "report_time")


def near_matches(simulated: Mapping[int, Issued], recorded: Iterable[Heard]) -> dict[int, int]:
    """Recorded -> simulated, by identity. A pair shares category and report time, or all but the report time.

    The closest are paired first. A message that was received before the telegram existed comes last.
    """
    alike: defaultdict[object, list[Heard]] = defaultdict(list)
    for heard in recorded:
        for likeness in _likenesses(heard.message):
            alike[likeness].append(heard)
    candidates = [
        ((heard.second or issued) < issued, len(differences(message, heard.message)), heard.identity, ours)
        for ours, (message, _, issued) in simulated.items()
        for likeness in _likenesses(message)
        for heard in alike.get(likeness, ())
    ]
    pairs: dict[int, int] = {}
    taken = set()
    for _, _, theirs, ours in sorted(candidates):
        if theirs not in pairs and ours not in taken:
            pairs[theirs] = ours
            taken.add(ours)
    return pairs


def only_reordered(pairs: Iterable[tuple[Message, Message]]) -> set[Message]:
    """The simulated messages of the reports whose parts hold the recorded entries, only in another order."""
    reports: defaultdict[object, list[tuple[Message, Message]]] = defaultdict(list)
    for ours, theirs in pairs:
        reports[_report(ours)].append((ours, theirs))
    found: set[Message] = set()
    for report in reports.values():
        sides = list(zip(*report, strict=True))
        entries = [Counter(entry for message in side for entry in getattr(message, "entries", ())) for side in sides]
        fields = {difference.field.split()[0] for pair in report for difference in differences(*pair)}
        if fields == {"entries"} and entries[0] == entries[1]:
            found.update(sides[0])
    return found

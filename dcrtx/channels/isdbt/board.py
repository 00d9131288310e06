"""Which warnings a station has on air, and the pages that follow from them."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from dcrtx.channels.isdbt.pages import Detail, Quake, Regions

MOST_WARNINGS = 2


class Entry(NamedTuple):
    """One earthquake's warning, or its cancellation."""

    event: str
    quake: Quake
    regions: frozenset[int]
    until: datetime


class Change(NamedTuple):
    """From `time` on, `pages` go out in turn. With none, the station is idle."""

    time: datetime
    pages: tuple[Detail, ...]
    source: str = ""


class Board:
    """A frame is either a test or not, so drills wait while a real warning is on air."""

    def __init__(self) -> None:
        self._entries: dict[bool, dict[str, Entry]] = {False: {}, True: {}}
        self._content: tuple[Detail, ...] = ()
        self._update = 0

    @property
    def has_real(self) -> bool:
        return bool(self._entries[False])

    def put(self, entry: Entry) -> Entry | None:
        """Add or replace an entry. Returns the one that had to make room: a cancellation, or else the stalest."""
        entries, dropped = self._entries[entry.quake.test], None
        if entry.event not in entries and len(entries) == MOST_WARNINGS:
            dropped = entries.pop(min(entries.values(), key=lambda old: (bool(old.regions), old.until)).event)
        entries[entry.event] = entry
        return dropped

    def has_room_for(self, event: str, test: bool) -> bool:
        entries = self._entries[test]
        return event in entries or sum(bool(entry.regions) for entry in entries.values()) < MOST_WARNINGS

    def expire(self, now: datetime) -> Iterator[Change]:
        ends = {entry.until for entries in self._entries.values() for entry in entries.values()}
        for end in sorted(end for end in ends if end <= now):
            for test, entries in self._entries.items():
                self._entries[test] = {event: entry for event, entry in entries.items() if entry.until > end}
            if change := self.change(end):
                yield change

    def change(self, time: datetime, source: str = "") -> Change | None:
        """The pages, if they are no longer those on air. The update flag counts such changes from 0."""
        content = tuple(self._pages())
        if content == self._content:
            return None
        self._update = (self._update + 1) % 4 if self._content else 0
        self._content = content
        return Change(time, tuple(page.replace(update=self._update) for page in content), source)

    def _pages(self) -> Iterator[Detail]:
        test = not self.has_real
        if entries := list(self._entries[test].values()):
            in_area = any(entry.quake.in_area for entry in entries)
            yield Regions(test=test, in_area=in_area, regions=tuple(code for e in entries for code in e.regions))
            for index, entry in enumerate(entries):
                yield entry.quake.replace(in_area=in_area, total=len(entries), index=index)

"""Weather, flood and marine warnings, whose messages are packed from the entries of the whole country.

Entries share a message when they agree in category, in being lifted or not, and in information type. Each expires
by itself. A pool's report time is that of the last telegram that changed it, and stays when an entry expires.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import count
from typing import NamedTuple

from dcrtx.encoder.job import Entry, Holding
from dcrtx.encoder.ledger import Change, Origin
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.parts import chunks
from dcrtx.message import rules
from dcrtx.message.base import Message
from dcrtx.message.model import BitModel
from dcrtx.message.mt43 import Report, Weather
from dcrtx.message.times import ReportTime

_TWINS_WITHIN = timedelta(minutes=5)
"""JMA issues some warnings in two kinds of telegram. The second, this soon after the first, renews nothing."""


@dataclass(eq=False)
class _Pool:
    model: type[Report]
    key: str
    lifted: bool
    info_type: str
    report_time: datetime
    entries: dict[tuple[int, str], BitModel] = field(default_factory=dict)
    """By their bits, which is the order on air, and their owner."""
    messages: tuple[Message, ...] = ()


class _Place(NamedTuple):
    pool: _Pool
    bits: int
    expires: datetime


class _Held(NamedTuple):
    model: type[Report]
    places: dict[Entry, _Place]
    kind: str
    since: datetime
    reported: datetime
    info_type: str
    origins: set[Origin]
    """The telegrams that said just this. The cancellation of an earlier one leaves the entries alone."""


class Pools:
    """`delay` is the ground delay. An entry with an end of validity is dropped that much earlier, to end on time."""

    def __init__(self, drill: bool, delay: timedelta) -> None:
        self._drill, self._delay = drill, delay
        self._pools: dict[str, _Pool] = {}
        self._held: dict[str, _Held] = {}
        self._owners: Memory[Origin, list[str]] = Memory()
        self._expiries: list[tuple[datetime, int, str]] = []
        self._order = count()

    def held(self, owner: str) -> frozenset[Entry]:
        held = self._held.get(owner)
        return frozenset(held.places if held and held.info_type != "cancel" else ())

    def issue(
        self, origin: Origin, holdings: Sequence[Holding], info_type: str, reported: datetime, now: datetime
    ) -> list[Change]:
        self._owners.put(origin, [holding.owner for holding in holdings], now)
        touched: list[_Pool] = []
        for holding in holdings:
            if self._is_news(holding, origin[0], info_type, reported, now):
                touched += self._hold(holding, _Held(holding.model, {}, origin[0], now, reported, info_type, {origin}))
            elif held := self._held.get(holding.owner):
                held.origins.add(origin)
        return self._pack(touched, reported)

    def cancel(self, origin: Origin, reported: datetime, now: datetime) -> list[Change]:
        touched: list[_Pool] = []
        for owner in self._owners.get(origin, now) or ():
            if (entries := self.held(owner)) and origin in self._held[owner].origins:
                held = _Held(self._held[owner].model, {}, origin[0], now, reported, "cancel", {origin})
                touched += self._hold(Holding(held.model, owner, entries), held)
        return self._pack(touched, reported)

    @property
    def next_expiry(self) -> datetime | None:
        return self._expiries[0][0] if self._expiries else None

    def expire_next(self) -> list[Change]:
        """Drop the entries that are due at `next_expiry`."""
        now = self._expiries[0][0]
        touched: list[_Pool] = []
        while self.next_expiry == now:
            owner = heapq.heappop(self._expiries)[2]
            if held := self._held.get(owner):
                touched += self._drop(owner, [e for e, place in held.places.items() if place.expires <= now])
        return self._pack(touched, None)

    def _is_news(self, holding: Holding, kind: str, info_type: str, reported: datetime, now: datetime) -> bool:
        if self.held(holding.owner) != holding.entries:
            return True
        if not holding.renews or not holding.entries or info_type == "correction":
            return False
        held = self._held[holding.owner]
        return held.reported != reported and (held.kind == kind or now - held.since > _TWINS_WITHIN)

    def _drop(self, owner: str, entries: Iterable[Entry]) -> Iterator[_Pool]:
        places = self._held[owner].places
        for entry in entries:
            pool, bits, _ = places.pop(entry)
            del pool.entries[bits, owner]
            yield pool
        if not places:
            del self._held[owner]

    def _hold(self, holding: Holding, held: _Held) -> Iterator[_Pool]:
        owner, category = holding.owner, holding.model.model_fields["category"].default
        if owner in self._held:
            yield from self._drop(owner, list(self._held[owner].places))
        for entry in holding.entries:
            key = f"{category}/{'lifted' if entry.lifted else 'active'}/{held.info_type}".removesuffix("/issue")
            if key not in self._pools:
                self._pools[key] = _Pool(holding.model, key, entry.lifted, held.info_type, held.reported)
            rule = rules.rule(category, "lifted" if entry.lifted else rules.entry_condition(entry.item))
            expires = held.since + (rules.CANCEL_LIFETIMES[category] if held.info_type == "cancel" else rule.lifetime)
            if holding.valid_until:
                expires = min(expires, max(held.since, holding.valid_until - self._delay))
            held.places[entry] = place = _Place(self._pools[key], entry.item.pack(), expires)
            place.pool.entries[place.bits, owner] = entry.item
            self._held[owner] = held
            heapq.heappush(self._expiries, (expires, next(self._order), owner))
            yield place.pool

    def _pack(self, touched: Iterable[_Pool], reported: datetime | None) -> list[Change]:
        changes = []
        for pool in sorted(set(touched), key=lambda pool: pool.key):
            pool.report_time = reported or pool.report_time
            old, pool.messages = pool.messages, self._messages(pool)
            if pool.messages != old:
                changes.append(Change.of(pool.key, old, pool.messages, pooled=True))
        return changes

    def _messages(self, pool: _Pool) -> tuple[Message, ...]:
        if not pool.entries:
            return ()
        rule = rules.rule(pool.key.partition("/")[0], "lifted" if pool.lifted else None)
        header = {
            "report_class": rules.DRILL if self._drill else rule.report_class,
            "report_time": ReportTime.of(pool.report_time),
            "info_type": pool.info_type,
            **({"state": "lifted" if pool.lifted else "issued"} if pool.model is Weather else {}),
        }
        items = {bits: pool.entries[bits, owner] for bits, owner in sorted(pool.entries)}
        parts = chunks(pool.model, list(items.values()))
        return tuple(pool.model.model_validate({**header, "entries": part}) for part in parts)

"""The encoder: takes inputs in order of time, and says what each changes on air."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

from dcrtx.encoder.categories import northwest_pacific
from dcrtx.encoder.editions import DEFAULT_EDITION, edition_named
from dcrtx.encoder.job import Draft, Holding, Job, NotBroadcast, Plan
from dcrtx.encoder.kinds import KINDS, SINCE_2026, reason_against
from dcrtx.encoder.ledger import Change, Ledger
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.pools import Pools
from dcrtx.encoder.reading.bulletin import Bulletin
from dcrtx.encoder.reading.inputs import Item
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.encoder.reading.written import Written
from dcrtx.errors import InputError
from dcrtx.message import rules
from dcrtx.message.update import GROUND_DELAY, Update

FOREVER = datetime.max.replace(tzinfo=UTC)
_CAUSES = {"issue": "issued", "correction": "corrected", "cancel": "cancelled"}


class _State:
    """Drills have a state of their own, so that they never replace or cancel a real report."""

    def __init__(self, drill: bool, delay: timedelta) -> None:
        self.prefix = "drill/" if drill else ""
        self.ledger, self.pools = Ledger(), Pools(drill, delay)
        self.memory: Memory[str, Any] = Memory()

    def update(self, change: Change, time: datetime, cause: str, source: str = "") -> Update:
        lifetime = rules.lifetime(change.messages[0]) if change.messages and not change.pooled else None
        return Update(time, self.prefix + change.key, change.messages, lifetime, cause, source)


class Encoder:
    def __init__(
        self,
        edition: str = DEFAULT_EDITION,
        *,
        map_2026: bool = False,
        drill: bool = False,
        delay: timedelta = GROUND_DELAY,
    ) -> None:
        self._edition, self._map_2026, self._drill = edition_named(edition), map_2026, drill
        self._states = _State(False, delay), _State(True, delay)

    def run(self, items: Iterable[Item | Outcome]) -> Iterator[Outcome | Update]:
        """The outcome of each input and, between them and after the last, what expires in the pools."""
        for item in items:
            if isinstance(item, Outcome):
                yield item
            else:
                yield from self.expire(item.time)
                yield self.feed(item)
        yield from self.expire(FOREVER)

    def expire(self, until: datetime) -> Iterator[Update]:
        """Pack the pools again for each entry that expires up to a time. Call it before each `feed`."""
        while due := [(time, n) for n, s in enumerate(self._states) if (time := s.pools.next_expiry) and time <= until]:
            time, index = min(due)
            state = self._states[index]
            for change in state.pools.expire_next():
                cause = "an entry expired" if change.messages else "the last entry expired"
                yield self._marked(state.update(change, time, cause))

    def feed(self, item: Item) -> Outcome:
        try:
            outcome = self._outcome(item)
        except InputError as error:
            return Outcome(item.source, item.time, error=error)
        if not self._drill:
            return outcome
        messages, updates = map(rules.as_drill, outcome.messages), map(self._marked, outcome.updates)
        return replace(outcome, messages=tuple(messages), updates=tuple(updates))

    def _marked(self, update: Update) -> Update:
        return replace(update, messages=tuple(map(rules.as_drill, update.messages))) if self._drill else update

    def _outcome(self, item: Item) -> Outcome:
        if isinstance(item, Written):
            reason = None if item.update.messages else "it only ends an earlier report"
            return Outcome(
                item.source, item.time, "", item.update.messages, reason, item.warnings, updates=(item.update,)
            )
        state = self._states[item.drill]
        if isinstance(item, Bulletin):
            bulletin = Job(item, "WEPA60", "issue", self._edition, state.memory, state.pools.held)
            return self._apply(bulletin, northwest_pacific.event_of(bulletin), northwest_pacific.forecasts)
        kind = KINDS.get(item.title)
        if kind is None:
            return Outcome(item.source, item.time, item.title, reason=reason_against(item.title))
        if kind.since_2026 and not self._map_2026:
            return Outcome(item.source, item.time, kind.name, reason=SINCE_2026)
        job: Job[Telegram] = Job(item, kind.name, item.info_type, self._edition, state.memory, state.pools.held)
        return self._apply(job, item.event, kind.encode)

    def _apply(self, job: Job[Any], event: str, encode: Callable[[Job[Any]], Plan]) -> Outcome:
        state, origin = self._states[job.telegram.drill], (job.kind, event)
        source, now, reported = job.telegram.source, job.telegram.time, job.report_time
        if job.info_type == "cancel":
            changes = [
                *state.ledger.cancel(origin, reported, now),
                *state.pools.cancel(origin, reported, now),
            ]
            reason = "it cancels nothing that is being broadcast"
            if not state.ledger.knows(origin, now):
                reason = "it cancels a telegram that is missing"
                job.warn(None, f"the original of this cancellation ({job.kind}, {event}) is missing from the input")
        else:
            try:
                plan, reason = encode(job), "nothing in the broadcast content has changed"
            except NotBroadcast as why:
                plan, reason = (), str(why)
            changes = list(state.ledger.issue(origin, [step for step in plan if isinstance(step, Draft)], now))
            if (holdings := [step for step in plan if isinstance(step, Holding)]) or not plan:
                changes += state.pools.issue(origin, holdings, job.info_type, reported, now)
        messages = tuple(message for change in changes for message in change.fresh)
        updates = tuple(
            state.update(change, now, _CAUSES[job.info_type] if change.messages else "superseded", source)
            for change in changes
        )
        stated = None if messages else "it only ends an earlier report" if changes else reason
        return Outcome(source, now, job.kind, messages, stated, tuple(job.warnings), updates=updates)

"""The ground station: an encoder and a scheduler that keep the same time."""

import math
from collections.abc import Iterator

from dcrtx.encoder.encoder import FOREVER, Encoder
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.inputs import Item
from dcrtx.message.clock import from_gps, to_gps
from dcrtx.scheduler.scheduler import Scheduler
from dcrtx.scheduler.steps import Event, Run

Step = Outcome | Event | Run


class Station:
    """It runs from the first input, but what it sends before the GPS second `opens` is not given out."""

    def __init__(self, encoder: Encoder, scheduler: Scheduler, opens: int) -> None:
        self._encoder, self._scheduler = encoder, scheduler
        self._opens, self._open = opens, False

    def feed(self, item: Item) -> Iterator[Step]:
        """Run until an input arrives, and take it in. One that changes nothing does not prolong an idle channel."""
        now = to_gps(item.time)
        yield from self.advance(now, idle=False)
        outcome = self._encoder.feed(item)
        if outcome.updates:
            yield from (step for step in self._scheduler.advance(now) if self._open)
        for update in outcome.updates:
            self._scheduler.submit(update)
        yield outcome

    def advance(self, until: float, *, idle: bool = True) -> Iterator[Event | Run]:
        """Everything that happens before a GPS time. Without `idle`, it stops early once nothing is on air."""
        if not self._open and until >= self._opens:
            for _ in self._advance(self._opens, idle=True):
                pass
            self._open = True
            for update in self._scheduler.on_air:
                yield Event(
                    from_gps(self._opens), "start", update.key, "already on air", update.messages, update.source
                )
        yield from (step for step in self._advance(until, idle) if self._open)

    def _advance(self, until: float, idle: bool) -> Iterator[Event | Run]:
        for update in self._encoder.expire(from_gps(until) if until < math.inf else FOREVER):
            yield from self._scheduler.advance(to_gps(update.time))
            self._scheduler.submit(update)
        yield from self._scheduler.advance(until, idle=idle)

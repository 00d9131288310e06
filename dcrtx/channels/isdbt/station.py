"""A broadcaster: from EEW telegrams to the frames that it sends."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import count, cycle
from typing import NamedTuple

from dcrtx.channels.feeding import feed
from dcrtx.channels.isdbt.board import Board, Change, Entry
from dcrtx.channels.isdbt.frame import encode
from dcrtx.channels.isdbt.pages import CLOCK, ORIGIN, Cancellation, Detail, Hypocentre, Idle, Page, Quake
from dcrtx.channels.isdbt.regions import REGIONS, named
from dcrtx.encoder.categories.earthquake import COORDINATE
from dcrtx.encoder.encoder import FOREVER
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.files import StrPath
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.errors import InputError, SettingError
from dcrtx.message import rules
from dcrtx.message.clock import iso

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
HOLD = rules.rule("eew", None).lifetime
FRAME_PERIOD = 204 * timedelta(microseconds=1134)
"""An OFDM frame in mode 3 with a guard interval of 1/8."""
_KIND = "VXSE43"
_SECOND = timedelta(seconds=1)


class Sent(NamedTuple):
    """A frame on air. `source` is the telegram that last changed the pages, or empty if a warning ran out."""

    time: datetime
    page: Page
    bits: str
    source: str


class Station:
    """`area` holds the regions that it serves, as names or JMA codes; by default all of Japan.

    `hold` is how long a warning stays on air after its last telegram. The time fields count seconds from `epoch`.
    """

    def __init__(
        self,
        *,
        area: Iterable[str | int] = (),
        broadcaster: int = 0,
        epoch: datetime = EPOCH,
        hold: timedelta = HOLD,
        drill: bool = False,
    ) -> None:
        if hold <= timedelta():
            raise SettingError("a warning has to be held for more than 0 seconds")
        self.area = named([area] if isinstance(area, str) else area) or frozenset(REGIONS)
        self.idle = Idle(broadcaster=broadcaster)
        self.epoch, self.hold, self.drill = epoch, hold, drill

    def clock(self, time: datetime) -> int:
        return (time - self.epoch) // _SECOND

    def run(self, *paths: StrPath, all_frames: bool = False) -> Iterator[Sent | Outcome]:
        """Each change's pages once, or every frame up to the last idle one; and an Outcome for each input."""
        inverted, on_air, slot = cycle((False, True)), None, None
        for item in _Desk(self).changes(paths):
            if isinstance(item, Outcome):
                yield item
            elif all_frames:
                slot = slot or item.time
                if on_air:
                    pages = cycle(self._pages(on_air))
                    while slot < item.time:
                        yield self._sent(slot, next(pages), next(inverted), on_air.source)
                        slot += FRAME_PERIOD
                on_air = item
            else:
                yield from (self._sent(item.time, page, next(inverted), item.source) for page in self._pages(item))
        if slot:
            yield self._sent(slot, self.idle, next(inverted), "")

    def _pages(self, change: Change) -> tuple[Page, ...]:
        return change.pages or (self.idle,)

    def _sent(self, time: datetime, page: Page, inverted: bool, source: str) -> Sent:
        if isinstance(page, Detail):
            page = page.replace(clock=self.clock(time))
        return Sent(time, page, encode(page, inverted), source)


class _Desk:
    """Reads the telegrams of one run onto a board."""

    def __init__(self, station: Station) -> None:
        self._station, self._board, self._ids = station, Board(), count()
        self._known: Memory[tuple[bool, str], Quake] = Memory()

    def changes(self, paths: Sequence[StrPath]) -> Iterator[Change | Outcome]:
        yield from feed(paths, _KIND, "earthquake early warnings", self._take)
        yield from self._board.expire(FOREVER)

    def _take(self, telegram: Telegram) -> Iterator[Change | Outcome]:
        now, warnings = telegram.time, list[str]()
        yield from self._board.expire(now)
        entry, change = self._entry(telegram, warnings), None
        if entry.regions or self._board.has_room_for(entry.event, entry.quake.test):
            if (dropped := self._board.put(entry)) and dropped.regions:
                warnings.append(f"{telegram.source}: a third warning takes the place of event {dropped.event}")
            change = self._board.change(now, telegram.source)
            waits = entry.quake.test and self._board.has_real
            reason = "a drill waits while a real warning is on air" if waits else "nothing in the pages has changed"
        else:
            reason = "it cancels a warning that is off air, and two others are on air"
        yield Outcome(telegram.source, now, _KIND, reason=None if change else reason, warnings=tuple(warnings))
        if change:
            yield change

    def _entry(self, telegram: Telegram, warnings: list[str]) -> Entry:
        station, now = self._station, telegram.time
        if not 0 <= station.clock(now) <= station.clock(now + station.hold) <= CLOCK.high:
            cause = f"{iso(now)} does not fit {CLOCK.width} bits of seconds from {iso(station.epoch)}; set --epoch"
            raise InputError(telegram.source, cause)
        test = telegram.drill or station.drill
        event = ("drill " if telegram.drill else "") + telegram.event
        earlier = self._known.get((test, event), now)
        quake: Quake
        if telegram.info_type == "cancel":
            regions = frozenset[int]()
            quake = Cancellation(in_area=earlier.in_area if earlier else len(station.area) == len(REGIONS))
            if earlier is None:
                warnings.append(f"{telegram.source}: the warning that this cancels is missing from the input")
        else:
            regions = _regions(telegram, warnings)
            quake = self._hypocentre(telegram.body.child("Earthquake")).replace(in_area=bool(regions & station.area))
        quake = quake.replace(test=test, warning_id=earlier.warning_id if earlier else next(self._ids) % 512)
        self._known.put((test, event), quake, now)
        return Entry(event, quake, regions, now + station.hold)

    def _hypocentre(self, quake: Node) -> Hypocentre:
        time = quake.time("OriginTime" if quake.optional("OriginTime") else "ArrivalTime")
        node = quake.child("Hypocenter/Area/Coordinate")
        place: dict[str, float | str] = dict.fromkeys(("latitude", "longitude", "depth"), "unknown")
        if node.text_or_empty() or "不明" not in node.get("description"):
            match = COORDINATE.fullmatch(node.text())
            if match is None:
                raise node.error(f"expected a position like +37.5+137.3-10000/, not {node.text()[:40]!r}")
            place.update(latitude=round(float(match[1]), 1), longitude=round(float(match[2]), 1))
            if match[3]:
                place["depth"] = max(0, round(-int(match[3]) / 1000))
        fields = {name: node.fit(value, Hypocentre, name) for name, value in place.items()}
        return Hypocentre.model_validate({**fields, "origin": self._station.clock(time) % (1 << ORIGIN.width)})


def _regions(telegram: Telegram, warnings: list[str]) -> frozenset[int]:
    listed = telegram.head.one_typed("Headline/Information", "（府県予報区）")
    found = {node.number("Code"): node for node in listed.some("Item/Areas/Area")}
    if found.keys().isdisjoint(REGIONS):
        raise listed.error("none of the areas is one of the 56 regions")
    for code in sorted(found.keys() - set(REGIONS)):
        warnings.append(f"{telegram.source}:{found[code].line}: area {code} has no bit and is left out")
    return frozenset(found.keys() & set(REGIONS))

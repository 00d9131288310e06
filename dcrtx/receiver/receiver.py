"""The receiver's flow, after the user algorithms and the car navigation example of the operator's application note."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from dcrtx.errors import FrameError, SettingError
from dcrtx.message.base import Message
from dcrtx.message.clock import checked_time
from dcrtx.message.frame import FRAME_BITS, MODELS, Frame, crc_holds, parse_hex, payload_of
from dcrtx.message.mt43 import Eew, Nankai, Report, Tsunami
from dcrtx.message.mt44 import Alert
from dcrtx.message.transmission import Transmission
from dcrtx.receiver import areas, claims, tolerance
from dcrtx.receiver.notice import Cause, Notice, is_drill
from dcrtx.receiver.pages import Pages
from dcrtx.receiver.record import Record

CATEGORIES = tuple(name for name, model in MODELS.items() if issubclass(model, Report | Alert))
_KEPT = timedelta(hours=1)
"""How long the history keeps an ended report after its last reception, if there is no validity timer."""
_NEVER = datetime.max.replace(tzinfo=UTC)
_SOME_LEAP_YEAR = datetime(2024, 7, 1, tzinfo=UTC)


class Heard(NamedTuple):
    """A line of the history. `notice` is the one that announced the report, dated with its last reception."""

    notice: Notice
    in_force: bool


class Receiver:
    """Turns frames into notices.

    `eew_areas` and `tsunami_areas` hold names or codes; `categories` holds names such as "eew". Left empty, each
    lets everything through. With `validity`, a report that has not been heard for that long is dropped.
    """

    def __init__(
        self,
        *,
        eew_areas: areas.Areas = (),
        tsunami_areas: areas.Areas = (),
        categories: Iterable[str] = (),
        validity: timedelta | None = None,
        drills: bool = False,
    ) -> None:
        self._eew_areas, self._tsunami_areas = areas.eew_areas(eew_areas), areas.tsunami_areas(tsunami_areas)
        self._categories = frozenset([categories] if isinstance(categories, str) else categories or CATEGORIES)
        if unknown := self._categories.difference(CATEGORIES):
            raise SettingError(f"no category is called {min(unknown)!r}; choose from {', '.join(CATEGORIES)}")
        if validity is not None and (not isinstance(validity, timedelta) or validity <= timedelta()):
            raise SettingError("the validity must be a timedelta longer than zero")
        self._validity, self._drills = validity, drills
        self._records: dict[Hashable, Record] = {}
        self._pages = Pages()
        self._now, self._timed, self._guessed = _SOME_LEAP_YEAR, False, False
        self._due = _NEVER
        self.counts: Counter[str] = Counter()
        """The frames so far, by what became of them."""

    def receive(self, frame: Transmission | Frame | str | int, time: datetime | None = None) -> list[Notice]:
        """Take one frame, also as hex digits or as its 250 bits. A damaged frame is counted, and raises nothing.

        `time` is when it was received; a Transmission brings its own. With neither, the latest report time stands in.
        """
        if isinstance(frame, Transmission):
            time, frame = time or frame.time, frame.bits
        notices = self.advance(time) if time else []
        self.counts[self._take(frame, notices)] += 1
        return notices

    def advance(self, time: datetime) -> list[Notice]:
        """Let time pass without a frame. The notices bear the times at which the reports ended."""
        self._now = checked_time(time)
        if not self._timed:
            self._timed = True
            self._correct_guesses()
        return self._sweep() if self._now >= self._due else []

    @property
    def history(self) -> list[Heard]:
        """The reports that were announced and are not yet forgotten, the last heard first."""
        shown = [record for record in self._records.values() if record.shown]
        shown.sort(key=lambda record: record.heard, reverse=True)
        return [Heard(Notice(r.kind, r.heard if self._timed else None, r.messages), r.in_force) for r in shown]

    def _take(self, frame: Frame | str | int, notices: list[Notice]) -> str:
        try:
            bits = frame.to_int() if isinstance(frame, Frame) else frame
            bits = parse_hex(bits.strip()) if isinstance(bits, str) else bits
            if not 0 < bits < 1 << FRAME_BITS or not crc_holds(bits):
                return "bad_crc"
            message, identity = tolerance.read(payload_of(bits))
        except FrameError:
            return "unreadable"
        if not isinstance(message, Report | Alert):
            return "no_report"
        if not self._timed and isinstance(message, Report):
            notices += self._guess_time(message)
        if is_drill(message) and not self._drills:
            return "drill"
        if not self._is_watched(message):
            return "filtered"
        key: Hashable = identity
        messages: tuple[Message, ...] = (message,)
        if isinstance(message, Nankai) and message.info_type != "cancel":
            if not (pages := self._pages.add(identity, message, self._now)):
                return "page"
            key, messages = (identity, *(page.text_hex for page in pages)), pages
        known = self._records.get(key)
        if known:
            known.heard = self._now
            # A report that is still being sent was not the one that a newer message meant.
            if known.ended in (None, "expired") or not known.repeats:
                return "duplicate"
        record = self._records[key] = self._record(message, messages)
        record.shown = (self._now < record.expires or not self._timed) and not self._is_overtaken_lift(record)
        if record.shown:
            notices.append(self._notice(record, self._now))
            notices += [] if known else self._take_over(record)
        self._due = min(self._due, self._next_step(record))
        return "announced" if record.shown else "outdated"

    def _is_watched(self, message: Report | Alert) -> bool:
        if message.category not in self._categories:
            return False
        if isinstance(message, Eew) and self._eew_areas and message.regions:
            return not self._eew_areas.isdisjoint(message.regions)
        if isinstance(message, Tsunami) and self._tsunami_areas and message.entries:
            return any(entry.region in self._tsunami_areas for entry in message.entries)
        return True

    def _record(self, message: Report | Alert, messages: tuple[Message, ...]) -> Record:
        if isinstance(message, Alert):
            issued, held = self._now, claims.alert_claims(message, self._now)
        else:
            issued, held = message.report_time.resolve(self._now), claims.report_claims(message)
        if isinstance(message, Tsunami) and self._tsunami_areas and message.entries:
            held = {claim: lifetime for claim, lifetime in held.items() if claim.topic in self._tsunami_areas}
        return Record(claims.kind_of(message), messages, issued, self._now, held)

    def _is_overtaken_lift(self, lift: Record) -> bool:
        """Whether a lift is only for places that have been warned again since."""
        if lift.kind != "lifted":
            return False
        newer = [r for r in self._records.values() if r.in_force and r.kind == "new" and r.issued > lift.issued]
        warned = {claim.topic for record in newer if lift.can_touch(record) for claim in record.claims}
        return all(claim.topic in warned for claim in lift.claims)

    def _take_over(self, new: Record) -> Iterator[Notice]:
        if getattr(new.messages[0], "alert_type", None) in ("alert", "test"):
            return
        others = [record for record in self._records.values() if new.can_touch(record)]
        meant = [record for record in others if record.is_repeated_by(new)] if new.kind == "cancelled" else []
        if new.kind == "cancelled" and not meant and claims.Claim(None) in new.claims:
            meant = others
        cause: Cause = "cancelled" if new.kind == "cancelled" else "lifted" if new.kind == "lifted" else "replaced"
        for old in meant or others:
            if old.in_force and old.issued <= new.issued:
                old.claims = {} if meant else {c: t for c, t in old.claims.items() if not new.takes_over(old, c)}
                if not old.claims or old.expires <= self._now:
                    old.ended = cause if old.kind == "new" or cause == "cancelled" else "replaced"
                    yield self._notice(old, self._now)
                self._due = min(self._due, self._next_step(old))

    def _notice(self, record: Record, time: datetime) -> Notice:
        kind = "ended" if record.ended else record.kind
        return Notice(kind, time if self._timed else None, record.messages, record.ended)

    def _next_step(self, record: Record) -> datetime:
        """When a report in force ends, or when any other is forgotten."""
        if self._validity and self._timed and record.repeats:
            silence = record.heard + self._validity
            return min(silence, record.expires) if record.in_force else silence
        return record.expires if record.in_force else max(record.expires, record.heard + _KEPT)

    def _sweep(self) -> list[Notice]:
        notices = []
        for key, record in sorted(self._records.items(), key=lambda item: self._next_step(item[1])):
            if record.in_force and (time := self._next_step(record)) <= self._now:
                record.ended = "expired" if time == record.expires else "not_heard"
                notices.append(self._notice(record, time))
            if self._next_step(record) <= self._now:
                del self._records[key]
        self._due = min(map(self._next_step, self._records.values()), default=_NEVER)
        return notices

    def _guess_time(self, message: Report) -> list[Notice]:
        """Without a clock, it is at least as late as the latest report says."""
        issued = message.report_time.resolve(self._now)
        if not self._guessed:
            self._now, self._guessed = issued, True
            self._correct_guesses()
        self._now = max(self._now, issued)
        return self._sweep() if self._now >= self._due else []

    def _correct_guesses(self) -> None:
        for record in self._records.values():
            first, record.heard = record.messages[0], self._now
            record.issued = first.report_time.resolve(self._now) if isinstance(first, Report) else self._now
        self._due = self._now

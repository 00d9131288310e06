"""What else was on air: the traffic that the telegrams at hand do not explain."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from dcrtx.message import rules
from dcrtx.message.clock import SLOT, from_gps
from dcrtx.message.mt43 import Tsunami
from dcrtx.message.mt44 import Alert, FreeFormat
from dcrtx.message.update import Update
from dcrtx.report.comparison.recording import Heard

_RECORDED = "recorded/"


def background(report_class: int, start: datetime, end: datetime | None) -> Iterator[Update]:
    """An empty message that keeps a class on air."""
    message = FreeFormat(report_class=report_class, organisation=0, content="0" * 48)
    if end is None or start < end:
        yield (update := Update(start, f"background/{report_class}", (message,), None, delayed=False))
        yield from [replace(update, time=end, messages=())] if end else []


def can_schedule(heard: Heard) -> bool:
    has_share = getattr(heard.message, "report_class", None) in rules.CLASSES
    return heard.second is not None and (has_share or isinstance(heard.message, Alert))


def recorded(heard: Heard, lead: int) -> Update:
    """A recorded message as a report that is ready `lead` slots before it was first received."""
    assert heard.second is not None
    lifetime = None if isinstance(heard.message, Alert) else rules.lifetime(heard.message)
    time = from_gps(heard.second - lead * SLOT)
    return Update(time, f"{_RECORDED}{heard.identity}", (heard.message,), lifetime, delayed=False)


def in_order(updates: Iterable[Update], delay: timedelta) -> Iterator[Update]:
    """The updates by the time they are ready, with the ends that telegrams would have brought.

    A tsunami report ends the earlier ones, which takes class 1 off air at a lift. Whether other recorded reports
    replace one another hardly changes which classes are on air.
    """
    tsunamis: dict[str, tuple[bool, datetime]] = {}
    for update in sorted(updates, key=lambda update: update.time + delay * update.delayed):
        if update.messages and isinstance(message := update.messages[0], Tsunami):
            drill, reported = message.report_class == rules.DRILL, message.report_time.resolve(update.time)
            for key, (was_drill, was_reported) in list(tsunamis.items()):
                unknown_to_encoder = key.startswith(_RECORDED) or update.key.startswith(_RECORDED)
                if unknown_to_encoder and was_drill == drill and was_reported < reported:
                    del tsunamis[key]
                    yield replace(update, key=key, messages=(), cause="superseded")
            tsunamis[update.key] = drill, reported
        yield update

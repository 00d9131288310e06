"""Northwest Pacific tsunami advisories (category 6), each with a hypocentre message."""

import re
from datetime import timedelta
from functools import cache

from dcrtx import codes
from dcrtx.encoder.categories.earthquake import depth_field, magnitude_field
from dcrtx.encoder.job import Draft, Job, Plan
from dcrtx.encoder.parts import chunks
from dcrtx.encoder.reading.bulletin import Bulletin, Point
from dcrtx.message.clock import iso
from dcrtx.message.mt43 import Hypocentre, NorthwestPacific, PointForecast, Position
from dcrtx.message.times import ArrivalTime, DayTime

_UNKNOWN_POINT, _OTHER_POINT = 99, 100
_ORIGIN_REVISED_BY = 5
"""Minutes by which a later bulletin may move the origin time and still be about the same earthquake."""


def _plain(name: str) -> str:
    return re.sub(r"[^A-Z]", "", re.sub(r"[ _-]IS(\.|LANDS?)?$", "", name.upper()))


@cache
def _points() -> dict[str, int]:
    return {_plain(entry.en): code for code, entry in codes.table("coastal_point").items()}


def event_of(job: Job[Bulletin]) -> str:
    """A bulletin names no event, so the origin time in its first issue stands for one."""
    bulletin = job.telegram
    reach = _ORIGIN_REVISED_BY if bulletin.number > 1 else 0
    nearby = (bulletin.origin + timedelta(minutes=m) for m in sorted(range(-reach, reach + 1), key=abs))
    known = (job.memory.get(f"bulletin/{iso(origin)}", bulletin.time) for origin in nearby)
    return next(filter(None, known), iso(bulletin.origin))


def _forecast(job: Job[Bulletin], point: Point) -> PointForecast:
    code = _points().get(_plain(point.name))
    if code is None:
        job.warn(point.line, f'the point {point.name} has no code and is sent as {_OTHER_POINT}, "other"')
    arrival = ArrivalTime.of(point.arrival, job.report_time)
    return PointForecast(arrival_time=arrival, height=point.height, point=code or _OTHER_POINT)


def forecasts(job: Job[Bulletin]) -> Plan:
    bulletin, event = job.telegram, event_of(job)
    hypocentre = Hypocentre(
        **job.header("hypocentre"),
        origin_time=DayTime.of(bulletin.origin),
        depth=depth_field(bulletin.depth),
        magnitude="unknown_over_8" if bulletin.magnitude is None else magnitude_field(bulletin.magnitude),
        epicentre="not_set",
        position=Position.of(bulletin.latitude, bulletin.longitude),
    )
    entries = sorted((_forecast(job, point) for point in bulletin.points), key=lambda entry: entry.point)
    messages = [
        NorthwestPacific(**job.header("northwest_pacific"), potential=bulletin.potential, entries=part)
        for part in chunks(NorthwestPacific, entries or [PointForecast(point=_UNKNOWN_POINT)])
    ]
    earlier_parts = job.memory.get(f"bulletin parts/{event}", bulletin.time) or 0
    job.memory.put(f"bulletin/{iso(bulletin.origin)}", event, bulletin.time)
    job.memory.put(f"bulletin parts/{event}", bulletin.parts, bulletin.time)
    return [
        Draft(f"hypocentre/{event}", [hypocentre]),
        Draft(f"northwest_pacific/{event}/{bulletin.part}", messages),
        *(Draft(f"northwest_pacific/{event}/{part}") for part in range(bulletin.parts + 1, earlier_parts + 1)),
    ]

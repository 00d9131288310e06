"""Tsunami warnings and their lifts (category 5)."""

import math
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from dcrtx.encoder.categories.earthquake import comments
from dcrtx.encoder.job import Draft, Job, NotBroadcast, Plan
from dcrtx.encoder.parts import chunks
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.clock import iso
from dcrtx.message.mt43 import Tsunami, TsunamiForecast
from dcrtx.message.times import ArrivalTime

WARNINGS = {"53": "new_major_warning", "52": "major_warning", "51": "warning"}
"""By JMA's kind code, in sending order."""
_LIFTS = {**dict.fromkeys(("50", "60", "62", "71", "72", "73"), "lifted"), "00": "no_tsunami"}
LEVELS = WARNINGS | _LIFTS
_HEIGHTS = {0.2: "under_0.2m", 1: "1m", 3: "3m", 5: "5m", 10: "10m"}


class _Region(NamedTuple):
    level: str
    arrival: datetime | None
    forecast: TsunamiForecast


class _Event(NamedTuple):
    """`heights` holds each region that was once warned. `lifts` are the lift reports, with their regions."""

    key: str
    heights: dict[int, str | int]
    warned: frozenset[int]
    lifts: dict[str, frozenset[int]]


def _height(item: Node) -> str | None:
    node = item.optional("MaxHeight/TsunamiHeight")
    if node is None:
        return None
    if math.isnan(metres := node.decimal()):
        return "unknown"
    if metres == 10 and node.get("description").endswith(("超", "以上")):
        return "over_10m"
    return _HEIGHTS.get(metres, "other")


def _region(job: Job[Telegram], item: Node, code: int, level: str, previous: str | int) -> _Region:
    has_codes = job.edition.tsunami_no_data
    first, arrival = item.optional("FirstHeight"), None
    field: ArrivalTime | str
    if first is None:
        field = "no_data" if has_codes else ArrivalTime(hour=0, minute=0)
    elif "到達" in first.text_or_empty("Condition"):
        field = "arrived"
    else:
        arrival = first.time("ArrivalTime")
        field = ArrivalTime.of(arrival, job.report_time)
    height = _height(item) or ("no_data" if has_codes else previous)
    return _Region(level, arrival, TsunamiForecast(arrival_time=field, height=height, region=code))


def _regions(job: Job[Telegram], event: _Event) -> Iterator[_Region]:
    seen, to_lift = set(), event.heights if job.edition.lifts_repeat else event.warned
    for item in job.telegram.body.some("Tsunami/Forecast/Item"):
        level, area = item.choose("Category/Kind/Code", LEVELS), item.child("Area/Code")
        if (number := area.number()) in seen:
            continue
        seen.add(number)
        # LastKind covers the case that the telegram with the warning is not in the input.
        if level in WARNINGS.values() or number in to_lift or item.text_or_empty("Category/LastKind/Code") in WARNINGS:
            code = job.code(area, 100, 1000)
            yield _region(job, item, code, level, event.heights.get(code, "unknown"))


def _messages(job: Job[Telegram], regions: list[_Region], levels: dict[str, str]) -> Iterator[Tsunami]:
    def order(region: _Region) -> tuple[float, int]:
        by_arrival = job.edition.tsunami_by_arrival and region.arrival
        return by_arrival.timestamp() // 60 if by_arrival else math.inf, region.forecast.region

    codes, regions = comments(job, "WarningComment"), sorted(regions, key=order)
    for level in dict.fromkeys(levels.values()):
        if group := [region.forecast for region in regions if region.level == level]:
            for part in chunks(Tsunami, group):
                yield Tsunami(**job.header("tsunami", level), comments=codes, warning=level, entries=part)


def _recall(job: Job[Telegram]) -> tuple[_Event, list[str]]:
    """The state of the telegram's events, and the reports that it takes over when it names more than one."""
    names = [f"tsunami/{name}" for name in job.telegram.event.split()]
    known: list[_Event] = [event for name in names if (event := job.memory.get(name, job.telegram.time))]
    merged = _Event(
        known[0].key if known else names[0],
        {code: height for event in known for code, height in event.heights.items()},
        frozenset(code for event in known for code in event.warned),
        {key: regions for event in known for key, regions in event.lifts.items()},
    )
    return merged, [event.key for event in known if event.key != merged.key]


def warnings(job: Job[Telegram]) -> Plan:
    """Every telegram of an event goes out anew: the recording has two lifts that differ only in report time."""
    event, absorbed = _recall(job)
    regions = list(_regions(job, event))
    if not regions and not event.warned:
        raise NotBroadcast("no region has a warning or a lift to send; advisories and forecasts are not broadcast")
    warned = frozenset(region.forecast.region for region in regions if region.level in WARNINGS.values())
    lifted = frozenset(region.forecast.region for region in regions) - warned
    # At edition 008 each lift is a report of its own, which ends early only if one of its regions is warned again.
    lift_key = f"{event.key}/lift" + ("" if job.edition.lifts_repeat else f"/{iso(job.report_time)}")
    kept = {} if job.edition.lifts_repeat else {key: old for key, old in event.lifts.items() if not old & warned}
    lifts = kept | ({lift_key: lifted} if lifted else {})
    plan = [Draft(event.key, list(_messages(job, regions, WARNINGS)), resend=True)]
    plan += [Draft(key) for key in (*absorbed, *event.lifts) if key not in lifts]
    if lifted:
        plan.append(Draft(lift_key, list(_messages(job, regions, _LIFTS)), resend=True))
    heights = event.heights | {region.forecast.region: region.forecast.height for region in regions}
    for name in job.telegram.event.split():
        job.memory.put(f"tsunami/{name}", _Event(event.key, heights, warned, lifts), job.telegram.time)
    return plan

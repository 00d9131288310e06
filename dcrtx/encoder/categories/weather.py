"""Emergency warnings, record rain, tornado watches and landslide alerts (category 10)."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from dcrtx.encoder.job import Entry, Holding, Job, NotBroadcast, Plan
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import Weather, WeatherWarning

EMERGENCIES = {
    32: "snowstorm",
    33: "heavy_rain",
    35: "storm",
    36: "heavy_snow",
    37: "high_waves",
    38: "storm_surge",
}
"""By JMA's kind code."""
_LANDSLIDE_ALERT, _LANDSLIDE_LIFT = 3, 1


def region_code(job: Job[Telegram], area: Node) -> int:
    return job.code(area.child("Code"), 11000, 500000)


def valid_until(job: Job[Telegram]) -> datetime | None:
    """The end of validity, as far from the telegram's arrival as it was from JMA's sending."""
    root = job.telegram.root
    if not root.text_or_empty("Head/ValidDateTime"):
        return None
    left = root.time("Head/ValidDateTime") - root.time("Control/DateTime")
    if left.total_seconds() <= 0:
        raise NotBroadcast("its validity had already ended when it was sent")
    return job.telegram.time + left


def holding(family: str, region: int, warnings: Iterable[str | int]) -> Holding:
    """The warnings of one family in a region. None at all is that family's lift."""
    entries = frozenset(Entry(WeatherWarning(warning=warning, region=region)) for warning in warnings)
    lift = frozenset() if entries else frozenset([Entry(WeatherWarning(warning=family, region=region), lifted=True)])
    return Holding(Weather, f"{family}/{region}", entries or lift)


def _items(job: Job[Telegram], level: str) -> Iterator[tuple[list[int], int]]:
    """The kind codes of each region in the headline."""
    for item in job.telegram.head.one_typed("Headline/Information", level).some("Item"):
        kinds = [kind.number("Code") for kind in item.some("Kind")]
        for area in item.some("Areas/Area"):
            yield kinds, region_code(job, area)


def emergency(job: Job[Telegram]) -> Plan:
    kinds: dict[int, set[int]] = {}
    for codes, region in _items(job, "（府県予報区等）"):
        kinds.setdefault(region, set()).update(codes)
    plan = [
        holding("all_emergency", region, [EMERGENCIES[code] for code in codes if code in EMERGENCIES])
        for region, codes in kinds.items()
        if codes & EMERGENCIES.keys() or codes == {0}
    ]
    if not plan:
        raise NotBroadcast("it names no emergency warning that the broadcast has a code for")
    return plan


def _short_notice(job: Job[Telegram], family: str) -> Plan:
    """Warnings that are never lifted, and that each telegram issues anew."""
    until, items = valid_until(job), _items(job, "（発表細分）")
    plan = [holding(family, r, [family])._replace(renews=True, valid_until=until) for codes, r in items if any(codes)]
    if not plan:
        raise NotBroadcast("it is issued for no region")
    return plan


def record_rain(job: Job[Telegram]) -> Plan:
    return _short_notice(job, "record_rain")


def tornado(job: Job[Telegram]) -> Plan:
    return _short_notice(job, "tornado")


def landslide(job: Job[Telegram]) -> Plan:
    """The alert is for the whole region, and is lifted only when no municipality is left under it."""
    region = region_code(job, job.telegram.body.child("TargetArea"))
    codes = {item.number("Kind/Code") for item in job.telegram.head.some("Headline/Information/Item")}
    if not codes & {_LANDSLIDE_ALERT, _LANDSLIDE_LIFT}:
        raise NotBroadcast("it neither issues nor lifts an alert")
    return [holding("landslide", region, ["landslide"] if _LANDSLIDE_ALERT in codes else [])]

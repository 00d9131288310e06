"""Early warnings, hypocentres and intensities (categories 1, 2 and 3)."""

import math
import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from dcrtx import codes
from dcrtx.encoder.job import Draft, Job, NotBroadcast, Plan
from dcrtx.encoder.parts import chunks
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.errors import FrameError
from dcrtx.message.mt43 import Eew, Hypocentre, Intensity, Position, PrefectureIntensity
from dcrtx.message.times import DayTime

_SCALE = ("0", "1", "2", "3", "4", "5-", "5+", "6-", "6+", "7")
_RANKS = {intensity: rank for rank, intensity in enumerate(_SCALE)}
_THRESHOLD = _RANKS["4"]
_FORECAST_FROM = {**{intensity: intensity for intensity in _SCALE}, "不明": "unknown"}
_LONG_PERIOD_FROM = {**{str(level): f"class_{level}" for level in range(5)}, "不明": "unknown"}
_OVER = {"over": "over"}
_OTHER_REGION = 80
_UNSENT_COMMENTS = {262, 263}
"""Footnotes to the list of stations, which the broadcast does not carry."""
COORDINATE = re.compile(r"([+-]\d{1,3}(?:\.\d+)?)([+-]\d{1,3}(?:\.\d+)?)([+-]\d{1,8})?/")
_BELOW_THRESHOLD = "the highest intensity is below 4"


def comments(job: Job[Telegram], *paths: str) -> tuple[int, ...]:
    """The three lowest codes of the fixed comments."""
    found = set()
    for path in paths:
        for node in job.telegram.body.all(f"Comments/{path}/Code"):
            words = node.text_or_empty().split()
            if not all(word.isdecimal() and len(word) < 10 for word in words):
                raise node.error(f"expected comment codes, not {node.text()[:40]!r}")
            found |= {min(int(word), 500) for word in words}
    return tuple(sorted(found - _UNSENT_COMMENTS - {0})[:3])


def depth_field(kilometres: int | None) -> int | str:
    return "unknown" if kilometres is None else "over_500" if kilometres > 500 else kilometres


def magnitude_field(magnitude: float) -> float | str:
    return "over_10" if magnitude > 10 else round(magnitude, 1)


def _magnitude(quake: Node, over_8: str) -> float | str:
    node = quake.child("Magnitude")
    if math.isnan(value := node.decimal()):
        return over_8 if "超" in node.get("description") else "unknown"
    return node.fit(magnitude_field(value), Hypocentre, "magnitude")


def _location(area: Node) -> tuple[Position | None, int | str]:
    node = area.child("Coordinate")
    if not node.text_or_empty() and "不明" in node.get("description"):
        return None, "unknown"
    match = COORDINATE.fullmatch(node.text())
    if match is None:
        raise node.error(f"expected a position like +37.5+137.3-10000/, not {node.text()[:40]!r}")
    try:
        position = Position.of(float(match[1]), float(match[2]))
    except FrameError as error:
        raise node.error(str(error)) from None
    return position, depth_field(max(0, round(-int(match[3]) / 1000)) if match[3] else None)


def _regions(job: Job[Telegram]) -> Iterable[int]:
    headline = job.telegram.head.child("Headline")
    for level in ("（府県予報区）", "（地方予報区）"):
        for node in headline.one_typed("Information", level).some("Item/Areas/Area"):
            number = codes.eew_region_numbers().get(node.number("Code"))
            if number is None:
                job.warn(node.line, f'area {node.number("Code")} has no flag and is sent as "other"')
            yield number or _OTHER_REGION


def early_warning(job: Job[Telegram]) -> Plan:
    quake, forecast = job.telegram.body.child("Earthquake"), job.telegram.body.child("Intensity/Forecast")
    area = quake.child("Hypocenter/Area")
    fields: dict[str, Any] = {"depth": _location(area)[1], "magnitude": _magnitude(quake, "unknown")}
    assumed = quake.text_or_empty("Condition") == "仮定震源要素"
    if assumed:
        fields.update(depth=10, magnitude=1.0)
    if job.edition.long_period and (long_period := forecast.optional("ForecastLgInt")):
        fields["long_period_lower"] = long_period.choose("From", _LONG_PERIOD_FROM)
        fields["long_period_upper"] = long_period.choose("To", _LONG_PERIOD_FROM | _OVER)
    message = Eew(
        **job.header("eew"),
        **fields,
        comments=comments(job, "WarningComment"),
        origin_time=DayTime.of(
            quake.time("ArrivalTime" if assumed and not quake.optional("OriginTime") else "OriginTime")
        ),
        epicentre=job.code(area.child("Code"), 11, 1000),
        intensity_lower=forecast.choose("ForecastInt/From", _FORECAST_FROM),
        intensity_upper=forecast.choose("ForecastInt/To", _FORECAST_FROM | _OVER),
        regions=tuple(_regions(job)),
    )
    return [Draft(f"eew/{job.telegram.event}", [message])]


def _hypocentre(job: Job[Telegram]) -> list[Draft]:
    quake = job.telegram.body.child("Earthquake")
    area = quake.child("Hypocenter/Area")
    position, depth = _location(area)
    if position is None:
        return []
    message = Hypocentre(
        **job.header("hypocentre"),
        comments=comments(job, "ForecastComment", "VarComment"),
        origin_time=DayTime.of(quake.time("ArrivalTime")),
        depth=depth,
        magnitude=_magnitude(quake, "unknown_over_8"),
        epicentre=job.code(area.child("Code"), 11, 1000),
        position=position,
    )
    return [Draft(f"hypocentre/{job.telegram.event}", [message])]


def _intensity(job: Job[Telegram], origin: datetime) -> list[Draft]:
    ranks: dict[int, int] = {}
    for node in job.telegram.body.some("Intensity/Observation/Pref"):
        if (highest := node.optional("MaxInt")) is None:  # Left out while the stations there have not reported.
            job.warn(node.line, f"prefecture {node.number('Code')} has no MaxInt and is left out")
        elif (rank := highest.choose("", _RANKS)) >= _THRESHOLD:
            code = node.child("Code").fit(node.number("Code"), PrefectureIntensity, "prefecture")
            ranks[code] = max(rank, ranks.get(code, 0))
    if not ranks:
        return []
    order = sorted(ranks, key=lambda code: (-ranks[code], code))
    entries = [PrefectureIntensity(intensity=_SCALE[ranks[code]], prefecture=code) for code in order]
    fields = {**job.header("intensity"), "origin_time": DayTime.of(origin)}
    messages = [Intensity(**fields, entries=part) for part in chunks(Intensity, entries)]
    return [Draft(f"intensity/{job.telegram.event}", messages)]


def _or_reason(plan: Plan, reason: str) -> Plan:
    if not plan:
        raise NotBroadcast(reason)
    return plan


def intensity_only(job: Job[Telegram]) -> Plan:
    return _or_reason(_intensity(job, job.telegram.head.time("TargetDateTime")), _BELOW_THRESHOLD)


def hypocentre_only(job: Job[Telegram]) -> Plan:
    return _or_reason(_hypocentre(job), "the position is unknown, which the message cannot say")


def hypocentre_and_intensity(job: Job[Telegram]) -> Plan:
    origin, felt = job.telegram.body.time("Earthquake/ArrivalTime"), job.telegram.body.optional("Intensity")
    if felt and (intensity := _intensity(job, origin)):
        return _hypocentre(job) + intensity
    if "遠地" not in job.telegram.head.text("Title"):
        raise NotBroadcast(_BELOW_THRESHOLD if felt else "it reports neither an intensity nor a distant earthquake")
    return hypocentre_only(job)

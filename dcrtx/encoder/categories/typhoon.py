"""Typhoon analyses and forecasts (category 12): one message for each time in the telegram."""

import re
from typing import Any

from dcrtx.encoder.job import Draft, Job, NotBroadcast, Plan
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.errors import FrameError
from dcrtx.message.mt43 import Position, Typhoon
from dcrtx.message.times import DayTime

_BASES = {"実況": "analysis", "推定": "estimate", "予報": "forecast", "延長予報": "forecast"}
_TIME_TYPE = re.compile(rf"({'|'.join(_BASES)})(?:\s*(\d{{1,4}})時間後)?")
_SIZES = {"": "none", "大型": "large", "超大型": "very_large"}
_STRENGTHS = {"": "none", "強い": "strong", "非常に強い": "very_strong", "猛烈な": "violent"}
_WINDS = {"最大風速": "wind", "最大瞬間風速": "gust"}
_DEGREES_AND_MINUTES = re.compile(r"([+-])(\d\d)([0-5]\d)([+-])(\d{3})([0-5]\d)/")


def _position(centre: Node) -> Position:
    path = "Coordinate" if centre.optional("Coordinate") else "ProbabilityCircle/BasePoint"
    node = centre.one_typed(path, "中心位置（度分）")
    match = _DEGREES_AND_MINUTES.fullmatch(node.text())
    if match is None:
        raise node.error(f"expected a position like +2235+13355/, not {node.text()[:40]!r}")
    latitude, longitude = (int(f"{match[n]}1") * (int(match[n + 1]) + int(match[n + 2]) / 60) for n in (1, 4))
    try:
        return Position.of(latitude, longitude)
    except FrameError as error:
        raise node.error(str(error)) from None


def _fields(info: Node) -> dict[str, Any]:
    time = info.child("DateTime")
    match = _TIME_TYPE.fullmatch(time.get("type"))
    if match is None:
        raise time.error(f"expected a type like 実況 or 予報　１２時間後, not {time.get('type')[:20]!r}")
    centre = (info.below("CenterPart") or info.some("Item/Kind/Property/CenterPart"))[0]
    fields = {
        "valid_time": DayTime.of(time.time()),
        "basis": _BASES[match[1]],
        "hours_after": time.fit(int(match[2] or 0), Typhoon, "hours_after"),
        "position": _position(centre),
        "pressure": "unknown",
    }
    # The extended forecasts of the old five-day form give only a position.
    if match[1] != "延長予報" or centre.optional("Pressure"):
        pressure = centre.child("Pressure")
        fields["pressure"] = pressure.fit(pressure.number(), Typhoon, "pressure")
    for classes in info.below("ClassPart"):
        fields["size"] = _SIZES.get(classes.text_or_empty("AreaClass"), "other")
        fields["strength"] = _STRENGTHS.get(classes.text_or_empty("IntensityClass"), "other")
    for speed in (speed for part in info.below("WindPart") for speed in part.all("WindSpeed")):
        if speed.get("unit") == "m/s" and (name := _WINDS.get(speed.get("type"))) and speed.text_or_empty():
            fields[name] = speed.fit(speed.number() or "unknown", Typhoon, name)
    return fields


def forecasts(job: Job[Telegram]) -> Plan:
    infos = job.telegram.body.some("MeteorologicalInfos/MeteorologicalInfo")
    node = infos[0].some("Item/Kind/Property/TyphoonNamePart/Number")[0]
    if not node.text_or_empty():
        raise NotBroadcast("a tropical depression that has no typhoon number")
    number = node.fit(node.number() % 100, Typhoon, "number")
    messages = {Typhoon(**job.header("typhoon"), number=number, **_fields(info)): None for info in infos}
    return [Draft(f"typhoon/{job.telegram.event}", sorted(messages, key=lambda message: message.hours_after))]

"""Volcanic warnings, eruption bulletins and ash forecasts (categories 8 and 9)."""

import re
from collections.abc import Iterator
from datetime import datetime

from dcrtx import codes
from dcrtx.encoder.job import Draft, Job, NotBroadcast, Plan
from dcrtx.encoder.parts import chunks
from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import AshFall, AshForecast, Volcano
from dcrtx.message.times import DayTime, VagueTime

_WARNINGS = {12, 13, 14, 15, 22, 23, 24, 25, 36}
_NO_WARNING = {11, 21, 35}
# By the `dubious` attribute: the vagueness, and the parts of the time that it voids.
_VAGUENESS: dict[str, tuple[str, tuple[str, ...]]] = {
    "": ("exact", ()),
    "頃": ("about", ()),
    "秒頃": ("second", ()),
    "分頃": ("minute", ()),
    "時頃": ("hour", ("minute",)),
    "日頃": ("day", ("hour", "minute")),
    "月頃": ("month", ("day", "hour", "minute")),
    "年頃": ("year", ("day", "hour", "minute")),
}
_AMOUNTS = {71: 1, 72: 2, 73: 3, 75: 4}
_OTHER_AMOUNT = 7


def _municipality(node: Node) -> int:
    code = node.number()
    if not 110000 <= code <= 4799999:
        raise node.error(f"municipality {code} does not fit: expected 0110000 to 4799999")
    return code


def _volcano(job: Job[Telegram], area: Node) -> int:
    return job.code(area.child("Code"), 101, 4000)


def _municipalities(job: Job[Telegram]) -> list[int]:
    infos = job.telegram.body.typed("VolcanoInfo", "（対象市町村等）")
    return sorted({_municipality(area.child("Code")) for info in infos for area in info.all("Item/Areas/Area")})


def _messages(
    job: Job[Telegram], item: Node, volcano: int, time: datetime, dubious: str, places: list[int]
) -> list[Volcano]:
    code = job.code(item.child("Kind/Code"), 1, 127)
    entry = codes.table("volcano_warning").get(code)
    vagueness, voided = _VAGUENESS[dubious]
    fields = {
        **job.header("volcano", entry and entry.key),
        "vagueness": vagueness,
        "activity_time": VagueTime.of(time).replace(**dict.fromkeys(voided, "unknown")),
    }
    return [Volcano(**fields, warning=code, volcano=volcano, municipalities=part) for part in chunks(Volcano, places)]


def warning(job: Job[Telegram]) -> Plan:
    """A return to "no warning" goes out only after a warning, be it in the input or in the telegram's LastKind."""
    now, items = job.telegram.time, job.telegram.body.one_typed("VolcanoInfo", "（対象火山）").some("Item")
    volcanoes = {_volcano(job, area): item for item in items for area in item.some("Areas/Area")}
    # A telegram about several volcanoes does not say which municipality belongs to which.
    places = _municipalities(job) if len(volcanoes) == 1 else []
    plan, warned = [], {}
    for volcano, item in volcanoes.items():
        key, code, last = f"volcano/{volcano}", item.number("Kind/Code"), item.text_or_empty("LastKind/Code")
        if code in _WARNINGS or (code in _NO_WARNING and (last in map(str, _WARNINGS) or job.memory.get(key, now))):
            plan.append(Draft(key, _messages(job, item, volcano, job.telegram.head.time("TargetDateTime"), "", places)))
            warned[key] = code in _WARNINGS
    if not plan:
        raise NotBroadcast("no volcano is under a warning or released from one")
    for key, state in warned.items():
        job.memory.put(key, state, now)
    return plan


def eruption(job: Job[Telegram]) -> Plan:
    item = job.telegram.body.one_typed("VolcanoInfo", "噴火速報").child("Item")
    time = item.optional("EventTime/EventDateTimeUTC") or item.child("EventTime/EventDateTime")
    if time.get("dubious") not in _VAGUENESS:
        raise time.error(f"the attribute dubious has the unknown value {time.get('dubious')[:20]!r}")
    volcano = _volcano(job, item.child("Areas/Area"))
    messages = _messages(job, item, volcano, time.time(), time.get("dubious"), _municipalities(job))
    return [Draft(f"volcano/eruption/{job.telegram.event}", messages)]


def _ash_entries(job: Job[Telegram]) -> Iterator[tuple[int, int, int]]:
    for info in job.telegram.body.some("AshInfos/AshInfo"):
        # EndTime is rounded to the clock hour, so the hours come from the type.
        match = re.search(r"(\d{1,3})時間後", info.get("type"))
        if match is None:
            raise info.error(f"expected a type like 予報　１時間後, not {info.get('type')[:20]!r}")
        hours = info.fit(int(match[1]), AshForecast, "hours_after")
        for item in info.all("Item"):
            amount = _AMOUNTS.get(item.number("Kind/Code"), _OTHER_AMOUNT)
            for area in item.all("Areas/Area"):
                yield hours, amount, _municipality(area.child("Code"))


def ash_fall(job: Job[Telegram]) -> Plan:
    volcano = _volcano(job, job.telegram.body.one_typed("VolcanoInfo", "（対象火山）").child("Item/Areas/Area"))
    found = sorted(set(_ash_entries(job)), key=lambda entry: (entry[0], -entry[1], entry[2]))
    if not found:
        raise NotBroadcast("no municipality is expected to get ash")
    entries = [AshForecast(hours_after=hours, amount=amount, municipality=code) for hours, amount, code in found]
    fields = {
        **job.header("ash_fall"),
        "activity_time": DayTime.of(job.telegram.head.time("TargetDateTime")),
        "forecast": "preliminary" if job.kind == "VFVO54" else "detailed",
    }
    messages = [AshFall(**fields, volcano=volcano, entries=part) for part in chunks(AshFall, entries)]
    return [Draft(f"ash_fall/{volcano}", messages)]

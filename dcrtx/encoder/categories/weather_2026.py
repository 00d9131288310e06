"""The telegrams of JMA's May 2026 reorganisation, mapped to the nearest codes of category 10.

They write to the same owners in the pool as the transitional telegrams, so an event that both report is sent once.
"""

from collections.abc import Iterator

from dcrtx import codes
from dcrtx.encoder.categories.weather import EMERGENCIES, holding, region_code
from dcrtx.encoder.job import Holding, Job, NotBroadcast, Plan
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import WeatherWarning

_LANDSLIDE_EMERGENCY, _LANDSLIDE_DANGER = 39, 49
_NEAREST = {**EMERGENCIES, _LANDSLIDE_EMERGENCY: "heavy_rain", _LANDSLIDE_DANGER: "landslide"}
_NO_CODE = "nothing in it has a code in the broadcast, or ends a warning that had one"
_KAGOSHIMA_MAINLAND = 460100


def _changes(job: Job[Telegram], region: int, before: set[str], after: set[str], others: set[str]) -> Iterator[Holding]:
    if "landslide" in before | after:
        yield holding("landslide", region, after & {"landslide"})
    before, after = before - {"landslide"}, after - {"landslide"}
    if before | after:
        held = job.held(f"all_emergency/{region}")
        active = {e.item.warning for e in held if isinstance(e.item, WeatherWarning) and not e.lifted}
        yield holding("all_emergency", region, active - before | after | others - {"landslide"})


def warnings(job: Job[Telegram]) -> Plan:
    """Each kind of telegram covers one hazard, so a region's state is kept by kind."""
    plan: list[Holding] = []
    states = {}
    for item in job.telegram.body.one_typed("Warning", "（府県予報区等）").some("Item"):
        region = region_code(job, item.child("Area"))
        kinds = [kind for kind in item.all("Kind") if kind.optional("Code") and kind.text_or_empty("Status") != "解除"]
        found = {kind.number("Code") for kind in kinds}
        old: dict[str, set[str]] = job.memory.get(f"weather/{region}", job.telegram.time) or {}
        own = {_NEAREST[code] for code in found if code in _NEAREST}
        if _LANDSLIDE_EMERGENCY in found:  # A rise from level 4 to level 5 is no lift of the landslide alert.
            own |= old.get(job.kind, set()) & {"landslide"}
        states[region] = new = {**old, job.kind: own}
        if own or old.get(job.kind):
            others = set().union(*(held for kind, held in new.items() if kind != job.kind))
            plan += _changes(job, region, old.get(job.kind, set()) - others, own, others)
    for region, state in states.items():
        job.memory.put(f"weather/{region}", state, job.telegram.time)
    if not plan:
        raise NotBroadcast(_NO_CODE)
    return plan


def _forecast_region(subdivision: int) -> int:
    """The region that the older telegram would name."""
    if subdivision in codes.table("weather_region"):
        return subdivision
    return _KAGOSHIMA_MAINLAND if subdivision // 1000 == 460 else subdivision // 1000 * 1000


def bulletin(job: Job[Telegram]) -> Plan:
    items = job.telegram.head.some("Headline/Information/Item")
    rain = [item for item in items if any(kind.text_or_empty("Condition") == "記録雨" for kind in item.all("Kind"))]
    regions = {_forecast_region(region_code(job, area)) for item in rain for area in item.some("Areas/Area")}
    if not regions:
        raise NotBroadcast(_NO_CODE)
    return [holding("record_rain", region, ["record_rain"])._replace(renews=True) for region in sorted(regions)]

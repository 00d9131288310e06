"""Where a tsunami telegram is delivered. Phones get the first alert only: no update, no repeat and no lift."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from dcrtx import codes
from dcrtx.channels.areamail.tables import Table, read_cells, read_municipalities
from dcrtx.channels.feeding import feed
from dcrtx.encoder.memory import Memory
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.files import StrPath
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.errors import SettingError

LEVELS = {
    **dict.fromkeys(("00", "50", "60"), "none"),
    **dict.fromkeys(("71", "72", "73"), "forecast"),
    "62": "advisory",
    "51": "warning",
    **dict.fromkeys(("52", "53"), "major_warning"),
}
"""By JMA's code in Kind and LastKind. 50 and 60 are lifts."""
TEXT = "津波警報が出ました。海辺や河口から離れ、すぐに高い所へ逃げてください。"
_ALERTING = ("warning", "major_warning")
_KIND = "VTSE41"


class Region(NamedTuple):
    code: int
    name: str
    level: str
    last_level: str


@dataclass(frozen=True)
class Delivery:
    """One alert. Without the table that they come from, the last four fields are None."""

    time: datetime
    source: str
    event: str
    drill: bool
    text: str
    regions: tuple[Region, ...]
    municipalities: tuple[int, ...] | None
    """JMA's seven-digit codes."""
    missing_regions: tuple[int, ...] | None
    cells: tuple[str, ...] | None
    missing_municipalities: tuple[int, ...] | None


def deliveries(
    *paths: StrPath, municipalities: StrPath | None = None, cells: StrPath | None = None
) -> Iterator[Delivery | Outcome]:
    """An Outcome for each input, each followed by its delivery if it has one.

    `municipalities` and `cells` are CSV files: region to municipality, and municipality to cell.
    """
    if cells is not None and municipalities is None:
        raise SettingError("a table of cells needs a table of municipalities")
    centre = _Centre(
        None if municipalities is None else read_municipalities(municipalities),
        None if cells is None else read_cells(cells),
    )
    return feed(paths, _KIND, "tsunami warnings", centre.take)


def _risen(telegram: Telegram, warnings: list[str]) -> dict[int, Region]:
    found: dict[int, Region] = {}
    for item in telegram.body.some("Tsunami/Forecast/Item"):
        code, level = item.number("Area/Code"), item.choose("Category/Kind/Code", LEVELS)
        stated = item.optional("Category/LastKind")
        last_level = stated.choose("Code", LEVELS) if stated else "none"
        if level in _ALERTING and last_level not in _ALERTING:
            if not stated:
                warnings.append(f"{telegram.source}:{item.line}: region {code} has no LastKind and counts as new")
            entry = codes.table("tsunami_region").get(code)
            found[code] = Region(code, entry.ja if entry else item.text_or_empty("Area/Name"), level, last_level)
    return found


class _Centre:
    def __init__(self, municipalities: Table[int] | None, cells: Table[str] | None) -> None:
        self._municipalities, self._cells = municipalities, cells
        self._latest: Memory[tuple[bool, str], tuple[datetime, frozenset[int]]] = Memory()
        """By event: the time of its latest report, and the regions that this report has alerted."""

    def take(self, telegram: Telegram) -> Iterator[Delivery | Outcome]:
        warnings: list[str] = []
        regions, reason = self._regions(telegram, warnings)
        if regions:
            delivery = self._delivery(telegram, regions, warnings)
            yield Outcome(telegram.source, telegram.time, _KIND, warnings=tuple(warnings))
            yield delivery
        else:
            yield Outcome(telegram.source, telegram.time, _KIND, reason=reason)

    def _regions(self, telegram: Telegram, warnings: list[str]) -> tuple[tuple[Region, ...], str]:
        """The regions to alert, and the reason in case there are none."""
        key, now, reported = (telegram.drill, telegram.event), telegram.time, telegram.report_time
        if telegram.info_type == "cancel":
            self._latest.put(key, (reported, frozenset()), now)
            return (), "cancellations are not delivered"
        risen = _risen(telegram, warnings)
        # A correction, or a report in a second format, repeats the Kind and LastKind that were acted on.
        latest, alerted = self._latest.get(key, now) or (None, frozenset())
        if telegram.info_type != "correction" and reported != latest:
            alerted = frozenset()
        self._latest.put(key, (reported, alerted.union(risen)), now)
        reason = "its regions have had this alert" if risen else "no region rises to a warning from below"
        return tuple(risen[code] for code in sorted(risen.keys() - alerted)), reason

    def _delivery(self, telegram: Telegram, regions: tuple[Region, ...], warnings: list[str]) -> Delivery:
        towns = cells = lacking_regions = lacking_towns = None
        if table := self._municipalities:
            towns, lacking_regions = table.look_up(region.code for region in regions)
            if names := [f"{region.name} ({region.code})" for region in regions if region.code in lacking_regions]:
                warnings.append(f"{table.source}: no municipality for {', '.join(names)}")
            if self._cells:
                cells, lacking_towns = self._cells.look_up(towns)
                if lacking_towns:
                    warnings.append(f"{self._cells.source}: no cell for {', '.join(map(show_town, lacking_towns))}")
        text = f"【訓練】{TEXT}" if telegram.drill else TEXT
        head = telegram.time, telegram.source, telegram.event, telegram.drill, text
        return Delivery(*head, regions, towns, lacking_regions, cells, lacking_towns)


def town_name(code: int) -> str | None:
    entry = codes.table("municipality").get(code)
    return entry.ja if entry else None


def show_town(code: int) -> str:
    return f"{town_name(code) or 'municipality'} ({code:07})"

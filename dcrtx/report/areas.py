"""Which messages name a place. Each category divides Japan in its own way, so one name stands for several codes."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from dcrtx import codes
from dcrtx.errors import DcrtxError
from dcrtx.message.base import Message
from dcrtx.message.codecs import Codec, FlagSet, Slots
from dcrtx.message.model import BitModel, Group, layout
from dcrtx.message.mt44 import Alert

Place = tuple[str, int]
"""A code table and a code in it."""
_TABLES = (
    "prefecture", "eew_region", "tsunami_region", "weather_region", "municipality", "river", "sea_area",
    "coastal_point",
)  # fmt: skip
_CODES_PER_PREFECTURE = {"weather_region": 10_000, "municipality": 100_000}


def _in_value(codec: Codec, value: Any) -> Iterator[Place]:
    if isinstance(codec, Slots):
        for entry in value:
            yield from _in_value(codec.item, entry)
    elif isinstance(codec, Group):
        yield from _in_model(value) if isinstance(value, BitModel) else ()
    elif codec.table is not None and codec.table in _TABLES:
        yield from ((codec.table, code) for code in (value if isinstance(codec, FlagSet) else [value]))


def _in_model(model: BitModel) -> Iterator[Place]:
    for field in layout(type(model)).fields:
        yield from _in_value(field.codec, getattr(model, field.name))


def places(message: Message) -> set[Place]:
    """The places that a message names, and the prefecture of each whose code tells it."""
    found = set(_in_model(message))
    if isinstance(message, Alert):
        # JMA's code of a municipality is that of JIS X 0402 with two more digits.
        towns = [getattr(message, "municipality", None), *getattr(message, "municipalities", ())]
        found |= {("municipality", town * 100) for town in towns if isinstance(town, int)}
    sized = [(code, _CODES_PER_PREFECTURE[table]) for table, code in found if table in _CODES_PER_PREFECTURE]
    return found | {("prefecture", code // size) for code, size in sized}


def _named(name: str) -> set[Place]:
    found, complaints = set(), []
    for table in _TABLES:
        try:
            found.add((table, codes.find(table, name)))
        except ValueError as error:
            complaints.append(str(error))
    if not found:
        hint = next((f"; {text.partition('; ')[2]}" for text in complaints if "; did you mean" in text), "")
        raise DcrtxError(f"area: {name[:60]!r} names no single prefecture, region, municipality, river or sea{hint}")
    return found


def find_places(names: Iterable[str]) -> frozenset[Place]:
    """What the names mean in any table. A prefecture includes the regions whose names begin with its own."""
    found = {place for name in names for place in _named(name)}
    for prefecture in [codes.table(table)[code].ja for table, code in found if table == "prefecture"]:
        for table, start in ("tsunami_region", prefecture), ("eew_region", re.sub("[都府県]$", "", prefecture)):
            found |= {(table, entry.code) for entry in codes.table(table).values() if entry.ja.startswith(start)}
    groups = [codes.TSUNAMI_GROUPS.get(code, ()) for table, code in found if table == "tsunami_region"]
    return frozenset(found | {("tsunami_region", code) for group in groups for code in group})


def describe_places(found: Iterable[Place]) -> str:
    names: dict[str, list[str]] = {}
    for table, code in sorted(found, key=lambda place: (_TABLES.index(place[0]), place[1])):
        entry = codes.table(table)[code]
        names.setdefault(table.replace("_", " ").replace("eew", "EEW"), []).append(entry.ja or entry.en)
    return "; ".join(f"{table} {', '.join(each)}" for table, each in names.items())

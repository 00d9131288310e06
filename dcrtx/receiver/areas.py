"""The areas that a receiver watches, given by name or by code."""

import unicodedata
from collections.abc import Iterable

from dcrtx import codes
from dcrtx.errors import SettingError

Areas = Iterable[str | int] | str | int


def _code(table: str, area: str | int) -> int:
    text = unicodedata.normalize("NFKC", str(area)).strip()
    if not text.isdecimal():
        return codes.find(table, text)
    code = codes.eew_region_numbers().get(int(text), int(text)) if table == "eew_region" else int(text)
    if code not in codes.table(table):
        raise SettingError(f"no {table.replace('_', ' ')} has the code {code}")
    return code


def _codes(table: str, areas: Areas) -> frozenset[int]:
    return frozenset(_code(table, area) for area in ([areas] if isinstance(areas, str | int) else areas))


def eew_areas(areas: Areas) -> frozenset[int]:
    """The numbers of the region flags. A code is such a number or JMA's code for the area."""
    return _codes("eew_region", areas)


def tsunami_areas(areas: Areas) -> frozenset[int]:
    """The region codes. A group, such as a prefecture with several coasts, stands for all its regions."""
    named = _codes("tsunami_region", areas)
    return named.union(*(codes.TSUNAMI_GROUPS.get(code, ()) for code in named))

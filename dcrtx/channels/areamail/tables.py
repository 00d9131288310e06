"""The operator's tables: which municipalities a tsunami region has, and which cells a municipality has."""

import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from dcrtx import codes
from dcrtx.channels.areamail.sheet import rows
from dcrtx.encoder.reading.files import StrPath
from dcrtx.errors import InputError

T = TypeVar("T", int, str)
_NUMBER = re.compile(r"(\d{1,9}|\d{1,3}(?:[,. ']\d{3}){1,2})(?:[.,]0{1,2})?", re.ASCII)
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+|\dE\+\d+", re.IGNORECASE)


@dataclass(frozen=True)
class Table(Generic[T]):
    source: str
    members: Mapping[int, set[T]]

    @classmethod
    def of(cls, source: str, pairs: Iterable[tuple[int, T]]) -> "Table[T]":
        members: dict[int, set[T]] = {}
        for key, member in pairs:
            members.setdefault(key, set()).add(member)
        if not members:
            raise InputError(source, "the table has no rows")
        return cls(source, members)

    def look_up(self, keys: Iterable[int]) -> tuple[tuple[T, ...], tuple[int, ...]]:
        """The members of all keys, each once and sorted, and the keys that the table lacks."""
        wanted = sorted(keys)
        found = {member for key in wanted for member in self.members.get(key, ())}
        return tuple(sorted(found)), tuple(key for key in wanted if key not in self.members)


def _number(text: str) -> int | None:
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text))
    return int(re.sub(r"\D", "", match[1])) if match else None


def _code(table: str, text: str, fits: range, source: str, line: int) -> int:
    """A code, whether or not JMA's table has it, or a name from that table."""
    number = _number(text)
    try:
        if number is None:
            return codes.find(table, text[:40])
    except ValueError as error:
        raise InputError(source, str(error), line) from None
    if number not in fits:
        raise InputError(source, f"{text!r} is no {table.replace('_', ' ')} code", line)
    return number


def _has_check_digit(code: int) -> bool:
    total = sum(int(digit) * weight for digit, weight in zip(f"{code // 10:05}", range(6, 1, -1), strict=False))
    return 10_000 <= code < 480_000 and (11 - total % 11) % 10 == code % 10


def _towns(lines: Mapping[str, int], source: str) -> dict[str, int]:
    """JMA's seven-digit code for each text of a column, given the line on which each stands.

    The national code has five digits, or six with a check digit. Once a leading zero is lost, the length no
    longer tells the three apart, so the column as a whole decides whether it has check digits.
    """
    found = {text: _code("municipality", text, range(1000, 4_800_000), source, line) for text, line in lines.items()}
    numbers = {text: code for text, code in found.items() if _number(text) is not None}
    readings = [{text: code * 100 if code < 100_000 else code for text, code in numbers.items()}]
    if all(map(_has_check_digit, numbers.values())):
        readings.append({text: code // 10 * 100 for text, code in numbers.items()})
    known = codes.table("municipality")
    return found | max(readings, key=lambda reading: sum(code in known for code in reading.values()))


def read_municipalities(path: StrPath) -> Table[int]:
    source, table = os.fspath(path), list(rows(path, "region", "municipality"))
    regions = [_code("tsunami_region", row.key, range(100, 1000), source, row.line) for row in table]
    towns = _towns({row.value: row.line for row in reversed(table)}, source)
    return Table.of(source, zip(regions, (towns[row.value] for row in table), strict=True))


def read_cells(path: StrPath) -> Table[str]:
    source, lines, cells = os.fspath(path), dict[str, int](), dict[str, list[str]]()
    for line, town, cell in rows(path, "municipality", "cell"):
        if _ROUNDED.fullmatch(cell):
            raise InputError(source, f"the spreadsheet has rounded cell {cell[:40]}; format the column as text", line)
        lines.setdefault(town, line)
        cells.setdefault(town, []).append(cell)
    towns = _towns(lines, source)
    return Table.of(source, ((towns[town], cell) for town in cells for cell in cells[town]))

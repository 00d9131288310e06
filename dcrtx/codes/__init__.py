"""Code tables, read from the CSV files beside this module when first asked for.

A table that JMA publishes has a file of its own, written by tools/make_code_tables.py. The small enumerations
that exist only in the broadcast share enumerations.csv. Lines that start with # give a file's source.
"""

import csv
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

_FOLDER = Path(__file__).parent
# Romanised 県, 府, 都 and 市, which people leave out when they name a place.
_SUFFIXES = ("ken", "fu", "to", "shi", "県", "府", "都")


class Entry(NamedTuple):
    """One code. `key` is its spelling in models and JSON; `en` is English or, for places, the romanised name."""

    code: int
    key: str
    ja: str
    en: str


def _rows(name: str) -> Iterator[dict[str, str]]:
    with (_FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        yield from csv.DictReader(line for line in file if not line.startswith("#"))


def _entry(row: Mapping[str, str]) -> Entry:
    return Entry(int(row["code"]), row.get("key", ""), row["ja"], row.get("en", ""))


@cache
def _enumerations() -> dict[str, dict[int, Entry]]:
    tables: dict[str, dict[int, Entry]] = {}
    for row in _rows("enumerations"):
        tables.setdefault(row["table"], {})[int(row["code"])] = _entry(row)
    return tables


@cache
def table(name: str) -> Mapping[int, Entry]:
    """The entries of a table, by code."""
    return _enumerations().get(name) or {int(row["code"]): _entry(row) for row in _rows(name)}


@cache
def eew_region_numbers() -> Mapping[int, int]:
    """JMA's EEW area code -> the number of its flag in the message (1-70)."""
    return {int(row["jma_code"]): int(row["code"]) for row in _rows("eew_region") if row["jma_code"]}


def _plain(name: str) -> str:
    decomposed = unicodedata.normalize("NFKD", name).casefold()
    return "".join(char for char in decomposed if char not in " _-'\u0304")


@cache
def _names(name: str) -> dict[str, tuple[str, list[int]]]:
    """Every spelling in a table -> how to show it, and the codes that it can mean."""
    names: dict[str, tuple[str, list[int]]] = {}
    for entry in table(name).values():
        for text in {entry.key, entry.ja, entry.en} - {""}:
            codes = names.setdefault(_plain(text), (text, []))[1]
            if entry.code not in codes:
                codes.append(entry.code)
    for plain, (text, codes) in list(names.items()):
        for suffix in _SUFFIXES:
            if text.endswith(suffix):
                names.setdefault(plain.removesuffix(suffix), (text.removesuffix(suffix), codes))
    return names


def find(name: str, text: str) -> int:
    """The code that `text` names in a table. The ValueError for any other text suggests the nearest names."""
    from difflib import get_close_matches

    names, plain, what = _names(name), _plain(text), name.replace("_", " ")
    if plain in names:
        codes = names[plain][1]
        if len(codes) > 1:
            raise ValueError(f"{text!r} names more than one {what}; give one of the codes {codes}")
        return codes[0]
    near = get_close_matches(plain, names, n=3) or [known for known in names if plain and plain in known][:3]
    shown = {names[known][1][0]: names[known][0] for known in reversed(near)}
    hint = f"; did you mean {' or '.join(map(repr, reversed(shown.values())))}?" if near else ""
    raise ValueError(f"no {what} is called {text!r}{hint}")

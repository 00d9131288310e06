"""Code tables, read from the CSV files beside this module when first asked for.

A table that JMA publishes has a file of its own, written by tools/make_code_tables.py. The small enumerations
that exist only in the broadcast share enumerations.csv. Lines that start with # give a file's source.
"""

import csv
import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from dcrtx.errors import SettingError

_PREFECTURE = re.compile("^(?:北海道|東京都|京都府|大阪府|.{2,3}?県)")
_FOLDER = Path(__file__).parent
# Romanised 県, 府, 都 and 市, which people leave out when they name a place.
_SUFFIXES = ("ken", "fu", "to", "shi", "県", "府", "都")
# JMA's codes for several tsunami regions together (出典: 気象庁, AreaTsunami). A warning lists the regions themselves.
TSUNAMI_GROUPS = {
    191: (100, 101, 102), 192: (110, 111), 281: (200, 201, 202), 291: (201, 210, 220, 250),
    292: (200, 202, 230, 240), 481: (310, 311, 312), 482: (312, 330), 483: (340, 341), 484: (360, 361),
    485: (390, 391), 486: (391, 400), 491: (300, 310, 311, 312, 330), 492: (320, 321),
    493: (340, 341, 350, 360, 361, 370), 494: (380, 390, 391, 400), 681: (520, 521, 522), 682: (550, 551),
    683: (600, 601), 691: (522, 530, 580, 600, 610), 692: (500, 520, 540, 550, 551, 700),
    693: (510, 521, 560, 570, 590, 601, 701), 781: (700, 701), 782: (710, 711, 712), 783: (712, 720),
    784: (712, 730, 731), 785: (712, 740), 786: (750, 751), 787: (770, 771, 772, 773),
    791: (710, 750, 751, 760, 770), 792: (711, 712, 720, 730, 731, 740, 773), 793: (771, 772), 891: (800, 801, 802),
}  # fmt: skip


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
        town = _PREFECTURE.sub("", entry.ja) if name == "municipality" else ""
        for text in sorted({entry.key, entry.ja, entry.en, town} - {""}):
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
    plain = next((form for suffix in ("", *_SUFFIXES) if (form := plain.removesuffix(suffix)) in names), plain)
    if plain in names:
        codes = names[plain][1]
        if len(codes) > 1:
            raise SettingError(f"{text!r} names more than one {what}; give one of the codes {codes}")
        return codes[0]
    near = [known for known in names if plain and known.startswith(plain)][:3] or get_close_matches(plain, names, n=3)
    near = near or [known for known in names if plain and plain in known][:3]
    shown = {names[known][1][0]: names[known][0] for known in reversed(near)}
    hint = f"; did you mean {' or '.join(map(repr, reversed(shown.values())))}?" if near else ""
    raise SettingError(f"no {what} is called {text!r}{hint}")

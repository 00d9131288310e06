"""The 56 regions of page 0, by JMA's code for them (緊急地震速報／府県予報区)."""

import unicodedata
from collections.abc import Iterable
from functools import cache

from dcrtx import codes
from dcrtx.errors import SettingError

_TABLE = "eew_region"
# As numbers of the satellite's flags. The order is the same, except that Yamaguchi (40) follows Kochi (44).
_ORDER = (*range(1, 40), 41, 42, 43, 44, 40, *range(45, 57))
_JMA_CODES = {number: code for code, number in codes.eew_region_numbers().items()}
REGIONS = tuple(_JMA_CODES[number] for number in _ORDER)
"""From B56 to B111."""

# The regions of each of JMA's districts (地方予報区) that has more than one, all as numbers of flags.
_DISTRICTS = {
    57: range(1, 5),
    58: range(5, 11),
    59: (*range(11, 17), 19),
    62: range(20, 24),
    63: (24, 25),
    64: range(26, 30),
    65: range(30, 36),
    66: range(36, 41),
    67: range(41, 45),
    68: range(45, 52),
    70: range(53, 57),
}


def name(code: int) -> str:
    return codes.table(_TABLE)[codes.eew_region_numbers()[code]].ja


def _plain(text: str) -> str:
    return "".join(char for char in unicodedata.normalize("NFKD", text).casefold() if char not in " -\u0304")


@cache
def _spellings() -> dict[str, tuple[int, ...]]:
    spellings: dict[str, tuple[int, ...]] = {"奄美諸島": (_JMA_CODES[52],)}
    for number in (*_ORDER, *_DISTRICTS):
        entry, members = codes.table(_TABLE)[number], _DISTRICTS.get(number, (number,))
        for text in (entry.ja, entry.en, str(_JMA_CODES[number])):
            spellings[_plain(text)] = tuple(_JMA_CODES[member] for member in members)
    return spellings


def named(names: Iterable[str | int]) -> frozenset[int]:
    """The regions that names or JMA codes stand for. A district such as Kanto stands for all of its regions."""
    from difflib import get_close_matches

    found: set[int] = set()
    for text in map(str, names):
        plain = _plain(text)
        forms = (plain.removesuffix(suffix) for suffix in ("", "県", "府", "都", "地方", "ken", "fu", "to"))
        members = next(filter(None, map(_spellings().get, forms)), None)
        if members is None:
            near = get_close_matches(plain, _spellings(), n=1)
            hint = f"did you mean {near[0].title()!r}?" if near else "write it like Miyagi, 宮城, 9040 or Tohoku"
            raise SettingError(f"no region is called {text[:40]!r}; {hint}")
        found.update(members)
    return frozenset(found)

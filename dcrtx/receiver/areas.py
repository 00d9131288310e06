"""The areas that a receiver watches, given by name or by code."""

import unicodedata
from collections.abc import Iterable

from dcrtx import codes

Areas = Iterable[str | int] | str | int
# JMA's codes for several tsunami regions together (出典: 気象庁, AreaTsunami). A warning lists the regions themselves.
_TSUNAMI_GROUPS = {
    191: (100, 101, 102), 192: (110, 111), 281: (200, 201, 202), 291: (201, 210, 220, 250),
    292: (200, 202, 230, 240), 481: (310, 311, 312), 482: (312, 330), 483: (340, 341), 484: (360, 361),
    485: (390, 391), 486: (391, 400), 491: (300, 310, 311, 312, 330), 492: (320, 321),
    493: (340, 341, 350, 360, 361, 370), 494: (380, 390, 391, 400), 681: (520, 521, 522), 682: (550, 551),
    683: (600, 601), 691: (522, 530, 580, 600, 610), 692: (500, 520, 540, 550, 551, 700),
    693: (510, 521, 560, 570, 590, 601, 701), 781: (700, 701), 782: (710, 711, 712), 783: (712, 720),
    784: (712, 730, 731), 785: (712, 740), 786: (750, 751), 787: (770, 771, 772, 773),
    791: (710, 750, 751, 760, 770), 792: (711, 712, 720, 730, 731, 740, 773), 793: (771, 772), 891: (800, 801, 802),
}  # fmt: skip


def _code(table: str, area: str | int) -> int:
    text = unicodedata.normalize("NFKC", str(area)).strip()
    if not text.isdecimal():
        return codes.find(table, text)
    code = codes.eew_region_numbers().get(int(text), int(text)) if table == "eew_region" else int(text)
    if code not in codes.table(table):
        raise ValueError(f"no {table.replace('_', ' ')} has the code {code}")
    return code


def _codes(table: str, areas: Areas) -> frozenset[int]:
    return frozenset(_code(table, area) for area in ([areas] if isinstance(areas, str | int) else areas))


def eew_areas(areas: Areas) -> frozenset[int]:
    """The numbers of the region flags. A code is such a number or JMA's code for the area."""
    return _codes("eew_region", areas)


def tsunami_areas(areas: Areas) -> frozenset[int]:
    """The region codes. A group, such as a prefecture with several coasts, stands for all its regions."""
    named = _codes("tsunami_region", areas)
    return named.union(*(_TSUNAMI_GROUPS.get(code, ()) for code in named))

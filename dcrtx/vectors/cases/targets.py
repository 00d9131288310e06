"""Everything in the message declarations that a case has to reach."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from dcrtx import codes
from dcrtx.message.codecs import Codec, FlagSet, Number, Slots
from dcrtx.message.frame import parse_hex, payload_of
from dcrtx.message.model import Group, layout
from dcrtx.vectors import fields
from dcrtx.vectors.cases.draft import CATEGORIES, assigned, typical
from dcrtx.vectors.format import Covered, FrameCase

Kind = Literal["limits", "special_values", "codes", "unassigned_codes", "out_of_range", "flag_bits", "fill_counts"]
_SMALL_TABLE = 100
OTHER_CODES = {
    "epicentre": 1000, "comment": 500, "tsunami_region": 1000, "coastal_point": 100, "volcano": 4000,
    "municipality": 199999, "weather_region": 500000, "river": 899999999999, "sea_area": 10000,
}  # fmt: skip


class Target(NamedTuple):
    """`changes` are the codes that a frame has to hold. `label` ends the name of the case."""

    kind: Kind
    path: str
    label: str
    changes: fields.Raw


def _is_in_first_slot(path: str) -> bool:
    return not any(step.isdecimal() and step != "0" for step in path.split("."))


def _meaningless(codec: Codec) -> Iterator[tuple[str, int]]:
    """The first code after the lowest that has no meaning, and the two ends of the field if they have none."""
    known, top = assigned(codec), (1 << codec.width) - 1
    special = codec.special if isinstance(codec, Number) else {}
    first = known[-1] + 1 if isinstance(known, range) else next(c + 1 for c in known if c + 1 not in known)
    found = {first: "first", 0: "zeros", top: "ones"}
    if first in special:
        found = {max(code for code in special if code - first < 2) + 1: "first"} | found
    return ((label, code) for code, label in found.items() if code <= top and code not in known and code not in special)


def _single(path: str, codec: Codec) -> Iterator[Target]:
    known = assigned(codec)
    every_code = codec.table and len(known) <= _SMALL_TABLE and _is_in_first_slot(path)
    if every_code:
        yield from (Target("codes", path, f"code-{code}", {path: code}) for code in known)
    # A zero in a list of plain codes is the end of the list, which the fill counts cover.
    low = max(known[0], path[-1].isdecimal())
    yield Target("limits", path, "lowest", {path: low})
    yield Target("limits", path, "highest", {path: known[-1]})
    if not _is_in_first_slot(path):
        return
    if not every_code and codec.table in OTHER_CODES:
        yield Target("codes", path, "other", {path: OTHER_CODES[codec.table]})
    for code in codec.special if isinstance(codec, Number) else ():
        yield Target("special_values", path, f"special-{code}", {path: code})
    # Another provider makes another category of DCX.
    for label, code in _meaningless(codec) if path != "provider" else ():
        if code or not path[-1].isdecimal():
            kind: Kind = "unassigned_codes" if codec.table else "out_of_range"
            yield Target(kind, path, f"{'unassigned' if codec.table else 'beyond'}-{label}", {path: code})


def _targets(path: str, codec: Codec, raw: fields.Raw) -> Iterator[Target]:
    if isinstance(codec, Slots):
        for count in range(codec.count + 1):
            unused = {name: 0 for slot in range(count, codec.count) for name in fields.under(raw, f"{path}.{slot}")}
            yield Target("fill_counts", path, f"count-{count}", fields.under(raw, path) | unused)
        for slot in range(codec.count):
            yield from _targets(f"{path}.{slot}", codec.item, raw)
    elif isinstance(codec, Group):
        for code, word in codec.special.items() if _is_in_first_slot(path) else ():
            parts = {
                f"{path}.{name}": code >> codec.width - offset - part.width & (1 << part.width) - 1
                for name, _, offset, part in codec.layout.fields
            }
            yield Target("special_values", path, word.replace("_", "-"), parts)
        for field in codec.layout.fields:
            yield from _targets(f"{path}.{field.name}", field.codec, raw)
    elif isinstance(codec, FlagSet):
        for member in sorted(codec.members):
            yield Target("flag_bits", path, f"only-{member}", {path: codec.encode([member])})
        every = [member for member in codec.members if not codec.table or member in codes.table(codec.table)]
        yield Target("limits", path, "none", {path: 0})
        yield Target("limits", path, "all", {path: codec.encode(every)})
    else:
        yield from _single(path, codec)


def targets(category: str) -> Iterator[Target]:
    for name, _, _, codec in layout(CATEGORIES[category]).fields:
        yield from _targets(name, codec, typical(category).raw)


def coverage(cases: Iterable[FrameCase]) -> dict[str, Covered]:
    """How many targets of each kind are met, judged by the bits of the finished frames."""
    frames: dict[str, list[fields.Raw]] = {category: [] for category in CATEGORIES}
    for case in cases:
        if case.result != "invalid" and case.category in frames:
            frames[case.category].append(fields.unpack(CATEGORIES[case.category], payload_of(parse_hex(case.frame))))
    declared: Counter[str] = Counter()
    covered: Counter[str] = Counter()
    for category, found in frames.items():
        for target in targets(category):
            declared[target.kind] += 1
            covered[target.kind] += any(target.changes.items() <= raw.items() for raw in found)
    return {kind: Covered(covered=covered[kind], declared=count) for kind, count in sorted(declared.items())}

"""Writes docs/bit-tables.md from the message declarations."""

from collections.abc import Iterator
from pathlib import Path

from dcrtx import codes
from dcrtx.message.base import Message
from dcrtx.message.codecs import Choice, Codec, Number, Slots
from dcrtx.message.frame import MODELS
from dcrtx.message.model import Field, Group, layout

PAGE = Path(__file__).parent.parent / "docs/bit-tables.md"
_OPENING = """# Bit tables

<!-- Written by tools/make_bit_tables.py from the declarations in dcrtx/message. -->

A frame has 250 bits: the preamble (offset 0, 8 bits), the message (8 to 219), a counter (220, 6 bits) and a CRC-24Q
(226, 24 bits). Offsets count from 0, and the most significant bit comes first. Bits that no row names are zero.
Times are UTC.

The field names are those of the models, of JSON and of scenarios. In a list, `k` counts from 0, and unused entries
are zero. A code that a table lacks passes through as its number. The named tables are in `dcrtx/codes/`.
"""
_Row = tuple[int, str, int, str, str, str]


def _values(codec: Codec) -> str:
    if isinstance(codec, Choice):
        return ", ".join(f"{code} `{entry.key}`" for code, entry in codes.table(codec.table).items())
    if not isinstance(codec, Number):
        return codec.allowed() + (f", from the table `{codec.table}`" if codec.table else "")
    plain = f"a code of the table `{codec.table}`" if codec.table else f"{codec.low} to {codec.high}{codec.unit}"
    plain += f", times {codec.scale}" * (codec.scale != 1) + f", plus {codec.bias}" * (codec.bias != 0)
    return "; ".join([plain, *(f"{code} `{word}`" for code, word in codec.special.items())])


def _rows(field: Field, step: str = "") -> Iterator[_Row]:
    name, symbol, offset, codec = field
    if isinstance(codec, Slots):
        yield offset, "", codec.width, f"`{name}`", symbol, codec.allowed()
        yield from _rows(Field(f"{name}[k]", "", offset, codec.item), f" + {codec.item.width}k")
    elif isinstance(codec, Group):
        if codec.special:
            words = "; ".join(f"{code} `{word}`" for code, word in codec.special.items())
            yield offset, step, codec.width, f"`{name}`", symbol, f"{words}; or else the fields below"
        for part in codec.layout.fields:
            yield from _rows(
                Field(f"{name}.{part.name}", part.symbol or symbol, offset + part.offset, part.codec), step
            )
    else:
        yield offset, step, codec.width, f"`{name}`", symbol, _values(codec)


def _table(category: str, model: type[Message]) -> str:
    rows = [row for field in layout(model).fields for row in _rows(field)]
    rows += [
        (c.offset, "", c.width, c.name.replace("_", " "), c.symbol, f"always {c.value}") for c in model.constants()
    ]
    lines = [
        f"| {offset}{step} | {' | '.join(map(str, rest))} |\n"
        for offset, step, *rest in sorted(rows, key=lambda row: row[0])
    ]
    heading = (
        f"\n## {model.TITLE} (`{category}`)\n\n| Offset | Bits | Field | Symbol | Values |\n|---|---|---|---|---|\n"
    )
    return heading + "".join(lines)


def page() -> str:
    return _OPENING + "".join(_table(category, model) for category, model in MODELS.items())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

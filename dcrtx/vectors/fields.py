"""A message as the suite states it: one flat object of the codes in the frame, by field path."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache

from dcrtx.errors import FrameError
from dcrtx.message.base import Message
from dcrtx.message.codecs import Angle, Codec, FlagSet, Hex, Length, Number, Slots
from dcrtx.message.model import Field, Group, layout
from dcrtx.message.rules import DRILL
from dcrtx.vectors.format import Value

Raw = Mapping[str, int]
"""The bits of each single field of a message, as a number."""


@cache
def leaves(model: type[Message]) -> Mapping[str, Field]:
    return {leaf.name: leaf for leaf in layout(model).leaves()}


def place(payload: int, offset: int, width: int, value: int) -> int:
    """A packed message with the bits at a frame offset replaced."""
    if not 0 <= value < 1 << width:
        raise FrameError(f"{value} does not fit the {width} bits at {offset}")
    shift = 220 - offset - width
    return payload & ~((1 << width) - 1 << shift) | value << shift


def pack(model: type[Message], raw: Raw) -> int:
    """The packed message, whether or not its codes mean anything."""
    payload = 0
    for constant in layout(model).constants:
        payload = place(payload, constant.offset, constant.width, constant.value)
    for name, _, offset, codec in leaves(model).values():
        payload = place(payload, offset, codec.width, raw[name])
    return payload


def unpack(model: type[Message], payload: int) -> dict[str, int]:
    return {
        name: payload >> 220 - offset - codec.width & (1 << codec.width) - 1
        for name, _, offset, codec in leaves(model).values()
    }


def under(raw: Raw, path: str) -> dict[str, int]:
    """The field at a path, or the fields inside it."""
    return {name: code for name, code in raw.items() if name == path or name.startswith(f"{path}.")}


def _is_quantity(codec: Codec) -> bool:
    """Whether a code has to be converted, or told from a special code, before it is used as a number."""
    return isinstance(codec, Angle | Length) or (
        isinstance(codec, Number) and (codec.scale != 1 or bool(codec.unit and codec.special))
    )


def _stated(path: str, codec: Codec, raw: Raw) -> Iterator[tuple[str, Value]]:
    if isinstance(codec, Slots):
        count = next((n for n in range(codec.count) if not any(under(raw, f"{path}.{n}").values())), codec.count)
        yield f"{path}.count", count
        for slot in range(count):
            yield from _stated(f"{path}.{slot}", codec.item, raw)
    elif isinstance(codec, Group):
        absent = 0 in codec.special and not any(under(raw, path).values())
        for part in codec.layout.fields:
            name = f"{path}.{part.name}"
            yield from [(name, 0)] if absent else _stated(name, part.codec, raw)
    elif isinstance(codec, FlagSet):
        yield path, list(codec.decode(raw[path]))
    elif isinstance(codec, Hex):
        yield path, codec.decode(raw[path])
    else:
        yield path, raw[path]
        if _is_quantity(codec):
            with suppress(FrameError):
                value = codec.decode(raw[path])
                yield f"{path}.value", None if isinstance(value, str) else value


def stated(model: type[Message], raw: Raw) -> dict[str, Value]:
    """Every field but the dates, which depend on the time of reception."""
    fields = {name: value for field in layout(model).fields for name, value in _stated(field.name, field.codec, raw)}
    if "report_class" in raw or "alert_type" in raw:
        fields["drill"] = raw.get("report_class") == DRILL or raw.get("alert_type") == 0
    return fields

"""Models whose fields are also a bit layout.

A field is declared once, as `name: Annotated[type, Bits(symbol, codec)]`. It follows the field before it unless
`at=` gives its offset. Bits that no field claims are spare and must be zero.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, ClassVar, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, ValidationError, model_validator
from pydantic_core import core_schema as cs

from dcrtx.errors import FrameError
from dcrtx.message.codecs import Codec, Slots


@dataclass(frozen=True)
class Bits:
    """A field's place in a layout. `symbol` is its name in the specification."""

    symbol: str
    codec: Codec
    at: int | None = None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return self.codec.schema(handler)


class Constant(NamedTuple):
    """Bits that every message of a kind has, and that are therefore no field of its model."""

    name: str
    symbol: str
    offset: int
    width: int
    value: int


class Field(NamedTuple):
    """A placed field. Within a list or a group the name is a path, such as `regions.0.arrival.hour`."""

    name: str
    symbol: str
    offset: int
    codec: Codec


class Layout:
    """Where a model's fields lie, and the packing and unpacking that follow from it."""

    def __init__(self, model: type["BitModel"]) -> None:
        self.model = model
        self.constants = model.constants()
        self.fields: list[Field] = []
        self._blank: dict[str, Any] = {}
        end = model.START
        for name, info in model.model_fields.items():
            self._blank[name] = info.default
            for bits in (meta for meta in info.metadata if isinstance(meta, Bits)):
                offset = end if bits.at is None else bits.at
                self.fields.append(Field(name, bits.symbol, offset, bits.codec))
                end = offset + bits.codec.width
        self.end = model.END or end
        self.width = self.end - model.START
        self._names = set(self._blank)
        self._steps = [
            (name, self.end - offset - codec.width, (1 << codec.width) - 1, codec.encode, codec.decode)
            for name, _, offset, codec in self.fields
        ]
        self._fixed_bits = sum(c.value << self.end - c.offset - c.width for c in self.constants)
        self._fixed_mask = (1 << self.width) - 1 - sum(mask << shift for _, shift, mask, _, _ in self._steps)

    def pack(self, instance: "BitModel") -> int:
        raw, values, name = self._fixed_bits, instance.__dict__, ""
        try:
            for name, shift, _, encode, _ in self._steps:
                raw |= encode(values[name]) << shift
        except FrameError as error:
            raise FrameError(f"{name}: {error}") from None
        instance.check()
        return raw

    def unpack(self, raw: int) -> Any:
        if raw & self._fixed_mask != self._fixed_bits:
            raise self._wrong_fixed_bits(raw)
        values, name = self._blank.copy(), ""
        try:
            for name, shift, mask, _, decode in self._steps:
                values[name] = decode(raw >> shift & mask)
        except FrameError as error:
            raise FrameError(f"{name}: {error}") from None
        # The codecs have checked every value. This is `model_construct` at a fifth of its cost.
        instance, put = object.__new__(self.model), object.__setattr__
        put(instance, "__dict__", values)
        put(instance, "__pydantic_fields_set__", self._names)
        put(instance, "__pydantic_extra__", None)
        put(instance, "__pydantic_private__", None)
        instance.check()
        return instance

    def _wrong_fixed_bits(self, raw: int) -> FrameError:
        for name, _, offset, width, value in self.constants:
            found = raw >> self.end - offset - width & (1 << width) - 1
            if found != value:
                return FrameError(f"{name.replace('_', ' ')} is {found}, not {value}")
        stray = raw & self._fixed_mask ^ self._fixed_bits
        return FrameError(f"spare bit {self.end - stray.bit_length()} is not zero")

    def leaves(self) -> Iterator[Field]:
        """Every single value, with lists and groups opened up, in the order of the declaration."""
        for field in self.fields:
            yield from _leaves(field)


def _leaves(field: Field) -> Iterator[Field]:
    name, symbol, offset, codec = field
    if isinstance(codec, Slots):
        for slot in range(codec.count):
            yield from _leaves(Field(f"{name}.{slot}", symbol, offset + slot * codec.item.width, codec.item))
    elif isinstance(codec, Group):
        for part in codec.layout.fields:
            yield from _leaves(Field(f"{name}.{part.name}", part.symbol or symbol, offset + part.offset, part.codec))
    else:
        yield field


class BitModel(BaseModel):
    """An immutable model with a bit layout from offset START up to END (by default, the end of its last field)."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    START: ClassVar[int] = 0
    END: ClassVar[int | None] = None

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return ()

    def check(self) -> None:
        """Raise FrameError if fields that are valid one by one do not go together."""

    @model_validator(mode="after")
    def _checked(self) -> Self:
        self.check()
        return self

    def pack(self) -> int:
        """The bits from START to END, as a number."""
        return layout(type(self)).pack(self)

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed, validated like a new one."""
        return type(self)(**{**self.__dict__, **changes})

    def __str__(self) -> str:
        return " ".join(f.codec.describe(getattr(self, f.name)) for f in layout(type(self)).fields)


layout: Callable[[type[BitModel]], Layout] = cache(Layout)


class Group(Codec):
    """A field that is a model of its own. `special` gives words to bit patterns that are no such model."""

    def __init__(self, model: type[BitModel], special: Mapping[int, str] | None = None) -> None:
        self.layout = layout(model)
        self.width, self.special = self.layout.width, dict(special or {})
        self._special_codes = {word: code for code, word in self.special.items()}
        self._unpack = lru_cache(maxsize=1024)(self.layout.unpack)

    def encode(self, value: Any) -> int:
        if type(value) is self.layout.model:
            raw = self.layout.pack(value)
            if raw in self.special:
                raise FrameError(f"these values are the code for {self.special[raw]!r}")
            return raw
        if type(value) is str and value in self._special_codes:
            return self._special_codes[value]
        raise self.misfit(value)

    def decode(self, raw: int) -> Any:
        return self.special.get(raw) or self._unpack(raw)

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        shape = handler.generate_schema(self.layout.model)
        if not self.special:
            return shape
        choices = {"": shape, " ": cs.literal_schema(list(self._special_codes))}
        either = cs.tagged_union_schema(choices, lambda value: " " if isinstance(value, str) else "")
        return cs.no_info_after_validator_function(self.normalise, either)

    def allowed(self) -> str:
        words = "".join(f" or {word!r}" for word in self._special_codes)
        return f"the fields {', '.join(field.name for field in self.layout.fields)}{words}"

    def describe(self, value: Any) -> str:
        return str(value).replace("_", " ")


def explain(error: ValidationError) -> str:
    """The first of pydantic's complaints as one line: the field's path, the cause and the value given."""
    first = error.errors(include_url=False)[0]
    path = ".".join(str(step) for step in first["loc"] if str(step).strip())
    cause = first["msg"].removeprefix("Value error, ")
    if first["type"] == "extra_forbidden":
        cause = "no such field"
    elif first["type"] not in ("value_error", "missing"):
        cause = f"{cause}, not {first['input']!r:.60}"
    return f"{path}: {cause}" if path else cause

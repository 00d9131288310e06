"""The kinds of field that messages are built from.

A codec knows one field's width, which values it holds, and how they map to bits. Its pydantic schema, `encode`
and `decode` accept exactly the same values, and the last two raise FrameError for anything else.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema as cs

from dcrtx import codes
from dcrtx.errors import FrameError


class Codec(ABC):
    width: int
    table: str | None = None
    """The table in `dcrtx.codes` that names this field's values."""

    @abstractmethod
    def encode(self, value: Any) -> int: ...

    @abstractmethod
    def decode(self, raw: int) -> Any: ...

    @abstractmethod
    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema: ...

    @abstractmethod
    def allowed(self) -> str:
        """The values that fit, in words, for errors and the docs."""

    def describe(self, value: Any) -> str:
        """A value as people read it."""
        return str(value)

    def normalise(self, value: Any) -> Any:
        """A value as it comes back from the air."""
        return self.decode(self.encode(value))

    def misfit(self, value: object) -> FrameError:
        return FrameError(f"{value!r} does not fit: expected {self.allowed()}")

    def checked(self, shape: cs.CoreSchema) -> cs.CoreSchema:
        """A schema that validates through the codec itself, and shows `shape` in JSON Schema."""
        return cs.no_info_before_validator_function(self.normalise, shape)


class Number(Codec):
    """A quantity from `low` to `high`, sent as value * `scale` + `bias`. `special` gives words to other codes."""

    def __init__(
        self,
        width: int,
        low: float = 0,
        high: float | None = None,
        *,
        special: Mapping[int, str] | None = None,
        unit: str = "",
        scale: int = 1,
        bias: int = 0,
    ) -> None:
        self.width, self.unit, self.scale, self.bias = width, unit, scale, bias
        self.low, self.high = low, (1 << width) - 1 if high is None else high
        self.special = dict(special or {})
        self._special_codes = {word: code for code, word in self.special.items()}
        self._first, self._last = round(self.low * scale) + bias, round(self.high * scale) + bias

    def encode(self, value: Any) -> int:
        kind = type(value)
        if kind is int or (kind is float and self.scale != 1):
            if self.low <= value <= self.high:
                raw = round(value * self.scale)
                if abs(raw - value * self.scale) < 1e-6:
                    return int(raw) + self.bias
        elif kind is str and value in self._special_codes:
            return self._special_codes[value]
        raise self.misfit(value)

    def decode(self, raw: int) -> Any:
        if self._first <= raw <= self._last:
            return raw - self.bias if self.scale == 1 else (raw - self.bias) / self.scale
        if raw in self.special:
            return self.special[raw]
        raise FrameError(f"code {raw} has no meaning: expected {self.allowed()}")

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        words = list(self._special_codes)
        if self.scale != 1:
            return self.checked(_or_words(cs.float_schema(ge=self.low, le=self.high), words))
        shape = _or_words(cs.int_schema(ge=int(self.low), le=int(self.high), strict=True), words)
        return cs.custom_error_schema(shape, "misfit", custom_error_message=f"expected {self.allowed()}")

    def allowed(self) -> str:
        step = f" in steps of {1 / self.scale}" if self.scale != 1 else ""
        words = "".join(f", {word!r}" for word in self._special_codes)
        return f"{self.low} to {self.high}{self.unit}{step}{words}"

    def describe(self, value: Any) -> str:
        return value.replace("_", " ") if isinstance(value, str) else f"{value}{self.unit}"


class Code(Number):
    """A code from a table, kept as its number. Codes that the table lacks pass through."""

    def __init__(self, width: int, table: str, *, zero: str | None = None) -> None:
        super().__init__(width, 1 if zero else 0, special={0: zero} if zero else None)
        self.table = table

    def describe(self, value: Any) -> str:
        return super().describe(value) if isinstance(value, str) else _name(self.table, value)


class Choice(Codec):
    """A small enumeration. An assigned code is held as its key; any other passes through as a number."""

    table: str

    def __init__(self, width: int, table: str) -> None:
        self.width, self.table = width, table

    @cached_property
    def keys(self) -> dict[int, str]:
        return {code: entry.key for code, entry in codes.table(self.table).items()}

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {key: code for code, key in self.keys.items()}

    def encode(self, value: Any) -> int:
        if type(value) is str and value in self._codes:
            return self._codes[value]
        if type(value) is int and 0 <= value < 1 << self.width:
            return value
        raise self.misfit(value)

    def decode(self, raw: int) -> Any:
        return self.keys.get(raw, raw)

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return self.checked(_or_words(cs.int_schema(ge=0, lt=1 << self.width), list(self._codes)))

    def allowed(self) -> str:
        return f"{', '.join(map(repr, self._codes))} or a code below {1 << self.width}"

    def describe(self, value: Any) -> str:
        entry = codes.table(self.table).get(self.encode(value))
        return entry.en if entry else f"code {value}"


class Flag(Codec):
    width = 1

    def encode(self, value: Any) -> int:
        if type(value) is not bool:
            raise self.misfit(value)
        return int(value)

    def decode(self, raw: int) -> Any:
        return raw == 1

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return cs.bool_schema(strict=True)

    def allowed(self) -> str:
        return "true or false"

    def describe(self, value: Any) -> str:
        return "yes" if value else "no"


class FlagSet(Codec):
    """One bit for each of `members`, in that order. The value is the members whose bit is set, ascending."""

    def __init__(self, members: Sequence[int], table: str | None = None) -> None:
        self.width, self.members, self.table = len(members), members, table

    def encode(self, value: Any) -> int:
        if not isinstance(value, list | tuple) or any(type(m) is not int or m not in self.members for m in value):
            raise self.misfit(value)
        return sum(1 << self.width - 1 - self.members.index(member) for member in set(value))

    def decode(self, raw: int) -> Any:
        found = []
        while raw:
            top = raw.bit_length()
            found.append(self.members[self.width - top])
            raw ^= 1 << top - 1
        return tuple(sorted(found))

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        member = cs.int_schema(ge=min(self.members), le=max(self.members))
        return self.checked(cs.tuple_schema([member], variadic_item_index=0))

    def allowed(self) -> str:
        return f"a list of numbers from {min(self.members)} to {max(self.members)}"

    def describe(self, value: Any) -> str:
        return ", ".join(_name(self.table, member) for member in value) or "none"


class Hex(Codec):
    """Bits with no structure of ours, as a number in upper-case hex digits."""

    def __init__(self, width: int) -> None:
        self.width, self.digits = width, -(-width // 4)

    def encode(self, value: Any) -> int:
        if type(value) is str and len(value) == self.digits and not value.strip("0123456789abcdefABCDEF"):
            raw = int(value, 16)
            if raw < 1 << self.width:
                return raw
        raise self.misfit(value)

    def decode(self, raw: int) -> Any:
        return f"{raw:0{self.digits}X}"

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return self.checked(cs.str_schema(min_length=self.digits, max_length=self.digits))

    def allowed(self) -> str:
        return f"{self.digits} hex digits that hold {self.width} bits"


class Angle(Codec):
    """Degrees, sent as the nearest of equal steps from `start`; `span` degrees make `steps` steps."""

    def __init__(self, width: int, start: float, span: float, steps: int) -> None:
        self.width, self.start, self.step = width, start, span / steps
        self.end: float = self.decode((1 << width) - 1)

    def encode(self, value: Any) -> int:
        if type(value) not in (int, float) or not self.start <= value <= self.end:
            raise self.misfit(value)
        return int(round((value - self.start) / self.step))  # noqa: RUF046

    def decode(self, raw: int) -> Any:
        return round(self.start + raw * self.step, 6)

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return self.checked(cs.float_schema(ge=self.start, le=self.end))

    def allowed(self) -> str:
        return f"{self.start} to {self.end} degrees"

    def describe(self, value: Any) -> str:
        return f"{value}°"


class Length(Codec):
    """Kilometres, sent as the first of `steps` that is not shorter, so that an area never shrinks."""

    def __init__(self, steps: Sequence[float]) -> None:
        self.width, self.steps = (len(steps) - 1).bit_length(), steps

    def encode(self, value: Any) -> int:
        if type(value) not in (int, float) or not 0 < value <= self.steps[-1]:
            raise self.misfit(value)
        return bisect_left(self.steps, value)

    def decode(self, raw: int) -> Any:
        return self.steps[raw]

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        return self.checked(cs.float_schema(gt=0, le=self.steps[-1]))

    def allowed(self) -> str:
        return f"more than 0 and up to {self.steps[-1]} km"

    def describe(self, value: Any) -> str:
        return f"{value} km"


class Slots(Codec):
    """A list of up to `count` entries. It fills from the first slot, and an unused slot is all zero."""

    def __init__(self, count: int, item: Codec) -> None:
        self.width, self.count, self.item = count * item.width, count, item

    def encode(self, value: Any) -> int:
        if not isinstance(value, list | tuple) or len(value) > self.count:
            raise self.misfit(value)
        raw, encode, width = 0, self.item.encode, self.item.width
        for entry in value:
            bits = encode(entry)
            if not bits:
                raise FrameError("an entry that is all zero would be read as the end of the list")
            raw = raw << width | bits
        return raw << width * (self.count - len(value))

    def decode(self, raw: int) -> Any:
        entries: list[Any] = []
        decode, width, shift = self.item.decode, self.item.width, self.width
        while raw:
            shift -= width
            bits = raw >> shift
            if not bits:
                raise FrameError(f"slot {len(entries)} is empty but a later one is not")
            entries.append(decode(bits))
            raw ^= bits << shift
        return tuple(entries)

    def schema(self, handler: GetCoreSchemaHandler) -> cs.CoreSchema:
        shape = cs.tuple_schema([self.item.schema(handler)], variadic_item_index=0, max_length=self.count)
        return cs.no_info_after_validator_function(self._filled, shape)

    def _filled(self, value: Any) -> Any:
        self.encode(value)
        return value

    def allowed(self) -> str:
        return f"a list of at most {self.count} entries"

    def describe(self, value: Any) -> str:
        return "; ".join(map(self.item.describe, value)) or "none"


def _or_words(shape: cs.CoreSchema, words: list[str]) -> cs.CoreSchema:
    return cs.union_schema([shape, cs.literal_schema(words)]) if words else shape


def _name(table: str | None, code: int) -> str:
    if table is None:
        return str(code)
    entry = codes.table(table).get(code)
    return f"{entry.ja or entry.en} ({code})" if entry else f"code {code}"

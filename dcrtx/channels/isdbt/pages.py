"""What B17 to B111 of a frame can hold. Offsets are the notice's bit numbers."""

from typing import Annotated, Any, ClassVar, Literal

from dcrtx.channels.isdbt.regions import REGIONS, name
from dcrtx.errors import FrameError
from dcrtx.message.codecs import Flag, FlagSet, Number
from dcrtx.message.model import BitModel, Bits, Constant, layout

CLOCK = Number(31, unit=" s")
ORIGIN = Number(10, unit=" s")


class _ActiveLow(Flag):
    def encode(self, value: Any) -> int:
        return 1 - super().encode(value)

    def decode(self, raw: int) -> Any:
        return raw == 0


class _Regions(FlagSet):
    """A bit for each region, which is 0 if it is warned. The value is JMA's codes, ascending."""

    def __init__(self) -> None:
        super().__init__(REGIONS)
        self._ones = (1 << self.width) - 1

    def encode(self, value: Any) -> int:
        return super().encode(value) ^ self._ones

    def decode(self, raw: int) -> Any:
        return super().decode(raw ^ self._ones)

    def allowed(self) -> str:
        return "a list of JMA's codes for the 56 regions"

    def describe(self, value: Any) -> str:
        return ", ".join(map(name, value)) or "none"


class _Degrees(Number):
    """A flag for south or west, then tenths of a degree."""

    def __init__(self, width: int, most: int) -> None:
        super().__init__(width, -most, most, special={(1 << width) - 1: "unknown"}, unit="°", scale=10)
        self._sign = 1 << width - 1

    def encode(self, value: Any) -> int:
        tenths = super().encode(value)
        return self._sign - tenths if tenths < 0 else tenths

    def decode(self, raw: int) -> Any:
        return self.special.get(raw) or super().decode(self._sign - raw if raw & self._sign else raw)


def _ones(first: int, last: int) -> Constant:
    return Constant(f"B{first} to B{last}", "未定義", first, last - first + 1, (1 << last - first + 1) - 1)


class Page(BitModel):
    START: ClassVar[int] = 17
    END: ClassVar[int | None] = 112

    kind: str

    @property
    def signal(self) -> str:
        """The signal identifier, B21 to B23."""
        return f"{self.pack() >> 88 & 7:03b}"


class Idle(Page):
    """No warning: the broadcaster's id among ones."""

    kind: Literal["idle"] = "idle"
    broadcaster: Annotated[int, Bits("放送事業者識別", Number(11), at=56)]

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        flags = (
            Constant("start/end flag", "開始／終了フラグ", 17, 2, 3),
            Constant("update flag", "更新フラグ", 19, 2, 3),
        )
        return *flags, Constant("signal identifier", "信号識別", 21, 3, 7), _ones(24, 55), _ones(67, 111)


class Detail(Page):
    """The start of both pages of a warning. `test` and `in_area` are the signal identifier's last two bits."""

    PAGE: ClassVar[int]

    update: Annotated[int, Bits("更新フラグ", Number(2), at=19)] = 0
    test: Annotated[bool, Bits("信号識別", Flag(), at=22)] = False
    in_area: Annotated[bool, Bits("信号識別", _ActiveLow())] = True
    clock: Annotated[int, Bits("現在時刻", CLOCK)] = 0

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return Constant("start/end flag", "開始／終了フラグ", 17, 2, 0), Constant("page", "ページ種別", 55, 1, cls.PAGE)


class Regions(Detail):
    PAGE = 0
    kind: Literal["regions"] = "regions"
    regions: Annotated[tuple[int, ...], Bits("地震動情報", _Regions(), at=56)]


class Quake(Detail):
    """Page 1, about one of the `total` warnings that are on air."""

    PAGE = 1
    total: Annotated[int, Bits("地震動情報総数", Number(1, 1, 2, bias=-1), at=56)] = 1
    index: Annotated[int, Bits("地震動情報識別", Number(1))] = 0
    warning_id: Annotated[int, Bits("地震動警報識別", Number(9))] = 0


class Hypocentre(Quake):
    kind: Literal["hypocentre"] = "hypocentre"
    latitude: Annotated[float | str, Bits("緯度情報", _Degrees(11, 90), at=68)]
    longitude: Annotated[float | str, Bits("経度情報", _Degrees(12, 180))]
    depth: Annotated[int | str, Bits("深度情報", Number(10, 0, 1022, special={1023: "unknown"}, unit=" km"))]
    origin: Annotated[int, Bits("発生時刻", ORIGIN)]

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return *super().constants(), _ones(111, 111)

    @property
    def origin_clock(self) -> int:
        """The last reading of the clock, up to this frame's, that ends in the ten bits of `origin`."""
        return self.clock - (self.clock - self.origin) % (1 << ORIGIN.width)


class Cancellation(Quake):
    kind: Literal["cancellation"] = "cancellation"

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return *super().constants(), Constant("cancelled", "情報種別", 67, 1, 1), _ones(68, 111)


def unpack(bits: int) -> Page:
    """The page in B17 to B111."""
    signal, page_1, cancelled = bits >> 111 - 23 & 7, bits >> 111 - 55 & 1, bits >> 111 - 67 & 1
    if 4 <= signal < 7:
        raise FrameError(f"signal identifier {signal:03b} is not defined")
    model = Idle if signal == 7 else Regions if not page_1 else Cancellation if cancelled else Hypocentre
    page: Page = layout(model).unpack(bits)
    return page

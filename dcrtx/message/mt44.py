"""MT44: the DCX messages of IS-QZSS-DCX-004, and the free format that the type had before them."""

from typing import Annotated, ClassVar, Literal

from dcrtx.errors import FrameError
from dcrtx.message.base import VERSION, Message
from dcrtx.message.codecs import Angle, Choice, Code, Flag, FlagSet, Hex, Length, Number, Slots
from dcrtx.message.model import BitModel, Bits, Constant, Group

DCX_SECOND = 2
"""The second of the 4-second cycle that belongs to MT44."""
JAPAN = 111
SERVING_ABROAD = (184, 189)
TRANSMITTING = (184, 185, 186, 189)
# fmt: off
_AXIS = Length((
    0.216, 0.292, 0.395, 0.535, 0.723, 0.978, 1.322, 1.788, 2.418, 3.269, 4.421, 5.979, 8.085, 10.933, 14.784,
    19.992, 27.035, 36.559, 49.439, 66.855, 90.407, 122.255, 165.324, 223.564, 302.322, 408.824, 552.846,
    747.603, 1010.970, 1367.116, 1848.727, 2500.000,
))
# fmt: on
_COUNTRY_AT, _PROVIDER_AT, _EXTENSION_AT = 26, 35, 146
_IN_JAPAN = Constant("country", "A2", _COUNTRY_AT, 9, JAPAN)


class Ellipse(BitModel):
    """An area. The azimuth of the major axis counts from east towards north."""

    latitude: Annotated[float, Bits("A12", Angle(16, -90, 180, 65535))]
    longitude: Annotated[float, Bits("A13", Angle(17, -180, 360, 131071))]
    semi_major_km: Annotated[float, Bits("A14", _AXIS)]
    semi_minor_km: Annotated[float, Bits("A15", _AXIS)]
    azimuth: Annotated[float, Bits("A16", Angle(6, -90, 180, 64))] = 0.0


class Evacuation(BitModel):
    """A second ellipse, which people are to leave or to head for."""

    direction: Annotated[str | int, Bits("EX2", Choice(1, "dcx_direction"))] = "leave"
    latitude: Annotated[float, Bits("EX3", Angle(17, -90, 180, 131071))]
    longitude: Annotated[float, Bits("EX4", Angle(17, 45, 180, 131071))]
    semi_major_km: Annotated[float, Bits("EX5", _AXIS)]
    semi_minor_km: Annotated[float, Bits("EX6", _AXIS)]
    azimuth: Annotated[float, Bits("EX7", Angle(7, -90, 180, 128))] = 0.0


class Dcx(Message):
    """The satellite designation that opens every DCX message. `satellites` are the PRNs whose bit is set."""

    TYPE = 44
    mask_type: Annotated[str | int, Bits("SDMT", Choice(1, "dcx_mask_type"), at=14)] = "service"
    satellites: Annotated[tuple[int, ...], Bits("SDM", FlagSet(range(183, 192)))] = SERVING_ABROAD


class DcxNull(Dcx):
    """Fills an MT44 slot that has nothing to send."""

    TITLE = "DCX null"
    category: Literal["dcx_null"] = "dcx_null"

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (*super().constants(), _IN_JAPAN)


class Alert(Dcx):
    """The fields of the Common Alert Message Format. `onset_minute` counts from Monday 00:00 UTC."""

    alert_type: Annotated[str | int, Bits("A1", Choice(2, "dcx_type"))] = "alert"
    hazard: Annotated[int | str, Bits("A4", Code(7, "dcx_hazard", zero="not_used"), at=40)]
    severity: Annotated[str | int, Bits("A5", Choice(2, "dcx_severity"))] = "unknown"
    next_week: Annotated[bool, Bits("A6", Flag())] = False
    onset_minute: Annotated[int | str, Bits("A7", Number(14, 0, 10079, special={0: "not_used"}, bias=1))] = "not_used"
    duration: Annotated[str | int, Bits("A8", Choice(2, "dcx_duration"))] = "unknown"
    library: Annotated[str | int, Bits("A9", Choice(1, "dcx_library"))] = "national"
    library_version: Annotated[int, Bits("A10", Number(3))] = 0
    instruction: Annotated[int, Bits("A11", Number(10))] = 0


class _AreaAlert(Alert):
    ellipse: Annotated[Ellipse | str, Bits("", Group(Ellipse, {0: "none"}))] = "none"
    settings_type: Annotated[str | int, Bits("A17", Choice(2, "dcx_settings"))] = "finer_ellipse"
    settings: Annotated[int, Bits("A18", Number(15))] = 0


class _MunicipalAlert(_AreaAlert):
    PROVIDER: ClassVar[int]
    municipality: Annotated[int | str, Bits("EX1", Number(16, 1, special={0: "none"}))] = "none"

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (
            *super().constants(),
            _IN_JAPAN,
            Constant("provider", "A3", _PROVIDER_AT, 5, cls.PROVIDER),
            VERSION,
        )


class LAlert(_MunicipalAlert):
    """Evacuation information. `municipality` is a JIS X 0402 code without its check digit."""

    PROVIDER, TITLE, TITLE_JA = 1, "L-Alert", "Lアラート"
    category: Literal["l_alert"] = "l_alert"


class LocalGovernment(_MunicipalAlert):
    PROVIDER, TITLE, TITLE_JA = 4, "Local government", "自治体からの情報"
    category: Literal["local_government"] = "local_government"
    evacuation: Annotated[Evacuation | str, Bits("", Group(Evacuation, {0: "none"}))] = "none"


class _JAlert(Alert):
    """Civil protection information, from the Fire and Disaster Management Agency (2) or a ministry (3)."""

    AREA_KIND: ClassVar[int]
    provider: Annotated[int, Bits("A3", Number(5, 2, 3), at=_PROVIDER_AT)] = 2

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (
            *super().constants(),
            _IN_JAPAN,
            Constant("area_kind", "EX8", _EXTENSION_AT, 1, cls.AREA_KIND),
            VERSION,
        )


class JAlert(_JAlert):
    AREA_KIND, TITLE, TITLE_JA = 0, "J-Alert", "Jアラート"
    category: Literal["j_alert"] = "j_alert"
    prefectures: Annotated[tuple[int, ...], Bits("EX9", FlagSet(range(47, 0, -1), "prefecture"), at=147)]


class JAlertMunicipal(_JAlert):
    AREA_KIND, TITLE, TITLE_JA = 1, "J-Alert for municipalities", "Jアラート"
    category: Literal["j_alert_municipal"] = "j_alert_municipal"
    municipalities: Annotated[tuple[int, ...], Bits("EX9", Slots(4, Number(16)), at=147)]


class Abroad(_AreaAlert):
    """From an organisation outside Japan, which defines the extension and its version."""

    TITLE, TITLE_JA = "Alert from abroad", "海外機関からの情報"
    category: Literal["abroad"] = "abroad"
    extension: Annotated[str, Bits("EX11", Hex(68))] = "0" * 17
    version: Annotated[int, Bits("Vn", Number(6))] = 0
    country: Annotated[int, Bits("A2", Number(9), at=_COUNTRY_AT)]
    provider: Annotated[int, Bits("A3", Number(5))] = 0

    def check(self) -> None:
        if self.country == JAPAN:
            raise FrameError(f"country {JAPAN} is Japan, which has categories of its own")


class FreeFormat(Message):
    """MT44 as it was before DCX. It shares the slot and the ratio of MT43.

    `content` holds all 191 bits. Its top 6 (prefectures), 11 (municipalities, public corporations) or 24 bits
    (companies) are the organisation's sub-code.
    """

    TYPE, TITLE, TITLE_JA = 44, "Free format", "任意情報"
    CONTENT_BITS: ClassVar[int] = 191
    category: Literal["free_format"] = "free_format"
    report_class: Annotated[int, Bits("Rc", Code(3, "report_class"), at=14)]
    organisation: Annotated[int, Bits("Oc", Number(6))]
    content: Annotated[str, Bits("Ni", Hex(CONTENT_BITS))]

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (*super().constants(), VERSION)

    @property
    def sub_code_width(self) -> int:
        return 24 if 45 <= self.organisation <= 49 else {51: 6, 52: 11, 53: 11}.get(self.organisation, 0)

    @property
    def sub_code(self) -> int | None:
        return int(self.content, 16) >> self.CONTENT_BITS - self.sub_code_width if self.sub_code_width else None

    def with_sub_code(self, sub_code: int) -> "FreeFormat":
        """A copy whose content starts with `sub_code`. Those bits must have been left zero."""
        if self.sub_code != 0:
            cause = "has no sub-code" if self.sub_code is None else "needs the top bits of the content for its sub-code"
            raise FrameError(f"organisation {self.organisation} {cause}")
        top = Number(self.sub_code_width).encode(sub_code) << self.CONTENT_BITS - self.sub_code_width
        return self.replace(content=Hex(self.CONTENT_BITS).decode(top | int(self.content, 16)))


def dcx_model(payload: int) -> type[Dcx]:
    """Which DCX message the bits 8 to 219 of a frame are."""
    if payload >> 220 - _PROVIDER_AT & 511 != JAPAN:
        return Abroad
    provider = payload >> 220 - _PROVIDER_AT - 5 & 31
    if provider in (2, 3):
        return JAlertMunicipal if payload >> 220 - _EXTENSION_AT - 1 & 1 else JAlert
    if provider > 4:
        raise FrameError(f"provider {provider} is not assigned in Japan")
    return DcxNull if provider == 0 else LAlert if provider == LAlert.PROVIDER else LocalGovernment


MT44: tuple[type[Message], ...] = (
    LAlert,
    JAlert,
    JAlertMunicipal,
    LocalGovernment,
    Abroad,
    DcxNull,
    FreeFormat,
)

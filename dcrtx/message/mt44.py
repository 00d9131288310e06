"""MT44: the DCX messages of IS-QZSS-DCX-004, and the free format that the type had before them."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import ConfigDict, SerializerFunctionWrapHandler, model_serializer, model_validator
from pydantic.functional_validators import ModelWrapValidatorHandler

from dcrtx.errors import FrameError
from dcrtx.language import _
from dcrtx.message import details
from dcrtx.message.base import VERSION, Message
from dcrtx.message.codecs import Choice, Code, Flag, FlagSet, Hex, Number, Slots
from dcrtx.message.details import Detail
from dcrtx.message.ellipse import Ellipse, Evacuation, Outline
from dcrtx.message.model import Bits, Constant, Group
from dcrtx.message.naming import JAPAN, spelled_out

DCX_SECOND = 2
"""The second of the 4-second cycle that belongs to MT44."""
SERVING_ABROAD = (184, 189)
"""The mask of 2024, which is a model's default. A transmitter puts the mask of its edition where none was given."""
USUAL_SENDING = timedelta(seconds=9)
"""From being ready until the repeat has been received, when no other alert is waiting."""
TRANSMITTING = (184, 185, 186, 189)

_COUNTRY_AT = 26
_PROVIDER_AT = 35
_EXTENSION_AT = 146
_SETTINGS_WIDTH = details.WIDTH
"""In an annotation of AreaAlert, Python 3.14 takes `details` for the property and not for the module."""
_IN_JAPAN = Constant("country", "A2", _COUNTRY_AT, 9, JAPAN)
_SUB_CODE_WIDTHS = {**dict.fromkeys(range(45, 50), 24), 51: 6, 52: 11, 53: 11}

_Version = Annotated[int, Bits("Vn", Number(VERSION.width), at=VERSION.offset)]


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

    __slots__ = ("_dated_onset",)  # No field: two alerts with the same bits are equal.

    alert_type: Annotated[str | int, Bits("A1", Choice(2, "dcx_type"))] = "alert"
    hazard: Annotated[int | str, Bits("A4", Code(7, "dcx_hazard", zero="not_used"), at=40)]
    severity: Annotated[str | int, Bits("A5", Choice(2, "dcx_severity"))] = "unknown"
    next_week: Annotated[bool, Bits("A6", Flag())] = False
    onset_minute: Annotated[int | str, Bits("A7", Number(14, 0, 10079, special={0: "not_used"}, bias=1))] = "not_used"
    duration: Annotated[str | int, Bits("A8", Choice(2, "dcx_duration"))] = "unknown"
    library: Annotated[str | int, Bits("A9", Choice(1, "dcx_library"))] = "national"
    library_version: Annotated[int, Bits("A10", Number(3))] = 0
    instruction: Annotated[int, Bits("A11", Number(10))] = 0

    @model_validator(mode="wrap")
    @classmethod
    def _spelled_out(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(given, dict):
            return validate(given)

        alert = validate(spelled_out(cls, given))
        if "next_week" not in given:
            object.__setattr__(alert, "_dated_onset", given.get("onset"))
        return alert

    @property
    def dated_onset(self) -> datetime | None:
        """The onset, if it was given as a datetime. Only the time of sending can then tell `next_week`."""
        return getattr(self, "_dated_onset", None)

    @property
    def has_own_mask(self) -> bool:
        """Whether `satellites` was written or received, rather than left to the transmitter."""
        return "satellites" in self.model_fields_set

    def replace(self, **changes: Any) -> Self:
        return type(self)(**{**self._kept(changes), **changes})

    def _kept(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """What a changed copy takes from this alert."""
        fields = dict(self)
        if not self.has_own_mask:
            del fields["satellites"]

        keeps_date = self.dated_onset and changes.keys().isdisjoint({"onset_minute", "next_week"})
        if keeps_date or "onset" in changes:
            del fields["onset_minute"]
            del fields["next_week"]
            fields["onset"] = self.dated_onset
        return fields

    @model_serializer(mode="wrap")
    def _dumped(self, dump: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]  # A type would replace the schema.
        """`version` and `details` appear only where they say something, so release 1.0 can read the other records."""
        fields = dump(self)
        if not isinstance(self, Abroad) and fields.get("version") == VERSION.value:
            del fields["version"]
        if isinstance(self, AreaAlert) and "settings" in fields and self.details:
            fields["details"] = self.details
        return fields

    @property
    def towns(self) -> tuple[int, ...]:
        """The municipalities that it names."""
        return ()

    @property
    def outline(self) -> Outline | None:
        """Its ellipse, with the finer values of A18."""
        return None


def _add_details(schema: dict[str, Any]) -> None:
    schema["properties"]["details"] = {"type": "object", "additionalProperties": {"type": ["number", "string"]}}


class AreaAlert(Alert):
    """`settings` holds the bits of A18. `details` gives the fields in them, and can be written in its place."""

    model_config = ConfigDict(json_schema_extra=_add_details)

    ellipse: Annotated[Ellipse | str, Bits("", Group(Ellipse, {0: "none"}))] = "none"
    settings_type: Annotated[str | int, Bits("A17", Choice(2, "dcx_settings"))] = "finer_ellipse"
    settings: Annotated[int, Bits("A18", Number(_SETTINGS_WIDTH))] = 0

    def declared_details(self) -> tuple[Detail, ...]:
        return details.declared(self.settings_type, self.hazard, self.ellipse)

    @property
    def details(self) -> dict[str, Any]:
        """Empty where A18 says nothing, as when it leaves the ellipse as it is."""
        if self.settings_type == "finer_ellipse" and not self.settings:
            return {}
        return details.unpack(self.declared_details(), self.settings)

    @property
    def outline(self) -> Outline | None:
        if isinstance(self.ellipse, str):
            return None
        finer = self.details if self.settings_type == "finer_ellipse" else {}
        return Outline(**{**dict(self.ellipse), **finer})

    def _kept(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        fields = super()._kept(changes)
        if "details" in changes:
            del fields["settings"]
            del fields["settings_type"]
        return fields


class _MunicipalAlert(AreaAlert):
    PROVIDER: ClassVar[int]
    municipality: Annotated[int | str, Bits("EX1", Code(16, "dcx_municipality", zero="none"))] = "none"
    version: _Version = VERSION.value

    @property
    def towns(self) -> tuple[int, ...]:
        return () if isinstance(self.municipality, str) else (self.municipality,)

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (
            *super().constants(),
            _IN_JAPAN,
            Constant("provider", "A3", _PROVIDER_AT, 5, cls.PROVIDER),
        )


class LAlert(_MunicipalAlert):
    """Evacuation information. `municipality` is a JIS X 0402 code without its check digit."""

    PROVIDER = 1
    TITLE = "L-Alert"
    TITLE_JA = "Lアラート"
    category: Literal["l_alert"] = "l_alert"


class LocalGovernment(_MunicipalAlert):
    PROVIDER = 4
    TITLE = "Local government"
    TITLE_JA = "自治体からの情報"
    category: Literal["local_government"] = "local_government"
    evacuation: Annotated[Evacuation | str, Bits("", Group(Evacuation, {0: "none"}), at=162)] = "none"


class _JAlert(Alert):
    """Civil protection information, from the Fire and Disaster Management Agency (2) or a ministry (3)."""

    AREA_KIND: ClassVar[int]
    provider: Annotated[int, Bits("A3", Number(5, 2, 3), at=_PROVIDER_AT)] = 2
    version: _Version = VERSION.value

    @classmethod
    def constants(cls) -> tuple[Constant, ...]:
        return (
            *super().constants(),
            _IN_JAPAN,
            Constant("area_kind", "EX8", _EXTENSION_AT, 1, cls.AREA_KIND),
        )


class JAlert(_JAlert):
    AREA_KIND = 0
    TITLE = "J-Alert"
    TITLE_JA = "Jアラート"
    category: Literal["j_alert"] = "j_alert"
    prefectures: Annotated[tuple[int, ...], Bits("EX9", FlagSet(range(47, 0, -1), "prefecture"), at=147)]


class JAlertMunicipal(_JAlert):
    AREA_KIND = 1
    TITLE = "J-Alert for municipalities"
    TITLE_JA = "Jアラート"
    category: Literal["j_alert_municipal"] = "j_alert_municipal"
    municipalities: Annotated[tuple[int, ...], Bits("EX9", Slots(4, Code(16, "dcx_municipality")), at=147)]

    @property
    def towns(self) -> tuple[int, ...]:
        return self.municipalities


class Abroad(AreaAlert):
    """From an organisation outside Japan, which defines the extension and its version."""

    TITLE = "Alert from abroad"
    TITLE_JA = "海外機関からの情報"
    category: Literal["abroad"] = "abroad"
    extension: Annotated[str, Bits("EX11", Hex(68))] = "0" * 17
    version: Annotated[int, Bits("Vn", Number(6))] = 0
    country: Annotated[int, Bits("A2", Code(9, "dcx_country"), at=_COUNTRY_AT)]
    provider: Annotated[int, Bits("A3", Number(5))] = 0

    def check(self) -> None:
        if self.country == JAPAN:
            raise FrameError(_("country {code} is Japan, which has categories of its own", code=JAPAN))


class FreeFormat(Message):
    """MT44 as it was before DCX. It shares the slot and the ratio of MT43.

    `content` holds all 191 bits. Its top 6 (prefectures), 11 (municipalities, public corporations) or 24 bits
    (companies) are the organisation's sub-code.
    """

    TYPE = 44
    TITLE = "Free format"
    TITLE_JA = "任意情報"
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
        return _SUB_CODE_WIDTHS.get(self.organisation, 0)

    @property
    def sub_code(self) -> int | None:
        if not self.sub_code_width:
            return None
        return int(self.content, 16) >> self.CONTENT_BITS - self.sub_code_width

    def with_sub_code(self, sub_code: int) -> "FreeFormat":
        """A copy whose content starts with `sub_code`. Those bits must have been left zero."""
        if self.sub_code is None:
            raise FrameError(_("organisation {code} has no sub-code", code=self.organisation))
        if self.sub_code != 0:
            raise FrameError(
                _("organisation {code} needs the top bits of the content for its sub-code", code=self.organisation)
            )

        top = Number(self.sub_code_width).encode(sub_code) << self.CONTENT_BITS - self.sub_code_width
        content = top | int(self.content, 16)
        return self.replace(content=Hex(self.CONTENT_BITS).decode(content))


def _code_at(payload: int, offset: int, width: int) -> int:
    return (payload >> 220 - offset - width) % (1 << width)


def dcx_model(payload: int) -> type[Dcx]:
    """Which DCX message the bits 8 to 219 of a frame are."""
    if _code_at(payload, _COUNTRY_AT, 9) != JAPAN:
        return Abroad

    provider = _code_at(payload, _PROVIDER_AT, 5)
    match provider:
        case 0:
            return DcxNull
        case LAlert.PROVIDER:
            return LAlert
        case 2 | 3:
            lists_municipalities = _code_at(payload, _EXTENSION_AT, 1)
            return JAlertMunicipal if lists_municipalities else JAlert
        case LocalGovernment.PROVIDER:
            return LocalGovernment
    raise FrameError(_("provider {code} is not assigned in Japan", code=provider))


MT44: tuple[type[Message], ...] = (
    LAlert,
    JAlert,
    JAlertMunicipal,
    LocalGovernment,
    Abroad,
    DcxNull,
    FreeFormat,
)

"""The messages, their bit layouts and the frame around them. Nothing here does I/O or reads the clock."""

from dcrtx.message.base import Message, Null, Other
from dcrtx.message.frame import Frame
from dcrtx.message.mt43 import (
    AshFall,
    AshForecast,
    Eew,
    Flood,
    FloodWarning,
    Hypocentre,
    Intensity,
    Marine,
    MarineWarning,
    Nankai,
    NorthwestPacific,
    PointForecast,
    Position,
    PrefectureIntensity,
    Report,
    Tsunami,
    TsunamiForecast,
    Typhoon,
    Volcano,
    Weather,
    WeatherWarning,
)
from dcrtx.message.mt44 import (
    Abroad,
    DcxNull,
    Ellipse,
    Evacuation,
    FreeFormat,
    JAlert,
    JAlertMunicipal,
    LAlert,
    LocalGovernment,
)
from dcrtx.message.times import ArrivalTime, DayTime, ReportTime, VagueTime

__all__ = [
    "Abroad", "ArrivalTime", "AshFall", "AshForecast", "DayTime", "DcxNull", "Eew", "Ellipse", "Evacuation",
    "Flood", "FloodWarning", "Frame", "FreeFormat", "Hypocentre", "Intensity", "JAlert", "JAlertMunicipal",
    "LAlert", "LocalGovernment", "Marine", "MarineWarning", "Message", "Nankai", "NorthwestPacific", "Null",
    "Other", "PointForecast", "Position", "PrefectureIntensity", "Report", "ReportTime", "Tsunami",
    "TsunamiForecast", "Typhoon", "VagueTime", "Volcano", "Weather", "WeatherWarning",
]  # fmt: skip

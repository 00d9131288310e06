"""The kinds of telegram, by `Control/Title`: which module encodes each, or why none does."""

from collections.abc import Callable
from typing import NamedTuple

from dcrtx.encoder.categories import (
    earthquake,
    flood,
    marine,
    nankai,
    tsunami,
    typhoon,
    volcano,
    weather,
    weather_2026,
)
from dcrtx.encoder.job import Job, Plan
from dcrtx.encoder.reading.telegram import Telegram


class Kind(NamedTuple):
    name: str
    encode: Callable[[Job[Telegram]], Plan]
    since_2026: bool = False


_TSUNAMI = Kind("VTSE41", tsunami.warnings)
_TYPHOON = Kind("VPTW", typhoon.forecasts)
_HAZARDS = ("大雨", "土砂", "高潮", "暴風", "波浪", "大雪", "その他注意報")

KINDS = {
    "緊急地震速報（警報）": Kind("VXSE43", earthquake.early_warning),
    "震度速報": Kind("VXSE51", earthquake.intensity_only),
    "震源に関する情報": Kind("VXSE52", earthquake.hypocentre_only),
    "震源・震度に関する情報": Kind("VXSE53", earthquake.hypocentre_and_intensity),
    "南海トラフ地震臨時情報": Kind("VYSE50", nankai.pages),
    "津波警報・注意報・予報a": _TSUNAMI,
    "津波警報・注意報・予報": _TSUNAMI,
    "噴火警報・予報": Kind("VFVO50", volcano.warning),
    "噴火速報": Kind("VFVO56", volcano.eruption),
    "降灰予報（速報）": Kind("VFVO54", volcano.ash_fall),
    "降灰予報（詳細）": Kind("VFVO55", volcano.ash_fall),
    "気象特別警報報知": Kind("VPNO50", weather.emergency),
    "記録的短時間大雨情報": Kind("VPOA50", weather.record_rain),
    "竜巻注意情報": Kind("VPHW50", weather.tornado),
    "竜巻注意情報（目撃情報付き）": Kind("VPHW51", weather.tornado),
    "土砂災害警戒情報": Kind("VXWW50", weather.landslide),
    "指定河川洪水予報": Kind("VXKO", flood.levels),
    "台風解析・予報情報": _TYPHOON,
    "台風解析・予報情報（３日予報）": _TYPHOON,
    "台風解析・予報情報（５日予報）": _TYPHOON,
    "台風解析・予報情報（５日予報）（Ｈ３０）": _TYPHOON,
    "地方海上警報": Kind("VPCU50", marine.warnings),
    "地方海上警報（Ｈ２８）": Kind("VPCU51", marine.warnings),
    "府県気象防災速報": Kind("VPBS50", weather_2026.bulletin, since_2026=True),
    **{
        f"気象警報・注意報（Ｒ０６）（{hazard}）": Kind(f"VPWW{number}", weather_2026.warnings, since_2026=True)
        for number, hazard in enumerate(_HAZARDS, 55)
    },
}

SINCE_2026 = (
    "a telegram of JMA's May 2026 reorganisation, for which the broadcast has no codes; "
    "--map-2026 sends the nearest ones"
)
# By the start of the title.
_REASONS = {
    "東海地震": "the Tokai category of the 2014 draft never went on air",
    "緊急地震速報配信テスト": "a test of JMA's own distribution",
    "緊急地震速報": "only EEW warnings (VXSE43) are broadcast, not forecasts",
    "津波情報": "tsunami information is not broadcast, only the warnings of VTSE41",
    "顕著な地震の震源要素更新": "revised hypocentres (VXSE61) are not broadcast",
    "降灰予報（定時）": "scheduled ash forecasts have no code in the broadcast",
    "気象特別警報・警報・注意報": "ordinary warnings are not broadcast, and emergency warnings come from VPNO50",
    "気象警報・注意報": "ordinary warnings are not broadcast, and emergency warnings come from VPNO50",
    "南海トラフ地震関連解説情報": "only the Nankai Trough extra information (VYSE50) is broadcast",
    "火山現象に関する海上警報": "the volcano message lists municipalities, not sea areas",
}


def reason_against(title: str) -> str:
    """Why a telegram that is not in KINDS is not broadcast."""
    reasons = (reason for start, reason in _REASONS.items() if title.startswith(start))
    return next(reasons, "the broadcast has no category for this kind of telegram")

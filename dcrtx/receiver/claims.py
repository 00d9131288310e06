"""What a message speaks about, and for how long.

No event number is broadcast, so the receiver works out which report a newer one replaces. A message makes claims,
each on a topic such as one tsunami region. A report is in force until each of its claims has expired or has been
taken over. Topics are narrow on purpose: an old report that lingers is better than a current one that vanishes.
"""

from collections.abc import Hashable
from datetime import datetime, timedelta
from typing import NamedTuple

from dcrtx.message import mt43, rules
from dcrtx.message.base import Message
from dcrtx.message.moments import resolve_times
from dcrtx.message.mt44 import Alert, JAlert, JAlertMunicipal
from dcrtx.receiver.notice import Kind

_EMERGENCIES = ("snowstorm", "heavy_rain", "storm", "heavy_snow", "high_waves", "storm_surge")
_ERUPTIONS = ("eruption", "probable_eruption")
_LIFTS = ("lifted", "no_tsunami", "level_1", "normal", "submarine_normal")
_DCX_HOURS = {"under_6h": 6, "6-12h": 12, "12-24h": 24, "unknown": 7 * 24}
_ALL_CLEAR = timedelta(hours=3)


class Claim(NamedTuple):
    """`part` tells apart the claims that one report makes on a topic. A topic of None is never taken over."""

    topic: Hashable
    part: Hashable = None


def kind_of(message: Message) -> Kind:
    if isinstance(message, Alert):
        if message.alert_type != "all_clear":
            return "new"
        # J-Alert sends an all clear only for a false alert.
        return "cancelled" if isinstance(message, JAlert | JAlertMunicipal) else "lifted"
    if getattr(message, "info_type", None) == "cancel":
        return "cancelled"
    return "lifted" if all(condition in _LIFTS for condition in rules.conditions(message)) else "new"


def _claims(message: mt43.Report) -> list[Claim]:
    match message:
        case mt43.Eew() | mt43.Hypocentre():
            return [Claim((message.origin_time, message.epicentre))]
        case mt43.Intensity():
            return [Claim((message.origin_time, entry.prefecture)) for entry in message.entries]
        case mt43.Nankai():
            return [Claim("announcement", (message.serial, message.page_count))]
        case mt43.Tsunami():
            return [Claim(entry.region) for entry in message.entries]
        case mt43.NorthwestPacific():
            return [Claim(entry.point) for entry in message.entries]
        case mt43.Volcano():
            eruption = message.activity_time if message.warning in _ERUPTIONS else None
            return [Claim((message.volcano, eruption), message.municipalities)]
        case mt43.AshFall():
            return [Claim(message.volcano, message.entries)]
        case mt43.Weather():
            return [
                Claim(("all_emergency" if e.warning in _EMERGENCIES else e.warning, e.region), e.warning)
                for e in message.entries
            ]
        case mt43.Flood():
            return [Claim(entry.river) for entry in message.entries]
        case mt43.Typhoon():
            return [Claim(message.number, message.hours_after)]
        case mt43.Marine():
            return [Claim(entry.area, entry.warning) for entry in message.entries]
    raise NotImplementedError(message.category)


def report_claims(message: mt43.Report) -> dict[Claim, timedelta]:
    """The claims of an MT43 message, each with its lifetime from the report time."""
    claims = _claims(message) or [Claim(None)]
    if isinstance(message, mt43.Weather | mt43.Flood | mt43.Marine) and message.info_type != "cancel":
        lifetimes = [rules.rule(message.category, condition).lifetime for condition in rules.conditions(message)]
        return dict(zip(claims, lifetimes, strict=True))
    return dict.fromkeys(claims, rules.lifetime(message))


def alert_claims(alert: Alert, now: datetime) -> dict[Claim, timedelta]:
    """The claim of a DCX alert, with its lifetime from `now`, by 4.2.3.1 and 5.11 of IS-QZSS-DCX-004."""
    names = ("country", "provider", "hazard", "municipality")
    claim = Claim(tuple(getattr(alert, name, None) for name in names))
    if alert.alert_type == "all_clear":
        return {claim: _ALL_CLEAR}
    duration = timedelta(hours=_DCX_HOURS[str(alert.duration)])
    onset = now if alert.duration == "unknown" else resolve_times(alert, now).get("onset", now)
    # An alert is sent only when it is issued, so one whose time seems to be over is news all the same.
    return {claim: onset + duration - now if onset + duration > now else duration}

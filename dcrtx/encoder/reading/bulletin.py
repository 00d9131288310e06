"""JMA's Northwest Pacific Tsunami Advisory, which is plain text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self

from dcrtx.encoder.reading.text import decode_text
from dcrtx.errors import InputError
from dcrtx.message.clock import checked_time

_START = re.compile(
    rb"[\s\x01-\x03]*(?:\d{3,5}[\s\x01-\x03]+)?(?:WEPA\d\d [^\r\n]*[\s\x01-\x03]+)?"
    rb"(?:TSUNAMI +BULLETIN +NUMBER|(?:NWPTA +)?COMMUNICATIONS? +TEST)"
)
_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split()  # noqa: SIM905
_DAY = rf"(\d\d)(\d\d)Z +(\d\d?) +({'|'.join(_MONTHS)})"
_DEGREES = r"(\d{1,3}(?:\.\d{1,6})?)"
_POTENTIALS = {
    "NO POSSIBILITY OF A TSUNAMI": "none",
    "VERY SMALL POSSIBILITY OF A DESTRUCTIVE LOCAL TSUNAMI": "very_small",
    "POSSIBILITY OF A DESTRUCTIVE LOCAL TSUNAMI": "local",
    "POSSIBILITY OF A DESTRUCTIVE REGIONAL TSUNAMI": "regional",
    "POSSIBILITY OF A DESTRUCTIVE OCEAN-WIDE TSUNAMI": "ocean_wide",
}
_HEIGHTS = {
    **{f"{span}M": f"{span}m" for span in ("0.3-1", "1-3", "3-5", "5-10")},
    **{"OVER10M": "over_10m", "HUGE": "huge", "HIGH": "high", "----": "unknown"},
}
_ROW = re.compile(r" *(\S+(?: [A-Z.]+)?) +\d{1,2}\.\d[NS] +\d{1,3}\.\d[EW]\b(.*)")
_FORECAST = re.compile(rf" *{_DAY} +(\S+(?: 10M)?) *(?:\((?:ADDITION|REVISION)\))?[ =]*")
MOST_BYTES = 128_000


class Point(NamedTuple):
    name: str
    arrival: datetime
    height: str
    line: int


def starts_as_bulletin(head: bytes) -> bool:
    return _START.match(head) is not None


class _Text:
    """The bulletin's text, searched with errors that name the line."""

    def __init__(self, data: bytes, source: str) -> None:
        if len(data) > MOST_BYTES:
            raise InputError(source, f"a bulletin of more than {MOST_BYTES // 1000} kB is not accepted")
        lines = re.split(r"\r*\n|\r", decode_text(data, "replace"))
        self.lines = [" ".join(line.split()) for line in lines]
        self.text, self.source = "\n".join(self.lines), source

    def error(self, cause: str, position: int) -> InputError:
        return InputError(self.source, cause, self.text.count("\n", 0, position) + 1)

    def need(self, label: str, pattern: str) -> re.Match[str]:
        start = self.text.find(label)
        if start < 0:
            raise self.error(f"the bulletin has no {label}", len(self.text.rstrip()))
        match = re.compile(rf"\s*:?\s*{pattern}").match(self.text, start + len(label))
        if match is None:
            raise self.error(f"{label} cannot be read", start)
        return match

    def time(self, label: str) -> datetime:
        match = self.need(label, rf"{_DAY} +(\d{{4}})")
        try:
            return _date(match, int(match[5]))
        except ValueError as error:
            raise self.error(f"{label}: {error}", match.start()) from None

    def potential(self) -> str:
        match = self.need("EVALUATION", r"(?s:(.{1,200}))")
        words = " ".join(match[1].split()).replace("OCEAN- WIDE", "OCEAN-WIDE")
        for phrase, potential in _POTENTIALS.items():
            if phrase in words:
                return potential
        raise self.error("EVALUATION is none of the five known sentences", match.start())

    def points(self, origin: datetime) -> Iterator[Point]:
        forecasts = False
        for number, line in enumerate(self.lines, 1):
            if "ESTIMATED TSUNAMI ARRIVAL TIME" in line or "MEASUREMENTS OR REPORTS" in line:
                forecasts = "ESTIMATED" in line
            if not forecasts or "(CANCELLATION)" in line:
                continue
            row = _ROW.fullmatch(line)
            if row is None and not re.search(rf"{_DAY} \S+$|\d\.\d[NSEW]\b", line):
                continue
            forecast = row and _FORECAST.fullmatch(row[2])
            try:
                if not row or not forecast or (height := _HEIGHTS.get(forecast[5].replace(" ", ""))) is None:
                    raise ValueError("expected a point, its coordinates, an arrival time and an amplitude")
                year = origin.year + (forecast[4] == "JAN" and origin.month == 12)
                yield Point(row[1], _date(forecast, year), height, number)
            except ValueError as error:
                raise InputError(self.source, f"forecast row: {error}", number) from None


def _date(match: re.Match[str], year: int) -> datetime:
    hour, minute, day = map(int, match.group(1, 2, 3))
    return checked_time(datetime(year, _MONTHS.index(match[4]) + 1, day, hour, minute, tzinfo=UTC))


@dataclass(frozen=True, slots=True)
class Bulletin:
    source: str
    time: datetime
    report_time: datetime
    drill: bool
    number: int
    part: int
    parts: int
    origin: datetime
    latitude: float
    longitude: float
    depth: int | None
    magnitude: float | None
    """None for "OVER 8"."""
    potential: str
    points: tuple[Point, ...]

    @classmethod
    def parse(cls, data: bytes, source: str) -> "Self | None":
        """None for a communications test, which describes no earthquake."""
        text = _Text(data, source)
        drill = re.search(r"COMMUNICATIONS? TEST", text.text) is not None
        if drill and "ORIGIN TIME" not in text.text:
            return None
        issued, origin = text.time("ISSUED AT"), text.time("ORIGIN TIME")
        place = text.need("EPICENTER", rf"LAT ?{_DEGREES} ?(NORTH|SOUTH) +LON ?{_DEGREES} ?(EAST|WEST)")
        if float(place[1]) >= 90 or float(place[3]) > 180:
            raise text.error("EPICENTER does not fit a position", place.start())
        magnitude = text.need("MAG:", r"(OVER ?8|[1-9]\d?\.\d\b)")[1]
        depth = text.need("FOCAL DEPTH", r"(\d{1,4}) ?KM") if "FOCAL DEPTH" in text.text else None
        part = re.search(r"PART (\d\d?) OF (\d\d?)", text.text)
        bulletin = cls(
            source=source,
            time=issued,
            report_time=issued,
            drill=drill,
            number=int(text.need("BULLETIN NUMBER", r"(\d{1,4})")[1]),
            part=int(part[1]) if part else 1,
            parts=int(part[2]) if part else 1,
            origin=origin,
            latitude=float(place[1]) * (-1 if place[2] == "SOUTH" else 1),
            longitude=float(place[3]) * (-1 if place[4] == "WEST" else 1),
            depth=int(depth[1]) if depth else None,
            magnitude=None if magnitude.startswith("OVER") else float(magnitude),
            potential=text.potential(),
            points=tuple(text.points(origin)),
        )
        if "=" not in text.text[place.end() :]:
            raise text.error("truncated bulletin: the closing = is missing", len(text.text.rstrip()))
        return bulletin

    def shifted(self, arrival: timedelta, content: timedelta) -> Self:
        return replace(
            self,
            time=self.time + arrival,
            report_time=self.report_time + content,
            origin=self.origin + content,
            points=tuple(point._replace(arrival=point.arrival + content) for point in self.points),
        )

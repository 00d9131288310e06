"""JMA's Northwest Pacific Tsunami Advisory, which is plain text."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self

from dcrtx.errors import InputError
from dcrtx.files.text import decode_text
from dcrtx.language import _, fill
from dcrtx.message.clock import checked_time

MOST_BYTES = 128_000

_START = re.compile(
    rb"[\s\x01-\x03]*+(?:\d{3,5}[\s\x01-\x03]+)?(?:WEPA\d\d [^\r\n]*[\s\x01-\x03]+)?"
    rb"(?:TSUNAMI +BULLETIN +NUMBER|(?:NWPTA +)?COMMUNICATIONS? +TEST)"
)
# What a teleprinter, a mail or `tail` puts above a bulletin. A time such as 0020Z would be the rest of another one.
_PREAMBLE = re.compile(
    rb"(?!\s*[<{])(?:(?!\d{4}Z).){1,1500}?[\r\n](?= *TSUNAMI +BULLETIN +NUMBER[^\r\n]{0,40}\s+ISSUED BY)", re.DOTALL
)
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_DAY = rf"(?P<hour>\d\d)(?P<minute>\d\d)Z +(?P<day>\d\d?) +(?P<month>{'|'.join(_MONTHS)})"
_DEGREES = r"\d{1,3}(?:\.\d{1,6})?"
_EPICENTRE = (
    rf"LAT ?(?P<latitude>{_DEGREES}) ?(?:NORTH|(?P<south>SOUTH)) +"
    rf"LON ?(?P<longitude>{_DEGREES}) ?(?:EAST|(?P<west>WEST))"
)
_ROW = re.compile(r" *(?P<point>\S+(?: [A-Z.]+)?) +\d{1,2}\.\d[NS] +\d{1,3}\.\d[EW]\b(?P<forecast>.*)")
_FORECAST = re.compile(rf" *{_DAY} +(?P<height>\S+(?: 10M)?) *(?:\((?:ADDITION|REVISION)\))?[ =]*")
_PART_OF_A_ROW = re.compile(rf"{_DAY} \S+$|\d\.\d[NSEW]\b")

_POTENTIALS = {
    "NO POSSIBILITY OF A TSUNAMI": "none",
    "VERY SMALL POSSIBILITY OF A DESTRUCTIVE LOCAL TSUNAMI": "very_small",
    "POSSIBILITY OF A DESTRUCTIVE LOCAL TSUNAMI": "local",
    "POSSIBILITY OF A DESTRUCTIVE REGIONAL TSUNAMI": "regional",
    "POSSIBILITY OF A DESTRUCTIVE OCEAN-WIDE TSUNAMI": "ocean_wide",
}
_HEIGHTS = {
    "0.3-1M": "0.3-1m",
    "1-3M": "1-3m",
    "3-5M": "3-5m",
    "5-10M": "5-10m",
    "OVER10M": "over_10m",
    "HUGE": "huge",
    "HIGH": "high",
    "----": "unknown",
}
_BAD_ROW = _("expected a point, its coordinates, an arrival time and an amplitude")


class Point(NamedTuple):
    name: str
    arrival: datetime
    height: str
    line: int


def start_of_bulletin(head: bytes) -> int | None:
    """Where the bulletin begins, if these are the first bytes of one."""
    if _START.match(head):
        return 0
    preamble = _PREAMBLE.match(head) if b"BULLETIN" in head else None
    return preamble.end() if preamble else None


def starts_as_bulletin(head: bytes) -> bool:
    return start_of_bulletin(head) is not None


def _date(match: re.Match[str], year: int) -> datetime:
    month = _MONTHS.index(match["month"]) + 1
    time = datetime(year, month, int(match["day"]), int(match["hour"]), int(match["minute"]), tzinfo=UTC)
    return checked_time(time)


def _point(line: str, number: int, origin: datetime) -> Point:
    row = _ROW.fullmatch(line)
    if row is None:
        raise ValueError(_BAD_ROW)
    forecast = _FORECAST.fullmatch(row["forecast"])
    if forecast is None:
        raise ValueError(_BAD_ROW)
    height = _HEIGHTS.get(forecast["height"].replace(" ", ""))
    if height is None:
        raise ValueError(_BAD_ROW)

    is_next_year = forecast["month"] == "JAN" and origin.month == 12
    year = origin.year + 1 if is_next_year else origin.year
    return Point(row["point"], _date(forecast, year), height, number)


class _Text:
    """The bulletin's text, searched with errors that name the line."""

    def __init__(self, data: bytes, source: str) -> None:
        if len(data) > MOST_BYTES:
            cause = _("a bulletin of more than {kilobytes} kB is not accepted", kilobytes=MOST_BYTES // 1000)
            raise InputError(source, cause)

        lines = re.split(r"\r*\n|\r", decode_text(data, "replace"))
        self._lines = [" ".join(line.split()) for line in lines]
        self._text = "\n".join(self._lines)
        self._end = len(self._text.rstrip())
        self._source = source

    def has(self, pattern: str) -> bool:
        return re.search(pattern, self._text) is not None

    def _error(self, cause: str, position: int) -> InputError:
        return InputError(self._source, cause, self._text.count("\n", 0, position) + 1)

    def _after(self, label: str, pattern: str) -> re.Match[str]:
        start = self._text.find(label)
        if start < 0:
            raise self._error(_("the bulletin has no {label}", label=label), self._end)

        match = re.compile(rf"\s*:?\s*{pattern}").match(self._text, start + len(label))
        if match is None:
            raise self._error(_("{label} cannot be read", label=label), start)
        return match

    def number(self) -> int:
        return int(self._after("BULLETIN NUMBER", r"(\d{1,4})")[1])

    def part_of_parts(self) -> tuple[int, int]:
        match = re.search(r"PART (\d\d?) OF (\d\d?)", self._text)
        if match is None:
            return 1, 1
        return int(match[1]), int(match[2])

    def time(self, label: str) -> datetime:
        match = self._after(label, rf"{_DAY} +(?P<year>\d{{4}})")
        try:
            return _date(match, int(match["year"]))
        except ValueError as error:
            raise self._error(fill("{label}: {error}", label=label, error=error), match.start()) from None

    def epicentre(self) -> tuple[float, float]:
        match = self._after("EPICENTER", _EPICENTRE)
        latitude = float(match["latitude"])
        longitude = float(match["longitude"])
        if latitude >= 90 or longitude > 180:
            raise self._error(_("EPICENTER does not fit a position"), match.start())

        if match["south"]:
            latitude = -latitude
        if match["west"]:
            longitude = -longitude
        return latitude, longitude

    def magnitude(self) -> float | None:
        text = self._after("MAG:", r"(OVER ?8|[1-9]\d?\.\d\b)")[1]
        return None if text.startswith("OVER") else float(text)

    def depth(self) -> int | None:
        if not self.has("FOCAL DEPTH"):
            return None
        return int(self._after("FOCAL DEPTH", r"(\d{1,4}) ?KM")[1])

    def potential(self) -> str:
        match = self._after("EVALUATION", r"(?s:(.{1,200}))")
        words = " ".join(match[1].split()).replace("OCEAN- WIDE", "OCEAN-WIDE")
        for phrase, potential in _POTENTIALS.items():
            if phrase in words:
                return potential
        raise self._error(_("EVALUATION is none of the five known sentences"), match.start())

    def _forecast_rows(self) -> Iterator[tuple[int, str]]:
        """The rows of the table of forecasts, without its headings. The table of measurements looks the same."""
        in_forecasts = False
        for number, line in enumerate(self._lines, 1):
            if "ESTIMATED TSUNAMI ARRIVAL TIME" in line:
                in_forecasts = True
            elif "MEASUREMENTS OR REPORTS" in line:
                in_forecasts = False

            if in_forecasts and "(CANCELLATION)" not in line and _PART_OF_A_ROW.search(line):
                yield number, line

    def points(self, origin: datetime) -> Iterator[Point]:
        for number, line in self._forecast_rows():
            try:
                yield _point(line, number, origin)
            except ValueError as error:
                raise InputError(self._source, _("forecast row: {error}", error=error), number) from None

    def check_closed(self) -> None:
        if "=" not in self._text.partition("EPICENTER")[2]:
            raise self._error(_("truncated bulletin: the closing = is missing"), self._end)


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
        drill = text.has("COMMUNICATIONS? TEST")
        if drill and not text.has("ORIGIN TIME"):
            return None

        issued = text.time("ISSUED AT")
        origin = text.time("ORIGIN TIME")
        latitude, longitude = text.epicentre()
        part, parts = text.part_of_parts()
        bulletin = cls(
            source=source,
            time=issued,
            report_time=issued,
            drill=drill,
            magnitude=text.magnitude(),
            depth=text.depth(),
            number=text.number(),
            part=part,
            parts=parts,
            origin=origin,
            latitude=latitude,
            longitude=longitude,
            potential=text.potential(),
            points=tuple(text.points(origin)),
        )
        text.check_closed()
        return bulletin

    def shifted(self, arrival: timedelta, content: timedelta) -> Self:
        return replace(
            self,
            time=self.time + arrival,
            report_time=self.report_time + content,
            origin=self.origin + content,
            points=tuple(point._replace(arrival=point.arrival + content) for point in self.points),
        )

    def digest(self) -> bytes:
        """Equal for two copies of a bulletin, however each was saved."""
        return hashlib.sha256(repr(replace(self, source="")).encode()).digest()

"""The options that several commands share."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from dcrtx.cli import console
from dcrtx.cli.common import Quiet as Quiet
from dcrtx.cli.patterns import all_matches
from dcrtx.cli.suffixes import format_for
from dcrtx.encoder.editions import DEFAULT_EDITION, edition_named
from dcrtx.errors import DcrtxError
from dcrtx.language import _
from dcrtx.message.clock import parse_duration, parse_time
from dcrtx.message.transmission import DEFAULT_PRN, PRNS, Transmission
from dcrtx.message.update import GROUND_DELAY
from dcrtx.scheduler.wheel import RATIO

if TYPE_CHECKING:
    from dcrtx.streams.impairments import Impairments, Outage


class Format(StrEnum):
    TEXT = "text"
    HEX = "hex"
    TSV = "tsv"
    JSONL = "jsonl"
    NMEA = "nmea"
    UBX = "ubx"
    L1S = "l1s"


def option(*names: str, parse: Callable[[str], Any], metavar: str, help: str, **more: Any) -> Any:
    """An option with a parser of ours, whose errors are shown as wrong usage."""

    def parser(value: Any) -> Any:
        try:
            return parse(value) if isinstance(value, str) else value
        except (ValueError, DcrtxError) as error:
            raise console.wrong_usage(error) from None

    return typer.Option(*names, parser=parser, metavar=metavar, help=help, **more)


def time_or_now(text: str) -> datetime:
    """A time may also be written as in a scenario, such as 2026/9/1 9:00 JST."""
    if text == "now":
        return datetime.now(UTC).replace(microsecond=0)

    try:
        return parse_time(text)
    except ValueError:
        from dcrtx.inputs.scenario.times import full_time

        with suppress(ValueError):
            return full_time(text)
        raise


def seconds_or_duration(text: str) -> timedelta:
    """A duration may also be written as in a scenario, such as 3分."""
    is_a_number = text[-1:].isdigit() and text.replace(".", "").isdigit()
    spelled = f"{text}s" if is_a_number else text

    try:
        return parse_duration(spelled)
    except ValueError:
        from dcrtx.inputs.scenario.times import duration

        with suppress(ValueError):
            return duration(spelled)
        raise


def _zone(text: str) -> tzinfo:
    from dcrtx.streams.stamps import parse_zone

    return parse_zone(text)


def _edition(text: str) -> str:
    edition_named(text.zfill(3))
    return text.zfill(3)


def _prns(text: str) -> tuple[int, ...]:
    if not all(word.strip() in map(str, PRNS) for word in text.split(",")):
        cause = _(
            "expected {low} to {high}, or several with commas, not {text!r}", low=PRNS[0], high=PRNS[-1], text=text
        )
        raise ValueError(cause)
    return tuple(map(int, text.split(",")))


def ratio(text: str) -> tuple[int, ...]:
    if not all(word.isdecimal() for word in text.split(":")):
        raise ValueError(_("expected weights such as 20:4:1:4, not {text!r}", text=text))
    return tuple(map(int, text.split(":")))


class Lifetime(NamedTuple):
    category: str
    length: timedelta


def lifetime(text: str) -> Lifetime:
    from dcrtx.message.lifetimes import Lifetimes

    category, equals, length = text.partition("=")
    if not equals:
        raise ValueError(_("expected a category and a duration, such as tsunami=6h, not {text!r:.60}", text=text))

    [checked] = Lifetimes({category: seconds_or_duration(length)}).chosen.items()
    return Lifetime(*checked)


def share(text: str) -> float:
    number = text.replace("％", "%").strip()
    try:
        return float(number[:-1]) / 100 if number.endswith("%") else float(number)
    except ValueError:
        raise ValueError(_("expected a share, such as 0.1 or 10%, not {text!r:.40}", text=text)) from None


def _outage(text: str) -> "Outage":
    from dcrtx.streams.impairments import Outage

    start, slash, length = text.partition("/")
    if not slash:
        raise ValueError(_("expected a start and a length, such as 10m/30s, not {text!r}", text=text))
    return Outage(parse_time(start) if "-" in start else seconds_or_duration(start), seconds_or_duration(length))


_ENCODING, _SCHEDULING, _STREAM, _IMPAIRMENTS = (
    {"rich_help_panel": name} for name in ("Encoding", "Scheduling", "Stream", "Impairments")
)
_MISLEADING_SUFFIXES = {
    ".json": _("JSON Lines are --format jsonl"),
    ".html": _("the page is written by --report"),
    ".csv": _("--format tsv gives a table of frames"),
    ".gz": _("give a --format, and pipe it to gzip"),
}
_PATHS_HELP = "Telegrams, folders, zip or tar archives, .jsonl messages, .toml scenarios, or - for standard input."

# fmt: off
Paths = Annotated[list[str], typer.Argument(metavar="PATH", callback=all_matches, help=_PATHS_HELP, show_default=False)]
Telegrams = Annotated[list[str], typer.Argument(
    metavar="PATH", callback=all_matches, show_default=False,
    help="Telegrams, folders, zip or tar archives, or - for standard input.")]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")]
FormatChoice = Annotated[Format | None, typer.Option(
    "--format", "-f", metavar="FORMAT", show_default=False,
    help=f"{', '.join(Format)}. By default text, or the one that the output file's suffix names.")]
Zone = Annotated[tzinfo | None, option(
    "--zone", parse=_zone, metavar="ZONE", show_default="JST",
    help="The zone of a log's stamps that name none, such as UTC or +09:00.")]

Edition = Annotated[str, option(
    parse=_edition, metavar="008|016|017", help="The edition of IS-QZSS-DCR to follow.", **_ENCODING)]
Delay = Annotated[timedelta, option(
    parse=seconds_or_duration, metavar="DURATION", show_default=f"{GROUND_DELAY.seconds}s",
    help="From JMA's sending until a message is ready.", **_ENCODING)]
Drill = Annotated[bool, typer.Option(
    "--drill", help="Send everything as a drill: class 7, or a DCX test.", rich_help_panel="Encoding")]
ShiftTo = Annotated[datetime | None, option(
    parse=time_or_now, metavar="TIME|now",
    help="Move the inputs, and the times in their messages, so that the first arrives then.", **_ENCODING)]
Map2026 = Annotated[bool, typer.Option(
    "--map-2026", help="Send VPWW55-61 and VPBS50 with their nearest codes.", rich_help_panel="Encoding")]

Start = Annotated[datetime | None, option(
    parse=time_or_now, metavar="TIME|now", help="Begin here, not at the first input.", **_SCHEDULING)]
Duration = Annotated[timedelta | None, option(
    "--duration", parse=seconds_or_duration, metavar="DURATION", help="Run this long, such as 90s, 2h or 3d.",
    **_SCHEDULING)]
Ratio = Annotated[Sequence[int], option(
    parse=ratio, metavar="A:B:C:D", show_default=":".join(map(str, RATIO)),
    help="The weights of the classes 1, 2, 3 and 7.", **_SCHEDULING)]
Lifetimes = Annotated[list[Lifetime] | None, option(
    "--lifetime", parse=lifetime, metavar="CATEGORY=DURATION",
    help="Keep a category on air this long, such as tsunami=6h. Can be repeated.", **_SCHEDULING)]
Phase = Annotated[int, typer.Option(
    min=0, help="The wheel's position at the first input.", rich_help_panel="Scheduling")]
Counter = Annotated[int, typer.Option(
    min=0, max=15, help="The MT43 counter at the first input.", rich_help_panel="Scheduling")]

Prns = Annotated[list[str] | None, option(
    "--prn", parse=lambda text: _prns(text) and text, metavar="N[,N]", show_default=str(DEFAULT_PRN),
    help="The satellites, 183 to 191.", **_STREAM)]
AllSlots = Annotated[bool, typer.Option(
    "--all-slots", help="A frame for every second, not only for the MT43 slots.", rich_help_panel="Stream")]
TimeSentences = Annotated[bool, typer.Option(
    "--time-sentences", help="Add NMEA RMC and ZDA sentences to nmea or ubx.", rich_help_panel="Stream")]

Loss = Annotated[float, option(
    parse=share, metavar="SHARE", help="Lose this share of the frames, such as 0.1 or 10%.", **_IMPAIRMENTS)]
Burst = Annotated[float, typer.Option(
    metavar="FRAMES", help="The mean number lost in a row; 1 for independent losses.", rich_help_panel="Impairments")]
BitErrors = Annotated[float, option(
    parse=share, metavar="SHARE", help="Flip this share of the bits, such as 1e-4.", **_IMPAIRMENTS)]
Outages = Annotated[list[str] | None, option(
    "--outage", parse=lambda text: _outage(text) and text, metavar="START/LENGTH",
    help="Hear nothing from a time or an offset, such as 10m/30s. Can be repeated.", **_IMPAIRMENTS)]
Seed = Annotated[int, typer.Option(min=0, help="Seeds all that is random.", rich_help_panel="Impairments")]
# fmt: on


def satellites(given: list[str] | None) -> list[int]:
    return list(dict.fromkeys(prn for text in given or [str(DEFAULT_PRN)] for prn in _prns(text)))


def names(given: list[str] | None) -> list[str]:
    """The values of an option that can be repeated, or list several with commas."""
    return [name for text in given or () for name in text.replace("、", ",").split(",")]


def chosen_format(given: Format | None, output: Path | None) -> Format:
    advice = _MISLEADING_SUFFIXES.get(output.suffix.lower()) if output else None
    if advice and not given:
        raise console.wrong_usage(_("{output} would get plain text; {advice}", output=output, advice=advice))
    if given in (Format.UBX, Format.L1S) and console.is_stdout(output) and sys.stdout.isatty():
        raise console.wrong_usage(_("{format} is binary; give -o FILE or a pipe", format=given))
    return format_for(output, given, list(Format), Format.TEXT)


@dataclass(frozen=True)
class Encoding:
    """With Scheduling, these are keyword arguments of Simulation: `Simulation(*paths, **vars(encoding))`."""

    edition: Edition = DEFAULT_EDITION
    delay: Delay = GROUND_DELAY
    drill: Drill = False
    shift_to: ShiftTo = None
    map_2026: Map2026 = False


@dataclass(frozen=True)
class Scheduling:
    start: Start = None
    duration: Duration = None
    ratio: Ratio = RATIO
    phase: Phase = 0
    counter: Counter = 0
    lifetimes: Lifetimes = None


@dataclass(frozen=True)
class Stream:
    prn: Prns = None
    time_sentences: TimeSentences = False

    def check(self, format: Format) -> None:
        if self.time_sentences and format not in (Format.NMEA, Format.UBX):
            raise console.wrong_usage(_("--time-sentences needs --format nmea or ubx"))
        if format == Format.L1S and len(satellites(self.prn)) > 1:
            raise console.wrong_usage(_("an l1s file holds one satellite; give one --prn"))

    def from_each(self, frames: Iterable[Transmission]) -> Iterator[Transmission]:
        """The frames as they are or, if satellites were chosen, from each of those."""
        prns = satellites(self.prn)
        return (sent._replace(prn=prn) for sent in frames for prn in prns) if self.prn else iter(frames)


@dataclass(frozen=True)
class Impairing:
    loss: Loss = 0
    burst: Burst = 1
    bit_errors: BitErrors = 0
    outage: Outages = None
    seed: Seed = 0

    def impairments(self) -> "Impairments":
        from dcrtx.streams.impairments import Impairments

        with console.usage():
            outages = [_outage(text) for text in self.outage or ()]
            return Impairments(self.loss, self.burst, self.bit_errors, outages, self.seed)

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.modules import parse_position
from dcrtx.cli.patterns import only_match
from dcrtx.cli.suffixes import format_for
from dcrtx.language import _, ngettext

if TYPE_CHECKING:
    from dcrtx.message.transmission import Transmission
    from dcrtx.receiver import Notice, Receiver
    from dcrtx.receiver.counting import FrameClock
    from dcrtx.streams.reading import LogFile

EXAMPLE = "dcrtx receive tohoku.nmea --eew-area Iwate --tsunami-area Iwate --validity 1h"
_WRONG_CLOCK = 3600
"""A frame that is this many seconds past --until may only have a wrong date, so the reading goes on."""


class Format(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"


_FILTERS = "Filters"
# fmt: off
File = Annotated[str, typer.Argument(
    metavar="FILE", callback=only_match, help="A stream in any format, or - for standard input.", show_default=False)]
FormatChoice = Annotated[Format | None, typer.Option(
    "--format", "-f", help="By default text, or jsonl for a file of that suffix.", show_default=False)]
Validity = Annotated[timedelta | None, options.option(
    parse=options.seconds_or_duration, metavar="DURATION",
    help="Drop a report that has not been heard for this long, such as 1h.")]
Until = Annotated[datetime | None, options.option(
    parse=options.time_or_now, metavar="TIME", help="Stop at this time, or let time run on to it.")]
History = Annotated[bool, typer.Option("--history", help="Give the history at the end, not the notices.")]
Start = Annotated[datetime | None, options.option(
    parse=options.time_or_now, metavar="TIME", help="The time of the first frame, for a stream without times.")]
Interval = Annotated[timedelta, options.option(
    parse=options.seconds_or_duration, metavar="DURATION", show_default="4s",
    help="With --start: the time from one MT43 slot to the next.")]
EewAreas = Annotated[list[str] | None, typer.Option(
    metavar="NAME|CODE", help="Show early warnings only for this area. Can be repeated.", rich_help_panel=_FILTERS)]
TsunamiAreas = Annotated[list[str] | None, typer.Option(
    metavar="NAME|CODE", help="Show tsunami reports only for this region. Can be repeated.", rich_help_panel=_FILTERS)]
DcxAreas = Annotated[list[str] | None, typer.Option(
    metavar="NAME|CODE", help="Show DCX alerts only for this prefecture or municipality. Can be repeated.",
    rich_help_panel=_FILTERS)]
Fix = Annotated[str | None, typer.Option(
    metavar="LAT,LON", help="Show a DCX alert with an ellipse only if this position lies in it.",
    rich_help_panel=_FILTERS)]
Country = Annotated[str | None, typer.Option(
    metavar="NAME|CODE", help="Show DCX alerts only from this country.", rich_help_panel=_FILTERS)]
Categories = Annotated[list[str] | None, typer.Option(
    metavar="NAME", help="Show only this category, such as eew. Can be repeated.", rich_help_panel=_FILTERS)]
Drills = Annotated[bool, typer.Option("--drills", help="Show drills too, marked.", rich_help_panel=_FILTERS)]
# fmt: on


def _frames(file: "LogFile", clock: "FrameClock | None", log: console.Log) -> Iterator["Transmission"]:
    """The frames, with times from `clock` where the stream has none."""
    from dcrtx.errors import InputError
    from dcrtx.message.clock import checked_time
    from dcrtx.message.transmission import second_before

    for sent in file:
        if isinstance(sent, InputError):
            log.error(sent)
        elif clock is None or sent.second is not None:
            yield sent
        else:
            try:
                time = checked_time(clock.time_of(sent))
            except ValueError as error:
                log.error(file.place.error(error))
            else:
                yield sent._replace(second=second_before(time))


class _Listening:
    """A receiver's notices for some frames, up to a time."""

    def __init__(self, receiver: "Receiver", until: datetime | None) -> None:
        self._receiver = receiver
        self._until = until
        self.has_times = False

    def notices(self, frames: Iterable["Transmission"]) -> Iterator["Notice"]:
        from dcrtx.message.clock import to_gps

        end = to_gps(self._until) if self._until else float("inf")
        for sent in frames:
            if sent.second is not None:
                self.has_times = True
                late = sent.second + 1 - end
                if late > _WRONG_CLOCK:
                    continue
                if late > 0:
                    break
            yield from self._receiver.receive(sent)

        if self._until and self.has_times:
            yield from self._receiver.advance(self._until)


def _lines(receiver: "Receiver", notices: Iterable["Notice"], format: Format, history: bool) -> Iterator[str]:
    from dcrtx.display.notices import as_text
    from dcrtx.receiver.jsonl import as_json

    show = as_json if format == Format.JSONL else as_text
    for notice in notices:
        if not history:
            yield show(notice)
    if history:
        yield from (show(heard.notice, heard.in_force) for heard in receiver.history)


def _say_that_times_lack(log: console.Log, file: str, needed: bool) -> None:
    advice = _("give --start, or use a stream with RMC or ZDA sentences (simulate --time-sentences)")
    if needed:
        problem = _(
            "{file}: the stream has no times, so --validity and --until had no effect; {advice}",
            file=file,
            advice=advice,
        )
        log.error(problem)
    else:
        console.note(
            _("the stream has no times, so a report expires only when a later one is heard; {advice}", advice=advice)
        )


def _sum_up(receiver: "Receiver") -> None:
    def frames(count: int) -> str:
        return ngettext("{count:,} frame", "{count:,} frames", count)

    counts = receiver.counts
    notes = {
        "bad_crc": _("{frames} dropped for a bad CRC", frames=frames(counts["bad_crc"])),
        "unreadable": _(
            "{frames} dropped for an unknown version or category or an impossible value",
            frames=frames(counts["unreadable"]),
        ),
        "drill": _("{frames} of drills hidden; --drills shows them", frames=frames(counts["drill"])),
        "filtered": _("{frames} for other areas or categories", frames=frames(counts["filtered"])),
        "outdated": _(
            "{frames} not announced, because the report was over or overtaken when it was first heard",
            frames=frames(counts["outdated"]),
        ),
    }
    for outcome, text in notes.items():
        if counts[outcome]:
            console.note(text)

    total = _(
        "{frames}, {reports} announced, {in_force:,} in force at the end",
        frames=frames(counts.total()),
        reports=ngettext("{count:,} report", "{count:,} reports", counts["announced"]),
        in_force=sum(heard.in_force for heard in receiver.history),
    )
    console.note(total)


def command(
    file: File,
    *,
    format: FormatChoice = None,
    output: options.Output = None,
    validity: Validity = None,
    until: Until = None,
    history: History = False,
    zone: options.Zone = None,
    start: Start = None,
    interval: Interval = timedelta(seconds=4),
    eew_area: EewAreas = None,
    tsunami_area: TsunamiAreas = None,
    dcx_area: DcxAreas = None,
    position: Fix = None,
    country: Country = None,
    category: Categories = None,
    drills: Drills = False,
) -> None:
    """Show what a correct receiver would tell its user, and when: new, cancelled, lifted and ended reports."""
    from dcrtx.receiver import Receiver
    from dcrtx.receiver.counting import FrameClock
    from dcrtx.streams.reading import LogFile

    with console.usage(ValueError):
        receiver = Receiver(
            eew_areas=options.names(eew_area),
            tsunami_areas=options.names(tsunami_area),
            dcx_areas=options.names(dcx_area),
            position=None if position is None else parse_position(position),
            country=country,
            categories=category or (),
            validity=validity,
            drills=drills,
        )
    if not timedelta(seconds=1) <= interval <= timedelta(minutes=1):
        raise console.wrong_usage(_("--interval must be from 1s to 1m"))
    format = format_for(output, format, list(Format), Format.TEXT)
    console.protect_inputs(output, [file])

    with console.Log() as log:
        clock = FrameClock(start, interval) if start else None
        frames = _frames(LogFile(file, zone=zone, on_note=console.note), clock, log)
        listening = _Listening(receiver, until)
        log.write_text(_lines(receiver, listening.notices(frames), format, history), output, flush=file == "-")

        if receiver.counts and not listening.has_times:
            _say_that_times_lack(log, file, needed=bool(validity or until))
        if receiver.counts:
            _sum_up(receiver)

from collections.abc import Iterator
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options

if TYPE_CHECKING:
    from dcrtx.message.transmission import Transmission
    from dcrtx.receiver import Receiver

EXAMPLE = "dcrtx receive tohoku.nmea --eew-area Iwate --tsunami-area Iwate --validity 1h"
_FILTERS = "Filters"
_NOTES = {
    "bad_crc": "dropped for a bad CRC",
    "unreadable": "dropped for an unknown version or category or an impossible value",
    "drill": "of drills hidden; --drills shows them",
    "filtered": "for other areas or categories",
    "outdated": "not announced, because the report was over or overtaken when it was first heard",
}


class Format(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"


def _frames(path: str, start: datetime | None, interval: timedelta, log: console.Log) -> Iterator["Transmission"]:
    """The frames, with times counted from `start` where the stream has none."""
    from dcrtx.errors import InputError
    from dcrtx.message.clock import checked_time
    from dcrtx.message.transmission import second_before
    from dcrtx.streams.reading import read_frames

    slot, last = -1, None
    for found in read_frames(path):
        if isinstance(found, InputError):
            log.error(found)
            continue
        sent = found.sent
        # The same bits twice in a row come from two satellites, since the preamble changes from slot to slot.
        slot, last = slot + (sent.bits != last), sent.bits
        if start and sent.second is None:
            sent = sent._replace(second=second_before(start + slot * interval))
        try:
            if time := sent.time:
                checked_time(time)
        except ValueError as error:
            log.error(found.place.error(error))
        else:
            yield sent


def _sum_up(receiver: "Receiver") -> None:
    counts, in_force = receiver.counts, sum(heard.in_force for heard in receiver.history)
    for outcome, text in _NOTES.items():
        if counts[outcome]:
            console.note(f"{console.count(counts[outcome], 'frame')} {text}")
    frames, announced = console.count(counts.total(), "frame"), console.count(counts["announced"], "report")
    console.note(f"{frames}, {announced} announced, {in_force:,} in force at the end")


# fmt: off
def command(
    file: Annotated[str, typer.Argument(
        metavar="FILE", help="A stream in any format, or - for standard input.", show_default=False)],
    *,
    format: Annotated[Format | None, typer.Option(
        "--format", "-f", help="By default text, or jsonl for a file of that suffix.", show_default=False)] = None,
    output: options.Output = None,
    quiet: options.Quiet = False,
    validity: Annotated[timedelta | None, options.option(
        parse=options.seconds_or_duration, metavar="DURATION",
        help="Drop a report that has not been heard for this long, such as 1h.")] = None,
    until: Annotated[datetime | None, options.option(
        parse=options.time_or_now, metavar="TIME", help="Stop at this time, or let time run on to it.")] = None,
    history: Annotated[bool, typer.Option("--history", help="Give the history at the end, not the notices.")] = False,
    start: Annotated[datetime | None, options.option(
        parse=options.time_or_now, metavar="TIME", help="The time of the first frame, for a stream without times.",
    )] = None,
    interval: Annotated[timedelta, options.option(
        parse=options.seconds_or_duration, metavar="DURATION", show_default="4s",
        help="With --start: the time from one frame to the next.")] = timedelta(seconds=4),
    eew_area: Annotated[list[str] | None, typer.Option(
        metavar="NAME|CODE", help="Show early warnings only for this area. Can be repeated.",
        rich_help_panel=_FILTERS)] = None,
    tsunami_area: Annotated[list[str] | None, typer.Option(
        metavar="NAME|CODE", help="Show tsunami reports only for this region. Can be repeated.",
        rich_help_panel=_FILTERS)] = None,
    category: Annotated[list[str] | None, typer.Option(
        metavar="NAME", help="Show only this category, such as eew. Can be repeated.",
        rich_help_panel=_FILTERS)] = None,
    drills: Annotated[bool, typer.Option(
        "--drills", help="Show drills too, marked.", rich_help_panel=_FILTERS)] = False,
) -> None:
    # fmt: on
    """Show what a correct receiver would tell its user, and when: new, cancelled, lifted and ended reports."""
    from dcrtx.receiver import Notice, Receiver
    from dcrtx.receiver.show import as_json, as_text

    with console.usage(ValueError):
        receiver = Receiver(
            eew_areas=options.names(eew_area),
            tsunami_areas=options.names(tsunami_area),
            categories=category or (),
            validity=validity,
            drills=drills,
        )
    if not timedelta(seconds=1) <= interval <= timedelta(minutes=1):
        raise typer.BadParameter("--interval must be from 1s to 1m")
    console.protect_inputs(output, [file])
    jsonl = (format or options.named_by_suffix(output, *Format)) == Format.JSONL
    show, untimed = as_json if jsonl else as_text, 0

    def notices() -> Iterator[Notice]:
        nonlocal untimed
        for sent in _frames(file, start, interval, log):
            time = sent.time
            if until and time and time > until:
                break
            untimed += time is None
            yield from receiver.receive(sent, time)
        if until and untimed < receiver.counts.total():
            yield from receiver.advance(until)

    def lines() -> Iterator[str]:
        for notice in notices():
            if not history:
                yield show(notice)
        for heard in receiver.history if history else ():
            yield show(*heard)

    with console.Log(quiet) as log:
        log.write_text(lines(), output, flush=file == "-")
        if untimed and untimed == receiver.counts.total():
            advice = "give --start, or use a stream with RMC or ZDA sentences (simulate --time-sentences)"
            if validity or until:
                log.error(f"{file}: the stream has no times, so --validity and --until had no effect; {advice}")
            elif not quiet:
                console.note(f"the stream has no times, so a report expires only when a later one is heard; {advice}")
        if not quiet and receiver.counts:
            _sum_up(receiver)

from collections.abc import Iterator
from datetime import datetime, timedelta
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.message.clock import parse_time

if TYPE_CHECKING:
    from dcrtx.channels.isdbt import Station

EXAMPLE = "dcrtx isdbt jma_xml_samples/eew --area Shikoku --format text"


class Format(StrEnum):
    BITS = "bits"
    JSONL = "jsonl"
    TEXT = "text"


def _epoch(text: str) -> datetime:
    """Unlike the times of telegrams, an epoch may lie before GPS time began."""
    try:
        time = datetime.fromisoformat(text)
    except ValueError:
        return parse_time(text)
    return time if time.tzinfo and 1900 <= time.year <= 2200 else parse_time(text)


# fmt: off
FormatChoice = Annotated[Format | None, typer.Option(
    "--format", "-f", help="By default bits, or text with --decode.", show_default=False)]
Decode = Annotated[bool, typer.Option("--decode", "-d", help="The paths hold frames: correct and read them.")]
Epoch = Annotated[datetime, options.option(
    parse=_epoch, metavar="TIME", help="The time fields count seconds from here.")]
Area = Annotated[list[str] | None, typer.Option(
    metavar="REGION[,REGION]", help="The broadcaster's regions, such as Miyagi, 宮城, 9040 or Tohoku.",
    show_default="all of Japan", rich_help_panel="Station")]
Broadcaster = Annotated[int, typer.Option(
    min=0, max=2047, metavar="ID", help="The id in the idle frame.", rich_help_panel="Station")]
Hold = Annotated[timedelta | None, options.option(
    parse=options.seconds_or_duration, metavar="DURATION", show_default="5m",
    help="How long a warning stays on air after its last telegram.", rich_help_panel="Station")]
Drill = Annotated[bool, typer.Option("--drill", help="Send everything as the test signal.", rich_help_panel="Station")]
AllFrames = Annotated[bool, typer.Option(
    "--all-frames", help="A frame every 231 ms, not only one round of pages a change.", rich_help_panel="Station")]
# fmt: on


def _encoded(paths: list[str], station: "Station", all_frames: bool, format: Format, log: console.Log) -> Iterator[str]:
    from dcrtx.channels.isdbt import listing
    from dcrtx.encoder.outcome import Outcome

    for item in station.run(*paths, all_frames=all_frames):
        if isinstance(item, Outcome):
            log.outcome(item)
        elif format == Format.TEXT:
            yield listing.describe(item.page, item.time, station.epoch)
        else:
            yield listing.sent_json(item, station.epoch) if format == Format.JSONL else item.bits


def _decoded(paths: list[str], epoch: datetime, format: Format, log: console.Log) -> Iterator[str]:
    from dcrtx.channels.isdbt import listing
    from dcrtx.channels.isdbt.frame import encode
    from dcrtx.errors import InputError

    for item in (item for path in paths for item in listing.read(path)):
        if isinstance(item, InputError):
            log.error(item)
        elif format == Format.TEXT:
            yield listing.describe_decoded(item, epoch)
        else:
            yield listing.decoded_json(item, epoch) if format == Format.JSONL else encode(item.page, item.inverted)


def command(
    paths: options.Telegrams,
    *,
    format: FormatChoice = None,
    output: options.Output = None,
    decode: Decode = False,
    epoch: Epoch = "1970-01-01T00:00Z",  # type: ignore[assignment]
    quiet: options.Quiet = False,
    area: Area = None,
    broadcaster: Broadcaster = 0,
    hold: Hold = None,
    drill: Drill = False,
    all_frames: AllFrames = False,
) -> None:
    """Turn earthquake early warnings into the frames that ISDB-T television sends, or decode such frames.

    A frame is B4 to B203 of the auxiliary channel, as 200 characters a line.
    """
    from dcrtx.channels.isdbt.station import HOLD, Station

    console.protect_inputs(output, paths)
    if decode and (area or broadcaster or hold is not None or drill or all_frames):
        raise typer.BadParameter("the options of the station do not go with --decode")
    names = options.names(area)
    with console.usage(ValueError):
        hold = HOLD if hold is None else hold
        station = Station(area=names, broadcaster=broadcaster, epoch=epoch, hold=hold, drill=drill)
    format = format or options.named_by_suffix(output, Format.JSONL)
    with console.Log(quiet) as log:
        if decode:
            lines = _decoded(paths, epoch, format or Format.TEXT, log)
        else:
            lines = _encoded(paths, station, all_frames, format or Format.BITS, log)
        live = decode and not all(Path(path).is_file() for path in paths)
        log.write_text((f"{line}\n" for line in lines), output, live)

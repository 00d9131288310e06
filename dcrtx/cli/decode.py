from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.frames import write_frames
from dcrtx.cli.options import Format
from dcrtx.message.frame import payload_of
from dcrtx.message.transmission import Transmission

EXAMPLE = "dcrtx decode receiver.log --unique"

Reference = Annotated[
    datetime | None,
    options.option(
        parse=options.time_or_now,
        metavar="TIME|now",
        help="A time near the reception, which gives the year to frames that the file does not date.",
    ),
]


def _unique(frames: Iterable[Transmission]) -> Iterator[Transmission]:
    seen = set()
    for sent in frames:
        if (payload := payload_of(sent.bits)) not in seen:
            seen.add(payload)
            yield sent


def command(
    files: Annotated[list[str], typer.Argument(metavar="FILE", help="Frames, or - for standard input.")],
    format: options.FormatChoice = None,
    output: options.Output = None,
    reference: Reference = None,
    unique: Annotated[bool, typer.Option("--unique", help="Give each message only the first time.")] = False,
    free_format: Annotated[bool, typer.Option("--free-format", help="Read MT44 as it was before DCX.")] = False,
) -> None:
    """Give the fields of the frames in hex, tsv, jsonl, nmea, ubx or l1s files.

    The format is detected. Bad frames are named and counted, and the others are still read.
    """
    from dcrtx.message.jsonl import dump_record
    from dcrtx.streams.reading import decode
    from dcrtx.streams.text import frame_text

    format, good = options.chosen_format(format, output), 0
    console.protect_inputs(output, files)
    live = not all(Path(file).is_file() for file in files)

    def read() -> Iterator[Transmission]:
        nonlocal good
        for file in files:
            for sent in decode(file, free_format=free_format, on_error=log.error):
                good += 1
                yield sent

    with console.Log() as log:
        frames = _unique(read()) if unique else read()
        if format == Format.TEXT:
            log.write_text((frame_text(sent, sent.time or reference) for sent in frames), output, live)
        elif format == Format.JSONL:
            log.write((f"{dump_record(sent, sent.time or reference)}\n".encode() for sent in frames), output, live)
        else:
            write_frames(log, frames, format, options.Stream(), output, live)
        if log.errors and log.errors + good > 1:
            console.note(f"{console.count(good, 'good frame')}, {log.errors:,} bad")

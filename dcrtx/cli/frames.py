"""Writes frames in the format that the user chose."""

from collections.abc import Iterable
from pathlib import Path

from dcrtx.cli.console import Log
from dcrtx.cli.options import Format, Stream
from dcrtx.message.transmission import Transmission


def write_frames(
    log: Log, frames: Iterable[Transmission], format: Format, stream: Stream, output: Path | None, flush: bool = False
) -> None:
    if format == Format.TEXT:
        from dcrtx.streams.text import frame_text

        log.write_text(map(frame_text, frames), output, flush)
    else:
        from dcrtx.streams.writing import chunks

        log.write(chunks(frames, format, time_sentences=stream.time_sentences), output, flush)

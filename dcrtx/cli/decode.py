from collections import deque
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.frames import write_decoded
from dcrtx.cli.pages import check_report
from dcrtx.cli.patterns import all_files
from dcrtx.language import _, joined, ngettext

if TYPE_CHECKING:
    from dcrtx.report.history import History
    from dcrtx.report.logs import Recording

EXAMPLE = "dcrtx decode receiver.log --unique"

Reference = Annotated[
    datetime | None,
    options.option(
        parse=options.time_or_now,
        metavar="TIME|now",
        help="A time near the reception, which gives the year to frames that the file does not date.",
    ),
]
ReportFile = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE.html",
        help="Write a page of what was on air. A summary replaces the frames, unless -f, -o or --unique ask for them.",
    ),
]


def _write_page(recording: "Recording", report: Path) -> "History | None":
    from dcrtx.report import Listener
    from dcrtx.report.logs import recorded_history
    from dcrtx.report.page import write_history

    if not recording.frames:
        return None

    history = recorded_history(recording)
    write_history(history, report, Listener(), joined(", ", recording.files), console.language_of(report))
    console.note(_("wrote {path}", path=report))
    return history


class _Tally:
    """Odd frames come again and again, so only the first is named."""

    def __init__(self) -> None:
        self.odd = 0
        self._first_odd: Exception | None = None

    def add_odd(self, cause: Exception) -> None:
        self.odd += 1
        self._first_odd = self._first_odd or cause

    def tell(self, good: int, bad: int) -> None:
        if self.odd:
            text = ngettext(
                "{count:,} frame has a good CRC but is odd: {cause}",
                "{count:,} frames have a good CRC but are odd; the first is {cause}",
                self.odd,
                cause=self._first_odd,
            )
            console.warning(text)
        if bad and good + bad > 1:
            text = ngettext("{count:,} good frame, {bad:,} bad", "{count:,} good frames, {bad:,} bad", good, bad=bad)
            console.note(text)


def command(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE", callback=all_files, help="Frames, or - for standard input.")
    ],
    format: options.FormatChoice = None,
    output: options.Output = None,
    report: ReportFile = None,
    reference: Reference = None,
    zone: options.Zone = None,
    unique: Annotated[bool, typer.Option("--unique", help="Give each message only the first time.")] = False,
    free_format: Annotated[bool, typer.Option("--free-format", help="Read MT44 as it was before DCX.")] = False,
) -> None:
    """Give the fields of the frames in hex, tsv, jsonl, nmea, ubx or l1s files.

    The format is detected. Bad frames are named and counted, and the others are still read.
    """
    from dcrtx.streams.reading import GoodFrames, LogFile, first_of_each

    wants_frames = format or output or unique or not report
    chosen = options.chosen_format(format, output)
    console.protect_inputs(output, files)
    if report:
        check_report(report, output, files)

    is_live = not all(Path(file).is_file() for file in files)
    logs = [LogFile(file, free_format=free_format, zone=zone, on_note=console.note) for file in files]

    tally = _Tally()
    with console.Log() as log:
        if report is None:
            good = GoodFrames(logs, log.error, tally.add_odd)
            write_decoded(log, first_of_each(good) if unique else good, chosen, reference, output, is_live)
            tally.tell(good.count, log.errors)
            return

        from dcrtx.display.recording import recording_text
        from dcrtx.report.logs import Recording

        recording = Recording([], log.error, reference, tally.add_odd)
        frames = recording.read(logs)
        if wants_frames:
            with suppress(BrokenPipeError):  # A reader that stops early does not cost the page.
                write_decoded(log, first_of_each(frames) if unique else frames, chosen, reference, output, is_live)
        deque(frames, maxlen=0)

        history = _write_page(recording, report)
        if history and not wants_frames:
            log.write_text(recording_text(history), None)
        tally.tell(recording.frames + tally.odd, log.errors)
        if not history and not log.errors:
            log.error(_("{path} was not written, since no frame holds a message that can be drawn", path=report))

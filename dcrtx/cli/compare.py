from datetime import datetime
from enum import StrEnum
from typing import Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.message.clock import parse_time
from dcrtx.message.rules import CLASSES
from dcrtx.message.update import Update
from dcrtx.scheduler.wheel import RATIO

EXAMPLE = "dcrtx compare telegrams/ --recording receiver.tsv --edition 016 --fit"


class Layout(StrEnum):
    TEXT = "text"
    JSON = "json"


def _background(text: str) -> tuple[int, datetime | None]:
    report_class, slash, until = text.partition("/")
    if report_class not in map(str, CLASSES):
        raise ValueError(f"expected the class 1, 2, 3 or 7, or one like 2/2024-01-03T00:00Z, not {text!r}")
    return int(report_class), parse_time(until) if slash else None


# fmt: off
Paths = Annotated[list[str] | None, typer.Argument(
    metavar="PATH", help="The telegrams, as for simulate. --replay needs none.", show_default=False)]
RecordingFile = Annotated[str, typer.Option(
    metavar="FILE", help="Frames in any stream format, or - for standard input.", show_default=False)]
LayoutChoice = Annotated[Layout | None, typer.Option(
    "--format", "-f", help="By default text, or json for an output file called so.", show_default=False)]
Everything = Annotated[bool, typer.Option("--all", help="List every missing message and missed slot.")]
FreeFormat = Annotated[bool, typer.Option("--free-format", help="Read MT44 as it was before DCX.")]
Fit = Annotated[bool, typer.Option(
    "--fit", help="Find the --phase and --counter that fit the recording best.", rich_help_panel="Scheduling")]
Replay = Annotated[bool, typer.Option(
    "--replay", help="Also put the recorded messages that no telegram explains on air, at their recorded times.",
    rich_help_panel="Scheduling")]
Background = Annotated[list[str] | None, options.option(
    parse=lambda text: _background(text) and text, metavar="CLASS[/UNTIL]", rich_help_panel="Scheduling",
    help="Keep a class on air, throughout or until a time, for traffic that was not recorded. Can be repeated.")]
# fmt: on


def command(
    paths: Paths = None,
    *,
    recording: RecordingFile,
    format: LayoutChoice = None,
    output: options.Output = None,
    everything: Everything = False,
    free_format: FreeFormat = False,
    quiet: options.Quiet = False,
    encoding: options.Encoding,
    fit: Fit = False,
    replay: Replay = False,
    background: Background = None,
    ratio: options.Ratio = RATIO,
    phase: options.Phase = 0,
    counter: options.Counter = 0,
) -> None:
    """Set a simulation against a recording: which messages match, how others differ, and how well the slots agree.

    Differences are the result, not a failure: the exit code is 1 only for bad input.
    """
    from dcrtx.encoder.encoder import Encoder
    from dcrtx.encoder.outcome import Outcome
    from dcrtx.errors import InputError
    from dcrtx.report.comparison import listing
    from dcrtx.report.comparison.compare import Comparison, Settings
    from dcrtx.report.comparison.recording import Recording
    from dcrtx.simulation.sources import gather
    from dcrtx.streams.reading import decode

    paths = paths or []
    if not paths and not replay:
        raise typer.BadParameter("give the telegrams as PATH, or --replay to run the recording's own messages")
    if recording == "-" and "-" in paths:
        raise typer.BadParameter("standard input can hold the telegrams or the recording, not both")
    console.protect_inputs(output, [*paths, recording])
    with console.usage():
        settings = Settings(
            encoding.delay, ratio, phase, counter, fit, replay, dict(map(_background, background or ()))
        )
    encoder = Encoder(encoding.edition, map_2026=encoding.map_2026, drill=encoding.drill, delay=encoding.delay)
    with console.Log(quiet) as log:
        heard = Recording(decode(recording, free_format=free_format, on_error=log.error))
        if not heard.frames:
            return
        if not heard.first and not heard.slots:
            raise InputError(recording, "its frames hold no disaster report")
        inputs = gather(paths, shift_to=encoding.shift_to)
        updates: list[Update] = []
        for step in encoder.run(inputs):
            if isinstance(step, Outcome):
                log.outcome(step)
            updates += step.updates if isinstance(step, Outcome) else (step,)
        if paths and inputs.first_time is None:
            log.found_nothing(paths)
            return
        comparison = Comparison(updates, heard, settings)
        if (format or options.named_by_suffix(output, *Layout)) == Layout.JSON:
            log.write([console.printable(listing.json(comparison)).encode()], output)
        else:
            log.write_text(listing.text(comparison, everything), output)

from contextlib import suppress
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.pages import check_report
from dcrtx.cli.patterns import all_matches, only_match
from dcrtx.cli.suffixes import format_for
from dcrtx.errors import InputError
from dcrtx.language import _
from dcrtx.message.clock import parse_time
from dcrtx.message.rules import CLASSES
from dcrtx.scheduler.wheel import RATIO

if TYPE_CHECKING:
    from dcrtx.message.update import Update
    from dcrtx.report.comparison.compare import Comparison
    from dcrtx.report.comparison.settings import Settings
    from dcrtx.streams.reading import LogFile

EXAMPLE = "dcrtx compare telegrams/ --recording receiver.tsv --edition 016 --fit"


class Layout(StrEnum):
    TEXT = "text"
    JSON = "json"


def _background(text: str) -> tuple[int, datetime | None]:
    report_class, slash, until = text.partition("/")
    if report_class not in map(str, CLASSES):
        raise ValueError(_("expected the class 1, 2, 3 or 7, or one like 2/2024-01-03T00:00Z, not {text!r}", text=text))
    return int(report_class), parse_time(until) if slash else None


# fmt: off
Paths = Annotated[list[str] | None, typer.Argument(
    metavar="PATH", callback=all_matches, show_default=False,
    help="The telegrams, as for simulate. --replay needs none.")]
RecordingFile = Annotated[str, typer.Option(
    metavar="FILE", callback=only_match, show_default=False,
    help="Frames in any stream format, or - for standard input.")]
LayoutChoice = Annotated[Layout | None, typer.Option(
    "--format", "-f", help="By default text, or json for an output file called so.", show_default=False)]
Everything = Annotated[bool, typer.Option("--all", help="List every missing message, repeat and missed slot.")]
FreeFormat = Annotated[bool, typer.Option("--free-format", help="Read MT44 as it was before DCX.")]
ReportFile = Annotated[Path | None, typer.Option(
    metavar="FILE.html", help="Also write a page with the recording above the simulation, and the differences marked.")]
Fit = Annotated[bool, typer.Option(
    "--fit", help="Find the --phase and --counter that fit the recording best, and place one without times.",
    rich_help_panel="Scheduling")]
Replay = Annotated[bool, typer.Option(
    "--replay", help="Also put the recorded messages that no telegram explains on air, at their recorded times.",
    rich_help_panel="Scheduling")]
Background = Annotated[list[str] | None, options.option(
    parse=lambda text: _background(text) and text, metavar="CLASS[/UNTIL]", rich_help_panel="Scheduling",
    help="Keep a class on air, throughout or until a time, for traffic that was not recorded. Can be repeated.")]
# fmt: on


def _updates(log: console.Log, paths: list[str], encoding: options.Encoding) -> "list[Update] | None":
    """None if the paths hold no telegram."""
    from dcrtx.encoder.encoder import Encoder
    from dcrtx.inputs.sources import gather
    from dcrtx.report.comparison.inputs import updates_of

    encoder = Encoder(encoding.edition, map_2026=encoding.map_2026, drill=encoding.drill, delay=encoding.delay)
    inputs = gather(paths, shift_to=encoding.shift_to)
    updates = list(updates_of(encoder.run(inputs), log.outcome))

    if paths and inputs.first_time is None:
        log.found_nothing(paths)
        return None
    return updates


def _compared(
    log: console.Log, file: "LogFile", paths: list[str], encoding: options.Encoding, settings: "Settings"
) -> "Comparison | None":
    """None if an error has said why there is nothing to compare."""
    from dcrtx.report.comparison.compare import Comparison
    from dcrtx.report.logs import Recording

    recording = Recording([file], log.error)
    if not recording.frames:
        return None

    has_idle_slots = recording.dated and len(recording.slots.seconds)
    if not recording.holds_reports and not has_idle_slots:
        raise InputError(file.name, _("its frames hold no disaster report"))

    updates = _updates(log, paths, encoding)
    return None if updates is None else Comparison(updates, recording, settings)


def _write(log: console.Log, comparison: "Comparison", layout: Layout, everything: bool, output: Path | None) -> None:
    from dcrtx.display.comparison import comparison_text
    from dcrtx.report.comparison.document import comparison_json

    if layout == Layout.JSON:
        log.write((console.printable(text).encode() for text in comparison_json(comparison)), output)
    else:
        log.write_text(comparison_text(comparison, everything), output)


def command(
    paths: Paths = None,
    *,
    recording: RecordingFile,
    format: LayoutChoice = None,
    output: options.Output = None,
    report: ReportFile = None,
    zone: options.Zone = None,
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
    from dcrtx.display.runs import caption
    from dcrtx.report.comparison.settings import Settings
    from dcrtx.report.logs import recorded_history
    from dcrtx.report.page import write_comparison
    from dcrtx.streams.reading import LogFile

    paths = paths or []
    if not paths and not replay:
        raise console.wrong_usage(_("give the telegrams as PATH, or --replay to run the recording's own messages"))
    if recording == "-" and "-" in paths:
        raise console.wrong_usage(_("standard input can hold the telegrams or the recording, not both"))
    console.protect_inputs(output, [*paths, recording])
    if report:
        check_report(report, output, [*paths, recording])

    layout = format_for(output, format, list(Layout), Layout.TEXT)
    backgrounds = dict(_background(text) for text in background or ())
    with console.usage():
        settings = Settings(encoding.delay, ratio, phase, counter, fit, replay, backgrounds)

    with console.Log(quiet) as log:
        file = LogFile(recording, free_format=free_format, zone=zone, on_note=console.note)
        comparison = _compared(log, file, paths, encoding, settings)
        if comparison is None:
            return

        with suppress(BrokenPipeError):  # A reader that stops early does not cost the page.
            _write(log, comparison, layout, everything, output)
        if report is None:
            return

        # A month's page fits in memory only if the comparison's arrays make room.
        heard, simulated = comparison.sides()
        pairs = comparison.pairs
        del comparison
        recorded = recorded_history(heard)
        del heard

        heading = caption([file.name, *paths], encoding.edition, ratio, encoding.delay)
        write_comparison(recorded, simulated, pairs, report, heading, console.language_of(report))
        console.note(_("wrote {path}", path=report))

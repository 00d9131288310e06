from datetime import timedelta
from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.options import Format
from dcrtx.cli.stats import Listening
from dcrtx.message.clock import SLOT, show_duration

EXAMPLE = "dcrtx simulate jma_xml_samples/tohoku-2011 --duration 2h --format nmea -o tohoku.nmea"
_LONG = timedelta(days=366)

ReportFile = Annotated[
    Path | None, typer.Option(metavar="FILE.html", help="Also write a page with the timeline and the statistics.")
]


def _check_report(report: Path, output: Path | None, paths: list[str]) -> None:
    console.protect_inputs(report, paths)
    if console.is_stdout(report):
        raise typer.BadParameter("--report needs the name of a file")
    if output and output.resolve() == report.resolve():
        raise typer.BadParameter("--report and --output name the same file")


def _warn_of_length(span: timedelta) -> None:
    if span > _LONG:
        slots = console.count(int(span.total_seconds()) // SLOT, "slot")
        console.warning(f"the inputs span {span.days:,} days, or {slots}; --start and --duration choose a part")


def _caption(paths: list[str], encoding: options.Encoding, scheduling: options.Scheduling) -> str:
    inputs = ", ".join(paths) if len(paths) <= 3 else f"{paths[0]} and {len(paths) - 1:,} more"
    ratio, delay = ":".join(map(str, scheduling.ratio)), show_duration(encoding.delay.total_seconds())
    return f"{inputs} · edition {encoding.edition} · ratio {ratio} · ground delay {delay}"


def command(
    paths: options.Paths,
    *,
    format: options.FormatChoice = None,
    output: options.Output = None,
    report: ReportFile = None,
    quiet: options.Quiet = False,
    encoding: options.Encoding,
    scheduling: options.Scheduling,
    all_slots: options.AllSlots = False,
    stream: options.Stream,
    impairing: options.Impairing,
    listening: Listening,
) -> None:
    """Schedule the messages in 4-second slots, as the satellites do.

    The text format is a timeline of what started, changed and ended. The others give every slot, MT63 when idle.
    The receiver trials on the page of --report take --loss, --burst, --seed and the number of --prn.
    """
    from dcrtx.cli.frames import write_frames
    from dcrtx.cli.progress import followed, unless_all_failed
    from dcrtx.streams.timeline import timeline

    format, impairments = options.chosen_format(format, output), impairing.impairments()
    prns = options.satellites(stream.prn)
    stream.check(format)
    only_losses = not (impairments.bit_errors or impairments.outages)
    if impairments and format == Format.TEXT and not (report and only_losses):
        raise typer.BadParameter("impairments act on frames, which the timeline does not show; choose a --format")
    console.protect_inputs(output, paths)
    if report:
        _check_report(report, output, paths)
        hearing = {"loss": impairing.loss, "burst": impairing.burst, "seed": impairing.seed}
        listener = listening.listener(satellites=len(prns), **hearing)
    elif listening != Listening():
        raise typer.BadParameter("--area, --switch-on and --trials are for the page; give --report, or use dcrtx stats")
    with console.Log(quiet) as log, followed(log, paths, encoding, scheduling, output) as simulation:
        if simulation.start and simulation.last_input and not scheduling.duration and (report or format != Format.TEXT):
            _warn_of_length(simulation.last_input - simulation.start)
        if report:
            from dcrtx.report.history import History
            from dcrtx.report.page import write_history

            # The page comes first, since a reader of standard output may stop early.
            history = History(simulation.run())
            if history.versions or not log.errors:
                write_history(history, report, listener, _caption(paths, encoding, scheduling))
                if not quiet:
                    console.note(f"wrote {report}")
        if format == Format.TEXT:
            log.write_text(unless_all_failed(log, timeline(simulation.run())), output)
        elif impairments:
            frames = impairments.apply(simulation.slots(prns=prns, all_slots=all_slots))
            write_frames(log, unless_all_failed(log, frames), format, stream, output)
        else:
            chunks = simulation.stream(format, prns=prns, all_slots=all_slots, time_sentences=stream.time_sentences)
            log.write(unless_all_failed(log, chunks), output)

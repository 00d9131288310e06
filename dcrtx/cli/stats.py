from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dcrtx.cli import console, options
from dcrtx.cli.patterns import all_matches
from dcrtx.cli.suffixes import format_for
from dcrtx.files.archives import has_input_name
from dcrtx.language import _

if TYPE_CHECKING:
    from dcrtx.report import Listener
    from dcrtx.report.history import History

EXAMPLE = "dcrtx stats jma_xml_samples/tohoku-2011 --area Kochi --loss 10%"


class Layout(StrEnum):
    TEXT = "text"
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


class Table(StrEnum):
    REPORTS = "reports"
    CLASSES = "classes"
    RECEIVER = "receiver"
    SKIPPED = "skipped"


def switch_on(text: str) -> datetime | timedelta | str:
    if text in ("before", "random"):
        return text
    try:
        has_a_date = any(mark in text[1:] for mark in "-/年")
        return options.time_or_now(text) if has_a_date else options.seconds_or_duration(text)
    except ValueError as error:
        raise ValueError(_("{error}; 'before' and 'random' will also do", error=error)) from None


# fmt: off
Paths = Annotated[list[str], typer.Argument(
    metavar="PATH", callback=all_matches, help="What simulate takes, or a receiver's logs.", show_default=False)]
LayoutChoice = Annotated[Layout | None, typer.Option(
    "--format", "-f", help="By default text (a table), or what the output file's suffix names.", show_default=False)]
Tables = Annotated[list[Table] | None, typer.Option(
    "--table", help="Give only this table. Can be repeated, except for csv.", show_default=False)]
Categories = Annotated[list[str] | None, typer.Option(
    "--category", metavar="NAME", help="List only the reports of this category, such as tsunami. Can be repeated.")]
Areas = Annotated[list[str] | None, typer.Option(
    "--area", metavar="NAME", help="The receiver's place, such as Kochi, in English or Japanese. Can be repeated.",
    rich_help_panel="Receiver trials")]
SwitchOn = Annotated[str, options.option(
    parse=lambda text: (switch_on(text), text)[1], metavar="TIME|OFFSET|random", rich_help_panel="Receiver trials",
    help="When the receiver is switched on; random is while each report is on air.")]
Trials = Annotated[int, typer.Option(help="The number of trials for each report.", rich_help_panel="Receiver trials")]
Satellites = Annotated[int, typer.Option(
    help="How many are in view, each with losses of its own.", rich_help_panel="Receiver trials")]
# fmt: on


@dataclass(frozen=True)
class Listening:
    area: Areas = None
    switch_on: SwitchOn = "before"
    trials: Trials = 1000

    def listener(self, **hearing: Any) -> "Listener":
        from dcrtx.report import Listener

        moment: Any = switch_on(self.switch_on)
        with console.usage():
            return Listener(areas=tuple(options.names(self.area)), switch_on=moment, trials=self.trials, **hearing)


def _table_names(chosen: list[Table] | None, format: Layout, listener: "Listener") -> list[Table]:
    from dcrtx.report import Listener

    if chosen:
        names = list(dict.fromkeys(chosen))
        if format == Layout.CSV and len(names) > 1:
            raise console.wrong_usage(_("a csv file holds one table; give one --table"))
        return names

    receiver = [] if listener == Listener() else [Table.RECEIVER]
    if format == Layout.JSON:
        return list(Table)
    if format == Layout.CSV:
        return receiver or [Table.REPORTS]
    return [Table.REPORTS, Table.CLASSES, *receiver]


def _are_logs(paths: list[str], encoding: options.Encoding, scheduling: options.Scheduling) -> bool:
    from dcrtx.streams.reading import is_log

    logs = [path for path in paths if is_log(path)]
    if not logs:
        return False

    for path in paths:
        if path not in logs and _is_simulated(path):
            problem = _("{log} is a receiver's log and {path} is not; give one kind", log=logs[0], path=path)
            raise console.wrong_usage(problem)
    if encoding != options.Encoding() or scheduling != options.Scheduling():
        raise console.wrong_usage(_("a log shows what was on air, so it takes no option of encoding or scheduling"))
    return True


def _is_simulated(path: str) -> bool:
    """Any other file beside a log is read as a log too, and gets an error of its own if it is none."""
    return path.startswith("demo:") or Path(path).is_dir() or has_input_name(path)


def _recorded(log: console.Log, paths: list[str], zone: tzinfo | None) -> "History":
    from dcrtx.report.logs import Recording, recorded_history
    from dcrtx.streams.reading import LogFile

    recording = Recording([LogFile(path, zone=zone, on_note=console.note) for path in paths], log.error)
    if not recording.frames:
        raise typer.Exit(1)
    return recorded_history(recording)


def _simulated(
    log: console.Log, paths: list[str], encoding: options.Encoding, scheduling: options.Scheduling
) -> "History":
    from dcrtx.cli.progress import followed
    from dcrtx.report.history import History

    with followed(log, paths, encoding, scheduling) as simulation:
        return History(simulation.run())


def command(
    paths: Paths,
    *,
    format: LayoutChoice = None,
    table: Tables = None,
    category: Categories = None,
    output: options.Output = None,
    quiet: options.Quiet = False,
    zone: options.Zone = None,
    listening: Listening,
    satellites: Satellites = 1,
    loss: options.Loss = 0,
    burst: options.Burst = 1,
    seed: options.Seed = 0,
    encoding: options.Encoding,
    scheduling: options.Scheduling,
) -> None:
    """Say how long each report waits, how often it repeats, and how the classes share the slots.

    With --area, --switch-on or --loss, it says how long a receiver takes to hold each report, from seeded trials.
    For a log, it says the same of what was really on air.
    """
    from dcrtx.report import tables
    from dcrtx.report.categories import category_called, with_kin

    format = format_for(output, format, list(Layout), Layout.TEXT)
    listener = listening.listener(satellites=satellites, loss=loss, burst=burst, seed=seed)
    names = _table_names(table, format, listener)
    with console.usage():
        categories = with_kin(map(category_called, options.names(category)))
    console.protect_inputs(output, paths)

    with console.Log(quiet) as log:
        if _are_logs(paths, encoding, scheduling):
            history = _recorded(log, paths, zone)
        else:
            history = _simulated(log, paths, encoding, scheduling)

        result = tables.Tables(history, listener, categories)
        if not result.history.versions and not history.log and log.errors:
            return
        if categories and not result.reports:
            console.warning(_("no report of this category was on air"))

        if format == Layout.JSON:
            log.write([console.printable(result.json(names)).encode()], output)
        elif format == Layout.CSV:
            log.write_csv(result.csv(names[0]), output)
        else:
            log.write_text(result.text(names), output)

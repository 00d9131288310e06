from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dcrtx.cli import console, options
from dcrtx.message.clock import parse_time

if TYPE_CHECKING:
    from dcrtx.report import Listener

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


def _switch_on(text: str) -> datetime | timedelta | str:
    if text in ("before", "random"):
        return text
    try:
        return parse_time(text) if "-" in text[1:] else options.seconds_or_duration(text)
    except ValueError as error:
        raise ValueError(f"{error}; 'before' and 'random' will also do") from None


# fmt: off
LayoutChoice = Annotated[Layout | None, typer.Option(
    "--format", "-f", help="By default text (a table), or what the output file's suffix names.", show_default=False)]
Tables = Annotated[list[Table] | None, typer.Option(
    "--table", help="Give only this table. Can be repeated, except for csv.", show_default=False)]
Areas = Annotated[list[str] | None, typer.Option(
    "--area", metavar="NAME", help="The receiver's place, such as Kochi or 高知県. Can be repeated.",
    rich_help_panel="Receiver trials")]
SwitchOn = Annotated[str, options.option(
    parse=lambda text: (_switch_on(text), text)[1], metavar="TIME|OFFSET|random", rich_help_panel="Receiver trials",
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

        switch_on: Any = _switch_on(self.switch_on)
        with console.usage():
            return Listener(areas=tuple(options.names(self.area)), switch_on=switch_on, trials=self.trials, **hearing)


def command(
    paths: options.Paths,
    *,
    format: LayoutChoice = None,
    table: Tables = None,
    output: options.Output = None,
    quiet: options.Quiet = False,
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
    """
    from dcrtx.cli.progress import followed
    from dcrtx.report import Listener, tables
    from dcrtx.report.history import History

    format = format or options.named_by_suffix(output, *Layout) or Layout.TEXT
    listener = listening.listener(satellites=satellites, loss=loss, burst=burst, seed=seed)
    asked = [] if listener == Listener() else [Table.RECEIVER]
    usual = {Layout.JSON: list(Table), Layout.CSV: asked or [Table.REPORTS]}
    names = list(dict.fromkeys(table or usual.get(format, [Table.REPORTS, Table.CLASSES, *asked])))
    if format == Layout.CSV and len(names) > 1:
        raise typer.BadParameter("a csv file holds one table; give one --table")
    console.protect_inputs(output, paths)
    with console.Log(quiet) as log, followed(log, paths, encoding, scheduling) as simulation:
        result = tables.Tables(History(simulation.run()), listener)
        if not result.history.versions and log.errors:
            return
        if format == Layout.JSON:
            log.write([console.printable(result.json(names)).encode()], output)
        elif format == Layout.CSV:
            # Without the mark, Excel reads a file in the local code page.
            codec = "utf-8" if console.is_stdout(output) else "utf-8-sig"
            log.write([console.printable(result.csv(names[0])).encode(codec)], output)
        else:
            log.write_text(result.text(names), output)

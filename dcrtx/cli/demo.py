from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options, simulate
from dcrtx.cli.stats import Listening

EXAMPLE = "dcrtx demo --report demo.html"
_SCENARIO = Path(__file__).with_suffix(".toml")


def command(
    format: options.FormatChoice = None,
    output: options.Output = None,
    report: simulate.ReportFile = None,
    scenario: Annotated[bool, typer.Option("--scenario", help="Print the scenario, as a start for your own.")] = False,
) -> None:
    """Simulate a built-in, invented earthquake and tsunami. It needs no file."""
    if scenario:
        console.Log().write([_SCENARIO.read_bytes()], output)
        return
    simulate.command(
        [str(_SCENARIO)],
        format=format,
        output=output,
        report=report,
        encoding=options.Encoding(),
        scheduling=options.Scheduling(),
        stream=options.Stream(),
        impairing=options.Impairing(),
        listening=Listening(),
    )

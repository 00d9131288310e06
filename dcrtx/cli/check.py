from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from enum import StrEnum
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options

if TYPE_CHECKING:
    from dcrtx.vectors.format import Case, File

EXAMPLE = "dcrtx check --command 'python examples/adapter.py' --junit results.xml"
_SHOWN_OF_EACH_FLAG = 3
_LONGEST_TIMEOUT = timedelta(hours=1)


class BuiltIn(StrEnum):
    AZARASHI = "azarashi"
    DCRTX = "dcrtx"


def _timeout(text: str) -> timedelta:
    timeout = options.seconds_or_duration(text)
    if not timedelta() < timeout <= _LONGEST_TIMEOUT:
        raise ValueError(f"expected more than 0s and at most 1h, not {text!r}")
    return timeout


def _chosen(files: Sequence["File"], flags: list[str], patterns: list[str]) -> list["Case"]:
    known = {flag: None for file in files for flag in file.flags}
    if unknown := [flag for flag in flags if flag not in known]:
        raise typer.BadParameter(console.printable(f"no flag is called {unknown[0]!r}; choose from {', '.join(known)}"))
    cases = [case for file in files for case in file.cases if not flags or set(flags) & set(case.flags)]
    for pattern in patterns:
        if not any(fnmatchcase(case.name, pattern) for case in cases):
            raise typer.BadParameter(console.printable(f"no case matches {pattern!r}; try a pattern such as 'eew/*'"))
    return [case for case in cases if not patterns or any(fnmatchcase(case.name, each) for each in patterns)]


# fmt: off
def command(
    decoder: Annotated[BuiltIn | None, typer.Option(help="A decoder that is built in.", show_default=False)] = None,
    program: Annotated[str | None, typer.Option(
        "--command", metavar="CMD", help="A program that speaks the line protocol. No shell is used.")] = None,
    suite: Annotated[Path | None, typer.Option(
        metavar="DIR|FILE", help="Run a stored suite, or one of its JSON files, not this release's.")] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write the results as JUnit XML.")] = None,
    flag: Annotated[list[str] | None, typer.Option(
        metavar="NAME", help="Run only the cases with this flag. Can be repeated.")] = None,
    case: Annotated[list[str] | None, typer.Option(
        metavar="PATTERN", help="Run only the cases of this name, such as 'eew/*'. Can be repeated.")] = None,
    timeout: Annotated[timedelta, options.option(
        parse=_timeout, metavar="DURATION", show_default="5s",
        help="How long an answer may take. The program may take four times as long to start.")] = timedelta(seconds=5),
    show_all: Annotated[bool, typer.Option("--all", help="Show every failure, not three of each flag.")] = False,
) -> None:
    # fmt: on
    """Run the conformance suite on a decoder. The exit code is 1 if a case fails."""
    from dcrtx.streams.output import open_output
    from dcrtx.vectors import results
    from dcrtx.vectors.decoders.builtin import BUILT_IN, as_decoder
    from dcrtx.vectors.decoders.process import Process
    from dcrtx.vectors.reading import read_suite
    from dcrtx.vectors.runner import run
    from dcrtx.vectors.suite import build_suite

    if (decoder is None) == (program is None):
        raise typer.BadParameter("give either --decoder or --command")
    files = read_suite(suite) if suite else list(build_suite())
    if suite:
        console.protect_inputs(junit, [suite, *(suite / file.NAME for file in files)], kinds=())
    cases = _chosen(files, flag or [], case or [])
    if decoder:
        done = run(cases, as_decoder(BUILT_IN[decoder]()))
    else:
        with console.usage():
            process = Process(program or "", timeout.total_seconds())
        with process:
            done = run(cases, process)
    faults = {flag: fault for file in files for flag, fault in file.flags.items()}
    tell = console.say if junit and console.is_stdout(junit) else print
    if junit:
        with open_output(junit) as output:
            output.write(results.junit(done))
    # A reader that leaves early, such as head, must not turn a failure into exit code 0.
    with suppress(BrokenPipeError):
        for line in results.text_lines(done, faults, None if show_all else _SHOWN_OF_EACH_FLAG):
            tell(line)
    if done.fatal:
        console.error(done.fatal)
    if not done.succeeded:
        raise typer.Exit(1)

import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from dcrtx.cli import console, options, suffixes
from dcrtx.cli.common import Quiet
from dcrtx.cli.patterns import only_match
from dcrtx.cli.vectors import Categories, Quick, checked_categories
from dcrtx.errors import DcrtxError
from dcrtx.language import _, joined, ngettext, translated

if TYPE_CHECKING:
    from dcrtx.vectors.baseline import Baseline
    from dcrtx.vectors.decoders.protocol import Decoder
    from dcrtx.vectors.format import Case
    from dcrtx.vectors.results import Screen
    from dcrtx.vectors.verdicts import Run

EXAMPLE = "dcrtx check --command 'python examples/adapter.py' --junit results.xml"
_LONGEST_TIMEOUT = timedelta(hours=1)
_Case = TypeVar("_Case", bound="Case")


class BuiltIn(StrEnum):
    AZARASHI = "azarashi"
    DCRTX = "dcrtx"


def _timeout(text: str) -> timedelta:
    timeout = options.seconds_or_duration(text)
    if not timedelta() < timeout <= _LONGEST_TIMEOUT:
        raise ValueError(_("expected more than 0s and at most 1h, not {text!r}", text=text))
    return timeout


# fmt: off
@dataclass(frozen=True)
class Subject:
    decoder: Annotated[BuiltIn | None, typer.Option(
        help="A decoder that is built in.", show_default=False, rich_help_panel="Decoder")] = None
    program: Annotated[str | None, typer.Option(
        "--command", metavar="CMD", rich_help_panel="Decoder",
        help="A program that speaks the line protocol. No shell is used.")] = None
    prints: Annotated[str | None, typer.Option(
        metavar="CMD", rich_help_panel="Decoder",
        help="A program that reads $QZQSM sentences on standard input and only prints text.")] = None
    serial: Annotated[str | None, typer.Option(
        metavar="DEV", rich_help_panel="Decoder",
        help="A board that speaks the line protocol on this serial port, such as COM3 or /dev/ttyACM0.")] = None
    baud: Annotated[int, typer.Option(
        min=50, metavar="N", help="The serial port's speed.", rich_help_panel="Decoder")] = 115200
    crc_checked_before: Annotated[bool, typer.Option(
        "--crc-checked-before", rich_help_panel="Decoder",
        help="The decoder never gets a frame with a bad CRC: skip those cases.")] = False
    timeout: Annotated[timedelta, options.option(
        parse=_timeout, metavar="DURATION", show_default="5s", rich_help_panel="Decoder",
        help="How long an answer may take. The program may take four times as long to start.")] = timedelta(seconds=5)


@dataclass(frozen=True)
class Choice:
    suite: Annotated[Path | None, typer.Option(
        metavar="DIR|FILE", callback=only_match,
        help="Run a stored suite, or one of its JSON files, not this release's.")] = None
    quick: Quick = False
    category: Categories = None
    flag: Annotated[list[str] | None, typer.Option(
        metavar="NAME", help="Run only the cases with this flag. Can be repeated.")] = None
    case: Annotated[list[str] | None, typer.Option(
        metavar="PATTERN", help="Run only the cases of this name, such as 'eew/*'. Can be repeated.")] = None
# fmt: on


def _check_usage(subject: Subject, choice: Choice) -> None:
    given = [subject.decoder, subject.program, subject.prints, subject.serial]
    if sum(each is not None for each in given) != 1:
        raise console.wrong_usage(_("give either --decoder or --command or --prints or --serial"))
    if subject.prints is not None and choice.suite:
        raise console.wrong_usage(_("--prints has cases of its own, and takes no --suite"))


def _with_flags(cases: Sequence[_Case], flags: list[str], known: Mapping[str, str]) -> Sequence[_Case]:
    for flag in flags:
        if flag not in known:
            problem = _("no flag is called {name!r}; choose from {known}", name=flag, known=joined(", ", known))
            raise console.wrong_usage(problem)
    return [case for case in cases if not set(flags).isdisjoint(case.flags)] if flags else cases


def _matches(case: "Case", pattern: str) -> bool:
    return fnmatchcase(case.name, pattern) or fnmatchcase(case.name, f"prints/{pattern}")


def _with_names(cases: Sequence[_Case], patterns: list[str]) -> Sequence[_Case]:
    for pattern in patterns:
        if not any(_matches(case, pattern) for case in cases):
            raise console.wrong_usage(_("no case matches {pattern!r}; try a pattern such as 'eew/*'", pattern=pattern))
    return [case for case in cases if any(_matches(case, each) for each in patterns)] if patterns else cases


def _chosen(cases: Sequence[_Case], flags: Mapping[str, str], choice: Choice) -> Sequence[_Case]:
    from dcrtx.vectors import selection

    cases = selection.of_categories(cases, checked_categories(choice.category))
    if choice.quick:
        cases = selection.quick(cases)
    cases = _with_flags(cases, choice.flag or [], flags)
    cases = _with_names(cases, choice.case or [])
    if not cases:
        raise console.wrong_usage(_("no case is left by this choice"))
    return cases


@contextmanager
def _progress(total: int, quiet: bool) -> Iterator[Callable[[int], None]]:
    """Gives a function that moves a bar on a terminal by so many cases."""
    if quiet or not sys.stderr.isatty():
        yield lambda count: None
        return

    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda count: bar.advance(task, count)


def _counted(cases: Sequence["Case"], advance: Callable[[int], None]) -> Iterator["Case"]:
    for case in cases:
        yield case
        advance(1)


@contextmanager
def _opened(subject: Subject) -> Iterator["Decoder"]:
    from dcrtx.vectors.decoders.board import Board
    from dcrtx.vectors.decoders.builtin import BUILT_IN, as_decoder
    from dcrtx.vectors.decoders.process import Process

    timeout = subject.timeout.total_seconds()
    if subject.decoder:
        yield as_decoder(BUILT_IN[subject.decoder]())
    elif subject.serial is not None:
        with Board(subject.serial, subject.baud, timeout) as board:
            yield board
    else:
        with console.usage():
            process = Process(subject.program or "", timeout)
        with process:
            yield process


def _run_suite(subject: Subject, choice: Choice, quiet: bool) -> tuple["Run", Mapping[str, str]]:
    """The run, and what the flags of its cases stand for."""
    from dcrtx.vectors.reading import read_suite
    from dcrtx.vectors.runner import run
    from dcrtx.vectors.suite import build_suite

    categories = checked_categories(choice.category)
    with _opened(subject) as decoder:
        files = read_suite(choice.suite) if choice.suite else list(build_suite(categories))
        flags = {flag: fault for file in files for flag, fault in file.flags.items()}
        cases = _chosen([case for file in files for case in file.cases], flags, choice)
        with _progress(len(cases), quiet) as advance:
            return run(_counted(cases, advance), decoder, crc_checked_before=subject.crc_checked_before), flags


def _run_probes(subject: Subject, choice: Choice, quiet: bool) -> "Run":
    from dcrtx.vectors.flags import FLAGS
    from dcrtx.vectors.printing.probes import all_probes
    from dcrtx.vectors.printing.program import Program
    from dcrtx.vectors.printing.runner import run

    with console.usage():
        program = Program(subject.prints or "", subject.timeout.total_seconds())
    probes = all_probes(checked_categories(choice.category))
    cases = [probe.case for probe in probes if probe.role != "unassigned"]
    names = {case.name for case in _chosen(cases, FLAGS, choice)}

    with _progress(len(names), quiet) as advance:
        return run(probes, names, program, crc_checked_before=subject.crc_checked_before, progress=advance)


def _printing_notes(done: "Run") -> list[str]:
    from dcrtx.vectors.causes.cause import few

    notes: list[str] = []
    tried = {
        category for verdict in done.verdicts if not verdict.skipped for category in verdict.case.needed_categories
    }
    skipped = dict.fromkeys(category for verdict in done.skipped for category in verdict.case.needed_categories)
    if absent := [category for category in skipped if category not in tried]:
        notes.append(_("No report is printed for: {categories}", categories=few(absent, 8)))
    return [*notes, _("Text shows that messages are told apart. It does not show that a printed value is right.")]


def _read_baseline(path: Path | None, update: bool) -> "Baseline | None":
    from dcrtx.vectors.baseline import Baseline, read_baseline

    if path is None:
        if update:
            raise console.wrong_usage(_("--update-baseline needs --baseline FILE"))
        return None

    if console.is_stdout(path):
        raise console.wrong_usage(_("the baseline has to be a file"))
    if update:
        suffixes.check_suffix(path, "json")
    if update and not (path.exists() and path.stat().st_size):
        return Baseline(failures={})
    if not path.exists():
        raise DcrtxError(_("{path}: there is no such baseline; write it with --update-baseline", path=path))
    return read_baseline(path)


def _baseline_notes(known: "Baseline", done: "Run", everything: bool) -> Iterator[str]:
    from dcrtx.vectors.causes.cause import few

    if mended := known.mended(done):
        names = joined(", ", mended) if everything else few(mended, 3)
        yield ngettext(
            "{count} known failure is mended: {names}",
            "{count} known failures are mended: {names}",
            len(mended),
            names=names,
        )
    if evaded := known.evaded(done):
        yield ngettext(
            "{count} known failure is now skipped: {names}",
            "{count} known failures are now skipped: {names}",
            len(evaded),
            names=few(evaded, 3),
        )


def _protect(junit: Path | None, choice: Choice, baseline: Path | None) -> None:
    from dcrtx.vectors.format import FILES

    suffixes.check_suffix(junit, "xml")
    inputs = [baseline] if baseline else []
    if choice.suite:
        inputs += [choice.suite, *(choice.suite / model.NAME for model in FILES.values())]
    console.protect_named(junit, inputs)
    if junit and baseline and junit.resolve() == baseline.resolve():
        raise console.wrong_usage(_("--junit and --baseline name the same file"))


def _screen() -> "Screen":
    from dcrtx.vectors.results import Screen

    if not sys.stdout.isatty():
        return Screen()
    size = shutil.get_terminal_size()
    return Screen(size.lines, size.columns, console.language_of(None))


def _tell(lines: Sequence[str], junit: Path | None) -> None:
    # A reader that leaves early, such as head, must not turn a failure into exit code 0.
    with suppress(BrokenPipeError):
        for line in lines:
            if junit and console.is_stdout(junit):
                console.say(line)
            else:
                print(translated(line, console.language_of(None)))


# fmt: off
def command(
    subject: Subject,
    choice: Choice,
    baseline: Annotated[Path | None, typer.Option(
        metavar="FILE", callback=only_match,
        help="Pass the failures that this file knows, and tell which of them are mended.")] = None,
    update_baseline: Annotated[bool, typer.Option(
        "--update-baseline", help="Write the failures of this run to the baseline.")] = False,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write the results as JUnit XML.")] = None,
    show_all: Annotated[bool, typer.Option("--all", help="Show every cause with every case, not one screen.")] = False,
    quiet: Quiet = False,
) -> None:
    # fmt: on
    """Run the conformance suite on a decoder, and name the causes of its failures.

    The exit code is 1 if a case fails.
    """
    from dcrtx.files.output import open_output
    from dcrtx.vectors import results

    _check_usage(subject, choice)
    _protect(junit, choice, baseline)
    known = _read_baseline(baseline, update_baseline)

    flags: Mapping[str, str] = {}
    notes: list[str] = []
    if subject.prints is None:
        done, flags = _run_suite(subject, choice, quiet)
    else:
        done = _run_probes(subject, choice, quiet)
        notes += _printing_notes(done)

    if baseline and known:
        notes += _baseline_notes(known, done, show_all)
        if update_baseline and not done.fatal:
            known = known.updated(done)
            known.write(baseline)
            notes.append(_("Failures now in {path}: {count}", path=baseline, count=len(known.failures)))
        done = known.applied(done)

    if junit:
        with open_output(junit) as output:
            output.write(results.junit(done))
    _tell(results.text_lines(done, flags, everything=show_all, notes=notes, screen=_screen()), junit)

    if done.fatal:
        console.error(done.fatal)
    if not done.succeeded:
        raise typer.Exit(1)

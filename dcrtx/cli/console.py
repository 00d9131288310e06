"""What commands say: data on standard output or in a file; notes, warnings and errors on standard error."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

import typer

from dcrtx.encoder.outcome import TOO_LATE, Outcome
from dcrtx.errors import DcrtxError
from dcrtx.streams.output import open_output

_INPUT_SUFFIXES = (".xml", ".xml.gz", ".zip", ".toml")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: object) -> str:
    """Text that cannot steer a terminal, whatever a file or its name held."""
    return _CONTROL.sub("?", str(text))


def say(text: object) -> None:
    print(printable(text), file=sys.stderr)


def note(text: object) -> None:
    say(f"note: {text}")


def warning(text: object) -> None:
    say(f"warning: {text}")


def error(problem: object) -> None:
    if isinstance(problem, OSError) and problem.filename:
        problem = f"{problem.filename}: {problem.strerror}"
    say(f"error: {problem}")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


@contextmanager
def usage(kind: type[Exception] = DcrtxError) -> Iterator[None]:
    """Within the block, an error of this kind means that the options were wrong: exit code 2."""
    try:
        yield
    except kind as problem:
        raise typer.BadParameter(printable(problem)) from None


def protect_inputs(output: Path | None, paths: Iterable[str | Path], kinds: tuple[str, ...] = _INPUT_SUFFIXES) -> None:
    """An output replaces neither an input nor a file of the `kinds` that inputs are, as `-o *.xml` would have it."""
    if output and output.is_file():
        if any(Path(path).exists() and output.samefile(path) for path in paths):
            raise typer.BadParameter(f"{printable(output)} is also an input, and would be lost")
        if output.name.lower().endswith(kinds):
            raise typer.BadParameter(f"{printable(output)} looks like an input, and would be lost; choose another name")


class Log:
    """Tells what became of the inputs. Use it in a `with`, which exits with 1 if any was bad."""

    def __init__(self, quiet: bool = False) -> None:
        self.quiet, self.errors = quiet, 0
        self.usable = self.broadcast = self.too_late = 0
        """The inputs that could be read, that gave messages, and that came after the end of a simulation."""

    def __enter__(self) -> "Log":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self.too_late and not self.quiet:
            note(f"{count(self.too_late, 'input')} would come after the end of the simulation")
        if self.errors and kind is None:
            raise typer.Exit(1)

    def error(self, problem: object) -> None:
        self.errors += 1
        error(problem)

    def found_nothing(self, paths: Iterable[object]) -> None:
        """For inputs that gave no telegram, unless an error has already said why."""
        if not self.errors:
            self.error(f"no telegram in {', '.join(map(str, paths))}")

    def outcome(self, outcome: Outcome) -> None:
        if outcome.error:
            self.error(outcome.error)
        for text in outcome.warnings:
            warning(text)
        self.usable += bool(outcome.time and not outcome.error)
        self.broadcast += bool(outcome.messages)
        if outcome.reason == TOO_LATE:
            self.too_late += 1
        elif outcome.reason and not self.quiet:
            kind = f" ({outcome.kind})" if outcome.kind else ""
            note(f"{outcome.source}{kind}: {'not broadcast: ' if outcome.time else ''}{outcome.reason}")

    def write(self, chunks: Iterable[bytes], output: Path | None, flush: bool = False) -> None:
        """Write the data. If errors left none, an existing file stays as it is."""
        rest = filter(None, chunks)
        first = next(rest, b"")
        if first or not self.errors:
            with open_output(output) as file:
                for chunk in chain([first], rest):
                    file.write(chunk)
                    if flush:
                        file.flush()

    def write_text(self, texts: Iterable[str], output: Path | None, flush: bool = False) -> None:
        """Text goes to a file as UTF-8, and to standard output in the encoding that it has."""
        if not is_stdout(output):
            self.write((printable(text).encode() for text in texts), output)
            return
        if not self.quiet and "津".encode(sys.stdout.encoding or "utf-8", "replace") == b"?":
            note("this console cannot show Japanese, which appears as ?; set PYTHONUTF8=1 or use -o FILE")
        for text in texts:
            print(printable(text), end="", flush=flush)


def is_stdout(output: Path | None) -> bool:
    return output is None or str(output) == "-"

"""What the channels share: the way from paths to the telegrams of one kind."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from dcrtx.encoder.kinds import KINDS
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.files import StrPath
from dcrtx.encoder.reading.inputs import Inputs
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.errors import InputError

T = TypeVar("T")


def feed(
    paths: Sequence[StrPath], kind: str, what: str, take: Callable[[Telegram], Iterable[T | Outcome]]
) -> Iterator[T | Outcome]:
    """What `take` makes of each telegram of a kind, in order of time, and an Outcome for every other input."""
    inputs = Inputs(paths, telegrams_only=True)
    if inputs.first_time is None and not any(problem.error for problem in inputs.problems):
        yield Outcome.failed(InputError(", ".join(map(str, paths)), "holds no telegram"))
    for item in inputs:
        if isinstance(item, Outcome):
            yield item
        elif isinstance(item, Telegram) and item.title in KINDS and KINDS[item.title].name == kind:
            try:
                yield from take(item)
            except InputError as error:
                yield Outcome(item.source, item.time, kind, error=error)
        else:
            yield Outcome(item.source, item.time, reason=f"this channel carries only {what} ({kind})")

"""Running many cases on one decoder, whatever it does."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from pydantic import ValidationError

from dcrtx.message.model import explain
from dcrtx.vectors.decoders.protocol import VERSION, Broken, Decoder, Hang, StrayOutput, Support
from dcrtx.vectors.format import Case, FrameCase
from dcrtx.vectors.judge import Verdict, judge, unsupported

MOST_HANGS = 10
"""After so many hangs in a row within a category, its other cases fail without being run. After twice as many, all."""


class Run(NamedTuple):
    decoder: str
    verdicts: list[Verdict]
    fatal: str = ""
    """Why the run as a whole has failed."""

    @property
    def failed(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.problems]

    @property
    def skipped(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.skipped]

    @property
    def passed(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if not verdict.problems and not verdict.skipped]

    @property
    def succeeded(self) -> bool:
        return not self.fatal and not self.failed


def _greet(decoder: Decoder) -> Support:
    try:
        return Support.model_validate(decoder("hello", str(VERSION)))
    except ValidationError as error:
        raise Broken(explain(error)) from None


def _attempt(case: Case, decoder: Decoder, support: Support) -> tuple[Verdict, Broken | None]:
    try:
        return judge(case, decoder, support), None
    except Broken as error:
        return Verdict(case, (str(error),)), error


def _proves_something(verdict: Verdict) -> bool:
    """Whether passing the case takes more than rejecting everything."""
    case = verdict.case
    if isinstance(case, FrameCase):
        return case.result == "valid" and bool(case.focus)
    return getattr(case, "result", "valid") == "valid"


def run(cases: Iterable[Case], decoder: Decoder) -> Run:
    try:
        support = _greet(decoder)
    except Broken as error:
        return Run("decoder", [], f"no usable answer to hello: {error}")
    verdicts: list[Verdict] = []
    hangs: Counter[str] = Counter()
    last_asked: int | None = None
    for case in cases:
        group = case.name.partition("/")[0]
        if reason := unsupported(case, support):
            verdicts.append(Verdict(case, skipped=reason))
            continue
        if hangs[group] >= MOST_HANGS or hangs[""] >= 2 * MOST_HANGS:
            verdicts.append(Verdict(case, ("not run, because the decoder hung on too many cases in a row",)))
            continue
        verdict, trouble = _attempt(case, decoder, support)
        if isinstance(trouble, StrayOutput) and last_asked is not None:
            # If a fresh process copes with this case, the stray line was left over from the one before.
            stray = f"after its answer, the decoder wrote {trouble}"
            verdict, trouble = _attempt(case, decoder, support)
            if not isinstance(trouble, StrayOutput):
                before = verdicts[last_asked]
                verdicts[last_asked] = Verdict(before.case, (*before.problems, stray))
        for key in group, "":
            hangs[key] = hangs[key] + 1 if isinstance(trouble, Hang) else 0
        last_asked = None if trouble else len(verdicts)
        verdicts.append(verdict)
    done = Run(support.name, verdicts)
    asked_for_much = any(map(_proves_something, verdicts))
    if not done.failed and not any(map(_proves_something, done.passed) if asked_for_much else done.passed):
        return done._replace(fatal="the decoder supports too little for any of these cases to show that it decodes")
    return done

"""The suite of this release."""

from functools import cache
from typing import Any

from dcrtx import __version__
from dcrtx.vectors.cases.damaged import damaged_cases
from dcrtx.vectors.cases.dates import date_cases
from dcrtx.vectors.cases.derived import derived_cases
from dcrtx.vectors.cases.recorded import recorded_cases
from dcrtx.vectors.cases.sequences import sequence_cases
from dcrtx.vectors.cases.targets import coverage
from dcrtx.vectors.cases.transport import stream_cases
from dcrtx.vectors.flags import FLAGS
from dcrtx.vectors.format import VERSION, Case, FrameFile, SequenceFile, StreamFile, Suite


def _contents(*cases: Case) -> dict[str, Any]:
    flags = {flag: fault for flag, fault in FLAGS.items() if any(flag in case.flags for case in cases)}
    return {"version": VERSION, "generator": f"dcrtx {__version__}", "flags": flags, "cases": list(cases)}


@cache
def build_suite() -> Suite:
    frames = [*derived_cases(), *date_cases(), *damaged_cases(), *recorded_cases()]
    return Suite(
        FrameFile(format="dcrtx-frames", coverage=coverage(frames), **_contents(*frames)),
        StreamFile(format="dcrtx-streams", **_contents(*stream_cases())),
        SequenceFile(format="dcrtx-sequences", **_contents(*sequence_cases())),
    )

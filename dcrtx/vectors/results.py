"""The results of a run, for people and as JUnit XML."""

from collections import Counter
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from dcrtx.vectors.format import Case, FrameCase, StreamCase
from dcrtx.vectors.judge import Verdict
from dcrtx.vectors.runner import Run

_MOST_PROBLEMS = 4


def _plain(text: str) -> str:
    """A decoder's words, fit for a terminal and for XML."""
    return "".join(char if char.isprintable() or char == "\u3000" else "?" for char in text)


def _input(case: Case) -> str:
    if isinstance(case, FrameCase):
        return f"frame {case.frame} received {case.received}"
    if isinstance(case, StreamCase):
        return f"{case.format} {case.data}"
    return f"frames in {case.name}.nmea of the suite"


def _details(verdict: Verdict, most: int | None = None) -> list[str]:
    shown = verdict.problems[:most]
    more = [f"and {len(verdict.problems) - len(shown)} more differences"] if shown != verdict.problems else []
    comment = [f"({verdict.case.comment})"] if verdict.case.comment else []
    return [_plain(line) for line in (*shown, *more, _input(verdict.case), *comment)]


def text_lines(run: Run, flags: Mapping[str, str], most: int | None) -> Iterator[str]:
    """The failures by flag, at most `most` of each, and then the totals."""
    totals = Counter(flag for verdict in run.verdicts if not verdict.skipped for flag in verdict.case.flags)
    failed = {flag: [verdict for verdict in run.failed if flag in verdict.case.flags] for flag in totals}
    # A single fault fails the largest share of the cases that hunt it.
    for flag in sorted(filter(failed.__getitem__, failed), key=lambda flag: -len(failed[flag]) / totals[flag]):
        yield _plain(f"{flag}: {len(failed[flag])} of {totals[flag]} failed. {flags[flag]}")
        for verdict in failed[flag][:most]:
            yield f"  {verdict.case.name}"
            yield from (f"    {line}" for line in _details(verdict, most and _MOST_PROBLEMS))
        if most and len(failed[flag]) > most:
            yield f"  and {len(failed[flag]) - most} more; --all shows them"
        yield ""
    for reason, count in Counter(verdict.skipped for verdict in run.skipped).most_common():
        yield f"{count} skipped: the decoder does not declare {reason}"
    if run.verdicts:
        yield _plain(f"{run.decoder}: {len(run.passed)} passed, {len(run.failed)} failed, {len(run.skipped)} skipped")


def junit(run: Run) -> bytes:
    """One test case for each case, with its first flag as its class."""
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", name=_plain(f"dcrtx check: {run.decoder}"))
    if run.fatal:
        test = SubElement(suite, "testcase", classname="protocol", name="hello")
        SubElement(test, "failure", message=_plain(run.fatal))
    for verdict in run.verdicts:
        test = SubElement(suite, "testcase", classname=verdict.case.flags[0], name=verdict.case.name)
        if verdict.problems:
            failure = SubElement(
                test, "failure", message=_plain(verdict.problems[0]), type=" ".join(verdict.case.flags)
            )
            failure.text = "\n".join(_details(verdict))
        elif verdict.skipped:
            SubElement(test, "skipped", message=f"the decoder does not declare {verdict.skipped}")
    counts = {"tests": len(suite), "failures": len(run.failed) + bool(run.fatal), "errors": 0}
    for element in root, suite:
        element.attrib |= {name: str(count) for name, count in counts.items()}
    suite.set("skipped", str(len(run.skipped)))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"

"""Putting one case to a decoder, and comparing its answers with what the case expects."""

import json
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple

from dcrtx.errors import FrameError
from dcrtx.message.base import Null
from dcrtx.message.frame import message_type_of, parse_hex, payload_of
from dcrtx.receiver import tolerance
from dcrtx.vectors.decoders.protocol import Broken, Decoder, Reply, Support
from dcrtx.vectors.format import Case, ExpectedNotice, FrameCase, SequenceCase, StreamCase, Value

TOLERANCE = 0.0006
"""For `.value`: over half the last digit of a length in km, and under half the finest step of an angle."""
_MISSING: Any = object()


class Verdict(NamedTuple):
    """A case has passed if it has no problem and was not skipped."""

    case: Case
    problems: tuple[str, ...] = ()
    skipped: str = ""
    """What the decoder does not support."""


def show(value: Any) -> str:
    text = "nothing" if value is _MISSING else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 240 else f"{text[:240]}..."


def _ask(decoder: Decoder, *words: object) -> Reply:
    reply = decoder(*map(str, words))
    if "error" in reply:
        raise Broken(f"the decoder raised {str(reply['error'])[:300]}")
    return reply


def _objects(reply: Reply, key: str) -> list[Reply]:
    found = reply.get(key)
    if not isinstance(found, list) or not all(isinstance(each, dict) for each in found):
        raise Broken(f'expected an answer with a list of objects in "{key}", got {show(reply)}')
    return found


def _bits(item: Reply) -> int:
    try:
        return parse_hex(str(item.get("frame")))
    except FrameError:
        raise Broken(f'expected 63 hex digits in "frame", got {show(item)}') from None


def _agrees(path: str, expected: Value, actual: Any) -> bool:
    if isinstance(expected, str) and isinstance(actual, str):
        with suppress(ValueError):
            if path.endswith(".utc"):
                return datetime.fromisoformat(actual) == datetime.fromisoformat(expected)
        return actual.upper() == expected.upper()
    if isinstance(expected, list) and isinstance(actual, list):
        return len(actual) == len(expected) and all(member in actual for member in expected)
    if path.endswith(".value") and isinstance(expected, int | float) and isinstance(actual, int | float):
        return expected - TOLERANCE <= actual <= expected + TOLERANCE
    return bool(actual == expected)


def _frame_problems(case: FrameCase, reply: Reply, support: Support) -> Iterator[str]:
    category, values = reply.get("category"), reply.get("fields", {})
    if "rejected" in reply or (case.always and category == "other"):
        if case.result == "valid":
            yield f"expected {case.category}, got a rejection: {show(reply.get('rejected'))}"
    elif not isinstance(category, str) or not isinstance(values, dict):
        yield f'expected an answer with "category" and "fields" or with "rejected", got {show(reply)}'
    elif case.result == "invalid":
        yield f"expected a rejection, got {show(category)}"
    elif category != case.category:
        yield f"expected {case.category}{' or a rejection' * (case.result == 'acceptable')}, got {show(category)}"
    else:
        for path, expected in case.fields.items():
            actual = values.get(path, _MISSING)
            if not _agrees(path, expected, actual) and support.has_field(category, path):
                yield f"{path}: expected {show(expected)}, got {show(actual)}"


def _frame(case: FrameCase, decoder: Decoder, support: Support) -> Verdict:
    problems = tuple(_frame_problems(case, _ask(decoder, "frame", case.frame, case.received), support))
    lacking = [path for path in case.focus if not support.has_field(case.category, path)]
    return Verdict(case, problems, "the field that the case is about" if lacking and not problems else "")


def _stream(case: StreamCase, decoder: Decoder) -> Verdict:
    found = _objects(_ask(decoder, case.format, case.data, case.received), "frames")
    actual = [(_bits(item), item.get("prn")) for item in found if message_type_of(_bits(item)) != Null.TYPE]
    expected = [(parse_hex(item.frame), item.prn) for item in case.frames]
    if actual == ([item for item in expected if item in actual] if case.result == "acceptable" else expected):
        return Verdict(case)
    wanted = [item.model_dump() for item in case.frames]
    return Verdict(case, (f"expected {show(wanted)}, got {show(found)}",))


def _report(bits: int) -> int:
    """What all copies and pages of a report share."""
    with suppress(FrameError):
        return tolerance.read(payload_of(bits))[1]
    return bits


def _notice_problems(expected: ExpectedNotice, actual: Reply) -> Iterator[str]:
    if expected.kind != "ended" and actual.get("drill", False) != expected.drill:
        yield f"drill: expected {show(expected.drill)}, got {show(actual.get('drill', _MISSING))}"
    if expected.text is not None and actual.get("text") != expected.text:
        yield f"text: expected {show(expected.text)}, got {show(actual.get('text', _MISSING))}"


def _sequence_problems(case: SequenceCase, decoder: Decoder) -> Iterator[str]:
    _ask(decoder, "reset", case.validity)
    waiting = [(_report(parse_hex(notice.frame)), notice) for notice in case.notices]
    for index, step in enumerate(case.steps):
        place = f"step {index} at {step.received}"
        for actual in _objects(_ask(decoder, "receive", step.frame, step.received, step.prn), "notices"):
            wanted = _report(_bits(actual)), actual.get("kind")
            due = [(r, n) for r, n in waiting if (r, n.kind) == wanted and n.step <= index <= n.last_step]
            if due:
                waiting.remove(due[0])
                yield from (f"{place}: {problem}" for problem in _notice_problems(due[0][1], actual))
            else:
                yield f"{place}: expected no such notice, got {show(actual.get('kind'))} for {actual['frame']}"
        for _, notice in waiting:
            if notice.last_step == index and not notice.optional:
                yield f"{place}: expected {show(notice.kind)} for {notice.frame} by now, got none"


def unsupported(case: Case, support: Support) -> str:
    """Why a case is not put to the decoder at all."""
    if isinstance(case, SequenceCase):
        kind, categories = "sequence", case.categories
    elif isinstance(case, StreamCase):
        kind, categories = case.format, [case.category]
    else:
        assert isinstance(case, FrameCase)
        kind, categories = "frame", [] if case.always else [case.category]
    if kind not in support.inputs:
        return f"{kind} input"
    if not set(categories) <= set(support.categories):
        return "a category"
    if isinstance(case, SequenceCase):
        if any(notice.kind not in support.notices for notice in case.notices):
            return "a kind of notice"
        if case.needs_timer and not support.timer:
            return "the validity timer"
    return ""


def judge(case: Case, decoder: Decoder, support: Support) -> Verdict:
    """Raises Broken if the decoder gives no usable answer."""
    if isinstance(case, SequenceCase):
        return Verdict(case, tuple(_sequence_problems(case, decoder)))
    if isinstance(case, StreamCase):
        return _stream(case, decoder)
    assert isinstance(case, FrameCase)
    return _frame(case, decoder, support)

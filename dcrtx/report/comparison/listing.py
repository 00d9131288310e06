"""A comparison as text and as JSON."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from typing import Any, get_args

from dcrtx.message.base import Message
from dcrtx.message.clock import from_gps, show_time
from dcrtx.message.describe import summary, title
from dcrtx.report.comparison.compare import Comparison, Pair, Status
from dcrtx.report.history import FRAME_SECONDS
from dcrtx.report.tables import aligned, as_json, brief, jst

_MOST_LISTED = 10


def _stamp(second: int | None) -> datetime | None:
    return None if second is None else from_gps(second + FRAME_SECONDS)


def _words(message: Message) -> str:
    return f"{title(message)}: {summary([message])}"


def _errors(comparison: Comparison) -> Counter[int]:
    return Counter(pair.error for pair in comparison.pairs if pair.error is not None)


def _signed(error: int | None) -> str | None:
    return None if error is None else f"{error:+}" if error else "0"


def _summary(comparison: Comparison) -> Iterator[tuple[str, str]]:
    recording, settings = comparison.recording, comparison.settings
    kind = "no times" if not recording.slots else "first receptions only" if recording.first_only else "with repeats"
    yield "Recording", f"{recording.frames:,} frames, {len(recording.first):,} messages, {kind}"
    for word, second in (("from", recording.start), ("until", recording.end)) if recording.slots else ():
        yield "", f"{word} {show_time(from_gps(second + FRAME_SECONDS))}"
    counts = Counter(pair.status for pair in comparison.pairs)
    yield "Messages", ", ".join(f"{counts[status]:,} {status}" for status in get_args(Status))
    if comparison.outside:
        yield "", f"{comparison.outside:,} simulated outside the recording's time or categories"
    if comparison.replayed:
        yield "", f"{comparison.replayed:,} of the missing replayed at their recorded times"
    if not recording.slots:
        yield "Slots", "not compared: that needs tsv, jsonl, l1s, or nmea or ubx with time sentences"
        return
    if errors := _errors(comparison):
        mean = sum(map(abs, errors.elements())) / errors.total()
        yield "First slot", f"{errors[0]:,} of {errors.total():,} exact; mean absolute error {mean:.2f} slots"
    slots = comparison.slots
    yield (
        "Slots",
        f"{slots.same_class:,} of {slots.total:,} of the right class, {slots.same_message:,} the same message",
    )
    right = f"{slots.contested - len(slots.misses):,} right, {slots.chance:,.1f} by chance"
    for count, words in (
        (slots.contested, f"contested by several classes: {right}"),
        (slots.alone, "with no other class on air"),
        (slots.given, "given: a replayed message changes the classes on air"),
        (slots.absent, "of a class that is not on air in the simulation"),
    ):
        yield from [("", f"{count:,} {words}")] if count else []
    yield "Counter", f"equal in {comparison.counters_equal:,} of {comparison.counters_compared:,} frames"
    if settings.fit:
        others = comparison.phases_as_good - 1
        ties = f" (other phases that fit as well: {others})" if others else ""
        yield "Fitted", f"--phase {comparison.phase} --counter {comparison.counter}{ties}"


def _differences(pair: Pair) -> Iterator[str]:
    if pair.reordered:
        yield "the report has the same entries in another order"
    else:
        yield from (f"{name}: simulated {ours or '-'}, recorded {real or '-'}" for name, ours, real in pair.differences)


def text(comparison: Comparison, everything: bool = False) -> Iterator[str]:
    """Without `everything`, only the first few missing messages and missed slots are listed."""
    most = None if everything else _MOST_LISTED
    yield from (f"{name:12}{words}\n" for name, words in _summary(comparison))
    missing = [pair for pair in comparison.pairs if pair.status == "missing"]
    rows: list[tuple[object, ...]] = []
    for pair in [*(pair for pair in comparison.pairs if pair.status != "missing"), *missing[:most]]:
        times = jst(_stamp(pair.recorded)), jst(_stamp(pair.simulated))
        rows.append((pair.status, *times, _signed(pair.error), brief(_words(pair.message))))
        rows += [("", "", "", "", f"  {line}") for line in _differences(pair)]
    if rows:
        yield "\n"
        yield from aligned("status|recorded (JST)|simulated|>error|message", rows)
        yield from _rest(len(missing), most, "missing")
    if misses := comparison.slots.misses:
        yield "\nContested slots that went to another class\n"
        yield from aligned(
            "recorded (JST)|>class|>simulated|message",
            (
                (
                    jst(_stamp(heard.second)),
                    getattr(heard.message, "report_class", 0),
                    got,
                    brief(_words(heard.message)),
                )
                for heard, got in misses[:most]
            ),
        )
        yield from _rest(len(misses), most, "slots")


def _rest(count: int, most: int | None, noun: str) -> Iterator[str]:
    if most is not None and count > most:
        yield f"and {count - most:,} more {noun}; --all lists them\n"


def _record(pair: Pair) -> dict[str, Any]:
    return {
        "status": pair.status,
        "recorded": _stamp(pair.recorded),
        "simulated": _stamp(pair.simulated),
        "error": pair.error,
        "source": pair.source or None,
        "differences": [difference._asdict() for difference in pair.differences],
        "reordered": pair.reordered,
        "message": pair.message.model_dump(mode="json"),
    }


def json(comparison: Comparison) -> str:
    recording, slots, errors = comparison.recording, comparison.slots, _errors(comparison)
    counts = Counter(pair.status for pair in comparison.pairs)
    misses = [
        {"recorded": _stamp(heard.second), "class": getattr(heard.message, "report_class", 0), "simulated_class": got}
        for heard, got in slots.misses
    ]
    timing = {
        "first_slot": {"compared": errors.total(), "exact": errors[0]},
        "slots": vars(slots) | {"chance": round(slots.chance, 1), "misses": misses},
        "counter": {"compared": comparison.counters_compared, "equal": comparison.counters_equal},
        "start": {"phase": comparison.phase, "counter": comparison.counter, "fitted": comparison.settings.fit},
    }
    return as_json(
        {
            "recording": {
                "frames": recording.frames,
                "messages": len(recording.first),
                "first_only": recording.first_only if recording.slots else None,
            },
            "counts": {status: counts[status] for status in get_args(Status)}
            | {"outside": comparison.outside, "replayed": comparison.replayed},
            "timing": timing if recording.slots else None,
            "messages": [_record(pair) for pair in comparison.pairs],
        }
    )

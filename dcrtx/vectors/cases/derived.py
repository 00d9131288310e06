"""The frame cases that follow from the message declarations: one for each target."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from dcrtx import codes
from dcrtx.message.codecs import FlagSet
from dcrtx.message.rules import DRILL
from dcrtx.vectors import fields
from dcrtx.vectors.cases.draft import CATEGORIES, MONDAY, Draft, time_offsets, typical
from dcrtx.vectors.cases.targets import OTHER_CODES, Target, targets
from dcrtx.vectors.cases.verdict import must_be_decoded
from dcrtx.vectors.format import FrameCase

_FLAGS = {
    "limits": "wrong-bit",
    "special_values": "special-values",
    "codes": "code-tables",
    "unassigned_codes": "unknown-codes",
    "out_of_range": "out-of-range",
    "flag_bits": "wrong-bit",
    "fill_counts": "empty-slots",
}
# At these moments every part of a time is at its limit, and the message's other times lie in another year.
_TIME_LIMITS = {"lowest": datetime(2026, 1, 1, 0, 0, tzinfo=UTC), "highest": datetime(2025, 12, 31, 23, 59, tzinfo=UTC)}
# From each vagueness on, one more part of a volcano's time is void.
_VOID = {4: ("activity_time.minute", 63), 5: ("activity_time.hour", 31), 6: ("activity_time.day", 0)}


def _vague(draft: Draft, vagueness: int) -> Draft:
    draft = draft.set({"vagueness": vagueness} | dict(part for level, part in _VOID.items() if level <= vagueness))
    return draft.stating({"activity_time": None}) if vagueness >= max(_VOID) else draft


def _with_onset(draft: Draft) -> Draft:
    code = draft.raw["onset_minute"]
    return draft.stating(
        {"onset": MONDAY + timedelta(weeks=draft.raw["next_week"], minutes=code - 1) if code else None}
    )


def _draft(category: str, target: Target) -> Draft:
    """The typical message with the target's codes, and with whatever has to change along with them."""
    draft, raw = typical(category).set(target.changes), target.changes
    if target.kind == "out_of_range":
        return draft
    if target.kind == "special_values" and target.path.endswith("arrival_time"):
        return draft.stating({target.path: None})
    if target.path == "vagueness" or (category == "volcano" and target.kind == "special_values"):
        voided = [level for level, part in _VOID.items() if part in raw.items()]
        return _vague(draft, max([draft.raw["vagueness"], *voided]))
    if category == "nankai" and draft.raw["page"] > draft.raw["page_count"]:
        return draft.set(dict.fromkeys(("page", "page_count"), raw[target.path]))
    if category == "l_alert" and (raw.get("municipality") or target.path == "ellipse"):
        return draft.clear("ellipse", "settings").set({"municipality": raw.get("municipality", 39201)})
    return _with_onset(draft) if "onset_minute" in draft.raw else draft


def _flags(target: Target, draft: Draft) -> Iterator[str]:
    path = target.path
    yield "report-class" if path == "report_class" else _FLAGS[target.kind]
    if path not in draft.raw:
        return
    code, codec = draft.raw[path], fields.leaves(draft.model)[path].codec
    entry = codes.table(codec.table).get(code) if target.kind == "codes" and codec.table else None
    extra = {
        "wide-field": codec.width > 32 and target.kind != "flag_bits",
        "report-class": path == "alert_type" and code == 0,
        "empty-slots": path.startswith("entries.") and target.kind in ("codes", "limits") and code == 0,
        "special-values": bool(entry and entry.key in ("unknown", "no_data")),
        "unknown-codes": (path == "epicentre" and code == 0)
        or (
            target.kind == "codes"
            and (bool(entry and entry.key == "other") or OTHER_CODES.get(codec.table or "") == code)
        ),
        "time": path.rpartition(".")[0] in time_offsets(draft.model) or path in ("onset_minute", "next_week"),
    }
    yield from (flag for flag, applies in extra.items() if applies)


def _left_open(target: Target, draft: Draft, required: bool) -> list[str]:
    """The fields for which the sources give no one right answer."""
    path = target.path
    codec = fields.leaves(draft.model)[path].codec if path in draft.raw else None
    if target.kind == "out_of_range" or (isinstance(codec, FlagSet) and not required):
        return [path, "onset"] if path == "onset_minute" else [path]
    if path == "pressure" and not required:
        return ["pressure.value"]
    return ["drill"] if path == "report_class" and not required and draft.raw[path] != DRILL else []


def _case(category: str, target: Target) -> FrameCase:
    draft = _draft(category, target)
    required = must_be_decoded(target, draft)
    focus = [f"{target.path}.count"] if target.kind == "fill_counts" else list(target.changes)
    return draft.case(
        f"{target.path}/{target.label}",
        dict.fromkeys(_flags(target, draft)),
        result="valid" if required else "acceptable",
        focus=focus,
        omit=_left_open(target, draft, required),
    )


def _time_limits(category: str) -> Iterator[FrameCase]:
    for path, offset in time_offsets(CATEGORIES[category]).items():
        for label, time in _TIME_LIMITS.items():
            draft = typical(category).dated(time - offset)
            yield draft.case(f"{path}/{label}", ("time", "wrong-bit"), focus=[f"{path}.utc"])


def derived_cases() -> Iterator[FrameCase]:
    for category, model in CATEGORIES.items():
        draft = typical(category)
        yield draft.case(
            "siblings",
            ["sibling-fields"],
            result="acceptable" if category == "dcx_null" else "valid",
            focus=draft.expected(),
            comment="Similar fields hold different values.",
        )
        yield from _time_limits(category)
        for target in targets(category):
            if target.kind != "limits" or target.path.rpartition(".")[0] not in time_offsets(model):
                yield _case(category, target)

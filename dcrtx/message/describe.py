"""Messages in words."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from dcrtx import codes
from dcrtx.message import mt43
from dcrtx.message.base import Message
from dcrtx.message.clock import JST
from dcrtx.message.codecs import Choice, Codec, FlagSet, Slots
from dcrtx.message.model import Group, layout
from dcrtx.message.moments import resolve_times

_HEADER = ("report_class", "report_time", "info_type")
# The fields that the one-line summary of a report shows. Other categories show their last field.
_SUMMARY = {
    "eew": ("epicentre", "magnitude", "regions"),
    "hypocentre": ("epicentre", "magnitude", "depth"),
    "nankai": ("serial",),
    "northwest_pacific": ("potential", "entries"),
    "volcano": ("volcano", "warning"),
    "ash_fall": ("volcano", "forecast"),
    "weather": ("state", "entries"),
    "typhoon": ("number", "position", "pressure"),
    "l_alert": ("alert_type", "hazard", "severity"),
    "local_government": ("alert_type", "hazard", "severity"),
    "j_alert": ("alert_type", "hazard", "prefectures"),
    "j_alert_municipal": ("alert_type", "hazard", "municipalities"),
    "abroad": ("alert_type", "hazard", "severity"),
    "free_format": ("organisation",),
}
_PREFIXES = {"magnitude": "M ", "number": "no. ", "depth": "depth ", "organisation": "organisation "}
_MOST_NAMES = 3


def title(message: Message) -> str:
    """The category, marked if the message is a drill, a correction or a cancellation."""
    drill = getattr(message, "report_class", None) == 7 or getattr(message, "alert_type", None) == "test"
    marks = {"cancel": " CANCELLED", "correction": " (corrected)"}
    return f"{'DRILL ' if drill else ''}{message.TITLE}{marks.get(getattr(message, 'info_type', ''), '')}"


def field_texts(message: Message, reference: datetime | None = None) -> Iterator[tuple[str, str]]:
    """The name and the meaning of each field, and of each entry of a list. `reference` gives times their date."""
    times = resolve_times(message, reference) if reference else {}

    def text(codec: Codec, value: Any, path: str) -> str:
        if path in times:
            return f"{value} ({times[path].astimezone(JST):%Y-%m-%d %H:%M} JST)"
        if isinstance(codec, Group) and path.rpartition(".")[0] == "entries":
            parts = [text(f.codec, getattr(value, f.name), f"{path}.{f.name}") for f in codec.layout.fields]
            return f"{parts[-1]}: {', '.join(parts[:-1])}"
        return codec.describe(value)

    for name, _, _, codec in layout(type(message)).fields:
        value, label = getattr(message, name), name.replace("_", " ")
        if isinstance(message, mt43.Nankai) and name == "text_hex":
            yield (
                "text",
                "".join(c if c.isprintable() else " " for c in message.text_bytes.decode(errors="replace")),
            )
        elif isinstance(codec, Slots) and value:
            for index, entry in enumerate(value):
                yield label if index == 0 else "", text(codec.item, entry, f"{name}.{index}")
        elif name == "report_class":
            entry = codes.table("report_class").get(value)
            yield "class", f"{value} ({entry.en})" if entry else str(value)
        else:
            yield label, text(codec, value, "onset" if name == "onset_minute" else name)


def _short(codec: Codec, value: Any) -> str:
    if isinstance(codec, Group) and not isinstance(value, mt43.Position | str):
        fields = [f for f in codec.layout.fields if f.name not in ("arrival_time", "height")]
        return " ".join(_short(f.codec, getattr(value, f.name)) for f in reversed(fields))
    entry = codes.table(codec.table).get(value) if codec.table and not isinstance(codec, Choice) else None
    return (entry.ja or entry.en) if entry else codec.describe(value)


def _brief(messages: Sequence[Message], name: str) -> str:
    """One field of a report; a list is gathered from all its messages."""
    codec = next(field.codec for field in layout(type(messages[0])).fields if field.name == name)
    if not isinstance(codec, Slots | FlagSet):
        return _PREFIXES.get(name, "") + _short(codec, getattr(messages[0], name))
    values = [value for message in messages for value in getattr(message, name)]
    if isinstance(codec, Slots):
        names = [_short(codec.item, value) for value in values[:_MOST_NAMES]]
    else:
        names = [codec.describe([value]).split(" (")[0] for value in values[:_MOST_NAMES]]
    return ", ".join(names) + (f" and {len(values) - _MOST_NAMES} more" if len(values) > _MOST_NAMES else "")


def summary(messages: Sequence[Message]) -> str:
    """What the messages of one report say, in one line."""
    first = messages[0]
    if isinstance(first, mt43.Tsunami):
        groups: dict[object, list[Message]] = {}
        for message in messages:
            groups.setdefault(getattr(message, "warning", None), []).append(message)
        return "; ".join(f"{_brief(group, 'warning')}: {_brief(group, 'entries')}" for group in groups.values())
    last = [field.name for field in layout(type(first)).fields if field.name not in _HEADER][-1:]
    return "; ".join(_brief(messages, name) for name in _SUMMARY.get(first.category, last))

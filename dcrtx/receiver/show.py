"""Notices as lines of text and of JSON. With `in_force`, a notice is a line of the history."""

import json

from dcrtx.message.clock import JST, iso, show_time
from dcrtx.message.describe import field_texts, summary, title
from dcrtx.message.frame import Frame
from dcrtx.message.mt43 import Eew, Report, Tsunami
from dcrtx.receiver.notice import Notice

VERSION = 1


def _details(notice: Notice) -> list[str]:
    """What a user has to see in full: the areas of an urgent report, and the text of an announcement."""
    if isinstance(notice.message, Eew | Tsunami):
        rows = field_texts(notice.message.replace(comments=()), notice.time)
        return [text for label, text in rows if label in ("regions", "entries", "")]
    return (notice.text or "").splitlines()


def as_text(notice: Notice, in_force: bool | None = None) -> str:
    message, time, what = notice.message, notice.time, title(notice.message)
    if isinstance(message, Report):
        issued = message.report_time
        what += f" of {issued.resolve(time).astimezone(JST):%H:%M} JST" if time else f" of {issued}"
    if notice.cause:
        what += f" ({notice.cause.replace('_', ' ')})"
    state = notice.kind if in_force is None or notice.kind == "cancelled" else "in force" if in_force else "ended"
    line = f"{f'{show_time(time)}  ' if time else ''}{state:9}  {what}: {summary(notice.messages)}\n"
    return line + "".join(f"    {row}\n" for row in (_details(notice) if state == "new" else ()))


def as_json(notice: Notice, in_force: bool | None = None) -> str:
    record = {
        "version": VERSION,
        "time": iso(notice.time) if notice.time else None,
        "kind": notice.kind,
        "cause": notice.cause,
        **({} if in_force is None else {"in_force": in_force}),
        "drill": notice.drill,
        "frame": Frame(notice.message).to_hex(),
        "message": notice.message.model_dump(mode="json"),
        "text": notice.text,
    }
    return f"{json.dumps(record, separators=(',', ':'))}\n"

"""The WebSocket messages of dmdata.jp, which wrap a telegram in JSON.

A file holds one message, an array of them, or one on each line. Only those of type "data" have a body.
"""

import binascii
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from dcrtx.complaints import json_complaint
from dcrtx.errors import InputError
from dcrtx.files.reading import MOST_BYTES, read_limited, reading, too_large
from dcrtx.files.text import UNDECODABLE, byte_lines, decode_text
from dcrtx.files.walk import File
from dcrtx.language import _

MOST_CONTAINERS = 250_000
"""Objects and arrays in one piece of JSON, each of which takes far more memory than its two brackets."""

# A logger may put a stamp or a prompt before each message.
_STARTS_AS_JSON = re.compile(rb"\s*(?:\[\s*|[^{\r\n]{0,60})\{")
_AFTER_A_LOGGERS_LINES = re.compile(rb'(?!\s*<)[^{`]*\{"(?:type|version|id|classification)"')
_OWN_KEYS = re.compile(rb'"type"\s*:\s*"(?:data|start|ping|pong|error)"|"body"\s*:\s*"|"classification"\s*:')
_SPANS_LINES = re.compile(rb"\s*(?:\[\s*\{|\{[ \t]*[\r\n]|\{[^\r\n]*,[ \t]*[\r\n])")
_SPACE = re.compile(r"\s*")


class Body(NamedTuple):
    """What one message carries. It may still be compressed."""

    data: bytes
    is_xml: bool
    """Otherwise it is one of JMA's plain-text or binary forms, of which only the bulletin is of use."""


def starts_as_dmdata(head: bytes) -> bool:
    is_json = _STARTS_AS_JSON.match(head) or _AFTER_A_LOGGERS_LINES.match(head)
    return bool(is_json and _OWN_KEYS.search(head))


def _decoded(data: bytes, name: str, line: int) -> str:
    try:
        return decode_text(data)
    except UnicodeError:
        raise InputError(name, UNDECODABLE, line) from None


def _values(text: str, name: str, first_line: int) -> Iterator[Any]:
    """The JSON values that stand one after another in a text."""
    if text.count("{") + text.count("[") > MOST_CONTAINERS:
        cause = _("JSON of more than {most:,} objects is not accepted; put one message on a line", most=MOST_CONTAINERS)
        raise InputError(name, cause, first_line)

    decoder = json.JSONDecoder()
    position = 0
    while (space := _SPACE.match(text, position)) and space.end() < len(text):
        try:
            value, position = decoder.raw_decode(text, space.end())
        except (ValueError, RecursionError) as error:
            line = first_line + getattr(error, "lineno", 1) - 1
            cause = json_complaint(getattr(error, "msg", str(error)))
            raise InputError(name, _("broken JSON: {cause}", cause=cause), line) from None
        yield from value if isinstance(value, list) else [value]


def _lines(file: File) -> Iterator[tuple[int, bytes]]:
    """Each line with its number, in UTF-8 or in the encoding that it had, if that has no mark."""
    with reading(file.name), file.open() as stream:
        for number, line in enumerate(byte_lines(stream, MOST_BYTES), 1):
            if len(line) > MOST_BYTES:
                raise too_large(file.name, line=number)
            yield number, line.rstrip(b"\x1a")


def _one_a_line(file: File) -> Iterator[tuple[int, Any] | InputError]:
    for number, line in _lines(file):
        is_a_loggers_own = b"{" not in line and b"}" not in line
        if is_a_loggers_own:
            continue

        after_stamp = line[max(0, line.find(b"{")) :]
        try:
            for value in _values(_decoded(after_stamp, file.name, number), file.name, number):
                yield number, value
        except InputError as error:
            yield error


def _as_a_whole(file: File) -> Iterator[tuple[int, Any]]:
    text = _decoded(read_limited(file.name, file.open), file.name, 1)
    return enumerate(_values(text, file.name, 1), 1)


def _is_data(value: Any) -> bool:
    if not isinstance(value, dict):
        return False
    has_a_body = "encoding" in value and isinstance(value.get("body"), str)
    return has_a_body or value.get("type") == "data"


def _messages_in(value: Any) -> list[dict[str, Any]]:
    """A logger may wrap each message in an object of its own, beside the time of its arrival."""
    if _is_data(value):
        return [value]
    return list(filter(_is_data, value.values())) if isinstance(value, dict) else []


def data_messages(file: File, head: bytes) -> Iterator[tuple[int, dict[str, Any]] | InputError]:
    """Each message that has a body, with its line, or with its place in JSON that spans lines."""
    values = _as_a_whole if _SPANS_LINES.match(head) else _one_a_line
    try:
        for found in values(file):
            if isinstance(found, InputError):
                yield found
                continue

            number, value = found
            for message in _messages_in(value):
                yield number, message
    except InputError as error:
        yield error


def body_of(message: dict[str, Any], name: str) -> Body:
    text = message.get("body")
    if not isinstance(text, str):
        raise InputError(name, _('the message has no "body"'))
    if message.get("format") == "json":
        cause = _(
            "the body is a telegram that dmdata.jp converted to JSON, which cannot be read; "
            'open the socket with formatMode "raw" to get JMA\'s XML'
        )
        raise InputError(name, cause)

    is_xml = message.get("format") in ("xml", None)
    if message.get("encoding") != "base64":
        return Body(text.encode(errors="replace"), is_xml)
    try:
        return Body(binascii.a2b_base64("".join(text.split()), strict_mode=True), is_xml)
    except ValueError:
        raise InputError(name, _("the body is not valid base64")) from None

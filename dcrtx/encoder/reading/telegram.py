"""A JMA XML telegram: parsing it safely, and the header that every kind has."""

import hashlib
import re
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, Self

from lxml import etree

from dcrtx.encoder.reading.node import Node
from dcrtx.encoder.reading.text import UNDECODABLE, decode_text, marked_encoding
from dcrtx.errors import InputError
from dcrtx.message.clock import parse_time

NAMESPACE = "http://xml.kishou.go.jp/jmaxml1/"
_ROOT = f"{{{NAMESPACE}}}Report"
_IS_DRILL = {"通常": False, "訓練": True, "試験": True}
_INFO_TYPES = {"発表": "issue", "訂正": "correction", "取消": "cancel", "遅延": "issue"}
# What may stand before the XML: a WMO heading such as "VXSE53 RJTD 010724", its sequence number, control codes.
_PREAMBLE = re.compile(
    rb"[\s\x01-\x03]*+(?:\d{3,5}[\s\x01-\x03]++)?(?:[A-Z]{4}\w\w [A-Z]{4} \d{6}(?: [A-Z]{3})?)?[\s\x01-\x03]*+<"
)
_TRAILER = b" \t\r\n\x00\x03\x1a"
_SENT = re.compile(rb"<(?:[\w.-]+:)?DateTime>\s*([^<\s]+)\s*<")
_ATTRIBUTES: Any = etree.XPath("descendant::*/@*", smart_strings=False)
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)
# Leave collect_ids alone: switching it off makes libxml2 read an external DTD.
_PARSER = etree.XMLParser(
    encoding="utf-8",
    resolve_entities=False,
    load_dtd=False,
    no_network=True,
    remove_comments=True,
    remove_pis=True,
    remove_blank_text=True,
)


def starts_as_xml(head: bytes) -> bool:
    """Whether UTF-8 or ASCII bytes start as a telegram does."""
    return _PREAMBLE.match(head) is not None


def _parse_utf8(data: bytes, source: str) -> tuple[etree._Element, int]:
    start = _PREAMBLE.match(data)
    if start is None:
        hint = (
            "; frames are read by dcrtx decode" if re.search(rb"[0-9A-Fa-f]{63}|\xb5\x62\x02\x13", data[:4096]) else ""
        )
        raise InputError(source, f"not a JMA telegram: it is {'not XML' if data.strip() else 'empty'}{hint}", 1)
    skipped = data[: start.end() - 1].count(b"\n")
    xml = data[start.end() - 1 :].rstrip(_TRAILER)
    if skipped:  # Blank lines in place of the heading keep the line numbers true; none may precede a declaration.
        xml = b"\n" * skipped + re.sub(rb"\A<\?xml[^>]*>", b"", xml)
    doctype = xml.find(b"<!DOCTYPE")
    if doctype >= 0 and (entity := xml.find(b"<!ENTITY", doctype)) >= 0:
        raise InputError(source, "entity declarations are not accepted", xml.count(b"\n", 0, entity) + 1)
    return etree.fromstring(xml, _PARSER), doctype


def parse_xml(data: bytes, source: str) -> etree._Element:
    """The root of a JMA telegram. Parsing expands no entity and opens no other file."""
    try:
        try:
            if marked_encoding(data):
                data = decode_text(data).encode()
            root, doctype = _parse_utf8(data, source)
        except etree.XMLSyntaxError:
            if (recoded := decode_text(data).encode()) == data:
                raise
            root, doctype = _parse_utf8(recoded, source)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r"\s*, line \d+, column \d+$", "", error.msg).splitlines()[0]
        cut = not re.search(rb"</([\w.-]+:)?Report\s*>", data[-4096:]) and NAMESPACE.encode() in data
        raise InputError(source, f"{'truncated' if cut else 'broken'} XML: {cause}", error.lineno) from None
    except UnicodeDecodeError as error:
        raise InputError(source, UNDECODABLE, data.count(b"\n", 0, error.start) + 1) from None
    if root.tag != _ROOT:
        cause = f"not a JMA telegram: the root element is {root.tag[:100]}, not {_ROOT}"
        raise InputError(source, cause, Node(root, source).line)
    if doctype >= 0:
        for reference in root.iter(etree.Entity):
            raise InputError(source, "entity references are not accepted", Node(reference, source).line)
    return root


def peek_time(head: bytes) -> datetime | None:
    """`Control/DateTime` from the first bytes of a plain telegram, which spares a parse when sorting. Else None."""
    head = _COMMENT.sub(b"", head)
    end = head.find(b"Control>", head.find(b"Control>") + 1)
    match = _SENT.search(head, 0, end) if end > 0 and head.find(b"<!", 0, end) < 0 else None
    try:
        return parse_time(match[1].decode()) if match else None
    except ValueError:
        return None


@dataclass(frozen=True, slots=True)
class Telegram:
    source: str
    time: datetime
    """`Control/DateTime`: when JMA sent it."""
    title: str
    drill: bool
    root: Node

    @classmethod
    def parse(cls, data: bytes, source: str) -> Self:
        root = Node(parse_xml(data, source), source)
        control = root.child("Control")
        return cls(source, control.time("DateTime"), control.text("Title"), control.choose("Status", _IS_DRILL), root)

    @property
    def head(self) -> Node:
        return self.root.child("Head")

    @property
    def body(self) -> Node:
        return self.root.child("Body")

    @property
    def info_type(self) -> str:
        return self.head.choose("InfoType", _INFO_TYPES)

    @property
    def report_time(self) -> datetime:
        return self.head.time("ReportDateTime")

    @property
    def event(self) -> str:
        """What a later telegram of the same kind refers to: the event, or the office where a kind has none."""
        return " ".join(self.head.text_or_empty("EventID").split()) or self.root.text("Control/EditorialOffice")

    def shifted(self, arrival: timedelta, content: timedelta) -> Self:
        root = Node(self.root.element, self.source, self.root.shift + content)
        return replace(self, time=self.time + arrival, root=root)

    def rank(self) -> tuple[object, ...]:
        """Orders telegrams of the same second by what they say, so that file names do not matter.

        The shorter title goes first, which puts VXSE51, 52 and 53 in the order in which they replace each other.
        """
        head = self.root.optional("Head") or self.root
        event, serial, info, title = map(head.text_or_empty, ("EventID", "Serial", "InfoType", "Title"))
        late = ("訂正", "取消").index(info) if info in ("訂正", "取消") else -1
        return late, len(self.title), self.title, event, serial.zfill(8), title

    def digest(self) -> bytes:
        """Equal for two copies of a telegram, however each was saved."""
        text = etree.tostring(self.root.element, method="text", encoding="utf-8")
        text += "".join(sorted(_ATTRIBUTES(self.root.element))).encode()
        return hashlib.sha256(text.translate(None, b" \t\r\n").replace("\u3000".encode(), b"")).digest()

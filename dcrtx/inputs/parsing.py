"""From bytes to the XML tree of a telegram, safely and however the file was saved."""

import re

from lxml import etree

from dcrtx.complaints import xml_complaint
from dcrtx.errors import InputError
from dcrtx.files.recoding import marked_encoding
from dcrtx.files.text import UNDECODABLE, decode_text
from dcrtx.inputs.node import Node
from dcrtx.language import _

NAMESPACE = "http://xml.kishou.go.jp/jmaxml1/"
MOST_ELEMENTS = 150_000
"""And as many attributes. Each takes over 100 bytes in the tree, however few it takes in the file."""

_ROOT = f"{{{NAMESPACE}}}Report"

# What may stand before the XML: a WMO heading such as "VXSE53 RJTD 010724" with its sequence number and control
# codes, or the line that a browser puts above the tree that it shows, in English or in Japanese.
_GAP = rb"[\s\x01-\x03]"
_WMO_HEADING = rb"(?:\d{3,5}%b++)?(?:[A-Z]{4}\w\w [A-Z]{4} \d{6}(?: [A-Z]{3})?)?" % _GAP
_BROWSER_BANNER = rb"(?:This XML file |[\x80-\xff]{4,6} ?XML ?[\x80-\xff])[^<]{0,300}+"
_PREAMBLE = re.compile(rb"%b*+(?:%b|%b)%b*+<" % (_GAP, _BROWSER_BANNER, _WMO_HEADING, _GAP))
_TRAILER = b" \t\r\n\x00\x03\x1a"

_DECLARATION = re.compile(rb"\A<\?xml[^>]*>")
_FRAMES = re.compile(rb"[0-9A-Fa-f]{63}|\xb5\x62\x02\x13")
_OF_A_BULLETIN = re.compile(rb"\d{4}Z +\d\d? [A-Z]{3}\b", re.IGNORECASE)
_REPORT_END = re.compile(rb"</([\w.-]+:)?Report\s*>")
_POSITION_IN_ERROR = re.compile(r"\s*, line \d+, column \d+$")
_GLANCE = 4096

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


def parse_xml(data: bytes, source: str) -> etree._Element:
    """The root of a JMA telegram. Parsing expands no entity and opens no other file."""
    try:
        if marked_encoding(data):
            data = decode_text(data).encode()
        return _parse_any_encoding(data, source)
    except etree.XMLSyntaxError as error:
        raise InputError(source, _syntax_fault(data, error), error.lineno) from None
    except UnicodeDecodeError as error:
        raise InputError(source, UNDECODABLE, _line_at(data, error.start)) from None


def _line_at(data: bytes, position: int) -> int:
    return data.count(b"\n", 0, position) + 1


def _parse_any_encoding(data: bytes, source: str) -> etree._Element:
    """Nearly every file is UTF-8, so the other encodings are tried only when that fails."""
    try:
        return _parse_utf8(data, source)
    except etree.XMLSyntaxError:
        recoded = decode_text(data).encode()
        if recoded == data:
            raise
    return _parse_utf8(recoded, source)


def _parse_utf8(data: bytes, source: str) -> etree._Element:
    xml = _without_wrapping(data, source)
    _check_count(xml, source)

    doctype = xml.find(b"<!DOCTYPE")
    if doctype >= 0 and (entity := xml.find(b"<!ENTITY", doctype)) >= 0:
        raise InputError(source, _("entity declarations are not accepted"), _line_at(xml, entity))

    root = etree.fromstring(xml, _PARSER)
    if root.tag != _ROOT:
        cause = _("not a JMA telegram: the root element is {found}, not {wanted}", found=root.tag[:100], wanted=_ROOT)
        raise InputError(source, cause, Node(root, source).line)

    if doctype >= 0:
        for reference in root.iter(etree.Entity):
            raise InputError(source, _("entity references are not accepted"), Node(reference, source).line)
    return root


def _without_wrapping(data: bytes, source: str) -> bytes:
    preamble = _PREAMBLE.match(data)
    if preamble is None:
        raise InputError(source, _why_no_xml(data), 1)

    start = preamble.end() - 1
    xml = data[start:].rstrip(_TRAILER)
    skipped_lines = data.count(b"\n", 0, start)
    if not skipped_lines:
        return xml
    # Blank lines in place of the heading keep the line numbers true. None may precede a declaration.
    return b"\n" * skipped_lines + _DECLARATION.sub(b"", xml)


def _why_no_xml(data: bytes) -> str:
    if not data.strip():
        return _("not a JMA telegram: it is empty")
    if _OF_A_BULLETIN.search(data[:_GLANCE]):
        return _("this looks like part of a bulletin, but the heading TSUNAMI BULLETIN NUMBER does not open it")
    if _FRAMES.search(data[:_GLANCE]):
        return _("not a JMA telegram: it is not XML; frames are read by dcrtx decode")
    return _("not a JMA telegram: it is not XML")


def _check_count(xml: bytes, source: str) -> None:
    """Counts marks, not nodes, so that a file is refused before it has taken any memory."""
    if len(xml) < 2 * MOST_ELEMENTS:
        return

    elements = xml.count(b"<") - xml.count(b"</")
    attributes_and_references = xml.count(b"=") + xml.count(b"&")
    if max(elements, attributes_and_references) > MOST_ELEMENTS:
        cause = _("a telegram of more than {most:,} elements or attributes is not accepted", most=MOST_ELEMENTS)
        raise InputError(source, cause)


def _syntax_fault(data: bytes, error: etree.XMLSyntaxError) -> str:
    cause = xml_complaint(_POSITION_IN_ERROR.sub("", error.msg).splitlines()[0])
    is_cut_off = NAMESPACE.encode() in data and not _REPORT_END.search(data[-_GLANCE:])
    if is_cut_off:
        return _("truncated XML: {cause}", cause=cause)
    return _("broken XML: {cause}", cause=cause)

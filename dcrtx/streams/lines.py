"""What one line of a log holds: frames as hex, tsv, jsonl or nmea, a stamp, the module's time, and noise."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from unicodedata import normalize

from dcrtx.errors import FrameError
from dcrtx.language import _
from dcrtx.message.frame import parse_hex
from dcrtx.message.jsonl import load_record
from dcrtx.message.transmission import PRNS, Transmission
from dcrtx.streams import nmea
from dcrtx.streams.dating import Dating, ModuleTime, Stamp
from dcrtx.streams.stamps import find_stamp

Found = Transmission | str
"""A frame, whose CRC has not been looked at, or what is wrong where one should be."""

_COMMENT = re.compile(r"(?:^|\s)(?:#|//)")
_COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_SENTENCE = re.compile(r"\$[A-Z]{4,7},[^$*\s]*", re.IGNORECASE)
_LONG_WORD = re.compile(r"(?<![0-9A-Z])(?:0X)?([0-9A-Z]{24,})", re.IGNORECASE | re.ASCII)
_HEX_DIGIT = re.compile(r"[0-9A-Fa-f]")
_MILLISECONDS = r"(?<=:\d\d,)\d{3}[ \]]"
_PRN = re.compile(rf"(?<![\w.:-])(?!{_MILLISECONDS})({'|'.join(map(str, PRNS))})(?:\.0+)?(?![\w.:-])")
_TSV_ROW = re.compile(r"\d{4}-\d\d-\d\d[T ][\d:.,]{8,18} ?(?:Z|[+-]\d\d:?\d\d)\t(?:\d{3})?(?:\t|$)", re.IGNORECASE)


class Line(NamedTuple):
    """Its frames have no times yet."""

    found: tuple[Found, ...] = ()
    stamp: Stamp = None
    module_time: ModuleTime | None = None


def read_lines(lines: Iterable[tuple[int, str]], dating: Dating) -> Iterator[tuple[int, Found]]:
    """What numbered lines hold, with the frames dated. `shortcuts.read_lines` gives the same sooner."""
    for number, text in lines:
        line = parse_line(text)
        if line.module_time:
            dating.set_module(line.module_time, line.stamp)
        for found in line.found:
            yield number, dated(found, line.stamp, dating)


def dated(found: Found, stamp: Stamp, dating: Dating) -> Found:
    if isinstance(found, str):
        return found
    return Transmission(found.bits, dating.second(stamp), found.prn, found.free_format)


def parse_line(text: str) -> Line:
    text = _cleaned(text)
    is_record = text.startswith("{") and '"version"' in text
    if is_record and '"error"' not in text:  # The record of a damaged frame is read for its bits.
        return _record(text)

    text = _COMMENT.split(normalize("NFKC", text), maxsplit=1)[0]
    module_time = nmea.read_time(text)
    found = [_sentence_frame(match) for match in nmea.FRAME.finditer(text)]

    rest = nmea.FRAME.sub(" ", text)
    words = filter(_looks_like_a_frame, _LONG_WORD.findall(rest))
    found += [_bare_frame(word, rest) for word in words]

    if not found and _TSV_ROW.match(text) and "$" not in text:
        found.append(_("the row has no frame in its third column"))
    if not found and not module_time:
        return Line()

    beside_the_data = _LONG_WORD.sub(" ", _SENTENCE.sub(" ", rest))
    return Line(tuple(found), find_stamp(beside_the_data), module_time)


def _cleaned(text: str) -> str:
    is_utf_32 = 3 * text.count("\0") > len(text)  # A Recoder knows it only at the start of a file.
    if is_utf_32:
        text = text.replace("\0", "")
    return _COLOUR.sub("", text).strip().lstrip("\ufeff")


def _record(text: str) -> Line:
    try:
        sent = load_record(text)[1]
    except ValueError as error:
        return Line((str(error),))
    return Line((sent._replace(second=None),), sent.time)


def _sentence_frame(match: re.Match[str]) -> Found:
    try:
        bits, prn = nmea.read_frame(match)
    except FrameError as error:
        return str(error)
    return Transmission(bits, prn=prn)


def _looks_like_a_frame(word: str) -> bool:
    """A frame that is cut or mistyped is reported, while other long words are noise."""
    is_plausible = 60 <= len(word) <= 66 or word[:2].upper() in ("53", "9A", "C6")
    return is_plausible and len(_HEX_DIGIT.findall(word)) >= 0.9 * len(word)


def _bare_frame(word: str, text: str) -> Found:
    try:
        bits = parse_hex(word)
    except FrameError as error:
        return str(error)

    prn = _PRN.search(text)
    return Transmission(bits, prn=int(prn[1]) if prn else None)

"""The frames in lines of text: hex, tsv, jsonl and nmea, amid whatever else a log holds."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from unicodedata import normalize

from dcrtx.errors import FrameError
from dcrtx.message.clock import parse_time
from dcrtx.message.frame import parse_hex
from dcrtx.message.jsonl import load_record
from dcrtx.message.transmission import PRNS, Transmission, second_before
from dcrtx.streams import nmea

_COMMENT = re.compile(r"(?:^|\s)(?:#|//)")
_COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_STAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})? ?(?:Z|[+-]\d\d:?\d\d)", re.IGNORECASE)
_LONG_WORD = re.compile(r"(?<![0-9A-Z])(?:0X)?([0-9A-Z]{24,})", re.IGNORECASE | re.ASCII)
_HEX_DIGIT = re.compile(r"[0-9A-Fa-f]")
_PRN = re.compile(rf"(?<![\w.:-])({'|'.join(map(str, PRNS))})(?:\.0+)?(?![\w.:-])")
_TSV_ROW = re.compile(rf"{_STAMP.pattern}\t(?:\d{{3}})?(?:\t|$)")


def _looks_like_a_frame(word: str) -> bool:
    """A frame that is cut or mistyped is reported, while other long words are noise."""
    plausible = 60 <= len(word) <= 66 or word[:2].upper() in ("53", "9A", "C6")
    return plausible and len(_HEX_DIGIT.findall(word)) >= 0.9 * len(word)


class LineReader:
    def __init__(self) -> None:
        self.clock: datetime | None = None
        """The time in the last RMC or ZDA sentence, which frames without a stamp of their own take."""

    def transmission(self, bits: int, prn: int | None, stamp: datetime | None = None) -> Transmission:
        time = stamp or self.clock
        return Transmission(bits, second_before(time) if time else None, prn)

    def read(self, line: str) -> Iterator[Transmission | str]:
        """Each frame in a line, or what is wrong with it. The CRC is not checked here."""
        line = _COLOUR.sub("", line).strip().lstrip("\ufeff")
        if line.startswith("{") and '"version"' in line and '"error"' not in line:  # A damaged frame is read as bits.
            try:
                yield load_record(line)[1]
            except ValueError as error:
                yield str(error)
            return
        line = _COMMENT.split(normalize("NFKC", line), maxsplit=1)[0]
        self.clock = nmea.read_time(line) or self.clock
        stamp = None
        if match := _STAMP.search(line):
            with suppress(ValueError):
                stamp = parse_time(match[0].upper())
        for match in nmea.FRAME.finditer(line):
            try:
                yield self.transmission(*nmea.read_frame(match), stamp)
            except FrameError as error:
                yield str(error)
        rest = nmea.FRAME.sub("", line)
        words = list(filter(_looks_like_a_frame, _LONG_WORD.findall(rest)))
        if not words and rest == line and _TSV_ROW.match(line) and "$" not in line:
            yield "the row has no frame in its third column"
        for word in words:
            try:
                prn = _PRN.search(rest)
                yield self.transmission(parse_hex(word), int(prn[1]) if prn else None, stamp)
            except FrameError as error:
                yield str(error)

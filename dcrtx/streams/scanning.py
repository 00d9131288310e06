"""The frames in a stream of bytes, whatever its format. The first bytes tell which it is."""

import codecs
import io
from collections.abc import Iterable, Iterator
from itertools import chain

from dcrtx.errors import FrameError
from dcrtx.files.recoding import Recoder
from dcrtx.files.text import LONGEST_LINE
from dcrtx.language import _
from dcrtx.message.transmission import PRNS, Transmission
from dcrtx.streams import l1s, ubx, ubx_time
from dcrtx.streams.dating import Dating
from dcrtx.streams.lines import Found, parse_line
from dcrtx.streams.shortcuts import forget_lines, read_lines

_HEAD = 1 + l1s.RECORD


class Byte(int):
    """An offset in a binary stream. Any other number that says where a frame is counts lines."""


Finds = Iterator[tuple[int, Found]]


def scan(chunks: Iterable[bytes], dating: Dating, *, named_l1s: bool = False) -> Finds:
    """Each frame as soon as it is complete, with where it is. `named_l1s` vouches for a damaged archive."""
    rest = iter(chunks)
    head = b""
    while len(head) < _HEAD and (chunk := next(rest, b"")):
        head += chunk
    whole = chain([head], rest)

    if l1s.starts_as_qzsl6tool(head):
        records = l1s.qzsl6tool_records(whole)
    elif l1s.starts_as_archive(head) or (named_l1s and head and head[0] in PRNS):
        records = l1s.archive_records(whole)
    else:
        return chain.from_iterable(_text_and_packets(whole, dating))
    return ((Byte(offset), found) for offset, found in records)


def _text_and_packets(chunks: Iterable[bytes], dating: Dating) -> Iterator[Finds]:
    text = _Text(dating)
    for piece in ubx.split(chunks):
        if isinstance(piece, ubx.Packet):
            yield _packet(piece, dating)
        else:
            yield from text.add(piece)
    yield from text.add(b"", is_last=True)
    forget_lines()


def _packet(packet: ubx.Packet, dating: Dating) -> Finds:
    try:
        frame = ubx.read_frame(packet)
    except FrameError as error:
        yield Byte(packet.offset), str(error)
        return

    if frame:
        bits, prn = frame
        yield Byte(packet.offset), Transmission(bits, dating.second(), prn)
    elif module_time := ubx_time.read_time(packet.body or b""):
        dating.set_module(module_time)


class _Text:
    """Cuts the text between the packets into lines."""

    def __init__(self, dating: Dating) -> None:
        self._recoder = Recoder()
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._decoder = io.IncrementalNewlineDecoder(decoder, translate=True)
        self._dating = dating
        self._open_line = ""
        self._next_number = 1

    def add(self, data: bytes, *, is_last: bool = False) -> Iterator[Finds]:
        narrow = self._recoder.recode(data, is_last)
        text = self._open_line + self._decoder.decode(narrow, is_last)
        lines = text.split("\n")
        if not is_last:
            self._open_line = lines.pop()[: LONGEST_LINE + 1]

        first_number = self._next_number
        self._next_number += len(lines)

        # Only the line that earlier data left open can be too long, since data comes in smaller pieces.
        if lines and len(lines[0]) > LONGEST_LINE:
            lines[0] = lines[0][:LONGEST_LINE]
            if parse_line(lines[0]).found:
                cause = _("only the first {count:,} characters of this line were read", count=LONGEST_LINE)
                yield iter([(first_number, cause)])

        yield read_lines(enumerate(lines, first_number), self._dating)

"""UTF-16 and UTF-32 to UTF-8, also where the encoding changes within a file.

Windows PowerShell's `>` and `>>` write UTF-16, and most other programs add UTF-8 or Shift_JIS to the same file. Here
UTF-16 and UTF-32 are called wide, and all other bytes narrow. Wide text is known by the zero bytes of its ASCII
characters. Narrow text is known by bytes that wide Japanese or English text does not have.
"""

import codecs
import re
from collections.abc import Iterable, Iterator

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_BY_ZEROS: dict[tuple[bool, ...], str] = {
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
}
_LONGEST_UNIT = 4
_LONGEST_HELD = 4096
"""A line that has not ended after so many bytes is passed on as it comes."""

_LINE_END = re.compile(rb"[\r\n]")
_WIDE_TEXT = re.compile(rb"[\t -~]\0(?:[\t\r\n -~]\0){3}|\r\0\n\0")
_HALF_A_WIDE_LINE_END = re.compile(rb"\r(?:\0\n?)?\Z")
_PRINTABLE = re.compile(rb"[ -~]{60,}")
"""A frame in hex is longer. As UTF-16 it would be 30 characters in a row with two printable bytes each."""
_FEWEST_HIGH_BYTES = 3
"""How many different high bytes show that such a row is narrow. In wide kana or ellipses they are all the same."""


def _by_mark(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16 without one."""
    if 0 in data[:2]:
        zeros = tuple(byte == 0 for byte in data[:4])
        return _by_mark(data) or _BY_ZEROS.get(zeros)
    return _by_mark(data)


def _wide(encoding: str | None) -> str | None:
    return None if encoding == "utf-8" else encoding


def _find_wide(data: bytes) -> int | None:
    """Where narrow bytes first show that they are wide text."""
    is_worth_searching = 0 in data and data.count(0) < len(data)  # A logger may fill a large file with zeros.
    found = _WIDE_TEXT.search(data) if is_worth_searching else None
    return found.start() if found else None


def _find_narrow(data: bytes, encoding: str) -> int | None:
    """After how many bytes wide text shows that it is narrow.

    A line end as the high byte of a character would be a letter of Gurmukhi, Gujarati, Malayalam or Sinhala.
    """
    first_high = 1 if encoding.endswith("le") else 0
    line_end = _LINE_END.search(data[first_high::2])
    end = first_high + 2 * line_end.start() + 1 if line_end else None

    for row in _PRINTABLE.finditer(data, 0, end or len(data)):
        high_bytes = row[0][(row.start() + first_high) % 2 :: 2]
        if len(set(high_bytes)) >= _FEWEST_HIGH_BYTES:
            return row.end()
    return end


def changes_encoding(data: bytes) -> bool:
    """Whether the content of a file is partly wide and partly narrow."""
    encoding = _wide(marked_encoding(data))
    change = _find_narrow(data, encoding) if encoding else _find_wide(data)
    return change is not None


def _start_of_line(data: bytes, position: int) -> int:
    return max(data.rfind(b"\n", 0, position), data.rfind(b"\r", 0, position)) + 1


class Recoder:
    """Turns the wide parts of a stream into UTF-8, and leaves the narrow ones as they are.

    A line is held back until it has ended, since only then is its encoding known. Byte-order marks stay, in UTF-8.
    """

    def __init__(self) -> None:
        self._held = b""
        self._has_begun = False
        self._switch_to(None)

    def _switch_to(self, encoding: str | None) -> None:
        self._encoding = encoding
        """None for narrow text."""
        self._decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace")

    def recode(self, data: bytes, is_last: bool = False) -> bytes:
        self._held += data
        if not self._has_begun:
            if len(self._held) < _LONGEST_UNIT and b"\n" not in data and not is_last:
                return b""
            self._has_begun = True
            self._switch_to(_wide(marked_encoding(self._held)))

        parts = []
        while True:
            encoding = self._encoding
            parts.append(self._take_wide(encoding, is_last) if encoding else self._take_narrow(is_last))
            if self._encoding == encoding:
                return b"".join(parts)

    def _take(self, size: int) -> bytes:
        taken = self._held[:size]
        self._held = self._held[size:]
        return taken

    def _take_narrow(self, is_last: bool) -> bytes:
        position = _find_wide(self._held)
        if position is not None:
            return self._take_before_wide(position)

        undecided = _HALF_A_WIDE_LINE_END.search(self._held, max(0, len(self._held) - 3))
        size = _start_of_line(self._held, undecided.start() if undecided else len(self._held))
        if is_last or len(self._held) - size > _LONGEST_HELD:
            size = len(self._held)
        return self._take(size)

    def _take_before_wide(self, position: int) -> bytes:
        """The line in which wide text was found is wide from its start."""
        start = _start_of_line(self._held, position)
        narrow = self._take(start)

        marked = _wide(_by_mark(self._held))
        self._switch_to(marked or "utf-16-le")
        if not marked and (position - start) % 2:
            odd_byte = self._take(1)
            return narrow + odd_byte.strip(b"\0")
        return narrow

    def _take_wide(self, encoding: str, is_last: bool) -> bytes:
        end = _find_narrow(self._held, encoding)
        if end is None and is_last and len(self._held) % 2:
            end = len(self._held)

        size = _size_of_whole_lines(self._held[:end], encoding)
        lines = self._take_decoded(size)
        if end is not None:
            return lines + self._take_into_narrow(end - size, encoding)

        if is_last:
            return lines + self._take_decoded(len(self._held))
        if len(self._held) > _LONGEST_HELD:
            return lines + self._take_decoded(len(self._held) // _LONGEST_UNIT * _LONGEST_UNIT)
        return lines

    def _take_decoded(self, size: int) -> bytes:
        return self._decoder.decode(self._take(size)).encode()

    def _take_into_narrow(self, end: int, encoding: str) -> bytes:
        """The line that has turned out to be narrow. What it has up to its last zero byte is wide text, cut off."""
        if line_end := _LINE_END.search(self._held, 0, end):
            end = line_end.end()

        size = self._held.rfind(b"\0", 0, end) + 1
        if size and encoding.endswith("be"):
            size += 1

        cut_off = self._take_decoded(size)
        self._switch_to(None)
        return cut_off + self._take(max(0, end - size))


def _size_of_whole_lines(data: bytes, encoding: str) -> int:
    text = data.decode(encoding, "replace")
    length = max(text.rfind("\n"), text.rfind("\r")) + 1
    return len(text[:length].encode(encoding))


def recoded(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """A whole stream through a Recoder."""
    recoder = Recoder()
    for chunk in chunks:
        yield recoder.recode(chunk)
    yield recoder.recode(b"", is_last=True)

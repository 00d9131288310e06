"""Bytes to text, for every kind of file that users bring."""

import codecs
import io
from collections.abc import Iterator
from typing import IO, cast

from dcrtx.files.reading import STREAM_CHUNK, arriving_chunks
from dcrtx.files.recoding import changes_encoding, marked_encoding, recoded
from dcrtx.language import _

UNDECODABLE = _("the text is not valid UTF-8, UTF-16, Shift_JIS or EUC-JP")
LONGEST_LINE = 1 << 16

_BYTE_ORDER_MARK = "\ufeff"
_LONGEST_CHARACTER = 4
_BYTE_FOR_BYTE = "latin-1"
_UNMARKED = ("utf-8", "euc_jp", "cp932")
# Python reads these EUC-JP characters as JIS defines them; JMA writes the forms that CP932 gives.
_JIS_TO_WINDOWS = str.maketrans("\u301c\u2212\u2016", "\uff5e\uff0d\u2225")


def decode_text(data: bytes, errors: str = "strict") -> str:
    """Decode UTF-8, UTF-16, UTF-32, EUC-JP, Shift_JIS or CP932. A character cut off at the very end is dropped.

    An XML declaration is not consulted, since editors keep it when they save in another encoding. Japanese text
    in one of the three unmarked encodings is all but never valid in one that is tried before it.
    `errors` says what happens when none fits, as in `bytes.decode`.
    """
    if changes_encoding(data):
        return "\n".join(_decoded_line_by_line(data, errors))
    return _decoded(data, errors)


def _decoded_line_by_line(data: bytes, errors: str) -> Iterator[str]:
    narrow = b"".join(recoded(arriving_chunks(io.BytesIO(data))))
    for number, line in enumerate(narrow.split(b"\n")):
        try:
            yield _decoded_line(line, errors)
        except UnicodeDecodeError as error:
            start = len(data) - len(data.split(b"\n", number)[-1])
            raise UnicodeDecodeError(error.encoding, data, start, start + 1, error.reason) from None


def _decoded_line(line: bytes, errors: str) -> str:
    if line.isascii():
        return line.decode()
    return _decoded(line + b"\n", errors).removesuffix("\n")


def _decoded(data: bytes, errors: str) -> str:
    marked = marked_encoding(data)
    encodings = (marked,) if marked else _UNMARKED
    for encoding in encodings:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(data)
        except UnicodeError:
            continue
        return text.translate(_JIS_TO_WINDOWS) if encoding == "euc_jp" else text.removeprefix(_BYTE_ORDER_MARK)
    return data.decode(marked or "utf-8", errors).removeprefix(_BYTE_ORDER_MARK)


class _Recoded(io.BufferedIOBase):
    """A stream with its UTF-16 and UTF-32 turned into UTF-8, for a TextIOWrapper to read."""

    def __init__(self, file: IO[bytes]) -> None:
        self._chunks = filter(None, recoded(arriving_chunks(file)))

    def readable(self) -> bool:
        return True

    def read1(self, size: int = -1, /) -> bytes:
        return next(self._chunks, b"")


def byte_lines(file: IO[bytes], longest: int) -> Iterator[bytes]:
    """The lines of a stream as they arrive, without their line ends, and in UTF-8 if they were in UTF-16 or UTF-32.

    A line of more than `longest` bytes is cut to one byte more than that.
    """
    text = io.TextIOWrapper(cast(IO[bytes], _Recoded(file)), _BYTE_FOR_BYTE)
    while line := text.readline(longest + 1):
        yield line.removesuffix("\n").encode(_BYTE_FOR_BYTE)
        while line and not line.endswith("\n"):
            line = text.readline(STREAM_CHUNK)


def text_lines(file: IO[bytes]) -> Iterator[str]:
    """The lines of a stream as they arrive, each in any encoding of `decode_text`, without their line ends.

    Other bytes become U+FFFD. Of a line longer than LONGEST_LINE, only the start is kept.
    """
    for line in byte_lines(file, _LONGEST_CHARACTER * LONGEST_LINE):
        yield _decoded_line(line, "replace")[:LONGEST_LINE]

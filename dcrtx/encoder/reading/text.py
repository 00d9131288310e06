"""Bytes to text, for every kind of file that users bring."""

import codecs
import io
from collections.abc import Iterator
from typing import IO

UNDECODABLE = "the text is not valid UTF-8, UTF-16, Shift_JIS or EUC-JP"
LONGEST_LINE = 1 << 16

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Python reads these EUC-JP characters as JIS defines them; JMA writes the forms that CP932 gives.
_JIS_TO_WINDOWS = str.maketrans("\u301c\u2212\u2016", "\uff5e\uff0d\u2225")


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[1] == data[3] == 0 and data[0] and data[2]:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0 and data[1] and data[3]:
        return "utf-16-be"
    return None


def decode_text(data: bytes, errors: str = "strict") -> str:
    """Decode UTF-8, UTF-16, UTF-32, EUC-JP, Shift_JIS or CP932. A character cut off at the very end is dropped.

    An XML declaration is not consulted, since editors keep it when they save in another encoding. Japanese text
    in one of the three unmarked encodings is all but never valid in one that is tried before it.
    `errors` says what happens when none fits, as in `bytes.decode`.
    """
    marked = marked_encoding(data)
    for encoding in (marked,) if marked else ("utf-8", "euc_jp", "cp932"):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(data)
        except UnicodeError:
            continue
        return text.translate(_JIS_TO_WINDOWS) if encoding == "euc_jp" else text
    return data.decode(marked or "utf-8", errors)


def text_lines(file: IO[bytes]) -> Iterator[str]:
    """The lines of a stream in UTF-8 or a marked encoding, as they arrive, with any line ends removed.

    Other bytes become U+FFFD. Of a line longer than LONGEST_LINE, only the start is kept.
    """
    read = getattr(file, "read1", file.read)
    chunk = read(LONGEST_LINE)
    while 0 < len(chunk) < 4 and (more := read(LONGEST_LINE)):
        chunk += more
    decoder = codecs.getincrementaldecoder(marked_encoding(chunk) or "utf-8")("replace")
    newlines, rest = io.IncrementalNewlineDecoder(decoder, translate=True), ""
    while chunk:
        *lines, rest = (rest + newlines.decode(chunk)).split("\n")
        yield from (line[:LONGEST_LINE] for line in lines)
        rest, chunk = rest[:LONGEST_LINE], read(LONGEST_LINE)
    if rest := (rest + newlines.decode(b"", final=True)).removesuffix("\n"):
        yield rest

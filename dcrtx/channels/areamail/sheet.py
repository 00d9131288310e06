"""Two columns out of a CSV file, however a spreadsheet saved it."""

import csv
import io
import os
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from dcrtx.encoder.reading.files import StrPath, read_limited
from dcrtx.encoder.reading.text import UNDECODABLE, decode_text
from dcrtx.errors import InputError

_HEADINGS = {
    "region": ("region", "tsunamiregion", "area", "津波予報区", "予報区", "エリア"),
    "municipality": (
        "municipality",
        "city",
        "市区町村",
        "市町村",
        "市区町村特定",
        "自治体",
        "団体",
        "全国地方公共団体",
    ),
    "cell": ("cell", "セル"),
}
# Of two columns about the same thing, such as "region code" and "region", the earlier ending is taken.
_ENDINGS = ("code", "コード", "id", "番号", "", "name", "名")
_DELIMITERS = ",;\t|"
_LAST_HEADER_ROW = 20
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Row(NamedTuple):
    line: int
    key: str
    value: str


def _text(source: str) -> str:
    data = read_limited(source, lambda: Path(source).open("rb"))  # noqa: SIM115
    if data.startswith(_WORKBOOK_MARKS):
        raise InputError(source, "this is a workbook; save the sheet as CSV")
    try:
        return decode_text(data).rstrip("\x1a\x00")
    except UnicodeDecodeError as error:
        raise InputError(source, UNDECODABLE, data.count(b"\n", 0, error.start) + 1) from None


def _clean(cell: str) -> str:
    """Without spaces around it, or the ="007" and '007 that keep a spreadsheet from reading a number."""
    cell = " ".join(cell.split()).strip("\ufeff\u200b")
    return (cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")).strip()


def _records(source: str, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that are neither blank nor a # comment, each with the line that it starts on."""
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text, newline=None)
        ended = True

    reader, line = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for record in reader:
            if ended:
                raise csv.Error("a quote is never closed")
            cells = [_clean(cell) for cell in record]
            if any(cells) and not cells[0].startswith(("# ", "sep=")) and cells != ["#"]:
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(source, f"broken CSV: {error}", line) from None


def _column(cells: list[str], what: str) -> int | None:
    plain = [re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", cell).casefold()) for cell in cells]
    headings = (start + ending for ending in _ENDINGS for start in _HEADINGS[what])
    return next((plain.index(heading) for heading in headings if heading in plain), None)


def _layout(source: str, text: str, key: str, value: str) -> tuple[str, int, int, int]:
    """The delimiter, the number of rows before the data, and the two columns."""
    headless = None
    for delimiter in _DELIMITERS:
        try:
            for index, (_, cells) in enumerate(islice(_records(source, text, delimiter), _LAST_HEADER_ROW)):
                first, second = _column(cells, key), _column(cells, value)
                if first is not None and second is not None:
                    return delimiter, index + 1, first, second
                if index == 0 and cells[0].isdecimal() and len(cells) > 1 and not any(cells[2:]):
                    headless = delimiter, 0, 0, 1
        except InputError:
            continue
    if headless is None:
        raise InputError(source, f'found no header row with the columns "{key}" and "{value}"', 1)
    return headless


def rows(path: StrPath, key: str, value: str) -> Iterator[Row]:
    """The columns headed `key` and `value`. A file of just these two, in this order, needs no header."""
    source = os.fspath(path)
    text = _text(source)
    delimiter, skipped, first, second = _layout(source, text, key, value)
    for line, cells in islice(_records(source, text, delimiter), skipped, None):
        left, right = (cells[column] if column < len(cells) else "" for column in (first, second))
        if left and right:
            yield Row(line, left, right)
        elif left or right:
            raise InputError(source, f"the {value if left else key} is empty", line)

"""From paths to documents: each telegram, bulletin, scenario or file of messages that they hold."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from dcrtx.errors import InputError
from dcrtx.files.reading import Opener, StrPath, read_limited
from dcrtx.files.recoding import changes_encoding, marked_encoding
from dcrtx.files.text import decode_text
from dcrtx.files.walk import HEAD_BYTES, File, Walk, open_path
from dcrtx.inputs import dmdata, forms, splitting
from dcrtx.inputs.bulletin import starts_as_bulletin
from dcrtx.inputs.forms import Form
from dcrtx.language import _

NOT_A_TELEGRAM = _("not a telegram")
_ONLY_WHEN_NAMED = _("a scenario or a file of messages is read only when it is named itself")
MOST_PIECES = 50_000
"""Telegrams in one file. Each is remembered, however few bytes it takes."""
MOST_BROKEN_MESSAGES = 1000
_MOST_BYTES_HELD = 12_000_000


class Document(NamedTuple):
    """Something to read. `open` reads it anew, so a large folder takes little memory."""

    name: str
    kind: Form
    head: bytes
    open: Opener
    why_stray: str = NOT_A_TELEGRAM

    def read(self) -> bytes:
        return read_limited(self.name, self.open)


Found = Iterator[Document | InputError]


def documents(paths: Iterable[StrPath]) -> Found:
    """Every document under the paths, or the error that stands in its place. `-` is standard input."""
    finder = Finder(Shelf())
    for path in paths:
        yield from finder.find(path)


def holds_a_telegram(path: StrPath) -> bool:
    """Whether this file, whatever its name, would give a telegram to a run that reads its folder."""
    found = Finder(Shelf()).find_as_in_folder(path)
    return any(isinstance(each, Document) and each.kind != "stray" for each in found)


class Shelf:
    """Keeps the first telegrams of a run in memory, which spares reading them again."""

    def __init__(self) -> None:
        self._bytes_held = 0

    def held(self, document: Document, data: bytes) -> Document:
        self._bytes_held += len(data)
        if self._bytes_held > _MOST_BYTES_HELD:
            return document
        return document._replace(open=partial(io.BytesIO, data))


class Finder:
    def __init__(self, shelf: Shelf) -> None:
        self._walk = Walk()
        self._shelf = shelf

    def find(self, path: StrPath) -> Found:
        name = os.fspath(path)
        if name.startswith("demo:") and not os.path.exists(name):  # noqa: PTH110
            yield _demo(name)
            return

        yield from self._in_files(self._walk.path(name))

    def find_as_in_folder(self, path: StrPath) -> Found:
        name = os.fspath(path)
        return self._in_files(self._walk.file(name, partial(open_path, name), named=False))

    def _in_files(self, files: Iterable[File | InputError]) -> Found:
        for file in files:
            if isinstance(file, InputError):
                yield file
            else:
                yield from self._in_file(file)

    def _in_file(self, file: File) -> Found:
        head = _in_utf8(file.head)
        form = forms.form_of(file.name, head, file.named)
        if form == "stray":
            yield _stray(file, head)
        elif form == "dmdata":
            yield from _until_too_broken(file.name, self._in_messages(file, head))
        elif form in ("telegram", "bulletin"):
            yield from self._one_or_several(file, Document(file.name, form, head, file.open))
        else:
            yield Document(file.name, form, head, file.open)

    def _one_or_several(self, file: File, whole: Document) -> Found:
        try:
            data = read_limited(file.name, file.open, file.most)
        except InputError as error:
            yield error
            return

        if marked_encoding(data) or changes_encoding(data):
            with suppress(UnicodeError):  # Parsing will name the line.
                data = decode_text(data).encode()

        pieces = list(islice(splitting.pieces(data), MOST_PIECES + 1))
        if len(pieces) > MOST_PIECES:
            yield InputError(
                file.name, _("more than {most:,} telegrams in one file are not accepted", most=MOST_PIECES)
            )
            return
        if len(pieces) == 1:
            yield self._shelf.held(whole, data)
            return

        for number, piece in enumerate(pieces, 1):
            contents = data[piece]
            head = contents[:HEAD_BYTES]
            form: Form = "bulletin" if starts_as_bulletin(head) else "telegram"
            yield Document(f"{file.name}#{number}", form, head, self._walk.spool.keep(contents))

    def _in_messages(self, file: File, head: bytes) -> Found:
        holds_none = True
        for found in dmdata.data_messages(file, head):
            holds_none = False
            if isinstance(found, InputError):
                yield found
                continue

            number, message = found
            name = f"{file.name}#{number}"
            try:
                yield from self._in_body(name, dmdata.body_of(message, name), file.depth)
            except InputError as error:
                yield error

        if holds_none:
            yield _unusable(file, head, forms.OTHER_JSON, is_error=file.named)

    def _in_body(self, name: str, body: dmdata.Body, depth: int) -> Found:
        """A body is a telegram or a bulletin, and never a scenario or further messages."""
        for file in self._walk.file(name, self._walk.spool.keep(body.data), named=True, depth=depth):
            if isinstance(file, InputError):
                yield file
                continue

            head = _in_utf8(file.head)
            if starts_as_bulletin(head):
                yield from self._one_or_several(file, Document(file.name, "bulletin", head, file.open))
            elif body.is_xml:
                yield Document(file.name, "telegram", head, file.open)
            else:
                yield Document(file.name, "stray", head, file.open)


def _until_too_broken(name: str, found: Found) -> Found:
    """A log may have any size, but its errors are all kept."""
    broken = 0
    for each in found:
        broken += isinstance(each, InputError)
        if broken > MOST_BROKEN_MESSAGES:
            yield InputError(name, _("too many messages are broken, so the rest is not read"))
            return
        yield each


def _in_utf8(head: bytes) -> bytes:
    return decode_text(head, "replace").encode() if marked_encoding(head) else head


def _demo(name: str) -> Document | InputError:
    from dcrtx.inputs.scenario import demos

    try:
        file = demos.path_of(name)
    except InputError as error:
        return error
    return Document(name, "scenario", b"", partial(open_path, str(file)))


def _stray(file: File, head: bytes) -> Document | InputError:
    """A feed belongs beside its telegrams. Anything else under a name in .xml stands where a telegram should."""
    why = forms.instead_of_a_telegram(file.name, head)
    if why:
        replaces_a_telegram = forms.claims_to_be_xml(file.name) and why != forms.FEED
        return _unusable(file, head, why, is_error=file.named or replaces_a_telegram)

    is_ours = file.name.lower().endswith((".toml", ".jsonl"))
    return _unusable(file, head, _ONLY_WHEN_NAMED if is_ours else NOT_A_TELEGRAM, is_error=False)


def _unusable(file: File, head: bytes, why: str, is_error: bool) -> Document | InputError:
    if is_error:
        return InputError(file.name, why)
    return Document(file.name, "stray", head, file.open, why)

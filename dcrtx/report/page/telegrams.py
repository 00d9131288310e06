"""The text of the telegrams behind the reports, read again from their files."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from dcrtx.encoder.reading.files import Document, documents
from dcrtx.encoder.reading.text import decode_text
from dcrtx.errors import InputError

MOST_CHARACTERS = 20_000
MOST_IN_ALL = 4_000_000


def file_of(source: str) -> Path | None:
    """The file that holds an input: itself, its archive, or the file of `name:line`. A pipe has none."""
    for path in Path(source), Path(source.rpartition(":")[0]), *Path(source).parents:
        with suppress(OSError, ValueError):
            if path.is_file():
                return path
    return None


def telegram_texts(sources: Collection[str]) -> dict[str, str]:
    """The start of each telegram that can be read once more, as far as the page has room."""
    wanted = {Path(source): source for source in sources}
    texts, room = {}, MOST_IN_ALL
    for document in documents(filter(None, dict.fromkeys(map(file_of, sources)))):
        if room <= 0:
            break
        if isinstance(document, Document) and (source := wanted.get(Path(document.name))):
            with suppress(InputError):
                text = decode_text(document.read(), "replace").replace("\r\n", "\n").strip()
                texts[source] = text[:MOST_CHARACTERS] + "\n[cut short]" * (len(text) > MOST_CHARACTERS)
                room -= len(texts[source])
    return texts

"""Writing the suite to a folder: all of it or none, and nothing else in the folder is touched."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from dcrtx.errors import DcrtxError, system_error
from dcrtx.files.output import check_writable
from dcrtx.language import _
from dcrtx.message.frame import parse_hex
from dcrtx.message.transmission import DEFAULT_PRN, Transmission, second_before
from dcrtx.streams.writing import chunks
from dcrtx.vectors import flash_header
from dcrtx.vectors.c_header import c_header
from dcrtx.vectors.decoders.protocol import FREE_FORMAT
from dcrtx.vectors.format import File, FrameCase, FrameFile, Suite, json_schema

_SCHEMA = "schema.json"
_MARK = b'"dcrtx-frames"'


def _json(file: File) -> bytes:
    """ASCII, with a line for each case, so that two versions can be compared."""
    head = json.dumps({"$schema": _SCHEMA, **file.model_dump(exclude={"cases"})}, indent=1).removesuffix("\n}")
    cases = ",\n".join(json.dumps(case.model_dump(), separators=(",", ":")) for case in file.cases)
    return f'{head},\n "cases": [\n{cases}\n ]\n}}\n'.encode()


def _streams(name: str, frames: Iterable[tuple[str, str, int]]) -> Iterator[tuple[str, bytes]]:
    sent = [
        Transmission(parse_hex(frame), second_before(datetime.fromisoformat(time)), prn) for frame, time, prn in frames
    ]
    for format in "nmea", "ubx":
        yield f"{name}.{format}", b"".join(chunks(sent, format, time_sentences=True))


def header_cases(suite: Suite) -> list[FrameCase]:
    """A test in C goes through every group, and its decoder would take the free format for DCX."""
    cases = suite.frames.cases
    unmixed = [case for case in cases if case.category != FREE_FORMAT]
    return cases if all(case.always for case in unmixed) else unmixed


def contents(suite: Suite, flash: flash_header.Flash) -> dict[str, bytes]:
    """Each file, by its path in the folder."""
    files = {file.NAME: _json(file) for file in suite}
    files[_SCHEMA] = f"{json.dumps(json_schema(), indent=1)}\n".encode()
    files["dcrtx_vectors.h"] = c_header(suite.frames, header_cases(suite)).encode()
    files[flash_header.NAME] = flash_header.flash_header(flash, suite.frames.generator).encode()
    files.update(_streams("frames", ((case.frame, case.received, DEFAULT_PRN) for case in suite.frames.cases)))
    files.update((f"{case.name}.bin", bytes.fromhex(case.data)) for case in suite.streams.cases)
    for case in suite.sequences.cases:
        files.update(_streams(case.name, ((step.frame, step.received, step.prn) for step in case.steps)))
    return files


def _holds_a_suite(folder: Path) -> bool:
    if not (folder / FrameFile.NAME).is_file():
        return False
    with (folder / FrameFile.NAME).open("rb") as file:
        return _MARK in file.read(4096)


def _swap(folder: Path, staging: Path, names: Iterable[str]) -> None:
    """Move the new files into place. If one cannot be moved, put back what was there."""
    with ExitStack() as undo:
        for index, name in enumerate(names):
            target = folder / name
            old = staging / f"{index}.old"
            for parent in reversed([parent for parent in target.parents if not parent.exists()]):
                parent.mkdir()
                undo.callback(parent.rmdir)
            if target.exists():
                target.replace(old)
                undo.callback(old.replace, target)
            (staging / f"{index}.new").replace(target)
            undo.callback(target.unlink)
        undo.pop_all()


def write_suite(suite: Suite, folder: Path, *, force: bool = False, flash: flash_header.Flash | None = None) -> int:
    """Returns the number of files. Without `force`, only the files of an earlier suite are replaced."""
    files = contents(suite, flash or flash_header.pack_cases(header_cases(suite)))
    if folder.exists() and not folder.is_dir():
        raise DcrtxError(_("{folder}: is not a folder", folder=folder))
    taken = [folder / name for name in files if (folder / name).exists()]
    if blocked := [path for path in taken if not path.is_file()]:
        raise DcrtxError(_("{path}: is in the way of a file of the suite", path=blocked[0]))
    if taken and not force and not _holds_a_suite(folder):
        raise DcrtxError(
            _("{path}: exists, and the folder holds no suite; choose another folder or give --force", path=taken[0])
        )
    for path in taken:
        check_writable(path)

    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".dcrtx-", dir=folder) as staging:
            for index, data in enumerate(files.values()):
                Path(staging, f"{index}.new").write_bytes(data)
            _swap(folder, Path(staging), files)
    except OSError as error:
        raise DcrtxError(_("{folder}: cannot be written: {cause}", folder=folder, cause=system_error(error))) from None
    return len(files)

"""A file of samples, with its SigMF metadata beside it."""

import json
import shutil
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path
from typing import Any

from dcrtx.errors import DcrtxError
from dcrtx.files.output import cannot_write, open_output
from dcrtx.language import _
from dcrtx.message.clock import iso
from dcrtx.streams.iq.signal import CARRIER, SAMPLE_TYPES, Signal
from dcrtx.version import __version__

_DATA = ".sigmf-data"
_META = ".sigmf-meta"
_SPARE_BYTES = 1_000_000
"""For the metadata and the file system's own needs."""


def show_size(size: int) -> str:
    for unit, scale in ("TB", 1e12), ("GB", 1e9), ("MB", 1e6), ("kB", 1e3):
        if size >= scale:
            return f"{size / scale:,.1f} {unit}"
    return _("{size} bytes", size=size)


def metadata_path(path: Path) -> Path | None:
    """Where SigMF's tools look for it. Standard output, a pipe and a device have none."""
    if str(path) == "-" or (path.exists() and not path.is_file()):
        return None
    return path.with_name(path.name.removesuffix(_DATA) + _META)


def metadata(path: Path, signal: Signal, start: datetime, drill: bool) -> dict[str, Any]:
    reports = "Reports are marked as drills." if drill else "REPORTS ARE NOT MARKED AS DRILLS."
    signals = "L1S and L1 C/A signals" if signal.l1ca else "L1S signal"
    dataset = {} if path.suffix == _DATA else {"core:dataset": path.name}

    fields: dict[str, Any] = {
        "core:version": "1.2.0",
        "core:datatype": SAMPLE_TYPES[signal.sample_type].sigmf,
        "core:sample_rate": signal.rate,
        "core:recorder": f"dcrtx {__version__}",
        "core:description": f"Emulated QZSS {signals}, for cabled or shielded tests only. {reports}",
        **dataset,
        "core:extensions": [{"name": "dcrtx", "version": "1.0.0", "optional": True}],
        "dcrtx:satellites": [satellite._asdict() for satellite in signal.satellites],
        "dcrtx:amplitude": signal.amplitude,
        "dcrtx:cn0": signal.cn0,
        "dcrtx:seed": signal.seed,
        "dcrtx:drill": drill,
    }
    if signal.l1ca:
        fields["dcrtx:l1ca"] = True

    capture = {"core:sample_start": 0, "core:frequency": CARRIER, "core:datetime": iso(start)}
    return {"global": fields, "captures": [capture], "annotations": []}


def check_place(path: Path, size: int) -> None:
    """Refuse a file that does not fit. An older one of that name frees nothing: it stays until the new one is whole."""
    if path.is_dir():
        raise DcrtxError(_("{path}: cannot be written: it is a folder", path=path))
    if metadata_path(path) is None:
        return
    if path.suffix in (_META, ".sigmf"):
        name = path.stem + _DATA
        raise DcrtxError(_("{path}: SigMF uses this ending for other files; name it {name}", path=path, name=name))

    try:
        free = shutil.disk_usage(path.resolve().parent).free
    except OSError as error:
        raise cannot_write(path, error) from None

    if size + _SPARE_BYTES > free:
        sizes = {"size": show_size(size), "free": show_size(free)}
        raise DcrtxError(_("{path}: {size} does not fit on the disk, which has {free} free", path=path, **sizes))


def write(path: Path, chunks: Iterable[bytes], signal: Signal, *, start: datetime, drill: bool) -> None:
    """Neither file takes its name before both are complete."""
    beside = metadata_path(path)
    if beside is None:
        with open_output(path) as file:
            file.writelines(chunks)
        return

    with open_output(beside) as meta:
        meta.write(json.dumps(metadata(path, signal, start, drill), indent=2).encode() + b"\n")
        meta.flush()
        with open_output(path) as file:
            file.writelines(chunks)

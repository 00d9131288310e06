"""Reading a suite that was stored earlier."""

import json
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from dcrtx.encoder.reading.files import read_limited
from dcrtx.errors import InputError
from dcrtx.message.model import explain
from dcrtx.vectors.format import FILES, VERSION, File

MOST_BYTES = 32_000_000


def _json(path: Path) -> Any:
    data = read_limited(str(path), lambda: path.open("rb"), MOST_BYTES)
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(
            str(path), f"not JSON, or cut short: {error.msg} at column {error.colno}", error.lineno
        ) from None
    except UnicodeDecodeError as error:
        raise InputError(str(path), f"byte {error.start} is not {error.encoding.upper()}; save it as UTF-8") from None
    except (ValueError, RecursionError):
        raise InputError(str(path), "holds a number that is too long, or is nested too deeply") from None


def _file(path: Path) -> File:
    data = _json(path)
    model = FILES.get(str(data.get("format"))) if isinstance(data, dict) else None
    if model is None:
        raise InputError(str(path), f'not a file of the suite: expected a "format" such as "{next(iter(FILES))}"')
    version = data.get("version")
    if type(version) is not int or version != VERSION:
        advice = "; a newer dcrtx wrote it, so upgrade" if type(version) is int and version > VERSION else ""
        raise InputError(str(path), f'"version" is {version!r:.20}, but this dcrtx reads version {VERSION}{advice}')
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(str(path), explain(error)) from None


def read_suite(path: Path) -> list[File]:
    """The three files in a folder, or the one that `path` names."""
    return [_file(path / model.NAME) for model in FILES.values()] if path.is_dir() else [_file(path)]

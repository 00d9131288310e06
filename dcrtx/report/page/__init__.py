"""The timeline as one HTML file that needs nothing else."""

import base64
import gzip
import hashlib
import json
import os
from importlib.resources import files
from pathlib import Path

import jinja2

from dcrtx import __version__
from dcrtx.encoder.reading.files import StrPath
from dcrtx.errors import DcrtxError
from dcrtx.message.clock import from_gps, show_duration, show_time
from dcrtx.message.rules import CLASSES
from dcrtx.report.history import History
from dcrtx.report.page.data import page_data
from dcrtx.report.page.telegrams import file_of
from dcrtx.report.statistics import class_name
from dcrtx.report.tables import Tables, percent, wait
from dcrtx.report.trials import Listener, conditions
from dcrtx.simulation.broadcast import Simulation
from dcrtx.streams.output import open_output

_SCRIPTS = ("model.js", "drawing.js", "details.js", "tables.js", "controls.js")


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def render(history: History, listener: Listener, caption: str) -> bytes:
    tables = Tables(history, listener)
    data = json.dumps(page_data(tables), ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    script = '"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters.update(wait=wait, percent=percent, number="{:,}".format)
    page = environment.from_string(_asset("page.html")).render(
        style=_asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=base64.b64encode(gzip.compress(data, 6, mtime=0)).decode(),
        version=__version__,
        caption=caption,
        span=[show_time(from_gps(second)) for second in (history.start, history.end)] if history.end else None,
        duration=show_duration(history.end - history.start),
        slots=history.slots,
        tables=tables,
        class_names={code: class_name(code) for code in CLASSES},
        conditions=conditions(listener),
    )
    return page.encode(errors="replace")


def write_history(history: History, path: StrPath, listener: Listener, caption: str) -> None:
    target = Path(path)
    read = {file_of(outcome.source) for outcome in history.outcomes if outcome.time or outcome.error}
    if target.is_file() and any(file and target.samefile(file) for file in read):
        raise DcrtxError(f"{os.fspath(path)} is also an input, and would be lost")
    page = render(history, listener, caption)
    with open_output(path) as file:
        file.write(page)


def write_page(simulation: Simulation, path: StrPath, *, listener: Listener | None = None, caption: str = "") -> None:
    """Run a simulation and write its timeline and statistics as one HTML file, which replaces `path` only when whole.

    `listener` is the receiver of the trials; by default it is always on and loses nothing. `caption` stands under
    the heading. Inputs that cannot be used are listed on the page, with the cause.
    """
    write_history(History(simulation.run()), path, listener or Listener(), caption)

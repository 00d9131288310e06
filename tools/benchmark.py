"""Measures speed and memory; docs/speed.md has the method. Each row runs in a process of its own.

Usage: python tools/benchmark.py [ROW...]
"""

import compileall
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any

import dcrtx

ROOT = Path(__file__).parent.parent
SAMPLES, SHARED = ROOT / "jma_xml_samples", ROOT.parent / "shared"
MOST_MEGABYTES = 150
Work = Callable[[], object]
Comparison = tuple[str, Work, Work]
"""What is measured, our work, and the baseline's."""


def drain(items: Any) -> None:
    deque(items, maxlen=0)


def busy(folder: Path, days: int) -> Path:
    path = folder / f"busy-{days}.toml"
    day = json.dumps(str(SAMPLES / "busy-day"))
    events = "".join(f'[[event]]\nat = "{n}d"\ntelegram = {day}\n' for n in range(days))
    path.write_text(f"version = 1\nstart = 2026-01-01T00:00:00Z\n{events}")
    return path


def crowd(folder: Path, reports: int) -> Path:
    """So many reports that are all on air together, each starting and ending in a second of its own."""
    path = folder / f"crowd-{reports}.toml"
    events = "".join(
        f'[[event]]\nat = "{n}s"\ncategory = "marine"\nentries = [{{ warning = "fog", area = {n + 1} }}]\n'
        for n in range(reports)
    )
    path.write_text(f"version = 1\nstart = 2026-01-01T00:00:00Z\n{events}")
    return path


def to_nmea(path: Path, days: int) -> None:
    drain(dcrtx.Simulation(path, duration=timedelta(days=days)).stream("nmea"))


def encode(_: Path) -> Comparison:
    from lxml import etree

    folders = [SHARED / "jma/official", SHARED / "jma/real"] if SHARED.exists() else [SAMPLES]
    files = [str(path) for folder in folders for path in folder.rglob("*.xml")]
    what = f"Encode {len(files)} {'JMA' if SHARED.exists() else 'sample'} telegrams / lxml parses them"
    return what, lambda: drain(dcrtx.encode(*folders)), lambda: drain(map(etree.parse, files))


def simulate(folder: Path) -> Comparison:
    import simpy

    def tick(env: simpy.Environment) -> Generator[simpy.Event, None, None]:
        while True:
            yield env.timeout(4)

    def baseline() -> None:
        env = simpy.Environment()
        env.process(tick(env))
        env.run(until=30 * 86400)

    return "A busy month to NMEA / SimPy ticks every 4 s", partial(to_nmea, busy(folder, 30), 30), baseline


def decode(_: Path) -> Comparison:
    import azarashi

    first = datetime(2026, 1, 1, tzinfo=UTC)
    shifts = [first + timedelta(minutes=1777 * n) for n in range(200)]
    outcomes = [outcome for shift in shifts for outcome in dcrtx.encode(SAMPLES / "busy-day", shift_to=shift)]
    frames = list(dict.fromkeys(dcrtx.Frame(message).to_hex() for each in outcomes for message in each.messages))
    what = f"Decode {len(frames):,} distinct frames / azarashi does"
    return (
        what,
        lambda: drain(map(dcrtx.Frame.from_hex, frames)),
        lambda: drain(azarashi.decode(f, "hex") for f in frames),
    )


def iq(_: Path) -> Comparison:
    import numpy

    from dcrtx.message import Null
    from dcrtx.streams.iq import Satellite, Signal, modulate

    signal, chunk = Signal(seconds=10, cn0=40, satellites=(Satellite(186, 1234.5),)), 1 << 15

    def baseline() -> None:
        random = numpy.random.default_rng(0)
        drain(random.standard_normal(chunk, dtype=numpy.float32) for _ in range(2 * signal.samples // chunk))

    def ours() -> None:
        drain(modulate(repeat(dcrtx.Transmission(dcrtx.Frame(Null()).to_int())), signal))

    return "10 s of IQ with noise and Doppler / numpy draws the noise", ours, baseline


def start(_: Path) -> Comparison:
    compileall.compile_dir(ROOT / "dcrtx", quiet=1)  # As pip does, and has done for the baseline's libraries.
    run = partial(subprocess.run, check=True, capture_output=True)
    ours = [sys.executable, "-m", "dcrtx", "encode", str(min((SAMPLES / "tsunami").iterdir()))]
    baseline = [sys.executable, "-c", "import lxml.etree, typer; from pydantic import BaseModel"]
    return "dcrtx encode, whole process / importing its libraries", partial(run, ours), partial(run, baseline)


def more_telegrams(folder: Path) -> Comparison:
    many, few = busy(folder, 100), busy(folder, 10)
    return "Encode 100 busy days / 10", lambda: drain(dcrtx.encode(many)), lambda: drain(dcrtx.encode(few))


def more_reports(folder: Path) -> Comparison:
    many, few = crowd(folder, 10_000), crowd(folder, 1000)
    return "A day with 10,000 reports on air together / 1,000", partial(to_nmea, many, 1), partial(to_nmea, few, 1)


def more_time(folder: Path) -> Comparison:
    year, tenth = busy(folder, 365), busy(folder, 36)
    return "A busy year to NMEA / 36 days", partial(to_nmea, year, 365), partial(to_nmea, tenth, 36)


# Each row, the highest ratio of times that it may have, and how often it is measured.
ROWS: dict[str, tuple[Callable[[Path], Comparison], float, int]] = {
    "encode": (encode, 2.5, 15),
    "simulate": (simulate, 3, 11),
    "decode": (decode, 0.5, 5),
    "iq": (iq, 3, 7),
    "start": (start, 2.5, 15),
    "telegrams": (more_telegrams, 13, 5),
    "reports": (more_reports, 13, 5),
    "time": (more_time, 13, 3),
}


def processor_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(work: Work) -> float:
    began = processor_time()
    work()
    return processor_time() - began


def measure(row: str) -> tuple[str, float, float, float]:
    """A shared machine changes its speed, so the two take turns and the round with the median ratio counts."""
    prepare, _, rounds = ROWS[row]
    with tempfile.TemporaryDirectory() as folder:
        what, ours, baseline = prepare(Path(folder))
        pairs = sorted(((timed(ours), timed(baseline)) for _ in range(rounds)), key=lambda pair: pair[0] / pair[1])
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return what, *pairs[rounds // 2], peak / (1e6 if sys.platform == "darwin" else 1e3)


def main(rows: list[str]) -> int:
    missed = 0
    print("| Work / baseline | Ours | Baseline | Ratio | Limit | Peak memory |\n|---|---|---|---|---|---|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for row, (what, ours, baseline, peak) in zip(rows, pool.map(measure, rows), strict=True):
            limit = ROWS[row][1]
            fails = ours / baseline > limit or peak > MOST_MEGABYTES
            missed += fails
            figures = f"{ours:.3f} s | {baseline:.3f} s | {ours / baseline:.2f} | {limit} | {peak:.0f} MB"
            print(f"| {what} | {figures} |{' MISSED' if fails else ''}", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(ROWS)))

"""What `dcrtx decode` makes of a whole log."""

import json
import signal
import subprocess
import sys
import time
from datetime import timedelta

import pytest
from typer.testing import CliRunner

from dcrtx import Simulation
from dcrtx.cli import build_app
from dcrtx.message.frame import assemble, to_hex
from tests.report.stories import EEW, scenario

UNASSIGNED_CATEGORY = to_hex(assemble(43 << 206 | 1 << 203 | 15 << 199 | 1))


def decode(*arguments, code=0):
    done = CliRunner().invoke(build_app(["decode"]), ["decode", *map(str, arguments)], catch_exceptions=False)
    assert done.exit_code == code, done.output
    return done


@pytest.fixture
def rows(tmp_path):
    """Ten minutes of tsv, with an early warning from the third slot on."""
    simulation = Simulation(scenario(tmp_path, EEW), duration=timedelta(minutes=10))
    return b"".join(simulation.stream("tsv")).decode().splitlines(keepends=True)


@pytest.fixture
def log(tmp_path, rows):
    path = tmp_path / "log.tsv"
    path.write_text("".join(rows[:10] + rows[15:]))
    return path


@pytest.fixture
def page(tmp_path):
    return tmp_path / "page.html"


def test_a_page_comes_with_a_summary_in_place_of_the_frames(log, page):
    lines = decode(log, "--report", page).stdout.splitlines()

    assert lines[:2] == [
        "Recorded for 10m from 2026-09-01 09:00:03 JST",
        "1 gap of 20s",
    ]
    assert lines[4].startswith("2026-09-01 09:00:11  2026-09-01 09:05:07     70  Earthquake early warning")
    assert lines[-1].split() == ["186", "145", "0", "100.0%", "96.7%"]
    assert "<html" in page.read_text(encoding="utf-8")


def test_a_log_without_times_shows_no_dates(rows, log, page):
    log.write_text("".join(row.split("\t")[2] for row in rows))
    lines = decode(log, "--report", page).stdout.splitlines()

    assert lines[0].startswith("Recorded for at least 10m")
    assert lines[3].split()[:4] == ["+9s", "+5m", "5s", "75"]


def test_frames_that_are_asked_for_are_the_same_with_a_page(log, page):
    assert decode(log, "-f", "jsonl", "--report", page).stdout == decode(log, "-f", "jsonl").stdout
    assert page.exists()


def test_a_page_is_refused_or_left_alone(log, page, tmp_path):
    decode(log, "--report", tmp_path / "page.pdf", code=2)
    decode(log, "--report", "-", code=2)
    decode(log, "-o", tmp_path / "frames.xlsx", code=2)

    page.write_text("good")
    for content in "no frames", UNASSIGNED_CATEGORY:
        log.write_text(content)
        decode(log, "--report", page, code=1)
    assert page.read_text() == "good"


@pytest.mark.parametrize("with_page", [False, True])
def test_an_odd_frame_is_shown_and_named(rows, log, page, with_page):
    log.write_text(f"{rows[2]}{UNASSIGNED_CATEGORY}\n{rows[3][:25]}{UNASSIGNED_CATEGORY}\n")
    more = ["--report", page] if with_page else []
    done = decode(log, "-f", "jsonl", *more)
    records = [json.loads(line) for line in done.stdout.splitlines()]

    assert ["odd" in record for record in records] == [False, True, True]
    assert "2 frames have a good CRC but are odd" in done.stderr
    assert "log.tsv:2: category 15 is not assigned" in done.stderr
    assert decode(log, "--unique", *more).stdout.count("ODD message of an unknown kind") == 1


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="needs Unix signals")
@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM"])
def test_a_signal_leaves_no_partial_file(rows, tmp_path, name):
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "frames.hex").write_text("good")
    command = [sys.executable, "-m", "dcrtx", "decode", "-", "-o", folder / "frames.hex"]

    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        process.stdin.write("".join(rows).encode())
        process.stdin.flush()
        while len(list(folder.iterdir())) < 2 and process.poll() is None:
            time.sleep(0.02)

        process.send_signal(getattr(signal, name))
        assert process.wait(60) == 128 + getattr(signal, name)
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("frames.hex", "good")]


def test_the_page_of_a_short_log_shows_only_its_quarter_of_an_hour(shared, page):
    lines = decode(shared / "cases/log-to-page/log.tsv", "--report", page).stdout.splitlines()
    assert lines[0] == "Recorded for 15m from 2026-09-01 09:00:03 JST"
    assert lines[-1].split()[:3] == ["184", "225", "0"]


@pytest.mark.parametrize("command", ["decode", "receive", "compare demo:missile --recording"])
def test_a_demo_in_the_place_of_a_log_points_to_simulate(command):
    arguments = [*command.split(), "demo:nankai"]
    done = CliRunner().invoke(build_app(arguments[:1]), arguments)
    assert done.exit_code == 1
    assert "`dcrtx simulate demo:nankai -o FILE.nmea`" in done.output

import json
from datetime import timedelta

import pytest

from dcrtx import Frame, Simulation
from dcrtx.message import Nankai, ReportTime


@pytest.fixture(scope="module")
def kochi(samples):
    simulation = Simulation(samples / "scenarios/kochi.toml", duration=timedelta(minutes=12))
    return lambda format, **options: b"".join(simulation.stream(format, prns=(184, 186), **options))


def records(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_text_names_each_area_in_jst(cli, kochi):
    done = cli("receive", "-", stdin=kochi("ubx", time_sentences=True))
    assert (
        "2026-09-01 09:05:00 JST (00:05:00 UTC)  ended      Earthquake early warning of 09:00 JST (expired)"
        in done.stdout
    )
    assert "    高知県 (610): 00:10 UTC (2026-09-01 09:10 JST), over 10 m\n" in done.stdout
    assert "3 reports announced, 0 in force" in done.stderr


def test_start_gives_a_stream_the_times_that_it_lacks(cli, kochi):
    timed = records(cli("receive", "-", "-f", "jsonl", stdin=kochi("tsv")))
    first = kochi("tsv").split()[0].decode()
    assert records(cli("receive", "-", "-f", "jsonl", "--start", first, stdin=kochi("nmea"))) == timed
    assert [(each["kind"], each["cause"]) for each in timed] == [
        ("new", None), ("new", None), ("ended", "expired"), ("cancelled", None), ("ended", "cancelled"),
    ]  # fmt: skip
    assert Frame.from_hex(timed[1]["frame"]).message.model_dump(mode="json") == timed[1]["message"]


def test_a_timer_without_times_is_an_error(cli, kochi):
    done = cli("receive", "-", "--validity", "1m", stdin=kochi("hex"), code=1)
    assert "the stream has no times" in done.stderr
    assert done.stdout.startswith("new ")


def test_history_at_a_time(cli, kochi, tmp_path):
    options = "--history", "--until", "2026-09-01T09:06+09:00", "--eew-area", "Kochi", "-o", tmp_path / "h.jsonl"
    cli("receive", "-", *options, stdin=kochi("tsv"))
    rows = [json.loads(line) for line in (tmp_path / "h.jsonl").read_text().splitlines()]
    assert [(row["message"]["category"], row["in_force"]) for row in rows] == [("tsunami", True), ("eew", False)]


def test_bad_input_is_named_and_the_rest_is_received(cli, kochi, tmp_path):
    path = tmp_path / "log.nmea"
    path.write_bytes(b"$QZQSM,58,53AC*00\r\n" + kochi("nmea"))
    done = cli("receive", path, code=1)
    assert "log.nmea:1: expected 63 or 64 hex digits" in done.stderr
    assert "cancelled" in done.stdout
    assert "did you mean 'Kochi'" in cli("receive", path, "--eew-area", "Kouchi", code=2).stderr


def test_a_text_cannot_steer_the_terminal_and_a_drill_is_mentioned(cli):
    time, text = ReportTime(month=1, day=1, hour=0, minute=0), b"\x1b[2J[red]x".ljust(18, b"\0")
    page = Nankai(report_class=7, report_time=time, serial=5, text_hex=text.hex(), page=1, page_count=1)
    assert "1 frame of drills hidden" in cli("receive", "-", stdin=Frame(page).to_hex()).stderr
    assert "    ?[2J[red]x\n" in cli("receive", "-", "--drills", stdin=Frame(page).to_hex()).stdout


def test_a_time_past_the_last_year_is_an_error(cli, kochi):
    done = cli("receive", "-", "--start", "2200-12-31T23:59:00Z", stdin=kochi("hex"), code=1)
    assert "<stdin>:31: 2201-01-01T00:00:00+00:00 is outside the years" in done.stderr

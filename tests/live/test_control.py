"""`play --control`, mostly within this process."""

import io
import subprocess
import sys
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from dcrtx import DcrtxError, Frame
from dcrtx.cli import build_app
from dcrtx.live.control import Control
from dcrtx.live.pace import Quit
from dcrtx.live.playing import LiveSimulation

START = datetime(2026, 9, 1, tzinfo=UTC)
KOCHI = '{id = "wave", category = "tsunami", warning = "warning", entries = ["高知県", "Tokushima"]}'


@cache
def app():
    return build_app(["play"])


def play(*args, script=""):
    options = ["--speed", "inf", "-f", "hex", *map(str, args)]
    done = CliRunner().invoke(app(), ["play", *options], input=script, catch_exceptions=False)
    done.messages = [Frame.from_hex(line).message for line in done.stdout.split()]
    return done


def control(script, *args):
    return play("--control", "--start", START.isoformat(), *args, script=script)


def states(messages):
    return [getattr(message, "info_type", "idle") for message in messages]


def test_a_script_acts_in_exact_slots():
    done = control(f"# A comment\n\nwait 8s\nsend {KOCHI}\nwait 12\nCANCEL wave\nwait ８s\nend wave\nwait 4s\nquit\n")
    assert states(done.messages) == ["idle"] * 2 + ["issue"] * 3 + ["cancel"] * 2 + ["idle"]
    assert done.exit_code == 0 and "warning:" not in done.stderr.replace("tsunami warning:", "")


def test_status_gives_the_ids_that_orders_take(samples, tmp_path):
    path = tmp_path / "a folder" / "津波 1.xml"
    path.parent.mkdir()
    path.write_bytes((samples / "tsunami/20260901000304_VTSE41.xml").read_bytes())

    done = control(f'send "{path}"\nstatus\ncancel １.１\nwait 8s\nend 1\nstatus\nquit\n', "--quiet")
    assert states(done.messages) == ["cancel"] * 2
    lines = done.stderr.splitlines()
    assert lines[2].split()[:3] == ["1.1", "1", "Tsunami"]
    assert lines[3:] == ["On air at 2026-09-01 09:00:08 JST (00:00:08 UTC)", "  nothing (MT63)"]


def test_a_lift_takes_areas():
    done = control(f"send {KOCHI}\nlift wave 徳島県\nwait 3m\nquit\n")
    heard = {(message.warning, entry.region) for message in done.messages for entry in message.entries}
    assert heard == {("warning", 610), ("lifted", 580)}


def test_json_a_frame_and_kept_times_are_sent(samples):
    fog = '{"category": "marine", "entries": [{"warning": "fog", "area": 1000}]}'
    [message] = control(f"send {fog}\nwait 4s\nquit").messages
    assert control(f"send {Frame(message).to_hex()}\nwait 4s\nquit").messages == [message]

    [kept] = control(f"send --keep-times {samples}/eew/20260901000217_VXSE43.xml\nwait 4s\nquit").messages
    assert kept.report_time.minute == 2


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("stauts", "<stdin>:2: no command is called 'stauts'; did you mean status?"),
        ("status now", "status takes nothing"),
        ("send", "send needs a path"),
        ("send absent.xml", "absent.xml: cannot be read"),
        ("send -", "expected a file or a folder"),
        ("send a\0b", "expected a file or a folder"),
        ("send demo:absent", "absent"),
        ("send {category = ", "the event cannot be read"),
        ("send " + "{a=" * 5000, "the event cannot be read"),
        ('send {category = "tsunami", warning = "big"}', "warning"),
        ("send " + "0" * 62 + "4", "CRC"),
        ("cancel", "needs the ID"),
        ("end 7", "no report has the ID '7'; on air: wave"),
        ("wait long", "wait: "),
        ("x" * 200_000, "longer than 65,535"),
    ],
    ids=lambda text: repr(text[:20]),
)
def test_a_bad_line_is_named_and_no_slot_is_missed(line, error):
    done = control(f"send {KOCHI}\n{line}\nwait 20s\nquit\n")
    assert error in done.stderr
    assert done.exit_code == 1
    assert states(done.messages) == ["issue"] * 5


def test_a_script_that_two_shells_wrote_is_carried_out():
    script = f"send {KOCHI}\r\nwait 8s\r\n".encode("utf-16")
    done = control(script + "lift wave 徳島県\r\nwait 8s\r\nquit\r\n".encode("cp932"))
    assert done.exit_code == 0
    assert [len(message.entries) for message in done.messages] == [2, 2, 1, 1]


def test_at_the_end_of_its_input_it_goes_on_until_nothing_is_on_air():
    done = control('send {category = "eew", epicentre = 100, regions = [1]}')
    assert states(done.messages) == ["issue"] * 75
    assert len(control("", "--duration", "1m").messages) == 15


def test_quitting_before_the_first_slot_gets_a_warning():
    assert "1 report had not had a slot yet" in control(f"send {KOCHI}\nquit\n").stderr


def test_quit_ends_the_wait_for_a_reader():
    assert control("quit\n", "--tcp", 0, "--wait").exit_code == 0


def test_a_run_that_read_nothing_says_so(tmp_path):
    assert "no telegram or event arrived" in control("").stderr
    assert "no telegram or event arrived" in play("--watch", tmp_path, "--duration", "1m").stderr

    for options in [], ["--start", "now", "--duration", "1h"], ["--tcp", 0, "--wait"]:
        done = play(tmp_path, *options)
        assert (done.exit_code, done.stdout) == (1, "") and "no telegram in" in done.stderr


def test_the_stream_runs_while_nothing_is_typed_and_quit_leaves_the_pipe_open():
    command = [sys.executable, "-m", "dcrtx", "play", "--control", "--speed", "200", "-f", "hex"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        try:
            heard = (Frame.from_hex(line.decode()).message.category for line in process.stdout)
            assert [next(heard) for _slot in range(3)] == ["null"] * 3

            process.stdin.write(f"send {KOCHI}\n".encode())
            assert "tsunami" in heard
            process.stdin.write(b"quit\n")
            assert process.wait(60) == 0
        finally:
            process.kill()


class Listener:
    def __init__(self):
        self.errors = []

    def answer(self, text):
        assert text.endswith("\n")

    def confirm(self, text):
        assert text.startswith("sent as")

    def refuse(self, error):
        self.errors.append(error)


WORDS = st.sampled_from(
    ["wave", "all", "1", "1.1", "eew", "Kochi,", "4s", "９９９", "--keep-times", '"', "\\", "demo:nankai"]
)
KEYS = st.sampled_from(
    ["id", "at", "category", "warning", "entries", "lifetime", "cancel", "lift", "end", "areas", "message",
     "report_class", "report_time", "info_type", "hazard", "prefectures", "text", "comments"]
)  # fmt: skip
VALUES = st.sampled_from(
    ['"wave"', '"1"', '""', '"tsunami"', '"j_alert"', '"nankai"', '"lifted"', '"cancel"', '"10s"', '"-1m"', '"9999d"',
     "7", "-1", "1e999", "nan", "true", "[]", "[[]]", "{}", "[610]", '["Kochi"]', "[{region = []}]",
     "9999-12-31T23:59:59Z", "2026-09-01", "09:00:00"]
)  # fmt: skip
BASES = [{}, {"category": '"tsunami"', "warning": '"warning"', "entries": "[610]"}, {"lift": '"wave"'}]


@st.composite
def event_lines(draw):
    fields = draw(st.sampled_from(BASES)) | draw(st.dictionaries(KEYS, VALUES, max_size=2))
    return "send {" + ", ".join(f"{key} = {value}" for key, value in fields.items()) + "}"


ORDER_LINES = st.tuples(
    st.sampled_from(["send", "cancel", "lift", "end", "status", "help"]), st.lists(WORDS, max_size=2)
)
LINES = st.one_of(
    event_lines().map(str.encode),
    ORDER_LINES.map(lambda line: " ".join([line[0], *line[1]]).encode()),
    st.binary(max_size=30),
)


@given(st.lists(LINES, max_size=10))
def test_no_lines_stop_the_stream(lines):
    script = io.BytesIO(b"\nwait 2s\n".join([f"send {KOCHI}".encode(), *lines]))
    listener = Listener()
    attendant = Control(script, listener)
    studio = LiveSimulation(start=START, delay=timedelta()).studio(lambda step: None)

    seconds = []
    deadline = time.monotonic() + 60
    with suppress(Quit):
        while not attendant.is_finished:
            assert time.monotonic() < deadline
            attendant.sleep(0.001)
            attendant.attend(studio)
            for run in studio.run(studio.second + 1):
                seconds += range(run.start, run.end)

    assert seconds == list(range(seconds[0], studio.second))
    assert all(isinstance(error, DcrtxError) for error in listener.errors)


def test_two_dcx_alerts_with_one_id_are_both_sent_and_the_run_ends():
    alert = '{{id = "m", category = "j_alert", hazard = "missile attack", prefectures = ["{}"]}}'
    done = control(f"send {alert.format('Kochi')}\nsend {alert.format('Iwate')}\nstatus\n", "--quiet")
    assert sum(message.category == "j_alert" for message in done.messages) == 4
    assert [line.split()[0] for line in done.stderr.splitlines()[2:]] == ["m", "m"]

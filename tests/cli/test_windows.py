"""Pipes, signals, subprocesses, patterns and time zones as Windows has them, simulated on Linux."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from dcrtx.vectors.decoders import process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the simulation of Windows needs Linux")

ROOT = Path(__file__).parents[2]
WINDOWS = [sys.executable, "-P", str(ROOT / "tests/simulated_windows.py")]
ADAPTER = ROOT / "examples/adapter.py"
ONE_CASE = "--case", "eew/depth/*"
TASKKILL = """
import os, pathlib, signal, sys

def end(pid):
    children = pathlib.Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    for child in children if "/T" in sys.argv else []:
        end(int(child))
    os.kill(pid, signal.SIGKILL)

assert "/F" in sys.argv
end(int(sys.argv[sys.argv.index("/PID") + 1]))
"""


@pytest.fixture
def windows(tmp_path):
    def run(*args, code=0, **variables):
        environment = {name: value for name, value in os.environ.items() if name != "VIRTUAL_ENV"}
        environment |= {name: str(value) for name, value in variables.items()}
        command = [*WINDOWS, *map(str, args)]
        done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=environment, timeout=300)
        assert done.returncode == code and "Traceback" not in done.stderr, done.stdout + done.stderr
        return done

    return run


def program(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return path.parent


@pytest.mark.parametrize(
    "command",
    [
        "simulate demo:nankai -f nmea",
        "simulate demo:nankai -f text --report page.html",
        "play demo:nankai --speed inf -q",
        "iq demo:nankai -o - --duration 8s -q",
        "decode log.nmea --report page.html",
        "codes municipality",
    ],
)
def test_a_reader_that_has_left_ends_a_command_as_on_unix(cli, tmp_path, command):
    cli("simulate", "demo:nankai", "--duration", "20m", "-o", tmp_path / "log.nmea")

    def outcome(*start):
        reader, writer = os.pipe()
        os.close(reader)
        with os.fdopen(writer) as pipe:
            done = subprocess.run([*start, *command.split()], stdout=pipe, stderr=subprocess.PIPE, cwd=tmp_path)

        pages = list(tmp_path.glob("*.html"))
        for page in pages:
            page.unlink()
        return done.returncode, done.stderr, pages

    code, said, pages = outcome(*WINDOWS)
    assert b"Invalid argument" not in said and b"Exception" not in said
    assert (code, said, pages) == outcome(sys.executable, "-m", "dcrtx")


def test_ctrl_break_leaves_no_half_written_file(tmp_path):
    command = [*WINDOWS, "iq", "demo:nankai", "--duration", "2m", "-o", "signal.bin", "-q"]
    with subprocess.Popen(command, cwd=tmp_path) as running:
        while not any(tmp_path.iterdir()) and running.poll() is None:
            time.sleep(0.01)
        running.send_signal(signal.SIGQUIT)
        assert running.wait(60) == 128 + signal.SIGQUIT
    assert not any(tmp_path.iterdir())


def test_a_zone_is_known_by_name_without_the_systems_database(windows, cli, tmp_path):
    frame = cli("simulate", "demo:missile", "-f", "hex").stdout.split()[0]
    (tmp_path / "log").write_text(f"2026-01-15 12:00:00 {frame}\n2026-07-15 12:00:00 {frame}\n")
    rows = windows("decode", "log", "--zone", "Europe/Paris", "-f", "tsv").stdout.splitlines()
    assert [row[:16] for row in rows] == ["2026-01-15T11:00", "2026-07-15T10:00"]


def test_a_pattern_of_cases_is_not_matched_against_files(windows, tmp_path):
    (tmp_path / "eew/depth").mkdir(parents=True)
    (tmp_path / "eew/depth/notes.txt").touch()
    assert "passed" in windows("check", "--command", f'"{sys.executable}" {ADAPTER}', *ONE_CASE).stdout


def test_a_name_with_brackets_is_never_taken_for_another_file(windows, cli, samples, tmp_path):
    tsunami = min((samples / "tsunami").iterdir())
    shutil.copy(min((samples / "eew").iterdir()), tmp_path / "q1.xml")
    assert "q[1].xml: cannot be read" in windows("encode", "q[1].xml", code=1).stderr

    shutil.copy(tsunami, tmp_path / "q[1].xml")
    (tmp_path / "out1.hex").write_text("kept")
    windows("encode", "q[1].xml", "-o", "out[1].hex")
    assert (tmp_path / "out[1].hex").read_text() == cli("encode", tsunami, "-f", "hex").stdout
    assert (tmp_path / "out1.hex").read_text() == "kept"


def test_the_home_folder_and_variables_are_expanded(windows, samples, tmp_path):
    windows("encode", "%SAMPLES%/eew", "-o", "~/eew.hex", SAMPLES=samples, USERPROFILE=tmp_path)
    assert (tmp_path / "eew.hex").read_text()


def python_in(folder, last_words=None):
    if last_words:
        return program(folder / "python.exe", f"#!/bin/sh\necho {last_words} >&2\nexit 1\n")
    return program(folder / "python.exe", f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')


@pytest.mark.parametrize("word", ["python", "python.exe", '"python"'])
def test_python_in_a_command_is_that_of_the_activated_environment(windows, tmp_path, word):
    base = python_in(tmp_path / "base", "No module named dcrtx")
    scripts = python_in(tmp_path / "my venv")
    variables = {"BASE_PYTHON": base, "VIRTUAL_ENV": scripts, "PATH": f"{scripts}:{base}:{os.environ['PATH']}"}
    assert "passed" in windows("check", "--command", f"{word} {ADAPTER}", *ONE_CASE, **variables).stdout


def test_python_in_a_command_is_our_own_where_no_environment_is_activated(tmp_path, monkeypatch):
    ours = python_in(tmp_path / "Scripts") / "python.exe"
    monkeypatch.setenv("PATH", str(python_in(tmp_path / "base")))
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    interpreter = SimpleNamespace(platform="win32", executable=str(ours), prefix="venv", base_prefix="base")
    monkeypatch.setattr(process, "sys", interpreter)

    assert process.split_command(r' python "my adapter.py" C:\logs') == rf'"{ours}" "my adapter.py" C:\logs'
    assert process.split_command(r".\decoder.exe -q") == r".\decoder.exe -q"
    assert process.split_command("absent -q") == "absent -q"


def is_running(pid):
    status = Path(f"/proc/{pid}/stat")
    try:
        return status.read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("option", ["--command", "--prints"])
def test_the_children_of_a_hung_decoder_are_ended(windows, tmp_path, option):
    tools = program(tmp_path / "System32/taskkill.exe", f"#!{sys.executable}\n{TASKKILL}")
    program(tmp_path / "decoder.exe", "#!/bin/sh\nsleep 60 >/dev/null 2>&1 &\necho $! >>children\nwait\n")
    path = f"{tools}:{tmp_path}:{os.environ['PATH']}"
    windows("check", option, "decoder", "--timeout", "0.2", *ONE_CASE, code=1, PATH=path)

    children = (tmp_path / "children").read_text().split()
    assert children and not any(map(is_running, children))

"""An output replaces an earlier output, and never a telegram, in whatever form it is held."""

import bz2
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile

import pytest


def as_tar(telegram, compression=""):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=f"w:{compression}") as archive:
        for name, data in ("README", b"Saved on the day.\n"), ("warning.xml", telegram):
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return packed.getvalue()


def as_dmdata(telegram):
    messages = [
        {"type": "ping", "pingId": "1"},
        {"type": "data", "format": "xml", "encoding": "utf-8", "compression": None, "body": telegram.decode()},
    ]
    return "".join(json.dumps(each) + "\n" for each in messages).encode()


FORMS = {
    "warning.dat": lambda telegram: telegram,
    "warning": bz2.compress,
    "socket.jsonl": as_dmdata,
    "backup": as_tar,
    "day.tbz": lambda telegram: as_tar(telegram, "bz2"),
    "day.TXZ": lambda telegram: as_tar(telegram, "xz"),
}


@pytest.fixture
def telegram(samples):
    return min((samples / "eew").glob("*.xml")).read_bytes()


@pytest.mark.parametrize("name", FORMS)
def test_a_telegram_in_the_folder_that_is_read_is_kept(cli, tmp_path, telegram, name):
    held = tmp_path / name
    contents = FORMS[name](telegram)
    held.write_bytes(contents)
    assert len(cli("encode", tmp_path, "-f", "jsonl").stdout.splitlines()) == 1

    cli("encode", tmp_path, "-f", "jsonl", "-o", held, code=2)
    assert held.read_bytes() == contents


@pytest.mark.parametrize(
    "command", ["encode -o", "simulate -o", "stats -o", "isdbt -o", "areamail -o", "simulate --report"]
)
def test_a_bulletin_is_kept_by_every_command(cli, samples, tmp_path, command):
    bulletin = min((samples / "northwest-pacific").glob("*.txt")).read_bytes()
    held = tmp_path / "WEPA40"
    held.write_bytes(bulletin)

    done = cli(*command.split(), held, tmp_path, code=2)
    assert "looks like an input" in " ".join(done.stderr.replace("│", "").split())
    assert held.read_bytes() == bulletin


@pytest.mark.parametrize(
    "command",
    ["encode -f jsonl", "encode -f text", "simulate -f ubx", "stats -f json", "isdbt -f jsonl", "areamail -f jsonl"],
)
def test_an_earlier_output_is_replaced(cli, samples, tmp_path, command):
    inputs = [samples / "eew", samples / "tsunami", samples / "northwest-pacific"]
    output = tmp_path / "result"
    cli(*command.split(), *inputs, "-o", output)
    first = output.read_bytes()
    assert first

    output.write_bytes(first * 2)
    cli(*command.split(), *inputs, "-o", output)
    assert output.read_bytes() == first


@pytest.mark.parametrize("suffix", [".tbz", ".tbz2", ".txz", ".tzst", ".lzma", ".lz4"])
def test_text_is_not_written_under_the_name_of_a_packed_file(cli, tmp_path, suffix):
    cli("encode", "demo:missile", "-f", "hex", "-o", tmp_path / f"frames{suffix}", code=2)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["day.tbz", "day.tar.xz", "warning.xml.bz2"])
def test_stats_takes_packed_telegrams_for_no_log(cli, tmp_path, telegram, name):
    log = tmp_path / "log.nmea"
    cli("encode", "demo:missile", "-o", log)
    (tmp_path / name).write_bytes(bz2.compress(telegram) if "xml" in name else as_tar(telegram, "xz"))

    done = cli("stats", log, tmp_path / name, code=2)
    assert "one kind" in " ".join(done.stderr.replace("│", "").split())


@pytest.fixture(scope="module")
def without_privilege():
    """The words that start a program which file permissions bind. They do not bind root."""
    if os.name != "posix" or os.geteuid():
        return []

    words = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    if not shutil.which("setpriv") or subprocess.run([*words, "true"]).returncode:
        pytest.skip("root may write any file, and setpriv cannot take that right away here")
    return words


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("simulate demo:missile -o frames.nmea", "frames.nmea"),
        ("simulate demo:missile --report page.html", "page.html"),
        ("iq demo:missile --duration 1s -o signal.sigmf-data", "signal.sigmf-meta"),
        ("vectors . --force", "frames.json"),
    ],
)
def test_a_file_that_is_read_only_is_kept(without_privilege, tmp_path, command, name):
    (tmp_path / name).write_text("kept")
    (tmp_path / name).chmod(0o444)

    words = [*without_privilege, sys.executable, "-m", "dcrtx", *command.split()]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and f"{name}: cannot be written: Permission denied" in done.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "kept")]

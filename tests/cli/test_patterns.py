"""Patterns in paths, which no shell has expanded."""

import os
import shutil

import pytest

from dcrtx.files.patterns import expand_pattern

FILES = [
    "a.xml",
    "b.txt",
    ".c.xml",
    "q1.xml",
    "q2.xml",
    "q[2].xml",
    "d/e.xml",
    "d/f/g.xml",
    "d/.h/i.xml",
    "r[12]/j.xml",
]


@pytest.mark.parametrize(
    ("pattern", "paths"),
    [
        ("?.xml", "a.xml"),
        ("./?.*", "./a.xml ./b.txt"),
        (".*", ".c.xml"),
        ("q[12].xml", "q1.xml q2.xml"),
        ("q[2].xml", "q[2].xml"),
        ("q[1].xml", "q[1].xml"),
        ("r[12]/*.xml", "r[12]/j.xml"),
        ("*/*.xml", "d/e.xml r[12]/j.xml"),
        ("*/", "d/ r[12]/"),
        ("**/?.xml", "a.xml d/e.xml d/f/g.xml r[12]/j.xml"),
        ("d/**/*.xml", "d/e.xml d/f/g.xml"),
        ("d/**", "d/e.xml d/f"),
        ("**/**/g.xml", "d/f/g.xml"),
        ("*.zip", "*.zip"),
        ("absent/**/*", "absent/**/*"),
        ("a.xml/*", "a.xml/*"),
        ("\0*", "\0*"),
    ],
)
def test_what_a_pattern_stands_for(tmp_path, monkeypatch, pattern, paths):
    for name in FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    monkeypatch.chdir(tmp_path)
    assert [path.replace(os.sep, "/") for path in expand_pattern(pattern)] == paths.split()


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")
def test_a_circle_of_links_is_not_followed(tmp_path):
    (tmp_path / "a.xml").touch()
    for name in "one", "two":
        (tmp_path / name).symlink_to(tmp_path)
    assert expand_pattern(f"{tmp_path}/**/*.xml") == [f"{tmp_path}/a.xml"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory, samples, cli):
    folder = tmp_path_factory.mktemp("patterns")
    shutil.copytree(samples / "eew", folder / "in/deep")
    shutil.copy(min((samples / "tsunami").iterdir()), folder / "in")
    cli("simulate", "in", "--duration", "1m", "-o", "one.tsv", cwd=folder)
    cli("isdbt", "in", "-o", "frames.bits", cwd=folder)
    shutil.copy(folder / "one.tsv", folder / "two.tsv")
    return folder


TELEGRAMS = "in/**/*.xml"


@pytest.mark.parametrize(
    "command",
    [
        f"encode {TELEGRAMS}",
        f"simulate {TELEGRAMS} --duration 1m",
        f"stats {TELEGRAMS}",
        f"plan {TELEGRAMS} --area Kochi --category eew",
        f"play {TELEGRAMS} --speed inf --duration 1m",
        f"iq {TELEGRAMS} --duration 1s -o -",
        f"isdbt {TELEGRAMS}",
        f"areamail {TELEGRAMS}",
        f"compare {TELEGRAMS} --recording on?.tsv",
        "isdbt --decode *.bits",
        "decode *.tsv",
        "stats *.tsv",
        "receive on*.tsv",
        "play --watch i? --speed inf --duration 1m --start 2026-09-01T00:00Z",
    ],
)
def test_every_command_takes_a_pattern_as_it_takes_the_names(cli, folder, command):
    def names(word):
        return sorted(str(path.relative_to(folder)) for path in folder.glob(word)) if {*word} & {*"*?"} else [word]

    expanded = [name for word in command.split() for name in names(word)]
    by_pattern = cli(*command.split(), cwd=folder, binary=True).stdout
    assert by_pattern and by_pattern == cli(*expanded, cwd=folder, binary=True).stdout


def test_several_matches_are_refused_where_one_file_is_read(cli, folder):
    assert "*.tsv matches 2 paths" in cli("receive", "*.tsv", cwd=folder, code=2).stderr


def test_an_output_does_not_replace_a_file_that_a_pattern_matches(cli, folder):
    assert "is also an input" in cli("decode", "*.tsv", "-o", "two.tsv", cwd=folder, code=2).stderr


def test_two_stars_at_the_end_reach_every_subfolder(cli, folder, samples, tmp_path):
    shutil.copytree(samples / "eew", tmp_path / "telegrams/2026/09")
    (tmp_path / "telegrams/2026/README.txt").write_text("Saved on the day.")
    assert cli("encode", tmp_path / "telegrams/**").stdout == cli("encode", samples / "eew").stdout

    (tmp_path / "logs/2026/09").mkdir(parents=True)
    shutil.copy(folder / "one.tsv", tmp_path / "logs/2026/09")
    assert cli("decode", tmp_path / "logs/**", "-f", "tsv").stdout == (folder / "one.tsv").read_text()

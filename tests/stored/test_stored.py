"""Files as users stored them with a release. They are never edited: a new format version adds new ones."""

from pathlib import Path

import pytest

from dcrtx.message.frame import MODELS

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", ["messages-1.jsonl", "scenario-1.toml"])
def test_a_stored_file_gives_the_frames_that_it_gave(cli, name):
    assert cli("encode", HERE / name, "-f", "hex").stdout == (HERE / name).with_suffix(".hex").read_text()


def test_the_stored_messages_cover_every_category():
    text = (HERE / "messages-1.jsonl").read_text()
    assert all(f'"category":"{category}"' in text for category in MODELS)


def test_a_stored_suite_runs_whole(cli):
    assert "36 passed, 0 failed, 0 skipped" in cli("check", "--decoder", "dcrtx", "--suite", HERE / "suite-1").stdout

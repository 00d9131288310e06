"""A watched folder, looked at step by step."""

import gzip
import os
import shutil
import time
from datetime import UTC, datetime, timedelta

import pytest

from dcrtx import Event
from dcrtx.live import watch
from dcrtx.live.playing import LiveSimulation

START = datetime(2026, 9, 1, tzinfo=UTC)
SCENARIO = 'version = 1\nstart = 2011-03-11T00:00:00Z\n[[event]]\ncategory = "eew"\nepicentre = 100\nregions = [1]\n'
LATER = '[[event]]\nat = "1m"\ncategory = "tsunami"\nwarning = "warning"\nentries = [{}]\n'


class Folder:
    """A watched folder, and the studio that it feeds."""

    def __init__(self, path):
        self.path = path
        self.steps = []
        self.studio = LiveSimulation(start=START, delay=timedelta()).studio(self.steps.append)
        self._watcher = watch.Watcher(path)

    def drop(self, text, has_rested=True):
        file = self.path / "drill.toml"
        file.write_text(text)
        written = time.time() + (-100 if has_rested else 100)
        os.utime(file, (written, written))
        self.look()

    def look(self):
        self._watcher.attend(self.studio)

    def started(self):
        self.studio.run(self.studio.second + 120)
        return [step.messages[0] for step in self.steps if isinstance(step, Event) and step.kind == "start"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(watch, "_LOOK_EVERY", 0)
    monkeypatch.setattr(watch, "SCENARIO_RESTS", 50)
    monkeypatch.setattr(watch, "GIVE_UP_AFTER", 500)
    (tmp_path / "watched/done").mkdir(parents=True)
    return Folder(tmp_path / "watched")


def test_a_dropped_scenario_runs_from_its_arrival_but_not_while_it_is_being_written(folder):
    folder.drop(SCENARIO, has_rested=False)
    assert folder.studio.on_air == []

    folder.drop(SCENARIO + LATER.format(610))
    folder.look()
    times = [message.report_time.resolve(START) for message in folder.started()]
    assert times == [START, START + timedelta(minutes=1)]


def test_a_changed_scenario_takes_the_place_of_its_first_version(folder):
    folder.drop(SCENARIO + LATER.format(610))
    folder.drop(SCENARIO + LATER.format(210))
    _warning, tsunami = folder.started()
    assert tsunami.entries[0].region == 210


def test_a_faulty_scenario_is_reported_once_it_stays_so(folder, monkeypatch):
    folder.drop(SCENARIO + LATER.format('"Kouchi"'))
    assert folder.steps == []

    monkeypatch.setattr(watch, "GIVE_UP_AFTER", -1)
    folder.look()
    folder.look()
    [outcome] = folder.steps
    assert "drill.toml:" in str(outcome.error) and "Kouchi" in str(outcome.error)


def said(folder):
    outcomes = [step for step in folder.steps if not isinstance(step, Event)]
    return [text for outcome in outcomes for text in (outcome.reason, *outcome.warnings) if text]


def append(path):
    with path.open("ab") as file:
        file.write(b"\r\n")


HANDLINGS = {
    "moved": lambda path: path.rename(path.parent / "done" / path.name),
    "appended to": append,
    "touched": lambda path: os.utime(path, (1e9, 1e9)),
    "copied": lambda path: shutil.copy(path, path.with_stem("copy")),
    "packed": lambda path: path.with_suffix(".gz").write_bytes(gzip.compress(path.read_bytes())),
}


@pytest.mark.parametrize("handling", HANDLINGS)
def test_a_lifted_warning_stays_lifted_whatever_becomes_of_its_file(folder, samples, handling):
    for telegram in sorted((samples / "tsunami").iterdir())[:4]:
        shutil.copy(telegram, folder.path)
        folder.look()
    assert [report.message.warning for report in folder.studio.on_air] == ["lifted"]
    folder.steps.clear()

    warning = min(folder.path.glob("*.xml"))
    HANDLINGS[handling](warning)
    folder.look()
    assert [report.message.warning for report in folder.studio.on_air] == ["lifted"]
    assert said(folder) == [f"passed over: this telegram was already taken from {warning}"]


def test_a_bulletin_is_taken_once_too(folder, samples):
    first = min((samples / "northwest-pacific").iterdir())
    shutil.copy(first, folder.path / "a.txt")
    folder.look()
    (folder.path / "b.txt").write_text(first.read_text(), encoding="utf-16", newline="\r\n")
    folder.look()
    assert said(folder) == [f"passed over: this telegram was already taken from {folder.path / 'a.txt'}"]


def test_a_new_telegram_under_an_old_name_is_taken(folder, samples):
    levels = []
    for telegram in sorted((samples / "tsunami").iterdir())[:4]:
        shutil.copy(telegram, folder.path / "latest.xml")
        os.utime(folder.path / "latest.xml", (len(levels), len(levels)))
        folder.look()
        levels.append(folder.studio.on_air[0].message.warning)
    assert levels[0] != levels[-1] == "lifted"


def sendings(folder):
    return sum(not isinstance(step, Event) and bool(step.messages) for step in folder.steps)


def test_a_scenario_runs_again_when_it_is_dropped_again_but_not_when_it_is_moved(folder):
    folder.drop(SCENARIO)
    moved = (folder.path / "drill.toml").rename(folder.path / "done/drill.toml")
    folder.look()
    assert sendings(folder) == 1

    outside = moved.rename(folder.path.parent / "drill.toml")
    folder.look()
    folder.look()
    outside.rename(folder.path / "drill.toml")
    folder.look()
    assert sendings(folder) == 2


def test_a_folder_that_vanishes_is_reported_once_and_watched_when_it_is_back(folder, samples):
    folder.drop(SCENARIO)
    away = folder.path.rename(folder.path.with_name("away"))
    for _ in range(3):
        folder.look()
    [warning] = said(folder)
    assert warning.startswith(f"{folder.path}: cannot be watched until it is back: ")

    shutil.copy(min((samples / "tsunami").iterdir()), away)
    away.rename(folder.path)
    folder.look()
    assert sendings(folder) == 2
    assert {report.category for report in folder.studio.on_air} == {"eew", "tsunami"}

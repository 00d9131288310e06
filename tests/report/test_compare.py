import json
from datetime import timedelta

import pytest

from dcrtx import Simulation
from dcrtx.message.frame import payload_of
from dcrtx.streams.writing import chunks
from tests.report.stories import EEW, MARINE, REGIONS, scenario, tsunami

QUAKE = """category = "intensity"
entries = [{ prefecture = 39, intensity = "4" }, { prefecture = 36, intensity = "4" }]"""
STORY = tsunami(), MARINE, QUAKE, f'at = "2m"\n{EEW}', f'at = "5m"\n{QUAKE.replace("39", "38")}'


def frames(story, minutes=12, prns=(186,), all_slots=False, **options):
    simulation = Simulation(story, duration=timedelta(minutes=minutes), **options)
    return list(simulation.slots(prns=prns, all_slots=all_slots))


def firsts(sent):
    return sorted({payload_of(each.bits): each for each in reversed(sent[2:])}.values(), key=lambda each: each.second)


@pytest.fixture
def story(tmp_path):
    return scenario(tmp_path, *STORY)


@pytest.fixture
def compare(cli, tmp_path):
    def run(sent, *arguments, format="tsv", code=0, **options):
        (tmp_path / "recording").write_bytes(b"".join(chunks(sent, format, **options)))
        done = cli("compare", *arguments, "--recording", tmp_path / "recording", "-f", "json", code=code)
        return json.loads(done.stdout) if done.stdout else done.stderr

    return run


def counts(result):
    return {name: count for name, count in result["counts"].items() if count}


@pytest.mark.parametrize("format", ["tsv", "jsonl", "l1s", "nmea", "ubx"])
def test_a_simulation_matches_its_own_stream(compare, story, format):
    result = compare(frames(story), story, format=format, time_sentences=format in ("nmea", "ubx"))
    assert counts(result) == {"match": 7}
    assert result["timing"]["first_slot"] == {"compared": 7, "exact": 7}
    assert result["timing"]["slots"]["same_message"] == result["timing"]["slots"]["total"] == 180


def test_without_times_only_the_messages_are_compared(compare, story):
    result = compare(frames(story), story, format="hex")
    assert (counts(result), result["timing"]) == ({"match": 7}, None)
    assert "has no times" in compare(frames(story), story, "--fit", format="hex", code=1)


def test_the_fit_finds_phase_and_counter_despite_losses_and_other_frames(compare, story):
    sent = frames(story, prns=(184, 189), all_slots=True, phase=10, counter=5)
    heard = [each for each in sent[100:] if each.second % 28]
    assert compare(heard, story)["timing"]["slots"]["misses"]
    timing = compare(heard, story, "--fit")["timing"]
    assert timing["slots"]["same_message"] == timing["slots"]["total"]
    assert timing["first_slot"] == {"compared": 7, "exact": 7}
    found = {name: timing["start"][name] for name in ("phase", "counter")}
    assert frames(story, **found) == frames(story, phase=10, counter=5)


def test_the_error_is_in_slots_and_a_late_stamp_is_rounded(compare, story):
    late = [each._replace(second=each.second + 9) for each in firsts(frames(story))]
    result = compare(late, story)
    assert result["recording"]["first_only"]
    assert [message["error"] for message in result["messages"]] == [-2] * 7


def test_missing_extra_and_near(compare, story, tmp_path):
    sent = frames(story)
    other = scenario(
        tmp_path,
        tsunami([*REGIONS[:10], 600]),
        QUAKE.replace("39", "x").replace("36", "39").replace("x", "36"),
        *STORY[3:],
        f'at = "7m"\n{EEW.replace("Tokushima", "Ehime")}',
        f'at = "20m"\n{MARINE}\nreport_class = 2',
    )
    result = compare(sent, other)
    assert counts(result) == {"match": 4, "near": 2, "missing": 1, "extra": 1, "outside": 1}
    near = {m["message"]["category"]: m for m in result["messages"] if m["status"] == "near"}
    (difference,) = near["tsunami"]["differences"]
    assert (difference["field"], "(600)" in difference["simulated"], "(610)" in difference["recorded"]) == (
        "entries",
        1,
        1,
    )
    assert (near["intensity"]["reordered"], near["tsunami"]["reordered"]) == (True, False)


def test_categories_that_a_list_of_first_receptions_lacks_are_not_extra(compare, story):
    kept = [each for each in firsts(frames(story)) if each.frame.message.category != "marine"]
    assert counts(compare(kept, story)) == {"match": 6, "outside": 1}


def test_replay_supplies_what_the_telegrams_lack(compare, tmp_path):
    last = f'at = "9m"\n{QUAKE.replace("39", "37")}'
    sent = firsts(frames(scenario(tmp_path, *STORY, last)))
    alone = scenario(tmp_path, last)
    assert compare(sent, alone)["timing"]["first_slot"]["exact"] == 0
    result = compare(sent, alone, "--replay", "--fit")
    assert counts(result) == {"match": 1, "missing": 7, "replayed": 7}
    assert result["timing"]["first_slot"]["exact"] == 1


def test_replay_is_not_circular(compare, tmp_path):
    """Messages at the right times land on their class; at times that ignore the wheel, only by chance."""
    quakes = (f'at = "{minute}m{minute * 7 % 60}s"\n{QUAKE}' for minute in range(2, 62))
    sent = firsts(frames(scenario(tmp_path, tsunami([610]), MARINE, QUAKE, *quakes), minutes=65))
    slots = compare(sent, "--replay", "--fit")["timing"]["slots"]
    assert (slots["contested"], slots["misses"], slots["chance"]) == (
        len(sent) - 3,
        [],
        round((len(sent) - 3) * 4 / 25, 1),
    )
    assert len(sent) > 55
    moved = [each._replace(second=each.second + 4 * (index % 5)) for index, each in enumerate(sent[3:])]
    slots = compare(sent[:3] + moved, "--replay", "--fit")["timing"]["slots"]
    assert slots["contested"] - len(slots["misses"]) < 20


def test_a_recorded_lift_takes_class_1_off_air(compare, samples):
    sent = firsts(frames(samples / "tohoku-2011", minutes=3000))
    slots = compare(sent, "--replay")["timing"]["slots"]
    assert sent[-1].frame.message.report_class == 3
    assert slots["same_class"] > 0.9 * slots["total"]


def test_bad_recordings(cli, story, tmp_path):
    recording = tmp_path / "recording.tsv"
    recording.write_text("nothing here\n")
    assert "no frame found" in cli("compare", story, "--recording", recording, code=1).stderr
    recording.write_bytes(b"".join(chunks(frames(story), "tsv")) + b"53" + b"0" * 61 + b"\n")
    done = cli("compare", story, "--recording", recording, code=1)
    assert "recording.tsv:181" in done.stderr
    assert "7 match, 0 near, 0 missing, 0 extra" in done.stdout
    cli("compare", story, "--recording", recording, "-o", recording, code=2)
    cli("compare", "--recording", recording, code=2)

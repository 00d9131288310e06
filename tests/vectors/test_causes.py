"""The fault that was planted leads the output, and the output fits one screen."""

import importlib.util
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from dcrtx.display.columns import width
from dcrtx.language import translated
from dcrtx.vectors.causes import causes_of
from dcrtx.vectors.decoders.builtin import as_decoder
from dcrtx.vectors.flags import FLAGS
from dcrtx.vectors.results import Screen, text_lines
from dcrtx.vectors.runner import run
from dcrtx.vectors.selection import quick
from dcrtx.vectors.suite import build_suite
from tests.vectors.faulty import FAULTS, Own

SUITE = build_suite()
FRAMES = quick(SUITE.frames.cases)
RAISES = "The decoder raises an error: "
LEADS = {
    "unknown_depth_raises": f"{RAISES}every frame whose depth is 501 or 511",
    "unknown_magnitude_raises": f"{RAISES}every frame whose magnitude is 101, 126 or 127",
    "arrived_is_taken_for_a_time": "entries.*.arrival_time.utc is a date where a special code",
    "volcano_day_zero_raises": f"{RAISES}every frame whose activity_time.day is 0",
    "river_in_32_bits": "entries.*.river is cut to 32 bits",
    "one_region_has_the_wrong_index": "regions lacks 40",
    "typhoon_west_flag_at_142": "position.west seems to be read from another place",
    "pressure_in_8_bits": "pressure is cut to 8 bits",
    "minute_as_hour": "origin_time.hour has the value of origin_time.minute",
    "winds_share_a_buffer": "wind has the value of gust",
    "intensities_are_swapped": "intensity_lower and intensity_upper are swapped",
    "tsunami_entries_in_another_layout": "Fields are read in the wrong order or place: entries.*.region is read 16",
    "regions_count_from_zero": "The members of regions are off by -1",
    "magnitude_is_not_scaled": "magnitude.value is 10 times what it should be",
    "onset_is_a_day_early": "onset.utc is a day early",
    "hours_are_in_jst": "report_time.hour is shifted by nine hours (+9 h)",
    "empty_slots_are_range_checked": "Refused: every frame whose entries.count is 1, 2, 3 or 4",
    "marine_lift_ends_the_list": "The list entries ends too early",
    "epicentre_zero_raises": f"{RAISES}every frame whose epicentre is 0",
    "unassigned_river_raises": f"{RAISES}every frame whose entries.*.river is 0, ",
    "unassigned_tsunami_height_raises": f"{RAISES}every frame whose entries.*.height is 7",
    "code_of_edition_017_raises": f"{RAISES}every frame whose entries.*.height is 13",
    "dcx_null_raises": f"{RAISES}every frame of the category dcx_null",
    **{
        f"mt{kind}_is_read_as_mt43": f"Read as another category: frames of message type {kind}"
        for kind in (44, 47, 48, 49, 50, 51, 63)
    },
    "classes_1_and_2_are_refused": "Refused: a whole class, every frame whose report_class is 1 or 2",
    "drills_are_shown_as_real": "A drill is shown as real",
    "NoCrcCheck": "The CRC is not checked",
    "jst_keeps_the_utc_day": "report_time.utc is a day early from 15:00 UTC on",
    "origin_time_is_utc_beside_jst": "origin_time.utc is shifted by nine hours (-9 h)",
    "february_30_raises": f"{RAISES}hypocentre/origin_time/30-february",
    "YearOfReception": "report_time.utc has the wrong year",
    "UbxSatelliteOffByOne": "The satellite's PRN from UBX is off by +1",
    "UbxHasAlwaysEightWords": "UBX packets of 9 words are not read",
    "UbxHasAlwaysNineWords": "UBX packets of 8 words are not read",
    "NoiseRaises": f"{RAISES}nmea/noise-between",
    "63_pages_overrun_a_buffer": f"{RAISES}sequence/nankai/63-pages",
    "two_announcements_are_joined": "Pages of two Nankai Trough texts are taken for one",
    "a_split_character_is_garbled": "The joined Nankai Trough text is wrong",
    "a_cache_of_20": "A repeat of a report is announced again",
    "one_cancellation_clears_all": "A report is ended although it is still in force",
    "reports_never_expire": "A report is not ended when its time is over",
    "updates_pile_up": "A report is not ended when a newer one takes its place",
}


def cases_for(name):
    flag, _ = FAULTS[name]
    if flag == "transport":
        return SUITE.streams.cases
    return SUITE.sequences.cases if flag in ("long-text", "duplicates", "life-cycle") else FRAMES


@pytest.mark.parametrize("name", FAULTS)
def test_the_planted_fault_is_the_one_cause(name):
    done = run(cases_for(name), as_decoder(FAULTS[name][1]()))
    lines = text_lines(done, FLAGS)
    assert lines[0].startswith(f"1. {LEADS[name]}")
    assert f"({len(done.failed):,} case" in lines[0]
    assert len(lines) < 24
    assert translated(lines[0], "ja") != lines[0]


def whole_time_in_jst(given):
    time = datetime.fromisoformat(given["report_time.utc"]) + timedelta(hours=9)
    return {"report_time.month": time.month, "report_time.day": time.day, "report_time.hour": time.hour}


def arrived_is_zeroed(given):
    if given.get("entries.0.arrival_time.hour", 0) < 24:
        return {}
    return {"entries.0.arrival_time.hour": 0, "entries.0.arrival_time.minute": 0}


def changing(path, change):
    return lambda given: {path: change(given[path])} if path in given else {}


def report_time_moved(**shift):
    def moved(text):
        return (datetime.fromisoformat(text) + timedelta(**shift)).isoformat()

    return changing("report_time.utc", moved)


def titles_for(spoil, cases):
    """`spoil` gives the fields to change, or None to refuse the frame."""

    class Spoiled(Own):
        def frame(self, digits, time):
            reply = super().frame(digits, time)
            changes = spoil(reply["fields"])
            return {"rejected": "no"} if changes is None else reply | {"fields": reply["fields"] | changes}

    valid = [case for case in cases if case.result == "valid"]
    causes = causes_of(run(valid, as_decoder(Spoiled())))
    return [title for cause in causes for title in (cause.title, *cause.also)]


NINE_HOURS = "report_time.hour is shifted by nine hours (+9 h): UTC and JST are mixed up"


@pytest.mark.parametrize(
    ("spoil", "title"),
    [
        (whole_time_in_jst, NINE_HOURS),
        (report_time_moved(seconds=18), "report_time.utc is shifted by +18 s"),
        (report_time_moved(days=-1, seconds=-18), "report_time.utc is a day early, and off by a further -18 s"),
        (changing("report_time.hour", lambda hour: hour + 9), NINE_HOURS),
        (changing("regions", lambda found: [81 - n for n in found]), "The bits of regions are read in reverse order"),
        (changing("regions", lambda found: [n for n in found if n <= 64]), "regions lacks every member from 65 on"),
        (changing("epicentre", lambda code: min(code, 911)), "epicentre is wrong where it should be 912 or more"),
        (
            lambda given: None if given.get("epicentre", 0) >= 930 else {},
            "Refused: every frame whose epicentre is 930 or more",
        ),
        (
            arrived_is_zeroed,
            "entries.*.arrival_time is zeroed where it holds a code such as arrived, and so reads as midnight",
        ),
    ],
    ids=range(9),
)
def test_one_slip_gets_one_title(spoil, title):
    cases = [case for case in SUITE.frames.cases if case.category in ("eew", "tsunami")]
    assert titles_for(spoil, cases) == [title]


def test_a_field_that_fits_no_slip_is_one_cause_in_all_categories():
    cases = [
        case for case in SUITE.frames.cases if case.name in ("eew/comments.0/code-101", "tsunami/comments.0/code-102")
    ]
    spoil = changing("comments.0", {101: 7, 102: 300}.get)
    assert titles_for(spoil, cases) == ["comments.* is wrong where it should be 101 or 102"]


def test_a_value_that_is_left_open_is_no_evidence():
    """A suite of release 1.0 states the hour of a time whose minute is impossible, which may be given in any way."""
    by_name = {case.name: case for case in FRAMES}
    impossible = by_name["eew/origin_time.minute/beyond-first"]
    impossible = impossible.model_copy(update={"fields": impossible.fields | {"origin_time.hour": 13}})
    cases = [by_name["eew/siblings"], by_name["eew/origin_time/lowest"], impossible]

    def decoder(verb, digits, *time):
        if verb == "hello":
            return {"protocol": 1}
        given = next(case.fields for case in cases if case.frame == digits)
        return {"category": "eew", "fields": given | {"origin_time.hour": given["origin_time.hour"] + 9}}

    [cause] = causes_of(run(cases, decoder))
    assert cause.title.startswith("origin_time.hour is shifted by nine hours")


def with_faults(*names):
    class Faulty(Own):
        def frame(self, digits, time):
            sound = super().frame(digits, time)
            replies = [FAULTS[name][1]().frame(digits, time) for name in names]
            if refusal := next((reply for reply in replies if "fields" not in reply), None):
                return refusal
            right = dict(sound["fields"])
            for reply in replies:
                sound["fields"] |= {path: value for path, value in reply["fields"].items() if value != right[path]}
            return sound

    return as_decoder(Faulty())


def test_many_faults_fit_a_screen_and_each_case_counts_once():
    names = ["pressure_in_8_bits", "river_in_32_bits", "minute_as_hour", "unknown_depth_raises", "winds_share_a_buffer"]
    names += ["empty_slots_are_range_checked", "marine_lift_ends_the_list", "volcano_day_zero_raises"]
    cases = [
        case for case in FRAMES if case.category in ("typhoon", "flood", "hypocentre", "tsunami", "marine", "volcano")
    ]
    done = run(cases, with_faults(*names))

    counted = [verdict.case.name for cause in causes_of(done) for verdict in cause.verdicts]
    assert sorted(counted) == sorted(verdict.case.name for verdict in done.failed)

    lines = text_lines(done, FLAGS)
    assert len(lines) < 24
    assert [name for name in names if not any(LEADS[name] in line for line in lines)] == []

    for language in "en", "ja":
        lines = [translated(line, language) for line in text_lines(done, FLAGS, screen=Screen(24, 80, language))]
        assert sum(1 + max(width(line) - 1, 0) // 80 for line in lines) < 24
        assert lines[0].startswith("1. ")

    everything = text_lines(done, FLAGS, everything=True)
    assert {line.strip() for line in everything} >= set(counted)


@pytest.mark.parametrize(
    "value", [None, "7", [], {}, [[1]], 1e400, float("nan"), 10**400, True, "0001-01-01T00:00+09:00"], ids=range(10)
)
def test_any_value_in_any_field_gets_a_cause(value):
    cases = [case for case in FRAMES if case.name.endswith(("siblings", "cold-start"))][:10]

    class Odd(Own):
        def frame(self, digits, time):
            reply = super().frame(digits, time)
            return reply | {"fields": dict.fromkeys(reply["fields"], value)}

    done = run(cases, as_decoder(Odd()))
    assert sum(len(cause.verdicts) for cause in causes_of(done)) == len(cases)
    assert len(text_lines(done, FLAGS)) < 24


def test_the_three_known_faults_of_cssrlib_lead():
    pytest.importorskip("cssrlib.ewss", reason="cssrlib is not installed: pip install cssrlib==1.2.1 pandas")
    spec = importlib.util.spec_from_file_location("adapter", Path(__file__).parents[2] / "examples/adapter_cssrlib.py")
    adapter = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(adapter)

    done = run(FRAMES, adapter.answer)
    lines = text_lines(done, FLAGS)
    first, *others = [line[3:].partition(" (")[0] for line in lines if line[:2] in ("1.", "2.", "3.")]
    assert first == "Refused: a whole class, every frame whose report_class is 1 or 2"
    assert set(others) == {
        "entries.*.arrival_time.utc has the wrong day: the day flag is used as a day of the month",
        "epicentre is overwritten by something that is no number",
    }
    assert len(lines) < 24
    assert not any("crc" in verdict.case.flags for verdict in done.failed)

"""Nankai Trough, volcano, ash fall and typhoon."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.encoder.helpers import HOUR, edited, entries, feed, last, on_air
from tools.samples import seismic, volcanic, weather
from tools.samples.stories import at
from tools.samples.weather import Fix

PLACES = st.lists(st.integers(110000, 4799999), min_size=1, max_size=23)
ANALYSIS = Fix(0, "+2830+13250/", 940, 45, 65)


def text_of(messages):
    return b"".join(message.text_bytes for message in messages).decode()


@given(st.text("a震𠮷。", min_size=1, max_size=280))
def test_pages_join_to_the_text(text):
    outcome = last(seismic.nankai(at("09:30"), 130, f"\u3000{text}\n"))
    count = len(outcome.messages)
    assert (text_of(outcome.messages), outcome.warnings) == (text, ())
    assert [(m.page, m.page_count) for m in outcome.messages] == [(page + 1, count) for page in range(count)]


@pytest.mark.parametrize(("text", "kept"), [("震" * 378, 378), ("震" * 379, 378), ("a" + "震" * 378, 378)])
def test_text_is_cut_at_63_pages_on_a_character_with_a_warning(text, kept):
    outcome = last(seismic.nankai(at("09:30"), 120, text))
    assert (len(outcome.messages), text_of(outcome.messages)) == (63, text[:kept])
    assert ["cut at 63 pages" in warning for warning in outcome.warnings] == [True] * (len(text) > kept)


def test_an_announcement_replaces_the_one_before_and_its_cancellation_lasts_two_hours():
    second = seismic.nankai(at("11:15"), 190, "終了")
    outcomes = feed(seismic.nankai(at("09:30"), 111, "調査中"), second, second.cancelled(at("12:00")))
    assert [text_of(messages) for messages in on_air(outcomes[:2]).values()] == ["終了"]
    assert [outcome.updates[0].lifetime for outcome in outcomes] == [24 * HOUR, 24 * HOUR, 2 * HOUR]


@pytest.mark.parametrize(
    ("level", "report_class"), [(12, 3), (13, 3), (14, 2), (15, 2), (22, 3), (23, 3), (24, 2), (25, 2), (36, 3)]
)
def test_volcano_classes(level, report_class):
    (update,) = last(volcanic.warning(at("09:00"), 506, level, 11, [4620100])).updates
    assert (update.messages[0].report_class, update.lifetime) == (report_class, 24 * HOUR)


def test_a_return_to_level_1_needs_a_warning_before_it():
    quiet = volcanic.warning(at("12:00"), 506, 11, 11, [4620100])
    assert last(quiet).reason == "no volcano is under a warning or released from one"
    ((message,),) = on_air(feed(volcanic.warning(at("09:00"), 506, 13, 11, [4620100]), quiet)).values()
    assert (message.warning, message.report_class) == ("level_1", 3)


def test_level_1_goes_out_once_after_a_warning():
    levels = [("09:00", 13, 11), ("12:00", 11, 13), ("15:00", 11, 11)]
    outcomes = feed(*(volcanic.warning(at(clock), 506, now, before, [4620100]) for clock, now, before in levels))
    assert [len(outcome.messages) for outcome in outcomes] == [1, 1, 0]


@pytest.mark.parametrize(
    ("dubious", "vagueness", "time"),
    [
        ("", "exact", (1, 1, 25)),
        ("頃", "about", (1, 1, 25)),
        ("時頃", "hour", (1, 1, "unknown")),
        ("日頃", "day", (1, "unknown", "unknown")),
        ("年頃", "year", ("unknown",) * 3),
    ],
)
def test_a_vague_time_voids_its_finer_parts(dubious, vagueness, time):
    (message,) = last(volcanic.eruption(at("10:30"), 506, at("10:25"), dubious, [4620100])).messages
    assert (message.vagueness, tuple(dict(message.activity_time).values())) == (vagueness, time)


@given(PLACES)
def test_splitting_loses_and_repeats_no_municipality(places):
    messages = last(volcanic.warning(at("09:00"), 506, 15, 13, places)).messages
    assert [place for message in messages for place in message.municipalities] == sorted(set(places))
    assert len(messages) == -(-len(set(places)) // 5)


@given(
    st.dictionaries(
        st.integers(1, 6), st.dictionaries(st.sampled_from([71, 72, 73, 75]), PLACES, min_size=1), min_size=1
    )
)
def test_ash_is_ordered_by_hour_then_amount_then_place(hours):
    amounts = {75: "small_rocks", 73: "heavy", 72: "moderate", 71: "light"}
    (update,) = last(volcanic.ash_fall(at("09:20"), 506, at("09:00"), hours, True)).updates
    assert update.lifetime == HOUR
    assert entries(update.messages) == [
        (hour, amount, place)
        for hour in sorted(hours)
        for code, amount in amounts.items()
        for place in sorted(set(hours[hour].get(code, ())))
    ]


def test_typhoons_are_on_air_together_and_each_replaces_itself():
    forecast = ANALYSIS._replace(hours=24, position="+3000-17930/")
    outcomes = feed(
        weather.typhoon(at("06:45"), "2615", [ANALYSIS, forecast]),
        weather.typhoon(at("06:50"), "2616", [ANALYSIS, forecast]),
        weather.typhoon(at("09:45"), "2615", [ANALYSIS]),
    )
    assert [[m.number for m in messages] for messages in on_air(outcomes).values()] == [[15], [16, 16]]
    assert str(outcomes[0].messages[1].position) == "30°00'00\"N 179°30'00\"W"
    assert outcomes[0].updates[0].lifetime == 3 * HOUR


def test_a_depression_without_a_number_is_not_broadcast():
    assert "no typhoon number" in last(weather.typhoon(at("06:45"), "", [ANALYSIS])).reason


@pytest.mark.parametrize("form", ["", "（３日予報）", "（５日予報）"])
def test_the_older_typhoon_titles(form):
    sample = weather.typhoon(at("06:45"), "2615", [ANALYSIS])
    assert last(edited(sample, "（５日予報）（Ｈ３０）", form)).messages == last(sample).messages != ()

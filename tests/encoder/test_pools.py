"""Weather, flood and marine warnings, which share messages nationwide."""

from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcrtx.message.update import GROUND_DELAY, Update
from tests.encoder.helpers import HOUR, edited, encode, entries, feed, last, on_air, run, sent
from tools.samples import weather
from tools.samples.stories import at

KOCHI, EHIME, RIVER, TOWN = 390000, 380000, 880803000100, [3920100]


def expiries(*samples, **options):
    """When a pool is packed again, and what it then holds."""
    return [(r.time, entries(r.messages)) for r in run(*samples, **options) if isinstance(r, Update)]


def test_entries_of_different_offices_and_kinds_share_a_message_and_expire_one_by_one():
    telegrams = (
        weather.landslide(at("06:00"), EHIME, TOWN),
        weather.record_rain(at("06:30"), KOCHI),
        weather.tornado(at("07:00"), EHIME, at("08:10")),
    )
    slide, rain, tornado = ("landslide", EHIME), ("record_rain", KOCHI), ("tornado", EHIME)
    (message,) = last(*telegrams).messages
    assert entries([message]) == [rain, tornado, slide]
    assert expiries(*telegrams) == [
        (at("08:10") - GROUND_DELAY, [rain, slide]),
        (at("09:30"), [slide]),
        (at("06:00") + 24 * HOUR, []),
    ]
    assert {m.report_time for result in run(*telegrams)[2:] for m in result.messages} == {message.report_time}


@pytest.mark.parametrize(
    ("telegram", "report_class", "hours"),
    [
        (weather.emergency(at("06:00"), KOCHI, [33]), 2, 24),
        (weather.emergency(at("06:00"), KOCHI, []), 3, 3),
        (weather.landslide(at("06:00"), KOCHI, [], TOWN), 3, 3),
        (weather.tornado(at("06:00"), KOCHI, at("20:00")), 2, 3),
        (weather.flood(at("06:00"), RIVER, 50), 2, 24),
        (weather.flood(at("06:00"), RIVER, 22), 3, 3),
        (weather.marine(at("06:00"), "高松", [(21, 4010)], at("06:00") + 30 * HOUR), 3, 24),
        (weather.marine(at("06:00"), "高松", [(0, 4000)], None), 3, 3),
        (weather.marine(at("06:00"), "高松", [(0, 4000)], at("20:00")), 3, 3),
    ],
)
def test_class_and_lifetime(telegram, report_class, hours):
    assert last(telegram).messages[0].report_class == report_class
    assert expiries(telegram) == [(at("06:00") + hours * HOUR, [])]


@pytest.mark.parametrize("code", [0, 21])
def test_marine_entries_end_with_their_validity(code):
    assert expiries(weather.marine(at("06:00"), "高松", [(code, 4000)], at("07:00")), delay=timedelta()) == [
        (at("07:00"), [])
    ]


def test_a_telegram_past_its_validity_is_not_broadcast():
    assert "validity had already ended" in last(weather.tornado(at("07:00"), KOCHI, at("06:50"))).reason


def test_a_marine_telegram_replaces_the_entries_of_its_office_only():
    outcomes = feed(
        weather.marine(at("05:35"), "高松", [(21, 4010), (11, 4020)], at("23:00")),
        weather.marine(at("05:36"), "舞鶴", [(20, 4120)], at("23:00")),
        weather.marine(at("11:35"), "高松", [(22, 4030)], at("23:00")),
        weather.marine(at("17:35"), "舞鶴", [(0, 4100)], None),
    )
    assert entries(outcomes[2].messages) == [("wind", 4120), ("storm", 4030)]
    assert list(map(entries, on_air(outcomes).values())) == [[("storm", 4030)], [("lifted", 4100)]]


def test_the_twin_of_a_telegram_sends_nothing_but_a_later_issue_renews():
    watch = weather.tornado(at("07:00:05"), KOCHI, at("08:10"))
    twin = replace(watch, title="竜巻注意情報（目撃情報付き）", time=at("07:01:00"))
    outcomes = feed(watch, twin, weather.tornado(at("08:00"), KOCHI, at("09:10")))
    assert [(o.kind, len(o.messages)) for o in outcomes] == [("VPHW50", 1), ("VPHW51", 0), ("VPHW50", 1)]
    gale = weather.marine(at("05:35"), "高松", [(21, 4010)], at("23:00"))
    assert [len(outcome.messages) for outcome in feed(edited(gale, "（Ｈ２８）", ""), gale)] == [1, 0]


def test_a_landslide_alert_is_lifted_only_with_its_last_municipality():
    _, partly, wholly = outcomes = feed(
        weather.landslide(at("06:00"), KOCHI, [3920100, 3920200]),
        weather.landslide(at("08:00"), KOCHI, [3920200], [3920100]),
        weather.landslide(at("10:00"), KOCHI, [], [3920200]),
    )
    assert partly.updates == ()
    assert list(on_air(outcomes).values()) == [wholly.messages]
    assert (wholly.messages[0].state, entries(wholly.messages)) == ("lifted", [("landslide", KOCHI)])


def test_an_emergency_warning_that_is_dropped_gets_no_lift_until_all_are():
    steps = [("06:00", [33, 35]), ("08:00", [35]), ("10:00", [])]
    outcomes = feed(*(weather.emergency(at(clock), KOCHI, codes) for clock, codes in steps))
    assert [[warning for warning, _ in entries(o.messages)] for o in outcomes] == [
        ["heavy_rain", "storm"],
        ["storm"],
        ["all_emergency"],
    ]


@pytest.mark.parametrize(
    ("codes", "levels"),
    [
        ([20, 21, 10], []),
        ([30, 31, 40, 51, 22], ["warning", "danger", "flooding", "lifted"]),
        ([40, 10], ["danger", "lifted"]),
        ([30, 22, 10], ["warning", "lifted"]),
    ],
)
def test_flood_levels(codes, levels):
    outcomes = feed(*(weather.flood(at(f"{hour:02}:00"), RIVER, code) for hour, code in enumerate(codes)))
    assert entries(sent(outcomes)) == [(level, RIVER) for level in levels]


def test_the_end_of_a_flood_advisory_does_not_repeat_the_lift():
    steps = [("00:00", 30), ("01:00", 22), ("09:00", 10)]
    assert last(*(weather.flood(at(clock), RIVER, code) for clock, code in steps)).messages == ()


def test_cancellations_and_corrections_have_messages_of_their_own():
    mistaken = weather.flood(at("06:10"), RIVER + 1, 30)
    telegrams = [
        weather.flood(at("06:00"), RIVER, 30),
        mistaken,
        weather.flood(at("06:20"), RIVER + 2, 40).corrected(),
        mistaken.cancelled(at("06:30")),
    ]
    reports = [(m.info_type, m.report_class, *entries([m])) for (m,) in on_air(feed(*telegrams)).values()]
    assert reports == [
        ("issue", 2, ("warning", RIVER)),
        ("correction", 2, ("danger", RIVER + 2)),
        ("cancel", 2, ("warning", RIVER + 1)),
    ]
    assert expiries(*telegrams)[0] == (at("09:30"), [])


def test_drills_have_pools_of_their_own():
    outcomes = feed(weather.flood(at("06:00"), RIVER, 30), weather.flood(at("06:10"), RIVER, 50).drill())
    assert [(m.report_class, m.entries[0].level) for (m,) in on_air(outcomes).values()] == [
        (2, "warning"),
        (7, "flooding"),
    ]


@given(st.lists(st.tuples(st.integers(1, 600), st.integers(0, 7), st.sampled_from([22, 30, 40, 50])), max_size=30))
def test_the_pool_always_holds_exactly_the_rivers_that_are_alive(steps):
    """Against a model that keeps each river's level and its end."""
    levels = {22: "lifted", 30: "warning", 40: "danger", 50: "flooding"}
    time, telegrams, changes, rivers = at("00:00"), [], {}, {}
    for minutes, river, code in steps:
        time += timedelta(minutes=minutes, seconds=1)
        telegrams.append(weather.flood(time, RIVER + river, code))
        changes[time] = RIVER + river, code
    results = run(*telegrams)
    for index, result in enumerate(results):
        rivers = {river: state for river, state in rivers.items() if state[1] > result.time}
        if not isinstance(result, Update):
            river, code = changes[result.time]
            if rivers.get(river, [None])[0] != code:
                rivers[river] = code, result.time + (3 if code == 22 else 24) * HOUR
        reports = on_air(results[: index + 1])
        alive = [(levels[code], river) for code, river in sorted((code, r) for r, (code, _) in rivers.items())]
        assert entries(reports.get("flood/lifted", ()) + reports.get("flood/active", ())) == alive
        assert all(len(message.entries) == 3 for messages in reports.values() for message in messages[:-1])
    assert not rivers


def test_the_telegrams_of_2026_are_not_broadcast_by_default(samples):
    outcomes = [o for o in encode(samples / "weather-2026") if o.kind in ("VPWW55", "VPWW56", "VPBS50")]
    assert len(outcomes) == 4
    assert all("May 2026" in outcome.reason and not outcome.updates for outcome in outcomes)


def test_mapped_telegrams_of_2026_send_no_event_twice(samples):
    outcomes = encode(samples / "weather-2026", map_2026=True)
    slide, rain = ("landslide", KOCHI), ("record_rain", KOCHI)
    assert [(outcome.kind, entries(outcome.messages)) for outcome in outcomes] == [
        ("VPWW56", [slide]),
        ("VXWW50", []),
        ("VPBS50", [rain, slide]),
        ("VPOA50", []),
        ("VPWW55", [("heavy_rain", EHIME), rain, slide]),
        ("VPWW55", [slide, ("all_emergency", EHIME)]),
    ]


def test_the_transitional_telegram_may_also_come_first():
    old, new = (
        weather.emergency(at("07:00:00"), KOCHI, [33, 35]),
        weather.hazard_2026(at("07:00:02"), KOCHI, "大雨", 33),
    )
    assert last(old, new, map_2026=True).updates == ()


def test_level_5_for_landslides_is_a_rain_emergency_and_lifts_nothing():
    steps = [("06:00", 49, "発表"), ("07:00", 39, "発表"), ("09:00", 39, "解除")]
    outcomes = feed(*(weather.hazard_2026(at(c), KOCHI, "土砂", *rest) for c, *rest in steps), map_2026=True)
    assert entries(outcomes[1].messages) == [("heavy_rain", KOCHI), ("landslide", KOCHI)]
    assert entries(outcomes[2].messages) == [("all_emergency", KOCHI), ("landslide", KOCHI)]


def test_level_4_for_rain_has_no_code():
    assert "has a code" in last(weather.hazard_2026(at("06:00"), KOCHI, "大雨", 43), map_2026=True).reason


def test_jmas_telegrams_of_2026_are_all_read_when_mapped(shared):
    outcomes = [o for o in encode(shared / "jma/official", map_2026=True) if o.kind.startswith(("VPWW", "VPBS"))]
    assert {warning for warning, _ in entries(sent(outcomes))} >= {"heavy_rain", "record_rain", "landslide"}

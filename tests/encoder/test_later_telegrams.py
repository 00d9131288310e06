"""What a cancellation or a lift may touch when other telegrams have come between."""

from dataclasses import replace
from datetime import timedelta

import dcrtx
from tests.encoder.helpers import QUAKE, last, on_air, run
from tools.samples import seismic, volcanic, weather
from tools.samples.stories import at

KOCHI, RIVER = 390000, 880803000100


def after(minutes):
    return at("09:00:00") + timedelta(minutes=minutes)


def test_cancelling_the_first_of_two_record_rains_leaves_the_second():
    first, second = weather.record_rain(after(0), KOCHI), weather.record_rain(after(20), KOCHI)
    assert not last(first, second, first.cancelled(after(30))).updates
    assert last(first, second, second.cancelled(after(30))).messages[0].info_type == "cancel"


def test_cancelling_a_telegram_that_was_not_broadcast_sends_nothing():
    floods = [weather.flood(after(30 * n), RIVER, code) for n, code in enumerate([30, 22, 21])]
    levels = [
        volcanic.warning(after(60 * n), 506, *codes, [4620100])
        for n, codes in enumerate([(13, 11), (11, 13), (11, 11)])
    ]
    for telegrams in floods, levels:
        outcome = last(*telegrams, telegrams[-1].cancelled(after(125)))
        assert (outcome.reason, outcome.warnings) == ("it cancels nothing that is being broadcast", ())


def test_a_lift_ends_a_warning_that_may_have_gone_on_air_late():
    warning = seismic.tsunami(after(0), QUAKE, [seismic.Coast(610, 51, 0, "arrived", "3")])
    lift = seismic.tsunami(after(25 * 60), QUAKE, [seismic.Coast(610, 50, 51)])
    assert [messages[0].warning for messages in on_air(run(warning, lift)).values()] == ["lifted"]


def test_no_all_clear_while_another_hazard_is_still_an_emergency():
    storm = replace(
        weather.hazard_2026(after(0), KOCHI, "大雨", 35), kind="VPWW58", title="気象警報・注意報（Ｒ０６）（暴風）"
    )
    rain = weather.hazard_2026(after(10), KOCHI, "大雨", 33)
    rain_ends = weather.hazard_2026(after(25 * 60), KOCHI, "大雨", 33, "解除")
    [message] = last(storm, rain, rain_ends, map_2026=True).messages
    assert (message.state, [entry.warning for entry in message.entries]) == ("issued", ["storm"])


def test_a_shifted_report_is_never_sent_before_its_own_time(samples):
    outcomes = list(dcrtx.encode(samples / "earthquake", shift_to=after(10**6)))
    ages = [each.time - message.report_time.resolve(each.time) for each in outcomes for message in each.messages]
    assert timedelta() <= min(ages) <= max(ages) < timedelta(minutes=3)

from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcrtx import Frame
from dcrtx.message import ArrivalTime, DayTime, LAlert, ReportTime
from dcrtx.message.clock import from_gps, iso, iso_second, parse_duration, parse_time, show_time, to_gps
from dcrtx.message.moments import onset_fields, resolve_times, shift_message

TSUNAMI = "9AACA884EB0001E4F47B31E833C07C8D6920035C8800E087FF355011DDFED1C"  # Broadcast on 2024-01-01.


@pytest.mark.parametrize(
    ("time", "leap_seconds"),
    [("2011-03-11T05:46Z", 15), ("2016-12-31T23:59:59Z", 17), ("2017-01-01T00:00Z", 18), ("2026-09-01T00:00Z", 18)],
)
def test_gps_time_is_ahead_by_the_leap_seconds(time, leap_seconds):
    time = parse_time(time)
    assert to_gps(time) - (time - datetime(1980, 1, 6, tzinfo=UTC)).total_seconds() == leap_seconds
    assert from_gps(to_gps(time)) == time


@given(st.integers(4 * 10**7, 4 * 10**9) | st.integers(1167264010, 1167264025))
def test_the_quick_time_stamp_is_the_plain_one(second):
    assert iso_second(second) == iso(from_gps(second))


@pytest.mark.parametrize(
    ("field", "near", "expected"),
    [
        (ReportTime(month=12, day=31, hour=23, minute=58), "2025-01-01T00:01Z", "2024-12-31T23:58Z"),
        (ReportTime(month=1, day=1, hour=0, minute=1), "2024-12-31T23:59Z", "2025-01-01T00:01Z"),
        (ReportTime(month=2, day=29, hour=1, minute=0), "2025-03-01T00:00Z", "2024-02-29T01:00Z"),
        (DayTime(day=31, hour=23, minute=0), "2024-02-01T00:10Z", "2024-01-31T23:00Z"),
        (DayTime(day=2, hour=0, minute=0), "2024-12-30T00:00Z", "2025-01-02T00:00Z"),
        (ArrivalTime(other_day=True, hour=0, minute=20), "2024-02-28T23:50Z", "2024-02-29T00:20Z"),
        (ArrivalTime(other_day=True, hour=23, minute=48), "2022-09-11T01:15Z", "2022-09-10T23:48Z"),
    ],
)
def test_a_date_comes_from_a_time_near_it(field, near, expected):
    assert field.resolve(parse_time(near)) == parse_time(expected)


@given(st.integers(-(10**7), 10**7))
def test_shifting_moves_every_time_alike(minutes):
    message, sent, shift = Frame.from_hex(TSUNAMI).message, parse_time("2024-01-01T07:22Z"), timedelta(minutes=minutes)
    before = resolve_times(message, sent)
    assert len(before) == 5
    assert resolve_times(shift_message(message, sent, shift), sent + shift) == {k: v + shift for k, v in before.items()}


def test_an_onset_in_the_next_week():
    sent, onset = parse_time("2026-09-06T23:50Z"), parse_time("2026-09-07T00:10Z")
    alert = LAlert(hazard=44, **onset_fields(onset, sent))
    assert (alert.next_week, alert.onset_minute, resolve_times(alert, sent)) == (True, 10, {"onset": onset})


def test_times_and_durations_as_people_write_and_read_them():
    assert parse_duration("1h30m") == parse_duration("90 min") == timedelta(minutes=90)
    assert show_time(parse_time("2024-01-06T20:00Z")) == "2024-01-07 05:00:00 JST (01-06 20:00:00 UTC)"
    with pytest.raises(ValueError, match="no time zone"):
        parse_time("2024-01-01T00:00")
    with pytest.raises(ValueError, match="no duration"):
        parse_duration("soon")

"""The Northwest Pacific bulletin."""

from datetime import timedelta

import pytest

from dcrtx.errors import InputError
from tests.encoder.helpers import HOUR, edited, encode, entries, feed, last, on_air, parsed, sent
from tools.samples import seismic
from tools.samples.envelope import jst
from tools.samples.stories import at

QUAKE = seismic.Quake(at("09:00"), 0, -4.8, -175.2, 30, 8.1)
ROWS = [("YAP_IS. 09.5N 138.1E", at("10:02"), "1-3M"), ("GUAM 13.4N 144.7E", at("09:20"), "OVER10M")]
LOCAL = "A POSSIBILITY OF A DESTRUCTIVE LOCAL"
FIRST = seismic.bulletin(at("09:12"), 1, QUAKE, LOCAL, ROWS)


def points(outcome):
    return [(height, point) for _, height, point in entries(m for m in outcome.messages if m.CODE == 6)]


def test_it_gives_a_hypocentre_and_its_points():
    outcome = last(FIRST)
    assert (outcome.messages[0].epicentre, str(outcome.messages[0].position)) == ("not_set", "4°48'00\"S 175°12'00\"W")
    assert points(outcome) == [("over_10m", 29), ("1-3m", 32)]
    assert [update.lifetime for update in outcome.updates] == [2 * HOUR, 10 * HOUR]


@pytest.mark.parametrize(
    ("words", "potential"),
    [
        ("NO POSSIBILITY OF A", "none"),
        ("A VERY SMALL POSSIBILITY OF A\n DESTRUCTIVE LOCAL", "very_small"),
        (LOCAL, "local"),
        ("A POSSIBILITY OF A DESTRUCTIVE REGIONAL", "regional"),
        ("A POSSIBILITY OF A DESTRUCTIVE OCEAN-\n WIDE", "ocean_wide"),
    ],
)
def test_evaluations(words, potential):
    assert last(seismic.bulletin(at("09:12"), 1, QUAKE, words)).messages[1].potential == potential


def test_the_spellings_of_points():
    names = {"UST_KAMCHATSK": 1, "URUP_IS.": 4, "ENIWETOK": 36, "CHEJU_ISLAND": 70, "PORT_MORESBY": 83, "NOWHERE": 100}
    outcome = last(
        seismic.bulletin(at("09:12"), 1, QUAKE, LOCAL, [(f"{n} 09.5N 138.1E", at("10:00"), "----") for n in names])
    )
    assert points(outcome) == [("unknown", code) for code in names.values()]
    assert len(outcome.warnings) == 1 and "NOWHERE" in outcome.warnings[0]


def test_marks_headings_and_observations_in_the_table():
    table = """ MICRONESIA (REVISION)
 LOCATION COORDINATES ARRIVAL TIME AMPL
 MALAKAL 07.3N 134.5E (CANCELLATION)
 SAIPAN 15.3N 145.8E 0038Z 01 SEP HUGE (ADDITION)
MEASUREMENTS OR REPORTS OF TSUNAMI
 GUAM 13.4N 144.7E 0025Z 01 SEP 0.4M
"""
    assert points(last(edited(FIRST, "OVER10M\n", f"OVER10M\n{table}"))) == [
        ("over_10m", 29),
        ("huge", 30),
        ("1-3m", 32),
    ]


def test_over_8():
    assert last(edited(FIRST, "MAG:8.1", "MAG:OVER 8")).messages[0].magnitude == "unknown_over_8"


def test_a_wave_due_in_the_new_year():
    quake, rows = QUAKE._replace(origin=jst("2027-01-01 08:40")), [(ROWS[0][0], jst("2027-01-01 09:30"), "HIGH")]
    bulletin = seismic.bulletin(jst("2027-01-01 08:50"), 1, quake, LOCAL, rows)
    assert parsed(bulletin).points[0].arrival == rows[0][1]
    assert last(bulletin).messages[1].entries[0].arrival_time.other_day


def test_a_later_bulletin_replaces_the_first_although_it_revises_the_origin_time():
    second = seismic.bulletin(
        at("09:40"), 2, QUAKE._replace(origin=QUAKE.origin + timedelta(minutes=1)), LOCAL, ROWS[:1]
    )
    outcomes = feed(FIRST, second)
    assert [message for messages in on_air(outcomes).values() for message in messages] == [*outcomes[1].messages]


def test_parts_are_on_air_together_until_a_bulletin_has_fewer():
    parts = [
        edited(seismic.bulletin(at("09:12"), 1, QUAKE, LOCAL, [row]), "01 OF 01", f"0{n} OF 02")
        for n, row in enumerate(ROWS, 1)
    ]
    assert len(on_air(feed(*parts))) == 3
    assert len(on_air(feed(*parts, seismic.bulletin(at("09:40"), 2, QUAKE, LOCAL, ROWS)))) == 2


def test_a_communications_test(tmp_path):
    (tmp_path / "test.txt").write_text("WEPA40 RJTD 010012\nNWPTA COMMUNICATIONS TEST\nTHIS IS A TEST.\n=\n")
    assert encode(tmp_path)[0].reason == "a communications test describes no earthquake"
    drill = edited(FIRST, "PART 01", "NWPTA COMMUNICATIONS TEST\nPART 01")
    assert {message.report_class for message in last(drill).messages} == {7}


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: text.partition("\n")[2].encode("utf-8-sig"),
        lambda text: b"\x01\r\n123\r\n" + text.replace(" ", "  ").replace("WEPA40  ", "WEPA60 ").encode() + b"\x03",
    ],
)
def test_however_it_was_saved(tmp_path, save):
    (tmp_path / "bulletin").write_bytes(save(FIRST.text))
    assert sent(encode(tmp_path)) == [*last(FIRST).messages]


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("=", "", "19: truncated bulletin"),
        ("0012Z 01 SEP", "0012Z 31 SEP", "4: ISSUED AT: day .*range"),
        ("LAT04.8", "LAT94.8", "9: EPICENTER does not fit"),
        ("MAG:8.1", "MAG:?", "10: MAG: cannot be read"),
        ("LOCAL", "SMALL", "12: EVALUATION is none"),
        ("1-3M", "2M", "16: forecast row"),
        ("ORIGIN TIME", "TIME", "the bulletin has no ORIGIN TIME"),
    ],
)
def test_refusals_name_the_line(old, new, error):
    with pytest.raises(InputError, match=error):
        parsed(edited(FIRST, old, new))

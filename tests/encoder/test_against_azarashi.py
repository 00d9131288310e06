"""What an independent decoder reads in our frames, against what an independent reader finds in the XML."""

from datetime import timedelta

import azarashi

from dcrtx.message import Frame
from tests.encoder import oracle
from tests.encoder.helpers import encode, sent

XML_CATEGORIES = {1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 14}


def read(outcome):
    return [azarashi.decode(Frame(m).to_hex(), "hex", timestamp=outcome.time) for m in sent([outcome])]


def rows(outcome):
    return [row for report in read(outcome) for row in oracle.decoded_rows(report)]


def compare(*folders):
    """Where the oracle finds nothing to send, the encoder must send nothing, so this checks its reasons as well."""
    categories = set()
    for path in sorted(path for folder in folders for path in folder.rglob("*.xml")):
        (outcome,), root = encode(path), oracle.load(path)
        assert rows(outcome) == oracle.expected_rows(root), path
        assert bool(outcome.messages) != bool(outcome.reason), path
        for report in read(outcome):
            categories.add(report.disaster_category_no)
            corrects = root.findtext("Head/InfoType") == "訂正" and report.disaster_category_no not in (1, 5)
            assert report.information_type_no == corrects, path
            assert (report.report_classification_no == 7) == (root.findtext("Control/Status") != "通常"), path
            assert report.report_time == oracle.utc(root.findtext("Head/ReportDateTime")), path
    return categories


def test_each_sample(samples):
    assert compare(samples) == XML_CATEGORIES


def test_each_of_jmas_telegrams(shared):
    assert compare(shared / "jma/official", shared / "jma/real") == XML_CATEGORIES


def test_the_sample_bulletin(samples):
    assert rows(encode(samples / "northwest-pacific")[0]) == [
        (2, [], (1, 0, 0), 511, 81, 0, 12 * 3600 + 24 * 60, 144 * 3600 + 6 * 60),
        (6, 2, (0, 3, 5), 1, 11),
        (6, 2, (0, 0, 20), 3, 29),
        (6, 2, (0, 0, 38), 2, 30),
        (6, 2, (0, 1, 41), 1, 31),
        (6, 2, (0, 1, 2), 2, 32),
        (6, 2, (0, 1, 25), 1, 33),
    ]


def test_jmas_bulletin(shared):
    (outcome,) = encode(shared / "jma/nwpta")
    assert rows(outcome) == [
        (2, [], (25, 2, 9), 473, 70, 0, 28 * 3600, 139 * 3600 + 54 * 60),
        (6, 0, (0, 31, 63), 511, 99),
    ]


def test_all_of_jmas_files_together_give_frames_that_it_reads_or_a_reason(shared):
    outcomes = encode(*(shared / "jma" / name for name in ("official", "real", "nwpta")))
    assert all(bool(outcome.messages) != bool(outcome.reason) for outcome in outcomes)
    reports = [report for outcome in outcomes for report in read(outcome)]
    assert {report.disaster_category_no for report in reports} == XML_CATEGORIES | {6}
    assert {report.information_type_no for report in reports} == {0, 1, 2}


def test_what_is_called_unchanged_was_sent_within_the_day_before(shared):
    outcomes = encode(shared / "jma/official", shared / "jma/real")
    unchanged = [outcome for outcome in outcomes if "nothing in the broadcast content" in (outcome.reason or "")]
    assert len(unchanged) > 30
    for outcome in unchanged:
        recent = [other for other in outcomes if timedelta() <= outcome.time - other.time < timedelta(days=1)]
        before = [row for other in recent for row in rows(other)]
        assert all(row in before for row in oracle.expected_rows(oracle.load(outcome.source))), outcome.source

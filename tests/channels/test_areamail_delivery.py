from pathlib import Path

import pytest

from dcrtx.channels.areamail import Delivery, deliveries
from dcrtx.message.clock import iso
from tests.channels.telegrams import START, tsunami

EXAMPLES = Path(__file__).parents[2] / "examples"
TABLES = {"municipalities": EXAMPLES / "areamail-municipalities.csv", "cells": EXAMPLES / "areamail-cells.csv"}
# A row for each LastKind, a column for each Kind; x is a delivery.
KIND_TABLE = """
   00 71 72 73 60 62 50 51 52 53
00  .  .  .  .  .  .  .  x  x  x
71  .  .  .  .  .  .  .  x  x  x
72  .  .  .  .  .  .  .  x  x  x
73  .  .  .  .  .  .  .  x  x  x
60  .  .  .  .  .  .  .  x  x  x
62  .  .  .  .  .  .  .  x  x  x
50  .  .  .  .  .  .  .  x  x  x
51  .  .  .  .  .  .  .  .  .  .
52  .  .  .  .  .  .  .  .  .  .
53  .  .  .  .  .  .  .  .  .  .
"""
KINDS, *ROWS = (line.split() for line in KIND_TABLE.strip().splitlines())


def delivered(*paths, **tables):
    items = list(deliveries(*paths, **tables))
    assert not [item.error for item in items if not isinstance(item, Delivery) and item.error]
    return [item for item in items if isinstance(item, Delivery)]


def codes(*paths):
    return [[region.code for region in delivery.regions] for delivery in delivered(*paths)]


@pytest.mark.parametrize(
    ("last", "kind", "mark"), [(last, *cell) for last, *marks in ROWS for cell in zip(KINDS, marks, strict=True)]
)
def test_kind_by_last_kind(tmp_path, last, kind, mark):
    assert codes(tsunami(tmp_path, 0, {360: (last, kind)})) == ([[360]] if mark == "x" else [])


def test_noto(shared):
    """The first telegram of that day is not at hand. In the second, Noto only rises from warning to major."""
    (delivery,) = delivered(*(shared / "jma/real").glob("2024010[12]*"), **TABLES)
    assert iso(delivery.time) == "2024-01-01T07:22:32Z"
    assert [region[1:] for region in delivery.regions] == [
        (name, "warning", "advisory") for name in ("山形県", "福井県", "兵庫県北部")
    ]
    assert (delivery.municipalities, delivery.missing_regions) == ((620400, 1820200), (520,))
    assert (delivery.cells, delivery.missing_municipalities) == (("example-sakata-1", "example-tsuruga-1"), ())


def test_official_tohoku_series_in_both_formats_alerts_each_region_once(shared):
    found = delivered(*(shared / "jma/official").rglob("32-39_11_*"))
    assert [(iso(delivery.time), len(delivery.regions)) for delivery in found] == [
        ("2011-03-11T05:49:59Z", 8),
        ("2011-03-11T06:12:00Z", 5),
    ]
    assert [region.code for region in found[0].regions] == [101, 201, 210, 220, 250, 300, 310, 320]


def test_tohoku_samples(samples):
    found = delivered(samples / "tohoku-2011")
    assert [iso(delivery.time)[8:16] for delivery in found] == [
        "11T05:49",
        "11T06:14",
        "11T06:30",
        "11T07:08",
        "11T12:35",
    ]
    assert [" ".join(str(region.code) for region in delivery.regions) for delivery in found] == [
        "101 201 210 220 250 300 310 320",
        "100 102 200 311 321",
        "111 202 312 330 380 390 391 400 522 530 580 600 610 751 760 770 771 772 800 801 802",
        "750 773",
        "712 730 740",
    ]


def test_an_alert_has_its_time_and_text_and_no_lists_without_tables(tmp_path):
    (delivery,) = delivered(tsunami(tmp_path, 0, {361: ("62", "51"), 360: ("00", "53"), 350: ("00", "62")}))
    assert delivery.time == START
    assert delivery.regions == (
        (360, "石川県能登", "major_warning", "none"),
        (361, "石川県加賀", "warning", "advisory"),
    )
    assert delivery.text.startswith("津波警報")
    assert delivery.municipalities is delivery.cells is delivery.missing_regions is None


def test_a_region_that_rises_again_is_alerted_again(tmp_path):
    for minute, change in enumerate([("00", "51"), ("51", "62"), ("62", "51"), ("62", "51")]):
        tsunami(tmp_path, minute * 60, {360: change})
    assert codes(tmp_path) == [[360]] * 3


def test_a_correction_or_a_second_copy_reaches_only_new_regions(tmp_path):
    tsunami(tmp_path, 0, {360: ("00", "51")})
    tsunami(tmp_path, 1, {360: ("00", "51")}, reported=0)
    tsunami(tmp_path, 60, {360: ("00", "51"), 361: ("00", "51")}, info="訂正")
    assert codes(tmp_path) == [[360], [361]]


def test_a_cancellation_is_not_delivered_and_lets_the_next_alert_through(tmp_path):
    tsunami(tmp_path, 0, {360: ("00", "51")})
    tsunami(tmp_path, 10, {}, info="取消", reported=0)
    tsunami(tmp_path, 20, {360: ("00", "51")}, reported=0)
    assert codes(tmp_path) == [[360], [360]]


def test_a_drill_is_marked_and_does_not_hold_back_the_real_alert(tmp_path):
    tsunami(tmp_path, 0, {360: ("00", "51")}, drill=True)
    tsunami(tmp_path, 1, {360: ("00", "51")}, reported=0)
    assert [(found.drill, "訓練" in found.text) for found in delivered(tmp_path)] == [(True, True), (False, False)]


def test_no_last_kind_counts_as_no_tsunami_and_unknown_regions_pass(tmp_path):
    outcome, delivery = deliveries(tsunami(tmp_path, 0, {998: (None, "51")}))
    assert "no LastKind" in outcome.warnings[0]
    assert delivery.regions == ((998, "somewhere", "warning", "none"),)


@pytest.mark.parametrize("change", [("00", "54"), ("54", "51")])
def test_an_unknown_kind_is_an_error_and_the_rest_still_runs(tmp_path, change):
    tsunami(tmp_path, 0, {360: change})
    tsunami(tmp_path, 60, {361: ("00", "51")})
    bad, _, delivery = deliveries(tmp_path)
    assert "not '54'" in bad.error.cause
    assert delivery.regions[0].code == 361


def test_what_the_tables_lack_is_reported_and_a_shared_cell_is_listed_once(tmp_path):
    path = tsunami(tmp_path, 0, {360: ("00", "53"), 361: ("00", "51"), 210: ("00", "51")})
    (tmp_path / "cells.csv").write_text("municipality,cell\n1720400,a\n1720500,a\n320200,b\n")
    outcome, delivery = deliveries(path, municipalities=TABLES["municipalities"], cells=tmp_path / "cells.csv")
    assert (delivery.missing_regions, delivery.missing_municipalities, delivery.cells) == (
        (361,),
        (321100,),
        ("a", "b"),
    )
    assert "石川県加賀 (361)" in outcome.warnings[0]
    assert "岩手県釜石市 (0321100)" in outcome.warnings[1]


def test_the_examples_say_so_and_name_real_municipalities():
    from dcrtx import codes

    assert all(path.read_text("utf-8").startswith("# EXAMPLE ONLY") for path in TABLES.values())
    for line in TABLES["municipalities"].read_text("utf-8").splitlines()[2:]:
        region, town, region_name, town_name = line.split(",")
        assert codes.table("tsunami_region")[int(region)].ja == region_name
        assert codes.table("municipality")[int(town)].ja.endswith(town_name)

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcrtx import DcrtxError
from dcrtx.scheduler.wheel import Wheel, positions
from tests.scheduler.air import schedule, update

# The operator's table: the slots of each class in one round of the cases 1 to 11.
CASES = [
    {1: 20, 2: 4, 3: 1}, {1: 20, 2: 4}, {1: 20, 3: 1}, {2: 4, 3: 1}, {1: 20}, {2: 4}, {3: 1}, {2: 4, 3: 1, 7: 4},
    {2: 4, 7: 4}, {3: 1, 7: 4}, {7: 4},
]  # fmt: skip


def classes_of(slots):
    return "".join(str(item.report_class) for _, item in slots)


@pytest.mark.parametrize("case", range(1, 12))
@pytest.mark.parametrize("counts", [(1, 1, 1, 1), (1, 7, 30, 2), (13, 1, 2, 63)])
def test_each_case_holds_in_every_window_whatever_the_number_of_messages(case, counts):
    shares, size = CASES[case - 1], dict(zip((1, 2, 3, 7), counts, strict=True))
    present = {*shares, 7} if 1 in shares else shares
    _, slots, runs = schedule([update(0, f"r{c}", c, range(1, size[c] + 1)) for c in present], 2000, phase=case)
    order, round_ = [item.report_class for _, item in slots], sum(shares.values())
    assert {run.case for run in runs} == {case}
    assert all(Counter(order[at : at + round_]) == shares for at in range(len(order) - round_))


@pytest.mark.parametrize(
    ("classes", "order"),
    [((1, 2, 3), "11112" * 4 + "11113"), ((2, 3), "22223"), ((2, 3, 7), "272727273"), ((3, 7), "77773")],
)
def test_the_recorded_orders(classes, order):
    _, slots, _ = schedule([update(0, f"r{c}", c) for c in classes], 8 * len(order))
    assert classes_of(slots) == order * 2


def test_a_priority_report_beside_regular_ones_is_sent_17280_times_in_a_day():
    _, slots, _ = schedule([update(0, "volcano", 2), update(0, "marine", 3, range(1, 5), lifetime=2 * 86400)])
    assert sum(item.key == "volcano" for _, item in slots) == 17_280


def test_a_new_report_does_not_reset_the_wheel():
    reports = [update(0, f"r{c}", c) for c in (1, 2, 3)]
    _, plain, _ = schedule(reports, 400)
    _, busy, _ = schedule([*reports, *(update(at, f"n{at}", 1 + at % 3, [at]) for at in range(5, 300, 13))], 400)
    assert classes_of(busy) == classes_of(plain)


def test_a_change_of_case_starts_the_wheel_again():
    _, slots, _ = schedule([update(0, "r2", 2), update(0, "r3", 3), update(12, "eew", 1)], 4 * 28)
    assert classes_of(slots) == "222" + "11112" * 4 + "11113"


@given(st.lists(st.tuples(st.sampled_from([(1, 3), (1, 2, 3), (2, 3, 7)]), st.integers(1, 6)), min_size=90))
def test_no_class_starves_however_fast_the_case_changes(changes):
    wheel = Wheel()
    order = "".join(str(c) for classes, slots in changes for c in wheel.turn(slots, classes))
    assert max(map(len, order.split("3"))) < 3 * 29


def test_drills_wait_while_a_maximum_priority_report_is_on_air():
    _, slots, _ = schedule([update(0, "drill", 7), update(8, "eew", 1, lifetime=20)], 40)
    assert classes_of(slots) == "7711111777"


@given(st.tuples(*[st.integers(1, 40)] * 4))
def test_any_weights_give_their_shares(ratio):
    assert Counter(positions(ratio)) == dict(zip((1, 2, 3, 7), ratio, strict=True))


@pytest.mark.parametrize("settings", [((20, 4, 1), 0), ((20, 0, 1, 4), 0), ((20, 4, 1, 4), 29)])
def test_a_wheel_that_cannot_be_is_refused(settings):
    with pytest.raises(DcrtxError):
        Wheel(*settings)

from datetime import timedelta
from itertools import pairwise

import pytest

from dcrtx import DcrtxError, Transmission
from dcrtx.message.clock import from_gps
from dcrtx.streams.impairments import Impairments, Outage

T0, COUNT = 10**9, 20_000


def heard(impairments, prns=(186,)):
    return list(impairments.apply(Transmission(0, T0 + n, prn) for n in range(COUNT) for prn in prns))


@pytest.mark.parametrize(("burst", "mean_run"), [(1, 1 / 0.8), (5, 5)])
def test_losses_have_their_share_and_their_run_length(burst, mean_run):
    frames = heard(Impairments(loss=0.2, burst=burst))
    gaps = [b.second - a.second - 1 for a, b in pairwise(frames) if b.second - a.second > 1]
    assert 1 - len(frames) / COUNT == pytest.approx(0.2, abs=0.025)
    assert sum(gaps) / len(gaps) == pytest.approx(mean_run, rel=0.1)


def test_bit_errors_have_their_share_and_reach_every_bit():
    frames, reached = heard(Impairments(bit_errors=0.002)), 0
    for sent in frames:
        reached |= sent.bits
    assert sum(sent.bits.bit_count() for sent in frames) / COUNT / 250 == pytest.approx(0.002, rel=0.05)
    assert reached == (1 << 250) - 1


def test_outages_from_an_offset_or_a_time():
    outages = [Outage(timedelta(seconds=10), timedelta(seconds=3)), Outage(from_gps(T0 + 50), timedelta(seconds=2))]
    seconds = {sent.second - T0 for sent in heard(Impairments(outages=outages), (184, 186))}
    assert set(range(COUNT)) - seconds == {10, 11, 12, 50, 51}


def test_the_seed_decides_and_satellites_are_independent():
    alone, both = heard(Impairments(0.5, seed=1)), heard(Impairments(0.5, seed=1), (184, 186))
    assert alone == [sent for sent in both if sent.prn == 186] != heard(Impairments(0.5, seed=2))
    assert len({sent.second for sent in both}) / COUNT == pytest.approx(0.75, abs=0.02)


@pytest.mark.parametrize(
    "settings", [{"loss": 2}, {"bit_errors": float("nan")}, {"burst": 0}, {"loss": 0.9, "burst": 2}]
)
def test_what_cannot_be_is_refused(settings):
    with pytest.raises(DcrtxError):
        Impairments(**settings)

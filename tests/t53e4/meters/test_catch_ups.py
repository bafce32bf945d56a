"""Logs whose amounts are differences of meter readings. However many rows are lost, the total is conserved."""

import numpy as np
import pytest
from pytest import approx

from engine.core.findings import InputError
from t53e4.meters import read_meters

HOURS = 31 * 24
TRUE = np.random.default_rng(0).uniform(1, 4, HOURS).round(2)
SUN = np.tile([0.0] * 8 + [1, 2, 3, 4, 4, 3, 2, 1] + [0] * 8, 31)


def with_gaps(true, gaps, into="after"):
    values = list(true)
    for first, count in gaps:
        if into:
            values[first + count if into == "after" else first - 1] += sum(true[first : first + count])
        values[first : first + count] = [None] * count
    return values


@pytest.mark.parametrize("into", ["after", "before"])
@pytest.mark.parametrize(
    ("true", "minutes", "gaps"),
    [
        (TRUE, 60, [(200, 72), (500, 5)]),
        (TRUE, 60, [(first, 1) for first in range(10, 700, 17)]),
        (SUN, 60, [(100, 48)]),
        (30 + TRUE[:31], 1440, [(10, 1), (20, 4)]),
    ],
    ids=["outages", "many single rows", "solar", "daily"],
)
def test_a_catch_up_is_not_filled_again(log, warnings, true, minutes, gaps, into):
    result = read_meters(log(with_gaps(true, gaps, into), minutes=minutes), "Q=x:kWh", fill=True)
    assert (result.flows["Q"][0], result.coverage["Q"][0]) == (approx(true.sum()), 1)
    assert "catch_up=false" in warnings(result) and "far above" not in warnings(result)


@pytest.mark.parametrize("gaps", [[(200, 72)], [(first, 1) for first in range(10, 700, 17)]])
def test_true_gaps_are_no_catch_ups(log, warnings, gaps):
    result = read_meters(log(with_gaps(TRUE, gaps, None)), "Q=x:kWh", fill=True)
    assert result.coverage["Q"][0] == approx(1 - sum(count for _, count in gaps) / HOURS)
    assert "catch_up" not in warnings(result)


def test_a_start_up_after_an_outage_is_no_catch_up(log):
    path = log([2] * 240 + [None] * 48 + [6] + [2] * 455)
    assert read_meters(path, "Q=x:kWh").coverage["Q"][0] == approx(29 / 31)


def test_a_lost_night_beside_a_catch_up_is_filled_with_nothing(log):
    values = with_gaps(SUN, [(100, 48)])
    values[480:486] = [None] * 6
    assert read_meters(log(values), "Q=x:kWh", fill=True).flows["Q"][0] == approx(SUN.sum())


@pytest.mark.parametrize("fill", [False, True])
def test_a_catch_up_is_shared_across_a_month_end(log, fill):
    result = read_meters(log(with_gaps([10] * 59, [(29, 4)]), minutes=1440), "Q=x:kWh", fill=fill)
    assert result.flows["Q"][:2] == approx([310, 280])
    assert result.coverage["Q"][:2] == approx([29 / 31, 25 / 28])


def test_a_gap_that_begins_in_the_year_before(log):
    path = log(with_gaps([10] * 62, [(28, 6)]), "2020-12-01", minutes=1440)
    assert read_meters(path, "Q=x:kWh", year=2021, fill=True).flows["Q"][0] == approx(310)


def test_the_option_overrides_the_size(log):
    small = log(with_gaps(TRUE, [(200, 1)]))
    assert read_meters(small, "Q=x:kWh:catch_up", fill=True).flows["Q"][0] == approx(TRUE.sum())
    large = log(with_gaps([10] * 31, [(10, 4)]), minutes=1440)
    assert read_meters(large, "Q=x:kWh:catch_up=false").coverage["Q"][0] == approx(27 / 31)
    with pytest.raises(InputError, match="Remove catch_up"):
        read_meters(large, "Q=x:kW:catch_up")


def test_a_total_so_far_does_not_measure_the_months_of_its_gap(log):
    so_far = [None if 31 <= day < 59 else 10 * (day + 1) for day in range(90)]
    result = read_meters(log(so_far, minutes=1440), "Q=x:kWh:cumulative:per=year", fill=True)
    assert result.flows["Q"][:3] == approx([310, 280, 310])
    assert result.coverage["Q"][:3] == approx([1, 0, 30 / 31])

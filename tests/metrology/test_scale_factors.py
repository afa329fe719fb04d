import math
import statistics

from pytest import approx

from compliance.metrology import scale_factors
from tests.published import misses_in


def test_table_b2():
    assert misses_in("table-b2") == []


def test_the_largest_deviation_keeps_its_sign():
    assert scale_factors.largest_deviation([101, 102, 97]) == approx(-0.03)
    assert scale_factors.largest_deviation([101, 102, 97], 50) == approx(1.04)


def test_drift_is_scaled_to_the_time_of_use():
    # 0.4 % in two years is 0.6 % in three.
    assert scale_factors.drift_between(1000, 996, 2, 3) == approx(0.006)


def test_the_drift_of_a_series_is_its_scatter_for_each_mean_interval():
    values = [1000, 1003, 999, 1004]
    scatter = statistics.stdev(values) / statistics.mean(values)
    # Six years hold three intervals of two.
    assert scale_factors.drift_of_series(values, 6, 5) == approx(scatter * 5 / 2)


def test_decibels():
    assert [scale_factors.decibels(r) for r in (10, math.sqrt(0.5))] == approx([20, -3.0103])

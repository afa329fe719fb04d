"""The equations of EN 60076-19, against its annexes, phasors and numerical derivatives."""

import cmath
import math

import pytest
from pytest import approx

from compliance.metrology.losses import contributions, power, temperature
from compliance.metrology.losses.power import ImpossibleReadingError
from tests.published import misses_in


def slope(function, at, step=1e-6):
    return (function(at + step) - function(at - step)) / (2 * step)


@pytest.mark.parametrize("example", ["loss-annex-a", "loss-annex-a-2k", "loss-annex-b"])
def test_the_annexes(example):
    assert misses_in(example) == []


@pytest.mark.parametrize(
    ("watts", "degrees"), [(1, 60), (-1, 120), (2 + 1e-12, 0), (-2 - 1e-12, 180)]
)
def test_the_measured_angle(watts, degrees):
    assert math.degrees(power.measured_angle(watts, 2)) == approx(degrees)


@pytest.mark.parametrize("watts", [2.001, -2.001])
def test_power_cannot_exceed_apparent_power(watts):
    with pytest.raises(ImpossibleReadingError, match=r"2\.001 W, is more than .* 2 VA"):
        power.measured_angle(watts, 2)


def test_the_phase_correction_restores_the_cosine():
    angle, displacement = math.acos(0.02), 0.002
    seen = math.cos(angle + displacement)
    assert seen * power.phase_correction(displacement, angle) == approx(0.02, rel=1e-5)


@pytest.mark.parametrize(
    ("displacement", "short_of_90", "factor"), [(0.0101, 0.02, "0.0099"), (-0.0201, 0.02, "0.04")]
)
def test_the_correction_diverges_at_the_measured_or_the_actual_angle(
    displacement, short_of_90, factor
):
    said = rf"displacement of {100 * displacement:g} crad .* power factor of {factor}\."
    with pytest.raises(ImpossibleReadingError, match=said):
        power.phase_correction(displacement, math.pi / 2 - short_of_90)
    assert power.phase_correction(0.98 * displacement, math.pi / 2 - short_of_90) > 0


def test_corrections_by_hand():
    assert power.actual_ratio(100, 0.25) == approx(80)
    assert power.at_rated_current(5, 2, 6) == approx(45)
    assert power.at_rated_voltage(5, 2, 8, 2.5) == approx(160)
    assert power.distortion(200, 204) == approx(-0.02)
    assert power.active_power(10, math.pi / 3) == approx(5)
    assert power.reactive_power(10, -math.pi / 6) == approx(5)
    assert power.total_uncertainty([3, 4, 12]) == approx(13)


def test_two_wattmeters_give_the_power_factor_of_their_circuit():
    angles = [1.2 - math.pi / 6, 1.2 + math.pi / 6]
    assert power.two_wattmeter_power_factor(angles) == approx(math.cos(1.2))


@pytest.mark.parametrize("angle", [1.5, -1.5])
def test_the_phase_uncertainty_is_the_slope_of_the_cosine(angle):
    expected = abs(slope(math.cos, angle)) / math.cos(angle) * 1e-4
    assert contributions.phase_uncertainty(1e-4, angle) == approx(expected)


def test_the_class_index_takes_the_worst_correction_as_a_half_width():
    # The term is 0.2, so F_D may be as large as 1.25.
    found = contributions.class_index_uncertainty(0.01, math.atan(-20))
    assert found == approx(0.25 / math.sqrt(3))
    with pytest.raises(ImpossibleReadingError, match=r"5\.01 crad, .* power factor of 0\.05\."):
        contributions.class_index_uncertainty(0.0501, math.atan(20))


def test_contributions_by_hand():
    assert contributions.advanced_uncertainty(4, 3 * math.sqrt(3)) == approx(5)
    assert contributions.interpolation_uncertainty(-0.6) == approx(0.2)
    assert contributions.error_limit(-50, 0.002, 0.001, 300) == approx(0.4)
    assert contributions.range_ratio(50, 2, (150, 5)) == approx(7.5)
    assert contributions.range_ratio(160, 5, (150, 5)) == 1
    assert contributions.exponent_sensitivity(0.8) == approx(
        slope(lambda n: math.log(power.at_rated_voltage(1, 0.8, 1, n)), 2)
    )
    assert contributions.waveform_uncertainty(-0.02) == approx(0.005)


def test_resistance_vanishes_at_minus_the_constant():
    assert temperature.resistance_ratio(15, 65, temperature.COPPER) == approx(1.2)
    assert temperature.resistance_ratio(25, 75, temperature.ALUMINIUM) == approx(1.2)
    assert temperature.resistance_sensitivity(15, temperature.COPPER) == approx(0.004)


def test_the_loss_at_the_reference_temperature():
    assert temperature.at_reference_temperature(130, 100, 1.2) == approx(120 + 25)
    assert temperature.additional_loss_uncertainty(3, 4) == approx(5)


def loss_at(winding, loss, i2r=100):
    return temperature.at_reference_temperature(loss, i2r, 300 / (235 + winding))


def test_the_temperature_sensitivity_is_that_of_the_i2r_loss():
    found = temperature.temperature_sensitivity(100, 15, 65, temperature.COPPER)
    assert found == approx(-slope(lambda winding: loss_at(winding, 100), 15))


@pytest.mark.parametrize("loss", [110, 387, 389])
def test_it_is_a_bound_while_the_whole_slope_is_no_steeper(loss):
    whole = abs(slope(lambda winding: loss_at(winding, loss), 15))
    assert temperature.sensitivity_is_a_bound(loss, 100, 1.2) == (whole <= 100 * 300 / 250**2)


def test_the_i2r_loss_of_a_winding_and_of_a_star():
    assert temperature.i2r_loss(3, 5, between_terminals=False) == approx(45)
    phases = [cmath.rect(3, turn * 2 * math.pi / 3) for turn in range(3)]
    expected = sum(abs(current) ** 2 * 2.5 for current in phases)
    assert temperature.i2r_loss(3, 5, between_terminals=True) == approx(expected)

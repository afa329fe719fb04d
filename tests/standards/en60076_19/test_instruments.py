"""Clause 10, with expected values worked from its equations."""

import math

import pytest
from pytest import approx

from compliance.records.problems import InputError

MINUTE = math.pi / 10800
ROOT_3 = math.sqrt(3)
TAN = math.tan(math.acos(0.1))
CERTIFICATE = {
    "ratio": "300/5",
    "burden": "4 VA",
    "ratio_error": {"uncertainty": "0.02 %", "k": 2},
    "phase_displacement": {"uncertainty": "1 min", "k": 2},
    "certificate": [
        {"level": level, "burden": burden, "ratio_error": ratio, "phase_displacement": phase}
        for level, burden, ratio, phase in [
            ("20 %", "2 VA", "-0.1 %", "6 min"),
            ("100 %", "2 VA", "0.1 %", "2 min"),
            ("20 %", "10 VA", "-0.3 %", "14 min"),
            ("100 %", "10 VA", "-0.1 %", "6 min"),
        ]
    ],
}


@pytest.fixture
def phase(evaluate):
    """One phase at 100 V and a power factor of 0.1, by default at 5 A."""

    def evaluate_phase(amperes=5, power=None, current=None, voltage=None, sections=None, **rest):
        readings = {
            "power": {"value": f"{amperes * 10} W"} | (power or {"accuracy": "0.1 %"}),
            "current": {"value": f"{amperes} A"} | (current or {"accuracy": "0.1 %"}),
            "voltage": {"value": "100 V"} | (voltage or {}),
        }
        record = {"kind": "load", "rated_current": "300 A", "phases": [readings | rest]}
        return evaluate(record, **(sections or {})).phases[0]

    return evaluate_phase


def u(phase, quantity):
    return next(
        r.standard_uncertainty.value for r in phase.budget.contributions if r.quantity == quantity
    )


def test_class_index_procedure(phase):
    result = phase(
        current_transformer={"ratio": "300/5", "class": "0,2"},
        voltage_transformer={"ratio": "20 kV/100 V", "class": "0.5"},
    )
    assert result.chain.by_class_index
    assert result.phase_correction == 1
    assert u(result, "CT ratio error") == approx(0.002 / ROOT_3)  # Equation 10
    assert u(result, "VT ratio error") == approx(0.005 / ROOT_3)
    assert u(result, "Phase displacement") == approx((1 / (1 - 30 * MINUTE * TAN) - 1) / ROOT_3)


@pytest.mark.parametrize(("amperes", "limit"), [(0.25, 0.03), (1, 0.015), (3, 0.0125), (6, 0.01)])
def test_a_class_limit_widens_at_low_current(phase, amperes, limit):
    result = phase(amperes, current_transformer={"ratio": "300/5", "class": "1.0"})
    assert u(result, "CT ratio error") == approx(limit / ROOT_3)
    assert not result.budget.lacking


@pytest.mark.parametrize(
    ("amperes", "change"),
    [(0.2, {}), (6.1, {}), (5, {"burden": "1 VA", "rated_burden": "15 VA"}), (5, {"ratio": "60"})],
)
def test_a_class_proves_nothing_outside_its_conditions(phase, amperes, change):
    result = phase(amperes, current_transformer={"ratio": "300/5", "class": "0.1"} | change)
    assert "class 0.1 is not known to hold" in result.budget.lacking[0]


def test_a_user_replaces_or_adds_a_class(phase):
    transformer = {"ratio": "300/5", "class": "0.2 s"}
    with pytest.raises(InputError, match=r"class '0\.2S' are not known"):
        phase(current_transformer=transformer)
    limits = [{"level": "100 %", "ratio_error": "0.07 %", "phase_displacement": "1 min"}]
    for name in ("0.2S", "0.1"):
        own = {
            "current_transformers": [{"class": name, "burden": ["0 %", "100 %"], "limits": limits}]
        }
        result = phase(
            current_transformer=transformer | {"class": name}, sections={"loss_standards": [own]}
        )
        assert u(result, "CT ratio error") == approx(0.0007 / ROOT_3)


def test_class_limits_that_reach_90_degrees_are_refused(phase):
    with pytest.raises(InputError, match="diverges: the class limits"):
        phase(current_transformer={"ratio": "300/5", "ratio_limit": "1 %", "phase_limit": "6°"})


@pytest.mark.parametrize("angle", ["0.3 crad", "3 mrad", "10.313240 min", "0.17188734°"])
def test_phase_displacement_in_any_unit(phase, angle):
    result = phase(current_transformer={"ratio": "300/5", "phase_displacement": {"value": angle}})
    assert result.chain.displacement == approx(-0.003)


def test_interpolation_by_current_and_burden(phase):
    errors = phase(4, current_transformer=CERTIFICATE).chain.current_transformer
    # At 80 %: 0.05 % and 3 min with 2 VA, −0.15 % and 8 min with 10 VA. 4 VA is a quarter across.
    assert errors.ratio.value == approx(0, abs=1e-15)
    assert errors.phase.value == approx(4.25 * MINUTE)
    # Equation 14: the nearest point says 2 min, so interpolation added 2.25 min.
    assert errors.phase.estimate.uncertainty == approx(math.hypot(0.5, 2.25 / 3) * MINUTE)
    assert not errors.phase.estimate.lacking


@pytest.mark.parametrize(("amperes", "burden"), [(0.9, "4 VA"), (5.5, "4 VA"), (4, "12 VA")])
def test_a_certificate_is_not_extrapolated(phase, amperes, burden):
    result = phase(amperes, current_transformer=CERTIFICATE | {"burden": burden})
    assert "a certificate that covers the current transformer" in result.budget.lacking[0]


def test_a_certificate_with_several_burdens_needs_the_actual_one(phase):
    with pytest.raises(InputError, match="give the actual `burden`"):
        phase(current_transformer=CERTIFICATE | {"burden": None})


def test_an_uncertainty_without_k_is_rectangular(phase):
    stated = {"value": "0 %", "uncertainty": "0.03 %"}
    result = phase(current_transformer={"ratio": "300/5", "ratio_error": stated})
    assert u(result, "CT ratio error") == approx(0.0003 / ROOT_3)


def test_an_advanced_transformer_is_not_corrected(phase):
    calibration = {"value": "0.2 min", "uncertainty": "0.4 min", "k": 2}
    advanced = {"ratio": "300/5", "advanced": True, "ratio_limit": "0.01 %", "phase_limit": "1 min"}
    result = phase(current_transformer=advanced | {"phase_displacement": calibration})
    assert (result.phase_correction, result.chain.by_class_index) == (1, False)
    assert u(result, "Phase displacement") == approx(math.sqrt(0.2**2 + 1 / 3) * MINUTE * TAN)
    assert not result.budget.lacking
    assert "calibration" in phase(current_transformer=advanced).budget.lacking[0]
    with pytest.raises(InputError, match="outside its specification"):
        phase(
            current_transformer=advanced | {"phase_displacement": calibration | {"value": "2 min"}}
        )


def test_reading_range_and_offset_add_to_one_limit(phase):
    meter = {"accuracy": "0.1 %", "range_accuracy": "0.05 %", "range": "10 A", "offset": "2 mA"}
    assert u(phase(current=meter), "Ammeter") == approx((0.005 + 0.005 + 0.002) / 5 / ROOT_3)


def test_power_meter_terms_add_in_quadrature(phase):
    meter = {"voltage_channel": "0.1 %", "current_channel": "0.2 %"}
    meter |= {"phase_accuracy": "0.01 crad", "offset": "0.05 W"}
    expected = math.hypot(0.001, 0.002, 0.0001 * TAN, 0.05 / 50) / ROOT_3  # Equation 19
    assert u(phase(power=meter), "Power meter") == approx(expected)


def test_an_accuracy_curve_is_scaled_to_the_ranges(phase):
    curve = [{"power_factor": 1, "accuracy": "0.1 %"}, {"power_factor": 0.1, "accuracy": "0.5 %"}]
    result = phase(
        power={"accuracy_curve": curve}, current={"range": "10 A"}, voltage={"range": "150 V"}
    )
    assert u(result, "Power meter") == approx(0.005 * 3 / ROOT_3)  # Equation 20
    curve[1]["power_factor"] = 0.2
    assert "outside its curve" in phase(power={"accuracy_curve": curve}).budget.lacking[0]


@pytest.mark.parametrize(
    "ratio", ["20000/100", "20000:100 V", "20 kV / 100 V", "20000/√3 : 100/√3", "200"]
)
def test_a_ratio_as_a_nameplate_writes_it(phase, ratio):
    assert phase(voltage_transformer={"ratio": ratio}).chain.voltage_ratio == 200


@pytest.mark.parametrize("ratio", ["20000/0", "20/0.1 kV", "20000/√3/100", "1/2/3", "high"])
def test_a_doubtful_ratio_is_refused(phase, ratio):
    with pytest.raises(InputError, match="ratio: "):
        phase(voltage_transformer={"ratio": ratio})


@pytest.mark.parametrize(
    ("meter", "absent"),
    [
        ({"voltage_channel": "0.1 %"}, "`current_channel` and `phase_accuracy`"),
        ({"voltage_channel": "0.1 %", "current_channel": "0.1 %"}, "its `phase_accuracy`"),
        ({"offset": "1 mW"}, "`voltage_channel`"),
    ],
)
def test_part_of_equation_19_is_no_whole_power_meter(phase, meter, absent):
    assert absent in phase(power=meter).budget.lacking[0]


CURVE = [{"power_factor": 1, "accuracy": "1 %"}, {"power_factor": 0.01, "accuracy": "1 %"}]


def test_one_known_range_scales_a_curve(phase):
    result = phase(power={"accuracy_curve": CURVE}, current={"range": "50 A"})
    assert u(result, "Power meter") == approx(0.1 / ROOT_3)


def test_an_analysers_elements_have_the_phase_voltage(evaluate, annex_b):
    readings = annex_b["three_phase"]
    readings["power"] = {"value": "337.5 W", "accuracy_curve": CURVE}
    readings["voltage"]["range"] = "300 V"
    (result,) = evaluate(annex_b).phases
    assert u(result, "Power meter") == approx(0.01 * 300 / (365 / ROOT_3) / ROOT_3)


@pytest.mark.parametrize(("line_voltage", "holds"), [("100 V", True), ("60 V", False)])
def test_a_transformer_to_earth_has_the_phase_voltage(evaluate, annex_b, line_voltage, holds):
    readings = annex_b["three_phase"]
    readings["voltage"]["value"] = line_voltage
    readings["voltage_transformer"] = {"ratio": "20000/√3 : 100/√3", "class": "0.1"}
    gaps = evaluate(annex_b).measured.lacking
    assert ["at 60 % of its rating" in gap for gap in gaps] == ([] if holds else [True])


def test_a_probability_is_no_coverage_factor(phase):
    with pytest.raises(InputError, match="k: a coverage factor lies between"):
        phase(power={"uncertainty": "5 %", "k": 95})
